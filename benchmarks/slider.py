"""From a slider's release to the redrawn scene, against a plain Streamlit app that redraws its chart. Linux only."""

import sys
import tempfile
import time
from pathlib import Path

import numpy as np

from benchmarks.plain_tab import plain_tab
from benchmarks.timing import hardware
from tests.driving import served

# Two times: until the first frame after WebGL was told to draw the new points, and until it has drawn them.
TIME_REDRAW = """void (window.redraw = new Promise((resolve) => {
  document.addEventListener("pointerup", ({ timeStamp }) => (%s)(() => {
    const seconds = () => (performance.now() - timeStamp) / 1000;
    const [handedOver, { gl }] = [seconds(), document.querySelector(".js-plotly-plot")._fullLayout.scene._scene.glplot];
    gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
    resolve([handedOver, seconds()]);
  }), { once: true, capture: true });
}))"""
WHEN_LOADED = """(done) => new MutationObserver((_, observer) => (observer.disconnect(), requestAnimationFrame(done)))
  .observe(document.querySelector(".area-player"), { attributeFilter: ["data-loads"] })"""
# Streamlit builds the chart anew, so no listener on it would last.
_WHEN_PLOTTED = """(done) => {
  const scene = () => document.querySelector(".js-plotly-plot")?._fullLayout?.scene?._scene;
  const points = () => Object.values(scene()?.traces ?? {})[0]?.data.x.length;
  const before = points();
  const { drawArrays } = WebGLRenderingContext.prototype;
  WebGLRenderingContext.prototype.drawArrays = function (...given) {
    if ((points() ?? before) !== before) {
      WebGLRenderingContext.prototype.drawArrays = drawArrays;
      requestAnimationFrame(done);
    }
    drawArrays.apply(this, given);
  };
}"""
_TRACK = """(() => {
  if (!document.querySelector(".gl-container canvas")) return null;
  const slider = document.querySelectorAll('[data-testid="stSlider"]')[%d];
  const { left, width } = slider.getBoundingClientRect();
  return [left, width, slider.querySelector('[data-testid="stSliderThumbValue"]').getBoundingClientRect().bottom + 6];
})()"""
ROUNDS, _CLICKS = 3, 11


def seconds_to_redraw(link: str, slider: int, when_drawn: str) -> list[list[float]]:
    times = []
    with tempfile.TemporaryDirectory() as profile, plain_tab(link, Path(profile)) as tab:
        tab.wait_for(_TRACK % slider)
        for step in range(_CLICKS):
            time.sleep(0.5)
            left, width, y = tab.value(_TRACK % slider)  # it moves while the widgets above it load
            tab.value(TIME_REDRAW % when_drawn)
            tab.click(left + width * (0.06 + 0.045 * step), y)
            times.append(tab.value("window.redraw"))
    return times


def main() -> None:
    """Each click on the T slider asks for a run that no cache holds, while the last one's seeds are tried."""
    print(f"The slider. {hardware()}")
    ours, plain = [], []
    with served() as app, served(command=(sys.executable, Path(__file__).with_name("plain_app.py"))) as peer:
        for number in range(ROUNDS):
            ours += seconds_to_redraw(f"{app.url}/?problem=DTLZ5&seed={1 + 20 * number}#generation=100", 1, WHEN_LOADED)
            plain += seconds_to_redraw(peer.url, 0, _WHEN_PLOTTED)
    for end, own, peers in zip(
        ("is handed to WebGL", "is drawn"), np.transpose(ours), np.transpose(plain), strict=True
    ):
        median, ratio = np.median(own), np.median(own) / np.median(peers)
        print(
            f"From release until the scene {end}, median of {len(own)}: {median:.2f} s, worst {own.max():.2f} s; "
            f"a plain app's {np.median(peers):.2f} s; ratio {ratio:.2f} (target 0.65)"
        )


if __name__ == "__main__":
    main()
