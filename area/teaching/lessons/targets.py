"""Lesson 2: references as targets, and the two ways to measure the distance to one."""

import numpy as np
from scipy.spatial.distance import cdist

from area.algorithms.area.plane import shifted_lattice
from area.arrays import Floats
from area.runs.stepping import steps
from area.teaching import slides
from area.teaching.lessons.lesson import Example, Lesson, Question, Variant
from area.teaching.slides import Layer, Panel, Slide
from area.teaching.steps.area.picture import Picture
from area.wording import figure
from area.work.cancelling import Progress

_SIZE = 8
_SHOWN_TARGET = 2
_LATTICE_SIZE = 21
_BULGES = {"Concave": "away from", "Convex": "towards"}


def _variants(progress: Progress) -> list[Variant]:
    sliding = _sliding()
    return [_Distances(name).variant(label, sliding) for label, name in (("Concave", "DTLZ2"), ("Convex", "ZDT1"))]


def _sliding() -> list[Slide]:
    targets, corners = shifted_lattice(3, _LATTICE_SIZE).T, np.eye(3)
    lattice = targets + 1 / 3
    simplex = slides.region(corners, "front", "simplex: f1 + f2 + f3 = 1", 0.25)
    link = Example("DTLZ2", pop_size=_LATTICE_SIZE).link(generation=0, show="simplex", hide="links.archive")

    def slide(sentence: str, *layers: Layer) -> Slide:
        panel = {"objectives": ("f1", "f2", "f3"), "shadow": corners, "layers": [simplex, *layers]}
        return slides.slide(sentence, panel) | {"explore": link}

    return [
        slide(
            "AREA normalises, or rescales, each objective, so that the front runs from about 0 to 1. Start with a "
            f"lattice: {len(lattice)} evenly spread points on the simplex, the triangle where the objectives sum to 1.",
            slides.markers(lattice, "R0", 11, "lattice point", symbol="square", open=True, width=1.6),
        ),
        slide(
            "Take 1/3 from every coordinate, and they slide onto the plane f1 + f2 + f3 = 0. Normalised objectives "
            "are never negative, so no solution gets past its target.",
            slides.plane("R0"),
            slides.links(lattice, targets, "R0", width=1, opacity=0.3),
            slides.markers(lattice, "R0", 11, "lattice point", symbol="square", open=True, opacity=0.5),
            slides.markers(targets, "R0", 11, "target", symbol="square", start=lattice),
        ),
    ]


class _Distances:
    """The point of a true front that is nearest to each target, by either distance. The front spans 0 to 1."""

    def __init__(self, problem: str) -> None:
        self.example = Example(problem, n_obj=2, n_var=5, pop_size=_SIZE, reference_mode="R0", seed=1)
        self.picture = Picture(self.example.plan.problem, "R0", _SIZE)
        self.targets, self.front = shifted_lattice(2, _SIZE).T, self.example.front
        self.nearest = {
            "Euclidean": self.front[cdist(self.targets, self.front).argmin(axis=1)],
            "Chebyshev": self.front[(self.front - self.targets[:, None]).max(axis=2).argmin(axis=1)],
        }

    def variant(self, label: str, sliding: list[Slide]) -> Variant:
        gaps = {name: self._largest_gap(points) for name, points in self.nearest.items()}
        places = {name: len(np.unique(points.round(2), axis=0)) for name, points in self.nearest.items()}
        answer = (
            f"The worst served part of the front is {gaps['Euclidean']:.2f} from a chosen point by Euclidean distance, "
            f"and {gaps['Chebyshev']:.2f} by Chebyshev."
        )
        sentence = (
            f"Now all {_SIZE} targets choose. Euclidean distance gives {places['Euclidean']} different points, "
            "bunched where the front is nearest the line; Chebyshev gives "
            f"{places['Chebyshev']}, each on its own diagonal."
        )
        spread = slides.slide(sentence, *(self._all(name) for name in self.nearest))
        shown = [*sliding, self._one(), spread, self._run()]
        question = Question(
            f"A {label.lower()} front bulges {_BULGES[label]} the targets. Each of {_SIZE} takes the point nearest to "
            "it. Which distance covers the front better?",
            list(gaps),
            int(np.argmin(list(gaps.values()))),
            answer,
            step=len(sliding) + 1,
            opens=len(sliding),
        )
        return Variant(label, shown, question, self.example.link())

    def _largest_gap(self, points: Floats) -> float:
        return float(cdist(self.front, points).min(axis=1).max())

    def _panel(self, title: str, *layers: Layer) -> Panel:
        return self.picture.panel(np.zeros(2), np.ones(2), *layers) | {"title": title}

    def _one(self) -> Slide:
        picture, target = self.picture, self.targets[_SHOWN_TARGET]
        by_circle, by_box = (points[_SHOWN_TARGET] for points in self.nearest.values())
        radius, angles = float(np.linalg.norm(by_circle - target)), np.linspace(0, np.pi / 2, 40)
        arc = target + radius * np.column_stack([np.cos(angles), np.sin(angles)])
        circle = [slides.region([target, *arc], "R0", "", 0.1), slides.path([target, *arc, target], "R0", "circle")]

        def panel(title: str, shapes: list[Layer], point: Floats) -> Panel:
            others = picture.targets(self.targets, "", opacity=0.3)
            ends = [picture.targets(target), picture.members(point, "nearest point")]
            return self._panel(title, *shapes, others, slides.links(target, point, "ink", dashed=True), *ends)

        return slides.slide(
            "With two objectives the plane is a line. From one target, a growing circle first touches the front at "
            f"{slides.coordinates(by_circle)}, and a growing box at {slides.coordinates(by_box)}, "
            "straight along the diagonal.",
            panel("Euclidean: the straight-line distance", circle, by_circle),
            panel("Chebyshev: the largest excess", [slides.chebyshev_box(target, by_box, "R0", "box")], by_box),
        )

    def _all(self, name: str) -> Panel:
        picture, points = self.picture, self.nearest[name]
        chosen = picture.members(points, "nearest point", start=self.targets)
        return self._panel(name, picture.ties(points, self.targets), picture.targets(self.targets), chosen)

    def _run(self) -> Slide:
        *_, search = steps(self.example.plan)
        members = search.population.F
        miss = np.linalg.norm(members - self.nearest["Chebyshev"], axis=1).max()
        predicted = slides.rings(self.nearest["Chebyshev"], "archive", self.picture.size, "nearest by Chebyshev")
        return slides.slide(
            f"AREA uses the Chebyshev distance. In this run, which never sees the front, each member ends within "
            f"{figure(miss, 2)} of the point that its target's box would choose.",
            self._panel("", predicted, *self.picture.pairs(members, self.targets)),
        ) | {"explore": self.example.link(generation=search.index)}


LESSON = Lesson(
    title="References as targets",
    short="Targets",
    text="AREA, the adaptive reference-set based evolutionary algorithm, gives each member a target of its own: a "
    "reference point, just out of reach. A child, a new solution bred from two members, takes a member's place by "
    "coming nearer to that target. Evenly spread targets should then give evenly spread solutions, but that depends "
    "on what “nearer” means.",
    choice="Front",
    variants=_variants,
    keeps_step=True,
)
