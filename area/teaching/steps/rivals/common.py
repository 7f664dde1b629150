"""The steps that any algorithm has: its start, its births, its survivors, and changes of its references."""

from dataclasses import replace
from functools import partial

import numpy as np

from area.algorithms.generation import Generation, has_archive
from area.arrays import Floats, Indices
from area.solutions import Solutions, joined
from area.teaching import slides
from area.teaching.slides import Layer, Slide
from area.teaching.steps.marks import FAINT, surroundings
from area.teaching.steps.rivals.picture import RayPicture, Roster
from area.teaching.steps.step import Chapter, Step
from area.wording import children, counted, figure, joined_words

_MAKING = {
    "SBX": "cross them (SBX), mutate, evaluate",
    "DE": "first + (second − third) / 2, mutate, evaluate",
    "Liu-Li": "step along their difference, mutate, evaluate",
}


def making_line(picture: RayPicture) -> str:
    return f"  child ← {_MAKING[picture.trace.plan.algorithm.operator or 'SBX']}"


def flaw_of(violation: float) -> str:
    if violation == np.inf:
        return ", whose objectives are undefined"
    return f", which breaks the constraints by {figure(violation)}" if violation else ""


def roster_of(picture: RayPicture, solutions: Solutions) -> Roster:
    """For the solutions of a Generation, which are in the user's signs."""
    return Roster(picture, replace(solutions, F=picture.signed(solutions.F)))


def rays_of(
    picture: RayPicture, generation: Generation, references: Floats | None = None
) -> tuple[Floats, Floats] | None:
    """The origin and the directions in the picture's units. None where there are none to draw."""
    rays = generation._rays
    references = generation.references if references is None else references
    if rays is None or references is None or not np.isfinite(rays.origin).all():
        return None
    return picture.signed(rays.origin), references * (1 if rays.scale is None else rays.scale)


def start_chapter(picture: RayPicture) -> Chapter:
    after = picture.trace.after
    members, rays = roster_of(picture, after.population), rays_of(picture, after)
    sentence = f"The run starts with {counted(len(after.population), 'solution')}"
    sentence += f", and with {counted(len(rays[1]), 'direction')} from the ideal point." if rays else "."
    code = ("population ← first solutions, evaluated", *(["directions ← a first set"] if rays else []))

    def draw() -> Slide:
        lines = [picture.rays(*rays, "direction")] if rays else []
        return picture.slide(sentence, *lines, *members.markers(), members.labels())

    return Chapter("Start", "The first population", code, [Step("start", tuple(range(len(code))), draw)])


class BirthSteps:
    def __init__(self, picture: RayPicture) -> None:
        trace = picture.trace
        assert trace.before
        self.picture, self.first_child = picture, len(trace.before.population)
        self.all = roster_of(picture, joined(trace.before.population, trace.after.offspring))
        self.survives = np.isin(trace.after.offspring.born, trace.after.population.born)
        self._row_of = {born: row for row, born in enumerate(self.all.solutions.born.tolist())}

    def chapter(self) -> Chapter:
        overview = Step("children", (0,), self.overview)
        if self.picture.trace.parents is None:
            return Chapter("Births", "Breed", ("children ← all that its code evaluates",), [overview])
        # The tour shows the first child that will stay, and the first that will not.
        shown = {int(self.survives.argmax()), int(self.survives.argmin())}
        births = [Step("birth", (1, 2), partial(self.birth, k), k in shown, k) for k in range(len(self.survives))]
        code = ("for each child:", "  choose its parents among the members", making_line(self.picture))
        return Chapter("Births", "Breed", code, [*births, overview])

    def parents(self, child: int) -> Indices:
        """Rows of `all`."""
        assert self.picture.trace.parents is not None
        return np.array([self._row_of[born] for born in self.picture.trace.parents[child].tolist() if born >= 0])

    def birth(self, child: int) -> Slide:
        picture, points, names = self.picture, self.all.points, self.all.names
        family, row = self.parents(child), self.first_child + child
        parents = f"{joined_words([names[parent] for parent in family])} have"
        if len(set(family.tolist())) == 1:
            parents = f"{names[family[0]]}, drawn as each parent, has"
        return picture.slide(
            f"Birth {child + 1} of {len(self.survives):,}: {parents} the child {names[row]}"
            f"{picture.coordinates(points[row])}{flaw_of(self.all.solutions.violation[row])}.",
            *self.all.markers(np.arange(len(points)) < row, opacity=FAINT),
            slides.links(points[family], points[row], "offspring", arrow=True, width=2),
            picture.members(points[family], ""),
            slides.rings(points[family], "ink", picture.size, "parent"),
            picture.children(points[row], "new child", grow=4),
            self.all.labels([*family, row], ~self.all.is_child),
            lens=np.vstack([points[family], surroundings(points[row], points)]),
        )

    def overview(self) -> Slide:
        count = len(self.survives)
        unknown = " Its code does not say who their parents are." if self.picture.trace.parents is None else ""
        return self.picture.slide(
            f"In all, {counted(self.first_child, 'member')} had {children(count)}.{unknown}",
            *self.all.markers(),
            self.all.labels(),
        )


