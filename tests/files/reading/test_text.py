import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from reader import points, read

from area import AreaError, limits
from area.files.reading import read_table

CLEAN = "coût,mass\n0.5,1200.25\n1.5,-0.002\n2.25,-3\n"
POINTS = [[0.5, 1200.25], [1.5, -0.002], [2.25, -3]]
BARE = CLEAN.partition("\n")[2]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_encodings_give_the_same_names_and_points(encoding):
    assert read_table(CLEAN.encode(encoding), "a").names == ["coût", "mass"]
    assert points(CLEAN.encode(encoding)) == [POINTS]


SPELLINGS = {
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "double spaced": BARE.replace("\n", "\n\n"),
    "no header": BARE,
    "tabs": CLEAN.replace(",", "\t"),
    "spaces": CLEAN.replace(",", "   "),
    "tabs that align": "0.5\t\t1200.25\n1.5\t-0.002\n2.25 -3\n",
    "trailing delimiters": CLEAN.replace("\n", ",\n"),
    "spaces after commas": CLEAN.replace(",", ", "),
    "decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "decimal commas between spaces": BARE.replace(",", " ").replace(".", ","),
    "quoted decimal commas": 'a,b\n"0,5","1200,25"\n"1,5","-0,002"\n"2,25",-3\n',
    "thousands": CLEAN.replace("1200.25", '"1,200.25"'),
    "german thousands": "a;b\n0,5;1.200,25\n1,5;-0,002\n2,25;-3\n",
    "typeset minus and fortran": CLEAN.replace("-0.002", "−2D-3"),
    "title": "Results, 2024\n\n" + CLEAN,
    "padded title": "Results,\n,\n" + CLEAN,
    "title and no header": "Front of run 3\n" + BARE.replace(",", " "),
    "units": CLEAN.replace("mass\n", "mass\n[€],[kg]\n"),
    "bare units": "algorithm,a,b,run\n,s,kg,\nA,0.5,1200.25,1\nA,1.5,-0.002,1\nA,2.25,-3,1\n",
    "full-width digits": BARE.replace("0.5", "０．５"),
    "excel's hint": "sep=;\n" + CLEAN.replace(",", ";"),
    "index": ",a,b\n0,0.5,1200.25\n1,1.5,-0.002\n2,2.25,-3\n",
    "shuffled index": ",a,b\n7,0.5,1200.25\n1,1.5,-0.002\n4,2.25,-3\n",
    "index and numbered header": ",0,1\n7,0.5,1200.25\n1,1.5,-0.002\n4,2.25,-3\n",
    "index and no header": "1,0.5,1200.25\n2,1.5,-0.002\n3,2.25,-3\n",
    "row names from R": '"a" "b"\n"1" 0.5 1200.25\n"2" 1.5 -0.002\n"3" 2.25 -3\n',
    "empty rows": CLEAN.replace("\n1.5", "\n,\n\n1.5") + ",\n\n",
    "total": "id,a,b\n1,0.5,1200.25\n2,1.5,-0.002\n3,2.25,-3\nTotal,4.25,1197.248\n",
    "commented header": "# x1 f1 f2\n9 0.5 1200.25\n8 1.5 -0.002 # knee\n9 2.25 -3\n",
    "cell over two lines": 'a,b,remark\n0.5,1200.25,"x\ny"\n1.5,-0.002,\n2.25,-3,z\n',
}


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_other_spellings_give_the_same_points(spelling):
    assert points(SPELLINGS[spelling]) == [POINTS]


def test_a_clean_file_has_no_notes():
    assert read(CLEAN).notes == read(BARE).notes == ()


@pytest.mark.parametrize("separator", ["\n", "#\n", "\n\n# run 2\n", "#\n//NFE=200\n"])
def test_blank_and_comment_lines_split_sets(separator):
    assert points(f"# top\n1 4\n2 3\n{separator}5 6\n#\n") == [[[1, 4], [2, 3]], [[5, 6]]]


def test_files_joined_end_to_end_are_sets():
    assert points(CLEAN + CLEAN) == [POINTS, POINTS]


def test_moea_framework_header_picks_the_objectives_and_keeps_their_sign():
    header = "# NumberOfVariables=1\n# NumberOfObjectives=2\n# NumberOfConstraints=1\n"
    reading = read(header + "# Objective.1.Definition=Maximize\n//NFE=100\n7 -1 2 0\n8 -3 4 0\n#\n")
    assert reading.fronts[0].F.tolist() == [[-1, 2], [-3, 4]]
    assert reading.fronts[0].maximise == (True, False)


def test_rows_without_finite_objectives_are_counted_aloud():
    reading = read("a,b\nNaN,1\n1,2\n3,inf\n4,\n#N/A,5\n2,1\n")
    assert reading.fronts[0].F.tolist() == [[1, 2], [2, 1]]
    assert reading.notes == ("Left out 4 rows of 6 with a blank, NaN or infinite objective (line 2, 4, 5, 6).",)


