"""The course as one file. It takes a while to make, so one test goes through it all."""

import re
import shutil
from html import escape

import numpy as np
from driving import PATIENCE_SECONDS
from playwright.sync_api import expect

import area
from area.teaching.lessons.contents import LESSONS


def test_the_saved_course_works_from_disk_and_in_a_sandboxed_frame(new_tab, tmp_path):
    learn = new_tab().open("learn")
    path = tmp_path / "course.html"
    learn.page.get_by_role("button", name="Save the course").click()
    download = learn.page.get_by_role("button", name="Download course.html")
    download.wait_for(timeout=4000 * PATIENCE_SECONDS)  # every lesson runs first
    shutil.copy(learn.download(download), path)
    assert path.stat().st_size < 15e6

    tab = new_tab("file:", offline=True, reduced_motion="reduce")
    present_every_lesson(tab, path)
    tab.page.go_back()
    expect(tab.player).to_have_attribute("data-lesson", list(LESSONS)[-2])
    expect(tab.button("Next lesson")).to_be_visible()
    move_the_slider_of_a_lesson(tab, path)
    follow_links(tab, path)
    # A frame without an address of its own refuses the History API.
    frame = f'<iframe sandbox="allow-scripts" width="1200" height="700" srcdoc="{escape(path.read_text("utf-8"))}">'
    path.write_text(f'<!DOCTYPE html><meta charset="utf-8">{frame}</iframe>', encoding="utf-8")
    tab.page.goto(path.as_uri())
    go_there_and_back(tab.page.frame_locator("iframe"))


def present_every_lesson(tab, path):
    tab.page.goto(path.as_uri())
    tab.button("Present").click()
    for slug in LESSONS:
        expect(tab.player).to_have_attribute("data-lesson", slug)
        expect(tab.button("Present")).to_have_attribute("aria-pressed", "true")
        tab.page.keyboard.press("End")
        expect(tab.page.get_by_role("status")).to_contain_text(re.compile(r"\d"))
        while tab.button("Next").count():
            tab.page.keyboard.press("PageDown")
            tab.page.keyboard.press("End")
        tab.page.keyboard.press("PageDown")
    expect(tab.button("The end")).to_be_disabled()
    tab.page.keyboard.press("Escape")
    tab.wait_for_full_screen(False)


def move_the_slider_of_a_lesson(tab, path):
    tab.page.goto(f"{path.as_uri()}#lesson=sliders&variant=4&slide=2&view=explore")
    slider, ghost = tab.page.get_by_role("slider", name="References swapped"), tab.page.locator(".ap-ghost")
    expect(ghost).to_contain_text(re.compile(r"K 10 → 0: .*11 seeds"))
    expect(tab.player).to_have_attribute("data-generation", "190")
    slider.press("ArrowRight")
    expect(ghost).to_contain_text("K 10 → 3")

    # Of this run the file has few generations, and the axes must not linger at the size of the early ones.
    tab.page.goto(f"{path.as_uri()}#lesson=sliders&slide=2&view=explore")
    expect(ghost).to_contain_text("N 105 → 496")
    tab.settle()
    assert tab.page.locator(".ap-plot").first.evaluate("plot => plot._fullLayout.scene.zaxis.range[1]") < 20


def follow_links(tab, path):
    tab.page.goto("about:blank")
    tab.page.goto(f"{path.as_uri()}#lesson=dominance&variant=2&slide=99")
    expect(tab.page.locator(".ap-slide-sentence")).to_contain_text("The Pareto front is")
    expect(tab.page).to_have_url(re.compile("#lesson=dominance&variant=2&slide=11$"))
    tab.page.get_by_role("link", name="Open in Explore").click()
    run = list(area.iterate(area.get_problem("DTLZ2", n_obj=2), area.AREA(pop_size=8), 4000, seed=2))
    expect(tab.player).to_have_attribute("data-generation", str(run[-1].index))
    np.testing.assert_allclose(tab.traces()["population"], run[-1].population.F, rtol=2e-4)

    tab.page.keyboard.press("Home")
    expect(tab.page).to_have_url(re.compile("slide=11&view=explore&generation=0&space=raw$"))
    tab.page.reload()
    expect(tab.player).to_have_attribute("data-generation", "0")
    tab.page.go_back()
    expect(tab.player).to_have_attribute("data-step", "11")

    tab.page.goto(f"{path.as_uri()}#lesson=<b>none</b>&view=explore")
    expect(tab.page.get_by_role("heading", level=1)).to_contain_text("no lesson “<b>none</b>”")
    tab.page.goto(f"{path.as_uri()}?lesson=mating")
    expect(tab.player).to_have_attribute("data-lesson", "mating")


def go_there_and_back(frame):
    player = frame.locator(".area-player")
    frame.get_by_role("link", name="Update").click()
    expect(player).to_have_attribute("data-lesson", "update")
    frame.get_by_role("region", name="Predict, then look").get_by_role("button").first.click()
    expect(frame.get_by_role("status")).to_contain_text(re.compile(r"^(Yes|No)\. "))
    frame.get_by_role("link", name="Open in Explore").click()
    expect(player).to_have_attribute("data-generation", "30")
    frame.get_by_role("button", name="Play", exact=True).click()
    expect(player).not_to_have_attribute("data-generation", "30")
    frame.get_by_role("button", name="Back to the lesson").click()
    expect(player).to_have_attribute("data-lesson", "update")
    expect(player).to_have_attribute("data-step", "2")
