"""Which uploads can be compared, in which objectives, and on which guesses that rests."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from operator import attrgetter

from area.dashboard.compare.file_set import case_of
from area.dashboard.compare.uploads import Objectives, Upload
from area.errors import AreaError, quoted
from area.files.expectations import built_in_problem, label_premises
from area.files.gathering import notes_of
from area.files.reading.premises import matching_notes, premises_of
from area.files.reading.signs import common_directions
from area.problems.problem import Problem


@dataclass(frozen=True)
class Fit:
    """`misfits` has a sentence for each upload that cannot take part. `premises` include the confirmed ones."""

    title: str
    objectives: Objectives
    problem: Problem | None
    misfits: dict[Upload, str]
    premises: list[str]
    notes: list[str]


def fit(uploads: Sequence[Upload], problem: Problem | None) -> Fit:
    """Among files alone, a saved run brings its problem, and so does the name of a built-in one."""
    case = case_of(uploads)
    misfits = {
        u: f"{quoted(u.name)} has no results on {quoted(case)}." for u in uploads if u.shown_case not in (None, case)
    }
    on_case = sorted((u for u in uploads if u not in misfits and not u.refusal), key=attrgetter("is_reference"))
    if problem is None and not on_case:
        raise AreaError(next((u.refusal for u in uploads if u.refusal), "There is nothing to compare. Add a file."))
    objectives = Objectives.of(problem) if problem else on_case[0].objectives
    problem = problem or next((u.problem for u in on_case if u.problem and not u.misfit(objectives, None)), None)
    for upload in uploads:
        if upload not in misfits and (misfit := upload.misfit(objectives, problem)):
            misfits[upload] = f"{misfit} Change the problem or the columns, or remove it."
    readings = [reading for upload in on_case if upload not in misfits for reading in upload.shown_readings]
    premises = premises_of(readings, problem.objective_names if problem else ())
    notes = matching_notes(readings, problem.name, problem.objective_names) if problem else matching_notes(readings)
    notes += [*notes_of(readings), *(note for upload in on_case if upload.folder for note in upload.folder.notes)]
    if problem is not None:
        return Fit(problem.name, Objectives.of(problem), problem, misfits, premises, notes)
    flags = dict(zip(readings[0].roles.objectives, common_directions(readings), strict=True))
    objectives = replace(objectives, maximise=tuple(flags[name] for name in objectives.names))
    problem = built_in_problem(case or "", len(objectives.names))
    return Fit(case or "files", objectives, problem, misfits, [*premises, *label_premises(problem)], notes)
