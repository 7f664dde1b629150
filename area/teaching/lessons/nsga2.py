"""Lesson 11: one generation of NSGA-II, in the steps of a real run with a handful of points."""

import numpy as np

from area.algorithms.rivals.events import Sorting, Tournaments
from area.runs.tracing import trace
from area.teaching import slides
from area.teaching.lessons.lesson import Lesson, Question, Variant
from area.teaching.lessons.traced import SIZE, Setting, TracedExample, spread, traced_examples
from area.teaching.steps.rivals.nsga2 import CrowdingSteps, TournamentSteps
from area.teaching.steps.rivals.picture import RayPicture
from area.wording import figure, joined_words
from area.work.cancelling import Progress

_SETTING = Setting("DTLZ2", 1, {"algorithm": "NSGA-II", "n_obj": 2, "n_var": 6, "pop_size": SIZE, "evaluations": 120})
_SEEDS_TRIED = 300  # few of them have a last front that takes boxes to cut
_CHILDREN_SHOWN = 2


def _crowding(example: TracedExample) -> CrowdingSteps:
    return CrowdingSteps(example.event(Sorting), RayPicture(example.trace))


def _clarity(example: TracedExample) -> float:
    """There must be two fronts to peel, and in the last some boxes that stay and some that go."""
    steps = _crowding(example)
    has_box = np.isfinite(steps.event.crowding[steps.rows])
    if steps.fronts.last == 0 or len(set(steps.is_kept[steps.rows[has_box]])) < 2:
        return 0.0
    return spread(steps.roster.points) * (steps.roster.points <= steps.picture.high).all()


def _fronts(example: TracedExample) -> Variant:
    steps = _crowding(example)
    names, first = np.array(steps.roster.names), steps.event.ranks == 0
    count = int(first.sum())
    question = Question(
        "How many of the twelve does no other dominate?",
        [str(number) for number in range(1, SIZE + 1)],
        count - 1,
        f"There are {count}, namely {joined_words(names[first].tolist())}. Each other has one to its lower left.",
        1,
    )
    return example.variant("Fronts", "Fronts", question)


def _cut(example: TracedExample) -> Variant:
    steps = _crowding(example)
    roster, rows, crowded = steps.roster, steps.rows.tolist(), int(steps.ranking[-1])
    listed = ", ".join(f"{roster.names[row]}:\u00a0{figure(steps.event.crowding[row])}" for row in rows)
    question = Question(
        "Which is the most crowded, and so the first to go?",
        [roster.names[row] for row in rows],
        rows.index(crowded),
        f"{roster.names[crowded]}, whose neighbours make the smallest box ({listed}).",
        len(rows),
    )
    variant = example.variant("Crowding", "Crowding", question)
    front = steps.fronts.last
    places = ", ".join(f"{roster.names[row]}{steps.picture.coordinates(roster.points[row])}" for row in rows)
    opening = steps.picture.slide(
        f"Front {front + 1} has {len(rows)} solutions for {np.count_nonzero(steps.is_kept[rows])} places: {places}.",
        *steps.fronts.earlier(front),
        *steps.fronts.outlined(front, f"front {front + 1}"),
        roster.labels(rows=steps.event.ranks == front),
    )
    variant.slides.insert(0, opening | {"lines": (), "explore": variant.slides[0]["explore"]})
    return variant


def _tournaments(sorted_before: TracedExample) -> Variant:
    """The next generation's, between the members that were just chosen."""
    run = sorted_before.example
    example = TracedExample(run, trace(run.plan, sorted_before.trace.after.index + 1))
    event = example.event(Tournaments)
    steps = TournamentSteps(event, RayPicture(example.trace))
    draws = [(child, parent) for child in range(SIZE) for parent in range(2)]
    child, parent = next((draw for draw in draws if steps.reason(*draw) == "crowding"), draws[0])
    winner, loser = steps.pair(child, parent)
    roster, drawn = steps.births.all, event.entrants[:, child, parent].tolist()
    question = Question(
        f"p{drawn[0] + 1} and p{drawn[1] + 1} are drawn. Which becomes a parent?",
        [f"p{member + 1}" for member in drawn],
        drawn.index(winner),
        f"p{winner + 1} does. It has front {event.ranks[winner] + 1} and distance {figure(event.crowding[winner])}, "
        f"and p{loser + 1} has front {event.ranks[loser] + 1} and {figure(event.crowding[loser])}.",
        1 + parent,
    )
    variant = example.variant("Tournaments", "Tournaments", question)
    first = 3 * child  # two tournaments and a birth
    variant.slides[:] = (variant.slides * 2)[first : first + 3 * _CHILDREN_SHOWN]
    standings = zip(event.ranks + 1, event.crowding, strict=True)
    texts = [f"p{row + 1}: front {rank}, {figure(distance)}" for row, (rank, distance) in enumerate(standings)]
    opening = steps.picture.slide(
        f"The {SIZE} survivors, numbered anew, keep their fronts and crowding distances. Those decide who breeds.",
        *roster.markers(~roster.is_child),
        slides.labels(roster.points[:SIZE], texts),
    )
    variant.slides.insert(0, opening | {"lines": (), "explore": variant.slides[0]["explore"]})
    return variant


def _variants(progress: Progress) -> list[Variant]:
    example = max(traced_examples(_SETTING, _SEEDS_TRIED, progress), key=_clarity)
    return [_fronts(example), _cut(example), _tournaments(example)]


LESSON = Lesson(
    title="NSGA-II, by hand",
    short="NSGA-II",
    text=f"NSGA-II, the nondominated sorting genetic algorithm II, needs no references. Its {SIZE} members (p) and "
    f"their {SIZE} children (c) are sorted into fronts, by who dominates whom. Whole fronts stay while there is room, "
    "and of the last one, those in the least crowded places. The same two measures then choose the parents.",
    choice="Part",
    variants=_variants,
    is_series=True,
)
