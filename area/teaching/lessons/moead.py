"""Lesson 12: one birth in MOEA/D, in the steps of a real run with a handful of points."""

from functools import partial

import numpy as np

from area.algorithms.rivals.events import Subproblems
from area.operators.directions import associate
from area.teaching.lessons.lesson import Lesson, Question, Variant
from area.teaching.lessons.traced import SIZE, Setting, TracedExample, spread, traced_examples
from area.teaching.slides import Slide
from area.teaching.steps.rivals.moead import SubproblemSteps
from area.teaching.steps.rivals.picture import RayPicture, vector_text
from area.wording import joined_words
from area.work.cancelling import Progress

_NEIGHBOURS = 3
_SETTING = Setting(
    "DTLZ2",
    2,
    {"algorithm": "MOEA/D", "n_obj": 2, "n_var": 4, "pop_size": SIZE, "neighbours": _NEIGHBOURS, "evaluations": 120},
)
_SEEDS_TRIED = 400
_BIRTH = 2  # the first whose neighbours all have weights above 0
_REPLACED = (1, 2, 0)  # in the examples, so that each has another answer


def _steps(example: TracedExample) -> SubproblemSteps:
    return SubproblemSteps(example.event(Subproblems), RayPicture(example.trace))


def _clarity(replaced: int, example: TracedExample) -> float:
    """Two digits must settle each comparison, the points must lie apart, and each member near its own direction."""
    steps = _steps(example)
    turn = steps.turn(_BIRTH)
    ratios = [steps.score(turn.child, k, turn.ideal) / steps.score(turn.members[k], k, turn.ideal) for k in turn.pool]
    points = np.vstack([turn.members[turn.pool], turn.child])
    turned = associate(turn.members[turn.pool] - turn.ideal, steps.event.directions)[0] - turn.pool
    margin = min(0.15, float(np.abs(np.log(ratios)).min()))
    is_fit = len(turn.replaced) == replaced and (points <= steps.picture.high).all()
    return is_fit * spread(points) * margin / 3.0 ** int(np.abs(turned).sum())


def _before_the_answer(steps: SubproblemSteps) -> Slide:
    picture, turn = steps.picture, steps.turn(_BIRTH)
    pool = sorted(turn.pool.tolist())
    return steps.slide(
        _BIRTH,
        f"the child, less z, is {vector_text(turn.child - turn.ideal)}. Each neighbour scores it by its weights: "
        f"{joined_words([f'w{k + 1} = {vector_text(steps.event.directions[k])}' for k in pool])}.",
        turn.ideal,
        *steps.contours(turn, pool),
        picture.members(turn.members[pool], "in the pool"),
        *steps.child(turn),
        stressed=pool,
        lens=turn.child[None],
    )


def _variant(number: int, example: TracedExample) -> Variant:
    steps = _steps(example)
    replaced = sorted(steps.turn(_BIRTH).replaced.tolist())
    inside = joined_words([f"p{member + 1}" for member in replaced]) if replaced else ""
    question = Question(
        f"How many of the {_NEIGHBOURS} will the child replace?",
        [str(count) for count in range(_NEIGHBOURS + 1)],
        len(replaced),
        f"It replaces {len(replaced)}, as it lies within the contour of {inside}."
        if replaced
        else "It replaces none, as it lies outside every contour.",
        step=3,
        opens=2,
    )
    variant = example.variant(str(number), "Subproblems", question)
    subproblem, mating, replacement = variant.slides[3 * _BIRTH : 3 * _BIRTH + 3]
    variant.slides[:] = subproblem, mating, mating | _before_the_answer(steps) | {"lines": (5, 6)}, replacement
    return variant


def _variants(progress: Progress) -> list[Variant]:
    examples = traced_examples(_SETTING, _SEEDS_TRIED, progress)
    clearest = (max(examples, key=partial(_clarity, count)) for count in _REPLACED)
    return [_variant(number, example) for number, example in enumerate(clearest, 1)]


LESSON = Lesson(
    title="MOEA/D, by hand",
    short="MOEA/D",
    text="MOEA/D, the multi-objective evolutionary algorithm based on decomposition, gives each member a subproblem: "
    "weights w, which point from the ideal point z. A solution's score g is the larger of its two objectives, each "
    "less z and divided by its weight. A child is offered to the neighbours, and each judges it by its own weights.",
    choice="Example",
    variants=_variants,
)
