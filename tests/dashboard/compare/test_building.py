import io
from dataclasses import replace

import numpy as np
import pytest

import area
from area import limits
from area.dashboard.compare.building import build_comparison
from area.dashboard.compare.file_set import FileSet
from area.dashboard.compare.link import CompareSettings, read_settings
from area.dashboard.compare.state import middle_preference, on_problem
from area.dashboard.compare.uploads import Upload, read_source
from area.dashboard.problem_choice import BuiltIn, Typed, made
from area.files.saved_runs import recording_bytes
from area.problems.formulas.definition import Definition, Objective, Variable
from area.runs.plan import plan_run
from area.runs.recording import record

FILES_ONLY = CompareSettings(None, ())


def upload(name, *contents, **options):
    sources = tuple(read_source(c.encode() if isinstance(c, str) else c, name) for c in contents)
    return Upload(name, sources, **options)


def built(settings, *uploads):
    if isinstance(settings, dict):
        settings, complaints = read_settings({"evaluations": "600"} | settings)
        assert not complaints
    return build_comparison(settings, FileSet(uploads).read(made(settings.problem)), lambda share: None)


def alone(upload, problem=None):
    return FileSet((upload,)).read(problem)[0]


def tracks(upload):
    read = alone(upload)
    (contender,), notes = read.held_in(read.objectives)
    return contender.tracks, notes


def scores(held):
    return {row.name: row.values for row in held.comparison.rows}


def saved_run(problem, seed=1):
    return recording_bytes(record(plan_run(problem, "AREA", 600, seed)))


def test_each_contender_is_the_run_that_the_library_makes():
    held = built({"problem": "ZDT1", "contenders": "AREA;AREA:reference_mode=R0,K=3", "seed": "4", "runs": "2"})
    assert list(scores(held)) == ["AREA", "AREA K=3, R0 only"]
    for seed, front in enumerate(held.comparison.contenders[1].fronts, start=4):
        result = area.minimize("ZDT1", area.AREA(reference_mode="R0", swaps=3), evaluations=600, seed=seed)
        assert np.array_equal(front, result.F)


def test_a_saved_run_plays_and_scores_as_the_run_itself():
    run = upload("renamed.zip", saved_run("ZDT1"))
    assert tracks(run)[0][0].stops[-1] == 600
    beside = scores(built({"problem": "ZDT1", "contenders": "AREA"}, run))
    assert beside["renamed.zip"] == beside["AREA"]
    assert built(FILES_ONLY, run).comparison.reference_label == "the true front of ZDT1"


def test_what_does_not_fit_is_named_and_the_rest_is_compared():
    files = upload("three.csv", "1 2 3\n3 2 1"), upload("run.area", saved_run("ZDT2"))
    held = built({"problem": "ZDT1", "contenders": "AREA;AREA:N=1000"}, *files)
    assert list(scores(held)) == ["AREA"]
    for sentence, cause in zip(held.left_out, ["cannot pay", "has 3 objectives", "a run on ZDT2"], strict=True):
        assert cause in sentence


def test_a_seventh_contender_is_named():
    held = built(FILES_ONLY, upload("a.csv", "algorithm,f1,f2\n" + "".join(f"A{k},{k},{-k}\n" for k in range(7))))
    assert len(held.comparison.rows) == 6 and "'A6'" in held.left_out[0]


def test_an_own_problem_with_constraints_and_a_maximised_objective():
    held = built({"problem": "own", "contenders": "AREA;MOEA/D;NSGA-II"})
    assert list(scores(held)) == ["AREA", "NSGA-II"] and "does not handle constraints" in held.left_out[0]
    assert held.comparison.reference_kind == "pooled"
    assert held.comparison.maximise == Typed().make_problem().maximise


def test_no_feasible_point_is_a_refusal():
    never = Definition((Variable("x", 0, 1),), (Objective("a", "x"), Objective("b", "1 - x")), ("x >= 2",))
    with pytest.raises(area.AreaError, match="found no feasible point"):
        built(Typed(never).to_query() | {"contenders": "AREA"})


def test_order_and_direction_of_columns_change_no_score():
    plain, rival = upload("plain", "cost,mass\n1,4\n2,2\n4,1"), upload("rival", "cost,mass\n1.5,3\n3,2.5")
    swapped = upload("rival", "mass,cost\n3,1.5\n2.5,3")
    negated = upload("rival", "cost,lightness\n1.5,-3\n3,-2.5", negated=("lightness",))
    expected = scores(built(FILES_ONLY, plain, rival))
    for files in [(plain, swapped), (plain, negated), (negated, plain)]:
        found = scores(built(FILES_ONLY, *files))
        assert all(found[name] == pytest.approx(expected[name]) for name in expected)


