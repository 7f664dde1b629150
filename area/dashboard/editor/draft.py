"""A typed problem as the user left it, faults and all."""

from dataclasses import dataclass, field
from itertools import count
from uuid import uuid4

from area.errors import AreaError, quoted
from area.problems.formulas.compiler import Compiler
from area.problems.formulas.definition import Definition, Objective, Variable
from area.problems.formulas.errors import FormulaError
from area.problems.formulas.parser import parse_objective
from area.problems.formulas.problem import FormulaProblem
from area.problems.formulas.program import Program


@dataclass
class DraftRow:
    # Widgets follow a row by its key, also when a row above it is removed.
    key: str = field(default_factory=lambda: uuid4().hex, compare=False, kw_only=True)


@dataclass
class VariableRow(DraftRow):
    name: str
    lower: str = "0"
    upper: str = "1"
    integer: bool = False


@dataclass
class ObjectiveRow(DraftRow):
    name: str
    formula: str = ""
    maximise: bool = False


@dataclass
class ConstraintRow(DraftRow):
    formula: str = ""


@dataclass
class Draft:
    name: str
    variables: list[VariableRow]
    objectives: list[ObjectiveRow]
    constraints: list[ConstraintRow]

    @staticmethod
    def of(definition: Definition) -> "Draft":
        return Draft(
            definition.name,
            [VariableRow(name, _text(low), _text(high), integer) for name, low, high, integer in definition.variables],
            [ObjectiveRow(*objective) for objective in definition.objectives],
            [ConstraintRow(constraint) for constraint in definition.constraints],
        )

    def add_variable(self) -> None:
        self.variables.append(VariableRow(self._free_name("x", len(self.variables) + 1)))

    def add_objective(self) -> None:
        self.objectives.append(ObjectiveRow(self._free_name("f", len(self.objectives) + 1)))

    def add_constraint(self) -> None:
        self.constraints.append(ConstraintRow())

    def checked(self) -> Definition:
        """The problem, if it can run. A FormulaError counts rows as the draft does. Blank constraints are left out."""
        filled = [place for place, row in enumerate(self.constraints) if row.formula.strip()]
        variables = tuple(
            Variable(row.name, _bound(row.lower, "lower", place), _bound(row.upper, "upper", place), row.integer)
            for place, row in enumerate(self.variables)
        )
        objectives = tuple(Objective(row.name, row.formula, row.maximise) for row in self.objectives)
        constraints = tuple(self.constraints[place].formula for place in filled)
        try:
            definition = Definition(variables, objectives, constraints, self.name)
            FormulaProblem(definition)
        except FormulaError as error:
            if error.part == "constraint":
                raise FormulaError(error.reason, error.span, error.part, filled[error.row]) from None
            raise
        return definition

    def _free_name(self, stem: str, first: int) -> str:
        taken = {row.name for row in self.variables} | {row.name for row in self.objectives}
        return next(name for number in count(first) if (name := f"{stem}{number}") not in taken)


def _text(bound: float) -> str:
    return repr(bound).removesuffix(".0")


def _bound(text: str, end: str, row: int) -> float:
    """A number, or a formula without variables, such as 2*pi."""
    try:
        return float(Compiler(Program(0, 0), {}).value(parse_objective(text)))
    except AreaError:
        reason = f"The {end} bound must be a number such as 1.5, -1e3 or 2*pi, not {quoted(text)}."
        raise FormulaError(reason, None, "variable", row) from None
