"""A course of one's own, sliders without Python, and keeping one's place in Learn."""

import re
import shutil
import tomllib

import numpy as np
from playwright.sync_api import expect

import area

RUN = "?problem=DTLZ2&pop_size=15&evaluations=150"
TEXT = "<img src=x onerror=alert(1)> & <b>bold</b>"


def picture(tab, slug):
    """The player inside that slide, once it shows something."""
    inner = tab.page.locator(f"[data-lesson={slug}] .ap-own-picture > .area-player[data-loads]")
    inner.wait_for()
    return inner


def add_slide(tab, number):
    tab.button("Add to my course").click()
    expect(tab.page.locator(".ap-toast")).to_contain_text(f"Added as slide {number} ")


def test_slides_are_kept_edited_presented_saved_and_played_from_disk(new_tab, tmp_path):
    tab = new_tab(reduced_motion="reduce").open(f"{RUN}#generation=4&hide=links")
    tab.drag(tab.page.locator(".ap-overlay").first, 50, 25)
    camera = tab.cameras()[0]
    tab.button("Export").click()
    add_slide(tab, 1)
    tab.button("Step inside").click()
    expect(tab.player).to_have_attribute("data-step", "1")
    tab.page.get_by_role("slider", name="Step").fill("6")
    add_slide(tab, 2)
    add_slide(tab.open("compare?contenders=AREA;RVEA&evaluations=210#layout=overlaid"), 3)

    tab.open("learn?course=mine")
    first = tab.page.get_by_role("listitem", name="Slide 1")
    first.get_by_label("Text").fill(TEXT)
    first.get_by_role("button", name="Add a question").click()
    tab.page.keyboard.insert_text("Which?")
    expect(first).to_contain_text("Answer 1 is empty")
    for number, answer in enumerate(("This", TEXT), 1):
        first.get_by_label(f"Answer {number}", exact=True).fill(answer)
    first.get_by_label("Answer 2 is correct").check()
    tab.button("Add this lesson").click()
    tab.button("Move up slide 4").click()
    tab.button("Remove slide 1").click()
    tab.button("Clear").click()
    tab.page.reload()
    for _ in range(2):
        tab.button("Undo").click()
    saved = shutil.copy(tab.download(tab.button("Save")), tmp_path / "talk.toml")
    slides = tomllib.loads(saved.read_text("utf-8"))["slide"]
    assert [slides[0]["text"], slides[0]["correct"], slides[2]] == [TEXT, 2, {"lesson": "dominance"}]

    (tmp_path / "bad.toml").write_text('[[slide]]\nlink = "/?problem=nothing"')
    tab.page.locator("input[type=file]").set_input_files(tmp_path / "bad.toml")
    expect(tab.page.get_by_role("status")).to_contain_text("bad.toml was not opened. Slide 1")
    tab.button("Clear").click()
    tab.page.locator("input[type=file]").set_input_files(saved)
    expect(tab.page.get_by_role("listitem")).to_have_count(4)
    shutil.copy(tab.download(tab.page.get_by_role("button", name="HTML")), tmp_path / "talk.html")

    tab.button("Show slide 1").click()
    go_through(tab, camera)
    tab.button("Edit the course").click()
    expect(first.get_by_label("Text")).to_have_value(TEXT)

    offline = new_tab("file:", offline=True, reduced_motion="reduce")
    offline.page.goto((tmp_path / "talk.html").as_uri())
    go_through(offline, camera)
    offline.page.keyboard.press("PageDown")
    picture(offline, "slide-4")
    expect(offline.page.get_by_role("link", name="Open in")).to_have_count(0)


