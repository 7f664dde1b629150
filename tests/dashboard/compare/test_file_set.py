"""One table of roles for a comparison, the guesses that its verdict begins with, and what stands beside that."""

import re
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import area
from area.cli import main
from area.dashboard.compare.building import build_comparison
from area.dashboard.compare.file_set import FileSet
from area.dashboard.compare.link import CompareSettings, read_settings
from area.dashboard.compare.uploads import Source, Upload, read_source
from area.dashboard.problem_choice import made
from area.files.comparison_exports import fronts_csv, runs_csv, table_csv, table_latex
from area.files.folders import open_folder
from area.files.reading import Choices, Role
from area.files.reading.sharing import columns_key, roles_key
from area.scoring.verdict import headline
from tests.reader import CASES

FILES_ONLY = CompareSettings(None, ())


def upload(name, text=None, **options):
    content = (CASES / name).read_bytes() if text is None else text.encode()
    return Upload(name.rpartition("/")[2], (read_source(content, name.rpartition("/")[2]),), **options)


def built(*uploads, settings=FILES_ONLY):
    files = uploads[0] if uploads and isinstance(uploads[0], FileSet) else FileSet(uploads)
    return build_comparison(settings, files.read(made(settings.problem)), lambda share: None)


def outcome(held):
    rows = held.comparison.rows
    return {row.name: (np.round(list(row.values.values()), 10).tolist(), row.best, row.n_runs) for row in rows}, sorted(
        re.findall(r"\w+", " ".join(held.comparison.premises))
    )


def corrected(files, upload, **changes):
    (table,) = upload.tables
    return files.corrected(table, replace(files.choices_for(table), **changes))


def test_a_correction_on_one_twin_reaches_the_other():
    sound, risky = upload("twins/sound.csv"), upload("twins/risky.csv")
    files = FileSet((sound, risky))
    assert headline(built(files).comparison).startswith("If cost, lift and margin are the objectives, and lift is min")
    files = corrected(files, sound, objectives=("cost", "lift"), roles=(("margin", Role.AT_LEAST_ZERO),))
    comparison = built(corrected(files, sound, maximise=("lift",))).comparison
    assert headline(comparison) == "sound.csv is best on IGD, IGD+ and HV."
    assert [round(row.values["HV"], 3) for row in comparison.rows] == [0.532, 0.380]


@settings(max_examples=40)
@given(st.integers(0, 2**32))
def test_neither_the_order_of_files_nor_when_or_where_they_are_corrected_matters(seed):
    rng, names = np.random.default_rng(seed), ["cost", "profit", "margin", "CV"]
    twins = []
    for name in "abc":
        order, values = rng.permutation(4), rng.integers(-1, 9, (6, 4))
        values[:3, 2:] = 1, 0  # some rows are feasible under any role
        lines = [",".join(map(str, row)) for row in ([names[k] for k in order], *values[:, order])]
        twins.append(upload(name, "\n".join(lines)))
    corrections = [
        {"objectives": ("cost", "profit")},
        {"maximise": [(), ("cost",), ("profit",)][rng.integers(3)]},
        {"roles": (("CV", Role.IGNORED),)},
    ][: rng.integers(4)]

    def after(steps):
        files = FileSet()
        for step in steps:
            if isinstance(step, Upload):
                files = files.with_uploads([*files.uploads, step])
            else:
                files = corrected(files, rng.choice(files.uploads), **step)
        return outcome(built(files))

    first, *rest = rng.permutation(twins)
    assert after([first, *rng.permutation([*rest, *corrections])]) == after([*twins, *corrections])


@pytest.mark.parametrize("on", [0, 1])
def test_a_direction_holds_for_files_with_other_columns_and_negates_none(on):
    named, bare = upload("named", "cost,range\n1,5\n2,7\n"), upload("bare", "1 6\n2 8\n")
    maximise = [("range",), ("column 2",)][on]
    comparison = built(corrected(FileSet((named, bare)), (named, bare)[on], maximise=maximise)).comparison
    assert headline(comparison) == "bare is best on IGD, IGD+ and HV."
    assert [each.fronts[0][:, 1].tolist() for each in comparison.contenders] == [[5, 7], [6, 8]]


def test_a_direction_outlasts_a_change_of_the_guess():
    first = upload("a", "size,cost,range\n5,1,7\n1,2,5\n")
    files = corrected(FileSet((first,)), first, maximise=("range", "size"))
    read, _ = files.with_uploads([first, upload("b", "cost,range\n3,4\n")]).read(None)
    assert (read.roles[0].objectives, read.roles[0].maximise) == (("cost", "range"), (False, True))


@pytest.mark.parametrize("header", ["yield,purity", "accuracy,f1_score", "obj_profit,obj_quality", "max_f1,max_f2"])
def test_a_name_to_maximise_stays_in_doubt_whatever_the_points_show(header):
    good, bad = (upload(name, f"{header}\n1,{3 + k}\n2,{2 + k}\n3,{1 + k}\n") for name, k in (("good", 1), ("bad", 0)))
    assert "minimised, bad is best" in headline(built(good, bad).comparison)


