import io
import re
from itertools import islice
from urllib.parse import parse_qsl, urlsplit

import numpy as np
import pandas as pd
import pytest
from PIL import Image
from playwright.sync_api import expect

import area

SLIDERS = {
    "Population size": ("pop_size", 120),
    "Neighbourhood": ("neighbours", 25),
    "Phase length": ("update_frequency", 0.06),
    "References swapped": ("swaps", 11),
    "Archive size": ("archive_factor", 2.0),
}


def computed(index, problem="DTLZ5", **settings):
    return next(islice(area.iterate(problem, area.AREA(**settings)), index, None))


def normalised(generation):
    return (generation.population.F - generation.ideal) / (generation.nadir - generation.ideal)


def downloaded(tab):
    return pd.read_csv(tab.download(tab.button("Download CSV")))


def scene(tab):
    return tab.page.locator(".ap-overlay").first


def test_it_plays_on_arrival_then_steps_and_scrubs(tab):
    tab.open().wait_for_generation(3)
    tab.button("Pause").click()
    paused = tab.generation
    tab.button("Step forward").click()
    assert tab.generation == paused + 1
    tab.button("Step back").click()
    tab.page.keyboard.press("ArrowLeft")
    assert tab.generation == paused - 1

    tab.page.keyboard.press("Home")
    expect(tab.player).to_have_attribute("data-phase", "R0")
    tab.button("Next reference update").click()
    assert (tab.generation, tab.player.get_attribute("data-phase")) == (10, "R1")
    expect(tab.page.locator(".ap-sentence")).to_contain_text("R1 gained 10 targets")

    timeline = tab.page.get_by_role("slider", name="Timeline")
    tab.drag(timeline, timeline.bounding_box()["width"] / 4, 0)
    assert tab.generation == pytest.approx(0.75 * 190, abs=2)
    shown = computed(tab.generation)
    np.testing.assert_allclose(tab.traces()["population"], normalised(shown))
    np.testing.assert_allclose(tab.traces()["references"], shown.references)

    tab.page.keyboard.press("Space")
    tab.wait_for_generation(shown.index + 2)

    # Everything fits the screen, in a page that does not scroll.
    tab.expect_no_scrolling()
    numbers = [tab.page.get_by_role("spinbutton", name=name) for name in ("Seed", "Budget")]
    for part in [tab.player, tab.button("Pause"), *map(tab.slider, SLIDERS), *numbers]:
        box = part.bounding_box()
        assert box["y"] + box["height"] <= 768
        assert box["x"] + box["width"] <= 1366


def test_playback_slows_at_a_reference_update(new_tab):
    tab = new_tab(shared=False)
    tab.page.clock.install()
    tab.open("?problem=ZDT1&seed=1#generation=5")
    tab.page.clock.pause_at(tab.page.evaluate("Date.now() / 1000 + 60"))
    tab.button("Play").click()
    seen = []
    for _ in range(28):
        tab.page.clock.run_for(100)
        seen.append(tab.generation)
    assert seen.count(10) >= 15
    assert max(seen.count(index) for index in set(seen) - {10}) <= 2
    assert seen[-1] > 11


DRAWS_AGAIN_AFTER_LOSING_WEBGL = """async () => {
  const context = () => document.querySelector(".ap-plot")?._fullLayout?.scene._scene.glplot.gl;
  const lost = context();
  lost.getExtension("WEBGL_lose_context").loseContext();
  for (let frame = 0; frame < 60 && (context() ?? lost) === lost; frame++) await new Promise(requestAnimationFrame);
  return !context().isContextLost();
}"""
FRAMES_ASKED_FOR_WHILE_PAUSED = """async () => {
  const [ask, nextFrame] = [window.requestAnimationFrame, () => new Promise((resolve) => ask(resolve))];
  document.querySelector('[aria-label="Step back"]').click(); // ends the animation of an update
  for (let frame = 0; frame < 3; frame++) await nextFrame();
  let asked = 0;
  window.requestAnimationFrame = (callback) => (asked++, ask(callback));
  for (let frame = 0; frame < 5; frame++) await nextFrame();
  window.requestAnimationFrame = ask;
  return asked;
}"""


