"""Lessons 3 and 6: AREA beside a variant that has only one of its two reference sets, over several seeds."""

from collections.abc import Callable
from statistics import median
from typing import NamedTuple

import numpy as np
from scipy.spatial.distance import cdist, pdist

from area.algorithms.area.plane import project
from area.algorithms.generation import Generation
from area.arrays import Floats
from area.files.indicators import igd
from area.runs.stepping import steps
from area.teaching import slides
from area.teaching.lessons.lesson import SEEDS, Example, Lesson, Question, Variant
from area.teaching.slides import Panel
from area.teaching.steps.area.picture import Picture
from area.wording import figure
from area.work.cancelling import Progress

# The paper's budget is 20 phases. Lesson 3 stops after each phase of R1; lesson 6, which is about R0, after all.
_STOPS = {"DTLZ5": 10, "MOP1": 20}
# A front counts as covered where a member is this near, in objectives that span about 1.
_REACH = {"DTLZ5": 0.02, "MOP1": 0.05}
# The paper prints T = 20, but its MOP figures fit the T of its authors' code.
_MOP_NEIGHBOURS = 10


class _SampledRun:
    """The start of a run, and its last generation in each of some equal parts of the budget."""

    def __init__(self, problem: str, mode: str, seed: int) -> None:
        settings: dict[str, object] = {} if mode == "alternate" else {"reference_mode": mode}
        if problem == "MOP1":
            settings["neighbours"] = _MOP_NEIGHBOURS
        self.example = Example(problem, seed=seed, **settings)
        self.name = "AREA" if mode == "alternate" else f"{mode} only"
        self.front, self.reach = self.example.front, _REACH[problem]
        self.stops: list[Generation] = []
        for search in steps(self.example.plan):
            if search.evaluations >= len(self.stops) * search.budget / _STOPS[problem]:
                self.stops.append(search.snapshot())
        self.last = self.stops[-1]
        self.result_igd = igd(self.last.front.F, self.front)
        self.population_igd = igd(self.last.population.F, self.front)

    def uncovered(self, generation: Generation) -> Floats:
        return self.front[cdist(self.front, generation.population.F).min(axis=1) > self.reach]

    def covered(self, generation: Generation) -> float:
        return 1 - len(self.uncovered(generation)) / len(self.front)

    def useful_targets(self, generation: Generation) -> Floats:
        """Those within half a step of the lattice from the true front's shadow on the plane."""
        lattice, targets = self.stops[0].references, generation.references
        assert lattice is not None and targets is not None
        shadow = project(((self.front - self.front.min(axis=0)) / np.ptp(self.front, axis=0)).T).T
        return targets[cdist(targets, shadow).min(axis=1) <= pdist(lattice).min() / 2]


class _Pair(NamedTuple):
    alone: _SampledRun
    both: _SampledRun


_Sentence = Callable[[_Pair, Generation, Generation], str]


def _pairs(problem: str, mode: str, progress: Progress) -> list[_Pair]:
    pairs = []
    for done, seed in enumerate(SEEDS):
        progress(done / len(SEEDS))
        pairs.append(_Pair(_SampledRun(problem, mode, seed), _SampledRun(problem, "alternate", seed)))
    return pairs


