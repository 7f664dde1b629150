"""What stood out in the generations just before a finding's. It is told as a sequence, and never as a cause."""

import numpy as np

from area.runs.explaining.chronicle import Chronicle
from area.runs.plan import Plan
from area.runs.setting_words import change_words
from area.wording import figure

_JUST_BEFORE = 5  # generations
_FALL = 1.5  # by so many times, a range has fallen
_MANY_PLACES, _FEWEST_PLACES = 0.1, 6  # as a share of the population, and as a number
_MOST_COORDINATES = 3


def prelude(plan: Plan, chronicle: Chronicle, row: int) -> str | None:
    """The most striking event up to `row`, as a clause that can follow "just after"."""
    generations = chronicle.generations
    start = generations[row] - _JUST_BEFORE
    rows = np.arange(1, row + 1)
    rows = rows[(generations[rows] >= start) & (generations[rows - 1] == generations[rows] - 1)]
    for change in reversed(plan.changes):
        if start <= change.generation <= generations[row]:
            return f"the change to {change_words(change)}"
    if len(rows) == 0:
        return None

    def dated(event: str, at: int) -> str:
        return event if at == row else f"{event} in generation {generations[at]:,}"

    spans = np.abs(chronicle.nadir - chronicle.ideal)
    falls = np.nan_to_num(spans[rows - 1] / spans[rows])
    if falls.max() >= _FALL:
        place, k = np.unravel_index(falls.argmax(), falls.shape)
        at = int(rows[place])
        if spans.shape[1] > _MOST_COORDINATES:
            name = plan.problem.objective_names[k]
            return dated(f"the range of {name} fell from {figure(spans[at - 1, k])} to {figure(spans[at, k])}", at)
        before, after = (", ".join(map(figure, point)) for point in chronicle.nadir[at - 1 : at + 1])
        return dated(f"zᵘ {'moved' if any(plan.problem.maximise) else 'fell'} from ({before}) to ({after})", at)
    at = int(rows[chronicle["most_places"][rows].argmax()])
    places = int(chronicle["most_places"][at])
    if places >= max(_MANY_PLACES * (plan.algorithm.pop_size or 0), _FEWEST_PLACES):
        return dated(f"one child took {places:,} places", at)
    in_r1 = chronicle["in_R1"]
    for at in rows[np.abs(in_r1[rows] - in_r1[rows - 1]) == 1][::-1]:
        return dated(f"{'R1' if in_r1[at] else 'R0'} took over", at)
    return None
