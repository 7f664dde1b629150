"""A run, checked and with every default filled in, before anything is allocated."""

from dataclasses import dataclass, field
from typing import Any

from area.algorithms.base import Algorithm
from area.algorithms.registry import ALGORITHMS, is_built_in
from area.algorithms.search import Search, Setup
from area.algorithms.spec import read_spec
from area.arrays import Floats
from area.errors import AreaError, quoted
from area.problems.bindings import EvaluationObserver
from area.problems.problem import Problem
from area.problems.pymoo_problem import PymooProblem, is_pymoo_problem
from area.problems.registry import get_problem
from area.runs.changes import Change, Changes, plan_changes
from area.runs.known_designs import known_designs
from area.settings import EVALUATIONS, SEED, settings_of

EQUALITY_NOTE = (
    "With an equality constraint, a run may cover only a sliver of the front. Eliminate a variable: "
    "for x + y + z = 1, write 1 - x - y for z, and require x + y <= 1."
)


@dataclass(frozen=True)
class Plan:
    problem: Problem
    algorithm: Algorithm  # resolved
    evaluations: int
    seed: int
    adjustments: tuple[str, ...]  # on each setting that could not be used as given, and on what hampers the search
    changes: tuple[Change, ...] = ()
    known_designs: Floats | None = field(default=None, compare=False)

    @property
    def is_repeatable(self) -> bool:
        """Whether it can be run again unasked: all its code is ours, and so is quick and gives the same run."""
        return self.problem._identity() is not None and is_built_in(self.algorithm)

    def start(self, observer: EvaluationObserver | None = None, events: list[object] | None = None) -> Search:
        problem, binding = self.problem, self.problem._bind()
        binding.observer = observer
        setup = Setup(
            binding=binding,
            coding=problem._coding,
            lower=problem.lower,
            upper=problem.upper,
            is_constrained=problem._constrained,
            is_python=problem._identity() is None,
            budget=self.evaluations,
            seed=self.seed,
            known_designs=self.known_designs,
            schedule={change.generation: change.algorithm for change in self.changes},
            events=events,
        )
        return self.algorithm._start(setup)


def plan_run(
    problem: Problem | str,
    algorithm: Algorithm | str | None = None,
    evaluations: int | None = None,
    seed: int | None = None,
    *,
    start: Any = None,
    changes: Changes | None = None,
) -> Plan:
    problem = as_problem(problem)
    asked = read_spec(algorithm).for_problem(problem)
    if problem._constrained and not asked._handles_constraints:
        able = [name for name, candidate in ALGORITHMS.items() if candidate._handles_constraints]
        raise AreaError(
            f"{asked.name} does not handle constraints, and {problem.name} has some. Use {' or '.join(able)}."
        )
    used = asked._resolve(problem)
    budget = problem._defaults.evaluations if evaluations is None else EVALUATIONS.check("evaluations", evaluations)
    if used.pop_size is not None and budget < used.pop_size:
        raise AreaError(
            f"A budget of {budget:,} evaluations cannot pay for the first population of {used.pop_size:,}. "
            "Raise the budget or lower the population size."
        )
    seed = SEED.default if seed is None else SEED.check("seed", seed)
    designs, on_designs = (None, []) if start is None else known_designs(start, problem, used)
    planned, on_changes = plan_changes({} if changes is None else changes, used, problem, budget)
    adjustments = (*_adjustments(asked, used, problem), *on_designs, *on_changes)
    return Plan(problem, used, budget, seed, adjustments, planned, designs)


def as_problem(problem: Problem | str) -> Problem:
    if isinstance(problem, str):
        return get_problem(problem)
    if isinstance(problem, Problem):
        return problem
    if is_pymoo_problem(problem):
        return PymooProblem(problem)
    raise AreaError(f"Expected a problem or its name, not {quoted(problem)}. Wrap a function in area.Problem.")


def _adjustments(asked: Algorithm, used: Algorithm, problem: Problem) -> tuple[str, ...]:
    notes = [EQUALITY_NOTE] if problem._has_equality else []
    for name, setting in settings_of(asked).items():
        given, fitted = getattr(asked, name), getattr(used, name)
        if given in (fitted, None) or fitted is None:  # None: it does not apply to this problem
            continue
        if name == "pop_size":
            notes.append(f"No lattice has {given:,} points in {problem.n_obj} objectives, so N is {fitted:,}.")
        elif given != setting.default:
            notes.append(f"{setting.symbol or name} = {given} does not fit N = {used.pop_size:,}, so it is {fitted}.")
    return tuple(notes)
