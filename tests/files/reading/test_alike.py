"""A folder's short way through its files, held to the careful one."""

from itertools import product

import numpy as np
import pytest

import area
from area.files.reading import read_table
from area.files.reading.formats import alike, text

ODD_CELLS = ["1.234", "1,234", "1.234.567", "-2e-3", "7", "1", "0", "", "1.", "e", "-", "nan", "1_0", "1 200"]
ODD_CELLS += ["Total", "f1", '"3"', '"', "2 kg", "#", "max"]
ODD_LINES = [
    "",
    " ",
    "\t",
    "# seed = 3",
    "# seed = 4",
    "# cost,mass",
    "# f1 f2",
    "% a title",
    "//NFE=100",
    "#",
    "Run 3",
]
ODD_LINES += ["# Variables = 1", "# Objectives = 2", "# objectives = 1", "sep=;"]


@pytest.fixture
def careful(monkeypatch):
    """Gains an entry whenever the short way is given up."""
    calls = []
    monkeypatch.setattr(alike, "parse_text", lambda lines: calls.append(1) or text.parse_text(lines))
    return calls


def outcome(content, *parser):
    try:
        table = read_table(content.encode(), "a", *parser)
    except area.AreaError as error:
        return str(error)
    remarks = table.notes, table.stated, table.has_header, table.premises, table.negated
    return table.preview(), table.lines.tolist(), remarks


def random_text(rng, delimiter, end, header, has_label, number):
    rows = [["tabu"] * has_label + [number, str(rng.integers(3))] for _ in range(rng.integers(1, 5))]
    for _ in range(rng.integers(3)):
        row = rows[rng.integers(len(rows))]
        row[rng.integers(len(row))] = str(rng.choice(ODD_CELLS))
    lines = [delimiter.join(row) + end for row in [["algorithm"] * has_label + header] * bool(header) + rows]
    for _ in range(rng.integers(3)):
        lines.insert(rng.integers(len(lines) + 1), f"{rng.choice(ODD_LINES)}\n")
    return "".join(lines)


def test_the_short_way_gives_what_the_careful_one_does(careful):
    rng, attempts = np.random.default_rng(1), 8
    delimiters, ends = [",", " ", "\t", ", ", ";"], ["\n", " \r\n", ",\n"]
    headers = [[], ["f1", "f2"], ["0", "1"], ["f", "f"]]
    layouts = list(product(delimiters, ends, headers, [0, 1], ["0.25", "0,25", "1"]))
    for layout in layouts:
        parser = alike.AlikeParser()
        for _ in range(attempts):
            content = random_text(rng, *layout)
            assert outcome(content, parser) == outcome(content), content
    assert len(careful) < 0.9 * attempts * len(layouts)


@pytest.mark.parametrize(
    "template",
    [
        "f1,f2\n{k},9\n9,{k}\n",
        "{k} 9\n9 {k}\n\n",
        "# took {k} s\n# f1 f2\n0 1\n0.{k} 0.5\n1 0\n",
        "0,1,2\n0.{k},0.5,0.25\n0.5,0.{k},0.75\n",
        ",0,1\n0,0.{k},0.5\n1,0.5,0.{k}\n",
        "\ufefff1;f2\r\n0,{k};0,5\r\n",
        "# Variables = 1\n# Objectives = 2\n0.{k} 1 2\n#\n0.5 {k} 1\n#\n",
    ],
)
def test_of_files_as_programs_write_them_only_the_first_is_examined(careful, template):
    parser = alike.AlikeParser()
    for k in range(2, 6):
        assert outcome(template.format(k=k), parser) == outcome(template.format(k=k))
    assert len(careful) == 1
