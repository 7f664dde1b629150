"""What a problem leads the reader to expect of a file of its results."""

import re
from contextlib import suppress

from area.arrays import Floats
from area.errors import AreaError
from area.files.reading import Basis, Expected
from area.problems.benchmark import BenchmarkProblem
from area.problems.problem import Problem
from area.problems.registry import BENCHMARKS, get_problem
from area.scoring.contenders import signs_of

_IN_ANY_CASE = {name.casefold(): name for name in BENCHMARKS}
_SIZES = re.compile(r"( M=\d+)?( n=\d+)?$")


def expected_of(problem: Problem, *, any_size: bool = False, firm: bool = True) -> Expected:
    """With `any_size`, the file may hold a scalable problem at another number of objectives."""
    sizes = {problem.n_obj: problem.n_var}
    if any_size and isinstance(problem, BenchmarkProblem) and (benchmark := BENCHMARKS[problem.name]).scalable:
        others = (n_obj for n_obj in benchmark.objective_counts if n_obj != problem.n_obj)
        sizes |= {n_obj: benchmark.n_var(n_obj) for n_obj in others}
    names, maximise, variables = problem.objective_names, problem.maximise, problem.variable_names
    return Expected(problem.name, names, maximise, variables, Basis.GIVEN, tuple(sizes.items()), firm)


def signed_front(problem: Problem, maximise: tuple[bool, ...]) -> Floats | None:
    """The true front as a file has it: a column that goes the other way than the objective holds that negated."""
    front, n_obj = problem.pareto_front(), problem.n_obj
    return None if front is None else front * signs_of(problem.maximise, n_obj) * signs_of(maximise, n_obj)


def built_in_name(label: str) -> str | None:
    """The built-in problem that a label in a file names, if any. Sizes may follow, as in a study's DTLZ2 M=5 n=14."""
    return _IN_ANY_CASE.get(_SIZES.sub("", label).casefold())


def built_in_problem(label: str, n_obj: int, n_var: int | None = None) -> Problem | None:
    """None unless the label names one that can have so many objectives."""
    if (name := built_in_name(label)) is None or n_obj not in BENCHMARKS[name].objective_counts:
        return None
    with suppress(AreaError):
        return get_problem(name, n_obj=n_obj, n_var=n_var)
    return None if n_var is None else built_in_problem(label, n_obj)


def expected_by_label(label: str) -> Expected | None:
    name = built_in_name(label)
    return None if name is None else expected_of(get_problem(name), any_size=True)


def label_premises(problem: Problem | None) -> list[str]:
    """Of a problem that was known only by its label. Many suites call theirs F1, F2 and so on."""
    is_common_name = problem is not None and re.fullmatch(r"F\d", problem.name)
    return [f"{problem.name} is the AREA paper's {problem.name}"] if problem and is_common_name else []
