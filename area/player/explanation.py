"""What the player is told of a run once it has ended: its findings, its history, and its solutions' births."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from area.algorithms.generation import Generation
from area.arrays import Indices
from area.player.history_curves import history_curves
from area.runs.explaining.ancestry import pedigree_of
from area.runs.explaining.attempts import attempt_at
from area.runs.explaining.chronicle import SETTLED_WITHIN, Chronicle, held_births
from area.runs.explaining.findings import Examination, Finding
from area.runs.explaining.front_map import FrontMap, front_map
from area.runs.explaining.looking_back import chronicle_of, generation_by
from area.runs.recording import Recording
from area.solutions import Solutions, defined
from area.wording import counted, joined_words
from area.work.cancelling import Progress

_MOST_GAINS = 3


def explanation_data(
    recording: Recording, progress: Progress | None = None, shown: Sequence[Generation] | None = None
) -> dict[str, Any]:
    """`shown` are the generations that the player has, if that is not all of the recording's."""
    chronicle, examination = chronicle_of(recording, progress), Examination(recording)
    front = front_map(recording.plan.problem, recording.plan.algorithm.pop_size)
    return {
        "findings": [_finding_data(each, examination, recording, chronicle, progress) for each in examination.findings],
        "allClear": None if examination.findings else examination.all_clear,
        "misses": front and _misses_data(front),
        "history": history_curves(recording, chronicle),
        "births": chronicle.births if shown is None else held_births(chronicle.births, shown),
    }


def ancestors_data(recording: Recording, index: int, born: int, progress: Progress) -> dict[str, Any]:
    """The line of solution `born`, as generation `index` sees it."""
    plan, pedigree = recording.plan, pedigree_of(recording, index, born, progress)
    rows = pedigree.line(born)
    X, F = np.array([pedigree.designs[each] for each in pedigree.born[rows].tolist()]), pedigree.F[rows]
    size = plan.algorithm.pop_size
    front = front_map(plan.problem, size) or FrontMap(plan.problem, recording.result.F, size or len(rows))
    gains = _greatest_gains(front, Solutions(X, F, np.zeros(len(rows)), pedigree.born[rows]))
    is_first = pedigree.generation == 0
    left, own = (np.count_nonzero(pedigree.ancestors(ends) & is_first) for ends in (pedigree.living, np.array([born])))
    course = f"Its line has {counted(len(rows) - 1, 'birth')}"
    if len(gains):
        when = list(dict.fromkeys(f"{generation:,}" for generation in pedigree.generation[rows[gains]]))
        plural = "s" if len(when) > 1 else ""
        course += f", and its longest stride{plural} towards the front came in generation{plural} "
        course += f"{joined_words(when)} (◆)"
    return {
        "line": {"X": X, "F": F, "generations": pedigree.generation[rows], "gains": gains},
        "sentence": f"{course}. Of the {np.count_nonzero(is_first):,} first members, {left:,} "
        f"{'has' if left == 1 else 'have'} descendants left, "
        f"and this solution comes from {'them all' if own == left > 1 else f'{own:,}'}.",
    }


def _greatest_gains(front: FrontMap, line: Solutions) -> Indices:
    """A birth gains by the share of its parent's distance that it saves, until that distance no longer matters."""
    gains = -np.diff(np.log(front.distances(line) + front.far))
    greatest = np.argsort(-gains, kind="stable")[:_MOST_GAINS]
    return np.sort(greatest[gains[greatest] > 0]) + 1


def _misses_data(front: FrontMap) -> dict[str, Any]:
    """As Compare's reference. The gaps between evenly spread solutions do not glow."""
    points = front.objectives(np.ones(front.cells.shape[1], bool))
    return {"points": points, "span": front.span, "glow": [1.5 * front.usual_gap, 2 * front.reach]}


def _finding_data(
    finding: Finding, examination: Examination, recording: Recording, chronicle: Chronicle, progress: Progress | None
) -> dict[str, Any]:
    attempt = None if recording.stopped else attempt_at(finding, recording.plan)
    curve = "Distance" if finding._cells is None else "Reached"
    return {
        "kind": finding.kind,
        "generation": finding.generation,
        "evaluations": float(np.interp(finding.generation, chronicle.generations, chronicle["evaluations"])),
        "text": finding.text,
        "part": finding._cells,
        "variable": finding._variable,
        "curve": "Violation" if finding.kind == "infeasible" else curve,
        "concerned": _concerned(finding, examination.symptoms.front, recording, progress),
        "attempt": attempt and attempt._asdict(),
    }


def _concerned(
    finding: Finding, front: FrontMap | None, recording: Recording, progress: Progress | None
) -> dict[str, Any] | None:
    """The solutions that a finding is about, from the generation nearest to it that can be had."""
    if finding.kind != "infeasible" and finding._cells is None and finding._variable is None:
        return None
    generation = generation_by(recording, finding.generation - (finding.kind == "lost"), progress)
    members = defined(generation.population)
    if front and finding._cells is not None:
        is_in_part = np.append(finding._cells, False)
        chosen, noun = members[is_in_part[front.cells_of(members)]], "member"
        if len(chosen) == 0:
            chosen, noun = generation.archive[is_in_part[front.cells_of(generation.archive)]], "archived solution"
        label = f"{counted(len(chosen), noun)} {'heading for' if front.knows_headings else 'near'} the glowing part"
    elif front and finding._variable is not None:
        problem, variable, last = recording.plan.problem, finding._variable, recording.generations[-1].population
        now, in_the_end = ((each.X - front.best_designs(each.X))[:, variable] for each in (members, last))
        tolerance = SETTLED_WITHIN * (problem.upper - problem.lower)[variable]
        chosen = members[np.abs(now - np.median(in_the_end)) <= tolerance]
        label = f"{len(chosen):,} of {len(members):,} members with {problem.variable_names[variable]} stuck"
    else:
        chosen, label = defined(generation.front), "the least infeasible"
    count, chosen = len(chosen), chosen[np.unique(chosen.born, return_index=True)[1]]
    label += f" in generation {generation.index:,}{f' ({len(chosen):,} distinct)' if len(chosen) < count else ''}"
    return {"X": chosen.X, "F": chosen.F, "generation": generation.index, "label": label} if len(chosen) else None
