"""A whole run held in memory, within a fixed budget."""

from dataclasses import dataclass

from area import limits
from area.algorithms.generation import Generation
from area.errors import AreaError
from area.runs.explaining.chronicle import Chronicle
from area.runs.plan import Plan
from area.runs.result import Result, result_of
from area.runs.sampler import Sampler
from area.runs.setting_words import changes_stem
from area.runs.thinning import Thinning, arrays_of
from area.wording import counted
from area.work.cancelling import Progress


@dataclass(frozen=True, eq=False)
class Recording:
    """Generations of one run, in order. The first and the last are always there."""

    plan: Plan
    generations: tuple[Generation, ...]
    has_every_phase: bool = True  # whether the first generation of every phase is there
    chronicle: Chronicle | None = None  # if one was kept while generations were left out

    @property
    def is_whole(self) -> bool:
        return len(self.generations) == self.generations[-1].index + 1

    @property
    def result(self) -> Result:
        last = self.generations[-1]
        return result_of(self.plan, last.front, last.evaluations, last.non_finite)

    @property
    def stopped(self) -> str | None:
        """As in "after 45 of 2,000 evaluations", if the run ended short of its budget. No copy can lose this mark."""
        used, budget = self.generations[-1].evaluations, self.plan.evaluations
        return f"after {used:,} of {budget:,} evaluations" if used < budget else None

    @property
    def title(self) -> str:
        plan = self.plan
        changes = f", with {counted(len(plan.changes), 'change')} in mid-run" if plan.changes else ""
        stopped = f", stopped {self.stopped}" if self.stopped else ""
        return f"{plan.algorithm.name} on {plan.problem.name}, seed {plan.seed}{changes}{stopped}"

    @property
    def name_marks(self) -> str:
        """For the name of a file, which would otherwise pass for the plain, whole run of its settings."""
        stopped = f"stopped-at-{self.generations[-1].evaluations}" if self.stopped else ""
        return "-".join(filter(None, [changes_stem(self.plan.changes), stopped]))

    @property
    def nbytes(self) -> int:
        sizes = {id(array): array.nbytes for part in self.generations for array in arrays_of(part)}
        return sum(sizes.values()) + (self.chronicle.nbytes if self.chronicle else 0)

    @property
    def thinning_note(self) -> str | None:
        """What to tell the user if generations were left out."""
        if self.is_whole:
            return None
        total, phases = self.generations[-1].index + 1, ""
        if self.generations[0].phase is not None:
            phases = ", with every phase change" if self.has_every_phase else ", with only some phase changes"
        elif any(generation._change for generation in self.generations):
            phases = ", and only their changes of references"
        return f"Long run: showing {len(self.generations):,} of {total:,} generations{phases}."


class Recorder(Sampler[Generation]):
    """The sampler that keeps whole generations.

    It `chronicles` those that it leaves out. By default it does so only for a run that cannot be repeated for that.
    """

    policy: Thinning

    def __init__(
        self,
        plan: Plan,
        progress: Progress | None = None,
        max_bytes: int = limits.RECORDING_BYTES,
        chronicles: bool = False,
    ) -> None:
        check_recordable(plan)
        super().__init__(plan, Thinning(max_bytes, plan if chronicles or not plan.is_repeatable else None), progress)

    def record(self) -> Recording:
        return Recording(self.plan, self.run(), self.policy.has_every_phase, self.policy.chronicle())

    def recording_so_far(self) -> Recording | None:
        """None if there is nothing to keep."""
        generations = self.so_far()
        if not generations or generations[-1].non_finite == generations[-1].evaluations:
            return None
        return Recording(self.plan, generations, self.policy.has_every_phase, self.policy.chronicle(generations[-1]))


def is_recordable(plan: Plan) -> bool:
    return (plan.algorithm.pop_size or 0) * plan.problem.n_var <= limits.MAX_RECORDED_VALUES


def check_recordable(plan: Plan) -> None:
    if not is_recordable(plan):
        size = plan.algorithm.pop_size
        raise AreaError(
            f"{size:,} solutions of {plan.problem.n_var:,} variables are too large to record: their product "
            f"can be at most {limits.MAX_RECORDED_VALUES:,}. Lower either, or run without recording."
        )


def record(plan: Plan, progress: Progress | None = None, max_bytes: int = limits.RECORDING_BYTES) -> Recording:
    recorder = Recorder(plan, progress, max_bytes)
    with recorder.stepper.keeping_the_result():
        return recorder.record()
