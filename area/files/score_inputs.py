"""From the files and the problem that `area score`, `compare` or a study is given to the inputs of each comparison."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from area.arrays import Floats
from area.errors import AreaError, quoted
from area.files.expectations import built_in_name, built_in_problem, expected_of, label_premises, signed_front
from area.files.gathering import budgets_of, caveats_of, folder_contenders, notes_of, readings_of, roles_by_problem
from area.files.problem_files import is_problem_file, load_problem, running_code_of
from area.files.reading import Choices, FileRun, Member, Reading, Table
from area.files.reading.premises import matching_notes, premises_of
from area.files.reading.signs import common_directions, negation_note
from area.problems.drawn.problem import is_drawn_text
from area.problems.problem import Problem
from area.problems.registry import get_problem, read_benchmark
from area.scoring.comparison import Comparison, compare
from area.scoring.contenders import Contender
from area.wording import counted, distinct, listed


@dataclass(frozen=True)
class ProblemInputs:
    """One comparison. `label` is its problem, as the files name it. All fronts have the signs of `maximise`."""

    label: str
    runs: Mapping[str, Sequence[FileRun]]
    maximise: tuple[bool, ...]
    premises: Sequence[str]
    caveats: Sequence[str]
    problem: Problem | None
    true_front: Floats | None
    reference: Floats | None = None
    reference_name: str = ""

    def contender(self, name: str, runs: Sequence[FileRun]) -> Contender:
        return Contender(name, [held(run, self.maximise) for run in runs], budgets=budgets_of(runs))

    def compared(
        self, contenders: Sequence[Contender] | None = None, caveats: Sequence[str] = (), **options: Any
    ) -> Comparison:
        return compare(
            [self.contender(*each) for each in self.runs.items()] if contenders is None else contenders,
            true_front=self.true_front,
            reference=self.reference,
            reference_name=self.reference_name,
            maximise=self.maximise,
            premises=self.premises,
            caveats=[*self.caveats, *caveats],
            **options,
        )


@dataclass(frozen=True)
class Inputs:
    """`readings` ends with the reference front's, if there is one. `omissions` name files that could not be scored."""

    readings: list[Reading]
    cases: list[ProblemInputs] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    omissions: list[str] = field(default_factory=list)


def inputs_of(
    tables: Sequence[Table],
    reference: Table | None,
    asked: Problem | str | None,
    choices: Choices | Callable[[Table], Choices],
) -> Inputs:
    """`asked` is a problem, the name of a built-in one, a Python file, or one of the problems that the files name."""
    text = asked if isinstance(asked, str) else None
    known = _known_problem(asked) if isinstance(asked, str) else asked
    expected = None if known is None else expected_of(known, any_size=text is not None and "n_obj" not in text)
    members = [Member(table, choices(table) if callable(choices) else choices) for table in tables]
    if reference is not None:
        members.append(Member(reference, _reference_choices(reference, members[0].choices), is_reference=True))
    roles = roles_by_problem(members, expected, known.name if known else text)
    readings, omissions = readings_of([member.table for member in members], roles)
    files, given = (readings[:-1], readings[-1]) if reference is not None else (readings, None)
    inputs = Inputs(readings, notes=notes_of(readings), omissions=omissions)

    labels = _labels(files, text, known, inputs.notes)
    if len(labels) > 1 and given is not None and not given.problems:
        raise AreaError(
            f"One reference front cannot serve {listed(labels)}. Name its problem with --problem, or give it a "
            "column of problems."
        )
    for label in labels:
        own = [reading for reading in files if reading.contenders(label)]
        inputs.cases.append(_case(label, own, given, known, text, inputs.notes))
    return replace(inputs, notes=list(dict.fromkeys(inputs.notes)))


def held(run: FileRun, maximise: tuple[bool, ...]) -> Floats:
    """Its front, with these directions. A front of another size is left for the scoring to refuse."""
    front = run.front
    if front.maximise == maximise or len(front.maximise) != len(maximise):
        return front.F
    return np.where(np.not_equal(front.maximise, maximise), -front.F, front.F)


