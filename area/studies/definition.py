"""What a study is: problems × contenders × seeds, checked before anything runs."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from area import limits
from area.algorithms.base import Algorithm
from area.errors import AreaError, quoted
from area.problems.problem import Problem
from area.runs.plan import Plan, plan_run
from area.settings import SEED, Choice, Number, validate
from area.studies.scoring import INDICATORS, REGION_HV, USUAL_INDICATORS

RUNS = Number(
    label="Runs",
    help="How many seeds each contender gets on each problem. The paper takes 30.",
    default=30,
    low=1,
    high=limits.MAX_STUDY_RUNS,
    whole=True,
)
FIRST_SEED = replace(SEED, label="First seed", help="The seeds are this one and those that follow it.")
INDICATOR = Choice(label="Indicator", help="What to measure.", options={name: name for name in INDICATORS})


@dataclass(frozen=True)
class Case:
    """A row of the table: a problem, with its budget (None: the paper's) and any preference point."""

    label: str
    problem: Problem
    evaluations: int | None = None
    preference: tuple[float, ...] | None = None

    @property
    def minimised_preference(self) -> tuple[float, ...] | None:
        if self.preference is None:
            return None
        return tuple(-p if flip else p for p, flip in zip(self.preference, self.problem.maximise, strict=True))


class Level(NamedTuple):
    """Where a contender stands in a sweep: on which curve, and at which value of which setting."""

    series: str
    setting: str
    value: float | str


@dataclass(frozen=True)
class Contender:
    """A column of the table. `shares` holds settings given as a share of N, which differs between problems."""

    label: str
    algorithm: Algorithm
    shares: Mapping[str, float] = field(default_factory=dict)
    level: Level | None = None

    def plan(self, case: Case) -> Plan:
        return plan_run(case.problem, self.algorithm_for(case), case.evaluations)

    def algorithm_for(self, case: Case) -> Algorithm:
        """With the case's preference point, and with shares of N turned into counts."""
        algorithm = self.algorithm
        if case.preference is not None and getattr(algorithm, "preference", ()) is None:
            algorithm = replace(algorithm, **{"preference": case.preference})  # type: ignore[arg-type]
        if self.shares:
            size = algorithm._resolve(case.problem).pop_size or 0
            algorithm = replace(algorithm, **{name: round(share * size) for name, share in self.shares.items()})  # type: ignore[arg-type]
        return algorithm


class Slot(NamedTuple):
    """One run of a study, by position."""

    case: int
    contender: int
    run: int


@dataclass(frozen=True)
class Study:
    """With `curves`, each run is also scored on its way, for convergence plots."""

    cases: tuple[Case, ...]
    contenders: tuple[Contender, ...]
    runs: int = RUNS.field()
    first_seed: int = FIRST_SEED.field()
    indicators: tuple[str, ...] = USUAL_INDICATORS
    curves: bool = False

    def __post_init__(self) -> None:
        validate(self)
        indicators = tuple(dict.fromkeys(INDICATOR.check("indicator", name) for name in self.indicators))
        object.__setattr__(self, "indicators", indicators)
        _check_labels("indicator", indicators)
        _check_labels("problem", (case.label for case in self.cases))
        _check_labels("algorithm", (contender.label for contender in self.contenders))
        if self.size > limits.MAX_STUDY_RUNS:
            raise AreaError(f"A study can have at most {limits.MAX_STUDY_RUNS:,} runs, not {self.size:,}. Split it.")
        if self.seeds[-1] > limits.MAX_SEED:
            raise AreaError(f"The last seed would be above {limits.MAX_SEED:,}. Lower the first seed.")
        if REGION_HV in indicators and any(case.preference is None for case in self.cases):
            raise AreaError(f"{REGION_HV} needs a preference point for every problem.")
        _ = self.plans  # refuses now what no seed could run

    @property
    def seeds(self) -> range:
        return range(self.first_seed, self.first_seed + self.runs)

    @property
    def shape(self) -> tuple[int, int, int]:
        return len(self.cases), len(self.contenders), self.runs

    @property
    def size(self) -> int:
        return len(self.cases) * len(self.contenders) * self.runs

    @cached_property
    def plans(self) -> dict[tuple[int, int], Plan]:
        """The plan of each (case, contender), but for its seed."""
        plans = {}
        for row, case in enumerate(self.cases):
            for column, contender in enumerate(self.contenders):
                try:
                    plans[row, column] = contender.plan(case)
                except AreaError as error:
                    raise AreaError(f"{contender.label} on {case.label}: {error}") from None
        return plans

    @property
    def adjustments(self) -> tuple[str, ...]:
        """A sentence for each setting that could not be used as given."""
        return tuple(dict.fromkeys(note for plan in self.plans.values() for note in plan.adjustments))

    def slots(self) -> Iterator[Slot]:
        """Seed by seed, so that a study cut short has about as many runs in every cell."""
        return (Slot(row, column, run) for run in range(self.runs) for row, column in self.plans)

    def plan(self, slot: Slot) -> Plan:
        """What replays the run in `slot`."""
        return replace(self.plans[slot.case, slot.contender], seed=self.seeds[slot.run])


def _check_labels(kind: str, labels: Iterable[str]) -> None:
    counts = Counter(labels)
    if not counts:
        raise AreaError(f"A study needs at least one {kind}.")
    label, count = counts.most_common(1)[0]
    if count > 1:
        raise AreaError(f"The {kind} {quoted(label)} is in the study {count} times. List it once, or label each.")
