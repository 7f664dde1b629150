import csv
import io
import sys
from pathlib import Path

import numpy as np
import openpyxl
import pytest
import scipy.io

import area
from area import limits

REAL = Path(__file__).parents[3].parent / "shared" / "fronts"
needs_real_files = pytest.mark.skipif(not REAL.is_dir(), reason="the collection of real files is absent")
F = np.array([[0.5, 1.234], [1.5, 1 / 3]])


def save_workbook(path, **sheets):
    workbook = openpyxl.Workbook()
    workbook.remove(workbook.active)
    for title, rows in sheets.items():
        sheet = workbook.create_sheet(title)
        for row in rows:
            sheet.append(row)
    workbook.save(path)
    return path


@needs_real_files
@pytest.mark.filterwarnings("ignore::area.AreaWarning")
def test_real_files_have_their_listed_sizes():
    sources = list(csv.DictReader(io.StringIO((REAL / "SOURCES.tsv").read_text()), delimiter="\t"))
    assert sources
    for source in sources:
        fronts = area.read_fronts(REAL / source["file"])
        found = (*np.vstack([front.F for front in fronts]).shape, len(fronts))
        assert found == tuple(int(source[key]) for key in ("rows", "objectives", "sets")), source["file"]


@needs_real_files
def test_platemo_result_has_the_igd_that_platemo_gave_it():
    (front,) = area.read_fronts(REAL / "NSGAII_ZDT1_M2_D30_1.mat")
    f1 = np.linspace(0, 1, 10_000)
    assert area.igd(front.F, np.column_stack([f1, 1 - np.sqrt(f1)])) == pytest.approx(0.0045438, abs=5e-8)


def test_workbook_with_a_title_and_a_margin(tmp_path):
    rows = [["Results"], [], [None, "a", "b"], [None, *F[0]], [], [None, *F[1]]]
    with pytest.warns(area.AreaWarning) as notes:
        (front,) = area.read_fronts(save_workbook(tmp_path / "a.xlsx", About=[["Text"]], Data=rows))
    assert np.array_equal(front.F, F)
    assert any("not 'About'" in str(note.message) for note in notes)


def test_like_sheets_are_sets(tmp_path):
    path = save_workbook(tmp_path / "a.xlsx", A=[["a", "b"], [1, 2]], B=[["a", "b"], [3, 4]])
    assert [(front.name, front.F.tolist()) for front in area.read_fronts(path)] == [("A", [[1, 2]]), ("B", [[3, 4]])]


@pytest.mark.parametrize(
    ("array", "sets"), [(F, 1), (np.stack([F, F, F]), 3), (np.rec.fromarrays(F.T, names="a,b"), 1)]
)
def test_npy(tmp_path, array, sets):
    np.save(tmp_path / "a.npy", array)
    assert [front.F.tolist() for front in area.read_fronts(tmp_path / "a.npy")] == [F.tolist()] * sets


@pytest.mark.parametrize(
    "array", [np.array([{}, {}]), np.array([["a", "b"]]), np.empty((0, 2)), F * 1j, np.ones((3, 2), "f8,f8")]
)
def test_npy_of_anything_but_numbers_is_refused(tmp_path, array):
    np.save(tmp_path / "a.npy", array)
    with pytest.raises(area.AreaError, match="numbers"):
        area.read_fronts(tmp_path / "a.npy")


def test_npy_records_may_hold_text_and_several_values_a_field(tmp_path):
    records = [("A", [7, 8, 9], [1, 3]), ("B", [7, 8, 9], [2, 2]), ("A", [7, 8, 9], [3, 1])]
    np.save(tmp_path / "a.npy", np.array(records, [("algorithm", "S1"), ("X", "f4", 3), ("F", "i2", 2)]))
    fronts = {front.name: front.F.tolist() for front in area.read_fronts(tmp_path / "a.npy")}
    assert fronts == {"A": [[1, 3], [3, 1]], "B": [[2, 2]]}


def test_a_matrix_with_one_point_a_column_gives_a_note(tmp_path):
    np.save(tmp_path / "a.npy", np.random.default_rng(0).random((2, 12)))
    with pytest.warns(area.AreaWarning, match="2 points of 12 objectives"):
        area.read_fronts(tmp_path / "a.npy")


