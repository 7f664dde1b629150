from functools import partial

import pytest

import area
from area.studies.parsing import define_study
from area.studies.toml_file import read_study_file


def used(study, name):
    return [getattr(plan.algorithm, name) for plan in study.plans.values()]


@pytest.mark.parametrize(
    ("sweep", "name", "values"),
    [
        ({"N": [21, "45"]}, "pop_size", [21, 45]),
        ({"t": [5, "20%"]}, "neighbours", [5, 21]),
        ({"f_r": ["5%", 0.5]}, "update_frequency", [0.05, 0.5]),
        ({"K": range(0, 6, 5)}, "swaps", [0, 5]),
        ({"archive": [1, 3]}, "archive_factor", [1, 3]),
        ({"p_r": [0.5]}, "mating", ["fixed"]),
        ({"mating": ["adaptive", 0.8, "zlmp"]}, "mating", ["adaptive", "fixed", "adaptive"]),
        ({"mating": ["adaptive", "ZLMP"]}, "mating_floor", [0.2, 0]),
    ],
)
def test_a_sweep_sets_what_it_names(sweep, name, values):
    assert used(define_study("DTLZ2", sweep=sweep), name) == values


def test_a_share_follows_each_problems_population():
    assert used(define_study(["ZDT1", "DTLZ2"], "AREA:K=20%"), "swaps") == [20, 21]


def test_sweeps_combine_and_pass_over_algorithms_without_the_setting():
    study = define_study("DTLZ2", ["AREA", "NSGA-II"], sweep={"K": [0, 5], "T": [10]})
    assert [contender.label for contender in study.contenders] == ["AREA K=0 T=10", "AREA K=5 T=10", "NSGA-II"]


def guess(problem, rng, K=5, step=0.1):
    yield


@pytest.mark.parametrize(
    ("algorithms", "sweep", "labels"),
    [
        ("AREA:K=5", {"K": [0, 10]}, ["AREA K=0", "AREA K=10"]),
        ("AREA:swaps=5%,T=10", {"k": [0]}, ["AREA T=10 K=0"]),
        (area.AREA(update_frequency=0.2), {"f_r": ["10%"]}, ["AREA f_r=10%"]),
        ("RVEA:penalty-rate=1", {"Penalty_Rate": [3]}, ["RVEA penalty_rate=3"]),
        ("AREA:K=5,label=Lean", {"K": [0]}, ["Lean K=0"]),
        ({"Lean K swaps=5": "AREA:K=5"}, {"K": [0]}, ["Lean K K=0"]),
        (["AREA:K=5", "RVEA", "AREA", "AREA:K=7%"], {"K": [0, "5%"]}, ["AREA K=0", "AREA K=5%", "RVEA"]),
        (["AREA:K=5,T=10", area.AREA(neighbours=10)], {"K": ["5%"]}, ["AREA T=10 K=5%"]),
        ([partial(guess, K=1), guess, partial(guess, step=0.5)], {"K": [2]}, ["guess K=2", "guess step=0.5 K=2"]),
    ],
)
def test_a_sweep_replaces_a_contenders_own_value(algorithms, sweep, labels):
    assert [contender.label for contender in define_study("DTLZ2", algorithms, sweep=sweep).contenders] == labels


@pytest.mark.parametrize(
    ("own", "sweep", "left"),
    [
        ("K=5%", {"K": [0]}, "K=0"),
        ("mating=ZLMP", {"mating": ["adaptive"]}, "mating=adaptive"),
        ("mating=ZLMP", {"mating_floor": [0.1]}, "mating_floor=0.1"),
        ("mating=ZLMP,mating_floor=0.3", {"mating": ["adaptive"]}, "mating_floor=0.3,mating=adaptive"),
        ("mating=0.8", {"p_r": [0.5]}, "p_r=0.5"),
        ("p_r=0.5", {"mating": [0.8]}, "mating=0.8"),
        ("p_r=0.5", {"mating": ["fixed"]}, "p_r=0.5,mating=fixed"),
    ],
)
def test_a_swept_column_runs_what_its_label_says(own, sweep, left):
    (swept,) = define_study("DTLZ2", f"AREA:{own}", sweep=sweep).contenders
    (written,) = define_study("DTLZ2", f"AREA:{left}").contenders
    assert (swept, swept.label) == (written, written.label)


