"""The Problem that a Shape describes."""

import re
from functools import lru_cache
from typing import Any

import numpy as np

from area.arrays import Floats, frozen
from area.compiling.objective import DATA_FORM, address_of
from area.errors import AreaError
from area.grammar import read_fields
from area.operators.distances import as_columns, nearest_points
from area.problems.benchmark import unit_box
from area.problems.bindings import Binding
from area.problems.drawn.objective import bent, drawn_objective, objective_data, positions_of
from area.problems.drawn.shape import SHAPE_NAMES, Shape, lattice, read_shape
from area.problems.problem import Problem

DRAWN = "drawn fronts"  # in place of a built-in problem's name
_DISTANCE_VARIABLES = 10


class DrawnProblem(Problem):
    """Its `pareto_front` has the centre of each kept cell."""

    def __init__(self, shape: Shape) -> None:
        self._shape = shape
        self._declare(shape.title, *unit_box(shape.n_obj - 1 + _DISTANCE_VARIABLES), shape.n_obj)

    def pareto_front(self) -> Floats:
        return _front(self._shape)

    def _pareto_set(self) -> Floats:
        """A design for each point of the front."""
        return self._at_best(positions_of(lattice(self.n_obj)[self._shape.kept]))

    def _completed(self, X: Floats) -> Floats:
        """Each design at its best. One that lies outside the drawing moves to the nearest kept point."""
        designs, scales = self._at_best(X[:, : self.n_obj - 1]), self._shape.scales
        whole = DrawnProblem(self._shape.filled()).evaluate(designs) / scales
        is_outside = (self.evaluate(designs) / scales > whole).any(axis=1)
        nearest = nearest_points(as_columns(whole[is_outside]), as_columns(self.pareto_front() / scales))
        designs[is_outside] = self._pareto_set()[nearest]
        return designs

    def _at_best(self, positions: Floats) -> Floats:
        return np.hstack([positions, np.full((len(positions), _DISTANCE_VARIABLES), 0.5)])

    def _bind(self) -> Binding:
        return Binding((address_of(drawn_objective, DATA_FORM), _data(self._shape)), self.n_obj)

    def _identity(self) -> dict[str, Any]:
        return {"name": DRAWN, "drawing": self._shape.to_text()}


def is_drawn_name(label: str) -> bool:
    """Whether it is a `Shape.title`."""
    known = "|".join(SHAPE_NAMES)
    return bool(re.fullmatch(rf"Drawn (front [0-9a-f]{{5}}|{known})( p=[\d.]+)?( inverted)?( scaled)?", label))


def is_drawn_text(text: str) -> bool:
    return text.partition(":")[0].strip().casefold() == "drawn"


def read_drawn(text: str, n_obj: int | None, n_var: int | None) -> DrawnProblem:
    """From drawn:drawing=…, with the text of a link. Sizes that are given must be its own."""
    fields = read_fields(text)[1]
    if list(fields) != ["drawing"]:
        raise AreaError("Write a drawn front as drawn:drawing=1_3_2_plain_ring, with the drawing of its link.")
    problem = DrawnProblem(read_shape(fields["drawing"]))
    if n_obj not in (None, problem.n_obj) or n_var not in (None, problem.n_var):
        raise AreaError(f"{problem.name} has {problem.n_obj} objectives and {problem.n_var} variables, and no others.")
    return problem


_data = lru_cache(maxsize=32)(objective_data)


@lru_cache(maxsize=32)
def _front(shape: Shape) -> Floats:
    return frozen(bent(shape, lattice(shape.n_obj)[shape.kept]) * shape.scales)
