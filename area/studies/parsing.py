"""A study from what users write: the library's arguments, flags, or the values of a TOML file."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from area.algorithms.own import OwnAlgorithm, differences
from area.algorithms.spec import AlgorithmSpec, read_spec
from area.errors import AreaError, unknown_name
from area.grammar import checked_label, read_fields
from area.problems.drawn.problem import is_drawn_text
from area.problems.registry import get_problem
from area.runs.plan import as_problem
from area.scoring.measures import USUAL, in_region
from area.settings import EVALUATIONS, N_OBJ, N_VAR, PREFERENCE
from area.studies.definition import NOTHING_IMPORTED, Case, Study, has_regions
from area.studies.imported import ResultFiles, imported_runs
from area.studies.sweeps import swept

_PROBLEM_NUMBERS = {"n_obj": N_OBJ, "n_var": N_VAR, "evaluations": EVALUATIONS}
_PROBLEM_KEYS = ("label", *_PROBLEM_NUMBERS, "preference")


def define_study(
    problems: Any = None,
    algorithms: Any = None,
    *,
    sweep: Mapping[str, Iterable[Any]] | None = None,
    runs: int | None = None,
    first_seed: int | None = None,
    evaluations: int | None = None,
    indicators: Iterable[str] | None = None,
    usual: Sequence[str] = USUAL,
    curves: bool = False,
    results: ResultFiles | None = None,
) -> Study:
    """`problems` and `algorithms` are each one entry, a list of entries, or a mapping from label to entry.

    An entry is an object, a name, text such as "DTLZ2:n_obj=5" or "AREA:K=5,T=10", or a mapping with a `name`.
    Without `indicators`, the `usual` ones are measured: on the whole front, and in the problems' regions of interest.
    With `results`, the problems may be left to those, and none of our algorithms runs unasked.
    """
    budget = None if evaluations is None else EVALUATIONS.check("evaluations", evaluations)
    if results is not None:
        problems, algorithms = (
            () if problems is None else problems,
            () if algorithms is None and not sweep else algorithms,
        )
    elif problems is None:
        raise AreaError('A study needs problems, as in ["DTLZ2", "DTLZ5"], or a folder of results.')
    cases = list(_told_apart([_labelled(_case(entry, budget), label) for label, entry in _entries(problems)]))
    specs = [read_spec(entry).titled(label) for label, entry in _entries(algorithms)]
    contenders, imported = swept(_with_differences(specs), {} if sweep is None else sweep), NOTHING_IMPORTED
    if indicators is None:
        indicators = (*usual, *map(in_region, usual)) if cases and has_regions(cases) else usual
    if results is not None:
        cases, imported = imported_runs(results, cases, budget, [contender.label for contender in contenders])
        if contenders and not cases:
            raise AreaError("The results name no built-in problem for our algorithms to run on. Give the problems too.")
    return Study(
        tuple(cases),
        contenders,
        runs,  # type: ignore[arg-type]  # None is the default
        first_seed,  # type: ignore[arg-type]
        tuple(name for _, name in _entries(indicators)),
        curves and bool(contenders),
        imported,
    )


def _entries(given: Any) -> list[tuple[Any, Any]]:
    if isinstance(given, Mapping) and "name" not in given:
        return list(given.items())
    if isinstance(given, Iterable) and not isinstance(given, str | Mapping):
        return [(None, entry) for entry in given]
    return [(None, given)]


def _labelled(case: Case, label: Any) -> Case:
    return case if label is None else replace(case, label=checked_label(label))


def _case(entry: Any, budget: int | None) -> Case:
    if isinstance(entry, Case):
        return entry
    if not isinstance(entry, str | Mapping):
        problem = as_problem(entry)
        return Case(problem.name, problem, budget)
    name, fields = read_fields(entry)
    if is_drawn_text(name) and "drawing" in fields:
        name = f"drawn:drawing={fields.pop('drawing')}"
    for key in fields:
        if key not in _PROBLEM_KEYS:
            raise unknown_name("problem setting", key, _PROBLEM_KEYS)
    numbers = {key: number.parse(key, str(fields[key])) for key, number in _PROBLEM_NUMBERS.items() if key in fields}
    problem = get_problem(name, n_obj=numbers.get("n_obj"), n_var=numbers.get("n_var"))
    label = " ".join([problem.name, *(f"{_PROBLEM_NUMBERS[key].symbol or key}={n}" for key, n in numbers.items())])
    case = Case(label, problem, numbers.get("evaluations", budget), _point(fields.get("preference"), problem.n_obj))
    return _labelled(case, fields.get("label"))


def _point(given: Any, n_obj: int) -> tuple[float, ...] | None:
    if given is None:
        return None
    return PREFERENCE.fit(
        "preference", PREFERENCE.parse("preference", given) if isinstance(given, str) else given, n_obj
    )


def _with_differences(contenders: list[AlgorithmSpec]) -> list[AlgorithmSpec]:
    """Users' algorithms that share a label get what differs between them added to it."""
    namesakes: dict[str, dict[int, OwnAlgorithm]] = {}
    for place, contender in enumerate(contenders):
        if isinstance(contender.algorithm, OwnAlgorithm) and not contender.title:
            namesakes.setdefault(contender.label, {})[place] = contender.algorithm
    added: dict[int, tuple[str, ...]] = {}
    for group in namesakes.values():
        added.update(zip(group, differences(list(group.values())), strict=True))
    return [replace(spec, written=(*spec.written, *added.get(place, ()))) for place, spec in enumerate(contenders)]


def _told_apart(cases: list[Case]) -> tuple[Case, ...]:
    """Problem objects that share a name get their sizes added to it."""
    counts = Counter(case.label for case in cases)
    sizes = Counter((case.label, case.problem.n_obj, case.problem.n_var) for case in cases)
    return tuple(
        replace(case, label=f"{case.label} M={case.problem.n_obj} n={case.problem.n_var}")
        if counts[case.label] > sizes[case.label, case.problem.n_obj, case.problem.n_var]
        else case
        for case in cases
    )
