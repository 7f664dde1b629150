"""A course of one's own: its file, its mistakes and its cost."""

import re
import tomllib
from base64 import b64encode
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import area
from area.dashboard.compare.link import CompareSettings
from area.dashboard.learn import course_desk, slide_links
from area.dashboard.learn.course_desk import reply_to
from area.dashboard.learn.own_course import OwnCourse
from area.dashboard.problem_choice import BuiltIn, Drawn, Typed
from area.dashboard.run_settings import RunSettings
from area.player.standalone import Payloads, embedded_size
from area.teaching.course_file import read_course, read_course_file

ROOT = Path(__file__).parents[3]
VERSION_1 = """\
version = 1
title = "Week 4"

[[slide]]
link = "/?problem=ZDT3#generation=40"
text = "The front has five pieces."
sliders = {K = [0, 5, 20]}
question = "Which targets will go?"
answers = ["Those over the gaps", "Those at the ends"]
correct = 1

[[slide]]
lesson = "dominance"
"""


def course(text):
    return OwnCourse(read_course_file(text.encode(), "talk.toml"))


def after_a_lesson(slide):
    return f'[[slide]]\nlesson = "dominance"\n[[slide]]\n{slide}'


def test_version_1_is_read_and_written_back():
    own = course(VERSION_1)
    first = own.slides["slide-1"]
    assert (own.title, list(own.slides), first.title) == ("Week 4", ["slide-1", "dominance"], "AREA on ZDT3")
    assert first.slide.question.options[first.slide.question.right] == "Those over the gaps"
    assert [plan.algorithm.swaps for plan in first.sliders.stops["swaps"]] == [0, 5, 10, 20]
    assert read_course_file(VERSION_1.encode(), "talk.toml").to_toml() == VERSION_1


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.text(max_size=30), st.lists(st.text(max_size=10), min_size=1, max_size=3))
def test_any_text_comes_back_from_the_file(text, answers):
    values = {"version": 1, "title": "T", "slide": [{"link": "/", "text": text, "answers": answers}]}
    assert read_course_file(read_course(values).to_toml().encode(), "talk.toml").to_values() == values


@pytest.mark.parametrize(
    "link",
    [
        "?problem=ZDT3",
        "./?problem=ZDT3&seed=1",
        "http://127.0.0.1:8501/?problem=ZDT3#generation=4&hide=links.plane&camera=-1.2_0.4_1_0_0",
        "localhost:8501?problem=ZDT3",
        "https://teaching.example.org/area/?problem=zdt3",
    ],
)
def test_a_link_may_have_a_host(link):
    assert slide_links.read_link(link).settings == RunSettings(BuiltIn("ZDT3"))
    assert isinstance(
        slide_links.read_link(re.sub(r"/?\?(.*?)(#.*)?$", r"/compare?\1", link)).settings, CompareSettings
    )


@pytest.mark.parametrize(
    "shown",
    [
        RunSettings(Drawn(), area.get_algorithm("AREA+", swaps=3), 5000, 7, "3:K=0,T=5;9:reference_mode=R0"),
        RunSettings(Typed()),
        CompareSettings(Drawn(), runs=3, preference=(0.5, 0.5, 1e20)),
    ],
)
def test_the_link_of_a_new_slide_gives_what_was_on_screen(shown):
    assert slide_links.read_link(slide_links.page_link(shown)).settings.to_query() == shown.to_query()


@pytest.mark.parametrize(("view", "known"), [("explore", "_EXPLORE_OPTIONS"), ("compare", "_COMPARE_OPTIONS")])
def test_a_slide_knows_every_option_that_a_view_writes(view, known):
    source = (ROOT / "area" / "player" / view / "options.js").read_text("utf-8")
    written = re.findall(r'^      "?([\w-]+)"?:', source.partition("const parts = {")[2], re.MULTILINE)
    assert set(written) - {"slider"} == set(getattr(slide_links, known))


