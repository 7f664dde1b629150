"""Remake docs/pictures from screenshots of the real app."""

import io
import tempfile
from itertools import groupby

from PIL import Image

import area
from tests.driving import ROOT, Tab, chromium, served

FOLDER = ROOT / "docs" / "pictures"
MILLISECONDS = 750
HOLD_MILLISECONDS = 2200


def moments() -> list[int]:
    """The evaluations to show: the last update, as a still for the first frame, and then the run from its start."""
    phases = [list(phase) for _, phase in groupby(area.iterate("DTLZ5"), key=lambda generation: generation.phase)]
    updates = [phase[0].evaluations for phase in phases if phase[0].added]
    return [updates[-1], phases[0][0].evaluations, phases[0][-1].evaluations, *updates[:-1]]


def screenshot(tab: Tab) -> Image.Image:
    tab.settle()
    return Image.open(io.BytesIO(tab.page.screenshot())).convert("RGB").reduce(2)


def save_still(picture: Image.Image, name: str) -> None:
    picture.save(FOLDER / name, optimize=True)


def explore(tab: Tab) -> None:
    """R1 adapting to DTLZ5, one update a frame."""
    tab.open("?problem=DTLZ5&seed=1#generation=0")
    frames = []
    for evaluations in moments():
        tab.page.get_by_role("slider", name="Timeline").fill(str(evaluations))
        tab.player.focus()
        frames.append(screenshot(tab))
    durations = [HOLD_MILLISECONDS] + [MILLISECONDS] * (len(frames) - 1)
    animation = {"save_all": True, "append_images": frames[1:], "duration": durations, "loop": 0}
    frames[0].save(FOLDER / "explore.gif", optimize=True, **animation)
    save_still(frames[0], "explore.png")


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
        for picture in (explore, findings, learn, compare, study):
            tab = Tab(browser, server.url, device_scale_factor=2)
            picture(tab)
            tab.page.close()
    for path in sorted(FOLDER.iterdir()):
        print(f"Wrote {path.relative_to(ROOT)}: {path.stat().st_size // 1024} kB")


if __name__ == "__main__":
    main()
