"""The steps of the algorithms without a plane, held against pymoo and against arithmetic done here."""

import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pymoo.algorithms.moo.nsga3 import associate_to_niches
from pymoo.decomposition.pbi import PBI
from pymoo.operators.survival.rank_and_crowding.metrics import calc_crowding_distance
from pymoo.util.nds.non_dominated_sorting import NonDominatedSorting

import area
from area.algorithms.registry import ALGORITHMS
from area.algorithms.rivals.events import Niching, Subproblems
from area.player.packing import pack
from area.runs.plan import plan_run
from area.runs.tracing import trace
from area.teaching.steps.generation import chapters_of, steps_data
from area.teaching.steps.rivals.moead import SubproblemSteps
from area.teaching.steps.rivals.picture import RayPicture

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")
seeds = st.integers(0, 10_000)
BOUNDS = {"x": (0, 1), "y": (-1, 1)}
AWKWARD = {
    "maximised": area.Problem.from_formulas(["x", "sqrt(x) - y^2"], BOUNDS, maximise=["f2"]),
    "mostly undefined": area.Problem.from_formulas(["x", "1 - sqrt(x - 0.9) + y"], BOUNDS),
    "constant": area.Problem.from_formulas(["1 + 0 * x", "2 + 0 * y"], BOUNDS),
    "constrained": area.Problem.from_formulas(["x", "1 - x + y^2"], BOUNDS, constraints="x + y >= 1.6"),
    "five objectives": area.get_problem("DTLZ2", n_obj=5),
}


def slides_of(traced, chapter_name, kind=None):
    (chapter,) = (each for each in chapters_of(traced) if each.name == chapter_name)
    return [chapter.slide(k) for k, step in enumerate(chapter.steps) if kind in (None, step.kind)]


def points(slide, *names):
    return np.vstack([layer["points"] for layer in slide["panels"][0]["layers"] if layer.get("name") in names])


def as_set(rows):
    return set(map(tuple, rows))


def candidates(traced):
    return np.vstack([traced.before.population.F, traced.after.offspring.F])


@pytest.mark.parametrize("name", [name for name in ALGORITHMS if not name.startswith("AREA")])
@pytest.mark.parametrize("kind", AWKWARD)
def test_every_step_of_every_algorithm_can_be_drawn_on_any_problem(name, kind):
    if kind == "constrained" and not ALGORITHMS[name]._handles_constraints:
        name = "NSGA-II:operator=DE"
    plan = plan_run(AWKWARD[kind], area.get_algorithm(name, pop_size=5), 23)
    for index in range(5):
        data = steps_data(trace(plan, index), 0)
        assert len(data["slides"]) == sum(chapter["length"] for chapter in data["chapters"]) and data["tour"]
        assert pack(data)
        for slide in data["slides"]:
            assert not re.search(r"\bnan\b|\binf\b|  |\bp0\b", slide["sentence"]), slide["sentence"]
            assert not any(np.isnan(layer["points"]).any() for layer in slide["panels"][0]["layers"])


@settings(max_examples=25)
@given(seeds, st.sampled_from(["ZDT1", "DTLZ2"]), st.integers(1, 6))
def test_nsga2s_fronts_crowding_and_cut_are_pymoos(seed, problem, index):
    traced = trace(plan_run(problem, "NSGA-II:N=14,mutation_rate=1", 200, seed), index)
    F = candidates(traced)
    fronts = NonDominatedSorting().do(F, n_stop_if_ranked=14)
    drawn = [points(slide, f"front {k + 1}") for k, slide in enumerate(slides_of(traced, "Fronts", "front"))]
    assert [as_set(rows) for rows in drawn] == [as_set(F[rows]) for rows in fronts]
    last = F[fronts[-1]]
    if sum(map(len, fronts)) == 14:
        assert "Crowding" not in [chapter.name for chapter in chapters_of(traced)]
        return
    (cut,) = slides_of(traced, "Crowding", "cut")
    assert as_set(np.vstack([*drawn[:-1], points(cut, "stays")])) == as_set(traced.after.population.F)
    if all(len(set(column)) == len(last) for column in last.T):  # equal values have no one order
        stated = [re.search(r"(\S+)\.$", slide["sentence"])[1] for slide in slides_of(traced, "Crowding", "crowding")]
        expected = np.sort(calc_crowding_distance(last) * F.shape[1])[::-1]
        assert [float(text.replace("∞", "inf").replace("−", "-")) for text in stated] == pytest.approx(
            expected, rel=0.05
        )
        for slide in slides_of(traced, "Crowding", "crowding"):
            if "box" in slide["sentence"]:
                low, high = points(slide, "its box")
                distance = float(re.search(r"(\S+)\.$", slide["sentence"])[1])
                assert ((high - low) / np.ptp(last, axis=0)).sum() == pytest.approx(distance, rel=0.05)


def test_the_winners_of_the_tournaments_are_the_parents():
    traced = trace(plan_run("ZDT1", "NSGA-II:N=12"), 3)
    winners = np.vstack([points(slide, "wins") for slide in slides_of(traced, "Tournaments", "tournament")])
    assert np.array_equal(
        winners, np.vstack([points(slide, "parent") for slide in slides_of(traced, "Tournaments", "birth")])
    )
    assert any("front" in slide["sentence"] for slide in slides_of(traced, "Tournaments", "tournament"))


