"""Which generations a recording keeps, so that it stays within its memory."""

import numpy as np

from area import limits
from area.algorithms.generation import Generation, Rays
from area.algorithms.search import Search
from area.runs.explaining.chronicle import Chronicle, Chronicler
from area.runs.explaining.symptoms import is_in_last_stretch
from area.runs.plan import Plan
from area.runs.sampler import Policy
from area.solutions import Solutions

_CHANGE_BYTES = 250  # about what a reference that was added or removed takes, as Python objects
_CHRONICLE_SHARE = 1 / 8  # of a recording's memory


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
        for array in arrays_of(generation):
            if id(array) not in self._counted:
                self._counted.add(id(array))
                self._bytes += array.nbytes
        self._bytes += _CHANGE_BYTES * (len(generation.added) + len(generation.removed))


def arrays_of(generation: Generation) -> list[np.ndarray]:
    arrays = []
    for value in vars(generation).values():
        if isinstance(value, np.ndarray):
            arrays.append(value)
        elif isinstance(value, Solutions):
            arrays += value.X, value.F, value.violation, value.born
        elif isinstance(value, Rays):
            arrays += [part for part in vars(value).values() if part is not None]
    return arrays
