"""A whole run held in memory, within a fixed budget."""

from dataclasses import dataclass

import numpy as np

from area import limits
from area.algorithms.generation import Generation, Rays
from area.algorithms.search import Search
from area.errors import AreaError
from area.runs.explaining.chronicle import Chronicle, Chronicler
from area.runs.explaining.symptoms import is_in_last_stretch
from area.runs.plan import Plan
from area.runs.result import Result, result_of
from area.runs.sampler import Policy, Sampler
from area.runs.setting_words import changes_stem
from area.solutions import Solutions
from area.wording import counted
from area.work.cancelling import Progress

_CHANGE_BYTES = 250  # about what a reference that was added or removed takes, as Python objects
_CHRONICLE_SHARE = 1 / 8  # of a recording's memory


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
        sizes = {id(array): array.nbytes for part in self.generations for array in _arrays(part)}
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

    policy: "Thinning"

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


class Thinning(Policy[Generation]):
    """Keeps every `stride`-th generation and the phase changes, and halves them whenever they fill `max_bytes`.

    It also keeps the opening, in which much is decided, and the first generation of the budget's last stretch.
    With a plan to `chronicle`, every generation goes to a Chronicler, from the moment that one is to be left out.
    """

    def __init__(self, max_bytes: int, chronicle: Plan | None = None) -> None:
        self._max_bytes = max_bytes - int(_CHRONICLE_SHARE * max_bytes)
        self._chronicled_plan = chronicle
        self._chronicler: Chronicler | None = None
        self._opening = limits.RECORDING_OPENING
        self._last_stretch: int | None = None
        self._phases: dict[int, int] = {}  # the number of each phase change, by its generation
        self._counted: set[int] = set()  # arrays by identity, as generations share arrays
        self._bytes = 0
        self._stride = self._phase_stride = 1

    @property
    def has_every_phase(self) -> bool:
        return self._phases.keys() <= {generation.index for generation in self.kept}

    def offer(self, search: Search) -> bool:
        if search.starts_phase:
            self._phases[search.index] = len(self._phases)
        if self._last_stretch is None and is_in_last_stretch(search.evaluations, search.budget):
            self._last_stretch = search.index
        is_wanted = search.remaining <= 0 or self._wants(search.index)
        if not (is_wanted or self._chronicler):
            return False
        generation = search.snapshot()
        if self._chronicler:
            self._chronicler.note(generation)
        if is_wanted:
            self.kept += (generation,)
            self._count(generation)
            while self._is_too_full():
                self._begin_chronicle()
                self._thin()
        return is_wanted

    def chronicle(self, unfinished: Generation | None = None) -> Chronicle | None:
        return self._chronicler.chronicle(unfinished) if self._chronicler else None

    def sample_of(self, generation: Generation) -> Generation:
        return generation

    def _wants(self, index: int) -> bool:
        # Phase changes go in pairs, or thinning would keep R0's or R1's only.
        phase = self._phases.get(index)
        is_landmark = index <= self._opening or index == self._last_stretch
        return is_landmark or index % self._stride == 0 or (phase is not None and phase // 2 % self._phase_stride == 0)

    def _is_too_full(self) -> bool:
        can_go = any(generation.index != self._last_stretch for generation in self.kept[1:-1])
        return can_go and (len(self.kept) > limits.RECORDING_FRAMES or self._bytes > self._max_bytes)

    def _begin_chronicle(self) -> None:
        if self._chronicled_plan and not self._chronicler:
            self._chronicler = Chronicler(self._chronicled_plan, lambda: self.kept)
            for generation in self.kept:
                self._chronicler.note(generation)

    def _thin(self) -> None:
        *earlier, newest = self.kept
        later = [generation for generation in earlier if generation.index > self._opening]
        regular = sum(generation.index % self._stride == 0 for generation in later)
        if self._opening and 2 * len(later) < len(earlier):
            self._opening //= 2
        elif 4 * regular > len(later):
            self._stride *= 2
        elif self._phase_stride <= newest.index:
            self._phase_stride *= 2
        else:
            self._stride *= 2
            self._opening //= 2
            earlier.remove(next(each for each in earlier[1:] if each.index != self._last_stretch))
        self.kept = (*(generation for generation in earlier if self._wants(generation.index)), newest)
        self._counted, self._bytes = set(), 0
        for generation in self.kept:
            self._count(generation)

    def _count(self, generation: Generation) -> None:
        for array in _arrays(generation):
            if id(array) not in self._counted:
                self._counted.add(id(array))
                self._bytes += array.nbytes
        self._bytes += _CHANGE_BYTES * (len(generation.added) + len(generation.removed))


def _arrays(generation: Generation) -> list[np.ndarray]:
    arrays = []
    for value in vars(generation).values():
        if isinstance(value, np.ndarray):
            arrays.append(value)
        elif isinstance(value, Solutions):
            arrays += value.X, value.F, value.violation, value.born
        elif isinstance(value, Rays):
            arrays += [part for part in vars(value).values() if part is not None]
    return arrays
