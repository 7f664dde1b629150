"""Findings, against what the runs show when they are read in other ways."""

import re
from dataclasses import replace

import numpy as np
import pytest

import area
from area.algorithms.registry import ALGORITHMS
from area.files.saved_runs import read_recording, recording_bytes, saved_run
from area.problems.pareto_sets import completed_designs, has_best_values
from area.problems.registry import BENCHMARKS
from area.runs.explaining.attempts import attempt_at
from area.runs.explaining.findings import Examination
from area.runs.explaining.front_map import front_map
from area.runs.plan import plan_run
from area.runs.recording import Recorder, Recording, record
from area.solutions import Solutions
from benchmarks.findings import lost_patches, stuck_variables


def told(run):
    return [(finding.kind, finding.generation) for finding in run.findings]


def as_function(name, **options):
    """A built-in problem as a user's, whose Pareto set is unknown."""
    problem = area.get_problem(name)
    return area.Problem(lambda x: problem.evaluate(x)[0], problem.lower, problem.upper, n_obj=problem.n_obj, **options)


def test_lost_patches_are_dated_and_the_child_that_took_over_is_counted():
    run = area.record("DTLZ7", "MOEA/D", seed=2)
    holds_large_x1 = [(generation.population.X[:, 0] > 0.44).any() for generation in run.generations]
    assert told(run) == [("lost", holds_large_x1.index(False))] == [("lost", 2)]
    places = np.unique(run.generations[1].population.born, return_counts=True)[1].max()
    assert f"just after one child took {places} places in generation 1: no solution has headed" in run.findings[0].text


def test_a_takeover_is_dated_in_a_thinned_run_and_told_with_the_range_that_fell():
    run = area.record("MOP3", seed=1)
    assert [generation.index for generation in run.generations[:41]] == list(range(41))
    assert len(run.generations) < run.generations[-1].index
    assert told(run)[0] == ("lost", 22)
    assert "just after zᵘ fell from (2.96, 5.17) to (1, 1.27) in generation 21" in run.findings[0].text


@pytest.mark.parametrize(
    ("problem", "algorithm", "budget", "seed", "words"),
    [
        ("DTLZ7", "MOEA/D", None, 2, ") was lost in"),
        ("MOP3", "AREA", None, 1, ") was lost in"),
        ("DTLZ4", "MOEA/D", None, 1, "was mostly empty from the start, and the rest was lost in"),
        ("DTLZ3", "AREA", 3_000, 1, "was mostly empty already, and the rest was lost in"),
        ("ZDT2", "NSGA-II", 3_000, 1, "was mostly empty already, and the rest was lost in"),
    ],
)
def test_a_generation_is_not_blamed_for_what_was_empty_before(problem, algorithm, budget, seed, words):
    run = area.record(problem, algorithm, budget, seed)
    finding = next(each for each in run.findings if each.kind == "lost")
    held_before, part = run.history()["headed_for"][finding.generation - 1], int(finding.text.split("%")[0]) / 100
    assert words in finding.text
    assert (held_before < part / 2) == ("mostly empty" in words)


def test_no_part_is_singled_out_as_unreached_when_none_is_reached():
    run = area.record("DTLZ1", evaluations=2_000)
    assert run.history()["reached"].iloc[-1] == 0
    assert [kind for kind, _ in told(run)] == ["unfinished"]


def test_a_stuck_run_that_is_still_improving_is_unfinished_too():
    kinds = {}
    for seed in range(1, 11):
        run = area.record("DTLZ3", seed=seed)
        if run.findings and run.findings[0].kind == "false front":
            before, last = (area.igd(run.generations[k].front.F, run.problem.pareto_front()) for k in (152, -1))
            kinds.setdefault(bool(last < 0.9 * before), set()).add("unfinished" in dict(told(run)))
    assert kinds == {True: {True}, False: {False}}


def test_a_stuck_variable_is_named_with_its_value_and_since_when():
    run = area.record("DTLZ3", seed=1)
    is_stuck = [np.mean(np.abs(each.population.X[:, 2] - 0.4) < 0.02) > 0.5 for each in run.generations]
    assert told(run) == [("false front", len(is_stuck) - is_stuck[::-1].index(False)), ("unfinished", 190)]
    assert "x3 is stuck at 0.4, where the best is 0.5" in run.findings[0].text


@pytest.mark.parametrize(
    ("judge", "problem", "algorithm", "budget"),
    [(lost_patches, "DTLZ7", "MOEA/D", 8_000), (stuck_variables, "ZDT4", "NSGA-II", 8_000)],
)
def test_failed_and_other_runs_are_told_apart(judge, problem, algorithm, budget):
    verdicts = [judge(area.record(problem, algorithm, budget, seed)) for seed in range(1, 11)]
    assert {has_failed for has_failed, _ in verdicts} == {True, False}
    assert sum(is_right for _, is_right in verdicts) >= 9


