"""The steps of Algorithm 3."""

from functools import partial

import numpy as np

from area.algorithms.area.events import Matching
from area.arrays import Indices
from area.teaching import slides
from area.teaching.slides import Layer, Slide
from area.teaching.steps.area.picture import Picture
from area.teaching.steps.marks import FAINT
from area.teaching.steps.step import Chapter, Step
from area.wording import counted

_PSEUDOCODE = (
    "candidates ← population and archive",
    "while some target is free:",
    "  each candidate names its nearest free target",
    "  each named target takes the nearest of them",
    "population ← the candidates taken",
)
_ROUNDS_IN_TOUR = 2


class MatchingSteps:
    def __init__(self, event: Matching, picture: Picture) -> None:
        self.event, self.picture = event, picture
        self.candidates, self.targets = event.state.normalised(event.candidates), event.state.targets
        self.round_count = int(event.rounds.max()) + 1

    def chapter(self) -> Chapter:
        steps = [Step("candidates", (0,), self.start)]
        for turn in range(self.round_count):
            steps.append(Step("naming", (1, 2), partial(self.naming, turn), turn < _ROUNDS_IN_TOUR))
            steps.append(Step("taking", (3,), partial(self.taking, turn), turn < _ROUNDS_IN_TOUR))
        steps.append(Step("matched", (4,), self.end))
        return Chapter("Match", "Match members to targets (Algorithm 3)", _PSEUDOCODE, steps)

    def wishes(self, turn: int) -> tuple[Indices, Indices]:
        """The candidates that are left at the start of a round, and the nearest free target of each."""
        from scipy.spatial.distance import cdist  # slow to import

        waiting = np.setdiff1d(np.arange(len(self.candidates)), self.event.chosen[self.event.rounds < turn])
        free = np.flatnonzero(self.event.rounds >= turn)
        return waiting, free[cdist(self.candidates[waiting], self.targets[free]).argmin(axis=1)]

    def start(self) -> Slide:
        picture = self.picture
        return self._slide(
            f"The {len(self.targets):,} targets of {picture.phase} each need one member, and the population and the "
            f"archive together offer {counted(len(self.candidates), 'candidate')}.",
            picture.targets(self.targets, "free target", open=True, width=1.6),
            picture.members(self.candidates, "candidate"),
        )

    def naming(self, turn: int) -> Slide:
        picture = self.picture
        waiting, wished = self.wishes(turn)
        named, suitors = np.unique(wished, return_counts=True)
        free = np.flatnonzero(self.event.rounds >= turn)
        favourite = int(named[suitors.argmax()])
        arrows = {"arrow": True, "width": 1.6 if picture.is_small else 0.9, "opacity": 0.7}
        sentence = (
            f"each of {len(waiting):,} candidates names its nearest free target, so {len(named):,} of {len(free):,} "
            f"get named; r{favourite + 1} leads, named by {suitors.max():,}"
        )
        if len(free) == 1:
            sentence = f"only r{favourite + 1} is free, so it is named by the {counted(len(waiting), 'candidate')} left"
        return self._slide(
            f"Round {turn + 1}: {sentence}.",
            *self._settled(turn),
            slides.links(self.candidates[waiting], self.targets[wished], "muted", "names", **arrows),
            picture.targets(self.targets[free], "free target", open=True, width=1.6),
            picture.members(self.candidates[waiting], "candidate"),
            stressed=[favourite],
        )

    def taking(self, turn: int) -> Slide:
        picture = self.picture
        waiting, _ = self.wishes(turn)
        filled, free = self.event.rounds == turn, self.event.rounds > turn
        taken = self.candidates[self.event.chosen[filled]]
        left = np.setdiff1d(waiting, self.event.chosen[filled])
        rest = f"{counted(int(free.sum()), 'target')} must wait for the next round" if free.any() else "none is free"
        return self._slide(
            f"Round {turn + 1}: each named target takes the nearest candidate that named it, which fills "
            f"{int(filled.sum()):,}; {rest}.",
            *self._settled(turn),
            picture.members(self.candidates[left], "not taken", open=True, opacity=0.6),
            slides.links(self.targets[filled], taken, picture.phase, "takes", arrow=True, width=2),
            picture.targets(self.targets[free], "free target", open=True, width=1.6),
            picture.targets(self.targets[filled], "filled now", grow=1),
            picture.members(taken, "taken", grow=1),
        )

    def end(self) -> Slide:
        picture, event = self.picture, self.event
        returned = np.count_nonzero(~np.isin(event.candidates.born[event.chosen], event.state.population.born))
        return self._slide(
            f"After {counted(self.round_count, 'round')} every target has its own member: {returned:,} came from the "
            f"archive, and {counted(len(self.candidates) - len(self.targets), 'candidate')} got no place.",
            picture.members(np.delete(self.candidates, event.chosen, axis=0), "not taken", open=True, opacity=0.6),
            *picture.pairs(self.candidates[event.chosen], self.targets),
        )

    def _settled(self, turn: int) -> list[Layer]:
        done = self.event.rounds < turn
        members, targets = self.candidates[self.event.chosen[done]], self.targets[done]
        return [
            self.picture.ties(members, targets, faint=True),
            self.picture.targets(targets, "filled earlier", opacity=FAINT),
            self.picture.members(members, "", opacity=FAINT),
        ]

    def _slide(self, sentence: str, *layers: Layer, stressed: list[int] | None = None) -> Slide:
        names = self.picture.names("r", self.targets, stressed=stressed or ())
        return self.picture.slide(sentence, self.event.state, *layers, names)
