import json
from dataclasses import make_dataclass, replace

import numpy as np
import pytest

import area
from area.algorithms.registry import ALGORITHMS
from area.cli import main
from area.files.saved_runs import recording_bytes
from area.runs.plan import plan_run
from area.runs.recording import record
from area.settings import Choice, Number, settings_of
from area.studies.execution import Placement
from area.studies.parsing import define_study
from area.studies.revisions import REVISIONS
from area.studies.runner import StudyRunner
from area.studies.store import Store, run_key


def waiting(folder, **arguments):
    study = define_study(**{"problems": "DTLZ2", "runs": 2, "evaluations": 500, **arguments})
    return StudyRunner(study, Store(folder), Placement(1))


def finished(folder, **arguments):
    runner = waiting(folder, **arguments)
    runner.run()
    return runner


def later_release(monkeypatch, **settings):
    """Gives the name AREA more settings, or other defaults."""
    fields = [(name, object, setting.field()) for name, setting in settings.items()]
    later = make_dataclass("Later", fields, bases=(area.AREA,), frozen=True, kw_only=True)
    later.__module__ = area.AREA.__module__
    monkeypatch.setitem(ALGORITHMS, "AREA", later)
    monkeypatch.setattr("area.algorithms.registry._CLASSES", tuple(ALGORITHMS.values()))


def test_a_file_is_plain_json_that_describes_its_run(tmp_path):
    finished(tmp_path, runs=1, first_seed=7)
    (path,) = tmp_path.iterdir()
    content = json.loads(path.read_text())
    assert (content["version"], content["package_version"]) == (2, area.__version__)
    algorithm = area.get_algorithm(content["algorithm"], **content["settings"])
    again = area.minimize(area.get_problem(**content["problem"]), algorithm, content["evaluations"], content["seed"])
    assert content["seed"] == 7 and content["fronts"] == [again.F.tolist()]


def other_value(setting, usual):
    if isinstance(setting, Choice):
        return next(option for option in setting.options if option != usual)
    return min(21, setting.high) if setting.whole else 0.77


def test_every_setting_changes_the_key():
    plans = [plan_run("DTLZ2"), plan_run("DTLZ5"), plan_run("DTLZ2", seed=2), plan_run("DTLZ2", evaluations=999)]
    plans += [plan_run(area.get_problem("DTLZ2", **size)) for size in ({"n_var": 9}, {"n_obj": 4, "n_var": 12})]
    plans += [plan_run("DTLZ2", name) for name in ("RVEA", "RVEA*")]
    mixed = area.Problem.from_formulas(["x", "n - x"], {"x": (0, 1), "n": (0, 3)}, integers=["n"])  # no setting is idle
    plans.append(usual := plan_run(mixed))
    for name, setting in settings_of(area.AREA).items():
        value = other_value(setting, getattr(usual.algorithm, name))
        plans.append(plan_run(mixed, area.AREA(**{name: value})))
    assert len(set(map(run_key, plans))) == len(plans)


def test_a_run_is_shared_by_studies_that_spell_it_differently(tmp_path):
    finished(tmp_path, indicators=["IGD"])
    assert finished(tmp_path, algorithms="AREA:f_r=5%,K=10", indicators=["HV"], runs=3).status().reused == 2


