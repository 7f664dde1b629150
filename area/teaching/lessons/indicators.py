"""Lesson 8: what IGD, HV and Spacing reward, and a set made to fool each."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy.spatial.distance import cdist

from area.arrays import Floats
from area.files.indicators import hypervolume, igd, spacing
from area.runs.driver import complete
from area.scoring.volume import HV_MARGIN
from area.teaching import slides
from area.teaching.lessons.dominance import staircase
from area.teaching.lessons.lesson import Example, Lesson, Question, Variant, flat_panel
from area.teaching.slides import Layer, Panel
from area.wording import figure
from area.work.cancelling import Progress

_SIZE = 6
_STRENGTHS = (1, 2, 3, 4)
_SETBACK = 0.01
_FAR = 0.2  # the distance that gets the deepest colour


class _Indicator(NamedTuple):
    name: str
    lower_is_better: bool
    score: Callable[[Floats, Floats], float]
    layers: Callable[[Floats, Floats], list[Layer]]  # what it measures, given the set and the true front
    meaning: str
    impostor: Callable[[Floats, Floats, int], tuple[Floats, str]]  # the set, and what was done to make it
    threat: str
    moral: str


def _igd_layers(F: Floats, front: Floats) -> list[Layer]:
    look = slides.shaded(cdist(front, F).min(axis=1), _FAR)
    return [slides.markers(front, "front", 11, "distance to a solution", bare=True, **look)]


def _hv_layers(F: Floats, front: Floats) -> list[Layer]:
    corner = HV_MARGIN * front.max(axis=0)
    return [
        slides.region(staircase(F[(corner > F).all(axis=1)], corner), "offspring", "dominated area", 0.2),
        slides.crosses(corner, "offspring", 8, "corner of the box"),
    ]


def _spacing_layers(F: Floats, front: Floats) -> list[Layer]:
    distances = cdist(F, F, "cityblock") + np.diag(np.full(len(F), np.inf))
    nearest = F[distances.argmin(axis=1)]
    bends = np.maximum(F, nearest)
    gaps = [f"{gap:.2f}" for gap in distances.min(axis=1)]
    ways = slides.links(
        np.vstack([F, nearest]), np.vstack([bends, bends]), "offspring", "to the nearest neighbour", width=2
    )
    return [ways, slides.labels(F, gaps, "offspring")]


def _padded(F: Floats, front: Floats, strength: int) -> tuple[Floats, str]:
    """Points just behind the staircase of F, so that F dominates every one."""
    shares = np.arange(1, strength + 1)[:, None, None] / (strength + 1)
    steps = np.diff(F, axis=0)
    # Each point is copied along the longer side of its step, which is the side that hugs the front.
    is_flat = steps[:, :1] > -steps[:, 1:]
    copies = np.where(is_flat, F[:-1] + shares * steps * [1, 0], F[1:] - shares * steps * [0, 1])
    points = np.vstack([F, *copies]) + _SETBACK
    return points, f"{len(points)} points, each dominated by one of AREA's,"


def _squeezed(F: Floats, front: Floats, strength: int) -> tuple[Floats, str]:
    """Points of the true front, around its knee only."""
    along = _arc_shares(front)
    knee, share = along[front.sum(axis=1).argmin()], 1 - 0.15 * strength
    wanted = knee + share * (np.linspace(0, 1, len(F)) - knee)
    points = front[np.abs(along - wanted[:, None]).argmin(axis=1)]
    return points, f"{len(F)} points on only {share:.0%} of the front's length"


def _lined_up(F: Floats, front: Floats, strength: int) -> tuple[Floats, str]:
    """An even row that shrinks and retreats."""
    along = np.linspace(-1, 1, len(F)) * (0.45 - 0.07 * strength)
    points = 0.45 + 0.1 * strength + np.column_stack([along, -along])
    return points, f"{len(F)} points in an even row, {cdist(points, front).min():.2f} from the front,"


def _arc_shares(front: Floats) -> Floats:
    lengths = np.append(0, np.cumsum(np.linalg.norm(np.diff(front, axis=0), axis=1)))
    return lengths / lengths[-1]


_INDICATORS = (
    _Indicator(
        "IGD",
        True,
        igd,
        _igd_layers,
        "the mean distance from the true front to the nearest solution. It rewards being close to all of the front",
        _padded,
        "We set every solution back a little, and pad the set with dominated copies.",
        "IGD can prefer a set that is wholly dominated, so compare sets of one size.",
    ),
    _Indicator(
        "HV",
        False,
        hypervolume,
        _hv_layers,
        "the share of the box that the solutions dominate. It rewards any gain in any objective",
        _squeezed,
        "We give up both ends of the front, and crowd all solutions around its knee, its bulge towards (0, 0).",
        "HV sets little store by the ends of a convex front, so look at the picture too.",
    ),
    _Indicator(
        "Spacing",
        True,
        lambda F, front: spacing(F),
        _spacing_layers,
        "how much the Manhattan distances (along the axes) to the nearest neighbour vary. It rewards evenness",
        _lined_up,
        "We line the solutions up in an even row, far from the front.",
        "Spacing never looks at the front, so never read it alone.",
    ),
)


def _variants(progress: Progress) -> list[Variant]:
    example = Example("F1", n_var=2, pop_size=_SIZE, evaluations=6000, seed=1)
    F, front = (points[np.argsort(points[:, 0])] for points in (complete(example.plan).F, example.front))
    return [_variant(indicator, F, front, example) for indicator in _INDICATORS]


def _variant(indicator: _Indicator, F: Floats, front: Floats, example: Example) -> Variant:
    curve = example.front_layer()

    def shown(scorer: _Indicator, points: Floats) -> str:
        return figure(round(scorer.score(points, front), 9))

    def panel(name: str, points: Floats) -> Panel:
        layers = [*indicator.layers(points, front), curve, slides.markers(points, "ink", 11, "solution")]
        return flat_panel(0, 1.15, *layers, title=f"{name}: {indicator.name} {shown(indicator, points)}")

    honest, better = panel("AREA's result", F), "Lower" if indicator.lower_is_better else "Higher"
    deck = [slides.slide(f"{indicator.name} is {indicator.meaning}. {better} is better.", honest)]
    for strength in _STRENGTHS:
        fake, what = indicator.impostor(F, front, strength)
        scores = [f"{other.name} {shown(other, fake)} (from {shown(other, F)})" for other in _INDICATORS]
        deck.append(slides.slide(f"{what} score {', '.join(scores)}.", honest, panel("An impostor", fake)))

    falls = indicator.score(fake, front) < indicator.score(F, front)
    question = Question(
        f"{indicator.threat} What happens to {indicator.name}?",
        ["It gets worse", "It gets better"],
        int(falls == indicator.lower_is_better),
        f"It goes from {shown(indicator, F)} to {shown(indicator, fake)}. {indicator.moral}",
        len(_STRENGTHS),
    )
    return Variant(indicator.name, deck, question, example.link(space="raw"))


LESSON = Lesson(
    title="What IGD, HV and Spacing reward",
    short="Indicators",
    text="An indicator turns a whole set of solutions into one number, and so has to ignore something. The paper uses "
    "three: the inverted generational distance (IGD), the hypervolume (HV) and Spacing. Each is shown on the result "
    "of a small run, and then on an impostor made to fool it.",
    choice="Indicator",
    variants=_variants,
    is_series=True,
)
