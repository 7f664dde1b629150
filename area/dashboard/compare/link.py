"""The settings of a comparison, as a validated object and as the parameters of a link.

compare?problem=DTLZ5&seed=3&evaluations=20000&contenders=AREA;AREA:K=5,T=10;MOEA/D
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial
from urllib.parse import urlencode

from area.algorithms.registry import is_built_in, own_names
from area.algorithms.spec import AlgorithmSpec, read_spec
from area.dashboard.parameters import NONE, Parameter, abridged, plain, read_items, read_parameters
from area.dashboard.problem_choice import (
    PROBLEM_PARAMETERS,
    BuiltIn,
    FromFile,
    ProblemChoice,
    problem_parameter,
    usual_problem,
)
from area.problems.problem import Problem
from area.scoring.measures import optional_indicators
from area.settings import EVALUATIONS, PREFERENCE, SEED, Number

MAX_CONTENDERS = 6
RUNS = Number(
    label="Runs",
    help="How many seeds each algorithm gets, counting up from the first. The table shows medians, and the verdict "
    "follows a rank-sum test.",
    default=1,
    low=1,
    high=31,
    whole=True,
)
NUMBERS = {"evaluations": EVALUATIONS, "seed": SEED, "runs": RUNS}

_MAX_LABEL = 60


FIGURE_11 = tuple(map(read_spec, ("AREA", "MOEA/D", "A-NSGA-III", "RVEA")))


@dataclass(frozen=True)
class CompareSettings:
    """With no problem, only files are compared. A budget of None is the default. `indicators` are the optional ones.

    `files` are only names, so that a link can say what it lacks.
    """

    problem: ProblemChoice | None = BuiltIn()  # noqa: RUF009 (it is frozen)
    contenders: tuple[AlgorithmSpec, ...] = FIGURE_11
    evaluations: int | None = None
    seed: int = SEED.default
    runs: int = RUNS.default
    preference: tuple[float, ...] | None = None
    indicators: tuple[str, ...] = ()
    files: tuple[str, ...] = ()

    @property
    def has_own_code(self) -> bool:
        return isinstance(self.problem, FromFile) or not all(is_built_in(spec.algorithm) for spec in self.contenders)

    def to_query(self) -> dict[str, str]:
        scoring = {} if self.preference is None else {"preference": PREFERENCE.format(self.preference)}
        scoring |= {"indicators": ";".join(self.indicators)} if self.indicators else {}
        scoring |= {"files": "/".join(self.files)} if self.files else {}
        if self.problem is None:
            return {"problem": NONE} | scoring
        query = self.problem.to_query()
        query["contenders"] = ";".join(spec.to_text() for spec in self.contenders) or NONE
        numbers = {"evaluations": self.evaluations, "seed": self.seed, "runs": self.runs if self.runs > 1 else None}
        return query | {name: str(value) for name, value in numbers.items() if value is not None} | scoring

    def to_url(self) -> str:
        """The link, relative to any page."""
        return f"compare?{urlencode(self.to_query())}"


def read_settings(query: Mapping[str, str]) -> tuple[CompareSettings, list[str]]:
    """The settings in `query`, and a complaint for each that had to be left out."""
    settings, complaints = read_parameters(query, CompareSettings(usual_problem(), ()), _PARAMETERS)
    if settings.problem is not None and "contenders" not in query:
        settings = replace(settings, contenders=usual_contenders(settings.problem.make_problem()))
    return settings, abridged(complaints)


def usual_contenders(problem: Problem) -> tuple[AlgorithmSpec, ...]:
    """Those of the paper's Figure 11, unless the problem has constraints, which they do not all handle.

    Algorithms that were given to `area app` take the rivals' places.
    """
    if own := own_names():
        return (FIGURE_11[0], *map(read_spec, own))[:MAX_CONTENDERS]
    return (FIGURE_11[0], read_spec("NSGA-II")) if problem._constrained else FIGURE_11


def _problem(settings: CompareSettings, name: str, text: str, complaints: list[str]) -> CompareSettings:
    if settings.problem is None or (name == "problem" and text.strip().casefold() == NONE):
        return replace(settings, problem=None)
    changed: CompareSettings = problem_parameter(settings, name, text, complaints)
    return changed


def _contenders(settings: CompareSettings, name: str, text: str, complaints: list[str]) -> CompareSettings:
    if settings.problem is None:
        return settings
    read = partial(_read_contender, problem=settings.problem.make_problem())
    return replace(settings, contenders=tuple(read_items(name, text.split(";"), read, MAX_CONTENDERS, complaints)))


def _preference(settings: CompareSettings, name: str, text: str, _complaints: list[str]) -> CompareSettings:
    point = PREFERENCE.parse(name, text)
    if settings.problem is not None:
        point = PREFERENCE.fit(name, point, settings.problem.make_problem().n_obj)
    return replace(settings, preference=point)


def _read_contender(text: str, problem: Problem) -> AlgorithmSpec:
    """A share of N becomes a count, which a slider can show."""
    spec = read_spec(text)
    algorithm = spec.for_problem(problem)
    algorithm._resolve(problem)
    return AlgorithmSpec(algorithm, spec.title[:_MAX_LABEL])


_PARAMETERS: dict[str, Parameter[CompareSettings]] = {
    **dict.fromkeys(PROBLEM_PARAMETERS, _problem),
    "contenders": _contenders,
    **{name: plain(setting.parse) for name, setting in NUMBERS.items()},
    "preference": _preference,
    "indicators": plain(lambda _, text: optional_indicators(filter(None, text.split(";")))),
    "files": plain(lambda _, text: tuple(dict.fromkeys(filter(None, text.split("/"))))),
}
