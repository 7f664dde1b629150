"""Lessons 4, 5 and 7: Algorithms 2, 3 and 4, in the steps of a real run with a handful of points."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple, cast

import numpy as np
from scipy.spatial.distance import cdist, pdist

from area.algorithms.area.events import Archiving, Breeding, Matching, Ranging, Update
from area.arrays import Floats
from area.runs.tracing import Trace, trace
from area.teaching import slides
from area.teaching.lessons.lesson import Example, Lesson, Question, Variant
from area.teaching.slides import figure
from area.teaching.steps.area.chapters import picture_of
from area.teaching.steps.area.matching import MatchingSteps
from area.teaching.steps.area.mating import MatingSteps
from area.teaching.steps.area.picture import Picture
from area.teaching.steps.area.update import UpdateSteps
from area.teaching.steps.generation import chapters_of
from area.wording import counted
from area.work.cancelling import Progress

_SIZE = 6
_SEEDS_TRIED = 60
_EXAMPLES = 3


class _Setting(NamedTuple):
    problem: str
    generation: int
    parameters: dict[str, Any]


# Each phase is 30 generations long, so R1 starts in generation 30, and R0 returns in generation 60.
_SMALL = {"n_obj": 2, "pop_size": _SIZE, "swaps": 2, "update_frequency": 0.25, "evaluations": 720}
_FIRST_UPDATE = _Setting("DTLZ7", 30, {"n_var": 2, **_SMALL})
_RETURN_TO_R0 = _Setting("DTLZ7", 60, {"n_var": 2, "archive_factor": 1.0, **_SMALL})
_UNCONVERGED = _Setting("DTLZ2", 25, {"n_var": 5, **_SMALL})


@dataclass(frozen=True)
class _TracedExample:
    example: Example
    trace: Trace

    def event(self, kind: type) -> Any:
        return self.trace.event(kind)

    @property
    def picture(self) -> Picture:
        return picture_of(self.trace)

    @property
    def is_on_front(self) -> bool:
        return bool(cdist(self.event(Matching).state.archive.F, self.example.front).min(axis=1).max() < 0.1)

    def variant(self, label: int, name: str, question: Question) -> Variant:
        """The chapter `name`, each step of it linked to the same step in Explore."""
        chapters = chapters_of(self.trace)
        place = [chapter.name for chapter in chapters].index(name)
        chapter, before = chapters[place], sum(len(earlier.steps) for earlier in chapters[:place])
        shown = [
            chapter.slide(index)
            | {"explore": self.example.link(generation=self.trace.after.index, step=before + index + 1)}
            for index in range(len(chapter.steps))
        ]
        code = {"title": chapter.title, "pseudocode": chapter.pseudocode}
        return Variant(str(label), shown, question, self.example.link(), code)


def _clearest(
    setting: _Setting, clarity: Callable[[_TracedExample], float], progress: Progress
) -> Iterator[tuple[int, _TracedExample]]:
    """Numbered examples: of many seeds, those whose picture is easiest to read."""
    moments = []
    for seed in range(1, _SEEDS_TRIED + 1):
        progress(seed / _SEEDS_TRIED)
        example = Example(setting.problem, **setting.parameters, seed=seed)
        moments.append(_TracedExample(example, trace(example.plan, setting.generation)))
    return enumerate(sorted(moments, key=clarity, reverse=True)[:_EXAMPLES], 1)


def _room(*point_sets: Floats) -> float:
    """The smallest gap between different points; 0 if one is off the picture."""
    points = np.unique(np.vstack(point_sets), axis=0)
    is_in_view = points.min() > -0.55 and points.max() < 1.2
    return float(pdist(points).min()) if len(points) > 1 and is_in_view else 0.0


def _gaps(steps: UpdateSteps) -> Floats:
    """From each archive member to its nearest member, before the update."""
    return cdist(steps.archive, steps.members[: steps.size]).min(axis=1)


def _update_clarity(moment: _TracedExample) -> float:
    steps = UpdateSteps(moment.event(Update), moment.picture)
    shows_both_reasons = len(set(steps.update.removal_scores > 0)) == 2
    second, widest = np.sort(np.append(_gaps(steps), 0))[-2:]
    virtues = 2 * shows_both_reasons + moment.is_on_front + int(widest > 1.25 * second)
    return min(_room(steps.members, steps.archive), _room(steps.targets)) * 4**virtues


def _update_variants(progress: Progress) -> list[Variant]:
    variants = []
    for number, moment in _clearest(_FIRST_UPDATE, _update_clarity, progress):
        steps = UpdateSteps(moment.event(Update), moment.picture)
        first, rows = int(steps.update.picked[0]), steps.outsiders(steps.size)
        options = sorted([first, *[row for row in rows if row != first][:3]])
        listed = ", ".join(f"a{row + 1}:\u00a0{figure(_gaps(steps)[row], 2)}" for row in options)
        question = Question(
            "Which archive member will be the first to get a target?",
            [f"a{row + 1}" for row in options],
            options.index(first),
            f"a{first + 1}, which is furthest from its nearest member ({listed}).",
            1,
        )
        variants.append(moment.variant(number, "Update", question))
    return variants


def _matching_clarity(moment: _TracedExample) -> float:
    steps = MatchingSteps(moment.event(Matching), moment.picture)
    return _room(steps.candidates) * 4 ** (2 * (steps.round_count > 1) + moment.is_on_front)


def _matching_variants(progress: Progress) -> list[Variant]:
    variants = []
    for number, moment in _clearest(_RETURN_TO_R0, _matching_clarity, progress):
        steps = MatchingSteps(moment.event(Matching), moment.picture)
        unnamed = np.flatnonzero(steps.event.rounds > 0).tolist()
        waiting = " and ".join(f"r{target + 1}" for target in unnamed)
        answer = f"Nobody names {waiting} at first, so matching takes {counted(steps.round_count, 'round')}."
        question = Question(
            "Every candidate will name its nearest target. Which is the first target that nobody names?",
            [*(f"r{target + 1}" for target in range(_SIZE)), "None"],
            unnamed[0] if unnamed else _SIZE,
            answer if unnamed else "Every target is named, so one round is enough.",
            step=2,
            opens=1,
        )
        variant = moment.variant(number, "Match", question)
        variant.slides.insert(0, _leaving_r1(moment))
        variants.append(variant)
    return variants


def _leaving_r1(moment: _TracedExample) -> slides.Slide:
    earlier = trace(moment.trace.plan, moment.trace.after.index - 1)
    state, picture = cast(Archiving | Ranging, earlier.events[-1]).state, picture_of(earlier)
    return picture.slide(
        f"A phase of R1 ends. Each of the {_SIZE} members belongs to one of its targets, which R0 is about to replace.",
        state,
        picture.archive(state.normalised(state.archive)),
        *picture.pairs(state.normalised(state.population), state.targets),
    ) | {"lines": (), "explore": moment.example.link(generation=earlier.after.index)}


def _mating_steps(moment: _TracedExample) -> MatingSteps:
    return MatingSteps(moment.event(Breeding), moment.picture)


def _mating_clarity(moment: _TracedExample) -> float:
    steps = _mating_steps(moment)
    # It takes members both in the archive and outside it to show d₁ and d₂.
    shows_both = steps.d1.min() == 0 and steps.d1.max() > 0.07
    is_distinct = len(np.unique(steps.members, axis=0)) == _SIZE
    return _room(steps.members, steps.archive) * (1 + 3 * shows_both) * is_distinct


def _mating_variants(progress: Progress) -> list[Variant]:
    variants = []
    for number, moment in _clearest(_UNCONVERGED, _mating_clarity, progress):
        steps = _mating_steps(moment)
        first, last = int(steps.ranking[0]), int(steps.ranking[-1])
        reason = (
            "is some way from the archive"
            if steps.d1[first] > steps.d2[first]
            else "is in a sparse part of the archive"
        )
        question = Question(
            "Which member has most reason to mate with a neighbour?",
            [f"p{member + 1}" for member in range(_SIZE)],
            first,
            f"p{first + 1}, which {reason}: its chance is {steps.chances[first]:.2f}. p{last + 1} has least to gain "
            f"nearby, and gets {steps.chances[last]:.2f}.",
            1,
        )
        variant = moment.variant(number, "Mating", question)
        variant.slides.append(variant.slides[0])
        variant.slides[0] = variant.slides[0] | _unshaded(steps) | {"lines": ()}
        variants.append(variant)
    return variants


def _unshaded(steps: MatingSteps) -> slides.Slide:
    """The picture before the answer."""
    picture = steps.picture
    return picture.slide_without_plane(
        f"{len(steps.members)} members, and an archive of the {len(steps.archive)} best solutions so far. A member "
        "inside a ring is itself in the archive.",
        steps.state,
        picture.archive(steps.archive),
        picture.members(steps.members),
        picture.names("p", steps.members),
    )


UPDATE = Lesson(
    title="One reference update, slowly",
    short="Update",
    text="The archive keeps the best solutions found, more than the population has room for. To adapt R1, AREA adds K "
    "targets where the archive shows a gap, then removes the K that are of least use. Here K is 2.",
    choice="Example",
    variants=_update_variants,
)

MATCHING = Lesson(
    title="Matching back to R0",
    short="Matching",
    text="When R0 returns, the members still belong to R1's targets. So everyone in the population and the archive "
    "becomes a candidate, and candidates and targets choose each other, round by round, by straight-line distance.",
    choice="Example",
    variants=_matching_variants,
)

MATING = Lesson(
    title="Whom to mate with",
    short="Mating",
    text="A member breeds with a mate: simulated binary crossover (SBX) mixes their variables, and mutation changes a "
    "few at random. Mating with a neighbour, a member whose target is near, refines a region; mating with anyone "
    "explores. AREA lets each member stay local when there is work to do nearby: when it is far from the archive "
    "(d₁), or the archive is sparse there (d₂).",
    choice="Example",
    variants=_mating_variants,
)
