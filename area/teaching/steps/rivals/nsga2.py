"""NSGA-II's steps: tournaments, and after the fronts, crowding distances and the cut."""

from functools import partial

import numpy as np

from area.algorithms.rivals.events import Sorting, Tournaments
from area.arrays import Floats
from area.teaching import slides
from area.teaching.slides import Layer, Slide, told_apart
from area.teaching.steps.marks import FAINT, surroundings
from area.teaching.steps.rivals.common import BirthSteps, making_line
from area.teaching.steps.rivals.fronts import FrontSteps
from area.teaching.steps.rivals.picture import RayPicture, Roster
from area.teaching.steps.step import Chapter, Step
from area.wording import counted, figure

_TOURNAMENTS = (
    "for each child:",
    "  for each of its parents, draw two members:",
    "    the one of the better front wins",
    "    in one front, the less crowded wins",
)
_CROWDING = (
    "for each solution of the last front:",
    "  box ← between its neighbours, by objective",
    "  crowding distance ← Σ side / the front's range",
    "  at an end of the front, it is ∞",
    "fill the places left, largest distance first",
)
_LINES = {"front": (1, 2), "crowding": (1, 3), "lot": (1,), "alone": (1,)}


class TournamentSteps:
    def __init__(self, event: Tournaments, picture: RayPicture) -> None:
        self.event, self.picture, self.births = event, picture, BirthSteps(picture)

    def chapter(self) -> Chapter:
        steps, seen = [], {"lot", "alone"}  # the tour shows the first tournament that each rule decides
        for child in range(self.event.entrants.shape[1]):
            for parent in range(len(self.births.parents(child))):
                reason = self.reason(child, parent)
                is_shown = child == 0 or reason not in seen
                steps.append(Step("tournament", _LINES[reason], partial(self.tournament, child, parent), is_shown))
                seen.add(reason)
            steps.append(Step("birth", (4,), partial(self.births.birth, child), child == 0, child))
        return Chapter("Tournaments", "Choose parents and breed", (*_TOURNAMENTS, making_line(self.picture)), steps)

    def pair(self, child: int, parent: int) -> list[int]:
        """The winner, and the loser."""
        return sorted(self.event.entrants[:, child, parent].tolist())

    def reason(self, child: int, parent: int) -> str:
        (winner, loser), event = self.pair(child, parent), self.event
        if winner == loser:
            return "alone"
        if event.ranks[winner] != event.ranks[loser]:
            return "front"
        return "crowding" if event.crowding[winner] != event.crowding[loser] else "lot"

    def tournament(self, child: int, parent: int) -> Slide:
        picture, roster, event = self.picture, self.births.all, self.event
        winner, loser = pair = self.pair(child, parent)
        first, second = (roster.names[row] for row in pair)
        larger, smaller = told_apart(*event.crowding[pair])
        rank, other_rank = event.ranks[pair] + 1
        outcome = {
            "alone": f"{first} is drawn twice, and so wins",
            "front": f"{first} beats {second}, as {first} is of front {rank} and {second} of front {other_rank}",
            "crowding": f"{first} and {second} share front {rank}, and {first} wins by its crowding distance, "
            f"{larger} against {smaller}",
            "lot": f"{first} and {second} tie in front and in crowding distance, and {first} wins by lot",
        }[self.reason(child, parent)]
        return picture.slide(
            f"Parent {parent + 1} of child {child + 1}: {outcome}.",
            *roster.markers(~roster.is_child, opacity=FAINT + picture.is_small * FAINT),
            slides.links(roster.points[winner], roster.points[loser], "muted", dashed=True, width=1.4),
            picture.members(roster.points[pair], ""),
            slides.crosses(roster.points[[loser] * (winner != loser)], "alert", picture.size + 2, "loses"),
            slides.rings(roster.points[winner], "archive", picture.size, "wins"),
            roster.labels(pair, ~roster.is_child),
            lens=np.vstack([surroundings(roster.points[row], roster.points[~roster.is_child]) for row in pair]),
        )