@pytest.mark.parametrize("private_methods", [True, False], ids=["in place", "through Plotly.react"])
def test_a_dragged_camera_survives_playback_and_a_slider_change(tab, private_methods):
    tab.open("#generation=20")
    tab.page.evaluate(
        """(keep) => {
          const react = Plotly.react;
          window.reacts = 0;
          Plotly.react = (...args) => (window.reacts++, react(...args));
          const { traces } = document.querySelector('.ap-plot')._fullLayout.scene._scene;
          // As if a later plotly.js had renamed what the fast path calls.
          if (!keep) Object.defineProperty(traces, 'grid', { get: () => undefined, set() {}, enumerable: false });
        }""",
        private_methods,
    )
    home = tab.cameras()
    tab.button("Play").click()
    tab.drag(scene(tab), -90, 40)
    dragged = tab.cameras()
    assert dragged != home
    tab.wait_for_generation(tab.generation + 3)
    assert tab.cameras() == dragged
    assert (tab.page.evaluate("window.reacts") == 0) == private_methods

    tab.button("Pause").click()
    assert tab.page.evaluate(FRAMES_ASKED_FOR_WHILE_PAUSED) == 0
    if private_methods:
        assert tab.page.evaluate(DRAWS_AGAIN_AFTER_LOSING_WEBGL)
        assert tab.cameras() == dragged
    place = tab.generation
    np.testing.assert_allclose(tab.traces()["references"], computed(place).references)
    with tab.new_run():
        tab.slider("Neighbourhood").press("ArrowRight")
    assert (tab.cameras(), tab.generation) == (dragged, place)
    tab.button("Reset view").click()
    assert tab.cameras() == home


def test_each_slider_changes_the_run_and_the_link_reproduces_it(new_tab):
    tab = new_tab().open("#generation=100")
    settings, table = {}, downloaded(tab)
    for label, (name, value) in SLIDERS.items():
        with tab.new_run():
            tab.slider(label).press("ArrowRight")
        settings[name] = value
        before, table = table, downloaded(tab)
        assert not table.equals(before), label
        population = table[table["set"] == "population"]
        np.testing.assert_array_equal(population[["f1", "f2", "f3"]], computed(tab.generation, **settings).population.F)

    scored = table[table["scored"] == 1][["f1", "f2", "f3"]].to_numpy()
    on_screen = float(tab.page.locator(".ap-indicators b").first.inner_text())
    assert area.igd(scored, area.get_problem("DTLZ5").pareto_front()) == pytest.approx(on_screen, rel=0.005)

    tab.button("Links").click()
    expect(tab.page).to_have_url(re.compile(f"#generation={tab.generation}&hide=links$"))
    link = urlsplit(tab.page.url)
    assert dict(parse_qsl(link.query)) == {"problem": "DTLZ5", "seed": "1", **{k: str(v) for k, v in settings.items()}}
    other = new_tab(color_scheme="dark").open(f"?{link.query}#{link.fragment}")
    assert downloaded(other).equals(table)
    assert "links" not in other.traces()

    with tab.new_run():
        tab.button("Reset to the defaults").click()
    tab.page.wait_for_url(lambda url: urlsplit(url).query == "problem=DTLZ5&seed=1")


DRAWN_AT = """(point) => {
  const plot = document.querySelector(".ap-plot");
  const { dataScale, glplot } = plot._fullLayout.scene._scene;
  const { model, view, projection } = glplot.cameraParams;
  const times = (vector, matrix) =>
    vector.map((_, row) => vector.reduce((sum, value, column) => sum + matrix[4 * column + row] * value, 0));
  const [x, y, , w] = [model, view, projection].reduce(times, [...point.map((value, k) => value * dataScale[k]), 1]);
  const { left, top, width, height } = plot.querySelector("canvas").getBoundingClientRect();
  return [left + (width * (1 + x / w)) / 2, top + (height * (1 - y / w)) / 2];
}"""


def pixels_around(tab, x, y):
    tab.settle()
    picture = tab.page.screenshot(clip={"x": round(x) - 2, "y": round(y) - 2, "width": 4, "height": 4})
    return np.asarray(Image.open(io.BytesIO(picture)))


