import re

import numpy as np
from PIL import Image, ImageColor
from playwright.sync_api import expect

import area
from area.runs.plan import plan_run
from area.runs.tracing import trace
from area.teaching.steps.generation import steps_data

TABLETS = [{"width": 820, "height": 1180}, {"width": 1024, "height": 768}]


def test_stepping_through_a_generation_and_on_into_the_next(new_tab):
    tab = new_tab(reduced_motion="reduce").open("?problem=ZDT3&pop_size=12&evaluations=2400#generation=30")
    tab.button("Step inside").click()
    expect(tab.player).to_have_attribute("data-step", "1")
    lit = set()
    while tab.player.get_attribute("data-kind") != "range":
        tab.page.keyboard.press("ArrowRight")
        lit |= set(tab.page.locator("li[aria-current]").all_inner_texts())
    assert {"population ← the candidates taken", "d ← d₁ + d₂", "drop its most crowded member"} < lit
    assert Image.open(tab.download(tab.button("PNG"))).size == (1920, 1080)

    tab.button("Next").click()
    expect(tab.player).to_have_attribute("data-kind", "chances")
    expect(tab.page).to_have_url(re.compile("#generation=31&step=1$"))

    # The member with the highest chance has the deepest shade. Magnified, a click must still find it.
    tab.page.keyboard.press("f")
    tab.wait_for_full_screen()
    (layers,) = tab.painted(".ap-inside .ap-overlay")
    (members,) = (layer for layer in layers if layer["id"] == "steps")
    assert len(members["points"]) == len(members["shades"]) == 12
    likeliest = np.argmax(members["shades"])
    assert ImageColor.getrgb(members["colours"][likeliest]) == (0x58, 0x10, 0x8C)
    scene = tab.page.locator(".ap-inside .ap-overlay")
    box = scene.bounding_box()
    magnification = box["width"] / scene.evaluate("canvas => canvas.clientWidth")
    assert magnification > 1.3
    x, y = magnification * np.array(members["points"][likeliest])
    tab.page.mouse.click(box["x"] + x, box["y"] + y)
    expect(tab.page.locator(".ap-slide-sentence")).to_contain_text("chance of a local mate is 1.00")
    tab.page.keyboard.press("Escape")
    tab.wait_for_full_screen(False)

    for tablet in TABLETS:
        tab.page.set_viewport_size(tablet)
        for part in (tab.button("Next"), tab.page.locator(".ap-lens"), tab.page.locator(".ap-pseudocode")):
            expect(part).to_be_in_viewport(ratio=0.99)

    tab.choose("Algorithm", "NSGA-II")
    expect(tab.page.locator(".ap-pseudocode")).to_contain_text("the one of the better front wins")
    tab.button("Back to the run").click()
    expect(tab.button("Play")).to_be_in_viewport(ratio=0.99)
    expect(tab.button("Step inside")).to_be_visible()
    expect(tab.button("Nondominated")).to_be_visible()
    tab.settle()
    assert tab.page.locator(".ap-overlay").first.bounding_box()["height"] > 400


def test_a_late_step_of_a_large_generation_opens_from_its_link(tab):
    tab.open("?problem=DTLZ2&n_obj=15&evaluations=1500#generation=3&step=500")
    expect(tab.player).to_have_attribute("data-step", "500")
    batch = steps_data(trace(plan_run(area.get_problem("DTLZ2", n_obj=15), evaluations=1500), 3), 499)
    assert batch["first"] > 0
    expect(tab.page.locator(".ap-slide-sentence")).to_have_text(batch["slides"][499 - batch["first"]]["sentence"])
    tab.page.keyboard.press("Home")
    expect(tab.player).to_have_attribute("data-step", "1")
