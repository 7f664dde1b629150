"""The Problem that a Definition describes."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from area import limits
from area.compiling.objective import DATA_FORM, TOO_LARGE, address_of
from area.errors import AreaError, quoted
from area.problems.bindings import Binding
from area.problems.checks import Flags, checked_flags
from area.problems.formulas.definition import Definition, Objective, Variable
from area.problems.formulas.errors import FormulaError
from area.problems.formulas.machine import run_program
from area.problems.formulas.parser import parse_constraint
from area.problems.formulas.storage import to_json
from area.problems.problem import Problem

_BATCH = 50


class FormulaProblem(Problem):
    def __init__(self, definition: Definition) -> None:
        self._definition = definition
        variable_names, lower, upper, integers = zip(*definition.columns, strict=True)
        objective_names, _, maximise = zip(*definition.objectives, strict=True)
        self._declare(definition.name, lower, upper, len(maximise), maximise, integers, objective_names, variable_names)
        self._constrained = bool(definition.constraints)
        self._has_equality = any("=" in parse_constraint(text).relations for text in definition.constraints)
        self._check_defined_somewhere()

    def _bind(self) -> Binding:
        # The registers are in the data, so each run needs its own copy.
        return Binding((address_of(run_program, DATA_FORM), self._definition.program.copy()), self.n_obj)

    def _identity(self) -> dict[str, Any]:
        return {"formulas": to_json(self._definition)}

    def _check_defined_somewhere(self) -> None:
        binding, rng = self._bind(), np.random.default_rng(0)
        lower, upper = self._coding.bounds
        ever_finite = np.zeros(self.n_obj, dtype=bool)
        for _ in range(limits.MAX_UNDEFINED_START // _BATCH):
            F, violation = binding.evaluate(rng.uniform(lower, upper, size=(_BATCH, self.n_var)))
            if np.isfinite(violation).any():
                return
            ever_finite |= (np.abs(F) < TOO_LARGE).any(axis=0)
        fault = (
            f"NaN, infinite or beyond ±{TOO_LARGE:g} at all {limits.MAX_UNDEFINED_START:,} points tried. "
            "Look for a division by 0, or the root or logarithm of a negative number, and check the bounds."
        )
        if not ever_finite.all():
            raise FormulaError(f"The formula is {fault}", None, "objective", int(ever_finite.argmin()))
        raise AreaError(f"One formula or another is {fault}")


def define(
    objectives: Iterable[str] | Mapping[str, str],
    bounds: Mapping[str, tuple[float, float]],
    constraints: Iterable[str] | str,
    maximise: Flags,
    integers: Flags,
    name: str,
) -> Definition:
    """The Definition that the arguments of `Problem.from_formulas` describe."""
    if not isinstance(objectives, Mapping):
        objectives = {f"f{k + 1}": formula for k, formula in enumerate(_listed(objectives))}
    if not isinstance(bounds, Mapping):
        raise AreaError(f"bounds must give each variable its ends, as in {{'x': (0, 1)}}, not {quoted(bounds)}.")
    whole = checked_flags(integers, "integers", "variable", list(map(str, bounds)))
    maximised = checked_flags(maximise, "maximise", "objective", list(map(str, objectives)))
    variables = []
    for (variable, ends), integer in zip(bounds.items(), whole, strict=True):
        pair = _listed(ends)
        if len(pair) != 2:
            raise AreaError(f"The bounds of {quoted(variable)} must be a pair such as (0, 1), not {quoted(ends)}.")
        variables.append(Variable(variable, pair[0], pair[1], integer))
    return Definition(
        tuple(variables),
        tuple(map(Objective, objectives, objectives.values(), maximised)),
        tuple(_listed(constraints)),
        name,
    )


def _listed(values: object) -> list[Any]:
    return list(values) if isinstance(values, Iterable) and not isinstance(values, str) else [values]
