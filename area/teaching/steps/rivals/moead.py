"""The steps of each birth under decomposition: a subproblem, its neighbours, and who is replaced."""

from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from area.algorithms.rivals.events import Subproblems
from area.arrays import Floats, Indices
from area.operators import decomposition as log
from area.operators.decomposition import SMALLEST_WEIGHT, TCHEBYCHEFF, scalarised
from area.teaching import slides
from area.teaching.slides import Layer, Slide, told_apart
from area.teaching.steps.marks import FAINT, surroundings
from area.teaching.steps.rivals.common import flaw_of, making_line
from area.teaching.steps.rivals.picture import RayPicture, points_of, vector_text, without_noise
from area.teaching.steps.step import Chapter, Step
from area.wording import figure, joined_words

# A sentence gives the numbers for so many members; in a small population, for one more.
_MAX_COMPARED = 2
_CONTOUR_COLOURS = ("R0", "R1", "archive")


class Turn(NamedTuple):
    """One birth, with the members as it finds them, and the ideal point before and after its child."""

    subproblem: int
    is_local: bool
    parents: Indices
    replaced: Indices
    pool: Indices
    members: Floats
    child: Floats
    former_ideal: Floats
    ideal: Floats


class SubproblemSteps:
    def __init__(self, event: Subproblems, picture: RayPicture) -> None:
        self.event, self.picture, self.children = event, picture, points_of(event.children)
        self.turn = lru_cache(maxsize=1)(self._turn)  # the three steps of a birth share their arrays

    def chapter(self) -> Chapter:
        steps, seen, inner = [], set(), self.event.directions.min(axis=1) > 0
        for birth, row in enumerate(self.event.log):
            # The tour shows a success and a failure. A weight of 0 would give it a contour of no width.
            sort = bool(row[log.REPLACED] >= 0)
            is_shown = sort not in seen and bool(inner[row[log.SUBPROBLEM]] or not inner.any())
            seen |= {sort} if is_shown else set()
            steps += [
                Step("subproblem", (0, 1), partial(self.subproblem, birth), is_shown),
                Step("neighbours", (2, 3, 4), partial(self.mating, birth), is_shown, birth),
                Step("replacement", (5, 6, 7), partial(self.replacement, birth), is_shown),
            ]
        return Chapter("Subproblems", "Breed and replace", self._pseudocode(), steps)

    def _pseudocode(self) -> tuple[str, ...]:
        event = self.event
        score = (
            "max (f − z) / w, with w ≥ 10⁻⁶"
            if event.penalty == TCHEBYCHEFF
            else f"length along w + {event.penalty:g} × offset"
        )
        chance = f" ({event.local_probability:.0%}), else all" if event.local_probability < 1 else ""
        is_limited = event.most_replaced < event.neighbours.shape[1] or chance
        limit = (
            f", until {event.most_replaced:,} {'is' if event.most_replaced == 1 else 'are'} replaced"
            if is_limited
            else ""
        )
        return (
            "for each subproblem in turn, with its weights w:",
            f"  g = {score}",
            f"  pool ← its {event.neighbours.shape[1]:,} nearest subproblems{chance}",
            "  draw parents from the pool",
            making_line(self.picture),
            "  improve the ideal point z, if the child can",
            f"  for the pool's members{limit}:",
            "    replace it, unless it has the lower g",
        )

    def _turn(self, birth: int) -> Turn:
        event, members = self.event, points_of(self.event.population)
        for earlier, row in enumerate(event.log[:birth, log.REPLACED :]):
            members[row[row >= 0]] = self.children[earlier]
        row = event.log[birth]
        parents, replaced = row[log.PARENTS : log.PARENTS_BORN], row[log.REPLACED :]
        ideals = (np.vstack([event.ideal, self.children[:count]]).min(axis=0) for count in (birth, birth + 1))
        subproblem, is_local = int(row[log.SUBPROBLEM]), bool(row[log.LOCAL])
        pool = event.neighbours[subproblem] if is_local else np.arange(len(members))
        chosen = parents[parents >= 0], replaced[replaced >= 0]
        return Turn(subproblem, is_local, *chosen, pool, members, self.children[birth], *ideals)

    def score(self, point: Floats, subproblem: int, ideal: Floats) -> float:
        return scalarised(point[None].copy(), 0, ideal, self.event.directions, subproblem, self.event.penalty)

    def contour(self, point: Floats, subproblem: int, ideal: Floats, colour: str, name: str = "") -> Layer:
        """The points that score as `point` does. For PBI that is a cone, which is shown as cut through `point`."""
        weights, score = self.event.directions[subproblem], self.score(point, subproblem, ideal)
        if self.event.penalty == TCHEBYCHEFF:
            return self.picture.box(ideal, ideal + score * np.maximum(weights, SMALLEST_WEIGHT), colour, name)
        along = weights / np.linalg.norm(weights)
        aside = point - ideal - (point - ideal) @ along * along
        if not aside.any():
            aside = np.eye(len(along))[along.argmin()] - along.min() * along
        aside /= np.linalg.norm(aside)
        width = min(score / max(self.event.penalty, 1e-9), 0.3 * float(np.linalg.norm(self.picture.high - ideal)))
        apex, back = ideal + score * along, width * self.event.penalty * along
        return slides.path([apex - back + width * aside, apex, apex - back - width * aside], colour, name, width=1.8)

    def contours(self, turn: Turn, members: list[int]) -> list[Layer]:
        """Each one's own, with its direction."""
        layers = []
        for member, colour in zip(members, _CONTOUR_COLOURS, strict=False):
            layers.append(self.contour(turn.members[member], member, turn.ideal, colour, f"p{member + 1}'s contour"))
            layers.append(
                self.picture.rays(turn.ideal, self.event.directions[member], "", colour, opacity=0.9, dashed=True)
            )
        return layers

    def subproblem(self, birth: int) -> Slide:
        picture, turn = self.picture, self.turn(birth)
        number, ideal = turn.subproblem, turn.former_ideal
        weights, member = self.event.directions[number], turn.members[number]
        named = f", w{number + 1} = {vector_text(weights)}," if len(weights) <= 3 else ""
        score = f"{self._sum(member, number, ideal)}{figure(self.score(member, number, ideal))}"
        return self.slide(
            birth,
            f"subproblem {number + 1}{named} has its turn. Its member p{number + 1} scores g = {score}, and all "
            "within that contour would be better.",
            ideal,
            self.contour(member, number, ideal, "R0", "contour"),
            picture.rays(ideal, weights, "its direction", width=2.4, opacity=1),
            picture.members(member, ""),
            slides.rings(member, "ink", picture.size, "its member"),
            stressed=[number],
            lens=surroundings(member, turn.members),
        )

    def mating(self, birth: int) -> Slide:
        picture, turn = self.picture, self.turn(birth)
        parents = joined_words([f"p{member + 1}" for member in turn.parents])
        pool = f"its neighbourhood, the {len(turn.pool):,} subproblems of the nearest weights"
        if not turn.is_local:
            pool = f"the whole population this time (chance {1 - self.event.local_probability:.0%})"
        lowered = " It improves the ideal point." if (turn.ideal < turn.former_ideal).any() else ""
        child = f"a child{picture.coordinates(turn.child)}{flaw_of(self.event.children.violation[birth])}"
        near = [picture.rays(turn.ideal, self.event.directions[turn.pool], "neighbourhood", width=1.4, opacity=0.7)]
        return self.slide(
            birth,
            f"the pool is {pool}. {parents} have {child}.{lowered}",
            turn.ideal,
            *(near if turn.is_local else []),
            picture.members(turn.members[turn.pool], "in the pool"),
            slides.links(turn.members[turn.parents], turn.child, "offspring", arrow=True, width=2),
            slides.rings(turn.members[turn.parents], "ink", picture.size, "parent"),
            *self.child(turn),
            stressed=turn.parents.tolist(),
            lens=np.vstack([turn.members[turn.parents], surroundings(turn.child, turn.members)]),
        )

    def replacement(self, birth: int) -> Slide:
        picture, turn = self.picture, self.turn(birth)
        names = [f"p{member + 1}" for member in sorted(turn.replaced)]
        outcome = f"replaces {joined_words(names)}" if names else f"replaces none of the pool's {len(turn.pool):,}"
        if len(names) > _MAX_COMPARED + 1:
            outcome = f"replaces {len(names):,} of the pool's {len(turn.pool):,}"
        # Where the limit was reached, the others were not all tried.
        others = np.setdiff1d(turn.pool, turn.replaced) if len(names) < self.event.most_replaced else turn.pool[:0]
        if len(names) == self.event.most_replaced < len(turn.pool):
            outcome += ", which is as many as it may"
        others = others[np.argsort(abs(others - turn.subproblem), kind="stable")]
        told = sorted([*turn.replaced, *others][: _MAX_COMPARED + picture.is_small])
        reasons = "; ".join(self._comparison(turn, member) for member in told)
        if self.event.children.violation[birth] == np.inf:
            told, reasons = [], "its objectives are undefined"
        return self.slide(
            birth,
            f"the child {outcome}: {reasons}.",
            turn.ideal,
            *self.contours(turn, told),
            picture.members(turn.members[turn.pool], "in the pool"),
            slides.crosses(turn.members[turn.replaced], "alert", picture.size + 3, "replaced"),
            *self.child(turn),
            stressed=told,
            lens=np.vstack([turn.members[told], surroundings(turn.child, turn.members)]),
        )

    def _sum(self, point: Floats, subproblem: int, ideal: Floats) -> str:
        """How the score comes about, where it can be checked by hand."""
        weights = self.event.directions[subproblem]
        if self.event.penalty != TCHEBYCHEFF or len(weights) > 3 or weights.min() < SMALLEST_WEIGHT:
            return ""
        terms = (
            f"{figure(excess)}/{figure(weight)}"
            for excess, weight in zip(without_noise(point - ideal), weights, strict=True)
        )
        return f"max({', '.join(terms)}) = "

    def _comparison(self, turn: Turn, member: int) -> str:
        childs, own = told_apart(
            *(self.score(point, member, turn.ideal) for point in (turn.child, turn.members[member]))
        )
        against = f"as does p{member + 1}" if childs == own else f"against p{member + 1}'s {own}"
        return f"for w{member + 1} it scores {childs}, {against}"

    def child(self, turn: Turn) -> list[Layer]:
        return [self.picture.children(turn.child, grow=4), slides.labels(turn.child, ["child"], "offspring")]

    def slide(
        self, birth: int, sentence: str, ideal: Floats, *layers: Layer, stressed: list[int], lens: Floats
    ) -> Slide:
        picture, members, directions = self.picture, self.turn(birth).members, self.event.directions
        ideal = np.minimum(ideal, picture.high)
        return picture.slide(
            f"Birth {birth + 1} of {len(self.children):,}: {sentence}",
            picture.rays(ideal, directions),
            picture.members(members, opacity=FAINT + picture.is_small * FAINT),
            *layers,
            slides.labels(ideal, ["z"], "muted", below=True),
            picture.names("w", picture.tips(ideal, directions), stressed=stressed[:1]),
            picture.names("p", members, stressed=stressed),
            lens=lens,
        )
