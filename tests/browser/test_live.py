"""Runs that are watched while they go on. The tests decide how far the objective function may get."""

import re
import time
from contextlib import contextmanager
from itertools import count, islice

import numpy as np
import pandas as pd
import pytest
from driving import PATIENCE_SECONDS, served
from playwright.sync_api import expect

import area

GATED = """import collections, pathlib, threading, time
import area

folder, calls, threads = pathlib.Path(__file__).parent, collections.Counter(), set()

def note_end(thread, name):
    thread.join()
    (folder / f"ended-{name}").touch()

def f(x):
    name = (folder / "gate").read_text().split()[0]
    calls[name] += 1
    if (thread := threading.current_thread()) not in threads:
        threads.add(thread)
        threading.Thread(target=note_end, args=(thread, name), daemon=True).start()
    while (gate := (folder / "gate").read_text().split())[0] == name and calls[name] > int(gate[1]):
        if gate[2] == "raise":
            raise KeyError("no licence")
        time.sleep(0.02)
        if gate[2] == "crawl":
            break
    return [x[0], (1 + x[1] + x[2]) * (1 - x[0] ** 0.5)]

problem = area.Problem(f, [0, 0, 0], [1, 1, 1], n_obj=2)
"""
PROBLEM = area.Problem(lambda x: [x[0], (1 + x[1] + x[2]) * (1 - x[0] ** 0.5)], [0, 0, 0], [1, 1, 1], n_obj=2)
ALL = 10**9
RANGES = "['xaxis', 'yaxis'].map((axis) => document.querySelector('.ap-plot')._fullLayout[axis].range)"
SEEDS = count(1)
HOLD_TIMEOUTS = """() => {
  const [usual, held] = [window.setTimeout, []];
  window.setTimeout = (call, wait, ...rest) => (wait === 0 ? held.push(call) && 0 : usual(call, wait, ...rest));
  window.releaseTimeouts = () => ((window.setTimeout = usual), held.forEach((call) => call()));
}"""


class Gate:
    """Each has a seed of its own, so that no run is in the server's cache."""

    def __init__(self, folder):
        self.folder, self.seed = folder, next(SEEDS)

    def allow(self, calls, then="wait"):
        (self.folder / "next").write_text(f"{self.seed} {calls} {then}")
        (self.folder / "next").replace(self.folder / "gate")

    def link(self, evaluations):
        return f"?problem=file&pop_size=10&neighbours=4&evaluations={evaluations}&seed={self.seed}"

    def generation(self, index, evaluations):
        return next(islice(area.iterate(PROBLEM, "AREA:N=10,T=4", evaluations, self.seed), index, None))

    def wait_for_end_of_thread(self):
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not (self.folder / f"ended-{self.seed}").exists():
            assert time.monotonic() < deadline, "The run goes on."
            time.sleep(0.05)


@pytest.fixture(scope="module")
def site(browser, tmp_path_factory):
    folder = tmp_path_factory.mktemp("gated")
    (folder / "my.py").write_text(GATED)
    Gate(folder).allow(ALL)
    with served("--problem", str(folder / "my.py")) as server:
        yield server.url, folder


@pytest.fixture
def gate(site):
    yield (gate := Gate(site[1]))
    gate.allow(ALL)


@pytest.fixture
def tab(new_tab, site):
    return new_tab(site[0])


def title_button(tab, label):
    return tab.page.get_by_role("button").filter(has=tab.page.get_by_text(label, exact=True))


def expect_generation(tab, index):
    expect(tab.player).to_have_attribute("data-generation", str(index))


def population(tab):
    table = pd.read_csv(tab.download(tab.button("Download CSV")))
    return table[table["set"] == "population"][["f1", "f2", "x1", "x2", "x3"]].to_numpy()


def expect_run(tab, gate, evaluations):
    members = gate.generation(tab.generation, evaluations).population
    np.testing.assert_array_equal(population(tab), np.hstack([members.F, members.X]))


