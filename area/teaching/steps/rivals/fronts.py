"""The steps of nondominated sorting, which NSGA-II and NSGA-III share."""

from functools import partial

import numpy as np

from area.arrays import Indices
from area.operators.ranking import last_needed_rank
from area.teaching import slides
from area.teaching.slides import Layer, Slide
from area.teaching.steps.marks import FAINT
from area.teaching.steps.rivals.picture import Roster
from area.teaching.steps.step import Chapter, Step
from area.wording import children, counted

_PSEUDOCODE = (
    "candidates ← members and children",
    "until the fronts hold N candidates:",
    "  next front ← those that none left dominates",
    "  set them aside",
)
_INFEASIBLE = "infeasible ones follow, least violation first"
_FRONTS_IN_TOUR = 3


class FrontSteps:
    """`size` is N. The fronts up to `last` are needed to fill it."""

    def __init__(self, roster: Roster, ranks: Indices, size: int) -> None:
        self.roster, self.picture, self.ranks, self.size = roster, roster.picture, ranks, size
        self.last = last_needed_rank(ranks, size)
        self.is_feasible = roster.solutions.violation == 0

    def chapter(self) -> Chapter:
        feasible_fronts = min(self.last, self.ranks[self.is_feasible].max(initial=-1)) + 1
        steps = [Step("candidates", (0,), self.candidates)]
        for rank in range(feasible_fronts):
            is_shown = rank < _FRONTS_IN_TOUR or rank == self.last
            steps.append(Step("front", (1, 2, 3), partial(self.front, rank), is_shown))
        if feasible_fronts <= self.last:
            steps.append(Step("infeasible", (4,), self.infeasible))
        code = _PSEUDOCODE if self.is_feasible.all() else (*_PSEUDOCODE, _INFEASIBLE)
        return Chapter("Fronts", "Sort into fronts", code, steps)

    def candidates(self) -> Slide:
        roster, born = self.roster, int(self.roster.is_child.sum())
        sentence = f"The {len(self.ranks):,} first solutions are sorted, so that they can meet in tournaments."
        if self.picture.trace.before:
            sentence = (
                f"{counted(len(self.ranks) - born, 'member')} and {children(born)} compete for {self.size:,} places."
            )
        return self.picture.slide(sentence, *roster.markers(), roster.labels())

    def front(self, rank: int) -> Slide:
        roster, rows = self.roster, self.ranks == rank
        among = "no candidate" if self.is_feasible.all() else "no feasible candidate"
        among += " left" if rank else ""
        return self.picture.slide(
            f"Front {rank + 1} has the {np.count_nonzero(rows):,} that {among} dominates{roster.listed(rows)}. "
            f"{self._room(rank)}",
            *self.earlier(rank),
            *roster.markers(self.ranks > rank),
            *self.outlined(rank, f"front {rank + 1}"),
            roster.labels(rows=self.ranks >= rank),
        )

    def infeasible(self) -> Slide:
        roster, rows = self.roster, ~self.is_feasible & (self.ranks <= self.last)
        return self.picture.slide(
            f"Only {np.count_nonzero(self.is_feasible):,} candidates are feasible, so the {np.count_nonzero(rows):,} "
            f"that break the constraints least follow{roster.listed(rows)}. {self._room(self.last)}",
            *roster.markers(self.is_feasible, named=False, opacity=FAINT),
            *roster.markers(~self.is_feasible),
            slides.rings(roster.points[rows], "R1", self.picture.size - 3, "least violation"),
            roster.labels(),
        )

    def _room(self, rank: int) -> str:
        held = np.count_nonzero(self.ranks <= rank)
        if held > self.size:
            return f"That makes {held:,} for {self.size:,} places, so this front must be cut."
        return f"That fills {'all' if held == self.size else f'{held:,} of the'} {self.size:,} places."

    def earlier(self, rank: int) -> list[Layer]:
        points = self.roster.points[self.ranks < rank]
        return [slides.markers(points, "archive", self.picture.size, "set aside", opacity=0.45)]

    def outlined(self, rank: int, name: str) -> list[Layer]:
        """With two objectives, a front's points are joined."""
        points = self.roster.points[self.ranks == rank]
        line = [slides.path(points[points[:, 0].argsort()], "R1", width=1.4)] if points.shape[1] == 2 else []
        return [*line, slides.markers(points, "R1", self.picture.size + 1, name)]
