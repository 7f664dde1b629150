"""Studies for the library's users."""

import os
import warnings
from collections.abc import Iterable, Mapping
from typing import Any

from area.arrays import Floats, frozen
from area.errors import AreaWarning
from area.files.folders import open_folder
from area.files.reading.advice import for_study, worded_by
from area.studies.execution import Placement
from area.studies.imported import ResultFiles
from area.studies.parsing import define_study
from area.studies.results import Results
from area.studies.runner import StudyRunner
from area.studies.store import Store
from area.studies.summary import summarise
from area.studies.tables import export


class StudyResult:
    """The scores of all runs of a study. `run_study` returns it.

    Attributes:
        problems: Their labels.
        algorithms: Their labels.
        seeds: The seed of each of our runs.
        failures: A line for each cause of failed runs.

    Examples:
        >>> area.run_study("ZDT1", ["AREA", "NSGA-II"], runs=2, evaluations=500, workers=1).algorithms
        ('AREA', 'NSGA-II')
    """

    def __init__(self, results: Results) -> None:
        self._results = results
        self.problems = results.study.problems
        self.algorithms = results.study.algorithms
        self.seeds = tuple(results.study.seeds) if results.study.plans else ()
        self.failures = tuple(results.failure_reports())

    def scores(self, indicator: str | None = None) -> Floats:
        """Every run's score, indexed [problem, algorithm, seed], and NaN for a run that failed or is missing.

        Args:
            indicator: One that the study measured. Left out, it is the first.

        Examples:
            >>> area.run_study("ZDT1", runs=2, evaluations=500, workers=1).scores("HV").shape
            (1, 1, 2)
        """
        return frozen(self._results.scores(indicator or self._results.study.indicators[0]))

    def table(
        self,
        indicator: str | None = None,
        *,
        format: str = "text",
        statistic: str = "mean",
        baseline: str | None = None,
        holm: bool = False,
    ) -> str:
        """The paper's style of table, with a rank-sum test of each algorithm against the baseline.

        Args:
            indicator: One that the study measured. Left out, it is the first.
            format: "text", "markdown", "latex" or "csv".
            statistic: "mean", with the standard deviation, or "median", with the interquartile range.
            baseline: The label of the algorithm that the others are tested against. Left out, it is the first.
            holm: Whether to correct the tests by Holm's method.

        Examples:
            >>> study = area.run_study("ZDT1", ["AREA", "NSGA-II"], runs=2, evaluations=500, workers=1)
            >>> "| ZDT1" in study.table("IGD", format="markdown")
            True
        """
        indicator = indicator or self._results.study.indicators[0]
        return export([summarise(self._results, indicator, statistic, baseline, holm)], format)

    def __repr__(self) -> str:
        return f"<StudyResult: {len(self.problems)} × {len(self.algorithms)} × {self._results.study.shape[2]} runs>"


def run_study(
    problems: Any = None,
    algorithms: Any = None,
    *,
    runs: int = 30,
    first_seed: int = 1,
    evaluations: int | None = None,
    sweep: Mapping[str, Iterable[Any]] | None = None,
    indicators: Iterable[str] | None = None,
    store: str | os.PathLike[str] | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    results: str | os.PathLike[str] | None = None,
) -> StudyResult:
    """Run every algorithm on every problem, with many seeds, on all cores.

    Args:
        problems: A name or an object, a list of them, or a mapping from a label to one. With `results` it may be
            left out.
        algorithms: In the same forms. Left out, it is AREA, or none beside `results`.
        runs: The number of seeds.
        first_seed: The others count up from it.
        evaluations: The budget of each run. Left out, it is each problem's default.
        sweep: Maps a setting to the values to try.
        indicators: What to measure. Left out, it is IGD, IGD+, HV and Spacing.
        store: A folder in which finished runs are kept, so that none is made twice.
        workers: The number of processes. Left out, there is one for each core.
        scheduler: The address of a Dask cluster, in place of `workers`.
        results: A folder or ZIP of other programs' runs, which become further columns. Their paths give the
            algorithm, problem and run, or a pattern does, as in "lab/{algorithm}/{problem}/run{run}.csv".

    Examples:
        >>> study = area.run_study(["DTLZ2"], sweep={"K": [0, 10]}, runs=3, evaluations=1_000, workers=1)
        >>> study.algorithms, study.scores("IGD").shape
        (('AREA K=0', 'AREA K=10'), (1, 2, 3))
    """
    with worded_by(for_study):
        study = define_study(
            problems,
            algorithms,
            sweep=sweep,
            runs=runs,
            first_seed=first_seed,
            evaluations=evaluations,
            indicators=indicators,
            results=None if results is None else ResultFiles(open_folder(results)),
        )
    runner = StudyRunner(study, Store(store), Placement(workers, scheduler))
    for note in (*map(for_study, study.imported.notes), *study.caveats, *runner.notes):
        warnings.warn(note, AreaWarning, stacklevel=2)
    result = StudyResult(outcome := runner.run())
    for note in (*outcome.beaten_fronts(), *result.failures):
        warnings.warn(note, AreaWarning, stacklevel=2)
    return result
