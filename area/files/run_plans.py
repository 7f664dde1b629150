"""The Plan of a saved run as JSON. What was Python code comes back as a stand-in, which shows but cannot run."""

from contextlib import suppress
from dataclasses import dataclass
from typing import Any, ClassVar

from area.algorithms.base import Algorithm
from area.algorithms.own import PREFIX, without_code
from area.algorithms.own.variant import variant_of
from area.algorithms.own.variant_search import ARGUMENTS
from area.algorithms.registry import as_algorithm, is_built_in, parse_algorithm
from area.algorithms.search import Search, Setup
from area.algorithms.stored import stored_algorithm
from area.arrays import as_points, frozen
from area.errors import AreaError
from area.problems.checks import checked_name
from area.problems.problem import Problem
from area.problems.stored import problem_from_json, problem_to_json
from area.runs.changes import plan_changes
from area.runs.plan import Plan
from area.settings import EVALUATIONS, SEED, settings_of


@dataclass(frozen=True, kw_only=True)
class StoredAlgorithm(Algorithm):
    """The name and size of an algorithm that cannot be rebuilt from a file, and the `arguments` of a user's own."""

    name: str  # type: ignore[misc]
    arguments: tuple[tuple[str, str], ...] = ()
    _summary: ClassVar[str] = "Known only from a saved run."
    _uses_lattice: ClassVar[bool] = False

    def _start(self, setup: Setup) -> Search:
        raise without_code(self.name)


def plan_to_json(plan: Plan) -> dict[str, Any]:
    return {
        "problem": problem_to_json(plan.problem),
        "algorithm": _algorithm_to_json(plan.algorithm),
        "evaluations": plan.evaluations,
        "seed": plan.seed,
        "adjustments": list(plan.adjustments),
        **({"changes": [[change.generation, change.texts] for change in plan.changes]} if plan.changes else {}),
        **({} if plan.known_designs is None else {"start": plan.known_designs.tolist()}),
    }


def plan_from_json(stored: dict[str, Any]) -> Plan:
    problem = problem_from_json(stored["problem"])
    algorithm = _algorithm_from_json(stored["algorithm"], problem)
    budget = EVALUATIONS.check("evaluations", stored["evaluations"])
    # A stand-in has no settings to change.
    changes = {} if isinstance(algorithm, StoredAlgorithm) else dict(stored.get("changes", ()))
    return Plan(
        problem,
        algorithm,
        budget,
        SEED.check("seed", stored["seed"]),
        tuple(map(str, stored["adjustments"])),
        plan_changes(changes, algorithm, problem, budget)[0],
        frozen(as_points(stored["start"], "start", problem.n_var)) if "start" in stored else None,
    )


def _algorithm_to_json(algorithm: Algorithm) -> dict[str, Any]:
    # Left out, a setting of None would be read as its legacy value.
    settings = {
        name: None if value is None else setting.format(value)
        for name, setting in settings_of(algorithm).items()
        if (value := getattr(algorithm, name)) is not None or setting.legacy is not None
    }
    if isinstance(algorithm, StoredAlgorithm):
        settings |= {PREFIX + key: text for key, text in algorithm.arguments}
    if algorithm.pop_size is not None:  # a pymoo algorithm has one, though not as a setting
        settings["pop_size"] = str(algorithm.pop_size)
    stored = {"name": algorithm.name, "built_in": is_built_in(algorithm), "settings": settings}
    return stored if (rules := algorithm._replaced_rules()) is None else stored | {"replaced_rules": rules}


def _algorithm_from_json(stored: dict[str, Any], problem: Problem) -> Algorithm:
    name, texts = checked_name(stored["name"], "The name of an algorithm"), stored["settings"]
    with suppress(AreaError):  # an algorithm or a setting of a later release
        if stored["built_in"]:
            return _built_in(name, texts, problem)
        if (roles := stored.get("replaced_rules")) is not None:
            rules = {role: None for role in ARGUMENTS if role in roles}
            return variant_of(_built_in(as_algorithm(None).name, texts, problem), name, rules)
    shared = {key: kind.parse(key, texts[key]) for key, kind in settings_of(Algorithm).items() if texts.get(key)}
    arguments = tuple((key.removeprefix(PREFIX), str(text)) for key, text in texts.items() if key.startswith(PREFIX))
    return StoredAlgorithm(name=name, arguments=arguments, **shared)


def _built_in(name: str, texts: dict[str, str | None], problem: Problem) -> Algorithm:
    given = parse_algorithm(name, {key: text for key, text in texts.items() if text is not None})
    return stored_algorithm(name, {key: getattr(given, key, None) for key in texts}, problem)
