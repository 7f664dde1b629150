"""Making a problem again from its plain description."""

from collections.abc import Mapping
from typing import Any

from area.problems.problem import Problem
from area.problems.registry import get_problem


def rebuild_problem(identity: Mapping[str, Any]) -> Problem:
    """The inverse of `Problem._identity`."""
    return get_problem(identity["name"], n_obj=identity["n_obj"], n_var=identity["n_var"])
