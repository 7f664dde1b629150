"""Lessons 4, 5 and 7: Algorithms 2, 3 and 4, in the steps of a real run with a handful of points."""

from collections.abc import Callable
from typing import cast

import numpy as np
from scipy.spatial.distance import cdist, pdist

from area.algorithms.area.events import Archiving, Breeding, Matching, Ranging, Update
from area.arrays import Floats
from area.runs.tracing import trace
from area.teaching import slides
from area.teaching.lessons.lesson import Lesson, Question, Variant
from area.teaching.lessons.traced import SIZE, Setting, TracedExample, traced_examples
from area.teaching.steps.area.chapters import picture_of
from area.teaching.steps.area.matching import MatchingSteps
from area.teaching.steps.area.mating import MatingSteps
from area.teaching.steps.area.update import UpdateSteps
from area.wording import counted, figure
from area.work.cancelling import Progress

_UPDATE_SEEDS = 60
# Few runs leave another target unnamed than most do, and in few does d₁ decide.
_MATCHING_SEEDS = _MATING_SEEDS = 200
_EXAMPLES = 3

# Each phase is 30 generations long, so R1 starts in generation 30, and R0 returns in generation 60.
_SMALL = {"n_obj": 2, "pop_size": SIZE, "swaps": 2, "update_frequency": 0.25, "evaluations": 720}
_FIRST_UPDATE = Setting("DTLZ7", 30, {"n_var": 2, **_SMALL})
_RETURN_TO_R0 = Setting("DTLZ7", 60, {"n_var": 2, "archive_factor": 1.0, **_SMALL})
_UNCONVERGED = Setting("DTLZ2", 25, {"n_var": 5, **_SMALL})


def _numbered(
    examples: list[TracedExample],
    clarity: Callable[[TracedExample], float],
    answer: Callable[[TracedExample], int],
    may_open: Callable[[TracedExample], bool] = lambda moment: True,
) -> list[tuple[str, TracedExample]]:
    """The clearest example that `may_open` the lesson, and then the clearest with an answer not yet given."""
    clearest = sorted(examples, key=clarity, reverse=True)
    by_answer: dict[int, TracedExample] = {}
    for moment in (next(filter(may_open, clearest), clearest[0]), *clearest):
        by_answer.setdefault(answer(moment), moment)
        if len(by_answer) == _EXAMPLES:
            break
    return [(str(number), moment) for number, moment in enumerate(by_answer.values(), 1)]


def _is_on_front(moment: TracedExample) -> bool:
    archive = moment.event(Matching).state.archive
    return bool(cdist(archive.F, moment.example.front).min(axis=1).max() < 0.1)


def _room(*point_sets: Floats) -> float:
    """The smallest gap between different points; 0 if one is off the picture."""
    points = np.unique(np.vstack(point_sets), axis=0)
    is_in_view = points.min() > -0.55 and points.max() < 1.2
    return float(pdist(points).min()) if len(points) > 1 and is_in_view else 0.0


def _gaps(steps: UpdateSteps) -> Floats:
    """From each archive member to its nearest member, before the update."""
    return cdist(steps.archive, steps.members[: steps.size]).min(axis=1)


def _update_clarity(moment: TracedExample) -> float:
    steps = UpdateSteps(moment.event(Update), picture_of(moment.trace))
    shows_both_reasons = len(set(steps.update.removal_scores > 0)) == 2
    second, widest = np.sort(np.append(_gaps(steps), 0))[-2:]
    virtues = 2 * shows_both_reasons + _is_on_front(moment) + int(widest > 1.25 * second)
    return min(_room(steps.members, steps.archive), _room(steps.targets)) * 4**virtues


def _first_picked(moment: TracedExample) -> int:
    return int(UpdateSteps(moment.event(Update), picture_of(moment.trace)).update.picked[0])


def _update_variants(progress: Progress) -> list[Variant]:
    variants = []
    examples = traced_examples(_FIRST_UPDATE, _UPDATE_SEEDS, progress)
    for number, moment in _numbered(examples, _update_clarity, _first_picked):
        steps = UpdateSteps(moment.event(Update), picture_of(moment.trace))
        first, rows = _first_picked(moment), steps.outsiders(steps.size)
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


