"""A page with one marker of each symbol in a 3D scene, and their sizes in a screenshot of it."""

import io
from pathlib import Path

import numpy as np
from PIL import Image

import area.player
from area.player.assets import plotly_script, script, style_sheet

SIZE = 30
# How wide the player's own painter draws each, as a share of its size.
WIDTHS = {"circle": 1, "circle open": 1.14, "square": 0.85, "diamond": 1.25, "cross": 1, "x": 1}
COLOURS = ["#ff0000", "#00ff00", "#0000ff", "#ff00ff", "#00ffff", "#ffff00"]
_START = """
const palette = { paper: "#fff", ink: "#000", muted: "#888", grid: "#eee", front: "#888" };
const axes = { ranges: [[0, 1], [0, 1], [0, 1]], titles: ["", "", ""], origin: [0, 0, 0], outline: [[1, 1, 1]] };
const layers = (shift) => LOOKS.map(([name, colour], k) => ({
  id: name, kind: "markers", symbol: name.split(" ")[0], open: name.includes("open"), size: SIZE, colour,
  points: [[0.5, 0.5, k / 6 + shift]],
}));
if (location.hash) Plot3d.renderer = "a graphics card";
const scene = new Scene(new Camera());
scene.node.style = "width: 600px; height: 600px";
document.querySelector("main").append(scene.node);
window.showMarkers = (shift) => scene.show({ axes, layers: layers(shift), palette, description: "" });
// The second is drawn by an update in place, as most frames are.
for (const shift of [0, 0.1]) showMarkers(shift);
requestAnimationFrame(() => requestAnimationFrame(() => { document.title = Plot3d.renderer ? "drawn" : "no WebGL"; }));
"""


def write_page(folder):
    """Open it with any fragment to draw at the double resolution that a graphics card gets."""
    scene = script(Path(area.player.__file__).parent / "drawing" / "scene.js")
    start = _START.replace("LOOKS", str([list(look) for look in zip(WIDTHS, COLOURS, strict=True)]))
    page = folder / "markers.html"
    page.write_text(
        f'<!DOCTYPE html><meta charset="utf-8"><style>{style_sheet()}</style><main class="area-player"></main>'
        f'<script>{plotly_script()}</script><script type="module">{scene}{start.replace("SIZE", str(SIZE))}</script>',
        encoding="utf-8",
    )
    return page


def measured_widths(screenshot, pixel_ratio=1):
    pixels = np.asarray(Image.open(io.BytesIO(screenshot)).convert("RGB"), dtype=int)
    widths = {}
    for name, colour in zip(WIDTHS, COLOURS, strict=True):
        columns = np.flatnonzero((np.abs(pixels - list(bytes.fromhex(colour[1:]))).max(axis=2) < 100).any(axis=0))
        widths[name] = (np.ptp(columns) + 1 if len(columns) else 0) / pixel_ratio / SIZE
    return widths