def test_a_variable_that_is_only_slow_is_not_called_stuck():
    """ZDT1 has no local optimum."""
    problem = area.get_problem("ZDT1", n_var=3)
    start = np.column_stack([np.linspace(0, 1, 20), np.full((20, 2), 0.3)])
    run = area.record(problem, "NSGA-II:N=20,mutation_rate=0", 2_000, start=start)
    assert [finding.kind for finding in run.findings] == ["unreached"]
    assert "stalled" in run.findings[0].text


@pytest.mark.parametrize("name", ALGORITHMS)
def test_no_algorithm_gets_a_finding_on_an_easy_problem(name):
    run = area.record("DTLZ2", name)
    assert run.findings == ()
    assert Examination(run._recording).all_clear.startswith("No findings: the result ")


def test_optimal_points_beside_the_given_front_are_no_stall():
    assert area.record("WFG3").findings == ()


@pytest.mark.parametrize("name", [name for name in BENCHMARKS if has_best_values(area.get_problem(name))])
def test_every_design_heads_for_the_true_front(name):
    problem = area.get_problem(name)
    X = np.random.default_rng(1).uniform(problem.lower, problem.upper, (200, problem.n_var))
    best = completed_designs(problem, X)
    span = np.ptp(problem.pareto_front(), axis=0)
    assert area.gd(problem.evaluate(best) / span, problem.pareto_front() / span) < 0.03
    np.testing.assert_allclose(completed_designs(problem, best), best)


def test_a_short_budget_is_unfinished_and_trying_doubles_it():
    run = area.record("ZDT1", evaluations=3_000)
    assert told(run) == [("unfinished", 29)]
    assert attempt_at(run.findings[0], run._recording.plan).texts == {"evaluations": "6000"}


def test_a_few_generations_are_too_few_to_call_a_stall():
    (finding,) = area.record("WFG4", "NSGA-II", 1_000).findings
    assert finding.text.startswith("The budget ran out after 9 generations")
    for seed in range(1, 11):
        assert "unfinished" in dict(told(area.record("ZDT1", "AREA:N=10", 100, seed)))


def test_a_stall_is_dated_by_the_distance_and_a_retreat_is_told_as_one():
    stalled, retreating = area.record("WFG8", "MOEA/D"), area.record("DTLZ2:n_obj=10", "NSGA-II", 10_000)
    distances = stalled.history()["distance"]
    last_far = np.flatnonzero(distances > distances.iloc[-1] / 0.9)[-1]
    assert told(stalled) == [("unreached", pytest.approx(last_far, abs=20))] and last_far < 0.5 * len(distances)
    radii = [np.median(np.linalg.norm(each.front.F, axis=1)) for each in retreating.generations]
    assert told(retreating) == [("unreached", np.argmin(radii))]
    assert retreating.findings[0].text.startswith("The result moved away")


def test_a_stuck_variable_is_blamed_only_for_the_distance_that_it_makes():
    run = area.record("DTLZ3", seed=1)
    freed = np.linalg.norm(run.problem.evaluate(np.where(np.arange(12) == 2, 0.5, run.X)), axis=1) - 1
    assert f"would be {np.median(freed):.2g} from it with x3 put right" in run.findings[0].text
    assert "false front" not in [finding.kind for finding in area.record("UF5", seed=3).findings]


def test_a_gap_that_is_closing_is_first_a_matter_of_budget():
    assert [kind for kind, _ in told(area.record("ZDT2", "MOEA/D", seed=3))] == ["unfinished", "lost"]


def test_a_part_that_emptied_in_the_last_generations_is_not_called_lost():
    run = area.record("IMOP7", "NSGA-II", seed=3)
    assert run.findings and all(generation < 185 for kind, generation in told(run) if kind == "lost")


def test_a_front_that_is_one_point_has_settled():
    problem = area.Problem.from_formulas(["x^2 + y^2", "x^2 + y^2 + 1"], {"x": (-1, 1), "y": (-1, 1)})
    assert area.record(problem).findings == ()


def test_very_few_members_are_not_said_to_reach_the_front():
    line = Examination(record(plan_run("DTLZ7", "NSGA-II:N=4", 4_000))).all_clear
    assert "too few to judge gaps" in line and "reaches" not in line