def go_through(tab, camera):
    inner, press = picture(tab, "slide-1"), tab.page.keyboard.press
    expect(inner).to_have_attribute("data-generation", "4")
    assert tab.cameras()[0] == camera and "links" not in tab.traces()
    expect(tab.page.locator("article > p")).to_have_text(TEXT)
    press("ArrowDown")
    expect(inner).to_have_attribute("data-generation", "5")
    press("1")
    expect(tab.page.locator(".ap-question [role=status]")).to_have_text(f"No. The answer is: {TEXT}")
    inner.get_by_label("Speed").focus()
    press("PageDown")
    expect(picture(tab, "slide-2")).to_have_attribute("data-step", "7")
    press("PageDown")
    expect(tab.page.locator(".ap-lesson")).to_have_attribute("data-lesson", "dominance")
    press("End")
    press("PageDown")
    expect(picture(tab, "slide-4").get_by_role("button", name="Overlaid")).to_have_attribute("aria-pressed", "true")
    tab.page.go_back()
    expect(tab.page).to_have_url(re.compile("#lesson=dominance&slide=11$"))
    expect(tab.page.locator(".ap-lesson")).to_have_attribute("data-step", "11")


def test_an_exported_file_has_sliders(new_tab, tmp_path):
    tab = new_tab(reduced_motion="reduce").open(f"{RUN}#generation=9&space=raw")
    tab.button("Export").click()
    tab.page.get_by_label("with the sliders").check()
    path = shutil.copy(tab.download(tab.button("Download HTML")), tmp_path / "run.html")
    offline = new_tab("file:", offline=True)
    offline.page.goto(path.as_uri())
    sliders, ghost = offline.page.locator(".ap-sliders"), offline.page.locator(".ap-ghost")
    expect(sliders.get_by_role("slider")).to_have_count(5)
    expect(sliders).to_contain_text("one slider at a time")

    def expect_run(**settings):
        last = list(area.iterate("DTLZ2", area.AREA(**{"pop_size": 15} | settings), 150))[-1]
        np.testing.assert_allclose(offline.traces()["population"], last.population.F, rtol=2e-4)

    sliders.get_by_label("Neighbourhood").press("Home")
    expect(ghost).to_contain_text(re.compile(r"T 15 → 2: .*11 seeds"))
    expect_run(neighbours=2)
    sliders.get_by_label("Population size").press("End")
    expect(ghost).to_contain_text("N 15 → 55")
    expect(sliders.get_by_label("Neighbourhood")).to_have_attribute("aria-valuetext", "15")
    expect(offline.page).to_have_url(re.compile("slider=pop_size.55"))
    offline.page.reload()
    expect(ghost).to_contain_text("N 15 → 55")
    expect_run(pop_size=55)
    offline.button("Go back").click()
    expect(ghost).to_be_hidden()
    expect_run()


def test_every_way_back_returns_to_the_step_that_was_left(new_tab):
    tab = new_tab(reduced_motion="reduce").open("learn")
    page, answer = tab.page, tab.page.locator(".ap-question [role=status]")

    def expect_place(slug, step):
        expect(page.locator(f".area-player[data-lesson={slug}][data-step='{step}']")).to_be_visible()
        expect(page).to_have_url(re.compile(f"lesson={slug}{f'#slide={step}' if step > 1 else ''}$"))
        tab.wait_for_server()

    page.keyboard.press("1")
    page.keyboard.press("End")
    given = answer.inner_text()
    for go_back in (tab.button("Back").click, lambda: page.keyboard.press("ArrowLeft"), page.go_back):
        tab.button("Next lesson").click()
        expect_place("targets", 1)
        go_back()
        expect_place("dominance", 11)
        expect(answer).to_have_text(given)

    explore = page.get_by_role("link", name="Explore", exact=True)
    explore.focus()
    assert explore.evaluate("link => link.href") == f"{tab.url}/"
    explore.click()
    expect(page).to_have_url(re.compile("problem=DTLZ5"))
    tab.wait_for_end()
    page.go_back()
    expect_place("dominance", 11)

    page.goto(f"{tab.url}/learn?lesson=dominance#slide=2")
    expect_place("dominance", 2)
    page.reload()
    expect_place("dominance", 2)
    assert re.match(r"(Yes|No)\. ", given) and answer.inner_text() == given
    expect(page.locator("nav [data-taken]")).to_have_text(["1Dominance"])
    tab.button("Start over").click()
    expect_place("dominance", 1)
    expect(answer).to_be_empty()
    expect(page.locator("nav [data-taken]")).to_have_count(0)
