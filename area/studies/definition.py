"""What a study is: problems × contenders × seeds, checked before anything runs."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import prod
from typing import NamedTuple

from area import limits
from area.algorithms.breeding import breeding_note
from area.algorithms.spec import AlgorithmSpec
from area.arrays import Floats
from area.errors import AreaError, quoted
from area.problems.problem import Problem
from area.runs.plan import Plan, plan_run
from area.scoring.caveats import unequal_budgets
from area.scoring.measures import OPTIONAL, USUAL, in_region, is_regional
from area.settings import SEED, Choice, Number, validate
from area.wording import listed

RUNS = Number(
    label="Runs",
    help="How many seeds each contender gets on each problem. The paper takes 30.",
    default=30,
    low=1,
    high=limits.MAX_STUDY_RUNS,
    whole=True,
)
FIRST_SEED = replace(SEED, label="First seed", help="The seeds are this one and those that follow it.")
_PER_RUN = (*USUAL, *OPTIONAL)
INDICATOR = Choice(
    label="Indicator", help="What to measure.", options={name: name for name in (*_PER_RUN, *map(in_region, _PER_RUN))}
)


@dataclass(frozen=True)
class Case:
    """A row of the table: a problem, with its budget (None: its default) and any preference point."""

    label: str
    problem: Problem
    evaluations: int | None = None
    preference: tuple[float, ...] | None = None

    @property
    def minimised_preference(self) -> tuple[float, ...] | None:
        if self.preference is None:
            return None
        return tuple(-p if flip else p for p, flip in zip(self.preference, self.problem.maximise, strict=True))

    def plan(self, contender: AlgorithmSpec) -> Plan:
        return plan_run(self.problem, contender.for_problem(self.problem, self.preference), self.evaluations)


def has_regions(cases: Iterable[Case]) -> bool:
    return all(case.preference is not None for case in cases)


class Slot(NamedTuple):
    """One run of a study, by position."""

    case: int
    contender: int
    run: int


class ImportedCell(NamedTuple):
    """The runs of one contender on one problem, under their `name` in the files. Every objective is minimised."""

    name: str
    labels: tuple[str, ...]
    fronts: tuple[Floats, ...]
    budgets: tuple[int, ...]


@dataclass(frozen=True, eq=False)
class Imported:
    """Runs from files. `cells` are by the labels of a row and a column, and `problems` has the files' word for a row.

    premises, caveats: as for a comparison. notes: how the files were read. directions: what is maximised.
    """

    cells: Mapping[tuple[str, str], ImportedCell]
    problems: Mapping[str, str]
    premises: tuple[str, ...] = ()
    caveats: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    directions: tuple[str, ...] = ()


NOTHING_IMPORTED = Imported({}, {})


@dataclass(frozen=True)
class Study:
    """With `curves`, each run is also scored on its way, for convergence plots.

    `cases` and `contenders` are what we run. The table has further rows and columns for what is only `imported`.
    """

    cases: tuple[Case, ...]
    contenders: tuple[AlgorithmSpec, ...]
    runs: int = RUNS.field()
    first_seed: int = FIRST_SEED.field()
    indicators: tuple[str, ...] = USUAL
    curves: bool = False
    imported: Imported = NOTHING_IMPORTED

    def __post_init__(self) -> None:
        validate(self)
        indicators = tuple(dict.fromkeys(INDICATOR.check("indicator", name) for name in self.indicators))
        object.__setattr__(self, "indicators", indicators)
        _check_labels("indicator", indicators)
        _check_labels("problem", self.problems)
        _check_labels("algorithm", self.algorithms)
        if self.size > limits.MAX_STUDY_RUNS:
            raise AreaError(f"A study can have at most {limits.MAX_STUDY_RUNS:,} runs, not {self.size:,}. Split it.")
        if prod(self.shape) > 10 * limits.MAX_STUDY_RUNS:
            raise AreaError(
                f"{' × '.join(map(str, self.shape))} problems, algorithms and runs are too many. Check the grouping."
            )
        if self.seeds[-1] > limits.MAX_SEED:
            raise AreaError(f"The last seed would be above {limits.MAX_SEED:,}. Lower the first seed.")
        if (regional := next(filter(is_regional, indicators), None)) and not self.has_regions:
            raise AreaError(f"{regional} needs a preference point for every problem.")
        _ = self.plans  # refuses now what no seed could run

    @property
    def seeds(self) -> range:
        return range(self.first_seed, self.first_seed + self.runs)

    @cached_property
    def problems(self) -> tuple[str, ...]:
        """The label of each row."""
        own = [case.label for case in self.cases]
        return (*own, *(label for label in self.imported.problems if label not in own))

    @cached_property
    def algorithms(self) -> tuple[str, ...]:
        """The label of each column."""
        return (*(each.label for each in self.contenders), *dict.fromkeys(label for _, label in self.imported.cells))

    @property
    def has_regions(self) -> bool:
        return has_regions(self.cases) and len(self.cases) == len(self.problems)

    @cached_property
    def imported_cells(self) -> dict[tuple[int, int], ImportedCell]:
        rows, columns = ({label: k for k, label in enumerate(labels)} for labels in (self.problems, self.algorithms))
        return {(rows[row], columns[column]): cell for (row, column), cell in self.imported.cells.items()}

    @cached_property
    def shape(self) -> tuple[int, int, int]:
        """With as many runs as the fullest cell has."""
        counts = [len(cell.fronts) for cell in self.imported.cells.values()]
        return (
            len(self.problems),
            len(self.algorithms),
            max([*counts, self.runs if self.cases and self.contenders else 1]),
        )

    @cached_property
    def size(self) -> int:
        imported = sum(len(cell.fronts) for cell in self.imported.cells.values())
        return len(self.cases) * len(self.contenders) * self.runs + imported

    def run_labels(self, row: int, column: int) -> Sequence[int | str]:
        """The seeds of a cell, or what the files call its runs."""
        if (row, column) in self.plans:
            return self.seeds
        return cell.labels if (cell := self.imported_cells.get((row, column))) else ()

    def labelled_slots(self) -> Iterator[tuple[Slot, int | str]]:
        """Of all runs, cell by cell."""
        for row, column in sorted({*self.plans, *self.imported_cells}):
            yield from ((Slot(row, column, run), label) for run, label in enumerate(self.run_labels(row, column)))

    def run_name(self, slot: Slot) -> str:
        label = self.run_labels(slot.case, slot.contender)[slot.run]
        return f"{'Seed' if slot[:2] in self.plans else 'Run'} {label}"

    def minimised_preference(self, row: int) -> tuple[float, ...] | None:
        return self.cases[row].minimised_preference if row < len(self.cases) else None

    @cached_property
    def caveats(self) -> tuple[str, ...]:
        """Where the table does not compare like with like."""
        unequal: dict[str, list[str]] = {}
        for row, problem in enumerate(self.problems if self.imported.cells else ()):
            budgets = {self.algorithms[c]: cell.budgets for (r, c), cell in self.imported_cells.items() if r == row}
            budgets |= {self.algorithms[c]: (plan.evaluations,) for (r, c), plan in self.plans.items() if r == row}
            for line in unequal_budgets(budgets):
                unequal.setdefault(line, []).append(problem)
        lines = [f"On {listed(problems)}: {line}" for line, problems in unequal.items()]
        if self.contenders and (unknown := self.problems[len(self.cases) :]):
            lines.append(f"Our algorithms do not run on {listed(unknown)}, as only results are given for it.")
        return (*self.imported.caveats, *lines)

    @cached_property
    def plans(self) -> dict[tuple[int, int], Plan]:
        """The plan of each (case, contender), but for its seed."""
        plans = {}
        for row, case in enumerate(self.cases):
            for column, contender in enumerate(self.contenders):
                try:
                    plans[row, column] = case.plan(contender)
                except AreaError as error:
                    raise AreaError(f"{contender.label} on {case.label}: {error}") from None
        return plans

    @property
    def adjustments(self) -> tuple[str, ...]:
        """A sentence for each setting that could not be used as given."""
        return tuple(dict.fromkeys(note for plan in self.plans.values() for note in plan.adjustments))

    @property
    def breeding_note(self) -> str | None:
        notes = (
            breeding_note(
                {each.label: self.plans[row, k].algorithm for k, each in enumerate(self.contenders)}, case.problem
            )
            for row, case in enumerate(self.cases)
        )
        return next(filter(None, notes), None)

    def slots(self) -> Iterator[Slot]:
        """The runs that we make. Seed by seed, so that a study cut short has about as many runs in every cell."""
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
