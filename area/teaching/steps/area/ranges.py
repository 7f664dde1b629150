"""The step that sets the anti-ideal point zᵘ: line 17 of Algorithm 1."""

import numpy as np

from area.algorithms.area import normalisation as rule
from area.algorithms.area.events import Ranging
from area.arrays import Floats
from area.solutions import Solutions
from area.teaching import slides
from area.teaching.slides import Slide
from area.teaching.steps.area.picture import Picture
from area.teaching.steps.marks import surroundings
from area.teaching.steps.step import Chapter, Step

_WORST_OF_ALL = "  zᵘ ← the worst member or child"
_HELD = "  zᵘ ← the worst value seen so far"
_NONDOMINATED = "  zᵘ ← the worst that nothing dominates"
_INTERCEPT = f"  {rule.QUORUM} or more points on its axis: zᵘ ← the nearest"
_FEW = "  fewer: zᵘ ← the worst of members and archive"
_NONE = "  none: zᵘ ← the worst of the archive"
_GUARD = "  lower zᵘ if only a stray sets it (α-dominance)"
_MARGIN = "  add a margin, which fades with the budget"


class RangeSteps:
    def __init__(self, event: Ranging, picture: Picture) -> None:
        self.event, self.picture, self.settings = event, picture, event.state.settings
        self.reads_archive = event.children is None
        self.others = event.state.archive if event.children is None else event.children
        self.is_feasible = not all(each.violation.all() for each in (event.state.population, self.others))

    def chapter(self, generation: int) -> Chapter:
        settings, sources = self.settings, set(self.event.sources.tolist())
        opening = [_HELD if settings.early_nadir == "held" and self.is_feasible else _WORST_OF_ALL]
        is_late = generation > rule.WIDE_GENERATIONS
        # Intercepts wait for a feasible point.
        has_intercepts = self.reads_archive if is_late else settings.late_nadir == "intercepts"
        later = [_INTERCEPT, _FEW, _NONE] if has_intercepts else [_NONDOMINATED]
        adjustments = [_GUARD] * (settings.nadir_alpha > 0) + [_MARGIN] * bool(settings.nadir_margin)
        first = f"in the first {rule.WIDE_GENERATIONS} generations:"
        code = (first, *opening, "later, for each objective:", *later, *adjustments)
        used = {_NONDOMINATED, *adjustments} if is_late else set(opening)
        if self.reads_archive:
            lines = {rule.INTERCEPT: _INTERCEPT, rule.WORST: _FEW, rule.WORST_ARCHIVED: _NONE}
            used |= {line for source, line in lines.items() if source in sources}
        lit = tuple(number for number, line in enumerate(code) if line in used)
        step = Step("range", lit, lambda: self._slide(is_late))
        return Chapter("Range", "Set the anti-ideal point zᵘ (Algorithm 1, adapted)", code, [step])

    def _slide(self, is_late: bool) -> Slide:
        picture, state = self.picture, self.event.state
        members, others = self._counted(state.population), self._counted(self.others)
        points = np.vstack([members, others])
        setting = points[np.isclose(points * (1 + self.event.margin), 1, rtol=1e-9, atol=0).any(axis=1)]
        corner = np.ones(len(state.span))
        return picture.slide_without_plane(
            self._sentence(is_late),
            state,
            picture.archive(others, opacity=0.5) if self.reads_archive else picture.children(others, opacity=0.5),
            picture.members(members, opacity=0.6),
            slides.rings(setting, "alert", picture.size, "sets a range"),
            slides.crosses(corner, "alert", picture.size),
            slides.labels(corner, ["zᵘ"], "alert"),
            lens=surroundings(setting[0], points) if len(setting) else None,
        )

    def _counted(self, solutions: Solutions) -> Floats:
        violation = solutions.violation
        return self.event.state.normalised(solutions[violation == 0 if self.is_feasible else violation < np.inf])

    def _sentence(self, is_late: bool) -> str:
        origins = {
            rule.UNCHANGED: "as it was, for want of a range to measure",
            rule.HELD: "the worst value seen so far",
            rule.WORST: f"the worst of the members and the {'archive' if self.reads_archive else 'children'}",
            rule.WORST_NONDOMINATED: "the worst of the members and children that nothing dominates",
            rule.INTERCEPT: f"the nearest of the {rule.QUORUM} or more points on the axis",
            rule.WORST_ARCHIVED: "the worst of the archive, as no point is on the axis",
        }
        names: dict[int, list[str]] = {}
        for name, source in zip(self.picture.objectives, self.event.sources.tolist(), strict=True):
            names.setdefault(source, []).append(name)
        parts = [
            f"in {', '.join(group) if len(names) > 1 else 'each objective'}, {origins[source]}"
            for source, group in names.items()
        ]
        sentence = f"The anti-ideal point zᵘ is, {'; '.join(parts)}."
        if is_late and self.settings.nadir_alpha > 0:
            sentence += " A stray does not count."
        if self.event.margin > 0:
            sentence += f" A margin of {self.event.margin:.0%} is added."
        return sentence
