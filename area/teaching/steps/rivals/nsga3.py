"""NSGA-III's steps after the fronts: normalising, association and niching."""

from functools import partial

import numpy as np

from area.algorithms.rivals.events import Niching
from area.operators.directions import unit_rows
from area.teaching import slides
from area.teaching.slides import Layer, Slide
from area.teaching.steps.marks import FAINT, surroundings
from area.teaching.steps.rivals.fronts import FrontSteps
from area.teaching.steps.rivals.picture import RayPicture, Roster
from area.teaching.steps.step import Chapter, Step
from area.wording import counted, figure

_NORMALISING = (
    "ideal point z ← the best values seen so far",
    "extreme points ← the nearest to each axis",
    "intercepts ← where their plane meets the axes",
    "  or, if that is far off, the largest values",
    "normalised f ← (f − z) / intercepts",
)
_NICHING = (
    "each solution belongs to its nearest reference line",
    "count each line's solutions of the earlier fronts",
    "until N are chosen:",
    "  take a line of least count that has a candidate",
    "  count 0: choose its nearest candidate",
    "  else: choose one of its candidates by lot",
)


class NichingSteps:
    def __init__(self, event: Niching, picture: RayPicture) -> None:
        self.event, self.corners = event, event.ideal + np.diag(event.intercepts)
        self.raw = RayPicture(picture.trace, holding=self.corners)
        self.size = picture.trace.plan.algorithm.pop_size or 0
        self.fronts = FrontSteps(Roster(picture, event.candidates), event.ranks, self.size)
        contenders = event.candidates[event.contenders]
        self.unscaled = Roster(self.raw, contenders)
        self.picture = RayPicture(picture.trace, (event.ideal, event.intercepts), np.eye(len(event.ideal)))
        self.roster = Roster(self.picture, contenders, (contenders.F - event.ideal) / event.intercepts)
        self.is_safe = event.ranks[event.contenders] < event.last
        self.picks = event.kept[np.count_nonzero(self.is_safe) :]
        self.origin, lines = np.zeros(len(event.ideal)), unit_rows(event.references)[event.niches]
        self.feet = (self.roster.points * lines).sum(axis=1, keepdims=True) * lines
        self.distances = np.linalg.norm(self.roster.points - self.feet, axis=1)

    def chapters(self) -> list[Chapter]:
        normalising = [
            Step("ideal point", (0,), self.ideal),
            Step("intercepts", (1, 2) if self.event.is_plane_used else (1, 3), self.intercepts),
            Step("normalised", (4,), self.normalised),
        ]
        niching = [Step("association", (0,), self.association), Step("niche counts", (1,), self.niche_counts)]
        seen = set()
        for turn in range(len(self.picks) if len(self.event.kept) < len(self.is_safe) else 0):
            is_empty = self.count_at(turn) == 0
            niching.append(Step("niching", (2, 3, 5 - is_empty), partial(self.pick, turn), is_empty not in seen))
            seen.add(is_empty)
        return [
            self.fronts.chapter(),
            Chapter("Normalise", "Normalise the objectives", _NORMALISING, normalising),
            Chapter("Niches", "Fill the emptiest niches", _NICHING, niching),
        ]

    def count_at(self, turn: int) -> int:
        """How many the niche of that pick had by then."""
        niches, earlier = self.event.niches, self.event.kept[: np.count_nonzero(self.is_safe) + turn]
        return int(np.count_nonzero(niches[earlier] == niches[self.picks[turn]]))

    def ideal(self) -> Slide:
        picture, ideal = self.raw, self.event.ideal
        return picture.slide(
            f"The {len(self.is_safe):,} solutions of {counted(self.event.last + 1, 'front')} go on. They are measured "
            f"from the ideal point z{picture.coordinates(ideal)}: the best value of each objective so far.",
            *self.unscaled.markers(),
            slides.crosses(ideal, "alert", picture.size, "ideal point"),
            slides.labels(ideal, ["z"], "alert"),
            self.unscaled.labels(),
        )

    def intercepts(self) -> Slide:
        picture, event, corners = self.raw, self.event, self.corners
        values = f": {', '.join(map(figure, event.intercepts))} from z" if len(corners) <= 5 else ""
        sentence = f"The plane through the extreme points meets the axes at the intercepts{values}."
        if not event.is_plane_used:
            sentence = (
                f"The extreme points span no plane that meets the axes nearby, so the largest values stand in{values}."
            )
        plane = [slides.region(corners, "R0", "their plane", 0.15)] if event.is_plane_used and len(corners) == 3 else []
        return picture.slide(
            sentence,
            *plane,
            slides.links(corners, np.roll(corners, 1, axis=0), "R0", width=1.4, dashed=not event.is_plane_used),
            slides.links(event.ideal, corners, "muted", width=1),
            *self.unscaled.markers(opacity=0.6),
            picture.targets(corners, "intercept"),
            slides.rings(self.unscaled.points[event.extremes], "alert", picture.size, "extreme point"),
            self.unscaled.labels(event.extremes if len(corners) <= 3 else ()),
        )

    def normalised(self) -> Slide:
        return self._slide(
            f"Divided by the intercepts, every objective meets its axis at 1. The {len(self.event.references):,} "
            "reference points lie on that plane, and a line runs from z through each.",
            *self.roster.markers(),
            self.picture.targets(self.event.references, "reference point", grow=-2),
        )

    def association(self) -> Slide:
        picture, points, furthest = self.picture, self.roster.points, int(self.distances.argmax())
        used = len(set(self.event.niches.tolist()))
        return self._slide(
            f"Each solution belongs to the line that is nearest at a right angle, which uses {used:,} of the "
            f"{len(self.event.references):,}. {self.roster.names[furthest]} is furthest from its line, "
            f"r{self.event.niches[furthest] + 1}, at {figure(self.distances[furthest], 2)}.",
            picture.rays(self.origin, self.event.references[self.event.niches[furthest]], width=2, opacity=1),
            slides.links(points, self.feet, "alert", "to its line", width=1.6),
            *self.roster.markers(),
            stressed=[furthest],
        )

    def niche_counts(self) -> Slide:
        event, safe = self.event, int(np.count_nonzero(self.is_safe))
        counts = np.bincount(event.niches[self.is_safe], minlength=len(event.references))
        earlier = (
            f"The {safe:,} of the earlier fronts stay, and leave {np.count_nonzero(counts == 0):,} of the lines empty."
            if safe
            else "There is no earlier front, so every line is still empty."
        )
        waiting = len(self.is_safe) - safe
        rest = f"The last front has {waiting:,} candidates for {counted(len(self.picks), 'place')}."
        look = slides.shaded(counts, 2 * max(1, -(-counts.max() // 2)))
        return self._slide(
            f"{earlier} {rest if waiting > len(self.picks) else 'The last front fits whole.'}",
            *self._standing(0),
            self.picture.targets(event.references, "count", **look),
        )

    def pick(self, turn: int) -> Slide:
        picture, points, row = self.picture, self.roster.points, int(self.picks[turn])
        niche, name = int(self.event.niches[row]), self.roster.names[row]
        rivals = np.setdiff1d(
            np.flatnonzero(self.event.niches == niche), self.event.kept[: np.count_nonzero(self.is_safe) + turn]
        )
        if len(rivals) == 1:
            choice = f"its only candidate is {name}"
        elif self.count_at(turn):
            choice = f"of its {len(rivals):,} candidates, the lot falls on {name}"
        else:
            choice = (
                f"of its {len(rivals):,} candidates it takes the nearest, {name}, at {figure(self.distances[row], 2)}"
            )
        return self._slide(
            f"Pick {turn + 1} of {len(self.picks):,}: line r{niche + 1} has a count of {self.count_at(turn):,}, and no "
            f"line with a candidate has less; {choice}.",
            *self._standing(turn),
            picture.rays(self.origin, self.event.references[niche], "its line", width=2.4, opacity=1),
            slides.links(points[rivals], self.feet[rivals], "alert", width=1.8),
            slides.rings(points[row], "ink", picture.size, "taken"),
            stressed=[row],
        )

    def _standing(self, turn: int) -> list[Layer]:
        points, size = self.roster.points, self.picture.size
        is_chosen = self.is_safe | np.isin(np.arange(len(points)), self.picks[:turn])
        return [
            slides.markers(points[is_chosen], "archive", size, "chosen", opacity=1.5 * FAINT),
            slides.markers(points[~is_chosen], "R1", size, "candidate"),
        ]

    def _slide(self, sentence: str, *layers: Layer, stressed: list[int] | None = None) -> Slide:
        picture, points, references = self.picture, self.roster.points, self.event.references
        lens = np.vstack([self.feet[stressed], surroundings(points[stressed[0]], points)]) if stressed else None
        return picture.slide(
            sentence,
            picture.rays(self.origin, references),
            *layers,
            picture.names(
                "r", picture.tips(self.origin, references), stressed=self.event.niches[stressed or []].tolist()
            ),
            self.roster.labels(stressed or ()),
            lens=lens,
        )
