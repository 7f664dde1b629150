"""One indicator of a study in figures: centre and spread, the best of each row, and the tests."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from area.arrays import Floats
from area.errors import unknown_name
from area.scoring import statistics
from area.scoring.measures import indicator_of
from area.settings import Choice
from area.studies.definition import INDICATOR
from area.studies.results import Results

STATISTIC = Choice(
    label="Statistic",
    help="How the runs of a cell are summed up. The median is not moved by the odd bad run.",
    default="mean",
    options={"mean": "mean (standard deviation)", "median": "median (interquartile range)"},
)
BETTER, WORSE, ALIKE = MARKS = ("+", "−", "≈")
# A mean is skewed if it lies further than this share of the median from it.
SKEW = 0.2


@dataclass(frozen=True)
class CellScores:
    """A cell. `p` and `mark` compare it with the baseline; `p` is adjusted if the summary uses Holm's method."""

    runs: int
    centre: float = np.nan
    spread: float = np.nan
    best: bool = False
    p: float | None = None
    mark: str = ""
    distant_median: float | None = None  # given where the centre is a skewed mean


@dataclass(frozen=True, eq=False)
class Summary:
    """`entries` is indexed [case][contender]."""

    results: Results
    indicator: str
    statistic: str
    baseline: int
    holm: bool
    entries: list[list[CellScores]]
    friedman: statistics.Friedman | None

    def tally(self, contender: int) -> tuple[int, ...]:
        """On how many problems `contender` is better than the baseline, worse, and alike."""
        return tuple(sum(row[contender].mark == mark for row in self.entries) for mark in MARKS)


def summarise(
    results: Results, indicator: str, statistic: str = "mean", baseline: str | None = None, holm: bool = False
) -> Summary:
    """`baseline` is a contender's label: the first if left out. Holm's family is all tests of the table."""
    indicator, statistic = INDICATOR.check("indicator", indicator), STATISTIC.check("statistic", statistic)
    base = baseline_index(results.study.algorithms, baseline)
    sign = -1 if indicator_of(indicator).higher_is_better else 1
    describe = statistics.mean_and_deviation if statistic == "mean" else statistics.median_and_iqr
    rows, columns, _ = results.study.shape
    samples = {cell: results.sample(indicator, *cell) for cell in np.ndindex(rows, columns)}

    entries = [[CellScores(0)] * columns for _ in range(rows)]
    for (row, column), sample in samples.items():
        if len(sample):
            centre, spread = describe(sample)
            entries[row][column] = CellScores(
                len(sample), centre, spread, distant_median=_distant_median(sample, centre)
            )
    centres = sign * np.array([[entry.centre for entry in row] for row in entries])
    if columns > 1:
        for row, column in np.argwhere(np.isfinite(centres) & (centres == np.fmin.reduce(centres, axis=1)[:, None])):
            entries[row][column] = replace(entries[row][column], best=True)

    tests = {
        (row, column): statistics.rank_sum(sign * sample, sign * samples[row, base])
        for (row, column), sample in samples.items()
        if column != base and len(sample) and len(samples[row, base])
    }
    p_values = np.array([p for p, _ in tests.values()])
    for (row, column), p in zip(tests, (statistics.holm(p_values) if holm else p_values).tolist(), strict=True):
        mark = ALIKE if p >= statistics.SIGNIFICANCE else BETTER if tests[row, column][1] else WORSE
        entries[row][column] = replace(entries[row][column], p=p, mark=mark)
    return Summary(results, indicator, statistic, base, holm, entries, statistics.friedman(centres))


def _distant_median(sample: Floats, centre: float) -> float | None:
    median = float(np.median(sample))
    is_skewed = np.isfinite(median) and abs(centre - median) > SKEW * abs(median)
    return median if is_skewed else None


def baseline_index(labels: Sequence[str], baseline: str | None) -> int:
    if baseline is None:
        return 0
    if baseline in labels:
        return labels.index(baseline)
    for index, label in enumerate(labels):
        if label.casefold() == str(baseline).strip().casefold():
            return index
    raise unknown_name("baseline", baseline, labels)
