"""Compare's table, for the library's users."""

import warnings
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from area.errors import AreaError, AreaWarning, quoted
from area.files.given_fronts import runs_of, table_of_front
from area.files.reading import Choices, FileRun, Front, Reading, Table
from area.files.reading.advice import for_library, worded_by
from area.files.reading.names import is_generic
from area.files.reading.premises import is_about_direction
from area.files.saved_runs import SavedRun
from area.files.score_inputs import Inputs, ProblemInputs, inputs_of
from area.problems.checks import Flags, checked_flags
from area.problems.problem import Problem
from area.runs.plan import as_problem
from area.runs.result import Result
from area.scoring import comparison, sentences
from area.scoring.contenders import Contender
from area.scoring.verdict import headline, margin
from area.wording import listed

if TYPE_CHECKING:
    import pandas as pd

_REFERENCE = "reference"


def compare(
    contenders: Mapping[str, Any],
    *,
    problem: Problem | str | None = None,
    reference: Any = None,
    maximise: Flags | None = None,
) -> "pd.DataFrame":
    """Score fronts against each other, with the figures of the Compare page and of `area score`.

    Without a `reference`, or a `problem` with a true front, the reference is the contenders' pooled nondominated set.
    Whatever is guessed, left out or suspect gives an `AreaWarning`, and the verdict begins with any doubtful guess.

    Args:
        contenders: Maps a label to a front: an array, a DataFrame, a `Result`, a `SavedRun`, a `Front`, or the path
            of a file. A list of these is several runs of one contender. A file or a DataFrame that names several
            algorithms gives a row for each.
        problem: What they solved, for its true front and for the names and directions of its objectives.
        reference: A front to score against, in any of the forms above.
        maximise: The names of the objectives to maximise, or True or False for each. Left out, it is what the
            problem and the contenders say.

    Returns:
        A row for each label, with IGD, IGD+, HV, Spacing, Coverage, Size and Runs. Of several runs it has the median.
        Its `attrs` hold the `verdict` in words, the labels that are `best` on each indicator, the `conventions` by
        which the figures are computed, and all `notes`.

    Examples:
        >>> result = area.minimize("ZDT1", evaluations=10_000)
        >>> table = area.compare({"AREA": result, "ends": [[0, 1], [1, 0]]}, problem="ZDT1")
        >>> table["IGD"].idxmin(), table.attrs["best"]["HV"]
        ('AREA', ['AREA'])
    """
    with worded_by(for_library):
        compared, notes = _compared(contenders, problem, reference, maximise)
    notes = list(dict.fromkeys(map(for_library, [*notes, *compared.caveats, *compared.notes])))
    for note in notes:
        if note not in (sentences.RELATIVE, sentences.ONE_RUN):  # these hold for most comparisons
            warnings.warn(note, AreaWarning, stacklevel=2)
    return _frame(compared, notes)


