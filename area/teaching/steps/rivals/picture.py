"""A picture of solutions and rays, without a plane. It takes minimised objectives, and shows the user's own signs."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from area.arrays import Floats, Indices, Mask
from area.operators.distances import FAR
from area.plots.front_shape import front_shape
from area.runs.tracing import Trace
from area.solutions import Solutions, defined, joined
from area.teaching import slides
from area.teaching.slides import Layer, Slide
from area.teaching.steps.marks import Marks, axis_titles
from area.wording import figure

# Children can be a hundred times as far out as their parents. So the axes reach no further than this factor times
# the bulk of the members, which in a large population leaves out the share of strays.
_MOST_FOR_CHILDREN = 1.7
_STRAYS = 0.1
_ROOM = 0.08
# The true front is left out if the axes would have to grow by more than this factor to hold it.
_MOST_FOR_FRONT = 2


def points_of(solutions: Solutions) -> Floats:
    """Their objectives, with the undefined ones far away."""
    return np.where(np.isinf(solutions.violation)[:, None], FAR, solutions.F)


def vector_text(vector: Floats) -> str:
    """With as many digits as the sums that use it."""
    return "({})".format(",\u00a0".join(map(figure, without_noise(vector))))


def without_noise(vector: Floats) -> Floats:
    return np.where(np.abs(vector) < 1e-12 * np.abs(vector).max(), 0.0, vector)


class RayPicture(Marks):
    """With a `frame`, the ideal point and each objective's unit, its points are normalised by that.

    The axes hold the generation's solutions, and the points `holding`.
    """

    def __init__(self, trace: Trace, frame: tuple[Floats, Floats] | None = None, holding: Floats | None = None) -> None:
        problem, after = trace.plan.problem, trace.after
        super().__init__("R0", trace.plan.algorithm.pop_size or len(after.population))
        self.trace, self.objectives, self.signed = trace, problem.objective_names, problem._coding.signed
        self._shown = self.signed if frame is None else np.asarray
        self._titles = axis_titles(problem, is_normalised=frame is not None)
        ideal, unit = frame or (0.0, 1.0)
        sets = joined(after.population, (trace.before or after).population), after.offspring
        members, children = ((self.signed(defined(each).F) - ideal) / unit for each in sets)
        found = np.vstack([members, children])
        held: list[Any] = [np.empty((0, problem.n_obj)) if holding is None else holding]
        if after._rays and np.isfinite(after._rays.origin).all():
            held.append(((self.signed(after._rays.origin) - ideal) / unit)[None])
        if len(members):
            least, most = found.min(axis=0), found.max(axis=0)
            bulk = np.quantile(members, 1 if self.is_small else 1 - _STRAYS, axis=0)
            held.append(
                [least, np.where(bulk > least, np.minimum(most, least + _MOST_FOR_CHILDREN * (bulk - least)), most)]
            )
        corners = np.vstack(held) if any(map(len, held)) else np.zeros((1, problem.n_obj))
        self._scenery: list[Layer] = []
        if problem.n_obj <= 3 and (front := problem.pareto_front()) is not None:
            points = (self.signed(front) - ideal) / unit
            if (
                np.ptp(both := np.vstack([corners, points]), axis=0) <= _MOST_FOR_FRONT * np.ptp(corners, axis=0)
            ).all():
                shape = front_shape(front)
                shown = self._shown((self.signed(shape.points) - ideal) / unit)
                corners, self._scenery = both, [slides.true_front(shape._replace(points=shown))]
        self.low, high = corners.min(axis=0), corners.max(axis=0)
        self.high = high + np.where(high > self.low, _ROOM * (high - self.low), 1.0)
        if frame:  # equal axes keep right angles
            self.low, self.high = np.full_like(high, self.low.min()), np.full_like(high, self.high.max())
        if self.is_small and problem.n_obj == 2:  # for the names of the points on the lower edges
            self.low = self.low - _ROOM / 2 * (self.high - self.low)
        shares = np.minimum((found - self.low) / (self.high - self.low), 1)
        self._reach = 1.05 * np.linalg.norm(shares, axis=1).max(initial=0.5)

    def slide(self, sentence: str, *layers: Layer, lens: Floats | None = None) -> Slide:
        panel = {
            "objectives": self._titles,
            "ranges": np.sort(self._shown(np.array([self.low, self.high])), axis=0).T.tolist(),
            "layers": [*self._scenery, *map(self._in_own_signs, layers)],
            "lens": None if lens is None or self.is_small else self._shown(np.clip(lens, self.low, self.high)),
        }
        return slides.slide(sentence, panel)

    def _in_own_signs(self, layer: Layer) -> Layer:
        return layer | {key: self._shown(layer[key]) for key in ("points", "starts", "start") if key in layer}

    def tips(self, origin: Floats, directions: Floats) -> Floats:
        """Where rays end: all equally long by the axes, and within them."""
        room = np.maximum(self.high - origin, 0)
        steps = np.atleast_2d(directions) / (self.high - self.low)
        with np.errstate(divide="ignore", invalid="ignore"):
            to_edge = np.nan_to_num(room / np.atleast_2d(directions), nan=np.inf).min(axis=1)
        return origin + np.minimum(to_edge, self._reach / np.linalg.norm(steps, axis=1))[:, None] * directions

    def rays(self, origin: Floats, directions: Floats, name: str = "", colour: str = "R0", **look: Any) -> Layer:
        """Faint, unless `look` says otherwise."""
        tips = self.tips(origin, directions)
        faint = {"width": 1, "opacity": float(np.clip(20 / max(len(tips), 1), 0.06, 0.45))}
        return slides.links(origin, tips, colour, name, **faint | look)

    def box(self, first: Floats, second: Floats, colour: str, name: str = "") -> Layer:
        first, second = np.clip([first, second], self.low, self.high)
        return slides.box(first, second, colour, name)

    def coordinates(self, point: Floats) -> str:
        """For a sentence, where they can be checked by hand."""
        return f" at {vector_text(self._shown(point))}" if self.is_small and len(point) == 2 else ""


class Roster:
    """Solutions with names: p1, p2, … for the members that a generation began with, c1, c2, … for its children."""

    def __init__(self, picture: RayPicture, solutions: Solutions, points: Floats | None = None) -> None:
        trace = picture.trace
        self.picture, self.solutions = picture, solutions
        self.points = points_of(solutions) if points is None else points
        members = (trace.before or trace.after).population.born.tolist()
        known = {born: f"p{row + 1}" for row, born in reversed(list(enumerate(members)))}
        known |= {born: f"c{row + 1}" for row, born in enumerate(trace.after.offspring.born.tolist())}
        self.names = [known.get(born, "") for born in solutions.born.tolist()]
        self.is_child = np.isin(solutions.born, trace.after.offspring.born)

    def markers(self, rows: Mask | None = None, named: bool = True, **look: Any) -> list[Layer]:
        """Members as dots, and children as squares."""
        picture, rows = self.picture, np.ones(len(self.points), bool) if rows is None else rows
        is_feasible = self.solutions.violation == 0
        return [
            picture.members(self.points[rows & ~self.is_child & is_feasible], "member" if named else "", **look),
            picture.children(self.points[rows & self.is_child & is_feasible], "child" if named else "", **look),
            picture.members(self.points[rows & ~is_feasible], "infeasible" if named else "", symbol="x", **look),
        ]

    def labels(self, stressed: Sequence[int] | Indices = (), rows: Mask | None = None) -> Layer:
        """On the `stressed` rows, and in a small population on all `rows`."""
        others = np.flatnonzero(np.ones(len(self.points)) if rows is None else rows) if self.picture.is_small else ()
        named = sorted({*map(int, others), *map(int, stressed)})
        return slides.labels(self.points[named], [self.names[row] for row in named])

    def listed(self, rows: Indices | Mask) -> str:
        """As in " (p1, c3)", in a small population."""
        names = np.array(self.names)[rows]
        return f" ({', '.join(names)})" if self.picture.is_small and len(names) else ""