def test_layers_toggle_and_a_solution_can_be_read_where_it_is_drawn(tab):
    tab.open("?problem=DTLZ2&pop_size=10&neighbours=3&evaluations=2000#generation=150")
    toggles = {"Offspring": "offspring", "Simplex": "simplex", "Archive": "archive", "True front": "front"}
    for label, layer in (toggles | {"Plane": "plane", "References": "references", "Links": "links"}).items():
        was_drawn = layer in tab.traces()
        tab.button(label).click()
        assert (layer in tab.traces()) != was_drawn, label
    tab.button("Offspring").click()
    tab.button("Simplex").click()
    tab.drag(scene(tab), -60, 30)
    tab.settle()

    # A member is found through WebGL's own matrices, to show that pointing and drawing agree.
    member = 4
    x, y = tab.page.evaluate(DRAWN_AT, tab.traces()["population"][member])
    with_members = pixels_around(tab, x, y)
    tab.button("Population").click()
    assert (pixels_around(tab, x, y) != with_members).any(axis=2).all()
    tab.button("Population").click()
    tab.page.mouse.click(x, y)
    tab.page.mouse.move(0, 0)
    text = tab.page.get_by_role("region", name="Solution").inner_text()
    assert int(re.match(r"Member (\d+)", text)[1]) == member + 1
    *_, shown = islice(area.iterate("DTLZ2", area.AREA(pop_size=10, neighbours=3), 2000), 151)
    assert float(re.search(r"f1 (\S+)", text)[1].replace("−", "-")) == pytest.approx(
        shown.population.F[member, 0], rel=1e-3
    )
    assert float(re.search(r"x12 (\S+)", text)[1]) == pytest.approx(shown.population.X[member, 11], rel=1e-3)
    assert ", ".join(str(other + 1) for other in shown.neighbours[member, 1:]) in text
    assert f"probability {shown.mating_probability[member]:.2f}" in text
    assert "Target" in text


def test_far_points_are_counted_and_axes_that_do_not_follow_hold_still(tab):
    tab.open("?problem=DTLZ1#generation=0&space=raw&hide=archive&follow=off")
    ranges = "['x', 'y', 'z'].map((k) => document.querySelector('.ap-plot')._fullLayout.scene[k + 'axis'].range)"
    at_start = tab.page.evaluate(ranges)
    expect(tab.page.locator(".ap-scene-note").first).to_contain_text("105 beyond the axes")
    assert len(tab.traces()["population-beyond"]) == 105
    assert np.max(at_start) < 1
    tab.page.keyboard.press("End")
    assert tab.page.evaluate(ranges) == at_start
    assert len(tab.traces()["population"]) > 95


def test_many_objectives_as_parallel_coordinates_or_any_scatter(tab):
    tab.open("?problem=DTLZ2&n_obj=15&evaluations=1500#generation=11&space=raw")
    expect(tab.page.locator(".ap-plot .xtick")).to_have_count(15)
    tab.button("3D").click()
    tab.page.get_by_label("z axis").select_option("f15")
    F = list(area.iterate(area.get_problem("DTLZ2", n_obj=15), evaluations=1500))[-1].population.F[:, [0, 1, 14]]
    drawn = {tuple(point) for point in tab.traces()["population"]}
    assert len(drawn) > 20
    assert drawn <= set(map(tuple, F))
    tab.button("2D").click()
    assert len(tab.traces()["population"][0]) == 2


def test_a_broken_link_and_a_refusal_leave_a_run_on_screen(tab):
    tab.open("?problem=<img src=x onerror=alert(1)>&swaps=-1&seed=2#generation=3&axes=9.x&hide=%00")
    expect(tab.page.get_by_role("alert")).to_contain_text("<img src=x onerror=alert(1)>")
    expect(tab.page.get_by_role("alert")).to_contain_text("swaps must be a whole number")
    expect(tab.page).to_have_url(re.compile(r"\?problem=DTLZ5&seed=2"))
    before = tab.traces()
    tab.page.get_by_role("spinbutton", name="Budget").fill("50")
    tab.page.keyboard.press("Enter")
    expect(tab.page.get_by_role("alert")).to_contain_text("A budget of 50 evaluations")
    assert tab.traces() == before


def test_a_long_run_plays_at_once_and_is_abandoned_by_a_change(tab):
    tab.begin("?problem=DTLZ2&pop_size=990&evaluations=10000000").wait_for_generation(2)
    home = tab.cameras()
    tab.drag(scene(tab), -90, 40)
    assert tab.cameras() != home
    expect(tab.player).to_have_attribute("data-computing", "")
    with tab.new_run():
        tab.button("Reset to the defaults").click()
    expect(tab.page.locator(".ap-counter")).to_contain_text("of 190")