@pytest.mark.parametrize(
    ("damage", "said"),
    [
        (lambda text, other: text[: len(text) // 2], "damaged"),
        (lambda text, other: "[]", "damaged"),
        (lambda text, other: other, "damaged"),
        (lambda text, other: text.replace('"fronts":[[[', '"fronts":[[[-'), "damaged"),
        (lambda text, other: text.replace('"swaps":10', '"swaps":11'), "damaged"),
        (lambda text, other: text.replace('"version":2', '"version":3'), "newer release"),
    ],
)
def test_a_file_that_cannot_be_used_is_named_and_made_again(tmp_path, damage, said):
    whole = finished(tmp_path).results()
    first, second = tmp_path.iterdir()
    first.write_text(damage(first.read_text(), second.read_text()))
    runner = waiting(tmp_path)
    (note,) = runner.notes
    assert said in note and first.name in note
    assert np.array_equal(runner.run().values, whole.values) and runner.status().reused == 1
    assert waiting(tmp_path).notes == []


def test_a_new_revision_is_announced_in_the_library_and_the_terminal(tmp_path, monkeypatch, capsys):
    finished(tmp_path, algorithms=["AREA", "RVEA"])
    monkeypatch.setitem(REVISIONS, "RVEA", 99)
    said = "2 stored runs will be made again, as this release has another revision of 'RVEA'."
    assert waiting(tmp_path, algorithms=["AREA", "RVEA"]).notes == [said]
    flags = "study --problems DTLZ2 --algorithms AREA RVEA --runs 2 --evaluations 500 --workers 1 --store"
    assert main([*flags.split(), str(tmp_path)]) == 0
    report = capsys.readouterr().err
    assert said in report and "2 runs made, 2 from the store" in report
    monkeypatch.setitem(REVISIONS, "DTLZ2", 99)
    with pytest.warns(area.AreaWarning, match="another revision of 'DTLZ2'"):
        area.run_study("DTLZ2", runs=2, evaluations=500, workers=1, store=tmp_path)


@pytest.mark.parametrize("novelty", [{"default": 3}, {"default": 3, "legacy": 3}, {}])
def test_a_new_setting_loses_no_run(tmp_path, monkeypatch, novelty):
    finished(tmp_path)
    later_release(monkeypatch, novelty=Number(label="", help="", low=0, high=9, **novelty))
    assert waiting(tmp_path, algorithms="AREA").notes == []
    assert finished(tmp_path, algorithms="AREA").status().reused == 2
    assert finished(tmp_path, algorithms="AREA:novelty=4").status().reused == 0


@pytest.mark.parametrize("asked", ["AREA:K=5", "AREA:K=5,novelty=0"])
def test_new_defaults_are_announced_with_the_settings_that_use_the_stored_runs(tmp_path, monkeypatch, asked):
    finished(tmp_path, algorithms=["AREA:K=5", "AREA:K=6", "AREA:K=5,T=4"])
    floor = replace(settings_of(area.AREA)["mating_floor"], default=0.3)
    later_release(
        monkeypatch, mating_floor=floor, novelty=Number(label="", help="", low=0, high=9, default=3, legacy=0)
    )
    (note,) = waiting(tmp_path, algorithms=asked).notes
    cure = "mating_floor=0.2" + ",novelty=0.0" * ("novelty" not in asked)
    assert note.startswith("2 stored runs of AREA will not be used") and note.endswith(f"give it {cure}.")
    assert finished(tmp_path, algorithms=f"{asked},{cure}").status().reused == 2


def test_runs_with_other_chosen_settings_are_not_remarked_on(tmp_path):
    finished(tmp_path, algorithms=["AREA:K=5", "AREA:N=21"])
    assert waiting(tmp_path, algorithms=["AREA", "AREA:K=6"]).notes == []


def test_a_run_with_a_setting_of_a_later_release_is_not_used(tmp_path, monkeypatch):
    with monkeypatch.context() as patch:
        later_release(patch, novelty=Number(label="", help="", low=0, high=9, default=3, legacy=0))
        finished(tmp_path, algorithms="AREA")
    assert "newer release" in waiting(tmp_path).notes[0] and finished(tmp_path).status().reused == 0


def test_a_saved_run_gets_the_legacy_value_of_a_setting_it_lacks(monkeypatch):
    earlier = recording_bytes(record(plan_run("ZDT1", evaluations=100)))
    number = Number(label="", help="", low=0, high=9)
    later_release(monkeypatch, new=replace(number, default=3), changed=replace(number, legacy=0))
    later = recording_bytes(record(plan_run("ZDT1", "AREA", evaluations=100)))
    loaded = [area.load(content).algorithm for content in (earlier, later)]
    assert [(algorithm.new, algorithm.changed) for algorithm in loaded] == [(3, 0), (3, None)]


def test_a_run_with_a_curve_serves_a_study_without_but_not_the_reverse(tmp_path):
    plain, curved, again = finished(tmp_path), finished(tmp_path, curves=True), finished(tmp_path)
    assert (curved.status().reused, again.status().reused) == (0, 2)
    for runner in (curved, again):
        assert np.array_equal(runner.results().scores("HV"), plain.results().scores("HV"))


def test_formulas_are_stored_by_what_they_say(tmp_path):
    def reused(second="1 - x", **options):
        problem = area.Problem.from_formulas(["x", second], {"x": (0, 1)}, **options)
        return finished(tmp_path, problems=problem).status().reused

    changed = [reused("1 - x^2"), reused(constraints="x <= 0.5"), reused(maximise=True)]
    assert (reused(), reused(), changed) == (0, 2, [0, 0, 0])


def test_python_functions_are_never_stored(tmp_path):
    runner = finished(tmp_path, problems=area.Problem(lambda x: [x[0], 1 - x[0]], [0], [1]))
    assert not list(tmp_path.iterdir()) and "Not stored" in runner.notes[0]


def test_a_store_that_is_a_file_is_refused(tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(area.AreaError, match="Name another folder"):
        finished(tmp_path / "file")
