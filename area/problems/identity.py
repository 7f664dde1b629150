"""Making a problem again from its plain description."""

from collections.abc import Mapping
from typing import Any

from area.problems.drawn.problem import DrawnProblem
from area.problems.drawn.shape import read_shape
from area.problems.formulas.problem import FormulaProblem
from area.problems.formulas.storage import from_json
from area.problems.problem import Problem
from area.problems.registry import get_problem


def rebuild_problem(identity: Mapping[str, Any]) -> Problem:
    """The inverse of `Problem._identity`."""
    if "formulas" in identity:
        return FormulaProblem(from_json(identity["formulas"]))
    if "drawing" in identity:
        return DrawnProblem(read_shape(str(identity["drawing"])))
    return get_problem(identity["name"], n_obj=identity["n_obj"], n_var=identity["n_var"])