def _compared(
    contenders: Mapping[str, Any], problem: Problem | str | None, reference: Any, maximise: Flags | None
) -> tuple[comparison.Comparison, list[str]]:
    if not isinstance(contenders, Mapping) or not contenders:
        raise AreaError(f'Give each front a label, as in {{"mine": F, "AREA": result}}, not {quoted(contenders)}.')
    given = {label: runs_of(value, str(label)) for label, value in contenders.items()}
    tables = {
        label: [
            table_of_front(run, f"{label}, run {k}" if len(runs) > 1 else str(label)) for k, run in enumerate(runs, 1)
        ]
        for label, runs in given.items()
    }
    filled = [table for group in tables.values() for table in group if table is not None]
    if not filled:
        raise AreaError(sentences.nothing_feasible(list(tables)))
    reference_table = None if reference is None else table_of_front(reference, _REFERENCE)
    if reference is not None and reference_table is None:
        raise AreaError("The reference front has no feasible point. Choose another, or none.")
    if problem is not None and not isinstance(problem, str):
        problem = as_problem(problem)

    case, inputs = _only_case(filled, reference_table, problem, Choices(maximise=None if maximise is None else []))
    if maximise is not None:  # its names may be the problem's, so the files get it by position
        flags = checked_flags(maximise, "maximise", "objective", _objective_names(inputs, len(case.maximise)))
        chosen = Choices(maximise=[place for place, is_up in enumerate(flags, start=1) if is_up])
        case, inputs = _only_case(filled, reference_table, problem, chosen)
        case = replace(case, premises=[each for each in case.premises if not is_about_direction(each)])
    found, readings = [], iter(inputs.readings)
    for label, group in tables.items():
        found += _contenders(str(label), [None if table is None else next(readings) for table in group], case)
    name = "" if case.reference_name == _REFERENCE else case.reference_name
    compared = replace(case, reference_name=name).compared(found)
    results = [run for runs in given.values() for run in runs if isinstance(run, Result)]
    stopped = [
        f"{label}: Stopped {run._recording.stopped}."
        for label, runs in given.items()
        for run in runs
        if isinstance(run, SavedRun) and run._recording.stopped
    ]
    return compared, [*inputs.notes, *stopped, *_other_problems(results, case.problem)]


def _only_case(
    tables: Sequence[Table], reference: Table | None, problem: Problem | str | None, choices: Choices
) -> tuple[ProblemInputs, Inputs]:
    inputs = inputs_of(tables, reference, problem, choices)
    if len(inputs.cases) > 1:
        raise AreaError(f"The fronts are of {listed([case.label for case in inputs.cases])}. Name one with --problem.")
    return inputs.cases[0], inputs


def _objective_names(inputs: Inputs, n_obj: int) -> Sequence[str]:
    known = [reading.roles.objectives for reading in inputs.readings]
    known += [case.problem.objective_names for case in inputs.cases if case.problem]
    telling = (names for names in known if len(names) == n_obj and not all(map(is_generic, names)))
    return next(telling, [f"f{k + 1}" for k in range(n_obj)])


def _contenders(label: str, readings: Sequence[Reading | None], case: ProblemInputs) -> list[Contender]:
    runs: dict[str, list[FileRun]] = {}
    for reading in readings:
        if reading is None:
            nothing = Front(label, np.empty((0, len(case.maximise))))
            runs.setdefault(label, []).append(FileRun("", label, nothing, None))
            continue
        if not (groups := reading.contenders(case.label or None)):
            raise AreaError(f"{reading.name} has no front for {quoted(case.label)}. Leave it out.")
        for name, own in groups.items():
            runs.setdefault(label if len(groups) == 1 else f"{label}: {name}", []).extend(own)
    return [case.contender(*each) for each in runs.items()]


def _other_problems(results: Sequence[Result], problem: Problem | None) -> list[str]:
    solved = list(dict.fromkeys(result.problem.name for result in results if result.problem))
    if problem is not None and (others := [name for name in solved if name != problem.name]):
        return [f"Results on {listed(others)} are scored as results on {problem.name}."]
    return [f"The results are on different problems: {listed(solved)}."] if len(solved) > 1 else []


def _frame(compared: comparison.Comparison, notes: list[str]) -> "pd.DataFrame":
    import pandas as pd  # slow to import, and needed only here

    rows = compared.rows
    columns = {name: [row.values[name] for row in rows] for name in compared.indicators}
    table = pd.DataFrame(columns | {"Runs": [row.n_runs for row in rows]}, index=[row.name for row in rows])
    if (table["Size"] % 1 == 0).all():
        table = table.astype({"Size": int})
    table.attrs = {
        "verdict": f"{headline(compared)} {margin(compared)}".strip(),
        "best": {name: [row.name for row in rows if name in row.best] for name in compared.indicators},
        "conventions": list(compared.conventions),
        "notes": notes,
    }
    return table
