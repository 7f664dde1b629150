"""The unit of work that goes to a worker, and what comes back."""

from dataclasses import dataclass, replace

from area.algorithms.own import OwnAlgorithm
from area.arrays import Floats
from area.errors import fault_text
from area.runs.curves import true_frame
from area.runs.plan import Plan
from area.runs.result import beats_given_front
from area.studies.definition import Slot, Study
from area.studies.revisions import engine_of
from area.studies.run import RunFronts, make_run, score_table
from area.work.cancelling import Progress


@dataclass(frozen=True, eq=False)
class Task:
    slot: Slot
    plan: Plan
    curve: bool
    indicators: tuple[str, ...]
    preference: tuple[float, ...] | None
    engine: str


@dataclass(frozen=True, eq=False)
class Finished:
    """`scores` has a row for each indicator. It is None where they need the other runs' fronts."""

    run: RunFronts
    scores: Floats | None
    cautions: tuple[str, ...] = ()  # about a user's algorithm
    beats_given_front: bool = False


# A failure is its message.
Outcome = Finished | str


def task_for(study: Study, slot: Slot) -> Task:
    plan = study.plan(slot)
    preference = study.cases[slot.case].minimised_preference
    return Task(slot, plan, study.curves, study.indicators, preference, engine_of(plan))


def perform(task: Task, progress: Progress | None = None) -> Outcome:
    if engine_of(task.plan) != task.engine:
        return "The worker has another version of area-explorer, which would make another run. Install the same."
    try:
        finished = scored(task, make_run(task.plan, task.curve, progress))
    except (Exception, SystemExit) as error:  # a user's objective may raise anything
        return fault_text(error)
    algorithm = task.plan.algorithm
    return replace(finished, cautions=(*algorithm.cautions.given,)) if isinstance(algorithm, OwnAlgorithm) else finished


def received(task: Task, outcome: Outcome) -> Outcome:
    """Repeat here the warnings that a worker gave."""
    if isinstance(outcome, Finished) and isinstance(task.plan.algorithm, OwnAlgorithm):
        for caution in outcome.cautions:
            task.plan.algorithm.cautions.add(caution)
    return outcome


def scored(task: Task, run: RunFronts) -> Finished:
    if (frame := true_frame(task.plan.problem)) is None:
        return Finished(run, None)
    scores = score_table(frame.with_preference(task.preference), run.fronts, task.indicators)
    return Finished(run, scores, beats_given_front=beats_given_front(task.plan.problem, run.fronts[-1]))
