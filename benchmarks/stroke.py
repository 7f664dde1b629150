"""From the end of a stroke on a drawn front to the redrawn scene, against a slider on the same page. Linux only."""

import tempfile
import time
from pathlib import Path

import numpy as np

from benchmarks.plain_tab import plain_tab
from benchmarks.slider import ROUNDS, TIME_REDRAW, WHEN_LOADED, seconds_to_redraw
from benchmarks.timing import hardware
from tests.driving import served

_CORNERS = """(() => {
  const canvas = document.querySelector(".gl-container canvas") && document.querySelector(".ap-is-editable canvas");
  const { left, top } = canvas.getBoundingClientRect();
  return canvas.painted.find(({ layer }) => layer.id === "pad").layer.paths[0].map(([x, y]) => [left + x, top + y]);
})()"""
_STROKES, _T_SLIDER = 11, 2


def seconds_after_strokes(link: str) -> list[list[float]]:
    times = []
    with tempfile.TemporaryDirectory() as profile, plain_tab(link, Path(profile)) as tab:
        tab.wait_for(_CORNERS)
        for step in range(_STROKES):
            time.sleep(0.5)
            corners = np.array(tab.value(_CORNERS)[:3])
            tab.value(TIME_REDRAW % WHEN_LOADED)
            # Along the foot of the triangle, where the ring leaves room.
            share = (step + 1) / (_STROKES + 1)
            tab.click(*([0.98 * share, 0.98 * (1 - share), 0.02] @ corners))
            times.append(tab.value("window.redraw"))
    return times


def main() -> None:
    print(f"A stroke. {hardware()}")
    strokes, slider = [], []
    with served() as app:
        for number in range(ROUNDS):
            link = f"{app.url}/?problem=drawn&seed={1 + 20 * number}#generation=100"
            strokes += seconds_after_strokes(link)
            slider += seconds_to_redraw(link, _T_SLIDER, WHEN_LOADED)
    ends = ("is handed to WebGL", "is drawn")
    for end, own, peers in zip(ends, np.median(strokes, axis=0), np.median(slider, axis=0), strict=True):
        print(
            f"From release until the scene {end}, median of {len(strokes)}: {own:.2f} s; "
            f"the T slider's {peers:.2f} s; ratio {own / peers:.2f} (target 1.3)"
        )


if __name__ == "__main__":
    main()