@settings(max_examples=20)
@given(seeds, st.sampled_from(["Tchebycheff", "PBI"]), st.integers(1, 5))
def test_moead_replaces_just_the_neighbours_that_the_child_equals_or_beats(seed, decomposition, index):
    traced = trace(plan_run("DTLZ2", f"MOEA/D:N=15,T=4,decomposition={decomposition}", 200, seed), index)
    event, members = traced.event(Subproblems), traced.before.population.F.copy()
    steps, ideal = SubproblemSteps(event, RayPicture(traced)), traced.before._rays.origin

    def score(f, weights):
        if decomposition == "PBI":
            return PBI(theta=5).do(f[None], weights[None], ideal_point=ideal).item()
        return max((f - ideal) / np.maximum(weights, 1e-6))

    shown = slides_of(traced, "Subproblems", "replacement")
    for birth, (slide, child) in enumerate(zip(shown, traced.after.offspring.F, strict=True)):
        ideal, W = np.minimum(ideal, child), traced.before.references
        beaten = [k for k in traced.before.neighbours[birth] if score(child, W[k]) <= score(members[k], W[k])]
        assert as_set(points(slide, "replaced")) == as_set(members[beaten])
        assert steps.score(child, birth, ideal) == pytest.approx(score(child, W[birth]))
        members[beaten] = child
    assert np.array_equal(members, traced.after.population.F)


@pytest.mark.parametrize("decomposition", ["Tchebycheff", "PBI"])
def test_a_contour_holds_points_of_the_members_own_score(decomposition):
    traced = trace(plan_run("DTLZ2:n_obj=2", f"MOEA/D:N=6,T=3,decomposition={decomposition}"), 9)
    steps = SubproblemSteps(traced.event(Subproblems), RayPicture(traced))
    turn = steps.turn(2)
    drawn = steps.contour(turn.members[2], 2, turn.ideal, "R0")["points"][-1 if decomposition == "Tchebycheff" else 0 :]
    assert [steps.score(point, 2, turn.ideal) for point in drawn] == pytest.approx(
        [steps.score(turn.members[2], 2, turn.ideal)] * len(drawn)
    )


@settings(max_examples=20)
@given(seeds, st.integers(1, 8))
def test_nsga3_associates_as_pymoo_does_and_each_pick_takes_an_emptiest_niche(seed, index):
    traced = trace(plan_run("SDTLZ2", "NSGA-III:N=15", 200, seed), index)
    event = traced.event(Niching)
    F = event.candidates.F[event.contenders]
    niches, distances, _ = associate_to_niches(F, event.references, event.ideal, event.ideal + event.intercepts)
    assert np.array_equal(niches, event.niches)
    if event.is_plane_used:
        assert ((F[event.extremes] - event.ideal) / event.intercepts).sum(axis=1) == pytest.approx(1)
    chosen = np.flatnonzero(event.ranks[event.contenders] < event.last).tolist()
    for slide in slides_of(traced, "Niches", "niching"):
        waiting = np.setdiff1d(np.arange(len(F)), chosen)
        row = waiting[
            np.abs((F[waiting] - event.ideal) / event.intercepts - points(slide, "taken")).sum(axis=1).argmin()
        ]
        counts = np.bincount(niches[chosen], minlength=15)
        assert f"r{niches[row] + 1} has a count of {counts[niches[waiting]].min()}," in slide["sentence"]
        if counts[niches[row]] == 0:
            assert distances[row] == pytest.approx(distances[waiting][niches[waiting] == niches[row]].min())
        chosen.append(row)
    assert len(F) == 15 or as_set(F[chosen]) == as_set(traced.after.population.F)


def test_a_maximised_objective_is_drawn_in_its_own_sign():
    traced = trace(plan_run(AWKWARD["maximised"], "RVEA:N=8", 100), 4)
    survivors = slides_of(traced, "Survivors")[0]
    assert as_set(points(survivors, "member", "child")) == as_set(traced.after.population.F)
    low, high = np.transpose(survivors["panels"][0]["ranges"])
    assert ((low <= candidates(traced)) & (candidates(traced) <= high)).all()


def test_a_generator_has_the_common_steps_without_parents():
    def wandering(problem, rng):
        while True:
            X = rng.random((5, problem.n_var))
            yield X, problem.evaluate(X), {"references": rng.random((3, 2))}

    traced = trace(plan_run("ZDT1", wandering, 50), 2)
    assert "does not say who their parents are" in slides_of(traced, "Births")[0]["sentence"]
    assert slides_of(traced, "References")[1]["sentence"] == "It added 3 references and removed 3, and now has 3."


@pytest.mark.parametrize("name", ["NSGA-II", "NSGA-III", "MOEA/D"])
def test_far_children_do_not_shrink_a_converged_population_to_a_dot(name):
    traced = trace(plan_run("DTLZ1", name, 30_000), 280)
    assert traced.after.offspring.F.max() > 10
    for chapter in chapters_of(traced):
        assert np.max(chapter.slide(0)["panels"][0]["ranges"]) < 2
