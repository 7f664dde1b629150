"""Lesson 1: dominance and the Pareto front."""

from string import ascii_uppercase

import numpy as np

from area.arrays import Floats, Mask
from area.runs.stepping import steps
from area.teaching import slides
from area.teaching.lessons.lesson import Example, Lesson, Question, Variant, flat_panel
from area.teaching.slides import Layer, Slide
from area.wording import figure
from area.work.cancelling import Progress

_SIZE = 8
_MARKER = 13
_FIRST_PORTRAIT = 2
_FAR = 100  # dominance has no edge, so its regions run off the picture


def _variants(progress: Progress) -> list[Variant]:
    return [_variant(seed) for seed in (1, 2, 3)]


def _variant(seed: int) -> Variant:
    example = Example("DTLZ2", n_obj=2, pop_size=_SIZE, evaluations=4000, seed=seed)
    populations = [search.population.F.copy() for search in steps(example.plan)]
    F, final = np.unique(populations[0], axis=0), populations[-1]
    cloud = _Cloud(F)
    best = cloud.beats.sum(axis=0) == 0
    count = int(best.sum())
    distance = np.linalg.norm(final[:, None] - example.front, axis=2).min(axis=1).max()
    shown = [
        cloud.slide(
            f"A run starts with these {len(F)} random solutions, the members of its population. Another seed gives "
            "other random numbers. Lower is better on both axes.",
            cloud.dots(),
        ),
        cloud.slide(
            f"Nothing dominates {cloud.named(best)}: they are the nondominated set, the best trade-offs so far.",
            slides.region(staircase(F[best], _FAR), "archive", "dominated by them", 0.1),
            cloud.dots(),
            slides.rings(F[best], "archive", _MARKER, "nondominated"),
        ),
        *(cloud.portrait(row) for row in cloud.order),
        slides.slide(
            f"The Pareto front is the nondominated set of all possible solutions. After {example.plan.evaluations:,} "
            f"evaluations, each of one new solution, every member is within {figure(distance, 2)} of it.",
            flat_panel(
                0,
                cloud.top,
                example.front_layer("Pareto front"),
                slides.markers(F, "ink", _MARKER, "at the start", opacity=0.2),
                slides.markers(final, "ink", _MARKER, "at the end", start=populations[0]),
            ),
        )
        | {"explore": example.link(generation=len(populations) - 1, space="raw")},
    ]
    question = Question(
        f"How many of these {len(F)} solutions are dominated by no other?",
        ["Just one", "Several", "All"],
        0 if count == 1 else 2 if count == len(F) else 1,
        f"{count} of {len(F)}: {cloud.named(best)}. To gain in one objective among them, you must lose in the other.",
        1,
    )
    return Variant(str(seed), shown, question, example.link(generation=0, space="raw"))


def staircase(points: Floats, corner: float | Floats) -> Floats:
    """The polygon that nondominated `points` dominate, up to `corner`, and starting from it."""
    right, top = np.broadcast_to(corner, 2)
    x, y = points[np.argsort(points[:, 0])].T
    stairs = np.column_stack([np.append(np.repeat(x, 2), right), np.append(top, np.repeat(y, 2))])
    return np.vstack([[right, top], stairs])


class _Cloud:
    """Lettered solutions. `beats[i, j]` says whether i dominates j."""

    def __init__(self, F: Floats) -> None:
        self.F, self.top = F, 1.08 * float(F.max())
        self.letters = np.array(list(ascii_uppercase[: len(F)]))
        self.beats: Mask = np.asarray((F[:, None] <= F).all(axis=2) & (F[:, None] < F).any(axis=2))
        # The portraits start with the solution that has most to show.
        self.order = np.argsort(-(self.beats | self.beats.T).sum(axis=1), kind="stable")

    def named(self, rows: Mask) -> str:
        *others, last = self.letters[rows].tolist() or ["nobody"]
        return f"{', '.join(others)} and {last}" if others else last

    def dots(self) -> Layer:
        return slides.markers(
            self.F, "ink", _MARKER, "solution (click one)", steps=_FIRST_PORTRAIT + np.argsort(self.order)
        )

    def portrait(self, row: int) -> Slide:
        (x, y), letter = self.F[row], self.letters[row]
        return self.slide(
            f"{letter} = {slides.coordinates(self.F[row])} dominates {self.named(self.beats[row])}, and is "
            f"dominated by {self.named(self.beats[:, row])}. With any other, it is a trade-off.",
            slides.region([[x, y], [_FAR, y], [_FAR, _FAR], [x, _FAR]], "archive", f"{letter} dominates these"),
            slides.region([[x, y], [-_FAR, y], [-_FAR, -_FAR], [x, -_FAR]], "alert", f"these dominate {letter}", 0.12),
            self.dots(),
            slides.rings(self.F[row], "ink", _MARKER),
        )

    def slide(self, sentence: str, *layers: Layer) -> Slide:
        return slides.slide(sentence, flat_panel(0, self.top, *layers, slides.labels(self.F, self.letters.tolist())))


LESSON = Lesson(
    title="Dominance and the Pareto front",
    short="Dominance",
    text="Two objectives, f1 and f2, should both be small, and they conflict. One solution dominates another if it is "
    "no worse in both and better in at least one. An optimiser looks for the nondominated solutions: "
    "those that nothing dominates.",
    choice="Seed",
    variants=_variants,
)
