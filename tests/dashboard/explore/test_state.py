"""The ghost, its trial and changes in mid-run, without a page."""

from urllib.parse import parse_qsl

import numpy as np
import pytest

import area
from area.dashboard.compare.building import build_comparison
from area.dashboard.compare.link import read_settings
from area.dashboard.explore.state import ExploreState
from area.dashboard.explore.steering import steering_data, with_change, without_change
from area.dashboard.run_settings import read_query, settings_of_plan
from area.files.saved_runs import read_recording
from area.scoring.verdict import effect

BASE = "problem=ZDT1&pop_size=10&neighbours=4&evaluations=400&seed=3"


def settings(link=""):
    read, complaints = read_query(dict(parse_qsl(f"{BASE}&{link}")))
    assert not complaints
    return read


def visited(*links):
    state = ExploreState()
    for link in links:
        state.follow(settings(link)).job.wait(120)
    return state


def ghost(state, question=None):
    return state.news(state.shown, True, question)["ghost"]


def tried(state):
    state.act({"kind": "try"})
    state._trial._job.wait(120)
    return ghost(state)["trial"]


@pytest.mark.parametrize(
    ("before", "after", "words", "is_tried"),
    [
        ("", "swaps=0", "K 3 → 0", True),
        ("", "pop_size=20", "N 10 → 20", True),
        ("", "update_frequency=0.1&archive_factor=2", "fᵣ 5% → 10%, Archive size 1.5 N → 2 N", True),
        ("", "algorithm=MOEA/D", "AREA → MOEA/D", True),
        ("changes=9:K=0", "changes=9:K=1", "K = 1 from generation 9", True),
        ("changes=9:K=0", "", "Without K = 0 from generation 9", True),
        ("", "seed=4", "Seed 3 → 4", False),
        ("", "swaps=0&evaluations=500", "K 3 → 0, budget 400 → 500", False),
    ],
)
def test_the_ghost_says_what_changed(before, after, words, is_tried):
    found = ghost(visited(before, after))
    assert (found["difference"], found["trial"] is not None) == (words, is_tried)


@pytest.mark.parametrize(
    ("values", "is_quick", "words"),
    [
        ("4 5 6 7", False, "K 3 → 7"),
        ("4 5 4", False, "K 3 → 4"),
        ("4 3", False, "K 4 → 3"),
        ("4 8", False, "K 4 → 8"),
        ("4 8", True, "K 3 → 8"),
        ("4 4&neighbours=5 4&neighbours=6", False, "T 4 → 6"),
    ],
)
def test_steps_of_one_slider_keep_the_ghost_of_the_value_they_started_from(monkeypatch, values, is_quick, words):
    monkeypatch.setattr("area.dashboard.explore.state._QUICK_PRESS_SECONDS", 10**6 if is_quick else 0)
    assert ghost(visited("", *(f"swaps={value}" for value in values.split())))["difference"] == words


@pytest.mark.parametrize("link", ["", "swaps=3", "changes=9:K=3", "problem=ZDT2"])
def test_the_same_run_or_another_problem_has_no_ghost(link):
    assert ghost(visited("", link)) is None


@pytest.mark.parametrize("problem", ["ZDT1", "own"])
def test_a_trial_scores_what_its_link_to_compare_scores(problem, monkeypatch):
    scored = []
    monkeypatch.setattr("area.runs.seed_trial.effect", lambda each: scored.append(each) or effect(each))
    trial = tried(visited(f"problem={problem}", f"problem={problem}&archive_factor=0.2"))
    linked, complaints = read_settings(dict(parse_qsl(trial["link"].partition("?")[2])))
    comparison = build_comparison(linked, [], lambda share: None).comparison
    assert not complaints and trial["sentence"] == effect(comparison)
    for ours, theirs in zip(scored[0].rows, comparison.rows, strict=True):
        np.testing.assert_equal(ours.runs, theirs.runs)


def test_the_bands_end_at_the_quartiles_of_the_librarys_runs():
    bands = tried(visited("", "changes=9:T=2"))["bands"]
    front = area.get_problem("ZDT1").pareto_front()
    for band, changes in zip(bands, [None, {9: {"neighbours": 2}}], strict=True):
        runs = [area.minimize("ZDT1", "AREA:N=10,T=4", 400, seed, changes=changes) for seed in range(3, 14)]
        expected = np.quantile([area.igd(run.F, front) for run in runs], [0.25, 0.75])
        np.testing.assert_allclose(band["quartiles"]["IGD"][:, -1], expected)


def test_without_a_true_front_the_ghost_is_measured_in_the_box_of_the_run_on_screen():
    state = visited("problem=own", "problem=own&changes=30:T=2")
    course, own = ghost(state)["course"], state.shown.run.outline["curves"][0]["values"]
    np.testing.assert_array_equal(course["curves"]["HV"][:30], own[:30])
    assert course["curves"]["HV"][-1] != own[-1]


def test_a_slow_trial_waits_for_a_click(monkeypatch):
    monkeypatch.setattr("area.dashboard.explore.trial._UNASKED_SECONDS", 0)
    state = visited("", "swaps=7")
    ghost(state, {"name": None, "held": None})
    state._trial._job.wait(120)
    assert ghost(state)["trial"]["state"] == "offered"
    assert tried(state)["state"] == "done"


def test_changes_follow_each_other_and_only_those_that_alter_something_stay():
    changed = with_change(with_change(settings(), 20, {"swaps": "0"}), 0, {"mating": "fixed"})
    assert changed.changes == "1:mating=fixed;20:swaps=0"
    assert with_change(changed, 20, {"swaps": "3"}).changes == "1:mating=fixed"
    assert with_change(changed, 20, {"swaps": "3", "neighbours": "2"}).changes == "1:mating=fixed;20:neighbours=2"
    assert without_change(without_change(changed, 1), 20) == settings()


@pytest.mark.parametrize(("adaptation", "condition"), [("phase", {}), ("generation", {"reference_mode": "R0"})])
def test_the_change_menu_is_told_when_a_setting_is_idle(adaptation, condition):
    offered = steering_data(read_query({"adaptation": adaptation})[0].plan())
    conditions = {setting["name"]: setting["idleWith"] for setting in offered}
    assert (conditions["update_frequency"], conditions["mating_floor"]) == (condition, {"mating": "fixed"})


def test_a_saved_run_leads_back_to_its_changes():
    run = visited("changes=9:swaps=0,mating=fixed;20:reference_mode=R1".replace(";", "%3B")).shown.run
    assert run.file_stem == "AREA-ZDT1-seed-3-changed-at-9+20"
    assert settings_of_plan(read_recording(run.saved()).plan).plan().changes == run.plan.changes


@pytest.mark.parametrize(
    ("link", "cause"),
    [("changes=9:N=20", "cannot change"), ("changes=x:K=1", "generation"), ("algorithm=RVEA&changes=9:K=1", "RVEA")],
)
def test_wrong_changes_are_named_and_the_rest_of_the_link_applies(link, cause):
    read, (complaint,) = read_query(dict(parse_qsl(f"seed=7&{link}")))
    assert (read.seed, read.changes) == (7, "") and cause in complaint
