"""The numbers in a study's plots. `case` is the position of a problem in the study."""

from dataclasses import dataclass
from math import ceil, floor

import numpy as np

from area.arrays import Floats, Indices
from area.errors import AreaError
from area.scoring.statistics import quartiles, standard_errors
from area.studies.results import Results


@dataclass(frozen=True, eq=False)
class ContenderSeries:
    """One line, with a band from `low` to `high` if it has one. `colour` is a position in the palette."""

    label: str
    colour: int
    x: list[float] | list[str]
    y: Floats
    low: Floats | None = None
    high: Floats | None = None


@dataclass(frozen=True, eq=False)
class Box:
    """The finite scores of one contender, and the position of each among the seeds."""

    contender: int
    runs: Indices
    scores: Floats


def boxes(results: Results, indicator: str, case: int) -> list[Box]:
    cells = results.scores(indicator)[case]
    return [Box(column, np.flatnonzero(np.isfinite(s)), s[np.isfinite(s)]) for column, s in enumerate(cells)]


def swept_setting(results: Results) -> str | None:
    """The symbol of the setting on a sensitivity plot's axis, or None if the study is no sweep."""
    return next((c.level.setting for c in reversed(results.study.contenders) if c.level is not None), None)


def sensitivity(results: Results, indicator: str, case: int) -> list[ContenderSeries]:
    """The median and quartiles at each value of the swept setting. Values that are not all numbers stay in order."""
    setting = swept_setting(results)
    levels = {
        column: contender.level
        for column, contender in enumerate(results.study.contenders)
        if contender.level is not None and contender.level.setting == setting
    }
    is_numeric = not any(isinstance(level.value, str) for level in levels.values())
    series = []
    for colour, label in enumerate(dict.fromkeys(level.series for level in levels.values())):
        columns = [
            c for c, level in levels.items() if level.series == label and len(results.sample(indicator, case, c))
        ]
        if is_numeric:
            columns.sort(key=lambda column: levels[column].value)
        if columns:
            low, median, high = np.array([quartiles(results.sample(indicator, case, c)) for c in columns]).T
            values = [levels[column].value for column in columns]
            x = list(map(float, values)) if is_numeric else list(map(str, values))
            series.append(ContenderSeries(label, colour, x, median, low, high))
    return series


def convergence(results: Results, indicator: str, case: int) -> list[ContenderSeries]:
    """The median and quartiles over the runs, against evaluations."""
    if not results.study.curves:
        raise AreaError("This study kept no convergence curves. Run it again with curves on.")
    series = []
    for column, curves in enumerate(results.curves(indicator)[case]):
        finished = curves[~np.isnan(curves).any(axis=1)]
        if len(finished):
            plan = results.study.plans[case, column]
            # The first population has been paid for before anything can be scored.
            x = np.maximum(np.linspace(0, plan.evaluations, curves.shape[1]), plan.algorithm.pop_size or 0)
            low, median, high = quartiles(finished)
            series.append(ContenderSeries(results.study.algorithms[column], column, x.tolist(), median, low, high))
    return series


def standard_error(results: Results, indicator: str, case: int) -> list[ContenderSeries]:
    series = []
    for box in boxes(results, indicator, case):
        if len(errors := standard_errors(box.scores)):
            sizes = np.arange(2.0, len(errors) + 2).tolist()
            series.append(ContenderSeries(results.study.algorithms[box.contender], box.contender, sizes, errors))
    return series


def log_ticks(values: list[Floats]) -> list[float]:
    """Round ticks around values that span so much that a linear axis would flatten most. Else none.

    >>> log_ticks([np.array([0.3, 4.0])]), log_ticks([np.array([1.0, 9.0])]), log_ticks([np.array([0.0, 90.0])])
    ([0.1, 0.2, 0.5, 1.0, 2.0, 5.0], [], [])
    """
    joined = np.concatenate([np.empty(0), *values])
    finite = joined[np.isfinite(joined)]
    if not (len(finite) and finite.min() > 0 and finite.max() > 10 * finite.min()):
        return []
    low, high = np.log10([finite.min(), finite.max()]).tolist()
    digits = (1, 2, 5) if high - low < 3 else (1,)
    powers = range(floor(low), floor(high) + 1, ceil((high - low) / 8))
    return [float(f"{digit}e{power}") for power in powers for digit in digits]
