"""What went wrong in a run, and when: its symptoms, dated by its chronicle and put into sentences.

A sentence states what was measured, and what came just before. It names no cause that was not tested.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

import numpy as np

from area.arrays import Mask
from area.runs.explaining.chronicle import Chronicle
from area.runs.explaining.front_map import FrontMap
from area.runs.explaining.looking_back import chronicle_of
from area.runs.explaining.parts import SAME_TIME, Loss, is_mostly_held, losses, place_words
from area.runs.explaining.preludes import prelude
from area.runs.explaining.symptoms import IMPROVING, Symptoms, is_in_last_stretch, symptoms_of, wants_whole_front
from area.runs.recording import Recording
from area.wording import counted, figure, joined_words
from area.work.cancelling import Progress

Kind = Literal["lost", "unreached", "false front", "unfinished", "infeasible"]

_MOST_FINDINGS, _MOST_LOSSES, _MOST_NAMED = 3, 2, 4
_MOVED_AWAY = 1.5  # times the least distance
_STEADY_ROWS = 20
_COARSE_REACH = 0.5  # beyond it, the share that is reached would say little


@dataclass(frozen=True)
class Finding:
    """One thing that went wrong. `generation` is where to look."""

    kind: Kind
    generation: int
    text: str
    _cells: Mask | None = field(default=None, repr=False, compare=False)  # the part of the FrontMap that it is about
    _variable: int | None = field(default=None, repr=False, compare=False)

    def __str__(self) -> str:
        return self.text


class Examination:
    """The run is repeated for its chronicle only if a symptom has to be dated."""

    def __init__(self, recording: Recording, progress: Progress | None = None) -> None:
        self._recording, self._progress = recording, progress
        self._plan, self._last = recording.plan, recording.generations[-1]
        late = (each for each in recording.generations if is_in_last_stretch(each.evaluations, self._plan.evaluations))
        self._earlier = next(late, self._last)
        self.symptoms: Symptoms = symptoms_of(self._plan, self._earlier, self._last)

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        """The gravest first."""
        return tuple(self._all_findings())[:_MOST_FINDINGS]

    @property
    def all_clear(self) -> str:
        """The one line for a run without findings. It claims no more than was checked."""
        symptoms, front = self.symptoms, self.symptoms.front
        if front is None:
            trusted = "a true front" if self._plan.problem.pareto_front() is None else "a true front that holds"
            return f"No findings: the front has settled. Without {trusted}, little else can be checked."
        where = f"the result lies {figure(symptoms.distance, 1)} from the true front"
        if is_beside := symptoms.distance > front.far:
            where += ", but is mostly not dominated by it"
        if not wants_whole_front(self._plan):
            return f"No findings: {where}."
        if front.reach > _COARSE_REACH:
            return f"No findings: {where}. Its members are too few to judge gaps under {front.reach:g}."
        return f"No findings: {where}{',' if is_beside else ''} and reaches {_percent(symptoms.reached)} of it."

    @cached_property
    def _chronicle(self) -> Chronicle:
        return chronicle_of(self._recording, self._progress)

    def _all_findings(self) -> Iterator[Finding]:
        symptoms, front = self.symptoms, self.symptoms.front
        if symptoms.is_infeasible:
            yield self._infeasible()
        if symptoms.is_stopped:
            used = f"{self._last.evaluations:,} of its {self._plan.evaluations:,} evaluations"
            text = f"The run used only {used}, so nothing in it is final."
            yield Finding("unfinished", self._last.index, text)
        if symptoms.traps:
            yield self._stuck()
        # A gap that is closing is first of all a matter of budget.
        if symptoms.is_unfinished and symptoms.is_spreading:
            yield self._unfinished()
        if front and symptoms.missing.any():
            found = losses(front, symptoms.missing, self._chronicle)
            yield from filter(None, (self._lost(front, loss) for loss in found[:_MOST_LOSSES]))
        if symptoms.is_unfinished and not symptoms.is_spreading:
            yield self._unfinished()
        if front and symptoms.is_stalled:
            yield self._stalled(front)
        if front and symptoms.lagging.any():
            yield self._empty(front, symptoms.lagging)

    def _infeasible(self) -> Finding:
        least, last = self._chronicle["violation"], self._last.front.violation.min()
        row = int(np.argmax(least <= last)) if (least <= last).any() else len(least) - 1
        generation = int(self._chronicle.generations[row])
        course = f"the least violation, {figure(last)}, was there from the start"
        if row:
            course = f"the least violation went from {figure(least[0])} to {figure(last)} by generation {generation:,}"
        return Finding("infeasible", generation, f"No solution is feasible: {course}.")

    def _stuck(self) -> Finding:
        names, settled = self._plan.problem.variable_names, self._chronicle.settled
        traps = sorted(self.symptoms.traps, key=lambda trap: settled[trap.variable])
        first, generation = traps[0], int(settled[traps[0].variable])
        others = [names[trap.variable] for trap in traps[1:]]
        if len(others) > _MOST_NAMED:
            others[_MOST_NAMED - 1 :] = [f"{len(others) - _MOST_NAMED + 1:,} more"]
        if first.best is None:
            stuck = f"{figure(abs(first.offset), 2)} {'above' if first.offset > 0 else 'below'} its best value"
        else:
            stuck = f"at {_value(first.best, first.offset)}, where the best is {figure(first.best)}"
        likewise = f", and {joined_words(others)} got stuck too" if others else ""
        now, freed = map(_distance, (self.symptoms.distance, self.symptoms.freed_distance))
        text = (
            f"Since generation {generation:,}{'' if self._chronicle.is_complete else ' or before'}, "
            f"{names[first.variable]} is stuck {stuck}{likewise}: the result is a false front, which ends {now} from "
            f"the true one and would be {freed} from it with {'these' if others else names[first.variable]} put right."
        )
        return Finding("false front", generation, text, _variable=first.variable)

    def _lost(self, front: FrontMap, loss: Loss) -> Finding | None:
        part, chronicle = self._part(front, loss.cells), self._chronicle
        did = "headed for" if front.knows_headings else "come near"
        if loss.row is None:
            seen = "has ever" if chronicle.has_every_generation else "on record has"
            return Finding("unreached", self._last.index, f"No solution {seen} {did} {part}.", loss.cells)
        before, generation = chronicle.generations[loss.row - 1 : loss.row + 1].tolist()
        if (left := self._last.index - before - 1) <= SAME_TIME:
            # A far result is near no part, so this one is no news.
            return None if self.symptoms.is_far else self._empty(front, loss.cells)
        when = f"in generation {generation:,}"
        if generation > before + 1:
            when = f"between generations {before:,} and {generation:,}"
        if event := prelude(self._plan, chronicle, loss.row):
            when += f", just after {event}"
        since = f"no solution {'' if chronicle.has_every_generation else 'on record '}has {did} it since"
        if loss.returns:
            since = f"solutions have {did} it in only {loss.returns:,} of the {left:,} generations since"
        occupied = chronicle.occupied_cells(len(loss.cells))[: loss.row]
        if is_mostly_held(front, loss.cells, occupied[-1:]):
            went = "was lost"
        elif chronicle.has_every_generation and not is_mostly_held(front, loss.cells, occupied):
            went = "was mostly empty from the start, and the rest was lost"
        else:
            went = "was mostly empty already, and the rest was lost"
        return Finding("lost", generation, f"{part} {went} {when}: {since}.", loss.cells)

    def _empty(self, front: FrontMap, cells: Mask) -> Finding:
        did = "headed for" if front.knows_headings else "were near"
        text = f"The result is not within {front.reach:g} of a part that members {did} at or near the end"
        return Finding("unreached", self._last.index, f"{text}: {self._part(front, cells)}.", cells)

    def _unfinished(self) -> Finding:
        symptoms, last = self.symptoms, self._last.index
        if np.isnan(symptoms.gain) or (symptoms.front and symptoms.gain < IMPROVING):
            course = f"after {counted(last, 'generation')}" if last else "with the first population"
        elif symptoms.front:
            course = f"while the run was improving: its last fifth took {symptoms.gain:.0%} off IGD+"
        else:
            course = f"while the front was moving: its last fifth advanced it by {symptoms.gain:.1%} of its ranges"
        left = f", and left the result {_distance(symptoms.distance)} from the true front" if symptoms.is_far else ""
        return Finding("unfinished", last, f"The budget ran out {course}{left}.")

    def _stalled(self, front: FrontMap) -> Finding:
        """Where the variables can be tested and none is stuck, it is not called a false front."""
        final, generations = self.symptoms.distance, self._chronicle.generations
        distances = np.nan_to_num(self._chronicle["distance"], nan=np.inf)
        row = int(distances.argmin())
        if final >= _MOVED_AWAY * distances[row]:
            text = (
                f"The result moved away from the true front: its distance was least in generation "
                f"{generations[row]:,}, at {_distance(distances[row])}, and ends at {_distance(final)}."
            )
            return Finding("unreached", int(generations[row]), text)
        # A small early result can be near by chance, so most of the next generations must be that near too.
        is_near = (1 - IMPROVING) * distances <= final
        ahead = np.convolve(np.append(is_near, [True] * _STEADY_ROWS), np.ones(_STEADY_ROWS), "valid")
        row = int(np.argmax(is_near & (2 * ahead[: len(is_near)] > _STEADY_ROWS)))
        text = (
            f"The result's median distance to the true front stalled at {_distance(final)}: it has fallen by less than "
            f"a tenth since generation {generations[row]:,}."
        )
        return Finding("unreached" if front.knows_headings else "false front", int(generations[row]), text)

    def _part(self, front: FrontMap, cells: Mask) -> str:
        return f"{cells.mean():.0%} of the front{place_words(front, cells, self._plan.problem.objective_names)}"


def _percent(share: float) -> str:
    """Rounded down, so that 100% is all."""
    return f"{int(100 * share)}%"


def _distance(distance: float) -> str:
    return f"{distance:,.0f}" if 100 <= distance < 1e6 else figure(distance, 2)


def _value(best: float, offset: float) -> str:
    """With the digits that tell it from `best`."""
    return figure(round(best + offset, 1 - int(np.floor(np.log10(abs(offset) * 1.05)))), 6)