def test_a_correction_may_be_for_one_problem_of_a_folder(tmp_path):
    for name in ("a_ZDT1_run1.csv", "a_ZDT2_run1.csv"):
        (tmp_path / name).write_text("f1,f2\n1,2\n2,1\n")
    folder = open_folder(tmp_path)
    files, choices = FileSet((Upload("lab", (Source("lab", "", folder=folder),)),)), Choices(maximise=("f1", "f2"))
    for problem, expected in (("ZDT2", [False, True]), ("", [True, True])):
        (read,) = files.corrected(folder.tables[1], choices, problem=problem).read(None)
        assert [all(roles.maximise) for roles in read.roles] == expected


def test_values_are_negated_only_by_the_format_or_the_user():
    named, negated = upload("named", "cost,profit\n1,5\n2,7\n3,8\n"), upload("bare", "1 -6\n2 -8\n3 -9\n")
    with pytest.raises(area.AreaError, match="disagree on what to maximise"):
        built(named, negated)
    borg = upload("borg", "# Variables = 0\n# Objectives = 2\n1 -6\n2 -8\n3 -9\n")
    for other in (replace(negated, negated=("column 2",)), borg):
        for uploads in ((named, other), (other, named)):
            verdict = headline(built(*uploads).comparison)
            assert verdict == f"If profit is maximised, {other.name} is best on IGD, IGD+ and HV."


@pytest.mark.parametrize(
    ("name", "premise"),
    [
        ("input-prefix.csv", "input_panels, input_battery, emissions [t] and annual cost [k] are the objectives"),
        ("variance-objective.csv", "cost and shortage are the objectives"),
        ("index-value-blocks.out", "column 1 and column 2 are the objectives"),
        ("label-case.csv", "Sweep and sweep are not the same"),
        *((name, None) for name in ("two-header-rows.csv", "labelled-cells.out", "improving-archive.adat")),
        *((name, None) for name in ("frame-violation.csv", "often-infeasible.csv", "moea-framework/threshold.res")),
    ],
)
@pytest.mark.filterwarnings("ignore::area.AreaWarning")
def test_every_way_in_begins_with_the_same_guess(name, premise, capsys):
    files = FileSet((upload(name), replace(upload(name), name="copy")))
    held = built(files)
    assert held.comparison.premises == tuple(filter(None, [premise]))
    assert main(["score", str(CASES / name), str(CASES / name)]) == 0
    texts = [
        " ".join(capsys.readouterr().out.split()),
        area.compare({"a": CASES / name, "b": CASES / name}).attrs["verdict"],
        area.compare(dict.fromkeys("ab", area.read_fronts(CASES / name))).attrs["verdict"],
        *(export(held.comparison) for export in (table_csv, runs_csv)),
        table_latex(held.comparison).replace("\\_", "_").replace("{[}", "[").replace("{]}", "]"),
        headline(built(upload("fronts", fronts_csv(held.comparison, held.objectives.names))).comparison),
    ]
    assert all(f"If {premise}, " in text if premise else "If " not in text for text in texts)
    assert b"--" not in held.payload
    confirmed = built(replace(files, confirmed=frozenset([premise]))).comparison
    assert not confirmed.premises and not built(upload("fronts", fronts_csv(confirmed))).comparison.premises


@pytest.mark.parametrize("n_obj", [2, 3, 4, 6])
def test_a_bare_front_is_plain_but_not_with_variables_before_it(n_obj):
    rng = np.random.default_rng(n_obj)
    F = rng.dirichlet(np.ones(n_obj), 5 * n_obj**2)
    for values, is_plain in ((F, True), (np.c_[rng.random((len(F), 2)), F], False)):
        text = "\n".join(" ".join(map(str, row)) for row in values)
        assert bool(built(upload("a", text), upload("b", text)).comparison.premises) != is_plain


@pytest.mark.parametrize("header", ["algorithm,seed,f1,f2,CV", "algorithm,seed,profit (min),feasible (max),CV"])
def test_fronts_read_back_to_the_same_verdict(header):
    text = (CASES / "often-infeasible.csv").read_text().partition("\n")[2].replace("Safe", "=1")
    held = built(upload("a", f"{header}\n{text}"))
    again = built(upload("b", fronts_csv(held.comparison, held.objectives.names)))
    assert outcome(again) == outcome(held) and again.comparison.rows[1].n_runs == 11


def test_fronts_keep_their_problem_and_their_budgets():
    log = upload("log", "n_eval,f1,f2\n100,1,3\n100,3,1\n200,0.5,2\n200,2,0.5\n")
    held = built(log, settings=read_settings({"problem": "ZDT1", "contenders": "AREA", "evaluations": "600"})[0])
    again = built(upload("b", fronts_csv(held.comparison, held.objectives.names, held.built_in)))
    assert outcome(again) == outcome(held)
    assert again.comparison.caveats == ("Budgets differ, in evaluations: 200 for 'log'; 600 for 'AREA'.",)


