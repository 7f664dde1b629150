"""What a format states is followed, and a guess goes no further than the file bears out."""

import io
import json
import lzma
import zlib

import numpy as np
import pandas as pd
import pytest
from reader import notes, points, read

from area import AreaError, limits
from area.files.reading import open_table, read_table
from tests.reader import CASES

FRONT = [[1, 9], [2, 7], [4, 4], [7, 2]]


def case(name):
    return (CASES / name).read_text()


def table_of(text):
    return read_table(text.encode(), "a")


def result_file(rows, *definitions, n_var=1, n_con=0):
    header = ["Version=5", f"NumberOfVariables={n_var}", "NumberOfObjectives=2", f"NumberOfConstraints={n_con}"]
    return "".join(f"# {line}\n" for line in (*header, *definitions)) + "".join(f"{row}\n" for row in rows) + "#\n"


@pytest.mark.parametrize("way", ["Maximize", 'Maximize("lift, net")', "org.moeaframework.core.objective.Maximize"])
@pytest.mark.parametrize(("rows", "n_con"), [(["0.5 1 3"], 0), (["0.5 1 3 0 0"], 2), (["1 3 0 0"], 2)])
def test_a_result_of_moea_framework_keeps_the_sign(way, rows, n_con):
    text = result_file(rows, f"Objective.2.Definition={way}", n_con=n_con)
    (front,) = read(text).fronts
    assert (front.F.tolist(), front.maximise) == ([[1, 3]], (False, True))
    assert table_of(text).negated == table_of(text).premises == ()


def test_a_front_that_comes_with_moea_framework_is_negated():
    definitions = "Objective.1.Definition=Minimize", "Objective.2.Definition=Maximize"
    table = table_of(result_file(["1 -3", "2 -4"], *definitions, n_con=3))
    assert (table.maximised, table.negated, table.premises) == ((), ("column 2",), ())
    assert "negated" in table_of(result_file(["1 3", "2 4"], *definitions)).premises[0]


@pytest.mark.parametrize(
    ("rule", "kept"),
    [
        ("Equal(2.0,1.0E-10)", [2]),
        ("Equal(2.0,1.0)", [1, 2, 3]),
        ("NotEqual(2.0,1.0E-10)", [0, 1, 3, 4]),
        ("LessThan(2.0)", [0, 1]),
        ("LessThan(2.0,1.0)", [0]),
        ("LessThanOrEqual(2.0,1.0)", [0, 1, 2, 3]),
        ('LessThanOrEqual("load (2),3",2.0,1.0E-10)', [0, 1, 2]),
        (r"GreaterThan(\"load\",2.0,1.0E-10)", [3, 4]),
        ("GreaterThanOrEqual(2.0,1.0E-10)", [2, 3, 4]),
        ("Between(1.0,3.0)", [1, 2, 3]),
        ("Between(-Infinity,1.5,0.5)", [0, 1, 2]),
        ('Outside("gap",1.0,3.0,1.0E-10)', [0, 4]),
    ],
)
def test_a_constraint_is_met_as_it_is_defined(rule, kept):
    rows = [*(f"0.5 {k} {-k} 0.0 {k}" for k in range(5)), "0.5 9 9 0.1 2"]
    assert points(result_file(rows, f"Constraint.2.Definition={rule}", n_con=2)) == [[[k, -k] for k in kept]]


@pytest.mark.parametrize("name", ["equal-zero.res", "threshold.res"])
def test_a_violated_constraint_is_left_out(name):
    assert points(case(f"moea-framework/{name}")) == [[[1, 3], [2, 2]]]


def test_a_constraint_without_a_number_is_not_passed_over():
    text = case("moea-framework/threshold.res")
    assert "Kept 1 row with a blank constraint" in notes(text.replace("900.0", "NaN"))
    with pytest.raises(AreaError, match="Line 8 has 'much'"):
        read(text.replace("900.0", "much"))


@pytest.mark.parametrize("definition", ["Constraint.1.Definition=!my.Equal", "Objective.1.Definition=my.Maximize"])
def test_an_unknown_definition_is_a_premise(definition):
    (premise,) = table_of(result_file(["0.5 1 3 0"], definition, n_con=1)).premises
    assert definition.partition("=")[2] in premise


def test_definitions_that_fit_no_column_are_refused():
    with pytest.raises(AreaError, match="but a row has 5 values"):
        read(result_file(["1 2 3 4 5"], "Objective.1.Definition=Maximize"))