@pytest.mark.parametrize(
    ("content", "expected", "note"),
    [
        ("a;b\n1,234;2\n", [[1.234, 2]], "'1,234' in line 2 is read as a decimal"),
        ("0,1\n0.5,0.25\n", [[0, 1], [0.5, 0.25]], "If it is a header"),
        ("0,1\n12,90\n30,55\n", [[12, 90], [30, 55]], "If it is a point"),
        ("0,1\n-1.5,-9.5\n-3.5,-5.5\n", [[-1.5, -9.5], [-3.5, -5.5]], "If it is a point"),
        ("1,2\n12,90\n30,55\n64,21\n", [[1, 2], [12, 90], [30, 55], [64, 21]], "If it is a header"),
        ("0,1,2\n0.5,0.25,0.1\n", [[0.5, 0.25, 0.1]], "If it is a point"),
        ("a,b\n1,4\n2,3\n\n3,2\n", [[1, 4], [2, 3], [3, 2]], "blank line comes before line 5"),
        ("NaN NaN\n1 2\n", [[1, 2]], "Left out 1 row"),
    ],
)
def test_a_doubtful_reading_is_named(content, expected, note):
    assert points(content) == [expected]
    assert note in " ".join(read(content).notes)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("1 2\n3 4\n5\n6 7\n", "Line 3 has 1 value"),
        ("a,b\n1,2\n3,4,5\n6,7\n", "Line 3 has 3 values"),
        ("a,b\n1,2,3\n3,4\n6,7\n", "Line 2 has 3 values"),
        ("1 2 3\n3 4\n6 7\n", "Line 1 has 3 values"),
        ("a,b\n1,2\n3,4,5\n", "Line 3 has 3 values"),
        ("a,b\n0,5,1,5\n0,7,1,2\n", "header in line 1 has 2 names"),
        ("about 1,2.5\n3,4\n5,6\n", "Line 1 has 'about 1'"),
        ("1,oops\n3,4\n5,6\n", "Line 1 has 'oops'"),
        ("a,b,c\n1,2,3\n3,1_0,4\n5,6,7\n", "Line 3 has '1_0'"),
        ("a\tb\n1,234\t2\n", "'1,234' in line 2 may have a decimal comma"),
        ('a,b,c\n1,2,"x\n3,4,y\n', "Line 2 has a quotation mark"),
        ("a,b\nnan,1\n", "Every row"),
        ("", "empty"),
        ("a,b\n", "no table"),
        ("1\n2\n3\n", "no table"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "neither text"),
        (b"\x1f\x8b\x08", "gzip"),
        (b"\x80\x04K\x01.", "pickle"),
        ("     f1  ...   f9\n0  0.5  ...  1.5\n1  1.5  ...  0.5\n", "columns left out"),
    ],
)
def test_refusals_name_the_file_and_the_place(content, message):
    with pytest.raises(AreaError, match=f"^front.csv: .*{message}"):
        read(content)


def test_a_fault_far_down_a_long_file_is_named():
    rows = [f"{k / 7} {k % 13}" for k in range(100_000)]
    assert read("\n".join(rows)).fronts[0].F.shape == (100_000, 2)
    rows[77_776] = "1.5 x"
    with pytest.raises(AreaError, match="Line 77777 has 'x'"):
        read("\n".join(rows))


@pytest.mark.parametrize(
    ("limit", "message"),
    [("BYTES", "larger than"), ("CELLS", "cells"), ("COLUMNS", "columns"), ("SETS", "sets"), ("COMMENTS", "comment")],
)
def test_limits(monkeypatch, limit, message):
    monkeypatch.setattr(limits, f"MAX_FILE_{limit}", 1)
    with pytest.raises(AreaError, match=message):
        read("1 2\n#\n3 4\n#\n")


@given(
    arrays(
        np.float64,
        st.tuples(st.integers(1, 6), st.integers(2, 5)),
        elements=st.floats(allow_nan=False, allow_infinity=False),
    ),
    st.sampled_from([",", ";", "\t", " ", "|"]),
)
def test_every_digit_survives(F, delimiter):
    rows = [[f"f{k + 1}" for k in range(F.shape[1])], *(map(repr, row) for row in F.tolist())]
    assert points("\n".join(map(delimiter.join, rows))) == [F.tolist()]


@given(st.lists(st.sampled_from([*'0123,,;\t  \n\n\n."#-ea', "nan", "f1", "run", "1.5", "profit"]), max_size=40))
def test_any_text_is_read_or_refused(pieces):
    try:
        fronts = read("".join(pieces)).fronts
    except AreaError as error:
        assert str(error).startswith("front.csv: ")
    else:
        assert all(len(front.F) and np.isfinite(front.F).all() for front in fronts)
