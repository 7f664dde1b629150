"""Reading a study's link. Whatever is wrong in it is left out, with a complaint."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any, TypeVar

from area import limits
from area.algorithms.registry import own_names
from area.algorithms.spec import read_spec
from area.dashboard.launch import offered_problem
from area.dashboard.notices import abridged
from area.dashboard.problem_choice import PROBLEM_PARAMETERS, FromFile, ProblemChoice, read_problem
from area.dashboard.study.link import NONE, StudySettings
from area.dashboard.typed_links import plus_doubts, with_pluses
from area.errors import AreaError, quoted, unknown_name
from area.grammar import read_fields
from area.settings import EVALUATIONS, PREFERENCE, Choice, Setting
from area.studies.definition import FIRST_SEED, INDICATOR, RUNS
from area.studies.paper.presets import PAPER_RUNS, find_preset
from area.studies.summary import STATISTIC

Item = TypeVar("Item")

NUMBERS: dict[str, Setting] = {
    "runs": replace(RUNS, high=limits.MAX_PAGE_RUNS),
    "evaluations": replace(EVALUATIONS, help="The evaluations of each run. Left empty, each problem has the paper's."),
    "seed": FIRST_SEED,
}
_SWITCH = Choice(label="Switch", help="On or off.", options={"on": "On", "off": "Off"})
_FOR_A_TABLE = ("table", "runs", "curves")
_DEFINING = (*_FOR_A_TABLE, "problems", "contenders", "sweep", "evaluations", "seed", "preference", "indicators")
_SHOWING = ("indicator", "statistic", "baseline", "holm")


@dataclass(frozen=True)
class TableOptions:
    """How results are summed up. An indicator or a baseline that the study lacks stands for its usual one."""

    indicator: str = ""
    statistic: str = STATISTIC.default
    baseline: str = ""
    holm: bool = False

    def to_query(self) -> dict[str, str]:
        statistic = "" if self.statistic == STATISTIC.default else self.statistic
        texts = (self.indicator, statistic, self.baseline, "on" if self.holm else "")
        return {name: text for name, text in zip(_SHOWING, texts, strict=True) if text}


def usual_study() -> StudySettings:
    """What the page opens on."""
    usual = StudySettings() if offered_problem() is None else StudySettings((FromFile(),), ("AREA", "NSGA-II"))
    return replace(usual, contenders=("AREA", *own)) if (own := own_names()) else usual


def read_link(query: Mapping[str, str]) -> tuple[StudySettings, TableOptions, list[str]]:
    query = with_pluses(query)
    settings, options = usual_study(), TableOptions()
    complaints: list[str] = []
    # The table comes first, as it decides what else is valid.
    for name in sorted(query, key=lambda name: name != "table"):
        try:
            if name in _SHOWING:
                options = replace(options, **{name: _value(name, query[name], complaints)})
            elif name not in _DEFINING:
                raise unknown_name("parameter", name, (*_DEFINING, *_SHOWING))
            elif name == "table":
                settings = StudySettings(table=find_preset(query[name]).number, runs=PAPER_RUNS, curves=False)
            elif settings.table is not None and name not in _FOR_A_TABLE:
                raise AreaError(f"The paper sets {name} in Table {settings.table}.")
            else:
                settings = replace(settings, **{name: _value(name, query[name], complaints)})
        except AreaError as error:
            complaints.append(str(error))
    return settings, options, abridged(complaints + plus_doubts(query))


def _value(name: str, text: str, complaints: list[str]) -> Any:
    if name in NUMBERS:
        return NUMBERS[name].parse(name, text)
    match name:
        case "problems":
            return _items(name, text, _problem, limits.MAX_PAGE_PROBLEMS, complaints)
        case "contenders":
            return _items(name, text, _contender, limits.MAX_PAGE_CONTENDERS, complaints)
        case "sweep":  # checked with the study, so that a slip of the finger stays there to be corrected
            return _items("sweeps", text, str, limits.MAX_PAGE_CONTENDERS, complaints)
        case "indicators":
            return _items(name, text, _indicator, len(INDICATOR.options), complaints)
        case "indicator":
            return _indicator(text)
        case "statistic":
            return STATISTIC.parse(name, text)
        case "preference":
            return PREFERENCE.parse(name, text)
        case "curves" | "holm":
            return _SWITCH.parse(name, text) == "on"
    return text


def _items(kind: str, text: str, read: Callable[[str], Item], most: int, complaints: list[str]) -> tuple[Item, ...]:
    entries = [entry for entry in dict.fromkeys(text.split(";")) if entry.strip().casefold() not in ("", NONE)]
    if len(entries) > most:
        complaints.append(f"This page takes {most} {kind}, so the first {most} are kept.")
    items = []
    for entry in entries[:most]:
        try:
            items.append(read(entry))
        except AreaError as error:
            complaints.append(str(error))
    return tuple(dict.fromkeys(items))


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


def _indicator(text: str) -> str:
    return str(INDICATOR.parse("indicator", text))