class _Pictures:
    def __init__(self, run: _SampledRun) -> None:
        problem, size = run.example.plan.problem, len(run.last.population)
        self._by_phase = {phase: Picture(problem, phase, size) for phase in ("R0", "R1")}
        self._front = run.front

    def panel(self, run: _SampledRun, now: Generation) -> Panel:
        assert now.phase and now.ideal is not None and now.nadir is not None and now.references is not None
        picture, span = self._by_phase[now.phase], now.nadir - now.ideal
        members, missed = ((points - now.ideal) / span for points in (now.population.F, run.uncovered(now)))
        layers = [
            picture.ties(members, now.references, faint=True),
            picture.members(members, grow=-1.5),
            slides.markers(missed, "alert", 4, "not covered"),
            picture.targets(now.references, grow=-1),
        ]
        title = f"{run.name}: population IGD {figure(igd(now.population.F, self._front), 2)}"
        return picture.panel(now.ideal, span, *layers, lens=slides.FACE_ON) | {"title": title}

    def variant(self, pair: _Pair, sentence: _Sentence, question: Question, pairs: list[_Pair]) -> Variant:
        """The typical one of `pairs` is that in which AREA's lead is the median."""
        example = pair.alone.example
        shown = [
            slides.slide(sentence(pair, alone, both), self.panel(pair.alone, alone), self.panel(pair.both, both))
            | {"label": f"{alone.evaluations:,} evaluations", "explore": example.link(generation=alone.index)}
            for alone, both in zip(pair.alone.stops, pair.both.stops, strict=True)
        ]
        by_lead = sorted(pairs, key=lambda other: other.alone.population_igd / other.both.population_igd)
        is_typical = pair is by_lead[len(pairs) // 2]
        return Variant(str(example.plan.seed), shown, question, example.link(), is_typical=is_typical)


def _verdict(pairs: list[_Pair], score: Callable[[_SampledRun], float]) -> str:
    """How AREA's IGD compares with the variant's, over all seeds."""
    alone, both = ([score(run) for run in runs] for runs in zip(*pairs, strict=True))
    wins = sum(ours < theirs for ours, theirs in zip(both, alone, strict=True))
    return f"in {wins} of {len(pairs)} seeds (median {figure(median(both), 2)} against {figure(median(alone), 2)})"


def _fixed_sentence(pair: _Pair, alone: Generation, both: Generation) -> str:
    if alone.index == 0:
        return f"Both start from the same {len(alone.population)} random solutions and the same lattice of targets."
    fixed, moved = len(pair.alone.useful_targets(alone)), len(pair.both.useful_targets(both))
    return (
        f"{fixed} of the {len(alone.population)} fixed targets lie under the curve, and the members cover "
        f"{pair.alone.covered(alone):.0%} of it. AREA's {both.phase} has {moved} targets there, and covers "
        f"{pair.both.covered(both):.0%}."
    )


def _fixed_variants(progress: Progress) -> list[Variant]:
    pairs = _pairs("DTLZ5", "R0", progress)
    pictures, run = _Pictures(pairs[0].alone), pairs[0].alone
    useful, size = len(run.useful_targets(run.last)), len(run.last.population)
    question = Question(
        f"Seen face on, how many of the {size} fixed targets lie under the curve, within half a lattice step?",
        ["Under a third", "About half", "Most"],
        min(3 * useful // size, 2),
        f"{useful} of {size}. The members of the rest chase targets far off the curve. AREA's population has the "
        f"better IGD {_verdict(pairs, lambda run: run.population_igd)}. What a run returns comes from its archive, "
        f"and there AREA leads {_verdict(pairs, lambda run: run.result_igd)}.",
        _STOPS["DTLZ5"],
    )
    return [pictures.variant(pair, _fixed_sentence, question, pairs) for pair in pairs]


def _in_left_half(generation: Generation) -> int:
    assert generation.references is not None
    return int(np.count_nonzero(generation.references[:, 0] < 0))


def _evolving_sentence(pair: _Pair, alone: Generation, both: Generation) -> str:
    if alone.index == 0:
        return f"Both start from the same {len(alone.population)} random solutions and the same evenly spread targets."
    size, left = len(alone.population), _in_left_half(both)
    drift = f"R1 alone has {_in_left_half(alone)} of its {size} targets in the upper left half"
    if both.phase == "R0":
        return f"{drift}. AREA is in a phase of R0, which sends {size - left} members to search the other half."
    return (
        f"{drift}, and covers {pair.alone.covered(alone):.0%} of the front. AREA's R1 has {left} there, and covers "
        f"{pair.both.covered(both):.0%}."
    )


def _evolving_variants(progress: Progress) -> list[Variant]:
    pairs = _pairs("MOP1", "R1", progress)
    pictures = _Pictures(pairs[0].alone)
    alone, both = (median(run.covered(run.last) for run in runs) for runs in zip(*pairs, strict=True))
    solved = sum(pair.both.covered(pair.both.last) == 1 for pair in pairs)
    finding = (
        f"AREA's result has the better IGD {_verdict(pairs, lambda run: run.result_igd)}. The paper says that AREA "
        f"solves MOP1. Here it covers the whole front in {solved or 'none'} of these seeds: a median of {both:.0%}, "
        f"against {alone:.0%} for R1 alone."
    )
    variants = []
    for pair in pairs:
        left, size = _in_left_half(pair.alone.last), len(pair.alone.last.population)
        question = Question(
            "With R1 alone, where will most targets be at the end?",
            ["Upper left", "Evenly spread", "Lower right"],
            min(3 * (size - left) // size, 2),
            f"{left} of {size} end in the upper left half. {finding}",
            _STOPS["MOP1"],
        )
        variants.append(pictures.variant(pair, _evolving_sentence, question, pairs))
    return variants


FIXED = Lesson(
    title="Why fixed references fail",
    short="Fixed references",
    text="AREA has two sets of targets. The fixed set R0 fills a triangle, as if every front did. But the front of the "
    "test problem DTLZ5 is only a curve. On the left, R0 is all there is. On the right it takes turns, or phases, with "
    "R1, whose targets move to the archive: the best solutions so far. The front is red where no member is within "
    f"{_REACH['DTLZ5']}. IGD, the inverted generational distance, is its mean distance to the nearest one.",
    choice="Seed",
    variants=_fixed_variants,
    keeps_step=True,
    has_lens=True,
)

EVOLVING = Lesson(
    title="Why evolving references alone fail",
    short="Evolving references",
    text="If moving the targets helps, why keep R0? Because R1 can only move to what has been found. On the test "
    "problem MOP1, the ends of the front are easy and its middle is hard. In the first picture, R1 is all there is. In "
    "the second, AREA returns to R0 in every other phase. The front is red where no member is within "
    f"{_REACH['MOP1']}. Both runs have T = {_MOP_NEIGHBOURS} neighbours, as in the authors' code; the paper prints 20.",
    choice="Seed",
    variants=_evolving_variants,
    keeps_step=True,
)