def test_a_file_takes_the_directions_of_the_problem_it_joins():
    expected = area.Problem(
        lambda x: x, [0, 0], [1, 1], n_obj=2, objective_names=["area", "volume"], maximise=["volume"]
    )
    assert alone(upload("a", "1 2\n3 4"), expected).objectives.maximise == (False, True)
    assert alone(upload("a", "volume,area\n1,2\n3,4"), expected).objectives.names == ("area", "volume")


def test_several_files_are_runs_and_one_can_be_the_reference():
    runs = upload("mine", "0 2\n2 0\nnan 1", "0 3\n3 0")
    held = built(FILES_ONLY, upload("best", "0 1\n1 0", is_reference=True), runs)
    assert held.comparison.reference_label == "the reference front best"
    assert held.comparison.rows[0].runs["IGD"].tolist() == [1, 2]
    assert b"Left out 1 row of 3" in held.payload


def test_a_saved_run_and_a_table_are_not_runs_of_one_contender():
    assert "separate contenders" in alone(upload("mixed", "0 2\n2 0", saved_run("ZDT1"))).refusal


def test_a_huge_file_is_scored_whole_and_drawn_in_part():
    F = np.abs(np.random.default_rng(1).normal(size=(100_000, 2)))
    content = io.BytesIO()
    np.save(content, F / np.linalg.norm(F, axis=1, keepdims=True))
    held = built({"problem": "DTLZ2", "n_obj": "2", "contenders": "none"}, upload("big", content.getvalue()))
    assert scores(held)["big"]["Size"] == 100_000
    assert b"sample of 2,000 of 100,000 points" in held.payload and len(held.payload) < 200_000


def test_a_new_problem_drops_only_what_belonged_to_the_old_one():
    before, _ = read_settings({"contenders": "AREA:N=91,K=3;g-NSGA-II:preference=1 1 1", "preference": "1,1,1"})
    after = on_problem(replace(before, seed=5), BuiltIn("ZDT1"))
    assert after.to_query() == {"problem": "ZDT1", "contenders": "AREA:K=3;g-NSGA-II", "seed": "5"}
    assert on_problem(CompareSettings(), Typed()).to_query()["contenders"] == "AREA;NSGA-II"


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("name", ["ZDT3", "DTLZ5", "DTLZ7", "WFG4"])
def test_the_suggested_preference_picks_out_a_part_of_the_front(name, sign):
    front = area.get_problem(name).pareto_front()
    point = np.array(middle_preference(sign * front, [sign < 0] * front.shape[1]))
    assert 0 < (front <= sign * point).all(axis=1).mean() < 0.9


LOG = "gen,f1,f2\n1,7,9\n1,9,7\n2,4,6\n2,6,4\n3,1,3\n3,3,1\n"


def test_a_log_plays_and_says_how_it_was_aligned():
    log = upload("log", LOG)
    (track,), _ = tracks(log)
    held = built(FILES_ONLY, log)
    curve = held.comparison.curves(map(track.front, range(3)))["IGD"]
    assert curve[0] > curve[1] > curve[2] == scores(held)["log"]["IGD"] == 0
    assert b"each is aligned as 2 evaluations" in held.payload


def test_a_log_too_large_to_play_is_still_scored(monkeypatch):
    monkeypatch.setattr(limits, "MAX_PLAYED_POINTS", 1)
    played, notes = tracks(upload("log", LOG))
    assert not played and "only its front is shown" in notes[-1]


def test_files_are_compared_on_one_of_their_problems():
    both = upload("both", "problem,f1,f2\nZDT1,1,2\nZDT2,3,4\nZDT2,4,3\n", case="ZDT2")
    other = upload("other", "problem,f1,f2\nZDT1,1,2\n", case="ZDT2")
    held = built(FILES_ONLY, other, both)
    assert (list(scores(held)), scores(held)["both"]["Size"]) == (["both"], 2)
    assert held.left_out == ("'other' has no results on 'ZDT2'.",)
    assert "results on 'ZDT2', which is not this" in built({"problem": "ZDT1", "contenders": "AREA"}, both).left_out[0]
