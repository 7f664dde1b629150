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
from area.runs.explaining.parts import Loss, losses, place_words
from area.runs.explaining.preludes import prelude
from area.runs.explaining.symptoms import IMPROVING, Symptoms, is_in_last_stretch, symptoms_of
from area.runs.recording import Recording
from area.wording import counted, figure, joined_words
from area.work.cancelling import Progress

Kind = Literal["lost", "unreached", "false front", "unfinished", "infeasible"]

_MOST_FINDINGS, _MOST_LOSSES, _MOST_NAMED = 3, 2, 4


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
        symptoms = self.symptoms
        if symptoms.front is None:
            trusted = "a true front" if self._plan.problem.pareto_front() is None else "a true front that holds"
            return f"No findings: the front had all but stopped. Without {trusted}, little else can be checked."
        near = f", at a distance of {figure(symptoms.distance, 1)}"
        if symptoms.distance > symptoms.front.far:
            near = ", though most of its solutions lie beside it, where it does not dominate them"
        if hasattr(self._plan.algorithm, "preference"):
            return f"No findings: the result is at the true front{near}."
        return f"No findings: the result reaches {_percent(symptoms.reached)} of the true front{near}."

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
        if front and symptoms.missing.any():
            found = losses(front, symptoms.missing, self._chronicle)
            yield from (self._lost(front, loss) for loss in found[:_MOST_LOSSES])
        if symptoms.is_unfinished:
            yield self._unfinished()
        elif front and symptoms.is_stalled:
            yield self._stalled(front)
        if front and symptoms.lagging.any():
            yield self._lagging(front)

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
        if first.best is None:
            side = "above" if first.offset > 0 else "below"
            stuck = f"{figure(abs(first.offset), 2)} {side} its best value"
        else:
            stuck = f"at {_value(first.best, first.offset)}, where the best is {figure(first.best)}"
        others = [names[trap.variable] for trap in traps[1:]]
        if len(others) > _MOST_NAMED:
            others[_MOST_NAMED - 1 :] = [f"{len(others) - _MOST_NAMED + 1:,} more"]
        likewise = f" (by the end so {'is' if len(traps) == 2 else 'are'} {joined_words(others)})" if others else ""
        text = (
            f"Since generation {generation:,}{'' if self._chronicle.is_complete else ' or before'}, "
            f"{names[first.variable]} is stuck {stuck} and the values between are worse{likewise}: "
            f"the result is a false front, at a distance of {_distance(self.symptoms.distance)}."
        )
        return Finding("false front", generation, text, _variable=first.variable)

    def _lost(self, front: FrontMap, loss: Loss) -> Finding:
        part = self._part(front, loss.cells)
        if loss.row is None:
            did = "headed for" if front.knows_headings else "came near"
            seen = "ever" if self._chronicle.has_every_generation else "in the generations on record"
            return Finding("unreached", self._last.index, f"No member {seen} {did} {part}.", loss.cells)
        before, generation = self._chronicle.generations[loss.row - 1 : loss.row + 1].tolist()
        when = f"in generation {generation:,}"
        if generation > before + 1:
            when = f"between generations {before:,} and {generation:,}"
        went = "heading for" if front.knows_headings else "near"
        if event := prelude(self._plan, self._chronicle, loss.row):
            when += f", just after {event}"
        after = "none came back" if self._chronicle.has_every_generation else "none was seen there again"
        if loss.returns:
            left = self._last.index - generation
            after = f"others came back for just {loss.returns:,} of the {left:,} generations left"
        return Finding("lost", generation, f"The last solution {went} {part} went {when}, and {after}.", loss.cells)

    def _lagging(self, front: FrontMap) -> Finding:
        cells = self.symptoms.lagging
        text = f"{self._part(front, cells)} has no solution within {front.reach:g}"
        return Finding("unreached", self._last.index, f"{text}, though members headed there until late.", cells)

    def _unfinished(self) -> Finding:
        symptoms = self.symptoms
        if np.isnan(symptoms.gain) or (symptoms.front and symptoms.gain < IMPROVING):
            course = f"after {counted(self._last.index, 'generation')}"
        elif symptoms.front:
            course = f"while the run was improving: its last fifth closed {symptoms.gain:.0%} of the gap to the front"
        else:
            course = f"while the front was moving: its last fifth advanced it by {symptoms.gain:.1%} of its ranges"
        left = f", and left a distance of {_distance(symptoms.distance)}" if symptoms.is_far else ""
        return Finding("unfinished", self._last.index, f"The budget ran out {course}{left}.")

    def _stalled(self, front: FrontMap) -> Finding:
        """Where the variables can be tested and none is stuck, it is not called a false front."""
        gain = self.symptoms.gain
        closed = f"only {gain:.0%}" if gain >= 0.005 else "none"
        text = (
            f"The run stalled at a distance of {_distance(self.symptoms.distance)} from the true front: "
            f"from generation {self._earlier.index:,} on, it closed {closed} of the gap."
        )
        return Finding("unreached" if front.knows_headings else "false front", self._earlier.index, text)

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
