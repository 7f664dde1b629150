"""Lesson 10: the same problem under dominance, fixed decomposition and AREA."""

from typing import NamedTuple

import numpy as np
from scipy.spatial.distance import cdist

from area.arrays import Floats
from area.teaching import slides
from area.teaching.lessons.lesson import Lesson, Question, Variant
from area.teaching.lessons.seeded_runs import SeededRuns, tally
from area.work.cancelling import Progress, part_of

_IDEAS = {
    "NSGA-II": "keeps the least dominated solutions, and among equals the least crowded",
    "MOEA/D": "gives each member one fixed direction, from a triangular lattice",
    "AREA": "alternates that lattice with targets that follow the front, and returns its archive, thinned evenly",
}
_REACH = 0.1
_CROWDED = 0.03  # about a quarter of the gap between evenly spread solutions, on these fronts


class _Front(NamedTuple):
    label: str
    problem: str
    shape: str


_FRONTS = (
    _Front("Regular", "DTLZ2", "an eighth of a sphere, with a corner on each axis"),
    _Front("Inverted", "IDTLZ2", "the same eighth of a sphere, turned upside down"),
)


def _variants(progress: Progress) -> list[Variant]:
    return [_variant(front, part_of(progress, done, len(_FRONTS))) for done, front in enumerate(_FRONTS)]


def _crowded(F: Floats) -> int:
    return int(np.count_nonzero((cdist(F, F) <= _CROWDED).sum(axis=1) > 1))


def _variant(front: _Front, progress: Progress) -> Variant:
    contenders = {name: {} if name == "AREA" else {"algorithm": name} for name in _IDEAS}
    runs = SeededRuns(front.problem, contenders, _REACH, progress)
    area = runs.shown[-1]
    order = ", then ".join(runs.labels[place] for place in np.argsort([run.igd for run in runs.shown]))
    deck = [
        slides.slide(
            f"The front of the test problem {front.problem} is {front.shape}. Each algorithm gets "
            f"{len(area.last.population)} members and {area.last.evaluations:,} evaluations.",
            runs.front_panel(front.problem),
        ),
        slides.slide(
            f"By IGD, the inverted generational distance, the best here is {order}.",
            *runs.panels(*range(len(_IDEAS))),
        ),
    ]
    for place, (run, (name, idea)) in enumerate(zip(runs.shown, _IDEAS.items(), strict=True)):
        sentence = (
            f"{name} {idea}. It covers {runs.covered(place)} of the front, and {_crowded(run.F) or 'none'} of its "
            f"{len(run.F)} solutions lie within {_CROWDED} of another."
        )
        deck.append(slides.slide(sentence, *runs.panels(place)) | {"explore": run.link})
    best = int(runs.medians.argmin())
    question = Question(
        f"Which will come nearest, on average, to all of this {front.label.lower()} front?",
        runs.labels,
        best,
        f"{runs.labels[best]}, {tally(runs.scores.argmin(axis=1), best)}. {runs.summary}",
        1,
    )
    return Variant(front.label, deck, question, area.link, faces_front=True)


LESSON = Lesson(
    title="Dominance, decomposition and AREA",
    short="Three ways",
    text="NSGA-II, the nondominated sorting genetic algorithm II, chooses by dominance. MOEA/D, the multi-objective "
    "evolutionary algorithm based on decomposition, splits the problem into one goal for each member. AREA does too, "
    "but moves the goals. In all three, simulated binary crossover (SBX) mixes two parents, and mutation follows. "
    "Only AREA spreads its mutations' steps evenly, which is our addition to the paper.",
    choice="Front",
    variants=_variants,
    is_series=True,
)
