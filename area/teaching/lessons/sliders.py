"""Lesson 9: Explore's five sliders, each at three values on a problem where it matters."""

from collections.abc import Callable
from typing import NamedTuple

from area.teaching import slides
from area.teaching.lessons.lesson import Lesson, Question, Variant
from area.teaching.lessons.seeded_runs import FinalFront, Judged, SeededRuns, tally
from area.wording import counted
from area.work.cancelling import Progress, part_of


class _Slider(NamedTuple):
    symbol: str
    setting: str
    meaning: str
    problem: str
    remark: str  # on the problem
    reach: float
    values: dict[str, float | None]  # by label: a lower one, the paper's as None, and a higher one
    between: tuple[float, float]  # further stops, for the slider in the course file
    effect: Callable[[FinalFront], str]  # what the value meant for that run
    judged: Judged = "result"
    evaluations: int | None = None  # None is the problem's default


def _generations(run: FinalFront) -> str:
    return f"the budget lasts {counted(run.last.index, 'generation')}"


def _neighbourhood(run: FinalFront) -> str:
    assert run.last.neighbours is not None
    size, count = run.last.neighbours.shape
    return f"a neighbourhood holds {'all' if count == size else f'{count} of the'} {size} members"


def _updates(run: FinalFront) -> str:
    return f"R1 gets {counted(len(run.swapped), 'update')}"


def _swaps(run: FinalFront) -> str:
    total = sum(run.swapped)
    return f"the updates add and remove {total:,} targets in all" if total else "R1 stays the same as R0"


def _kept(run: FinalFront) -> str:
    count, size = len(run.F), len(run.last.archive)
    return f"the result is {'all' if count == size else f'{count} of the'} {size} solutions in the archive"


_SHORT_BUDGET = 4000
_SLIDERS = (
    _Slider(
        "N",
        "pop_size",
        "the size of the population. More members can cover more, but use up the evaluations in fewer generations",
        "DTLZ1",
        "has many false fronts, where a search can stall",
        0.05,
        {"21": 21, "105": None, "496": 496},
        (55, 210),
        _generations,
    ),
    _Slider(
        "T",
        "neighbours",
        "the size of a neighbourhood: the members among which one finds a local mate, and which a child may replace",
        "ZDT1",
        f"gets only {_SHORT_BUDGET:,} evaluations here, so speed counts",
        0.1,
        {"2": 2, "20": None, "100": 100},
        (5, 50),
        _neighbourhood,
        evaluations=_SHORT_BUDGET,
    ),
    _Slider(
        "f_r",
        "update_frequency",
        "the length of a phase, as a share of the budget. R1 is updated once in each of its phases",
        "DTLZ5",
        "has a curve for a front",
        0.012,
        {"1%": 0.01, "5%": None, "50%": 0.5},
        (0.02, 0.2),
        _updates,
    ),
    _Slider(
        "K",
        "swaps",
        "how many targets an update swaps. It shows most in the population, which follows the targets",
        "DTLZ5",
        "has a curve for a front",
        0.02,
        {"0": 0, "10": None, "50": 50},
        (3, 25),
        _swaps,
        "population",
    ),
    _Slider(
        "|A|",
        "archive_factor",
        "the size of the archive, from which the result of at most N solutions is drawn",
        "DTLZ2",
        "has part of a sphere for a front",
        0.12,
        {"0.25 N": 0.25, "1.5 N": None, "5 N": 5},
        (0.75, 3),
        _kept,
    ),
)
_SURFACES = ("DTLZ1", "DTLZ2")  # whose spread is best seen face on
_PAPER = 1  # its place among a slider's values


def _variants(progress: Progress) -> list[Variant]:
    return [_variant(slider, part_of(progress, done, len(_SLIDERS))) for done, slider in enumerate(_SLIDERS)]


def _variant(slider: _Slider, progress: Progress) -> Variant:
    contenders = {
        f"{slider.symbol} = {label}".replace(" ", "\u00a0"): {slider.setting: value, "evaluations": slider.evaluations}
        for label, value in slider.values.items()
    }
    runs = SeededRuns(slider.problem, contenders, slider.reach, progress, slider.judged)

    def told(place: int) -> str:
        effect = slider.effect(runs.shown[place])
        return f"{runs.labels[place]}, {effect}, and {runs.covered(place)} of the front is covered."

    def beside_the_paper(place: int) -> slides.Slide:
        shown = slides.slide(f"With {told(place)}", *runs.panels(_PAPER, place))
        return shown | {"explore": runs.shown[place].link}

    worst_first = runs.medians.argsort()[::-1].tolist()
    worst = worst_first[0]
    deck = [
        slides.slide(f"{slider.symbol} is {slider.meaning}. With the paper's {told(_PAPER)}", *runs.panels(_PAPER)),
        *(beside_the_paper(place) for place in worst_first if place != _PAPER),
    ]
    question = Question(
        f"The test problem {slider.problem} {slider.remark}. Which {slider.symbol} gives the worst {slider.judged}?",
        list(slider.values),
        worst,
        f"{runs.labels[worst]}, {tally(runs.scores.argmax(axis=1), worst)}. {runs.summary}",
        1,
    )
    stops = {slider.setting: [*(value for value in slider.values.values() if value is not None), *slider.between]}
    link, faces_front = runs.shown[_PAPER].link, slider.problem in _SURFACES
    return Variant(slider.symbol, deck, question, link, faces_front=faces_front, sliders=stops)


LESSON = Lesson(
    title="What the five sliders do",
    short="Sliders",
    text="Explore has a slider for each setting that the paper studies. Here each goes down and up from the paper's "
    "value, on a problem where it matters; on another it may not. The three runs have one budget of evaluations, "
    "which each spends in generations of one child for each member. The front is covered where a solution is near, and "
    "red elsewhere. IGD, the inverted generational distance, is its mean distance to the nearest: lower is better.",
    choice="Slider",
    variants=_variants,
    is_series=True,
)
