"""The settings of one run, as a validated object and as the parameters of a link."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from area.algorithms.base import Algorithm
from area.algorithms.registry import algorithm_texts, as_algorithm, is_built_in
from area.algorithms.spec import AlgorithmSpec, read_spec
from area.dashboard.parameters import Parameter, abridged, plain, read_parameters
from area.dashboard.problem_choice import (
    PROBLEM_PARAMETERS,
    BuiltIn,
    FromFile,
    ProblemChoice,
    choice_of,
    problem_parameter,
    usual_problem,
)
from area.errors import AreaError
from area.problems.problem import Problem
from area.runs.changes import Change, changes_text, plan_changes, read_changes
from area.runs.plan import Plan, plan_run
from area.settings import EVALUATIONS, SEED, settings_of

RUN_SETTINGS = {"evaluations": EVALUATIONS, "seed": SEED}
_CHANGES = "changes"
_USUAL = as_algorithm(None)


@dataclass(frozen=True)
class RunSettings:
    """None stands for the default. `changes` are those in mid-run, as `changes_text` writes them."""

    problem: ProblemChoice = BuiltIn()  # noqa: RUF009 (it is frozen)
    algorithm: Algorithm = _USUAL
    evaluations: int | None = None
    seed: int = SEED.default
    changes: str = ""

    @property
    def has_own_code(self) -> bool:
        return isinstance(self.problem, FromFile) or not is_built_in(self.algorithm)

    def make_problem(self) -> Problem:
        return self.problem.make_problem()

    def plan(self) -> Plan:
        return plan_run(
            self.make_problem(), self.algorithm, self.evaluations, self.seed, changes=read_changes(self.changes)
        )

    def to_query(self) -> dict[str, str]:
        """The problem, the seed, and whatever differs from the defaults."""
        query = self.problem.to_query()
        query |= {name: str(value) for name in RUN_SETTINGS if (value := getattr(self, name)) is not None}
        if self.algorithm.name != _USUAL.name:
            query["algorithm"] = self.algorithm.name
        return query | algorithm_texts(self.algorithm) | ({_CHANGES: self.changes} if self.changes else {})


def settings_of_plan(plan: Plan) -> RunSettings | None:
    """The fewest settings that give `plan`. A plan with Python code or known designs in it has none."""
    choice, algorithm = choice_of(plan.problem), plan.algorithm
    if choice is None or not is_built_in(algorithm) or plan.known_designs is not None:
        return None
    for name, setting in settings_of(algorithm).items():
        plainer = replace(algorithm, **{name: setting.default})
        with suppress(AreaError):  # the other settings need this one
            if plainer._resolve(plan.problem) == plan.algorithm:
                algorithm = plainer
    budget = None if plan.evaluations == plan.problem._defaults.evaluations else plan.evaluations
    return RunSettings(choice, algorithm, budget, plan.seed, text_of(plan.changes))


@dataclass(frozen=True)
class _Asked:
    """A link as far as it is read. A share of N stays a share in `spec`, as N may come later."""

    problem: ProblemChoice
    spec: AlgorithmSpec
    evaluations: int | None = None
    seed: int = SEED.default
    changes: str = ""


def read_query(query: Mapping[str, str]) -> tuple[RunSettings, list[str]]:
    """The settings in `query`, and a complaint for each that had to be left out."""
    asked, complaints = read_parameters(query, _Asked(usual_problem(), AlgorithmSpec(_USUAL)), _PARAMETERS, _setting)
    problem = asked.problem.make_problem()
    algorithm, changes = asked.spec.for_problem(problem), asked.changes
    try:  # only all the settings together tell whether the changes are valid
        plan_changes(read_changes(changes), algorithm._resolve(problem), problem, problem._defaults.evaluations)
    except AreaError as error:
        complaints, changes = [*complaints, str(error)], ""
    return RunSettings(asked.problem, algorithm, asked.evaluations, asked.seed, changes), abridged(complaints)


def _setting(asked: _Asked, name: str, text: str, _complaints: list[str]) -> _Asked:
    spec = read_spec(text) if name == "algorithm" else asked.spec.with_settings({name: text})
    problem = asked.problem.make_problem()
    spec.for_problem(problem)._resolve(problem)
    return replace(asked, spec=spec)


# Any other parameter is a setting of the algorithm.
_PARAMETERS: dict[str, Parameter[_Asked]] = {
    **dict.fromkeys(PROBLEM_PARAMETERS, problem_parameter),
    "algorithm": _setting,
    **{name: plain(setting.parse) for name, setting in RUN_SETTINGS.items()},
    _CHANGES: plain(lambda _, text: changes_text(read_changes(text))),
}


def text_of(changes: Sequence[Change]) -> str:
    return changes_text({change.generation: change.texts for change in changes})