@pytest.mark.parametrize(
    ("slide", "message"),
    [
        ('text = " "', "is empty"),
        (r'text = "An angle \theta"', "Write a backslash as"),
        ('link = "/?generation=40"', "belongs after a #"),
        ('link = "/?problem=WFG4:n_obj=5#axes=1.2.9"', "only 5 objectives"),
        ('link = "/compare?contenders=AREA;RVEA#without=3"', "only 2 contenders"),
        ('link = "/compare#at=50000"', "only 20,000 evaluations"),
        ('link = "/?reference_mode=R0"\nsliders = { K = [0] }', "K has no effect on this run"),
        ('lnk = "/"', "Did you mean link"),
        ('link = "/"\ntitle = "Mine"', "Move it above the first"),
        ("link = 5", "link must be text"),
        ('lesson = "dominanc"', "Did you mean dominance"),
        ('lesson = "Dominance"', "is slide 1 already"),
        ('lesson = "fixed"\ntext = "Hello"', r"Give text a \[\[slide\]\] of its own"),
        ('link = "/?problem=ZDT33"', "Did you mean ZDT3"),
        ('link = "/?K=-1"', "K must be a whole number"),
        ('link = "/?evaluations=5"', "Raise the budget"),
        ('link = "/#generaton=4"', "Did you mean generation"),
        ('link = "/#generation=last"', "generation cannot be 'last'"),
        ('link = "/#hide=links.archiv"', "Write population or archive"),
        ('link = "/study?runs=5"', "must be of Explore or Compare"),
        ('link = "/learn?lesson=fixed"', 'write lesson = "'),
        ('link = "runs/first.area"', "must be of Explore or Compare"),
        ('link = "file:///talks/"', "must be of Explore or Compare"),
        ('link = "/?problem=file"', "no Python code or path"),
        ('link = "/?algorithm=my.py:evolve"', "no Python code or path"),
        ('link = "/compare?files=front.csv"', "no files"),
        ('link = "/compare?contenders=none"', "no contenders"),
        ('link = "/compare?problem=own&contenders=AREA;RVEA"', "RVEA does not handle constraints"),
        ('link = "/compare"\nsliders = true', "Only a link of Explore"),
        ('link = "/"\nsliders = "yes"', "sliders must be true"),
        ('link = "/"\nsliders = { K = [] }', "sliders must be true"),
        ('link = "/"\nsliders = { K = [0, -5] }', "K must be a whole number"),
        ('link = "/"\nsliders = { Q = [1] }', "Unknown AREA setting 'q'"),
        ('link = "/"\nsliders = { mating_floor = [0.1] }', "has no slider. Choose from: N, T"),
        ('link = "/"\nanswers = ["A", "B"]', "question is missing"),
        ('link = "/"\nquestion = "Why?"\nanswers = ["A"]', "needs 2 to 9 answers"),
        ('link = "/"\nquestion = "Why?"\nanswers = ["A", " "]', "Answer 2 is empty"),
        ('link = "/"\nquestion = "Why?"\nanswers = ["A", "B"]\ncorrect = 0', "from 1 to 2 without quotes, not 0"),
        ('link = "/"\nquestion = "Why?"\nanswers = ["A", "B"]\ncorrect = "1"', "without quotes, not '1'"),
        (f'link = "/"\ntext = "{"a" * 2001}"', "2,001 characters"),
    ],
    ids=lambda value: value[:40],
)
def test_a_mistake_names_its_slide_and_the_cure(slide, message):
    with pytest.raises(area.AreaError, match=f"^Slide 2: .*{message}"):
        course(after_a_lesson(slide))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (after_a_lesson("link = “/”"), "not valid TOML in slide 2.*straight double quotes"),
        (after_a_lesson('link = "/"\nlink = "/"'), "in slide 2.*only once"),
        (after_a_lesson('text = "Hello\n'), "in slide 2.*Close the quotes"),
        ('version = 2\n[[slide]]\nlesson = "fixed"', "version 2.*Upgrade"),
        ('link = "/"', r"Put a line \[\[slide\]\] before it"),
        ('[slide]\nlink = "/"', "two brackets"),
        ('[[slides]]\nlink = "/"', "Did you mean slide"),
        ("", "no slides"),
        ('[[slide]]\nlink = "/"\n' * 101, "101 slides"),
        (" " * 2**20 + "#", "larger than 1 MB"),
    ],
    ids=lambda value: value[:30],
)
def test_a_mistake_in_the_file_as_a_whole(text, message):
    with pytest.raises(area.AreaError, match=message):
        course(text)


@pytest.mark.parametrize(
    ("fragment", "message"),
    [("generation=9", "ends with generation 2"), ("step=9999", "no step 9,999"), ("finding=5", "no finding 5")],
)
def test_a_place_that_the_run_lacks_is_refused_when_it_is_run(fragment, message):
    with pytest.raises(area.AreaError, match=f"^Slide 1: .*{message}"):
        course(f'[[slide]]\nlink = "/?evaluations=300#{fragment}"').html(lambda _: None)


@pytest.mark.parametrize(
    ("link", "message"),
    [
        ("/?n_var=1000&pop_size=496", r"take about \d+ MB, and the limit is 80\. Slide 2 costs most"),
        ("/?evaluations=5000000", r"evaluations, and the limit is 200,000,000\. Slide 2 costs most"),
    ],
)
def test_too_large_a_course_is_refused_before_anything_runs(link, message, monkeypatch):
    monkeypatch.setattr("area.runs.plan.Plan.start", lambda *_: pytest.fail("A run was started."))
    with pytest.raises(area.AreaError, match=message):
        course(after_a_lesson(f'link = "{link}"\nsliders = true\n[[slide]]\nlink = "/"'))