@pytest.mark.filterwarnings("ignore::area.AreaWarning")
def test_fronts_keep_the_cautions_that_their_points_cannot_show(tmp_path, capsys):
    held = built(upload("=a.csv", (CASES / "label-case.csv").read_text(), chosen=("Sweep", "Probe")))
    held = built(upload("b", fronts_csv(held.comparison)), settings=replace(FILES_ONLY, files=("gone.csv",)))
    left_out, dropped = held.comparison.caveats
    assert left_out == "Left out of =a.csv: 'sweep'."
    (path := tmp_path / "fronts.csv").write_text(fronts_csv(held.comparison), "utf-8")
    assert built(upload("c", path.read_text("utf-8"))).comparison.caveats == (left_out, dropped)
    assert main(["score", str(path)]) == 0 and left_out in capsys.readouterr().out
    assert left_out in area.compare({"c": path}).attrs["notes"]
    assert left_out in area.run_study(results=tmp_path).table()


def test_fronts_say_when_they_lack_their_reference_or_preference_point():
    weak, strong = upload("beaten-reference/weak.csv"), upload("beaten-reference/strong.csv")
    reference, aiming = replace(strong, name="best", is_reference=True), replace(FILES_ONLY, preference=(9, 9.5))
    held = built(weak, strong, reference, settings=aiming)
    fronts = upload("fronts", fronts_csv(held.comparison))
    against, point = built(fronts).comparison.caveats
    assert "scored against the reference front best." in against and "preference point (9, 9.5)." in point
    assert built(fronts, reference).comparison.caveats == (point,)
    again = built(fronts, reference, settings=aiming)
    assert outcome(again) == outcome(held) and again.comparison.caveats == held.comparison.caveats == ()


def test_bare_files_of_two_problems_are_not_said_to_share_their_roles(tmp_path):
    rng = np.random.default_rng(1)
    for problem, n_obj in (("ZDT1", 2), ("DTLZ2", 3)):
        rows = np.c_[rng.random((40, 6 - n_obj)), rng.dirichlet(np.ones(n_obj), 40)]
        for name in "ab":
            np.savetxt(tmp_path / f"{name}_{problem}_run1.txt", rows)
    (read,) = FileSet((Upload("lab", (Source("lab", "", folder=open_folder(tmp_path)),)),)).read(None)
    assert len(set(map(columns_key, read.tables))) == 1 and len(set(map(roles_key, read.tables, read.roles))) == 2


def test_namesakes_in_two_files_are_told_apart_by_those():
    text = "algorithm,f1,f2\nAnt,1,2\nAnt,2,1\n{},2,3\n"
    rows = built(upload("beam", text.format("Bee")), upload("truss", text.format("Cat"))).comparison.rows
    assert [row.name for row in rows] == ["beam: Ant", "Bee", "truss: Ant", "Cat"]


@pytest.mark.parametrize(
    ("first", "second", "premise"),
    [
        ("f1,f2,h1", "f1,f2,h1", "h1 can be ignored"),
        ("Cost,Mass,Lag", "cost,mass,lag", "Cost, Mass and Lag are the objectives"),
    ],
)
def test_a_doubt_is_said_once(first, second, premise):
    uploads = (upload(name, f"{header}\n1,9,0\n5,2,0\n3,3,-3\n") for name, header in (("a", first), ("b", second)))
    assert built(*uploads).comparison.premises == (premise,)


def test_what_is_not_like_with_like_stands_beside_the_verdict():
    weak, strong = upload("beaten-reference/weak.csv"), upload("beaten-reference/strong.csv")
    assert built(weak, strong).comparison.caveats == ()
    (beaten,) = built(weak, strong, upload("beaten-reference/reference.csv", is_reference=True)).comparison.caveats
    assert beaten.startswith("'weak.csv', 'strong.csv' have points better than the reference front")
    assert built(weak, strong, replace(strong, is_reference=True)).comparison.caveats == ()
    chosen = upload("label-case.csv", chosen=("Sweep", "Probe"))
    assert built(chosen).comparison.caveats == ("Left out of label-case.csv: 'sweep'.",)
    (dropped,) = built(weak, settings=replace(FILES_ONLY, files=("weak.csv", "gone.csv"))).comparison.caveats
    assert dropped.endswith("this lacks 'gone.csv'.")


@pytest.mark.parametrize(
    ("contenders", "is_told"),
    [
        ("AREA;MOEA/D", True),
        ("AREA;MOEA/D:mutation_steps=even", False),
        ("AREA;AREA:mutation_steps=independent", False),
    ],
)
def test_breeding_is_told_where_it_differs_and_is_not_what_is_compared(contenders, is_told):
    link = {"problem": "ZDT1", "contenders": contenders, "evaluations": "300"}
    assert (b"breed differently" in built(settings=read_settings(link)[0]).payload) == is_told
