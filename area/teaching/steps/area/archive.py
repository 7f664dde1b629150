"""The steps of the archive's update: line 17 of Algorithm 1."""

import numpy as np

from area.algorithms.area.events import Archiving
from area.arrays import Mask
from area.teaching import slides
from area.teaching.slides import Layer, Slide
from area.teaching.steps.area.picture import Picture
from area.teaching.steps.marks import surroundings
from area.teaching.steps.step import Chapter, Step
from area.wording import counted

_PSEUDOCODE = (
    "let in each new solution that nothing dominates",
    "drop the archive members that those dominate",
    "while the archive is too large:",
    "  drop its most crowded member",
)


class ArchiveSteps:
    def __init__(self, event: Archiving, picture: Picture) -> None:
        self.event, self.picture = event, picture
        self.points = event.state.normalised(event.merged)
        rows = np.arange(len(self.points))
        self.new = rows >= len(rows) - event.newcomers
        self.dominated, self.truncated = np.isin(rows, event.dominated), np.isin(rows, event.truncated)
        self.constrained = bool(event.merged.violation.any())

    def chapter(self) -> Chapter:
        steps = [
            Step("entered", (0,), self.entered),
            Step("dominated", (1,), self.displaced),
            Step("truncated", (2, 3), self.truncation),
        ]
        if self.new.all():  # the first archive has no members to drop
            del steps[1]
        return Chapter("Archive", "Update the archive (Algorithm 1)", _PSEUDOCODE, steps)

    def entered(self) -> Slide:
        picture, entered, refused = self.picture, self.new & ~self.dominated, self.new & self.dominated
        why = "dominated, repeats or less feasible" if self.constrained else "dominated or repeats"
        return self._slide(
            f"Of {counted(int(self.new.sum()), 'new solution')}, the archive lets in {int(entered.sum()):,} and turns "
            f"away {int(refused.sum()):,} as {why}.",
            picture.archive(self.points[~self.new], opacity=0.5),
            slides.markers(self.points[refused], "muted", picture.size, "turned away", symbol="x"),
            picture.children(self.points[entered], "enters", grow=1),
            around=entered,
        )

    def displaced(self) -> Slide:
        picture, beaten = self.picture, ~self.new & self.dominated
        verb = "dominate, or are more feasible than," if self.constrained else "dominate"
        return self._slide(
            f"The newcomers {verb} {int(beaten.sum()):,} of the archive's {int((~self.new).sum()):,}, which leaves "
            f"{counted(int((~self.dominated).sum()), 'solution')} in all.",
            picture.archive(self.points[~self.new], opacity=0.5),
            picture.children(self.points[self.new & ~self.dominated], "entered", opacity=0.7),
            slides.crosses(self.points[beaten], "alert", picture.size, "dominated"),
            around=beaten,
        )

    def truncation(self) -> Slide:
        picture, kept = self.picture, ~self.dominated & ~self.truncated
        dropped, fresh = int(self.truncated.sum()), int((kept & self.new).sum())
        sentence = f"The archive has room for all {int(kept.sum()):,}, so truncation drops nothing"
        if dropped:
            sentence = f"The archive has room for {int(kept.sum()):,}, so truncation drops the {dropped:,} most crowded"
        return self._slide(
            f"{sentence}; it ends with {counted(fresh, 'new solution')}.",
            picture.archive(self.points[kept], opacity=0.7),
            picture.children(self.points[kept & self.new], "new, and kept", grow=-1),
            slides.crosses(self.points[self.truncated], "alert", picture.size, "dropped for crowding"),
            around=self.truncated,
        )

    def _slide(self, sentence: str, *layers: Layer, around: Mask) -> Slide:
        """With a close-up of one of the points `around`."""
        lens = surroundings(self.points[around][0], self.points[~self.dominated]) if around.any() else None
        return self.picture.slide_without_plane(sentence, self.event.state, *layers, lens=lens)