def test_other_zip_archives_are_named(tmp_path):
    np.savez(tmp_path / "a.npz", F=F)
    with pytest.raises(area.AreaError, match="npz archive"):
        area.read_fronts(tmp_path / "a.npz")
    with pytest.raises(area.AreaError, match="is a saved run"):
        area.read_fronts(Path(__file__).parents[1] / "data" / "can-version-1.area")


def test_mat_matrix_is_chosen_by_name(tmp_path):
    scipy.io.savemat(tmp_path / "a.mat", {"PopDec": np.ones((2, 5)), "PopObj": F})
    with pytest.warns(area.AreaWarning, match="not 'PopDec'"):
        assert np.array_equal(area.read_fronts(tmp_path / "a.mat")[0].F, F)
    scipy.io.savemat(tmp_path / "a.mat", {"X": F, "F": F[:, :1]})
    with pytest.warns(area.AreaWarning, match="not 'F'"):
        area.read_fronts(tmp_path / "a.mat")
    scipy.io.savemat(tmp_path / "a.mat", {"a": F, "b": F})
    with pytest.raises(area.AreaError, match="no single matrix"):
        area.read_fronts(tmp_path / "a.mat")


def test_mat_without_the_extra_names_it(tmp_path, monkeypatch):
    scipy.io.savemat(tmp_path / "a.mat", {"F": F})
    monkeypatch.setitem(sys.modules, "matio", None)
    with pytest.raises(area.AreaError, match=r"area-explorer\[matlab\]"):
        area.read_fronts(tmp_path / "a.mat")


@pytest.fixture
def binary_files(tmp_path):
    scipy.io.savemat(tmp_path / "a.mat", {"F": F}, do_compression=True)
    np.save(tmp_path / "a.npy", F)
    return [save_workbook(tmp_path / "a.xlsx", A=F.tolist()), tmp_path / "a.mat", tmp_path / "a.npy"]


def test_truncated_files_are_refused(binary_files):
    for path in binary_files:
        path.write_bytes(path.read_bytes()[:-25])
        with pytest.raises(area.AreaError, match="cannot be read"):
            area.read_fronts(path)


def test_compressed_files_are_measured_unpacked(binary_files, monkeypatch):
    monkeypatch.setattr(limits, "MAX_UNPACKED_BYTES", 50)
    for path in binary_files[:2]:
        with pytest.raises(area.AreaError, match="unpacks to more"):
            area.read_fronts(path)


def test_missing_and_oversized_files_are_refused(tmp_path):
    with pytest.raises(area.AreaError, match="Could not read"):
        area.read_fronts(tmp_path / "a.csv")
    with (tmp_path / "a.csv").open("wb") as file:
        file.truncate(limits.MAX_FILE_BYTES + 1)
    with pytest.raises(area.AreaError, match="limit of 50 MB"):
        area.read_fronts(tmp_path / "a.csv")


def save_platemo_result(path, *populations):
    """Each population is a list of (objectives, constraint values)."""
    import matio
    from matio.utils import MatlabOpaque

    result = np.empty((len(populations), 2), object)
    for row, population in enumerate(populations):
        solutions = np.empty((1, len(population)), object)
        for k, (objectives, constraints) in enumerate(population):
            properties = {"obj": np.array([objectives], float), "con": np.array([constraints], float)}
            solutions[0, k] = MatlabOpaque(properties=properties, classname="SOLUTION")
        result[row] = np.array([[100.0 * row]]), solutions
    matio.save_to_mat(str(path), {"result": result}, version="v7")
    return path


def test_infeasible_solutions_of_a_platemo_result_are_counted_and_left_out(tmp_path):
    last = [([1, 3], [0, -1]), ([0, 0], [-1, 1e-9]), ([3, 1], [0, 0]), ([0, 1], [2, 2])]
    path = save_platemo_result(tmp_path / "a.mat", [([9, 9], [0, 0]), ([8, 9], [0, 0])], last)
    with pytest.warns(area.AreaWarning, match="Left out 2 infeasible solutions"):
        assert area.read_fronts(path)[0].F.tolist() == [[1, 3], [3, 1]]
    with pytest.raises(area.AreaError, match="violates a constraint"):
        area.read_fronts(save_platemo_result(path, last, last[1::2]))
