"""The lessons' answers and links, checked against runs and indicators made apart from them."""

import re
from collections import deque
from dataclasses import replace
from functools import cache
from urllib.parse import parse_qsl, urlsplit

import numpy as np
import pytest
from pymoo.indicators.hv import HV
from pymoo.indicators.igd import IGD
from pymoo.operators.survival.rank_and_crowding.metrics import calc_crowding_distance
from pymoo.util.nds.non_dominated_sorting import NonDominatedSorting
from scipy.spatial.distance import cdist

import area
from area.dashboard.run_settings import read_query
from area.runs.driver import complete
from area.runs.stepping import steps
from area.runs.tracing import trace
from area.teaching.lessons.contents import LESSONS, lesson_data
from area.teaching.steps.generation import steps_data


@cache
def variants(slug):
    return lesson_data(slug)["variants"]


def followed(link):
    """The plan that Explore makes of a link, and its fragment."""
    parts = urlsplit(link)
    settings, complaints = read_query(dict(parse_qsl(parts.query)))
    assert complaints == []
    return settings.plan(), dict(parse_qsl(parts.fragment))


def points(panel, name):
    return next(layer["points"] for layer in panel["layers"] if layer.get("name") == name)


def right_option(variant):
    return variant["question"]["options"][variant["question"]["right"]]


@pytest.mark.parametrize("slug", LESSONS)
def test_every_lesson_has_a_question_that_a_later_slide_answers_and_links_that_explore_reads(slug):
    assert len(variants(slug)) > 1
    for variant in variants(slug):
        question, slides = variant["question"], variant["slides"]
        assert question["opens"] < question["step"] < len(slides)
        assert 0 <= question["right"] < len(question["options"]) > 1
        for link in {slide.get("explore", variant["explore"]) for slide in slides}:
            assert followed(link)[0].adjustments == ()


def test_the_nondominated_set_is_pymoo_s_and_the_points_are_the_linked_run_s():
    for variant in variants("dominance"):
        panel = variant["slides"][variant["question"]["step"]]["panels"][0]
        F = followed(variant["explore"])[0].start().population.F
        best = F[NonDominatedSorting().do(F, only_non_dominated_front=True)]
        assert set(map(tuple, points(panel, "nondominated"))) == set(map(tuple, best))
        assert variant["question"]["answer"].startswith(f"{len(best)} of {len(F)}")


def test_a_click_on_a_solution_leads_to_its_own_portrait():
    for variant in variants("dominance"):
        slides = variant["slides"]
        dots = slides[0]["panels"][0]["layers"][0]
        assert [slides[step]["sentence"][0] for step in dots["steps"]] == list("ABCDEFGH")
        assert "dominates nobody, and is dominated by nobody" not in slides[2]["sentence"]


def test_on_a_circle_euclid_chooses_the_ends_and_chebyshev_the_diagonals():
    concave = variants("targets")[0]
    euclid, chebyshev = concave["slides"][concave["question"]["step"]]["panels"]
    assert set(map(tuple, points(euclid, "nearest point").round(6))) == {(0, 1), (1, 0)}
    t = points(chebyshev, "target")[:, 0]
    d = np.sqrt(0.5 - t**2)  # (t + d)² + (d − t)² = 1
    np.testing.assert_allclose(points(chebyshev, "nearest point"), np.column_stack([t + d, d - t]), atol=0.003)
    assert right_option(concave) == "Chebyshev"


def test_the_claim_over_seeds_is_what_those_seeds_give():
    front, scores = area.get_problem("DTLZ5").pareto_front(), []
    for variant in variants("fixed"):
        plan, _ = followed(variant["explore"])
        assert plan.algorithm.reference_mode == "R0"
        scores.append([IGD(front)(area.minimize("DTLZ5", seed=plan.seed).F), IGD(front)(complete(plan).F)])
    both, alone = np.transpose(scores)
    claim = f"{(both < alone).sum()} of 5 seeds (median {np.median(both):.2g} against {np.median(alone):.2g})."
    assert variant["question"]["answer"].endswith(claim)


