"""Drawing a front."""

from urllib.parse import parse_qs, urlsplit

import numpy as np
import pytest
from driving import points_of
from playwright.sync_api import expect

from area.problems.drawn.shape import lattice, read_shape

SMALL = "pop_size=21&evaluations=420"
NOTE_GENERATIONS = """(root) => {
  window.generations = [];
  new MutationObserver(() => generations.push(root.dataset.generation)).observe(root, { attributes: true });
}"""


def kept(tab):
    """The points of the simplex that the address names."""
    shape = read_shape(parse_qs(urlsplit(tab.page.url).query)["drawing"][0])
    return lattice(shape.n_obj)[shape.kept]


def on_the_pad(tab, point):
    """Where `point` of the simplex is on the page."""
    canvas = tab.page.locator(".ap-pad canvas")
    canvas.scroll_into_view_if_needed()
    (outline,) = (layer["paths"][0] for layer in tab.painted(".ap-pad canvas")[0] if layer["id"] == "pad")
    corners = np.array(outline[:3] if len(point) == 3 else np.add(outline[:2], outline[3:1:-1]) / 2)
    box = canvas.bounding_box()
    return (point @ corners + [box["x"], box["y"]]).tolist()


def stroke(tab, start, end):
    tab.page.mouse.move(*on_the_pad(tab, start))
    tab.page.mouse.down()
    tab.page.mouse.move(*on_the_pad(tab, end), steps=2)
    tab.page.mouse.up()


def test_a_stroke_becomes_the_front_and_can_be_taken_back(new_tab):
    tab = new_tab(reduced_motion="reduce").open(f"?{SMALL}#generation=19")
    with tab.new_run():
        tab.choose("Suite", "Draw one")
    ring, loads = kept(tab), tab.player.get_attribute("data-loads")
    tab.button("Clear").click()
    expect(tab.page.locator(".ap-pad")).to_contain_text("Nothing is drawn")

    with tab.new_run():
        stroke(tab, [0.7, 0.1, 0.2], [0.3, 0.5, 0.2])
    assert int(tab.player.get_attribute("data-loads")) == int(loads) + 1
    line = kept(tab)
    np.testing.assert_allclose(
        [line.min(axis=0), line.max(axis=0)], [[0.26, 0.06, 0.16], [0.74, 0.54, 0.24]], atol=0.02
    )
    (layers,) = tab.painted(".ap-pad canvas")
    assert len(points_of(layers, "references")) == 21
    height = np.median(points_of(layers, "archive")[:, 1]) + tab.page.locator(".ap-pad canvas").bounding_box()["y"]
    assert abs(height - on_the_pad(tab, [0.5, 0.3, 0.2])[1]) < 15

    tab.button("Erase").click()
    with tab.new_run():
        stroke(tab, [0.5, 0.3, 0.2], [0.2, 0.6, 0.2])
    assert kept(tab)[:, 0].min() > 0.5
    with tab.new_run():
        tab.button("Undo").click()
    assert np.array_equal(kept(tab), line)
    with tab.new_run():
        tab.choose("Shape", "Ring")
    assert np.array_equal(kept(tab), ring)
    with tab.new_run():
        tab.choose("Shape", "Yours")
    tab.page.reload()
    tab.wait_for_end()
    assert np.array_equal(kept(tab), line)
    tab.button("Step inside").click()
    expect(tab.player).to_have_attribute("data-step", "1")


def test_a_finger_draws_on_an_inverted_line_and_the_run_plays_from_its_start(new_tab):
    tab = new_tab(shared=False, viewport={"width": 390, "height": 664}, has_touch=True, is_mobile=True)
    tab.open(f"?drawing=1_2_2_inverted_ends&{SMALL}#generation=19")
    touch = tab.page.context.new_cdp_session(tab.page).send
    places = [dict(zip("xy", on_the_pad(tab, point), strict=True)) for point in ([0.7, 0.3], [0.55, 0.45])]
    tab.player.evaluate(NOTE_GENERATIONS)
    with tab.new_run():
        for kind, points in (("touchStart", places[:1]), ("touchMove", places[1:]), ("touchEnd", [])):
            touch("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    added = [first for first in kept(tab)[:, 0] if 0.21 < first < 0.79]
    np.testing.assert_allclose([min(added), max(added)], [0.535, 0.715], atol=0.01)
    tab.page.wait_for_function("generations.includes('0') && generations.at(-1) > 0")


@pytest.mark.parametrize("page", ["compare", "study"])
def test_the_other_pages_have_the_pad_in_their_sidebar(new_tab, page):
    tab = new_tab()
    if page == "compare":
        tab.open("compare?drawing=1_3_2_plain_ring&contenders=AREA&evaluations=210")
        with tab.new_run():
            stroke(tab, [0.9, 0.05, 0.05], [0.8, 0.1, 0.1])
        assert kept(tab)[:, 0].max() > 0.9
    else:
        tab.page.goto(f"{tab.url}/study?problems=drawn&contenders=AREA&evaluations=210&runs=1&curves=off")
        tab.page.get_by_text("Add your own").click()
        tab.wait_for_server()
        tab.button("Clear").click()
        stroke(tab, [0.9, 0.05, 0.05], [0.8, 0.1, 0.1])
        tab.button("Add to the study").click()
        expect(tab.page.get_by_role("table").first).to_contain_text("Drawn front")
        expect(tab.page.get_by_role("table").first).to_contain_text("Drawn ring")
