"""The scores of a study, whole or in part."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from threading import Lock

import numpy as np

from area.arrays import Floats
from area.errors import AreaError
from area.scoring.caveats import beaten_reference
from area.scoring.frame import pooled_frame
from area.studies.definition import INDICATOR, Slot, Study
from area.studies.run import CURVE_POINTS, RunFronts, score_table
from area.studies.tasks import Outcome


@dataclass(frozen=True, eq=False)
class Results:
    """`values` is indexed [case, contender, run, indicator, point of the curve]. NaN: failed, or not yet made."""

    study: Study
    values: Floats
    failures: dict[Slot, str]
    pooled: tuple[int, ...]  # the cases scored without a true front
    beating: frozenset[tuple[int, int]] = frozenset()  # the cells with a run that beats the front which the user gave

    @property
    def caveats(self) -> list[str]:
        return [*self.study.caveats, *self.beaten_fronts()]

    def beaten_fronts(self) -> Iterator[str]:
        """The caveats that only its runs could show."""
        study = self.study
        for case, problem in enumerate(study.problems):
            names = [name for column, name in enumerate(study.algorithms) if (case, column) in self.beating]
            yield from beaten_reference(names, f"the true front of {problem}", is_true=True)

    def curves(self, indicator: str) -> Floats:
        name = INDICATOR.check("indicator", indicator)
        if name not in self.study.indicators:
            raise AreaError(f"This study measured {', '.join(self.study.indicators)}, and not {name}.")
        return self.values[:, :, :, self.study.indicators.index(name)]

    def scores(self, indicator: str) -> Floats:
        """Indexed [case, contender, run]."""
        return self.curves(indicator)[..., -1]

    def sample(self, indicator: str, case: int, contender: int) -> Floats:
        """The scores of the finished runs of one cell, in the order of their seeds."""
        scores = self.scores(indicator)[case, contender]
        return scores[~np.isnan(scores)]

    def failure_reports(self) -> list[str]:
        """A line for each cell and cause."""
        seeds = defaultdict(list)
        for slot, message in sorted(self.failures.items()):
            cell = f"{self.study.contenders[slot.contender].label} on {self.study.cases[slot.case].label}"
            seeds[cell, " ".join(message.split())].append(str(self.study.seeds[slot.run]))
        return [
            f"{cell} failed with seed{'s' if len(failed) > 1 else ''} {', '.join(failed[:10])}"
            f"{f' and {len(failed) - 10:,} more' if len(failed) > 10 else ''}: {message}"
            for (cell, message), failed in seeds.items()
        ]


class Collector:
    """Gathers outcomes in one thread while others take snapshots. It keeps fronts only where they must be pooled."""

    def __init__(self, study: Study) -> None:
        self._study = study
        self._values = np.full((*study.shape, len(study.indicators), CURVE_POINTS if study.curves else 1), np.nan)
        self._failures: dict[Slot, str] = {}
        self._beating: frozenset[tuple[int, int]] = frozenset()
        self._unscored: dict[int, dict[Slot, RunFronts]] = defaultdict(dict)
        self._scored: dict[int, tuple[int, bool]] = {}
        self._adding, self._pooling = Lock(), Lock()

    def add(self, slot: Slot, outcome: Outcome) -> None:
        with self._adding:
            if isinstance(outcome, str):
                self._failures[slot] = outcome
            elif outcome.scores is None:
                self._unscored[slot.case][slot] = outcome.run
            else:
                self._values[slot][:, -outcome.scores.shape[1] :] = outcome.scores  # an imported run has no curve
                self._beating |= {(slot.case, slot.contender)} if outcome.beats_given_front else set()

    def snapshot(self, pooled_curves: bool) -> Results:
        """Each new run changes a pooled front and so every score, which is too slow to keep up for whole curves."""
        with self._pooling:
            with self._adding:
                unscored = {case: dict(runs) for case, runs in self._unscored.items()}
            for case, runs in unscored.items():
                if self._scored.get(case) != (len(runs), pooled_curves):
                    self._score_together(case, runs, slice(None) if pooled_curves else slice(-1, None))
                    self._scored[case] = len(runs), pooled_curves
            with self._adding:
                pooled = tuple(sorted(unscored))
                return Results(self._study, self._values.copy(), dict(self._failures), pooled, self._beating)

    def _score_together(self, case: int, runs: dict[Slot, RunFronts], points: slice) -> None:
        finals = [run.fronts[-1] for run in runs.values()]
        frame = pooled_frame(finals).affordable_for(finals).with_preference(self._study.minimised_preference(case))
        for slot, run in runs.items():
            fronts = run.fronts[points]
            self._values[slot][:, -len(fronts) :] = score_table(frame, fronts, self._study.indicators)