def _matching_clarity(moment: TracedExample) -> float:
    steps = MatchingSteps(moment.event(Matching), picture_of(moment.trace))
    return _room(steps.candidates) * 4 ** (2 * (steps.round_count > 1) + _is_on_front(moment))


def _first_unnamed(moment: TracedExample) -> int:
    """The first target that has to wait for a second round, or SIZE if none has."""
    return int(min(np.flatnonzero(moment.event(Matching).rounds > 0), default=SIZE))


def _matching_variants(progress: Progress) -> list[Variant]:
    variants = []
    examples = traced_examples(_RETURN_TO_R0, _MATCHING_SEEDS, progress)
    for number, moment in _numbered(examples, _matching_clarity, _first_unnamed):
        steps = MatchingSteps(moment.event(Matching), picture_of(moment.trace))
        unnamed = np.flatnonzero(steps.event.rounds > 0).tolist()
        waiting = " and ".join(f"r{target + 1}" for target in unnamed)
        answer = f"Nobody names {waiting} at first, so matching takes {counted(steps.round_count, 'round')}."
        question = Question(
            "Every candidate will name its nearest target. Which is the first target that nobody names?",
            [*(f"r{target + 1}" for target in range(SIZE)), "None"],
            _first_unnamed(moment),
            answer if unnamed else "Every target is named, so one round is enough.",
            step=2,
            opens=1,
        )
        variant = moment.variant(number, "Match", question)
        variant.slides.insert(0, _leaving_r1(moment))
        variants.append(variant)
    return variants


def _leaving_r1(moment: TracedExample) -> slides.Slide:
    earlier = trace(moment.trace.plan, moment.trace.after.index - 1)
    state, picture = cast(Archiving | Ranging, earlier.events[-1]).state, picture_of(earlier)
    return picture.slide(
        f"A phase of R1 ends. Each of the {SIZE} members belongs to one of its targets, which R0 is about to replace.",
        state,
        picture.archive(state.normalised(state.archive)),
        *picture.pairs(state.normalised(state.population), state.targets),
    ) | {"lines": (), "explore": moment.example.link(generation=earlier.after.index)}


def _mating_steps(moment: TracedExample) -> MatingSteps:
    return MatingSteps(moment.event(Breeding), picture_of(moment.trace))


def _mating_clarity(moment: TracedExample) -> float:
    steps = _mating_steps(moment)
    # It takes members both in the archive and outside it to show d₁ and d₂.
    shows_both = steps.d1.min() == 0 and steps.d1.max() > 0.07
    is_distinct = len(np.unique(steps.members, axis=0)) == SIZE
    # Chances stop at 1, and a question whose answer shares that with another member would be unfair.
    has_one_answer = np.count_nonzero(steps.chances == steps.chances.max()) == 1
    return _room(steps.members, steps.archive) * (1 + 3 * shows_both) * is_distinct * has_one_answer


def _most_local(moment: TracedExample) -> int:
    return int(_mating_steps(moment).ranking[0])


def _d1_decides(moment: TracedExample) -> bool:
    """Whether d₂ alone would not single out the same member."""
    steps = _mating_steps(moment)
    return bool(steps.d2[steps.ranking[0]] <= steps.d2[steps.ranking[1:]].max())


def _reason_to_stay(moment: TracedExample) -> str:
    steps, first = _mating_steps(moment), _most_local(moment)
    if steps.d1[first] > steps.d2[first]:
        return "is some way from the archive"
    if _d1_decides(moment):
        return "is some way from the archive, and near a sparse part of it"
    return "is in a sparse part of the archive"


def _mating_variants(progress: Progress) -> list[Variant]:
    variants = []
    examples = traced_examples(_UNCONVERGED, _MATING_SEEDS, progress)
    for number, moment in _numbered(examples, _mating_clarity, _most_local, _d1_decides):
        steps, reason = _mating_steps(moment), _reason_to_stay(moment)
        first, last = _most_local(moment), int(steps.ranking[-1])
        question = Question(
            "Which member has most reason to mate with a neighbour?",
            [f"p{member + 1}" for member in range(SIZE)],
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
