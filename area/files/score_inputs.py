"""From the files and the problem that `area score` or `compare` is given to what each of its comparisons takes."""

from collections.abc import Sequence
from contextlib import nullcontext
from dataclasses import dataclass, replace
from itertools import compress
from pathlib import Path

import numpy as np

from area.arrays import Floats
from area.errors import AreaError, quoted
from area.files.expectations import built_in_name, expected_of
from area.files.problem_files import is_problem_file, load_problem, running_code_of
from area.files.reading import Choices, Reading, Table, open_table, read_together
from area.files.reading.roles import Directions
from area.problems.problem import Problem
from area.problems.registry import get_problem, read_benchmark
from area.scoring.contenders import Contender, signs_of
from area.wording import counted, listed


@dataclass(frozen=True)
class ProblemInputs:
    """One comparison. `label` is its problem, as the files name it."""

    label: str
    contenders: list[Contender]
    maximise: tuple[bool, ...]
    true_front: Floats | None
    reference: Floats | None
    reference_name: str


@dataclass(frozen=True)
class Inputs:
    """`readings` ends with the reference front's, if there is one."""

    readings: list[Reading]
    cases: list[ProblemInputs]
    notes: list[str]
    problem: Problem | None


def read_inputs(paths: Sequence[Path], reference: Path | None, problem: str | None, choices: Choices) -> Inputs:
    """`problem` is a built-in one, a Python file, or one of the labels in the files' column of problems."""
    names_differ = len({path.name for path in paths}) == len(paths)
    tables = [open_table(path, path.name if names_differ else str(path)) for path in paths]
    return inputs_of(tables, None if reference is None else open_table(reference), problem, choices)


def inputs_of(tables: list[Table], reference: Table | None, asked: Problem | str | None, choices: Choices) -> Inputs:
    problem = None if isinstance(asked, Problem) else asked
    known = _known_problem(asked) if isinstance(asked, str) else asked
    expected = None if known is None else expected_of(known, any_size=problem is not None and "n_obj" not in problem)
    all_choices = [choices] * len(tables)
    if reference is not None:
        tables = [*tables, reference]
        all_choices.append(_reference_choices(reference, choices))
    readings = read_together(tables, all_choices, expected)
    if reference is not None:
        if reference.maximised is not None and choices.maximise is None:
            _check_same_directions(
                readings[0].name, readings[0].roles.maximise, reference.name, readings[-1].roles.maximise
            )
        readings[-1] = _signed_like(readings[-1], readings[0])
    files, given = (readings[:-1], readings[-1]) if reference is not None else (readings, None)
    notes = [f"{reading.name}: {note}" for reading in readings for note in reading.notes]

    cases = []
    labels = _labels(files, problem, known, notes)
    if len(labels) > 1 and given is not None and not given.problems:
        raise AreaError(
            f"One reference front cannot serve {listed(labels)}. Name its problem with --problem, or give it a "
            "column of problems."
        )
    for label in labels:
        maximise = _common_directions(files, label)
        true_front = None if known is None or given else _true_front(problem, known, maximise)
        if true_front is None and known is not None and given is None:
            notes.append(f"{known.name} has no known true front, so it gives only the roles of the columns.")
        points = None if given is None else _reference_points(given, label)
        name = given.name if given else known.name if known else ""
        cases.append(ProblemInputs(label or "", _contenders(files, label), maximise, true_front, points, name))
    return Inputs(readings, cases, list(dict.fromkeys(notes)), known)


def _known_problem(text: str) -> Problem | None:
    if is_problem_file(text):
        return load_problem(text)
    return get_problem(text) if built_in_name(text.partition(":")[0].strip()) else None


def _reference_choices(table: Table, choices: Choices) -> Choices:
    """A reference front often holds only the objectives, so the choice of columns applies only where it is needed."""
    keys = choices.objectives or ()
    by_name = all(str(key).strip() in table.named for key in keys)
    needed = by_name or len(table.numeric_names) != len(keys)
    return Choices(objectives=choices.objectives if needed else table.numeric_names)


