"""Other programs' runs in a study: a folder of results, as rows and columns beside our own."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import compress

from area.errors import AreaError
from area.files.expectations import built_in_name, built_in_problem
from area.files.folders import Folder
from area.files.gathering import without_doubts
from area.files.reading import Choices, Table
from area.files.score_inputs import Inputs, ProblemInputs, inputs_of
from area.scoring.caveats import beaten_reference, beats_reference
from area.scoring.contenders import signs_of
from area.studies.definition import Case, Imported, ImportedCell
from area.wording import listed


def _no_choices(_table: Table) -> Choices:
    return Choices()


@dataclass(frozen=True)
class ResultFiles:
    """A folder, what the user says of its tables, and the premises that they have `confirmed`."""

    folder: Folder
    choices: Callable[[Table], Choices] = _no_choices
    confirmed: Collection[str] = ()


def imported_runs(
    files: ResultFiles, cases: Sequence[Case], budget: int | None, taken: Collection[str]
) -> tuple[list[Case], Imported]:
    """Without `cases`, the built-in problems that the files name become them. `taken` are the labels of our columns."""
    folder = files.folder
    if cases:
        read = {case.label: inputs for case in cases if (inputs := _on_case(files, case, len(cases) == 1))}
        if not read:
            raise AreaError(
                f"{folder.name} has no results on {listed([case.label for case in cases])}. Leave out the problems, "
                "or name its folders for them."
            )
        found, all_inputs = {label: inputs.cases[0] for label, inputs in read.items()}, list(read.values())
    else:
        all_inputs = [inputs_of(folder.tables, None, None, files.choices)]
        found = {each.label or folder.name: each for each in all_inputs[0].cases}
        sizes = {label: (len(each.maximise), folder.n_vars.get(label)) for label, each in found.items()}
        problems = {label: built_in_problem(label, *sizes[label]) for label, each in found.items() if each.problem}
        cases = [Case(label, problem, budget) for label, problem in problems.items() if problem]

    rows = {label: [_cell(inputs, name) for name in inputs.runs] for label, inputs in found.items()}
    cells = {
        (label, f"{cell.name} (files)" if cell.name in taken else cell.name): cell
        for label, row in rows.items()
        for cell in row
    }
    used = {reading.name for inputs in all_inputs for reading in inputs.readings}
    unused = {table.origin.problem for table in folder.tables if table.origin and table.name not in used}
    unused -= {"", *(each.label for each in found.values())}
    notes = [*folder.notes, *(note for inputs in all_inputs for note in inputs.notes)]
    notes += [f"{folder.name}: Its results on {listed(sorted(unused))} are not in the study."] if unused else []
    premises = [premise for each in found.values() for premise in each.premises if premise not in files.confirmed]
    if files.confirmed and not premises:
        notes = without_doubts(notes, (reading for inputs in all_inputs for reading in inputs.readings))
    caveats = [*folder.omissions, *(line for inputs in all_inputs for line in inputs.omissions)]
    for label, each in found.items():
        caveats += [*each.caveats, *_beaten(each, label, rows[label])]
    imported = Imported(
        cells,
        {label: each.label for label, each in found.items()},
        *(tuple(dict.fromkeys(lines)) for lines in (premises, caveats, notes, _directions(found))),
    )
    return list(cases), imported


def _on_case(files: ResultFiles, case: Case, is_only: bool) -> Inputs | None:
    """Files that name no problem are taken for results on a study's only one."""
    name, size = case.problem.name, f" M={case.problem.n_obj} "

    def is_on_it(table: Table) -> bool:
        if label := table.path_problem:
            is_sized_alike = built_in_name(label) == name and size in f"{label} "
            return label.casefold() in (name.casefold(), case.label.casefold()) or is_sized_alike
        return is_only or any(name.casefold() in map(str.casefold, column.labels) for column in table.columns)

    tables = list(filter(is_on_it, files.folder.tables))
    inputs = inputs_of(tables, None, case.problem, files.choices) if tables else None
    return inputs and replace(inputs, notes=[note for note in inputs.notes if not note.endswith(" is scored.")])


def _cell(inputs: ProblemInputs, name: str) -> ImportedCell:
    runs = inputs.runs[name]
    contender, signs = inputs.contender(name, runs), signs_of(inputs.maximise, len(inputs.maximise))
    labels = tuple(run.label or str(place) for place, run in enumerate(runs, start=1))
    return ImportedCell(name, labels, tuple(F * signs for F in contender.fronts), tuple(contender.budgets))


def _directions(found: Mapping[str, ProblemInputs]) -> Iterator[str]:
    problems: dict[tuple[str, ...], list[str]] = {}
    for label, inputs in found.items():
        names = next(iter(inputs.runs.values()))[0].front.objective_names
        problems.setdefault(tuple(compress(names, inputs.maximise)), []).append(label)
    return (f"Maximised on {listed(labels)}: {listed(names, 15)}." for names, labels in problems.items() if names)


def _beaten(inputs: ProblemInputs, label: str, row: Sequence[ImportedCell]) -> Iterator[str]:
    if inputs.true_front is not None:
        front = inputs.true_front * signs_of(inputs.maximise, len(inputs.maximise))
        names = [cell.name for cell in row if beats_reference(cell.fronts, front, is_true=True)]
        yield from beaten_reference(names, f"the true front of {label}", is_true=True)
