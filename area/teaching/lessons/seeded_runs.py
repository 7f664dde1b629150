"""Several ways to run one problem, each over the same seeds, for lessons that claim something about results."""

from collections.abc import Mapping, Sequence
from typing import Any, Literal

import numpy as np
from scipy.spatial.distance import cdist

from area.arrays import Floats, Indices, Mask
from area.files.indicators import igd
from area.plots.framing import objective_ranges
from area.runs.stepping import steps
from area.teaching import slides
from area.teaching.lessons.lesson import SEEDS, Example
from area.teaching.slides import Layer, Panel
from area.wording import figure
from area.work.cancelling import Progress

Judged = Literal["result", "population"]


def tally(places: Indices, place: int) -> str:
    """`places` holds one contender for each seed."""
    return f"in {np.count_nonzero(places == place)} of {len(places)} seeds"


class FinalFront:
    """The end of one run."""

    def __init__(self, example: Example, judged: Judged) -> None:
        self.swapped: list[int] = []  # how many targets each update added
        for search in steps(example.plan):
            if search.starts_phase and (added := search.snapshot().added):
                self.swapped.append(len(added))
        self.example, self.last = example, search.snapshot()
        self.F = (self.last.front if judged == "result" else self.last.population).F
        self.igd = igd(self.F, example.front)
        self.link = example.link(generation=self.last.index, space="raw")


class SeededRuns:
    """`contenders` are the parameters of links, by label. The front is covered where a solution is within `reach`."""

    def __init__(
        self,
        problem: str,
        contenders: Mapping[str, Mapping[str, Any]],
        reach: float,
        progress: Progress,
        judged: Judged = "result",
    ) -> None:
        self.labels, self.reach, self.judged = list(contenders), reach, judged
        # Explore's IGD is the result's, so any other needs its name.
        self._score_name = "IGD" if judged == "result" else f"{judged} IGD"
        rows = []
        for done, seed in enumerate(SEEDS):
            progress(done / len(SEEDS))
            rows.append([FinalFront(Example(problem, **given, seed=seed), judged) for given in contenders.values()])
        self.scores = np.array([[run.igd for run in row] for row in rows])
        self.medians = np.median(self.scores, axis=0)
        # The seed on screen is the one whose scores are nearest to the medians.
        typical = int(np.abs(np.log(self.scores / self.medians)).sum(axis=1).argmin())
        self.seed, self.shown = SEEDS[typical], rows[typical]
        example = self.shown[0].example
        self.front, self._true_front = example.front, example.front_layer()
        self._problem = example.plan.problem

    def covered(self, place: int) -> str:
        """How much of the front, rounded down, so that 100% is all of it."""
        return f"{100 * np.count_nonzero(self._is_covered(place)) // len(self.front)}%"

    def panels(self, *places: int) -> list[Panel]:
        """On the same axes."""
        framed = [self.shown[place].F for place in places]
        return [
            self.front_panel(
                f"{self.labels[place]}: {self._score_name} {figure(self.shown[place].igd, 2)}",
                framed,
                slides.markers(self.front[~self._is_covered(place)], "alert", 3, f"none within {self.reach}"),
                slides.markers(self.shown[place].F, "ink", 6, self.judged),
            )
            for place in places
        ]

    def front_panel(self, title: str, framed: Sequence[Floats] = (), *layers: Layer) -> Panel:
        ranges = objective_ranges(self.front, framed, self._problem.maximise).tolist()
        layers = (self._true_front, *layers)
        return {"objectives": self._problem.objective_names, "ranges": ranges, "layers": layers, "title": title}

    @property
    def summary(self) -> str:
        listed = (f"{figure(median, 2)} for {label}" for label, median in zip(self.labels, self.medians, strict=True))
        medians = f"Median {self._score_name}: {', '.join(listed)}."
        return f"{medians} The pictures are of seed {self.seed}, the nearest to these."

    def _is_covered(self, place: int) -> Mask:
        return np.asarray(cdist(self.front, self.shown[place].F).min(axis=1) <= self.reach)