def test_a_replaced_value_does_not_name_the_curve_of_a_sweep():
    study = define_study("DTLZ2", "AREA:K=5,T=10", sweep={"K": [0, 10]})
    assert {contender.level.series for contender in study.contenders} == {"AREA T=10"}


def test_objects_of_one_name_are_told_apart():
    study = define_study([area.get_problem("DTLZ2", n_obj=m) for m in (3, 5)], [area.AREA(), area.AREA(swaps=2)])
    assert [case.label for case in study.cases] == ["DTLZ2 M=3 n=12", "DTLZ2 M=5 n=14"]
    assert [contender.label for contender in study.contenders] == ["AREA", "AREA swaps=2"]


def test_a_problems_preference_reaches_the_algorithms_that_take_one():
    study = define_study("DTLZ2:preference=0.3 0.4 0.5", ["g-NSGA-II"])
    assert used(study, "preference") == [(0.3, 0.4, 0.5)] and "HV in ROI" in study.indicators


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"problems": []}, "at least one problem"),
        ({"problems": ["DTLZ2", "dtlz2"]}, "2 times"),
        ({"problems": [3]}, "Expected a problem"),
        ({"problems": "DTLZ2:M"}, "NAME:SETTING=VALUE"),
        ({"problems": [{"n_obj": 3}]}, "needs a name"),
        ({"problems": "DTLZ2:nobj=4"}, "Did you mean n_obj"),
        ({"algorithms": "MOEA/D:K=3"}, "Unknown MOEA/D setting"),
        ({"algorithms": {"": "AREA"}}, "label"),
        ({"runs": 0}, "runs must be"),
        ({"runs": 100_000, "sweep": {"K": [1, 2]}}, "at most 100,000 runs"),
        ({"first_seed": 2**32 - 1}, "last seed"),
        ({"evaluations": 50}, "AREA on DTLZ2: A budget"),
        ({"algorithms": ["AREA,RVEA"]}, "is several names"),
        ({"indicators": ["R2"]}, "indicator must be one of"),
        ({"indicators": ["hv in roi"]}, "preference point"),
        ({"sweep": {"swap": [1]}}, "Did you mean swaps"),
        ({"sweep": {"K": [1], "swaps": [2]}}, "'K' and 'swaps' are one setting"),
        ({"algorithms": {"A": "AREA:K=1", "B": "AREA:K=2"}, "sweep": {"K": [0]}}, "'A' and 'B' are the same"),
        ({"sweep": {"K": 5}}, "list of values"),
        ({"sweep": {"K": [-1]}}, "K must be"),
        ({"sweep": {"K": ["nan%"]}}, "percentage"),
        ({"sweep": {"mating": ["often"]}}, "adaptive, ZLMP or a probability"),
        ({"sweep": {"K": range(50), "T": range(2, 52)}}, "at most 1,000 contenders"),
    ],
)
def test_refusals_name_the_cause(arguments, message):
    with pytest.raises(area.AreaError, match=message):
        define_study(**{"problems": "DTLZ2", **arguments})


@pytest.mark.parametrize(("encoding", "newline"), [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n")])
def test_a_file_reads_as_any_editor_saves_it(tmp_path, encoding, newline):
    text = 'problems = [{name = "DTLZ2", n_obj = 4, label = "Kugel é"}]\nruns = 2\n[sweep]\nK = [0, "5%"]\n'
    (path := tmp_path / "study.toml").write_text(text, encoding=encoding, newline=newline)
    study = define_study(**read_study_file(path))
    assert (study.cases[0].label, study.cases[0].problem.n_obj, study.runs) == ("Kugel é", 4, 2)
    assert used(study, "swaps") == [0, 6]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"runs = 2\nproblems = [DTLZ2]", "line 2"),
        (b"run = 2", "Did you mean runs"),
        (b"version = 2", "version 2"),
        (b'holm = "no"', "true or false"),
        (b"# \xe9", "Save it as UTF-8"),
    ],
)
def test_a_bad_file_is_refused(tmp_path, content, message):
    (path := tmp_path / "study.toml").write_bytes(content)
    with pytest.raises(area.AreaError, match=message):
        read_study_file(path)