def survivors_chapter(picture: RayPicture) -> Chapter:
    before, after = picture.trace.before, picture.trace.after
    assert before
    pool = joined(before.population, after.offspring, after.population)
    everyone = roster_of(picture, pool[np.sort(np.unique(pool.born, return_index=True)[1])])
    born = everyone.solutions.born
    stays, was_member = np.isin(born, after.population.born), np.isin(born, before.population.born)
    returns = ~was_member & ~everyone.is_child

    def survivors() -> Slide:
        old, new = np.count_nonzero(stays & was_member), np.count_nonzero(stays & everyone.is_child)
        members = int(was_member.sum())
        former = counted(members, "member" if members == len(before.population) else "different member")
        sentence = (
            f"The next population has {old:,} of the {former}, and {new:,} of the {children(len(after.offspring))}"
        )
        if returns.any():
            sentence += f"; {np.count_nonzero(returns):,} more came back from earlier generations"
        if (size := len(after.population)) != np.count_nonzero(stays):
            sentence += f". Some hold several of its {size:,} places"
        return picture.slide(
            f"{sentence}.",
            slides.markers(
                everyone.points[~stays & everyone.is_child],
                "muted",
                picture.size,
                "child, not kept",
                symbol="x",
                opacity=0.6,
            ),
            slides.crosses(everyone.points[~stays & was_member], "alert", picture.size, "member, not kept"),
            *everyone.markers(stays),
            slides.rings(everyone.points[returns], "archive", picture.size, "came back"),
            everyone.labels(),
        )

    def archive() -> Slide:
        kept = roster_of(picture, after.archive)
        return picture.slide(
            f"The archive holds {counted(len(after.archive), 'solution')}, with {np.count_nonzero(kept.is_child):,} of "
            "this generation's children among them.",
            picture.archive(kept.points, opacity=0.7),
            picture.children(kept.points[kept.is_child], "new"),
        )

    algorithm = picture.trace.plan.algorithm
    code = [f"population ← those that {algorithm.name} keeps", f"  ({algorithm._summary})"]
    steps = [Step("survivors", (0,), survivors)]
    if has_archive(after):
        code.append("archive ← the best that it has found")
        steps.append(Step("archive", (2,), archive))
    return Chapter("Survivors", "Who stays", tuple(code), steps)


def references_chapter(picture: RayPicture) -> Chapter | None:
    before, after = picture.trace.before, picture.trace.after
    old, new = before and rays_of(picture, before), rays_of(picture, after)
    if not (after._change and old and new):
        return None
    members = roster_of(picture, after.population).markers(opacity=0.5)

    def tips(references: list[Floats]) -> Floats:
        rays = rays_of(picture, after, np.reshape(references, (-1, len(new[0]))))
        return picture.tips(*rays or new)

    def direction_layers(rays: tuple[Floats, Floats], **look: float | Floats) -> list[Layer]:
        return [picture.rays(*rays), picture.targets(picture.tips(*rays), "direction", grow=-2, opacity=0.6, **look)]

    def former() -> Slide:
        return picture.slide(
            f"The generation began with {counted(len(old[1]), 'direction')}.", *direction_layers(old), *members
        )

    def changed() -> Slide:
        added, removed = tips(list(after.added)), tips([removal.point for removal in after.removed])
        only_moved = not len(added) and not len(removed)
        return picture.slide(
            f"It {after._change}, and now has {len(new[1]):,}.",
            *direction_layers(new, **({"start": picture.tips(*old)} if only_moved else {})),
            *members,
            slides.links(new[0], added, "R1", width=1.5, opacity=float(np.clip(12 / max(len(added), 1), 0.25, 1))),
            slides.markers(added, "R1", picture.size + 1, "added", symbol="diamond"),
            slides.crosses(removed, "alert", picture.size - 2, "removed"),
        )

    code = ("take the directions as they were", "add, remove or move some")
    steps = [Step("references before", (0,), former), Step("references changed", (1,), changed)]
    return Chapter("References", "Adapt the references", code, steps)