def test_a_slow_run_plays_as_it_comes_and_ends_as_one_that_nobody_watched(tab, gate, new_tab):
    gate.allow(10)
    tab.begin(gate.link(7000) + "#space=raw")
    expect(tab.page.locator(".ap-counter")).to_contain_text("Generation 0 of …")
    gate.allow(60)
    expect_generation(tab, 5)
    expect(tab.button("Pause")).to_be_visible()  # it waits at the edge
    tab.button("Step back").click()
    expect_run(tab, gate, 7000)
    tab.page.mouse.click(*tab.pixel_of(tab.traces()["population"][0]))
    followed = tab.page.get_by_role("region", name="Solution").get_by_role("heading")
    expect(followed).to_contain_text("Member")

    # Past 600 generations, the recording drops some that the player has had.
    gate.allow(5000)
    tab.page.keyboard.press("End")
    expect_generation(tab, 499)
    expect(followed).to_contain_text("Member")
    axes = tab.page.evaluate(RANGES)
    gate.allow(5500)
    expect_generation(tab, 549)
    assert tab.page.evaluate(RANGES) == axes
    gate.allow(ALL)
    tab.wait_for_end()
    assert (tab.generation, tab.player.get_attribute("data-loads")) == (699, "1")
    expect(title_button(tab, "Stop")).to_have_count(0)

    unwatched = new_tab(tab.url).open(gate.link(7000) + "#space=raw&generation=699")
    for each in (tab, unwatched):
        each.page.keyboard.press("Escape")
        each.page.get_by_role("slider", name="Timeline").fill("3333")
        expect(each.page.locator(".ap-run-note")).to_contain_text("of 700 generations")
    expect_run(tab, gate, 7000)
    assert tab.page.evaluate(RANGES) == unwatched.page.evaluate(RANGES)
    assert tab.player.inner_text() == unwatched.player.inner_text()
    for canvas in (".ap-timeline canvas", ".ap-plane > div > canvas"):
        np.testing.assert_array_equal(tab.canvases(canvas)[0], unwatched.canvases(canvas)[0])


def test_a_step_past_the_newest_generation_is_taken_when_the_next_comes(tab, gate):
    gate.allow(40)
    tab.begin(gate.link(200) + "#generation=3")
    expect_generation(tab, 3)
    tab.button("Step forward").click()
    gate.allow(70)
    expect_generation(tab, 4)

    # Going elsewhere takes it back.
    tab.page.keyboard.press("End")
    expect_generation(tab, 6)
    for key in ("ArrowRight", "ArrowLeft"):
        tab.page.keyboard.press(key)
    gate.allow(ALL)
    tab.wait_for_end()
    assert tab.generation == 5


def test_a_run_that_grows_does_not_move_on_behind_step_inside(tab, gate):
    gate.allow(40)
    tab.begin(gate.link(200) + "#generation=15")
    expect_generation(tab, 3)
    tab.button("Step inside").click()
    gate.allow(ALL)
    tab.wait_for_end()
    expect(tab.page.get_by_role("heading", name="Inside generation 3")).to_be_visible()
    assert tab.generation == 3


def test_stop_keeps_every_evaluation_to_play_save_and_export(tab, gate):
    gate.allow(44)
    tab.begin(gate.link(2000) + "#generation=150")
    expect_generation(tab, 3)
    title_button(tab, "Stop").click()
    expect(title_button(tab, "Stopping…")).to_be_disabled()
    gate.allow(ALL)
    tab.wait_for_end()
    expect(tab.page.get_by_text("Stopped after 45 of 2,000 evaluations")).to_be_visible()
    expect(tab.page.locator(".ap-counter")).to_contain_text("Generation 4 of 4")
    saved = tab.download(title_button(tab, "Save run")).read_bytes()
    assert area.load(saved).evaluations == 45
    expect_stopped_exports(tab)
    tab.expect_no_scrolling()

    with tab.new_run():
        title_button(tab, "Run again").click()
    expect(tab.page.locator(".ap-counter")).to_contain_text("of 199")

    title_button(tab, "Open run").click()
    with tab.new_run():
        tab.page.locator("input[type=file]").set_input_files({"name": "a.area", "mimeType": "", "buffer": saved})
    expect(tab.page.get_by_text("This run was stopped after 45 of 2,000 evaluations")).to_be_visible()
    expect(tab.page).to_have_url(re.compile(r"[?&]file=a\.area"))
    expect_stopped_exports(tab)
    assert len(tab.downloaded) == 7 and all("stopped-at-45" in name for name in tab.downloaded)


def expect_stopped_exports(tab):
    table = pd.read_csv(tab.download(tab.button("Download CSV")))
    assert set(table["stopped"]) == {"Stopped after 45 of 2,000 evaluations."}
    for kind in ("HTML", "SVG"):
        tab.button("Export").click()
        assert "topped after 45 of 2,000" in tab.download(tab.button(f"Download {kind}")).read_text("utf-8")


def test_a_function_that_raises_leaves_its_run_its_line_and_its_x(tab, gate):
    gate.allow(33)
    tab.begin(gate.link(2000))
    gate.allow(33, then="raise")
    tab.wait_for_end()
    alert = tab.page.locator(".area-notice-error")
    expect(alert).to_contain_text("my.py, line 18: KeyError: 'no licence'")
    expect(alert).to_contain_text("after 33 of 2,000 evaluations")
    x = re.search(r"x = \((.*?)\)", alert.inner_text())[1].split(",")
    np.testing.assert_allclose(np.array(x, float), gate.generation(3, 2000).offspring.X[3], rtol=1e-2)
    expect_generation(tab, 3)