def test_a_setting_is_offered_only_where_the_algorithm_has_it():
    run = area.record("DTLZ7", "MOEA/D", seed=2)
    assert attempt_at(run.findings[0], run._recording.plan) == ("T 20 → 10", {"neighbours": "10"})
    assert attempt_at(run.findings[0], plan_run("DTLZ7", "NSGA-II")) is None
    assert attempt_at(run.findings[0], plan_run("DTLZ7", changes={20: {"T": 5}})) is None


def test_of_a_stopped_run_nothing_is_final():
    recorder = Recorder(plan_run("DTLZ7", "MOEA/D", seed=2))
    for _ in range(30):
        recorder.advance()
    run = saved_run(recorder.recording_so_far())
    assert told(run) == [("unfinished", 29)]
    assert "used only 3,150 of its 20,000 evaluations" in run.findings[0].text


def test_without_a_true_front_only_what_needs_none_is_told():
    assert area.record(as_function("DTLZ7"), "MOEA/D", seed=2).findings == ()
    assert [kind for kind, _ in told(area.record(as_function("ZDT1"), evaluations=1_500))] == ["unfinished"]


def test_with_a_front_but_no_pareto_set_a_part_is_missing_without_a_claim_of_heading():
    problem = as_function("DTLZ7", pareto_front=area.get_problem("DTLZ7").pareto_front())
    (finding,) = area.record(problem, "MOEA/D", seed=2).findings
    assert finding.kind == "unreached"
    assert re.fullmatch(r"No solution has ever come near \d+% of the front \(f1 from 0.6\d to 0.86\).", finding.text)


def test_a_given_front_that_the_result_beats_is_not_measured_by():
    problem = as_function("ZDT1", pareto_front=area.get_problem("ZDT1").pareto_front() + 1)
    with pytest.warns(area.AreaWarning, match="better than"):
        run = area.record(problem, evaluations=15_000)
    assert run.findings == ()
    assert "a true front that holds" in Examination(run._recording).all_clear


def test_maximising_changes_no_finding():
    problem = area.get_problem("ZDT2")
    front, options = problem.pareto_front(), {"evaluations": 6_000, "seed": 3, "algorithm": "MOEA/D"}
    turned = area.Problem(
        lambda x: -problem.evaluate(x)[0], problem.lower, problem.upper, maximise=[True, True], pareto_front=-front
    )
    usual = told(area.record(as_function("ZDT2", pareto_front=front), **options))
    assert usual and told(area.record(turned, **options)) == usual


def test_an_infeasible_run_tells_how_near_it_came():
    problem = area.Problem(lambda x: [x[0], 1 - x[0]], [0], [1], constraints=lambda x: 2 - x[0])
    with pytest.warns(area.AreaWarning, match="No feasible point"):
        run = area.record(problem, "AREA:N=10", 300)
    least = [generation.front.violation.min() for generation in run.generations]
    assert told(run) == [("infeasible", int(np.argmin(least)))]


def test_ones_own_algorithm_gets_findings_and_is_not_run_again():
    runs = []

    def corner(problem, rng):
        runs.append(1)
        X = rng.random((10, problem.n_var))
        X[:, 1:] = 0
        while True:
            yield X, problem.evaluate(X)
            X = X * 0.99

    run = area.record("ZDT1", corner, 8_000)
    assert len(run.generations) < 800 == len(run.history())
    assert run.findings[0].kind == "lost"
    assert area.load(recording_bytes(run._recording)).findings == run.findings
    assert runs == [1]


def test_thinning_and_saving_change_no_finding():
    plan = plan_run("DTLZ7", "MOEA/D", seed=2)
    whole, thinned = record(plan), record(plan, max_bytes=0)
    assert len(thinned.generations) == 3
    for recording in (thinned, read_recording(recording_bytes(thinned))):
        assert Examination(recording).findings == Examination(whole).findings


def test_a_run_that_cannot_be_repeated_is_dated_only_as_well_as_its_generations_allow():
    whole = record(plan_run("DTLZ7", "MOEA/D", seed=2))
    foreign = Recording(replace(whole.plan, seed=3), whole.generations[::10])
    (finding,) = Examination(foreign).findings
    assert "lost between generations 0 and 10: no solution on record has" in finding.text


def test_an_objective_that_is_constant_on_the_front_does_not_blow_up_distances():
    line = np.linspace(0, 1, 50)
    problem = area.Problem(lambda x: x, [0] * 3, [1] * 3, n_obj=3, pareto_front=np.c_[line, 1 - line, 0 * line])
    point = np.array([[0, 1, 0.01]])
    assert front_map(problem, 10).distance(Solutions(point, point, np.zeros(1), np.arange(1))) == pytest.approx(0.01)
