"""Remake docs/pictures from screenshots of the real app."""

import io
import json
import tempfile
from itertools import groupby

import numpy as np
from PIL import Image

import area
from area.teaching.course_file import read_course_file
from tests.driving import ROOT, Tab, chromium, served

FOLDER = ROOT / "docs" / "pictures"
STROKE_MILLISECONDS, MILLISECONDS, HOLD_MILLISECONDS = 130, 550, 2200
STROKE_FRAMES = 12


def moments(problem: str) -> list[int]:
    """The evaluations of a default run's start, of its first phase, and of each reference update."""
    phases = [list(phase) for _, phase in groupby(area.iterate(problem), key=lambda generation: generation.phase)]
    return [
        phases[0][0].evaluations,
        phases[0][-1].evaluations,
        *(each[0].evaluations for each in phases if each[0].added),
    ]


def heart() -> np.ndarray:
    """Places on the pad, as shares of its width and height."""
    t = np.linspace(0, 2 * np.pi, 4 * STROKE_FRAMES + 1)
    height = 13 * np.cos(t) - 5 * np.cos(2 * t) - 2 * np.cos(3 * t) - np.cos(4 * t)
    return np.column_stack([0.5 + 0.17 * np.sin(t) ** 3, 0.63 - 0.0145 * height])


def screenshot(tab: Tab) -> Image.Image:
    tab.settle()
    return Image.open(io.BytesIO(tab.page.screenshot())).convert("RGB").reduce(2)


def save_still(picture: Image.Image, name: str) -> None:
    picture.save(FOLDER / name, optimize=True)


def seek(tab: Tab, evaluations: int) -> Image.Image:
    tab.page.get_by_role("slider", name="Timeline").fill(str(evaluations))
    tab.player.focus()
    return screenshot(tab)


def explore(tab: Tab) -> None:
    save_still(seek(tab.open("?problem=DTLZ5&seed=1#generation=0"), moments("DTLZ5")[-1]), "explore.png")


def drawing(tab: Tab) -> None:
    """A front is drawn, and then found, one update a frame. The end comes first, for a viewer who sees only a still."""
    tab.open("?problem=drawn&drawing=1_3_2_plain_whole#generation=190&hide=links")
    tab.button("Clear").click()
    box, strokes = tab.page.locator(".ap-pad canvas").bounding_box(), []
    with tab.new_run():
        for step, (x, y) in enumerate(heart() * [box["width"], box["height"]] + [box["x"], box["y"]]):
            tab.page.mouse.move(x, y)
            if step == 0:
                tab.page.mouse.down()
            elif step % 4 == 0:
                strokes.append(screenshot(tab))
        tab.page.mouse.up()
    tab.page.mouse.move(0, 0)
    *run, end = (seek(tab, evaluations) for evaluations in [*moments("DTLZ2"), 20_000])
    durations = [HOLD_MILLISECONDS] + [STROKE_MILLISECONDS] * len(strokes) + [MILLISECONDS] * len(run)
    animation = {"save_all": True, "append_images": strokes + run, "duration": durations, "loop": 0}
    end.save(FOLDER / "explore.gif", optimize=True, **animation)
    save_still(end, "drawing.png")


def slide(tab: Tab) -> None:
    course = read_course_file((ROOT / "examples" / "lecture.toml").read_bytes(), "lecture.toml").to_values()
    tab.open("learn").page.evaluate(
        "course => localStorage.setItem('area-explorer.course', course)", json.dumps(course)
    )
    tab.open("learn?course=mine#lesson=slide-8").page.wait_for_selector(".ap-own-picture [data-loads]")
    save_still(screenshot(tab), "slide.png")


def findings(tab: Tab) -> None:
    save_still(screenshot(tab.open("?problem=DTLZ7&algorithm=MOEA/D&seed=2#finding=1")), "findings.png")


def learn(tab: Tab) -> None:
    tab.open("learn?lesson=fixed").page.keyboard.press("End")
    save_still(screenshot(tab), "learn.png")


def compare(tab: Tab) -> None:
    save_still(screenshot(tab.open("compare?runs=5")), "compare.png")


def study(tab: Tab) -> None:
    tab.page.goto(f"{tab.url}/study")
    tab.page.wait_for_selector(".st-key-study-curve-card .scatterlayer path")
    tab.page.get_by_text("runs are missing").wait_for(state="detached")
    tab.wait_for_server()
    save_still(screenshot(tab), "study.png")


def main() -> None:
    with tempfile.TemporaryDirectory() as store, chromium() as browser, served(env={"AREA_STORE": store}) as server:
        for picture in (explore, drawing, findings, learn, slide, compare, study):
            tab = Tab(browser, server.url, device_scale_factor=2)
            picture(tab)
            tab.page.close()
    for path in sorted(FOLDER.iterdir()):
        print(f"Wrote {path.relative_to(ROOT)}: {path.stat().st_size // 1024} kB")


if __name__ == "__main__":
    main()
