import re

from playwright.sync_api import expect

from area.teaching.lessons.contents import LESSONS


def sentence(tab):
    return tab.page.locator(".ap-slide-sentence")


def ink(tab):
    """How many pixels the least painted scene has on its canvas."""
    tab.settle()
    return tab.page.evaluate(
        """() => Math.min(...[...document.querySelectorAll('.ap-overlay')].map((canvas) => {
          const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
          return data.filter((value, index) => index % 4 === 3 && value > 0).length;
        }))"""
    )


def test_every_lesson_asks_answers_and_fits(new_tab):
    tab = new_tab(reduced_motion="reduce").open("learn")
    question = tab.page.get_by_role("region", name="Predict, then look")
    for slug, lesson in LESSONS.items():
        tab.page.locator(f"a[href$='lesson={slug}']").click()
        expect(tab.player).to_have_attribute("data-lesson", slug)
        expect(tab.page.locator("article > h2")).to_contain_text(lesson.title)
        expect(tab.page).to_have_url(re.compile(f"/learn\\?lesson={slug}$"))
        opening = sentence(tab).inner_text()
        while question.get_by_role("button").count() == 0:
            tab.page.keyboard.press("ArrowRight")
        expect(question.get_by_role("status")).to_have_count(0)
        tab.page.keyboard.press("1")
        expect(question.get_by_role("status")).to_contain_text(re.compile(r"^(Yes|No)\. .*\d"))
        assert sentence(tab).inner_text() != opening
        tab.page.keyboard.press("End")
        tab.page.keyboard.press("v")
        assert ink(tab) > 1000, slug
        tab.expect_no_scrolling()
    tab.page.keyboard.press("End")
    expect(tab.button("The end")).to_be_disabled()


def expect_tab_to_stay_in_the_player(tab):
    tab.button("Present").focus()
    for _ in range(tab.player.locator("a, button, input, select, summary").count() + 1):
        tab.page.keyboard.press("Tab")
        assert tab.page.evaluate("document.activeElement.matches('body, .area-player *')")


def test_presenting_never_shrinks_or_cuts_the_words_and_keeps_tab_in_the_player(new_tab):
    tab = new_tab(reduced_motion="reduce").open("learn?lesson=moead#slide=99")
    # A window in full screen cannot be resized. The course file may get a type as wide as this one.
    tab.page.evaluate("document.documentElement.requestFullscreen = undefined")
    tab.player.evaluate("player => { player.style.fontFamily = 'DejaVu Sans, Verdana'; }")
    words = tab.page.locator("article")
    type_size = "node => parseFloat(getComputedStyle(node).fontSize) * (node.parentNode.dataset.magnification ?? 1)"
    usual = words.evaluate(type_size)
    tab.button("Present").click()
    for width, height in ((1024, 768), (1280, 720), (1920, 1080), (1366, 768)):
        tab.page.set_viewport_size({"width": width, "height": height})
        tab.settle()
        assert words.evaluate(type_size) > usual - 0.01
        assert words.evaluate("node => node.scrollHeight <= node.clientHeight")
    expect_tab_to_stay_in_the_player(tab)
    tab.page.keyboard.press("Escape")
    expect(tab.page.get_by_role("button", name="Save the course")).to_be_visible()

    tab.open("?problem=ZDT1&pop_size=8&evaluations=160").button("Present").click()
    tab.wait_for_full_screen()
    expect_tab_to_stay_in_the_player(tab)
    tab.page.keyboard.press("Escape")
    tab.wait_for_full_screen(False)


def test_a_clicker_presents_one_lesson_after_another_and_a_step_opens_in_explore(tab):
    tab.open("learn?lesson=<b>nothing</b>")
    expect(tab.page.get_by_role("alert")).to_contain_text("<b>nothing</b>")
    tab.page.get_by_role("link", name="Update").click()
    expect(tab.page).to_have_url(re.compile("lesson=update$"))
    expect(tab.player).to_have_attribute("data-lesson", "update")

    height = tab.button("Next").bounding_box()["height"]
    tab.button("Present").click()
    tab.wait_for_full_screen()
    assert tab.button("Next").bounding_box()["height"] > 1.3 * height
    assert [round(side) for side in tab.player.bounding_box().values()] == [0, 0, 1366, 768]
    tab.page.keyboard.press("End")
    expect(tab.button("Next lesson")).to_be_enabled()
    tab.page.keyboard.press("PageDown")
    expect(tab.player).to_have_attribute("data-lesson", "matching")
    assert tab.button("Next").bounding_box()["height"] > 1.3 * height
    for key in ("PageDown", "PageDown", "PageDown", "PageUp", "Escape"):
        tab.page.keyboard.press(key)
    tab.wait_for_full_screen(False)
    assert tab.button("Next").bounding_box()["height"] == height
    expect(tab.page.locator("li[aria-current]").last).to_have_text("each candidate names its nearest free target")

    told = sentence(tab).inner_text()
    expect(tab.page).to_have_url(re.compile("lesson=matching#slide=3$"))
    tab.page.reload()
    expect(sentence(tab)).to_have_text(told)
    tab.page.goto(tab.page.get_by_role("link", name="Open in Explore").evaluate("link => link.href"))
    expect(sentence(tab)).to_have_text(told)