@pytest.mark.parametrize(
    "cells", [("0,2,1,3", "1,0,3,2"), ("[0,2,1]", "[1,0,2]"), ("{}", "{1,4}"), ("3", "1,234"), ("0110", "1" * 400)]
)
def test_variables_need_not_be_real(cells):
    rows = [f"{cells[k % 2]} 0.5 {a}.0 {b}.0" for k, (a, b) in enumerate(FRONT)]
    reading = read("# Problem=" + "a" * 2_000 + "\n" + result_file(rows, n_var=2))
    assert ([front.F.tolist() for front in reading.fronts], reading.notes) == ([FRONT], ())


@pytest.mark.parametrize(
    "text", ["# Variables = 1\n# Objectives = 2\n0.5 9 9\n0.5 5 5\n0.5 1 1\n#\n", "//NFE=100\n9 9\n5 5\n1 1\n#\n"]
)
def test_older_result_files_minimise(text):
    table = table_of(text)
    assert (table.maximised, table.negated, notes(text)) == ((), read(text).roles.objectives, "")


def test_a_count_in_any_other_comment_tells_no_direction():
    assert table_of("# objectives: 2\n1 9\n2 7\n").maximised is None


@pytest.mark.parametrize(
    "text",
    [
        case("one-objective.out"),
        "# Variables = 2\n# Objectives = 1\n0.1 0.2 3\n#\n",
        "# NumberOfObjectives=1\n3\n#\n",
        "% function evaluation | 1 objective | 2 variables\n1 5.5 0.1 0.2\n",
        "% f evaluations | g evaluations | best noise-free fitness - Fopt (7.9e+01) | measured fitness\n1 0 0.5 80\n",
        json.dumps({"problem": {"directions": ["MINIMIZE"], "constraints": []}, "result": [{"objectives": [1]}]}),
    ],
)
def test_a_file_that_says_it_has_one_objective_is_refused(text):
    with pytest.raises(AreaError, match="says that it has one objective"):
        read(text)


@pytest.mark.parametrize("comment", ["objectives: 1, 2", "objectives = 12", "maximised objectives: 1"])
def test_another_1_in_a_comment_counts_no_objectives(comment):
    assert points(f"# {comment}\n1 9\n2 7\n") == [FRONT[:2]]


@pytest.mark.parametrize(
    "text", [case("improving-archive.adat"), "# of objectives = 2, # of real_var = 1\n9 9 0.1\n5 5 0.2\n1 1 0.3\n"]
)
def test_coco_and_debs_nsga2_minimise(text):
    table = table_of(text)
    assert (table.maximised, table.negated, notes(text)) == ((), read(text).roles.objectives, "")


def test_platemo_minimises_and_tells_its_evaluations(tmp_path):
    from matio import save_to_mat
    from matio.utils import MatlabOpaque

    result = np.empty((1, 2), object)
    solution = MatlabOpaque(properties={"obj": np.array([[1.0, 3.0]])}, classname="SOLUTION")
    result[0] = np.array([[500.0]]), np.array([[solution]], object)
    save_to_mat(str(tmp_path / "a.mat"), {"result": result}, version="v7")
    table = open_table(tmp_path / "a.mat")
    assert (table.maximised, table.negated, table.evaluations) == ((), ("f1", "f2"), 500)


@pytest.mark.parametrize("header", ["% yield,cost", "# units,cost", "#parts;cost", "% yield,mix a:b", '"# f1",cost'])
def test_a_name_that_starts_like_a_comment_is_whole(header):
    delimiter = ";" if ";" in header else ","
    text = f"{header}\n90.0{delimiter}0.81\n50.0{delimiter}2.5e-07\n"
    assert table_of(text).names == header.replace('"', "").split(delimiter)


def test_such_a_name_outlasts_a_spreadsheet():
    assert table_of("sep=;\n% yield;cost;\n90;0,81;\n50;0,25;\n").names == ["% yield", "cost"]


@pytest.mark.parametrize(
    ("header", "delimiter", "fmt"),
    [
        ("f1,f2", ",", "%g"),
        ("cost,mass", ",", "%.18e"),
        ("cost,mass", ",", "%.3f"),
        ("cost, mass", ",", "%g"),
        ("cost\tmass", "\t", "%g"),
    ],
)
def test_numpys_header_loses_its_mark(header, delimiter, fmt):
    np.savetxt(text := io.StringIO(), FRONT, fmt, delimiter, header=header)
    assert table_of(text.getvalue()).names == header.replace(",", " ").split()


MIXES = pd.DataFrame(FRONT, columns=["cost", "waste"]).assign(mix=[[1.0], [1.0], [0.5, 0.5], [1.0]])


