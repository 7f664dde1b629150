import shutil

import numpy as np
from PIL import Image, ImageSequence
from playwright.sync_api import expect

import area
from area.player.packing import pack
from area.player.playback import explore_data
from area.player.standalone import standalone_html
from area.runs.plan import plan_run
from area.runs.recording import record

PHASES = {("square", "#0072b2"): "R0", ("diamond", "#d55e00"): "R1"}


def exported(tab, kind):
    tab.button("Export").click()
    return tab.download(tab.button(f"Download {kind}"))


def exported_pictures(tab, kind):
    tab.button("Export").click()
    file, pictures = tab.download_pictures(tab.button(f"Download {kind}"))
    return Image.open(file), pictures


def phase_of(picture):
    """By the look of the 21 references in its scene, which is painted before the plane."""
    references = next(layer for layer in picture["layers"] if layer["id"] == "references")
    assert len(references["points"]) == 21
    return PHASES[references["symbol"], references["colour"]]


def most_like(frame, pictures):
    """A GIF has few colours, so its frame equals none of them exactly."""
    pixels = np.asarray(frame.convert("RGBA"), np.int16)[::2, ::2]
    return np.argmin([np.count_nonzero(np.abs(pixels - each["pixels"][::2, ::2]) > 40) for each in pictures])


def opened_offline(new_tab, path):
    tab = new_tab("file:", offline=True)
    tab.page.goto(path.as_uri())
    tab.page.wait_for_selector(".area-player[data-loads]")
    return tab


def test_png_gif_and_an_html_file_that_plays_from_disk_without_a_network(new_tab, tmp_path):
    tab = new_tab().open("?problem=DTLZ2&pop_size=21&evaluations=252&update_frequency=0.5#generation=8&hide=links")
    png, (picture,) = exported_pictures(tab, "PNG")
    assert (png.size, phase_of(picture)) == ((1920, 1080), "R1")
    assert np.array_equal(png.convert("RGBA"), picture["pixels"])

    gif, pictures = exported_pictures(tab, "GIF")
    assert [most_like(frame, pictures) for frame in ImageSequence.Iterator(gif)] == list(range(len(pictures)))
    phases = list(map(phase_of, pictures))
    run = list(area.iterate("DTLZ2", area.AREA(pop_size=21, update_frequency=0.5), 252))
    assert (gif.size, phases) == ((1280, 720), [generation.phase for generation in run])

    path = tmp_path / "run.html"
    tab.drag(tab.page.locator(".ap-overlay").first, 50, 25)
    shutil.copy(exported(tab, "HTML"), path)
    offline = opened_offline(new_tab, path)
    assert (offline.generation, offline.cameras()) == (8, tab.cameras())
    offline.page.keyboard.press("End")
    np.testing.assert_allclose(offline.traces()["references"], run[-1].references)
    assert "links" not in offline.traces()
    offline.button("Step back").click()
    assert offline.generation == run[-2].index
    assert Image.open(exported(offline, "PNG")).size == (1920, 1080)
    expect(offline.button("Step inside")).to_have_count(0)


def test_a_picture_of_parallel_coordinates_states_the_range_of_each_axis(new_tab, tmp_path):
    problem = area.Problem.from_formulas(["x", "1 - x", "1000 * x", "x^2"], {"x": (0, 1)})
    data = explore_data(record(plan_run(problem, area.AREA(pop_size=10, neighbours=5), 20)))
    path = tmp_path / "run.html"
    path.write_text(standalone_html(pack(data), "Run", options="space=raw&generation=1"), encoding="utf-8")
    tab = opened_offline(new_tab, path)
    tab.page.evaluate("written = []; void (CanvasRenderingContext2D.prototype.fillText = (text) => written.push(text))")
    exported(tab, "PNG")
    written = tab.page.evaluate("written")
    stated = [[float(end.replace("−", "-")) for end in text.split(" to ")] for text in written if " to " in text]
    np.testing.assert_allclose(stated, data["problem"]["ranges"], rtol=0.005)
    assert {"Reference plane, flattened", "removed"} < set(written)


def test_users_text_stays_text_in_the_html_file(new_tab, tmp_path):
    text = "</script><img src=x onerror=alert(1)>{run}"
    problem = area.Problem(lambda x: [x[0], 1 - x[0]], [0], [1], name=text, objective_names=["<b>a</b>", "<!--"])
    payload = pack(explore_data(record(plan_run(problem, area.AREA(pop_size=5), 20))))
    path = tmp_path / "run.html"
    path.write_text(standalone_html(payload, text, options=f"curve={text}"), encoding="utf-8")
    tab = opened_offline(new_tab, path)
    assert tab.page.title() == tab.page.get_by_role("heading", level=1).inner_text() == text
    expect(tab.page.locator(".xtitle")).to_have_text("<b>a</b>")
    expect(tab.page.locator("img")).to_have_count(0)