def test_the_drift_of_r1_is_counted_from_the_targets_on_screen():
    assert sum(variant["isTypical"] for variant in variants("evolving")) == 1
    for variant in variants("evolving"):
        assert f"T = {followed(variant['explore'])[0].algorithm.neighbours} " in LESSONS["evolving"].text
        targets = points(variant["slides"][-1]["panels"][0], "target")
        upper_left = np.count_nonzero(targets[:, 1] > targets[:, 0])
        assert variant["question"]["answer"].startswith(f"{upper_left} of 100")
        assert (right_option(variant) == "Upper left") == (upper_left > 66)
        phases = [slide["panels"][1]["layers"][-1]["colour"] for slide in variant["slides"][1:]]
        assert phases == ["R0", "R1"] * 10


def test_the_lessons_by_hand_have_the_answers_that_their_pictures_give():
    fronts, crowding, _ = variants("nsga2")
    panel = fronts["slides"][0]["panels"][0]
    F = np.vstack([points(panel, "member"), points(panel, "child")])
    assert len(F) == 12 and right_option(fronts) == str(len(NonDominatedSorting().do(F)[0]))
    labels = crowding["slides"][0]["panels"][0]["layers"][-1]
    assert right_option(crowding) == labels["texts"][calc_crowding_distance(labels["points"]).argmin()]

    assert [right_option(variant) for variant in variants("moead")] == ["1", "2", "0"]
    for variant in variants("moead"):
        panel = variant["slides"][variant["question"]["opens"]]["panels"][0]
        corners = np.array([layer["points"][1] for layer in panel["layers"] if layer["kind"] == "box"])
        assert len(corners) == 3 and right_option(variant) == str((points(panel, "child") <= corners).all(axis=1).sum())


@pytest.mark.parametrize("slug", ["nsga2", "moead"])
def test_the_answering_slide_of_a_rivals_lesson_opens_as_the_same_step(slug):
    for variant in variants(slug):
        slide = variant["slides"][variant["question"]["step"]]
        plan, fragment = followed(slide["explore"])
        shown = steps_data(trace(plan, int(fragment["generation"])), 0)["slides"][int(fragment["step"]) - 1]
        assert shown["sentence"] == slide["sentence"]


@pytest.mark.parametrize("slug", ["update", "matching", "mating"])
def test_a_slide_opens_in_explore_as_the_same_step_and_shows_the_right_answer(slug):
    for variant in variants(slug):
        slide = variant["slides"][variant["question"]["step"]]
        plan, fragment = followed(slide["explore"])
        there = steps_data(trace(plan, int(fragment["generation"])), 0)["slides"][int(fragment["step"]) - 1]
        assert there["sentence"] == slide["sentence"]
        if slug == "matching":
            named = set(map(tuple, points(slide["panels"][0], "names")))
            free = [tuple(target) not in named for target in points(slide["panels"][0], "free target")]
            assert right_option(variant) == (f"r{free.index(True) + 1}" if any(free) else "None")
        else:
            assert re.search(r"\b[ap]\d+", slide["sentence"])[0] == right_option(variant)


@pytest.mark.parametrize("slug", ["update", "matching", "mating"])
def test_the_three_examples_of_a_procedure_have_three_answers(slug):
    assert len({right_option(variant) for variant in variants(slug)}) == 3


def test_the_mating_lesson_opens_where_d1_decides_and_no_answer_shares_its_chance():
    for number, variant in enumerate(variants("mating")):
        panel = variant["slides"][0]["panels"][0]
        members, archive = points(panel, "member"), points(panel, "archive")
        distances = cdist(members, archive)
        d1 = distances.min(axis=1)
        d2 = np.sort(cdist(archive, archive))[:, 1:3].prod(axis=1)[distances.argmin(axis=1)]
        right = variant["question"]["right"]
        assert np.flatnonzero((d1 + d2) / (d1 + d2).max() + 0.2 >= 1).tolist() == [right]
        if number == 0:
            assert d1[right] > 0.05 and d2[right] <= np.delete(d2, right).max()


def test_the_update_lesson_opens_with_both_reasons_for_removal():
    kinds = {slide["kind"] for slide in variants("update")[0]["slides"]}
    assert {"remove by score", "remove crowded"} <= kinds


