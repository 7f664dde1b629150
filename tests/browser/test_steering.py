"""What a slider did, and changes in mid-run."""

import re
from itertools import islice
from urllib.parse import parse_qsl, urlsplit

import numpy as np
import pandas as pd
from playwright.sync_api import expect

import area

LINK = "?problem=ZDT3&pop_size=20&neighbours=5&evaluations=2000&seed=1"


def query(tab):
    return dict(parse_qsl(urlsplit(tab.page.url).query))


def timeline(tab):
    """The path of each dashed curve, and where the flags stand as shares of the budget."""
    (layers,) = tab.painted(".ap-timeline canvas")
    ghosts = [layer["paths"][0] for layer in layers if layer["id"] == "curve" and layer["dashed"]]
    poles = [x for layer in layers if layer["id"] == "changes" for (x, _), _ in layer["paths"]]
    canvas, track = (tab.page.locator(part).bounding_box() for part in (".ap-timeline canvas", ".ap-track"))
    return ghosts, [(canvas["x"] + x - track["x"]) / track["width"] for x in poles]


def press(tab, *keys):
    for key in keys:
        tab.page.keyboard.press(key)


def tried(tab):
    """The sentence. A machine that is slow enough is asked first."""
    tab.page.wait_for_selector(".ap-ghost:is([data-trial=done], [data-trial=offered])")
    if tab.button("Try 11 seeds").count():
        tab.button("Try 11 seeds").click()
    expect(tab.page.locator(".ap-ghost")).to_have_attribute("data-trial", "done")
    return tab.page.locator(".ap-effect").inner_text()


def expect_generation(tab, index, changes):
    tab.page.get_by_role("slider", name="Timeline").fill(str(20 * (index + 1)))
    table = pd.read_csv(tab.download(tab.button("Download CSV")))
    expected = next(islice(area.iterate("ZDT3", "AREA:N=20,T=5", 2000, changes=changes), index, None))
    np.testing.assert_array_equal(table[table["set"] == "population"][["f1", "f2"]], expected.population.F)


def test_a_slider_leaves_a_ghost_and_a_sentence_that_compare_bears_out(tab, new_tab):
    tab.open(LINK + "#generation=50")
    assert timeline(tab) == ([], [])
    (alone,) = tab.canvases(".ap-timeline canvas")
    with tab.new_run():
        tab.slider("Archive size").press("Home")
    expect(tab.page.locator(".ap-ghost")).to_be_visible()
    (ghost,), flags = timeline(tab)
    assert (len(ghost), flags) == (100, [])
    said = re.fullmatch(r"Archive size 1.5 N → 0.001 N: IGD is (.+) (higher|as high), over 11 seeds", tried(tab))
    tab.expect_no_scrolling()

    compare = new_tab().open(tab.page.get_by_role("link", name="Open in Compare").get_attribute("href"))
    scores = compare.page.get_by_role("complementary", name="Scores")
    expect(scores.get_by_role("heading")).to_contain_text("AREA N=20, T=5 is best on IGD")
    expect(scores).to_contain_text(f"is {said[1]} {said[2]}.")

    with tab.new_run():
        tab.button("Go back").click()
    expect(tab.page.locator(".ap-effect")).to_contain_text("Archive size 0.001 N → 1.5 N: IGD is")
    assert ("archive_factor" not in query(tab), tab.generation) == (True, 50)
    tab.button("Forget the former run").click()
    expect(tab.page.locator(".ap-ghost")).to_be_hidden()
    assert timeline(tab) == ([], [])
    np.testing.assert_array_equal(tab.canvases(".ap-timeline canvas")[0], alone)