@pytest.mark.parametrize(
    "content",
    [
        case("uneven-list.csv"),
        case("uneven-lists.csv"),
        MIXES.to_csv(sep="\t"),
        MIXES.to_json(),
        MIXES.to_json(orient="records"),
        MIXES.to_parquet(),
    ],
    ids=range(6),
)
def test_lists_of_uneven_length_are_no_objectives(content):
    assert points(content) == [FRONT]


@pytest.mark.parametrize(("name", "failed"), [("values", "[3]"), ("outcome", "failed")])
def test_a_failed_trial_does_not_hide_the_objectives_in_lists(name, failed):
    table = table_of(f'rate,{name}\n0.1,"[1, 9]"\n0.2,{failed}\n0.3,"[2, 7]"\n')
    assert table.names[2:] == [f"{name}1", f"{name}2"]


@pytest.mark.parametrize(
    "row", ["{}\t{}\trank: 1\tcrowding: {}", "{} {} rank: 1 crowding: {}", "{} {} age={}", "rank={2},{0},{1}"]
)
def test_cells_that_give_a_value_name_no_contenders(row):
    assert points("\n".join(row.format(*point, k % 2) for k, point in enumerate(FRONT))) == [FRONT]


@pytest.mark.parametrize(
    ("header", "row"), [("", "{} {} run={}"), ("", "pop={2} {0} {1}"), ("a,b,algorithm", "{},{},pop={}")]
)
def test_such_cells_still_split_the_rows_where_they_are_meant_to(header, row):
    rows = [row.format(*point, k // 2) for k, point in enumerate(FRONT)]
    assert points("\n".join([header, *rows])) == [FRONT[:2], FRONT[2:]]


@pytest.mark.parametrize("first", ["name", ""])
def test_a_row_of_kinds_leaves_the_names(first):
    text = case("two-header-rows.csv").replace("name", first)
    assert (read(text).roles.objectives, table_of(text).premises) == (("f1", "f2"), ())


@pytest.mark.parametrize(
    ("above", "is_doubtful"),
    [
        ("cost,mass\nKosten,Masse", True),
        ("f1,f2\ncost,mass", True),
        ("Final,front\nf1,f2", False),
        ("Final,front\n\ncost,mass", False),
        ("goal,goal\ncost,mass", False),
        ("cost,mass\nEUR,kg", False),
        ("cost,mass\nmin,max", False),
    ],
)
def test_a_choice_between_headers_is_a_premise(above, is_doubtful):
    assert table_of(f"{above}\n1,9\n2,7\n").premises == ("line 2 names the columns",) * is_doubtful


def test_xz_is_read_to_its_last_stream():
    assert points(lzma.compress(b"1,9\n2,7\n") + bytes(4) + lzma.compress(b"4,4\n7,2\n") + bytes(8)) == [FRONT]
    assert len(read_table(lzma.compress(b"1.5,9.5\n" * 600_000, preset=0), "a")) == 600_000


def test_xz_is_held_to_the_limits(monkeypatch):
    packed = lzma.compress(b"1,9\n" * 100)
    # The block's header: its dictionary now has 1 GB, and its checksum agrees.
    header = packed[12:16] + bytes([36]) + packed[17:20]
    greedy = packed[:12] + header + zlib.crc32(header).to_bytes(4, "little") + packed[24:]
    for content, cause in ((greedy, "Memory usage"), (packed[:-9], "cut short"), (lzma.compress(packed), "twice")):
        with pytest.raises(AreaError, match=cause):
            read(content)
    monkeypatch.setattr(limits, "MAX_UNPACKED_BYTES", 399)
    with pytest.raises(AreaError, match="unpacks to more"):
        read(packed)


ONE, TWO = "Caf\u00e9", "Cafe\u0301"
FORMS = pd.DataFrame(FRONT, columns=[TWO, "mass"]).assign(algorithm=[ONE, TWO, TWO, ONE])


def workbook(frame):
    frame.to_excel(content := io.BytesIO(), index=False)
    return content.getvalue()


@pytest.mark.parametrize(
    "content",
    [
        FORMS.to_csv(index=False),
        pd.concat([FORMS] * 15_000).to_csv(index=False),
        FORMS.to_csv(index=False) + FORMS.rename(columns={TWO: ONE}).to_csv(index=False),
        FORMS.to_json(),
        FORMS.to_parquet(),
        workbook(FORMS),
        json.dumps([{form: 1, "mass": 9, "algorithm": form} for form in (ONE, TWO)]),
        json.dumps({label: {TWO: [1, 2], "mass": [9, 7]} for label in (ONE, TWO, "Tea")}),
    ],
    ids=range(8),
)
def test_forms_of_unicode_are_one_name(content):
    reading = read(content)
    assert (reading.contenders().keys() - {"Tea"}, reading.roles.objectives) == ({ONE}, (ONE, "mass"))
