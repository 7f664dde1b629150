"""The parameters of a study's link."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from area import limits
from area.algorithms.registry import own_names
from area.algorithms.spec import read_spec
from area.dashboard.launch import offered_problem
from area.dashboard.parameters import Parameter, abridged, plain, read_items, read_parameters
from area.dashboard.problem_choice import PROBLEM_PARAMETERS, FromFile, ProblemChoice, read_problem
from area.dashboard.study.link import StudySettings
from area.errors import AreaError, quoted
from area.grammar import read_fields
from area.settings import EVALUATIONS, PREFERENCE, Choice, Setting
from area.studies.definition import FIRST_SEED, INDICATOR, RUNS
from area.studies.paper.presets import PAPER_RUNS, find_preset
from area.studies.summary import STATISTIC

NUMBERS: dict[str, Setting] = {
    "runs": replace(RUNS, high=limits.MAX_PAGE_RUNS),
    "evaluations": replace(EVALUATIONS, help="The evaluations of each run. Left empty, each problem has its default."),
    "seed": FIRST_SEED,
}
_SWITCH = Choice(label="Switch", help="On or off.", options={"on": "On", "off": "Off"})
PLOT = Choice(
    label="Plot",
    help="The plot beside the box plot.",
    options={
        "sensitivity": "Sensitivity",
        "convergence": "Convergence",
        "standard-error": "Standard error",
        "friedman": "Friedman ranks",
    },
)
_FOR_A_TABLE = ("runs", "curves")


@dataclass(frozen=True)
class TableOptions:
    """How results are shown. An indicator, baseline, plot or problem that the study lacks stands for its usual one."""

    indicator: str = ""
    statistic: str = STATISTIC.default
    baseline: str = ""
    holm: bool = False
    published: bool = True
    plot: str = ""
    plot_problem: str = ""

    def to_query(self) -> dict[str, str]:
        statistic = "" if self.statistic == STATISTIC.default else self.statistic
        switches = {"holm": "on" if self.holm else "", "published": "" if self.published else "off"}
        texts = vars(self) | {"statistic": statistic} | switches
        return {name: text for name, text in texts.items() if text}


_Link = tuple[StudySettings, TableOptions]


def usual_study() -> StudySettings:
    """What the page opens on."""
    usual = StudySettings() if offered_problem() is None else StudySettings((FromFile(),), ("AREA", "NSGA-II"))
    return replace(usual, contenders=("AREA", *own)) if (own := own_names()) else usual


def read_link(query: Mapping[str, str]) -> tuple[StudySettings, TableOptions, list[str]]:
    (settings, options), complaints = read_parameters(query, (usual_study(), TableOptions()), _PARAMETERS)
    return settings, options, abridged(complaints)


def _table(link: _Link, _name: str, text: str, _complaints: list[str]) -> _Link:
    return StudySettings(table=find_preset(text).number, runs=PAPER_RUNS, curves=False), link[1]


def _defining(read: Parameter[StudySettings]) -> Parameter[_Link]:
    def parameter(link: _Link, name: str, text: str, complaints: list[str]) -> _Link:
        settings, options = link
        if settings.table is not None and name not in _FOR_A_TABLE:
            raise AreaError(f"The paper sets {name} in Table {settings.table}.")
        return read(settings, name, text, complaints), options

    return parameter


def _showing(parse: Callable[[str, str], Any]) -> Parameter[_Link]:
    return lambda link, name, text, _: (link[0], replace(link[1], **{name: parse(name, text)}))


def _listing(kind: str, read: Callable[[str], object], most: int) -> Parameter[_Link]:
    def parameter(settings: StudySettings, name: str, text: str, complaints: list[str]) -> StudySettings:
        items: Any = read_items(kind, list(dict.fromkeys(text.split(";"))), read, most, complaints)
        items = tuple(dict.fromkeys(items))
        return replace(settings, **{name: items})

    return _defining(parameter)


def _switch(name: str, text: str) -> bool:
    return bool(_SWITCH.parse(name, text) == "on")


def _problem(text: str) -> ProblemChoice:
    name, fields = read_fields(text)
    if not fields.keys() <= set(PROBLEM_PARAMETERS[1:]):
        raise AreaError(f"Write {quoted(text)} as NAME or NAME:n_obj=M,n_var=N.")
    choice, complaints = read_problem({"problem": name} | fields)
    if complaints:
        raise AreaError(complaints[0])
    return choice


def _contender(text: str) -> str:
    settings = text.partition(":")[2].strip()
    name = read_spec(text).algorithm.name
    return f"{name}:{settings}" if settings else name


# The table comes first, as it decides what else is valid.
_PARAMETERS: dict[str, Parameter[_Link]] = {
    "table": _table,
    "problems": _listing("problems", _problem, limits.MAX_PAGE_PROBLEMS),
    "contenders": _listing("contenders", _contender, limits.MAX_PAGE_CONTENDERS),
    # A sweep is checked with the study, so that a slip of the finger stays there to be corrected.
    "sweep": _listing("sweeps", str, limits.MAX_PAGE_CONTENDERS),
    "indicators": _listing("indicators", partial(INDICATOR.parse, "indicator"), len(INDICATOR.options)),
    **{name: _defining(plain(setting.parse)) for name, setting in (NUMBERS | {"preference": PREFERENCE}).items()},
    "curves": _defining(plain(_switch)),
    "results": _defining(plain(lambda _, text: text)),
    "indicator": _showing(INDICATOR.parse),
    "statistic": _showing(STATISTIC.parse),
    "baseline": _showing(lambda _, text: text),
    "holm": _showing(_switch),
    "published": _showing(_switch),
    "plot": _showing(PLOT.parse),
    "plot_problem": _showing(lambda _, text: text),
}