@pytest.mark.parametrize(
    "link", ["/?problem=DTLZ2", "/?problem=ZDT1&algorithm=NSGA-II", "/compare?contenders=AREA;RVEA"]
)
def test_the_estimate_of_a_slide_is_not_far_below_its_size(link):
    own, payloads = course(f'[[slide]]\nlink = "{link}"'), Payloads()
    own.stored("slide-1", payloads, lambda _: None)
    assert 0.3 < sum(map(embedded_size, payloads.values())) / own.slides["slide-1"].cost.size < 1.25


def test_the_editor_is_told_of_every_slide_and_a_bad_file_is_not_opened():
    values = {"slide": [{"link": "/?K=x"}, {"lesson": "fixed"}, {"link": "/compare?contenders=AREA;RVEA"}]}
    reviews = reply_to({"kind": "check", "course": values})["reviews"]
    assert [*reviews[0], reviews[2]["title"]] == ["mistake", "AREA and RVEA on DTLZ5"]
    opening = {"kind": "open", "name": "talk.toml", "content": b64encode(VERSION_1.encode("utf-16")).decode()}
    assert reply_to(opening)["course"] == tomllib.loads(VERSION_1)
    numbers = VERSION_1.replace('"Those over the gaps", "Those at the ends"', "1.0, inf").encode()
    opened = reply_to(opening | {"content": b64encode(numbers).decode()})["course"]
    assert opened["slide"][0]["answers"] == ["1.0", "inf"]
    with pytest.raises(area.AreaError, match="Slide 2"):
        reply_to(opening | {"content": b64encode(after_a_lesson("").encode()).decode()})


def test_a_draft_is_saved_and_opened_again():
    values = {"version": 1, "title": "T", "slide": [{"link": "/", "question": "", "answers": ["A", ""]}, {"text": ""}]}
    saved = reply_to({"kind": "toml", "course": values})["file"].tobytes()
    assert reply_to({"kind": "open", "name": "T.toml", "content": b64encode(saved).decode()})["course"] == values
    with pytest.raises(area.AreaError, match="Slide 1: The question is missing"):
        reply_to({"kind": "html", "course": values})


def test_a_slide_that_fails_in_a_lecture_says_so_in_its_place():
    own = course('[[slide]]\ntext = "Welcome"\n[[slide]]\nlink = "/?evaluations=300#generation=9"')
    welcome, failed = (course_desk._lesson(own, slug, lambda _: None)[0] for slug in own.slides)
    assert welcome["text"] == "Welcome" and failed["text"].startswith("Slide 2: The run ends with generation 2")


def test_the_example_lecture_has_five_questions_whose_answers_its_runs_give():
    slides = list(course((ROOT / "examples" / "lecture.toml").read_text("utf-8")).slides.values())
    crowd, gaps, still, patches, seeds = (each for each in slides if not isinstance(each, str) and each.slide.question)

    def run(slide, **changes):
        plan = slide.excerpt.plan
        return list(area.iterate(plan.problem, area.AREA(**changes) if changes else plan.algorithm, seed=plan.seed))

    def right(slide):
        return slide.slide.question.options[slide.slide.question.right]

    def patches_in(F):
        return len(np.unique(F[:, :2] > 0.45, axis=0))

    F = run(crowd)[-1].population.F
    assert right(crowd).startswith("On the curve") and np.abs(np.linalg.norm(F, axis=1) - 1).max() < 0.02
    assert len(np.unique(F.round(2), axis=0)) < len(F) / 2

    later = run(gaps)[gaps.link.count("generation") :]
    front = gaps.excerpt.plan.problem.pareto_front()
    shadow = ((front - front.min(axis=0)) / np.ptp(front, axis=0)) @ [0.5, -0.5]
    removed = np.array([removal.point[0] for each in later for removal in each.removed][:30])
    assert (
        right(gaps) == "Mostly those over the gaps"
        and np.mean(np.abs(removed[:, None] - shadow).min(axis=1) > 0.005) > 2 / 3
    )

    generations = run(still, swaps=0)
    assert right(still).startswith("It stays the same")
    assert all(np.array_equal(each.references, generations[0].references) for each in generations)

    assert right(patches) == "Fewer than four" and patches_in(run(patches)[-1].front.F) < 4
    missing = [seed for seed in range(1, 12) if patches_in(area.minimize("DTLZ7", "MOEA/D", seed=seed).F) < 4]
    assert right(seeds) == "In about a third" and 1 not in missing and len(missing) in (3, 4, 5)
