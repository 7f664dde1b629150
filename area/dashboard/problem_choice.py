"""Which problem a page works on: a hashable value that makes the problem, and travels in a link."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from area.dashboard.launch import offered_problem
from area.dashboard.parameters import read_parameters
from area.errors import AreaError
from area.problems.drawn.problem import DrawnProblem, is_drawn_text, read_drawn
from area.problems.drawn.shape import DIVISIONS, Shape, lattice, named_shapes, packed, read_shape
from area.problems.formulas.definition import Definition
from area.problems.formulas.examples import CAN
from area.problems.formulas.problem import FormulaProblem
from area.problems.formulas.storage import from_text, to_text
from area.problems.problem import Problem
from area.problems.registry import BENCHMARKS, SIZES, get_problem, read_benchmark

PROBLEM_PARAMETERS = ("problem", "formulas", "drawing", "n_obj", "n_var")
_TYPED, _DRAWN, _FROM_FILE = "own", "drawn", "file"


@dataclass(frozen=True)
class BuiltIn:
    """None stands for the default size."""

    name: str = "DTLZ5"
    n_obj: int | None = None
    n_var: int | None = None

    def make_problem(self) -> Problem:
        return get_problem(self.name, n_obj=self.n_obj, n_var=self.n_var)

    def to_query(self) -> dict[str, str]:
        return {"problem": self.name} | {name: str(size) for name in SIZES if (size := getattr(self, name))}


@dataclass(frozen=True)
class Typed:
    definition: Definition = CAN

    def make_problem(self) -> Problem:
        return FormulaProblem(self.definition)

    def to_query(self) -> dict[str, str]:
        return {"problem": _TYPED, "formulas": to_text(self.definition)}


@dataclass(frozen=True)
class Drawn:
    shape: Shape = field(default_factory=lambda: Shape(3, named_shapes(3)["ring"]))

    def make_problem(self) -> Problem:
        return DrawnProblem(self.shape)

    def to_query(self) -> dict[str, str]:
        return {"problem": _DRAWN, "drawing": self.shape.to_text()}

    def changed(self, **changes: Any) -> "Drawn":
        return Drawn(replace(self.shape, **changes))

    def redrawn(self, cells: str) -> "Drawn":
        """`cells` comes from the pad, with a 1 for each that is kept. One of another size is an old message."""
        is_current = len(cells) == len(lattice(self.shape.n_obj))
        return self.changed(bits=packed([cell == "1" for cell in cells])) if is_current else self

    def resized(self, n_obj: int) -> "Drawn":
        """The shape of the same name in `n_obj` objectives, or else the first."""
        if n_obj not in DIVISIONS:
            raise AreaError(f"A drawn front has 2 or 3 objectives, not {n_obj}.")
        shapes = named_shapes(n_obj)
        bits = shapes.get(self.shape.known_as or "", next(iter(shapes.values())))
        return self if n_obj == self.shape.n_obj else self.changed(n_obj=n_obj, bits=bits)


@dataclass(frozen=True)
class FromFile:
    """The problem given to `area app --problem`. The link says no more than that.

    An edit of the file gives another choice, so nothing that was cached for the old one is found.
    """

    problem: Problem | None = field(default_factory=offered_problem)

    def make_problem(self) -> Problem:
        if self.problem is None:
            raise AreaError("The link is for a problem in a Python file. Start with: area app --problem my.py:problem.")
        return self.problem

    def to_query(self) -> dict[str, str]:
        return {"problem": _FROM_FILE}


ProblemChoice = BuiltIn | Typed | Drawn | FromFile


def usual_problem() -> ProblemChoice:
    """For a link that names none: that of `area app --problem`, or else the opening one."""
    return BuiltIn() if offered_problem() is None else FromFile()


def read_problem(query: Mapping[str, str]) -> tuple[ProblemChoice, list[str]]:
    """The problem in `query`, which can be made, and a complaint for each of its parameters that was left out."""
    own = {name: text for name, text in query.items() if name in PROBLEM_PARAMETERS}
    return read_parameters(own, usual_problem(), dict.fromkeys(PROBLEM_PARAMETERS, _read))


def problem_parameter(settings: Any, name: str, text: str, complaints: list[str]) -> Any:
    """Reads one of PROBLEM_PARAMETERS into a page's settings."""
    return replace(settings, problem=_read(settings.problem, name, text, complaints))


def _read(choice: ProblemChoice, name: str, text: str, _complaints: list[str]) -> ProblemChoice:
    changed = _with(choice, name, text)
    changed.make_problem()
    return changed


def made(choice: ProblemChoice | None) -> Problem | None:
    return None if choice is None else choice.make_problem()


def choice_of(problem: Problem) -> ProblemChoice | None:
    """The choice that makes `problem` again. Python code has none."""
    if isinstance(problem, FormulaProblem):
        return Typed(problem._definition)
    if isinstance(problem, DrawnProblem):
        return Drawn(problem._shape)
    if problem._identity() is None:
        return None
    n_obj = None if problem.n_obj == get_problem(problem.name).n_obj else problem.n_obj
    n_var = None if problem.n_var == get_problem(problem.name, n_obj=n_obj).n_var else problem.n_var
    return BuiltIn(problem.name, n_obj, n_var)


def with_problem(query: Mapping[str, str], choice: ProblemChoice) -> dict[str, str]:
    """`query`, with `choice` in place of its problem."""
    return choice.to_query() | {name: text for name, text in query.items() if name not in PROBLEM_PARAMETERS}


def _with(choice: ProblemChoice, name: str, text: str) -> ProblemChoice:
    if name == "problem":
        special: dict[str, Callable[[], ProblemChoice]] = {_TYPED: Typed, _DRAWN: Drawn, _FROM_FILE: FromFile}
        if kind := special.get(text.strip().casefold()):
            return kind()
        if is_drawn_text(text):
            return Drawn(read_drawn(text, None, None)._shape)
        benchmark, sizes = read_benchmark(text)
        return BuiltIn(benchmark.name, **sizes)
    if name == "formulas":
        return Typed(from_text(text))
    if name == "drawing":
        return Drawn(read_shape(text))
    if name == "n_obj" and isinstance(choice, Drawn):
        return choice.resized(SIZES[name].parse(name, text))
    if not isinstance(choice, BuiltIn):
        raise AreaError(f"{name} sizes built-in problems only.")
    return replace(choice, **{name: SIZES[name].parse(name, text)})


def is_resizable(choice: ProblemChoice | None) -> bool:
    """Whether the problem can have another number of variables."""
    return isinstance(choice, BuiltIn) and BENCHMARKS[choice.name].fewest_variables is not None
