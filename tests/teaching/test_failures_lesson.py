"""What "Why runs fail" says, checked against its runs without the chronicle or the front map."""

from collections import Counter
from functools import cache
from urllib.parse import parse_qsl, urlsplit

import numpy as np
import pytest
from pymoo.indicators.igd import IGD

from area.dashboard.run_settings import read_query
from area.runs.explaining.findings import Examination
from area.runs.recording import record
from area.runs.stepping import steps
from area.teaching.lessons.contents import lesson_data

PATCHES, MIDDLE, FALSE_FRONT = "Lost patches", "Lost middle", "False front"


@cache
def variants():
    return {variant["label"]: variant for variant in lesson_data("failures")["variants"]}


def plan_of(label):
    return read_query(dict(parse_qsl(urlsplit(variants()[label]["explore"]).query)))[0].plan()


def generations_of(label):
    return [search.snapshot() for search in steps(plan_of(label))]


def sentences(label):
    return [slide["sentence"] for slide in variants()[label]["slides"]]


def points(label, slide, name):
    layers = variants()[label]["slides"][slide]["panels"][0]["layers"]
    return next(layer["points"] for layer in layers if layer.get("name") == name)


def right_option(label):
    question = variants()[label]["question"]
    return question["options"][question["right"]]


@pytest.mark.parametrize("label", [PATCHES, MIDDLE, FALSE_FRONT])
def test_a_run_ends_on_the_finding_that_explore_makes_and_links_to_it(label):
    variant, finding = variants()[label], Examination(record(plan_of(label))).findings[0]
    assert sentences(label)[0].endswith("What went wrong, and when?")
    assert sentences(label)[-1].endswith(finding.text)
    assert "explore" not in variant["slides"][-1]
    assert variant["explore"].endswith(f"#generation={finding.generation}&finding=1")
    # Each further run would be embedded in the course's file.
    assert len({slide.get("explore", variant["explore"]).partition("#")[0] for slide in variant["slides"]}) == 1


def test_the_patches_of_large_f1_are_lost_for_good_while_igd_falls():
    run, told, front = generations_of(PATCHES), sentences(PATCHES), plan_of(PATCHES).problem.pareto_front()
    f1 = front[:, 0]
    gap_middle = (f1[f1 < 0.5].max() + f1[f1 > 0.5].min()) / 2
    counts = [np.count_nonzero(each.population.F[:, 0] > gap_middle) for each in run]
    gone = counts.index(0)
    assert not any(counts[gone:]) and gone < len(run) / 10
    assert points(PATCHES, 0, "missing part")[:, 0].min() > gap_middle
    first, before, after, last = (IGD(front)(run[index].front.F) for index in (0, gone - 1, gone, -1))
    assert f"from {first:.2g} to {last:.2g}" in told[0]
    # Members in the middle of the gap are about as near to either side.
    assert len(points(PATCHES, 1, "heading for it")) == pytest.approx(counts[0], abs=3)
    copies = Counter(map(bytes, run[gone - 1].population.X))
    assert f"generation {gone - 1} one child takes {max(copies.values())} places. Only {len(copies)} " in told[2]
    assert told[3].startswith(f"In generation {gone} those {counts[gone - 1]} ")
    assert after < before and told[3].endswith(f"from {before:.2g} to {after:.2g}.")
    assert right_option(PATCHES) == "In the first tenth"


def test_the_middle_empties_just_after_the_anti_ideal_point_falls():
    run, told = generations_of(MIDDLE), sentences(MIDDLE)
    missing = points(MIDDLE, 0, "missing part")
    angles = np.arctan2(missing[:, 1], missing[:, 0])

    def heading_there(F):  # on MOP3, converging keeps a solution's angle
        angle = np.arctan2(F[:, 1], F[:, 0])
        return np.count_nonzero((angles.min() <= angle) & (angle <= angles.max()))

    counts = [heading_there(each.population.F) for each in run]
    gone, final = counts.index(0), np.flatnonzero(counts)[-1]
    fall = next(each.index for each in run[1:] if each.nadir[1] < run[each.index - 1].nadir[1] / 2)
    assert gone == fall + 1 < len(run) / 10
    assert f"the result is {len(run[-1].front)} solutions, at the ends" in told[0]
    assert run[-1].front.F.min(axis=1) == pytest.approx(0, abs=0.01)
    assert told[1].startswith(f"In generation {fall - 1}, {counts[fall - 1]} members")
    before, after = ("({:.3g}, {:.3g})".format(*run[index].nadir) for index in (fall - 1, fall))
    assert told[2].startswith(f"In generation {fall}, zᵘ falls from {before} to {after}. The {counts[fall]} members")
    assert told[3] == f"In generation {gone}, all {counts[fall]} are replaced."
    assert f"more than {max(counts[gone:])} at a time, and last in generation {final}." in told[4]
    assert right_option(MIDDLE) == "In the first tenth"


def test_one_variable_is_stuck_behind_the_barrier_of_dtlz3_s_formula():
    run, told = generations_of(FALSE_FRONT), sentences(FALSE_FRONT)
    result, usual = run[-1].front, np.median(run[-1].front.X, axis=0).round(2)
    assert told[0].endswith(f"{np.median(np.linalg.norm(result.F, axis=1)) - 1:.2g}. What went wrong, and when?")
    assert np.flatnonzero(usual[2:] != 0.5).tolist() == [0] and right_option(FALSE_FRONT) == "One"
    assert f"x3 is {usual[2]} in {np.count_nonzero(result.X[:, 2].round(1) == usual[2])} of the" in told[1]

    x, distance = points(FALSE_FRONT, 2, "").T
    g = 100 * (1 + (x - 0.5) ** 2 - np.cos(20 * np.pi * (x - 0.5)))
    assert distance == pytest.approx(g, rel=1e-3, abs=1e-6)
    assert f"to {g.max():.0f} before it falls to 0." in told[2]

    holders = [np.count_nonzero(np.abs(each.population.X[:, 2] - np.median(result.X[:, 2])) <= 0.02) for each in run]
    since = np.flatnonzero(2 * np.array(holders) <= len(run[0].population))[-1] + 1
    assert told[3].startswith(f"In generation {since}, {holders[since]} of the ")
    assert told[3].endswith(f"never fewer than {min(holders[since + 1 :])}.")
