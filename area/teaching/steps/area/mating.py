"""The steps of Algorithm 4."""

from functools import partial

import numpy as np

from area.algorithms.area.events import Breeding
from area.algorithms.area.mating import mating_distances
from area.arrays import Indices
from area.operators.distances import as_columns
from area.teaching import slides
from area.teaching.slides import Layer, Slide
from area.teaching.steps.area.picture import Picture
from area.teaching.steps.marks import surroundings
from area.teaching.steps.step import Chapter, Step
from area.wording import figure

_TITLE = "Whom to mate with (Algorithm 4)"
_RING_ROOM = 4  # pixels, so that an archive's ring shows around a coloured member


class MatingSteps:
    def __init__(self, event: Breeding, picture: Picture) -> None:
        self.event, self.state, self.picture, self.settings = event, event.state, picture, event.state.settings
        self.chances = event.mating_probability
        self.members = self.state.normalised(self.state.population)
        self.archive = self.state.normalised(self.state.archive)
        self.anchors, self.d1, self.d2 = mating_distances(as_columns(self.members), as_columns(self.archive))
        self.ranking = np.argsort(-(self.d1 + self.d2), kind="stable")
        self._steps_of_members = 1 + np.argsort(self.ranking)

    def chapter(self) -> Chapter:
        if self.settings.mating == "fixed":
            line = f"every member's chance of a local mate ← {self.settings.mating_probability:g}"
            return Chapter("Mating", "Whom to mate with", (line,), [Step("fixed chance", (0,), self.fixed)])
        if rule := self.state.own_rules.get("mating"):
            lines = ("each member's chance of a local mate ←", f"  {rule}(members, archive)")
            return Chapter("Mating", "Whom to mate with (your rule)", lines, [Step("own chances", (0, 1), self.own)])
        pseudocode = (
            "for each member:",
            "  d₁ ← distance to the nearest archive member",
            f"  d₂ ← product of that one's {self.members.shape[1]} smallest gaps",
            "  d ← d₁ + d₂",
            f"chance ← min(1, d / largest d + {self.settings.mating_floor:g})",
        )
        ends = (self.ranking[0], self.ranking[-1])
        steps = [Step("chance", (1, 2, 3), partial(self.member, row), row in ends) for row in self.ranking.tolist()]
        return Chapter("Mating", _TITLE, pseudocode, [Step("chances", (4,), self.overview), *steps])

    def fixed(self) -> Slide:
        """The first member to breed stands for all."""
        picture, member = self.picture, self.event.births[0].parent
        point, around = self.members[member], self.event.neighbours[member, 1:]
        return picture.slide(
            f"Local mating is fixed, so Algorithm 4 does not run: like every member, p{member + 1} takes its mate from "
            f"its neighbourhood with probability {self.settings.mating_probability:g}, and otherwise from anywhere.",
            self.state,
            *picture.pairs(self.members, self.state.targets, faint=True),
            picture.ties(self.members[around], self.state.targets[around]),
            picture.targets(self.state.targets[around], "neighbouring target"),
            picture.members(self.members[around], "neighbour"),
            picture.members(point, ""),
            slides.rings([point, self.state.targets[member]], "ink", picture.size),
            picture.names("p", self.members, stressed=[member]),
            picture.names("r", self.state.targets, (), [member]),
        )

    def own(self) -> Slide:
        picture, low, high = self.picture, self.chances.min(), self.chances.max()
        chances = f"the chance {low:.2f}" if low == high else f"a chance from {low:.2f} to {high:.2f}"
        return picture.slide_without_plane(
            f"Your rule gives each member {chances} of mating with a neighbour.",
            self.state,
            picture.archive(self.archive, grow=_RING_ROOM, opacity=0.7),
            picture.members(self.members, "member, by its chance", grow=2, **slides.shaded(self.chances, 1)),
            picture.names("p", self.members),
        )

    def overview(self) -> Slide:
        picture, first = self.picture, int(self.ranking[0])
        return picture.slide_without_plane(
            f"Each member gets its own chance of mating with a neighbour, from {self.chances.min():.2f} to "
            f"{self.chances.max():.2f}; click a member to see why.",
            self.state,
            picture.archive(self.archive, grow=_RING_ROOM, opacity=0.7),
            self._shaded(),
            picture.names("p", self.members, stressed=[first]),
            lens=surroundings(self.members[first], self.members),
        )

    def gaps(self, member: int) -> Indices:
        """The archive members whose distances to the member's nearest one make up d₂."""
        anchor = self.anchors[member]
        order = np.argsort(np.linalg.norm(self.archive - self.archive[anchor], axis=1), kind="stable")
        return order[order != anchor][: self.members.shape[1]]

    def member(self, member: int) -> Slide:
        picture, point = self.picture, self.members[member]
        anchor, around = self.archive[self.anchors[member]], self.archive[self.gaps(member)]
        d1, d2 = self.d1[member], self.d2[member]
        gaps = np.linalg.norm(around - anchor, axis=1)
        product = f"{' × '.join(figure(gap, 2) for gap in gaps)} = " if 2 <= len(gaps) <= 3 else ""
        where = f"lies d₁ = {figure(d1, 2)} from the archive" if d1 else "is in the archive, so d₁ = 0"
        to_archive = [slides.links(point, anchor, "alert", "d₁", width=3)]
        to_archive.append(slides.labels((point + anchor) / 2, ["d₁"], "alert"))
        share = (d1 + d2) / ((self.d1 + self.d2).max() or 1)
        standing = "the largest of all" if share == 1 else f"{share:.0%} of the largest"
        return picture.slide_without_plane(
            f"p{member + 1} {where}, and the gaps there give d₂ = {product}{figure(d2, 2)}; their sum is "
            f"{standing}, so its chance of a local mate is {self.chances[member]:.2f}.",
            self.state,
            picture.archive(self.archive, grow=_RING_ROOM, opacity=0.45),
            slides.links(anchor, around, "archive", "gaps that make d₂", width=3),
            *(to_archive if d1 else []),
            picture.archive(np.vstack([anchor, around]), "", _RING_ROOM, width=2.2),
            self._shaded(),
            slides.rings(point, "ink", picture.size + 6),
            picture.names("p", self.members, stressed=[member]),
            lens=np.vstack([point, anchor, around]),
        )

    def _shaded(self) -> Layer:
        look = slides.shaded(self.chances, 1) | {"steps": self._steps_of_members}
        return self.picture.members(self.members, "member, by its chance", grow=2, **look)
