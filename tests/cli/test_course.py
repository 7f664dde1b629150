import gzip
import json
import re
from base64 import b64decode

import pytest

from area.cli import main
from area.player import course


def test_the_file_holds_a_lesson_and_the_run_that_it_links_to(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(course, "LESSONS", ["indicators"])  # tests/browser/test_learn_course.py has them all
    path = tmp_path / "course.html"
    assert main(["course", str(path)]) == 0
    assert f"({path.stat().st_size / 1e6:.1f} MB)" in capsys.readouterr().out
    payloads = json.loads(re.search(r'id="area-embedded">(.*?)</script>', path.read_text("utf-8"))[1])["payloads"]
    lesson, run = (gzip.decompress(b64decode(text)) for text in payloads.values())
    assert list(payloads)[1].encode() in lesson
    assert b"AREA N=6 on F1, seed 1" in run


@pytest.mark.parametrize(("name", "cure"), [("missing/course.html", "Create it"), ("notes.txt", "ends in .html")])
def test_a_bad_name_is_refused_and_nothing_is_written(name, cure, tmp_path, capsys):
    assert main(["course", str(tmp_path / name)]) == 2
    assert cure in capsys.readouterr().err
    assert list(tmp_path.iterdir()) == []
