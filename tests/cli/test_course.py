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
    run, lesson = (gzip.decompress(b64decode(text)) for text in payloads.values())
    assert b'{"run":"%s","title":"AREA N=6 on F1, seed 1"}' % next(iter(payloads)).encode() in lesson
    assert b'"name":"F1"' in run


def test_a_course_of_ones_own_is_made_from_its_file(tmp_path):
    source, path = tmp_path / "talk.toml", tmp_path / "talk.html"
    source.write_text('title = "<b>Week</b> 4"\n[[slide]]\nlink = "?evaluations=300"\n', "utf-8")
    assert main(["course", str(path), "--from", str(source)]) == 0
    assert "<title>&lt;b&gt;Week&lt;/b&gt; 4</title>" in path.read_text("utf-8")


@pytest.mark.parametrize(
    ("content", "message"),
    [(None, "Could not read"), ('[[slide]]\nlink = "?evaluations=300#generation=3"', "Slide 1: The run ends with")],
)
def test_a_course_that_fails_leaves_the_last_file(content, message, tmp_path, capsys):
    source, path = tmp_path / "talk.toml", tmp_path / "talk.html"
    path.write_text("last week")
    if content:
        source.write_text(content)
    assert main(["course", str(path), "--from", str(source)]) == 2
    assert message in capsys.readouterr().err
    assert path.read_text() == "last week"


@pytest.mark.parametrize(("name", "cure"), [("missing/course.html", "Create it"), ("notes.txt", "ends in .html")])
def test_a_bad_name_is_refused_and_nothing_is_written(name, cure, tmp_path, capsys):
    assert main(["course", str(tmp_path / name)]) == 2
    assert cure in capsys.readouterr().err
    assert list(tmp_path.iterdir()) == []
