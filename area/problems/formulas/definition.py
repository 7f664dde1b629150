"""A typed problem as plain values. A Definition that exists has been checked, and compiles."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from numbers import Real
from typing import NamedTuple

import numpy as np

from area import limits
from area.arrays import Floats, as_floats, frozen
from area.errors import AreaError, quoted
from area.problems import checks
from area.problems.formulas import machine
from area.problems.formulas.compiler import Compiler
from area.problems.formulas.errors import FormulaError, Part
from area.problems.formulas.parser import parse_constraint, parse_objective
from area.problems.formulas.program import Program, Value
from area.problems.formulas.tokens import NAME, standard_name
from area.problems.problem import DEFAULT_NAME

# x[1..30], or x1..x30.
_RANGE = r"\s*(?:\.\.\.?|:)\s*"
_FAMILIES = (
    re.compile(rf"({NAME})\[\s*([0-9]{{1,9}}){_RANGE}([0-9]{{1,9}})\s*\]"),
    re.compile(rf"({NAME}?)([0-9]{{1,9}}){_RANGE}\1([0-9]{{1,9}})"),
)


class Variable(NamedTuple):
    name: str  # x[1..30] stands for x1, …, x30
    lower: float
    upper: float
    integer: bool = False


class Objective(NamedTuple):
    name: str
    formula: str
    maximise: bool = False


@dataclass(frozen=True)
class Definition:
    """A fault in one row raises a FormulaError, which says where; any other raises a plain AreaError."""

    variables: tuple[Variable, ...]
    objectives: tuple[Objective, ...]
    constraints: tuple[str, ...] = ()
    name: str = DEFAULT_NAME

    columns: tuple[Variable, ...] = field(init=False, repr=False, compare=False)  # with x[1..30] written out
    program: Floats = field(init=False, repr=False, compare=False)  # the machine's data

    def __post_init__(self) -> None:
        _check_count("variables", len(self.variables), 1, limits.MAX_VARIABLES)
        _check_count("objectives", len(self.objectives), 2, limits.MAX_OBJECTIVES)
        _check_count("constraints", len(self.constraints), 0, limits.MAX_CONSTRAINTS)
        variables, columns, objectives = [], [], []
        taken: set[str] = set()
        for row, variable in enumerate(self.variables):
            with _blaming("variable", row):
                variables.append(_checked_variable(variable))
                columns += [variables[-1]._replace(name=_claim(name, taken)) for name in _names(variables[-1].name)]
                _check_count("variables", len(columns), 1, limits.MAX_VARIABLES)
        for row, (name, formula, maximise) in enumerate(self.objectives):
            with _blaming("objective", row):
                name = _claim(checks.checked_name(name, "A name"), taken)
                objectives.append(Objective(name, _text(formula), _flag(maximise)))

        object.__setattr__(self, "name", checks.checked_name(self.name, "The name of a problem"))
        object.__setattr__(self, "variables", tuple(variables))
        object.__setattr__(self, "objectives", tuple(objectives))
        object.__setattr__(self, "constraints", tuple(self.constraints))
        object.__setattr__(self, "columns", tuple(columns))
        object.__setattr__(self, "program", frozen(self._compiled()))

    def _compiled(self) -> Floats:
        program = Program(len(self.columns), len(self.objectives))
        variables = {
            column.name: program.apply(machine.ROUND, place) if column.integer else place
            for column, place in zip(self.columns, program.variables, strict=True)
        }
        compiler = Compiler(program, variables)
        minimised = []
        for row, objective in enumerate(self.objectives):
            with _blaming("objective", row):
                value = compiler.value(parse_objective(objective.formula))
            compiler.names[standard_name(objective.name)] = value
            minimised.append(program.apply(machine.NEGATE, value) if objective.maximise else value)
        violation: Value = 0.0
        for row, constraint in enumerate(self.constraints):
            with _blaming("constraint", row):
                violation = program.apply(machine.ADD, violation, compiler.value(parse_constraint(_text(constraint))))
        return program.data(minimised, violation)


@contextmanager
def _blaming(part: Part, row: int) -> Iterator[None]:
    try:
        yield
    except FormulaError as error:
        raise FormulaError(error.reason, error.span, part, row) from None
    except AreaError as error:
        raise FormulaError(str(error), None, part, row) from None


def _check_count(what: str, count: int, least: int, most: int) -> None:
    if not least <= count <= most:
        raise AreaError(f"A problem can have {least} to {most:,} {what}, not {count:,}.")


def _checked_variable(variable: Variable) -> Variable:
    name, lower, upper, integer = variable
    name = checks.checked_name(name, "A name")
    if not (isinstance(lower, Real) and isinstance(upper, Real)):
        raise AreaError(f"The bounds of {name} must be two numbers, not {quoted(lower)} and {quoted(upper)}.")
    least, most = as_floats([lower, upper], f"The bounds of {name}").tolist()
    checks.check_bounds(name, least, most, _flag(integer))
    return Variable(name, least, most, bool(integer))


def _names(declared: str) -> list[str]:
    standard = standard_name(declared)
    if re.fullmatch(NAME, declared) and re.fullmatch(NAME, standard):
        return [standard]
    for pattern in _FAMILIES:
        if family := pattern.fullmatch(standard):
            indices = range(int(family[2]), int(family[3]) + 1)
            if not indices:
                raise AreaError(f"The range in {declared} is empty. Put the smaller end first.")
            _check_count("variables", len(indices), 1, limits.MAX_VARIABLES)
            return [f"{family[1]}{index}" for index in indices]
    raise AreaError(
        f"A formula could not use the name {quoted(declared)}. Start with a letter, and go on with letters, "
        "digits or _. For many variables at once, write x[1..10]."
    )


def _claim(name: str, taken: set[str]) -> str:
    if standard_name(name) in taken:
        raise AreaError(f"The name {quoted(name)} is used twice. Give each variable and objective its own.")
    taken.add(standard_name(name))
    return name


def _text(formula: object) -> str:
    if not isinstance(formula, str):
        raise AreaError(f"A formula must be text, not {quoted(formula)}. For a function, use area.Problem.")
    return formula


def _flag(flag: object) -> bool:
    if not isinstance(flag, bool | np.bool_):
        raise AreaError(f"Expected True or False, not {quoted(flag)}.")
    return bool(flag)