def _signed_like(reference: Reading, first: Reading) -> Reading:
    """A reference front has the same signs as the files, whatever its own names suggest."""
    own, flags = reference.roles, first.roles.maximise
    directions = Directions(tuple(compress(own.objectives, flags)), first.roles.directions.basis)
    notes = tuple(note for note in reference.notes if note not in own.directions.doubts)
    return replace(reference, roles=replace(own, directions=directions), notes=notes)


def _labels(
    files: Sequence[Reading], problem: str | None, known: Problem | None, notes: list[str]
) -> Sequence[str | None]:
    """The problems to score in turn. None stands for all rows."""
    labels = list(dict.fromkeys(label for reading in files for label in reading.problems))
    asked = known.name if known else (problem or "").strip()
    if chosen := [label for label in labels if asked.casefold() in (label.casefold(), _number_in(label))]:
        if len(labels) > 1:
            notes.append(f"Of {counted(len(labels), 'problem')}, only {listed(chosen)} is scored.")
        return chosen
    if problem is not None and known is None and len(labels) < 2:
        read_benchmark(problem)  # refuses it, with the likeliest name
    if len(labels) < 2:
        if known and labels and built_in_name(labels[0]):
            notes.append(f"The rows are labelled {quoted(labels[0])}, but are scored as results on {known.name}.")
        return [None]
    if asked and (known is None or problem is None or not is_problem_file(problem)):
        raise AreaError(f"The files hold {listed(labels)}, and not {quoted(asked)}. Name one, or leave out --problem.")
    if unlabelled := [reading.name for reading in files if not reading.problems]:
        raise AreaError(
            f"{listed(unlabelled)} does not say which of {listed(labels)} it is on. Name that one with --problem."
        )
    return labels


def _number_in(label: str) -> str | None:
    """A problem that a file only numbers is labelled like `instance 3`."""
    number = label.rpartition(" ")[2]
    return number if number.isdecimal() else None


def _common_directions(files: Sequence[Reading], label: str | None) -> tuple[bool, ...]:
    fronts = [(file.name, runs[0].front) for file in files for runs in file.contenders(label).values()]
    (first_name, first), *others = fronts
    for name, front in others:
        _check_same_directions(first_name, first.maximise, name, front.maximise)
    return first.maximise


def _check_same_directions(name: str, maximise: tuple[bool, ...], other_name: str, other: tuple[bool, ...]) -> None:
    if len(maximise) == len(other) and maximise != other:
        raise AreaError(
            f"{name} and {other_name} disagree on what to maximise. "
            "Choose the objectives to maximise, or none, with --maximise."
        )


def _true_front(text: str | None, problem: Problem, maximise: tuple[bool, ...]) -> Floats | None:
    """A column that goes the other way than the problem's objective holds that negated."""
    n_obj, is_own = len(maximise), text is not None and is_problem_file(text)
    if n_obj != problem.n_obj and text and not is_own and expected_of(problem, any_size=True).sizes[1:]:
        problem = get_problem(text, n_obj=n_obj)
    if n_obj != problem.n_obj:
        raise AreaError(
            f"{problem.name} has {problem.n_obj} objectives, and the files have {n_obj}. "
            "Choose the objective columns with --objectives, or name another problem."
        )
    with running_code_of(str(text)) if is_own else nullcontext():
        front = problem.pareto_front()
    return None if front is None else front * signs_of(problem.maximise, n_obj) * signs_of(maximise, n_obj)


def _reference_points(reference: Reading, label: str | None) -> Floats:
    if label is None and len(reference.problems) > 1:
        raise AreaError(f"{reference.name} holds {listed(reference.problems)}. Give the files such a column too.")
    fronts = [run.front.F for runs in reference.contenders(label).values() for run in runs]
    if not fronts:
        raise AreaError(f"{reference.name} has no front for {quoted(label)}. Give it one for each problem.")
    return np.vstack(fronts)


def _contenders(files: Sequence[Reading], label: str | None) -> list[Contender]:
    return [
        Contender(name if name == file.name or len(files) == 1 else f"{file.name}: {name}", [r.front.F for r in runs])
        for file in files
        for name, runs in file.contenders(label).items()
    ]