def test_each_impostor_fools_its_indicator_by_pymoo_s_count():
    front = area.get_problem("F1").pareto_front()
    oracles = {"IGD": IGD(front), "HV": lambda F: HV(np.ones(2))(F / (1.1 * front.max(axis=0)))}
    for variant in variants("indicators"):
        panels = variant["slides"][-1]["panels"]
        honest, fake = (points(panel, "solution") for panel in panels)
        shown = [float(panel["title"].split()[-1]) for panel in panels]
        if variant["label"] in oracles:
            assert shown == pytest.approx(list(map(oracles[variant["label"]], (honest, fake))), rel=0.005)
        else:
            assert shown[1] == 0 < shown[0]
        if variant["label"] == "IGD":
            assert all((honest < point).all(axis=1).any() for point in fake)
        assert (right_option(variant) == "It gets better") == ((shown[1] > shown[0]) == (variant["label"] == "HV"))


def igds(link, judged, seeds):
    """By pymoo, for the linked run and for the same with other seeds."""
    plan, _ = followed(link)
    lasts = [deque(steps(replace(plan, seed=seed)), 1)[0].snapshot() for seed in seeds]
    return [IGD(plan.problem.pareto_front())(getattr(last, judged).F) for last in lasts]


def links_by_label(variant):
    """The last panel of a slide is the run that it links to."""
    titled = ((slide["panels"][-1], slide.get("explore", variant["explore"])) for slide in variant["slides"])
    return {panel["title"].split(":")[0]: (panel, link) for panel, link in titled if "IGD" in panel["title"]}


@pytest.mark.parametrize("slug", ["sliders", "families"])
def test_a_picture_and_its_score_are_those_of_the_linked_run(slug):
    for variant in variants(slug):
        assert len(links_by_label(variant)) == 3
        for panel, link in links_by_label(variant).values():
            plan, fragment = followed(link)
            last, drawn = deque(steps(plan), 1)[0].snapshot(), panel["layers"][-1]
            F = {"result": last.front, "population": last.population}[drawn["name"]].F
            np.testing.assert_array_equal(drawn["points"], F)
            score = {"result": "IGD", "population": "population IGD"}[drawn["name"]]
            assert panel["title"].endswith(f": {score} {IGD(plan.problem.pareto_front())(F):.2g}")
            assert f"Median {score}: " in variant["question"]["answer"]
            assert int(fragment["generation"]) == last.index
            assert f"seed {plan.seed}," in variant["question"]["answer"]


def test_the_three_ways_are_told_as_their_seeds_give_and_area_does_not_win_both():
    for variant in variants("families"):
        links, names = links_by_label(variant), variant["question"]["options"]
        scores = np.array([igds(links[name][1], "front", range(1, 6)) for name in names])
        wins = np.count_nonzero(scores.argmin(axis=0) == variant["question"]["right"])
        medians = ", ".join(f"{np.median(row):.2g} for {name}" for name, row in zip(names, scores, strict=True))
        assert f"in {wins} of 5 seeds. Median IGD: {medians}." in variant["question"]["answer"]
    assert [right_option(variant) for variant in variants("families")] == ["MOEA/D", "AREA"]


def test_each_slider_matters_on_seeds_that_the_lesson_does_not_use():
    for variant in variants("sliders"):
        paper, worst, _ = links_by_label(variant).items()
        assert variant["question"]["answer"].startswith(f"{worst[0]}, ")
        judged = "population" if variant["label"] == "K" else "front"
        usual, changed = (np.median(igds(link, judged, range(6, 11))) for _, (_, link) in (paper, worst))
        assert changed > 1.2 * usual, variant["label"]


@pytest.mark.parametrize(
    ("term", "words"),
    {
        "AREA": "adaptive reference-set based evolutionary algorithm",
        "IGD": "inverted generational distance",
        "HV": "hypervolume",
        "SBX": "simulated binary crossover",
        "NSGA-II": "nondominated sorting genetic algorithm",
        "MOEA/D": "multi-objective evolutionary algorithm based on decomposition",
        "nondominated": "nothing dominates",
        "archive": "the best solutions so far",
        "lattice": "evenly spread points",
        "child": "a new solution",
        "neighbour": "a member whose target is near",
    }.items(),
)
def test_a_term_is_spelt_out_in_the_first_lesson_that_uses_it(term, words):
    def all_text(slug):
        parts = [(*(slide["sentence"] for slide in each["slides"]), each["question"]) for each in variants(slug)]
        return f"{LESSONS[slug].text} {parts}"

    assert words in next(text for text in map(all_text, LESSONS) if re.search(rf"\b{term}\b", text))
