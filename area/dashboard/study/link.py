"""The definition of a study, as a hashable value and as the parameters of a link.

study?problems=DTLZ2;WFG4:n_obj=8&contenders=AREA;MOEA/D&sweep=K=0,5%&runs=10&seed=3&evaluations=20000
study?table=7&runs=30
"""

from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING
from urllib.parse import urlencode

from area.algorithms.registry import ALGORITHMS
from area.dashboard.compare.link import CompareSettings
from area.dashboard.parameters import NONE
from area.dashboard.problem_choice import BuiltIn, ProblemChoice
from area.grammar import write_fields
from area.scoring.measures import DECISIVE, in_region
from area.settings import PREFERENCE, SEED

if TYPE_CHECKING:
    from area.dashboard.compare.file_set import FileSet

_RUNS_FOR_A_COMPARISON = 10
_USUAL_INDICATORS = ("IGD", "HV")


@dataclass(frozen=True)
class StudySettings:
    """`contenders` and `sweep` are written as for `area study`. A `table` of the paper needs only `runs` and `curves`.

    A budget of None is the default. No `indicators` stands for the usual ones.
    `results` is the name of a folder, and `files` what this tab has of it. Beside those, no problems stands for theirs.
    """

    problems: tuple[ProblemChoice, ...] = (BuiltIn("DTLZ2"), BuiltIn("DTLZ5"), BuiltIn("DTLZ7"))
    contenders: tuple[str, ...] = ("AREA", "MOEA/D", "RVEA")
    sweep: tuple[str, ...] = ()
    runs: int = 5
    seed: int = SEED.default
    evaluations: int | None = None
    preference: tuple[float, ...] | None = None
    indicators: tuple[str, ...] = ()
    curves: bool = True
    table: int | None = None
    results: str = ""
    files: "FileSet | None" = None
    # What the contenders' names stand for. An edit to a user's algorithm changes that, and so makes another study.
    _kinds: tuple[type | None, ...] = field(init=False, repr=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "_kinds", tuple(ALGORITHMS.get(text.partition(":")[0]) for text in self.contenders))

    @property
    def measured(self) -> tuple[str, ...]:
        """With a preference point the region comes first, as that is what Compare scores."""
        regional = () if self.preference is None else tuple(map(in_region, _USUAL_INDICATORS))
        return self.indicators or (*regional, *_USUAL_INDICATORS)

    def to_query(self) -> dict[str, str]:
        if self.table is not None:
            return {"table": str(self.table), "runs": str(self.runs)} | ({"curves": "on"} if self.curves else {})
        optional = {
            "results": self.results,
            "sweep": ";".join(self.sweep),
            "seed": "" if self.seed == SEED.default else str(self.seed),
            "evaluations": str(self.evaluations or ""),
            "preference": "" if self.preference is None else PREFERENCE.format(self.preference),
            "indicators": ";".join(self.indicators),
            "curves": "" if self.curves else "off",
        }
        return {
            "problems": ";".join(map(problem_text, self.problems)) or NONE,
            "contenders": ";".join(self.contenders) or NONE,
            "runs": str(self.runs),
        } | {name: text for name, text in optional.items() if text}

    def to_url(self) -> str:
        """The link, relative to any page."""
        return f"study?{urlencode(self.to_query())}"


def study_of(comparison: CompareSettings) -> StudySettings:
    """The same problem, contenders, budget, first seed, region and indicators, with enough runs for a test."""
    indicators = (*DECISIVE, *comparison.indicators)
    study = StudySettings(
        problems=() if comparison.problem is None else (comparison.problem,),
        contenders=tuple(dict.fromkeys(spec.to_text() for spec in comparison.contenders)),
        runs=max(comparison.runs, _RUNS_FOR_A_COMPARISON),
        seed=comparison.seed,
        evaluations=comparison.evaluations,
        preference=comparison.preference,
        indicators=indicators if comparison.preference is None else tuple(map(in_region, indicators)),
    )
    return replace(study, runs=min(study.runs, int(SEED.high) - study.seed + 1))


def problem_text(choice: ProblemChoice) -> str:
    """The parameters that the other pages give a problem, as NAME:SETTING=VALUE,SETTING=VALUE."""
    fields = choice.to_query()
    return write_fields(fields.pop("problem"), fields)