class CrowdingSteps:
    def __init__(self, event: Sorting, picture: RayPicture) -> None:
        self.event, self.picture, self.roster = event, picture, Roster(picture, event.candidates)
        self.fronts = FrontSteps(self.roster, event.ranks, picture.trace.plan.algorithm.pop_size or 0)
        self.rows = np.flatnonzero(event.ranks == self.fronts.last)
        self.is_kept = np.isin(np.arange(len(event.ranks)), event.kept)
        self.ranking = self.rows[np.lexsort((~self.is_kept[self.rows], -event.crowding[self.rows]))]

    def chapter(self) -> Chapter | None:
        """None if the last front fits whole."""
        if self.is_kept[self.rows].all():
            return None
        distances = self.event.crowding[self.ranking]
        # The tour shows an end, the widest box and the smallest.
        shown = {0, int(np.isfinite(distances).argmax()), len(distances) - 1}
        steps = [
            Step("crowding", (0, 1, 2) if np.isfinite(distance) else (3,), partial(self.member, row), place in shown)
            for place, (row, distance) in enumerate(zip(self.ranking.tolist(), distances, strict=True))
        ]
        return Chapter("Crowding", "Cut the last front", _CROWDING, [*steps, Step("cut", (4,), self.cut)])

    def box(self, row: int) -> tuple[Floats, Floats]:
        """The values before and after it in each objective. At an end, its own stands in."""
        values = self.roster.points[self.rows]
        order = np.argsort(values, axis=0, kind="stable")
        places = (order == self.rows.searchsorted(row)).argmax(axis=0)
        ranked = np.take_along_axis(values, order, axis=0)
        below, above = (ranked[np.clip(places + by, 0, len(values) - 1), np.arange(len(places))] for by in (-1, 1))
        return below, above

    def member(self, row: int) -> Slide:
        picture, roster, distance = self.picture, self.roster, self.event.crowding[row]
        values, point, (below, above) = roster.points[self.rows], roster.points[row], self.box(row)
        boxes, name = [], f"{roster.names[row]}{picture.coordinates(point)}"
        if np.isinf(distance):
            end = picture.objectives[((point == values.min(axis=0)) | (point == values.max(axis=0))).argmax()]
            sentence = f"{name} is an end of the front in {end}, so its crowding distance is ∞"
        else:
            sides = zip(above - below, np.ptp(values, axis=0), strict=True)
            terms = " + ".join(f"{figure(side)}/{figure(extent)}" if extent else "0" for side, extent in sides)
            sums = f"{terms} = " if len(point) <= 3 else ""
            sentence = (
                f"The box between the neighbours of {name} gives it a crowding distance of {sums}{figure(distance)}"
            )
            boxes = [picture.box(below, above, "R0", "its box")]
        return picture.slide(
            f"{sentence}.",
            *self._others(),
            *boxes,
            *self.fronts.outlined(self.fronts.last, f"front {self.fronts.last + 1}"),
            slides.rings(point, "ink", picture.size),
            roster.labels([row], self.event.ranks == self.fronts.last),
            lens=np.vstack([below, above, surroundings(point, values)]),
        )

    def cut(self) -> Slide:
        picture, roster, crowding = self.picture, self.roster, self.event.crowding
        kept, gone = self.ranking[self.is_kept[self.ranking]], self.ranking[~self.is_kept[self.ranking]]
        least, most = told_apart(crowding[kept[-1]], crowding[gone[0]])
        border = f"the last to stay has {least}, and the first to go {most}"
        if crowding[kept[-1]] == crowding[gone[0]]:
            border = f"among those with {least}, the lot decides"
        return picture.slide(
            f"Front {self.fronts.last + 1} gets the {counted(len(kept), 'place')} left, by crowding distance"
            f"{roster.listed(kept)}: {border}.",
            *self._others(),
            slides.markers(roster.points[kept], "R1", picture.size + 1, "stays"),
            slides.crosses(roster.points[gone], "alert", picture.size, "cut"),
            roster.labels(rows=self.event.ranks <= self.fronts.last),
            lens=surroundings(roster.points[gone[-1]], roster.points[self.rows]),
        )

    def _others(self) -> list[Layer]:
        later = self.roster.points[self.event.ranks > self.fronts.last]
        behind = slides.markers(later, "muted", self.picture.size - 2, "later fronts", opacity=FAINT)
        return [behind, *self.fronts.earlier(self.fronts.last)]
