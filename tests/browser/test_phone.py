"""Every page on a phone: the picture and its transport are on the first screen, and nothing scrolls sideways."""

import pytest
from playwright.sync_api import expect

HEIGHTS = (664, 844)
SMALL_RUN = "?problem=ZDT1&pop_size=8&evaluations=160"


@pytest.fixture
def phone(new_tab):
    return new_tab(viewport={"width": 390, "height": 664}, has_touch=True, is_mobile=True, reduced_motion="reduce")


def expect_on_first_screen(phone, *locators):
    for height in HEIGHTS:
        phone.page.set_viewport_size({"width": 390, "height": height})
        for locator in locators:
            expect(locator).to_be_in_viewport(ratio=0.99)
        phone.settle()
        assert phone.page.get_by_test_id("stMain").evaluate("main => main.scrollWidth <= main.clientWidth")
        assert phone.page.locator(".st-key-navigation").bounding_box()["height"] < 80


@pytest.mark.parametrize(
    ("link", "button", "transport"),
    [
        (SMALL_RUN, "Play", ".ap-deck"),
        (f"{SMALL_RUN}#generation=3&step=2", "Next", ".ap-stepper"),
        ("learn?lesson=update", "Next", ".ap-stepper"),
        ("compare?problem=ZDT1&evaluations=600", "Play", ".ap-deck"),
    ],
    ids=["explore", "inside", "learn", "compare"],
)
def test_the_picture_and_its_transport(phone, link, button, transport):
    page = phone.open(link).page
    expect(phone.button(button)).to_be_visible()
    scenes = page.locator(".ap-scene:visible")
    expect_on_first_screen(phone, scenes.first, scenes.last, phone.button(button), page.locator(transport))
    scene, tools = scenes.first.bounding_box(), scenes.first.locator(".ap-scene-tools").bounding_box()
    assert scene["height"] > 200
    assert tools["width"] < scene["width"] / 5


def test_a_question_comes_before_next_and_its_answer_plays_on_screen(phone):
    page = phone.open("learn?lesson=indicators").page
    stage, option = page.locator(".ap-lesson-stage"), phone.button("It gets better")
    next_button = page.locator(".ap-stepper > .ap-primary")
    for width, height in ((360, 640), (390, 844)):
        page.set_viewport_size({"width": width, "height": height})
        for part in (stage, page.get_by_text("What happens to IGD?"), option, next_button):
            expect(part).to_be_in_viewport(ratio=0.99)
        assert option.bounding_box()["y"] < next_button.bounding_box()["y"]
    place = next_button.bounding_box()
    option.tap()
    expect(phone.player).to_have_attribute("data-step", "5")
    assert next_button.bounding_box() == place
    first, second = (scene.bounding_box() for scene in page.locator(".ap-scene").all())
    assert first["y"] < second["y"] and first["width"] > first["height"] > 200

    page.set_viewport_size({"width": 360, "height": 640})
    for button in (next_button, option):  # the first opens the next question
        page.get_by_test_id("stMain").evaluate("main => main.scrollTo(0, main.scrollHeight)")
        expect(stage).not_to_be_in_viewport(ratio=0.99)
        button.tap()
        expect(stage).to_be_in_viewport(ratio=0.99)


@pytest.mark.parametrize(
    ("link", "note"),
    [
        ("learn?lesson=fixed#variant=2&slide=3", ".ap-scene-note"),
        (SMALL_RUN, ".ap-run-note"),
    ],
    ids=["scene", "run"],
)
def test_a_note_stands_under_the_plot(phone, link, note):
    page = phone.open(link).page
    # Only a long run or the course file has a run note of its own.
    page.locator(".ap-run-note > :last-child").evaluate_all("all => all.forEach((node) => node.append('A note.'))")
    expect(page.locator(note).first).to_be_visible()
    phone.settle()
    plot, *others = (each.bounding_box() for each in page.locator(".ap-overlay:visible").all())
    assert all(other["height"] == plot["height"] for other in others)
    words = page.locator(note).first.bounding_box()
    assert 100 < plot["height"] < words["y"] + words["height"] / 4 - plot["y"]


def test_changing_a_run_choosing_a_design_and_reading_a_formula(phone):
    page = phone.open("?problem=own&pop_size=20&evaluations=400").page
    phone.button("Change from here").tap()
    expect(page.get_by_role("group", name="Settings from here on")).to_be_in_viewport(ratio=0.99)

    page.get_by_role("button", name="Choose a design").tap()
    dialog = page.get_by_role("dialog")
    expect(dialog.get_by_test_id("stPlotlyChart").first).to_be_in_viewport(ratio=0.4)
    expect(dialog.get_by_test_id("stSlider").last).to_be_in_viewport(ratio=0.99)
    page.keyboard.press("Escape")

    page.get_by_test_id("stExpandSidebarButton").tap()
    page.get_by_role("button", name="Edit").tap()
    for label in ("Name of variable 1", "Upper bound of variable 2", "Name of objective 1", "Formula of objective 1"):
        page.wait_for_function(
            "input => input.value && input.clientWidth > 0 && input.scrollWidth <= input.clientWidth",
            arg=page.get_by_label(label).element_handle(),
        )


def test_a_study_is_read_and_changed(phone):
    page = phone.page
    page.goto(f"{phone.url}/study?problems=ZDT1&contenders=AREA;NSGA-II;MOEA/D&runs=3&evaluations=600")
    page.wait_for_selector(".area-study-status[data-state=finished]")
    phone.wait_for_server()
    table = page.locator(".area-study-table")
    expect_on_first_screen(phone, table)
    assert table.evaluate("table => table.scrollWidth <= table.clientWidth")
    page.get_by_test_id("stExpandSidebarButton").tap()
    expect(page.get_by_test_id("stSidebar").get_by_role("combobox").first).to_be_in_viewport(ratio=0.99)