@pytest.mark.parametrize("leave", ["close", "Learn"])
def test_a_tab_that_closes_or_moves_on_ends_its_run(tab, gate, leave):
    gate.allow(20, then="crawl")
    tab.begin(gate.link(1_000_000))
    if leave == "close":
        tab.page.goto("about:blank")
    else:
        tab.page.get_by_role("link", name=leave).click()
    gate.wait_for_end_of_thread()
    if leave != "close":
        expect(tab.page.get_by_role("link", name="Open in Explore")).to_be_visible()
        tab.page.get_by_role("link", name="Explore", exact=True).click()
        expect(tab.page.get_by_text(re.compile("Stopped after"))).to_be_visible()
        expect(tab.page.locator(".ap-counter")).to_contain_text(re.compile(r"of \d"))


def test_a_slow_start_is_not_undone_by_the_timer_that_looks_for_edits(tab, gate):
    gate.allow(0)
    with tab.page.expect_websocket() as socket:
        tab.open(gate.link(30).replace("file", "ZDT1"))
    with tab.new_run():
        tab.choose("Suite", "Your file")
        expect(title_button(tab, "Stop")).to_be_visible()
        socket.value.wait_for_event("framesent")  # a tick, with the value of the ZDT problems' box
        gate.allow(ALL)
    expect_run(tab, gate, 30)
    assert "problem=file" in tab.page.url


@contextmanager
def overtaken_by_the_timer(tab, socket):
    """Streamlit sends a widget's change after a timeout of 0. In a busy browser, ticks come before that."""
    tab.page.evaluate(HOLD_TIMEOUTS)
    yield
    tab.settle()
    for _ in range(2):
        socket.wait_for_event("framesent")
    tab.page.evaluate("releaseTimeouts()")


def test_a_change_that_the_timer_overtakes_is_made_exactly_once(tab):
    page = tab.page
    with page.expect_websocket() as socket:
        tab.open("?problem=own&evaluations=100&pop_size=10&neighbours=4#generation=1")
    with tab.new_run(), overtaken_by_the_timer(tab, socket.value):
        tab.slider("Neighbourhood").press("ArrowRight")
    assert "neighbours=5" in page.url

    page.get_by_role("button", name="Edit").first.click()
    names, add = page.get_by_label("Name of variable"), page.get_by_role("button", name="Add a variable")
    expect(names).to_have_count(2)
    with overtaken_by_the_timer(tab, socket.value):
        add.click()
    page.get_by_role("button", name="Add an objective").click()  # its answer comes after all others
    expect(page.get_by_label("Name of objective")).to_have_count(3)
    assert names.count() == 3


def test_seeds_of_a_users_function_wait_for_a_click(tab, gate):
    gate.allow(ALL)
    tab.open(gate.link(100))
    with tab.new_run():
        tab.slider("Neighbourhood").press("ArrowRight")
    expect(tab.page.locator(".ap-effect")).to_have_text("T 4 → 5")
    tab.button("Try 11 seeds").click()
    expect(tab.page.locator(".ap-effect")).to_contain_text("over 11 seeds")


def test_compare_shows_its_runs_as_they_come_and_scores_them_only_at_the_end(tab, gate):
    gate.allow(10)
    tab.begin(f"compare?problem=file&contenders=AREA:N=10,T=4;NSGA-II:N=10&evaluations=300&seed={gate.seed}")
    scores, panels = tab.page.get_by_role("complementary", name="Scores"), tab.page.locator(".ap-panel")
    expect(scores.get_by_role("heading")).to_have_text("The runs are going on")
    gate.allow(200)
    for panel in panels.all():
        expect(panel).to_have_attribute("data-evaluations", "100")
    tab.page.get_by_role("slider", name="Timeline").fill("50")
    front = gate.generation(4, 300).front.F
    drawn = tab.traces()
    assert len(drawn["solutions0"]) + len(drawn["solutions0-beyond"]) == len(front)
    assert set(map(tuple, drawn["solutions0"])) <= set(map(tuple, front))
    expect(scores.get_by_role("table")).to_have_count(0)

    title_button(tab, "Stop").click()
    expect(title_button(tab, "Stopping…")).to_be_disabled()
    gate.allow(ALL)
    tab.wait_for_end()
    expect(scores.get_by_role("heading")).to_contain_text("When stopped: ")
    expect(scores).to_contain_text("they had 100 to 101 of 300 evaluations")
    expect(tab.player).to_have_attribute("data-evaluations", "50")
    with tab.new_run():
        title_button(tab, "Run again").click()
    expect(scores.get_by_role("heading")).not_to_contain_text("When stopped")