def test_changes_from_here_follow_each_other_travel_and_are_undone(tab, new_tab, tmp_path):
    tab.open(LINK + "#generation=60")
    change, form = tab.button("Change from here"), tab.page.get_by_role("group", name="Settings from here on")
    neighbourhood = form.get_by_label("Neighbourhood")
    with tab.new_run():
        tab.button("Change from here").click()
        tab.button("R0 only").click()
        expect(form.get_by_label("References swapped")).to_be_hidden()
        tab.button("Apply").click()
    assert tab.generation == 60
    assert tried(tab).startswith("R0 only from generation 60: ")
    changes = {60: {"reference_mode": "R0"}}
    expect_generation(tab, 59, {})
    expect_generation(tab, 80, changes)

    # By keyboard. What the arrows choose is a draft, which Esc drops.
    loads = tab.player.get_attribute("data-loads")
    change.press("Enter")
    press(tab, "Tab", "ArrowRight", "ArrowRight")
    expect(tab.button("R1 only")).to_have_attribute("aria-pressed", "true")
    press(tab, "Tab", "ArrowUp", "Escape")
    expect(form).to_be_hidden()
    expect(change).to_be_focused()
    press(tab, "Enter")
    expect(tab.button("Apply")).to_be_disabled()
    press(tab, "Tab", "Tab", "Tab", "Tab", "ArrowUp", "ArrowUp", "ArrowUp")
    expect(neighbourhood).to_have_value("2")
    assert (tab.generation, tab.player.get_attribute("data-loads")) == (80, loads)
    with tab.new_run():
        press(tab, "Enter")
    expect(change).to_be_focused()
    changes[80] = {"neighbours": 2}
    expect_generation(tab, 99, changes)
    assert query(tab)["changes"] == "60:reference_mode=R0;80:neighbours=2"
    tab.button("Step inside").click()
    expect(tab.player).to_have_attribute("data-step", "1")
    tab.button("Back to the run").click()

    with tab.page.expect_download() as csv:
        tab.button("Download CSV").click()
    assert csv.value.suggested_filename == "AREA-ZDT3-seed1-changed-at-60+80-generation99.csv"
    tab.button("Export").press("Enter")
    press(tab, "Tab", "Escape")
    expect(tab.button("Export")).to_be_focused()
    expect(tab.button("Download SVG")).to_be_hidden()
    tab.button("Export").click()
    assert "T = 2 from generation 80" in tab.download(tab.button("Download SVG")).read_text()
    tab.button("Export").click()
    (tmp_path / "run.html").write_bytes(tab.download(tab.button("Download HTML")).read_bytes())
    offline = new_tab(tmp_path.as_uri()).begin("run.html")
    expect(offline.page.get_by_role("list", name="Changes in mid-run").get_by_role("listitem")).to_have_text(
        ["R0 only from generation 60", "T = 2 from generation 80"]
    )
    expect(offline.button("Change from here")).to_be_hidden()
    np.testing.assert_allclose(timeline(offline)[1], [0.61, 0.81], atol=0.005)

    with tab.new_run():
        tab.button("Undo R0 only from generation 60").press("Enter")
    expect(change).to_be_focused()
    assert query(tab)["changes"] == "80:neighbours=2"
    expect_generation(tab, 99, {80: {"neighbours": 2}})

    # Two settings at once. The menu is open again before their run comes, and keeps the focus when it is refilled.
    tab.page.get_by_role("slider", name="Timeline").fill(str(20 * 91))
    change.press("Enter")
    form.get_by_label("Local mating").select_option("Fixed probability")
    expect(form.get_by_label("Mating floor")).to_be_hidden()
    form.get_by_label("Mating probability").select_option("0.5")
    with tab.new_run():
        form.evaluate(
            """(form) => {
              form.querySelector(".ap-apply").click();
              form.previousSibling.click();
              form.querySelector("select").focus();
            }"""
        )
    assert query(tab)["changes"] == "80:neighbours=2;90:mating=fixed,mating_probability=0.5"
    expect(form.get_by_label("Mating probability")).to_have_value("0.5")
    expect(neighbourhood).to_be_focused()


def test_no_change_in_a_long_list_is_cut_off(new_tab):
    changes = "%3B".join(f"{5 * k}:K={k % 2},T={k + 5}" for k in range(1, 13))
    tab = new_tab(viewport={"width": 1280, "height": 720}).open(f"{LINK}&changes={changes}#generation=3")
    entries = tab.page.get_by_role("list", name="Changes in mid-run").get_by_role("listitem")
    for count, button in [(4, "Show all 12"), (12, "Show fewer")]:
        expect(entries).to_have_count(count + 1)
        for entry in entries.all():
            expect(entry).to_be_in_viewport(ratio=0.99)
        tab.expect_no_scrolling()
        tab.button(button).click()
