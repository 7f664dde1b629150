"""The steps of Algorithm 2."""

from functools import partial

import numpy as np

from area.algorithms.area.adaptation import zeta_scores
from area.algorithms.area.events import Update
from area.algorithms.area.plane import target_distances
from area.arrays import Floats, Indices
from area.operators.distances import as_columns
from area.teaching import slides
from area.teaching.slides import FACE_ON, Layer, Slide, told_apart
from area.teaching.steps.area.picture import Picture
from area.teaching.steps.marks import surroundings
from area.teaching.steps.step import Chapter, Step
from area.wording import counted, figure

_ADDING = (
    "repeat K times:",
    "  pick the archive member in the widest gap",
    "  add it, with its projection as its target",
)
_REMOVING = (
    "ζ ← targets nearer to a member than its own",
    "remove K members, each with its target:",
    "  the highest ζ, as long as any ζ > 0",
    "  after that, the most crowded",
)
_PICKS_IN_TOUR = 2
_SCORES_WRITTEN = 3
_RIVALS_LINKED = 3


class UpdateSteps:
    """Members and targets keep their numbers throughout: the N old ones, then the K new ones."""

    def __init__(self, event: Update, picture: Picture) -> None:
        self.state, self.update, self.picture = event.state, event.adaptation, picture
        self.archive = self.state.normalised(self.state.archive)
        self.members = np.vstack([self.state.normalised(self.state.population), self.archive[self.update.picked]])
        self.targets = self.update.targets.T
        self.size, self.swaps = len(self.state.population), len(self.update.picked)
        self.own_add, self.own_remove = map(self.state.own_rules.get, ("add", "remove"))

    def chapter(self) -> Chapter:
        steps = [Step("before update", (0,), self.start)]
        for turn in range(self.swaps):
            steps.append(Step("pick", (1,), partial(self.pick, turn), turn < _PICKS_IN_TOUR))
            steps.append(Step("project", (2,), partial(self.project, turn), turn < _PICKS_IN_TOUR))
        if self.swaps and self.own_remove:
            for turn in range(self.swaps):
                steps.append(Step("remove by rule", (3, 4), partial(self.remove_by_rule, turn), turn < _PICKS_IN_TOUR))
        elif self.swaps:
            steps.append(Step("scores", (3,), self.scores))
            by_score = int(np.count_nonzero(self.update.removal_scores))
            for turn in range(by_score):
                steps.append(Step("remove by score", (4, 5), partial(self.remove_by_score, turn), turn == 0))
            for turn in range(by_score, self.swaps):
                steps.append(Step("remove crowded", (4, 6), partial(self.remove_crowded, turn), turn == by_score))
        if self.swaps:
            steps.append(Step("updated", (), self.end))
        source = "Algorithm 2, varied" if self.own_add or self.own_remove else "Algorithm 2"
        return Chapter("Update", f"Update the targets ({source})", self._pseudocode(), steps)

    def _pseudocode(self) -> tuple[str, ...]:
        adding = (f"rows ← {self.own_add}(members, archive, K, rng)", "for each of those archive members:", _ADDING[2])
        removing = (f"rows ← {self.own_remove}(members, targets, K, rng)", "remove those members, each with its target")
        return (*(adding if self.own_add else _ADDING), *(removing if self.own_remove else _REMOVING))

    def start(self) -> Slide:
        aim = f"K = {self.swaps:,} of them will become targets" if self.swaps else "with K = 0, the targets stay"
        return self._slide(
            f"{self.size:,} members aim at their targets, while the archive knows "
            f"{counted(len(self.archive), 'good solution')}: {aim}.",
            np.arange(self.size),
            self.picture.archive(self.archive),
            self.picture.names("a", self.archive, self.outsiders(self.size)),
            faint=False,
        )

    def pick(self, turn: int) -> Slide:
        picture, count, row = self.picture, self.size + turn, int(self.update.picked[turn])
        point = self.archive[row]
        nearest, gap = _nearest(point, self.members, np.arange(count))
        choice = f"archive member a{row + 1} lies in the widest gap"
        if self.own_add:
            choice = f"your rule takes archive member a{row + 1}"
        return self._slide(
            f"Pick {turn + 1} of {self.swaps:,}: {choice}, {figure(gap)} from its nearest member p{nearest + 1}.",
            np.arange(count),
            picture.archive(self.archive, opacity=0.8 if picture.is_small else 0.4),
            slides.links(point, self.members[nearest], "archive", "gap", width=3),
            picture.members(self.members[nearest], ""),
            slides.rings(point, "archive", picture.size + 4, "picked"),
            picture.names("a", self.archive, self.outsiders(count), stressed=[row]),
            stressed=[nearest],
            lens=surroundings(point, self.members[:count]),
        )

    def project(self, turn: int) -> Slide:
        picture, new = self.picture, self.size + turn
        point, target = self.members[new], self.targets[new]
        place = f" at {slides.coordinates(target)}" if len(target) <= 3 else ""
        return self._slide(
            f"a{self.update.picked[turn] + 1} joins as member p{new + 1}, and its projection straight onto the plane "
            f"becomes its target r{new + 1}{place}.",
            np.arange(new),
            picture.archive(self.archive, opacity=0.35),
            slides.links(point, target, picture.phase, "projection", arrow=True, width=2.4),
            picture.members(point, "", grow=3),
            picture.targets(target, "", grow=3, start=point[None]),
            slides.rings(self.targets[self.size : new + 1], picture.phase, picture.size, "new target"),
            stressed=[new],
            stressed_targets=[new],
        )

    def scores(self) -> Slide:
        picture, scores = self.picture, self.update.scores
        verdict = "every member is nearest to its own, so all are 0"
        if scores.any():
            verdict = f"it is above 0 for {np.count_nonzero(scores):,} of {len(scores):,}, and at most {scores.max():,}"
        highest = np.argsort(-scores, kind="stable")[: min(_SCORES_WRITTEN, np.count_nonzero(scores))]
        written = np.arange(len(scores)) if picture.is_small else highest
        return picture.slide(
            f"A target's score ζ counts the other targets that are nearer to its member: {verdict}.",
            self.state,
            picture.ties(self.members, self.targets, faint=not picture.is_small),
            slides.links(self.members[highest], self.targets[highest], picture.phase, width=2),
            picture.members(self.members, opacity=0.55),
            picture.members(self.members[highest], ""),
            picture.targets(self.targets, "ζ", grow=1, **slides.shaded(scores, 2 * max(1, -(-scores.max() // 2)))),
            slides.labels(self.targets[written], [f"ζ = {score}" for score in scores[written]], below=True),
            picture.names("p", self.members),
        )

    def remove_by_score(self, turn: int) -> Slide:
        picture, gone, left = self.picture, int(self.update.removed[turn]), self._left(turn)
        point = self.members[gone]
        distances = target_distances(point, self.targets, self.state.euclidean)
        nearer = left[distances[left] < distances[gone]]
        rivals = nearer[np.argsort(distances[nearer])[:_RIVALS_LINKED]]
        best = int(left[distances[left].argmin()])
        near, own = told_apart(distances[best], distances[gone])
        scores = zeta_scores(as_columns(self.members[left]), as_columns(self.targets[left]), self.state.euclidean)
        tie = ", drawn by lot among equals" if np.count_nonzero(scores == scores.max()) > 1 else ""
        return self._slide(
            f"Removal {turn + 1} of {self.swaps:,}: r{gone + 1} has the highest score, "
            f"ζ\u00a0=\u00a0{self.update.removal_scores[turn]}{tie}; its member is at {self.state.settings.distance} "
            f"distance {own} from it, but only {near} from r{best + 1}.",
            left,
            slides.links(point, self.targets[rivals], "ink", dashed=True, width=1.4),
            picture.targets(self.targets[nearer], "nearer than its own"),
            *self._removal(gone),
            stressed=[gone],
            stressed_targets=[gone, best],
        )

    def remove_crowded(self, turn: int) -> Slide:
        gone, left = int(self.update.removed[turn]), self._left(turn)
        nearest, gap = _nearest(self.members[gone], self.members, left[left != gone])
        return self._slide(
            f"Removal {turn + 1} of {self.swaps:,}: every ζ is 0, so the most crowded member goes with its target: "
            f"p{gone + 1}, only {figure(gap)} from p{nearest + 1}.",
            left,
            slides.links(self.members[gone], self.members[nearest], "ink", "smallest gap", width=3),
            self.picture.members(self.members[nearest], ""),
            *self._removal(gone),
            stressed=[gone, nearest],
            stressed_targets=[gone],
            lens=surroundings(self.members[gone], self.members[left]),
        )

    def remove_by_rule(self, turn: int) -> Slide:
        gone = int(self.update.removed[turn])
        fresh = ", which had only just been added" if gone >= self.size else ""
        return self._slide(
            f"Removal {turn + 1} of {self.swaps:,}: your rule takes p{gone + 1} with its target r{gone + 1}{fresh}.",
            self._left(turn),
            *self._removal(gone),
            stressed=[gone],
            stressed_targets=[gone],
        )

    def end(self) -> Slide:
        picture, kept, removed = self.picture, self.update.kept, self.update.removed
        new = kept[kept >= self.size]
        return self._slide(
            f"R1 has {self.size:,} targets again: {self.size - len(new):,} of the old ones, and {len(new):,} of the "
            f"{self.swaps:,} it added.",
            kept,
            slides.crosses(self.targets[removed], "muted", picture.size, "removed"),
            slides.rings(self.targets[new], picture.phase, picture.size, "new target"),
            faint=False,
        )

    def _left(self, turn: int) -> Indices:
        return np.setdiff1d(np.arange(len(self.members)), self.update.removed[:turn])

    def outsiders(self, count: int) -> list[int]:
        """The archive members that are not among the first `count` members."""
        members = {point.tobytes() for point in self.members[:count]}
        return [row for row, point in enumerate(self.archive) if point.tobytes() not in members]

    def _removal(self, gone: int) -> list[Layer]:
        picture, pair = self.picture, np.array([self.members[gone], self.targets[gone]])
        return [
            slides.links(pair[0], pair[1], picture.phase, width=2.4),
            picture.targets(pair[1], "", grow=1),
            slides.crosses(pair, "alert", picture.size + 6, "removed"),
        ]

    def _slide(
        self,
        sentence: str,
        rows: Indices,
        *layers: Layer,
        faint: bool = True,
        stressed: list[int] | None = None,
        stressed_targets: list[int] | None = None,
        lens: Floats | str = FACE_ON,
    ) -> Slide:
        """`layers` over the members and targets in `rows`."""
        picture = self.picture
        return picture.slide(
            sentence,
            self.state,
            *picture.pairs(self.members[rows], self.targets[rows], faint),
            *layers,
            picture.names("p", self.members, rows.tolist(), stressed or ()),
            picture.names("r", self.targets, rows.tolist(), stressed_targets or ()),
            lens=lens,
        )


def _nearest(point: Floats, points: Floats, rows: Indices) -> tuple[int, float]:
    distances = np.linalg.norm(points[rows] - point, axis=1)
    return int(rows[distances.argmin()]), float(distances.min())