def _case(
    label: str | None,
    files: Sequence[Reading],
    reference: Reading | None,
    known: Problem | None,
    text: str | None,
    notes: list[str],
) -> ProblemInputs:
    everyone = [*files, *([reference] if reference else [])]
    flags = dict(
        zip(files[0].roles.objectives, common_directions(everyone, known.maximise if known else None), strict=True)
    )
    runs = _runs(files, label)
    # Where problems differ in their number of objectives, those with fewer leave columns blank.
    first = next(iter(files[0].contenders(label).values()))[0]
    maximise = tuple(flags[name] for name in first.front.objective_names)
    negated = [each for each in everyone if len(flags) == len(maximise) == len(each.roles.maximise)]
    notes += matching_notes(everyone, known.name, known.objective_names) if known else matching_notes(everyone)
    for reading in {(each.origin or (each.name,))[0]: each for each in negated}.values():
        notes += negation_note(reading.name, reading.roles.objectives, np.not_equal(reading.roles.maximise, maximise))

    premises = premises_of(everyone, known.objective_names if known else ())
    problem = None if known is None or reference else _sized(text, known, len(maximise))
    if known is None and reference is None and (named := label or first.problem):
        problem = built_in_problem(named, len(maximise))
        premises += label_premises(problem)
        if problem is None and built_in_name(named):
            notes.append(f"Our {built_in_name(named)} does not have {len(maximise)} objectives, so it is not used.")
    true_front = None if problem is None else _true_front(text, problem, maximise)
    if true_front is None and problem is not None and text is not None:
        notes.append(f"{problem.name} has no known true front, so it gives only the roles of the columns.")
    case = ProblemInputs(
        label or first.problem, runs, maximise, premises, caveats_of(files), problem or known, true_front
    )
    if reference is None:
        return replace(case, reference_name=problem.name if problem else "")
    points = np.vstack([held(run, maximise) for run in _reference_runs(reference, label)])
    return replace(case, reference=points, reference_name=reference.name)


def _known_problem(text: str) -> Problem | None:
    if is_problem_file(text):
        return load_problem(text)
    name = text.partition(":")[0].strip()
    return get_problem(text) if is_drawn_text(text) or (built_in_name(name) and " " not in name) else None


def _reference_choices(table: Table, choices: Choices) -> Choices:
    """A reference front often holds only the objectives, so the choice of columns applies only where it is needed."""
    keys = choices.objectives or ()
    by_name = all(str(key).strip() in table.named for key in keys)
    needed = by_name or len(table.numeric_names) != len(keys)
    roles = tuple((key, role) for key, role in choices.roles if key in table.named)
    return Choices(objectives=choices.objectives if needed else table.numeric_names, roles=roles)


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
        if known and labels and built_in_name(labels[0]) not in (None, known.name):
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


def _sized(text: str | None, problem: Problem, n_obj: int) -> Problem:
    if n_obj != problem.n_obj and text and not is_problem_file(text) and expected_of(problem, any_size=True).sizes[1:]:
        problem = get_problem(text, n_obj=n_obj)
    if n_obj != problem.n_obj:
        raise AreaError(
            f"{problem.name} has {problem.n_obj} objectives, and the files have {n_obj}. "
            "Choose the objective columns with --objectives, or name another problem."
        )
    return problem


def _true_front(text: str | None, problem: Problem, maximise: tuple[bool, ...]) -> Floats | None:
    with running_code_of(text) if text is not None and is_problem_file(text) else nullcontext():
        return signed_front(problem, maximise)


def _reference_runs(reference: Reading, label: str | None) -> list[FileRun]:
    if label is None and len(reference.problems) > 1:
        raise AreaError(f"{reference.name} holds {listed(reference.problems)}. Give the files such a column too.")
    runs = [run for runs in reference.contenders(label).values() for run in runs]
    if not runs:
        raise AreaError(f"{reference.name} has no front for {quoted(label)}. Give it one for each problem.")
    return runs


def _runs(files: Sequence[Reading], label: str | None) -> dict[str, list[FileRun]]:
    single = [
        (name if name == file.name or len(files) == 1 else f"{file.name}: {name}", runs)
        for file in files
        if file.origin is None
        for name, runs in file.contenders(label).items()
    ]
    names, runs = zip(*folder_contenders(files, label).items(), *single, strict=True)
    return dict(zip(distinct(names), runs, strict=True))
