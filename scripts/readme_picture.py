"""Remake docs/explore.gif from screenshots of the real app: R1 adapting to DTLZ5, one update a frame."""

import io
from itertools import groupby

from PIL import Image

import area
from tests.driving import ROOT, Tab, chromium, served

TARGET = ROOT / "docs" / "explore.gif"
MILLISECONDS = 750
HOLD_MILLISECONDS = 2200


def moments() -> list[int]:
    """The evaluations to show: the last update, as a still for the first frame, and then the run from its start."""
    phases = [list(phase) for _, phase in groupby(area.iterate("DTLZ5"), key=lambda generation: generation.phase)]
    updates = [phase[0].evaluations for phase in phases if phase[0].added]
    return [updates[-1], phases[0][0].evaluations, phases[0][-1].evaluations, *updates[:-1]]


def main() -> None:
    frames = []
    with chromium() as browser, served() as server:
        tab = Tab(browser, server.url, device_scale_factor=2).open("?problem=DTLZ5&seed=1#generation=0")
        for evaluations in moments():
            tab.page.get_by_role("slider", name="Timeline").fill(str(evaluations))
            tab.player.focus()
            tab.cameras()  # waits until the scene is drawn
            frames.append(Image.open(io.BytesIO(tab.page.screenshot())).convert("RGB").reduce(2))
    durations = [HOLD_MILLISECONDS] + [MILLISECONDS] * (len(frames) - 1)
    frames[0].save(TARGET, save_all=True, append_images=frames[1:], duration=durations, loop=0, optimize=True)
    print(f"Wrote {TARGET.relative_to(ROOT)}: {len(frames)} frames, {TARGET.stat().st_size // 1024} kB")


if __name__ == "__main__":
    main()
