"""The steps of each birth: lines 11–16 of Algorithm 1."""

from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from area.algorithms.area.events import Breeding
from area.algorithms.area.plane import target_distances
from area.arrays import Floats
from area.operators.distances import normalised_columns
from area.teaching import slides
from area.teaching.slides import Layer, Slide, told_apart
from area.teaching.steps.area.picture import Picture
from area.teaching.steps.marks import FAINT, surroundings
from area.teaching.steps.step import Chapter, Step
from area.wording import counted, figure

_PSEUDOCODE = (
    "for each member, in random order:",
    "  mate ← a neighbour (local) or anyone (global)",
    "  child ← cross them, mutate, evaluate",
)
_VIOLATION_RULES = {
    "nearest": "  a lower violation wins there, and against the parent",
    "neighbours": "  a lower violation wins against any neighbour",
}
# A sentence gives the numbers for so many of the members that a child replaces.
_MAX_COMPARED = 2


class Arrival(NamedTuple):
    """A child, and the population it finds, normalised by the ideal point as that child leaves it."""

    child: Floats
    members: Floats
    violation: Floats
    ideal: Floats
    span: Floats


class BirthSteps:
    def __init__(self, event: Breeding, picture: Picture) -> None:
        self.event, self.picture = event, picture
        self.settings, self.targets, self.euclidean = event.state.settings, event.state.targets, event.state.euclidean
        self.moment = lru_cache(maxsize=1)(self._moment)  # the three steps of a birth share their arrays

    def chapter(self) -> Chapter:
        steps, seen, code = [], set(), self._pseudocode()
        for turn, birth in enumerate(self.event.births):
            # The tour shows the first local and the first global success, and the first failure.
            sort = birth.local if birth.replaced else None
            steps += [
                Step("parents", (0, 1, 2), partial(self.parents, turn), sort not in seen, turn),
                Step("nearest target", (3,), partial(self.nearest_target, turn), sort not in seen),
                Step("replacement", tuple(range(4, len(code))), partial(self.replacement, turn), sort not in seen),
            ]
            seen.add(sort)
        return Chapter("Births", "Breed and replace (Algorithm 1, adapted)", code, steps)

    def _pseudocode(self) -> tuple[str, ...]:
        assert self.settings.replacements
        most = min(self.settings.replacements, self.settings.neighbours)
        constrained = self.event.children.violation.any() or self.event.state.population.violation.any()
        return (
            *_PSEUDOCODE,
            f"  find the child's nearest target ({self.settings.distance})",
            f"  there and at its neighbours, up to {counted(most, 'time')}:",
            "    replace a member that is no nearer" + (", if violations tie" if constrained else ""),
            *([_VIOLATION_RULES[self.settings.violation_wins]] if constrained else []),
        )

    def _moment(self, turn: int) -> Arrival:
        state, children = self.event.state, self.event.children
        F, violation = state.population.F.copy(), state.population.violation.copy()
        for earlier, birth in enumerate(self.event.births[:turn]):
            for member in birth.replaced:
                F[member], violation[member] = children.F[earlier], children.violation[earlier]
        so_far = children[: turn + 1]
        ideal = np.vstack([state.ideal, so_far.F[so_far.violation == 0]]).min(axis=0)
        span = state.span + (state.ideal - ideal)
        points = normalised_columns(np.vstack([F, children.F[turn]]), ideal, span).T
        return Arrival(points[-1], points[:-1], violation, ideal, span)

    def parents(self, turn: int) -> Slide:
        picture, birth, now = self.picture, self.event.births[turn], self.moment(turn)
        family = [birth.parent, *birth.mates]
        mate, *third = (f"p{member + 1}" for member in birth.mates)
        chance = self.event.mating_probability[birth.parent]
        how = f"locally (chance {chance:.2f}) with {mate} from its neighbourhood"
        if not birth.local:
            how = f"globally (chance {1 - chance:.2f}) with {mate} from the whole population"
        how += "".join(f"; DE adds {name}, a neighbour of that mate" for name in third)
        pool = self.event.neighbours[birth.parent, 1:] if birth.local else np.arange(len(now.members))
        return self._slide(
            turn,
            f"p{birth.parent + 1} mates {how}, and they have a child{self._flaw(turn)}.",
            picture.members(now.members[pool], "possible mate"),
            slides.links(now.members[family], now.child, "offspring", arrow=True, width=2),
            slides.rings(now.members[family], "ink", picture.size, "parent"),
            picture.names("p", now.members, stressed=family),
            lens=np.vstack([now.members[family], surroundings(now.child, now.members)]),
        )

    def nearest_target(self, turn: int) -> Slide:
        picture, now = self.picture, self.moment(turn)
        nearest = self.event.births[turn].nearest_target
        target = self.targets[nearest]
        excess = now.child - target
        if self.euclidean:
            how = f"is nearest to the child in a straight line, at {figure(float(np.linalg.norm(excess)))}"
            measure = slides.links(target, now.child, picture.phase, "Euclidean distance", width=2.4)
        else:
            how = (
                f"needs the smallest box to reach the child: its side, the Chebyshev distance, is "
                f"{figure(excess.max())}, set by {picture.objectives[excess.argmax()]}"
            )
            measure = slides.chebyshev_box(target, now.child, picture.phase, "Chebyshev box")
        return self._slide(
            turn,
            f"of all targets, r{nearest + 1} {how}.",
            measure,
            picture.targets(target, "", grow=3),
            slides.rings(target, picture.phase, picture.size, "nearest target"),
            picture.names("r", self.targets, stressed=[nearest]),
            lens=np.array([np.minimum(target, now.child), target + excess.max()]),
        )

    def replacement(self, turn: int) -> Slide:
        picture, birth, now = self.picture, self.event.births[turn], self.moment(turn)
        tried = self.event.neighbours[birth.nearest_target]
        told = list(birth.replaced or [birth.nearest_target])
        reasons = "; and ".join(self._comparison(turn, member) for member in told[:_MAX_COMPARED])
        if birth.replaced:
            outcome = f"replaces {' and '.join(f'p{member + 1}' for member in told)}"
            if len(told) > _MAX_COMPARED:
                outcome = f"replaces {len(told):,} members, first p{told[0] + 1} and p{told[1] + 1}"
            mark = slides.crosses(now.members[told], "alert", picture.size + 3, "replaced")
        else:
            outcome = f"replaces none of the {len(tried):,} members around, not even p{told[0] + 1}"
            mark = slides.rings(now.members[told], "ink", picture.size, "stays")
        return self._slide(
            turn,
            f"the child {outcome}, as {reasons}.",
            picture.targets(self.targets[tried], "neighbourhood"),
            picture.members(now.members[np.union1d(tried, told)], ""),
            slides.links(now.members[told], self.targets[told], "ink", width=1.6),
            slides.links(now.child, self.targets[told], "offspring", width=2.2, dashed=not birth.replaced),
            mark,
            picture.names("p", now.members, (), told),
            picture.names("r", self.targets, (), told),
            lens=np.vstack([now.members[told], surroundings(now.child, now.members)]),
        )

    def _comparison(self, turn: int, member: int) -> str:
        now, violation = self.moment(turn), self.event.children.violation[turn]
        if violation != now.violation[member]:
            childs, own = told_apart(violation, now.violation[member])
            return f"it breaks the constraints by {childs}, against p{member + 1}'s {own}"
        both = np.array([now.child, now.members[member]])
        childs, own = told_apart(*target_distances(both, self.targets[member], self.euclidean))
        against = f"just as p{member + 1} is" if childs == own else f"against p{member + 1}'s {own}"
        return f"it is {childs} from r{member + 1}, {against}"

    def _flaw(self, turn: int) -> str:
        violation = self.event.children.violation[turn]
        if violation == np.inf:
            return " whose objectives are undefined"
        return f" that breaks the constraints by {figure(violation)}" if violation else ""

    def _slide(self, turn: int, sentence: str, *layers: Layer, lens: Floats) -> Slide:
        picture, now = self.picture, self.moment(turn)
        panel = picture.panel(
            now.ideal,
            now.span,
            *([picture.ties(now.members, self.targets, faint=True)] if picture.is_small else []),
            picture.targets(self.targets, opacity=FAINT),
            picture.members(now.members[now.violation == 0], opacity=FAINT),
            picture.members(now.members[now.violation > 0], "infeasible", symbol="x", opacity=2 * FAINT),
            *layers,
            picture.children(now.child, grow=4),
            slides.labels(now.child, ["child"], "offspring"),
            lens=lens,
        )
        return slides.slide(f"Birth {turn + 1} of {len(self.event.births):,}: {sentence}", panel)
