import io

import numpy as np
import openpyxl
import pandas as pd
import pytest

import area
from area.files.designs import Designs
from area.files.writing import excel_bytes, write_atomically

PROBLEM = area.Problem(
    lambda x: [x[0] + x[1], x[0] + x[1] / 3],
    [0, 0],
    [9, 1],
    objective_names=["=1+1", "Größe, m²"],
    variable_names=["bolts", "#N/A"],
    maximise=[False, True],
    integers=["bolts"],
)
X = np.array([[1, 0.1], [4, 0.7], [8, 0.2]])


def designs(feasible=True):
    return Designs.of(PROBLEM, area.Result(X, PROBLEM.evaluate(X), 3, area.AREA(), 1, feasible))


@pytest.mark.parametrize(
    ("ranges", "expected"),
    [
        ({}, [1, 4, 8]),
        ({"bolts": (4, 8)}, [4, 8]),
        ({"Größe, m²": (2, None), "#N/A": (None, 0.5)}, [8]),
        ({"bolts": (2, 3)}, []),
    ],
)
def test_ranges_on_objectives_and_variables_include_their_ends(ranges, expected):
    chosen = designs()[designs().within(ranges)]
    assert chosen.column("bolts").tolist() == expected
    assert len(pd.read_excel(io.BytesIO(chosen.excel_bytes()))) == len(chosen.csv().splitlines()) - 1 == len(expected)


@pytest.mark.parametrize(
    ("ranges", "message"),
    [({"bolt": (0, 1)}, "Did you mean bolts"), ({"bolts": (2, 1)}, "smaller first"), ({"bolts": ("a", 1)}, "numbers")],
)
def test_refusals(ranges, message):
    with pytest.raises(area.AreaError, match=message):
        designs().within(ranges)


def test_csv_keeps_digits_signs_integers_and_text():
    assert designs().csv_bytes().startswith(b"\xef\xbb\xbf")
    table = pd.read_csv(io.BytesIO(designs().csv_bytes()), dtype=str)
    assert list(table) == ["'=1+1", "Größe, m²", "bolts", "#N/A"]
    assert table["bolts"].tolist() == ["1", "4", "8"]
    assert np.array_equal(table.map(float), np.hstack([PROBLEM.evaluate(X), X]))


def test_excel_keeps_text_as_text_and_numbers_as_numbers():
    header, *rows = openpyxl.load_workbook(io.BytesIO(designs().excel_bytes())).active
    assert [(cell.value, cell.data_type) for cell in header] == [(name, "s") for name in designs().names]
    assert np.array([[cell.value for cell in row] for row in rows]) == pytest.approx(designs().values, rel=1e-15)


def test_excel_takes_what_a_cell_cannot_hold():
    sheet = openpyxl.load_workbook(io.BytesIO(excel_bytes(["a\0"], [[np.inf], [np.nan]], "Odd"))).active
    assert list(sheet.values) == [("a\ufffd",), ("inf",), ("nan",)]


def test_infeasible_designs_say_so_in_the_table():
    assert pd.read_csv(io.StringIO(designs(feasible=False).csv()))["feasible"].tolist() == ["no"] * 3


def test_a_failed_write_leaves_the_old_file_and_nothing_else(tmp_path, monkeypatch):
    def full(*_):
        raise OSError(28, "No space left on device")

    path = tmp_path / "front.csv"
    path.write_text("old")
    monkeypatch.setattr(type(path), "replace", full)
    with pytest.raises(area.AreaError, match="No space left"):
        write_atomically(path, b"new")
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]
