"""Starting the real app and driving it in Chromium. The browser tests, benchmarks and screenshots share this."""

import io
import os
import shutil
import socket
import subprocess
import sys
import time
from base64 import b64decode
from contextlib import contextmanager
from pathlib import Path
from urllib.error import URLError
from urllib.request import ProxyHandler, build_opener

import numpy as np
from PIL import Image
from playwright.sync_api import sync_playwright

ROOT = Path(__file__).parents[1]
SCREEN = {"width": 1366, "height": 768}
PATIENCE_SECONDS = 150  # a first start compiles, perhaps beside other tests
CHROMIUM_FLAGS = [
    *("--use-gl=angle", "--use-angle=swiftshader", "--enable-unsafe-swiftshader"),
    # Only WebGL needs the emulated graphics card. The rest of a page is drawn far faster without it.
    *("--disable-gpu-compositing", "--disable-gpu-rasterization", "--disable-accelerated-2d-canvas"),
    *("--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"),
]

# A canvas's layers that have an id, with their points and paths in the canvas's own coordinates.
_PAINTED = """(canvas) => (canvas.painted ?? []).map(({ layer, toScreen }) => ({
  ...Object.fromEntries(["id", "symbol", "dashed", "colour", "colours", "boxes"].map((name) => [name, layer[name]])),
  shades: layer.shades && Array.from(layer.shades),
  points: layer.points?.map(toScreen),
  paths: layer.paths?.map((path) => path.map(toScreen)),
}))"""
_NOTE_PICTURES = """() => {
  if (window.notedPictures) return;
  window.notedPictures = [];
  const { toDataURL } = HTMLCanvasElement.prototype;
  for (const name of ["toBlob", "toDataURL"]) {
    const encode = HTMLCanvasElement.prototype[name];
    HTMLCanvasElement.prototype[name] = function (...options) {
      if (!this.isConnected) notedPictures.push([toDataURL.call(this), (PAINTED)(this)]);
      return encode.apply(this, options);
    };
  }
}""".replace("PAINTED", _PAINTED)


def points_of(layers, name):
    """The points of all painted `layers` whose id is `name`."""
    return np.array([point for layer in layers if layer["id"] == name for point in layer["points"]]).reshape(-1, 2)


def _pixels(address):
    return np.array(Image.open(io.BytesIO(b64decode(address.split(",")[1]))).convert("RGBA"))


def find_chromium():
    # The headless shell comes first, as it starts tabs faster.
    names = [
        os.environ.get("AREA_CHROMIUM", ""),
        "chromium-headless-shell",
        "chromium",
        "chromium-browser",
        "google-chrome",
        "chrome",
    ]
    return next(filter(None, map(shutil.which, names)), None)


@contextmanager
def chromium():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=find_chromium(), args=CHROMIUM_FLAGS)


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


@contextmanager
def served(*arguments, command=(sys.executable, "-m", "area"), cwd=ROOT, env=None, port=None):
    """Run `area app` on a free port of 127.0.0.1. Yields the process, with its address as `url`."""
    port = port or free_port()
    server = subprocess.Popen(
        [*command, "app", "--no-browser", "--port", str(port), *arguments],
        cwd=cwd,
        env=os.environ | (env or {}),
        stdout=subprocess.DEVNULL,
    )
    with listening(server, port, "_stcore/health"):
        yield server


@contextmanager
def listening(server, port, health_path):
    """Wait until the process `server` answers, and end it after the block."""
    server.url = f"http://127.0.0.1:{port}"
    try:
        _wait_until_up(server, health_path)
        yield server
    finally:
        server.terminate()
        try:
            server.wait(10)
        except subprocess.TimeoutExpired:
            server.kill()


def _wait_until_up(server, health_path):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while server.poll() is None and time.monotonic() < deadline:
        try:
            return build_opener(ProxyHandler({})).open(f"{server.url}/{health_path}").close()
        except (URLError, ConnectionError):
            time.sleep(0.05)
    raise RuntimeError("The app did not start.")


class Tab:
    """One browser tab on the app. It notes script errors, and requests that would leave the app."""

    def __init__(self, browser, url, **options):
        self.url = url
        self.page = browser.new_page(**{"viewport": SCREEN, **options})
        self.page.set_default_timeout(PATIENCE_SECONDS * 1000)
        self.player = self.page.locator(".area-player").first
        self.faults, self.downloaded = [], []
        self.page.on("dialog", lambda alert: (self.faults.append("Text ran as a script."), alert.dismiss()))
        self.page.on("pageerror", lambda error: self.faults.append(error.stack or error.message))
        self.page.on("request", self._check_request)
        # A widget whose script is still loading has a placeholder of another size, so a click meanwhile can miss.
        # With this, every action waits until there is none.
        self.page.add_locator_handler(self.page.get_by_test_id("stSkeleton").first, lambda: None)

    def _check_request(self, request):
        if not request.url.startswith((self.url, "blob:", "data:", "file:")):
            self.faults.append(f"Network request to {request.url}")

    def open(self, link=""):
        """Go to `link`, and wait for a player to have all of its runs."""
        self.begin(link).wait_for_end()
        return self

    def begin(self, link=""):
        """Go to `link`, and wait for a player to show something."""
        self.page.goto(f"{self.url}/{link}")
        self.page.wait_for_selector(".area-player[data-loads]")
        return self

    def wait_for_end(self):
        """Wait until the player has all that is computed for it, and the page around it is that of an ended run."""
        self.page.wait_for_selector(".area-player[data-loads]:not([data-computing], [data-explaining])")
        self.wait_for_server()

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True)

    @property
    def generation(self):
        return int(self.player.get_attribute("data-generation"))

    def wait_for_generation(self, at_least):
        self.page.wait_for_function("n => document.querySelector('.area-player').dataset.generation >= n", arg=at_least)

    @contextmanager
    def new_run(self):
        """Wait, after the block, until the player has loaded other data."""
        loads = int(self.player.get_attribute("data-loads"))
        yield
        self.page.wait_for_function("n => document.querySelector('.area-player').dataset.loads > n", arg=loads)
        self.wait_for_end()

    def settle(self):
        """Wait for the drawing that a change of size or camera has put off until the next frames."""
        self.page.evaluate("async () => { for (const _ of Array(3)) await new Promise(requestAnimationFrame); }")

    def wait_for_server(self):
        """Wait until the rerun that has begun is over, and all that it sent is on the page."""
        self.page.wait_for_selector("[data-test-script-state=notRunning]")

    def wait_for_full_screen(self, wanted=True):
        self.page.wait_for_function("wanted => Boolean(document.fullscreenElement) === wanted", arg=wanted)

    def expect_no_scrolling(self):
        self.settle()
        assert self.page.get_by_test_id("stMain").evaluate("main => main.scrollHeight <= main.clientHeight")

    def slider(self, label):
        return self.page.get_by_test_id("stSlider").filter(has_text=label).get_by_role("slider")

    def choose(self, label, option):
        """Pick `option` in a Streamlit select box."""
        self.wait_for_server()
        box = self.page.get_by_role("combobox", name=label).first
        box.scroll_into_view_if_needed()  # scrolling would close its list
        self.settle()
        box.click()
        self.page.get_by_role("option", name=option, exact=True).click()

    def drag(self, locator, right, down):
        box = locator.bounding_box()
        x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        self.page.mouse.move(x, y)
        self.page.mouse.down()
        self.page.mouse.move(x + right, y + down, steps=4)
        self.page.mouse.up()

    def pixel_of(self, point, plot=0):
        """Where Plotly has put `point` of a flat plot, on the page."""
        self.settle()
        return (
            self.page.locator(".ap-plot")
            .nth(plot)
            .evaluate(
                """(node, [x, y]) => {
              const [{ left, top }, { xaxis, yaxis }] = [node.getBoundingClientRect(), node._fullLayout];
              return [left + xaxis._offset + xaxis.l2p(x), top + yaxis._offset + yaxis.l2p(y)];
            }""",
                point,
            )
        )

    def brush(self, axis, start, end, plot=0):
        """Drag along a parallel axis, between two heights."""
        self.page.mouse.move(*self.pixel_of([axis, start], plot))
        self.page.mouse.down()
        self.page.mouse.move(*self.pixel_of([axis, end], plot), steps=2)
        self.page.mouse.up()

    def canvases(self, selector):
        """The pixels of each such canvas, once drawn."""
        self.settle()
        addresses = self.page.locator(selector).evaluate_all("all => all.map((canvas) => canvas.toDataURL())")
        return [_pixels(address).astype(int) for address in addresses]

    def painted(self, selector):
        """For each such canvas, the layers that the player has painted on it, as `_PAINTED` gives them."""
        self.settle()
        return self.page.locator(selector).evaluate_all(f"all => all.map({_PAINTED})")

    def download_pictures(self, locator):
        """The file, and each picture that was painted for it: its `pixels`, and its `layers` as in `painted`."""
        self.page.evaluate(_NOTE_PICTURES)
        file = self.download(locator)
        pictures = self.page.evaluate("notedPictures.splice(0)")
        return file, [{"pixels": _pixels(address), "layers": layers} for address, layers in pictures]

    def cameras(self):
        """The direction towards the eye of each 3D scene, as WebGL last drew it."""
        self.settle()
        return self.page.evaluate(
            """() => [...document.querySelectorAll('.ap-plot')].map((plot) => {
              const { view } = plot._fullLayout.scene._scene.glplot.cameraParams;
              return [view[2], view[6], view[10]].map((value) => Number(value.toFixed(3)));
            })"""
        )

    def traces(self, plot=0):
        """The points that a scene's Plotly traces hold, by layer."""
        self.settle()
        return self.page.evaluate(
            """(k) => Object.fromEntries(document.querySelectorAll('.ap-plot')[k]._fullData.map((trace) => [
              trace.uid, Array.from(trace.x ?? [], (x, i) => trace.z ? [x, trace.y[i], trace.z[i]] : [x, trace.y[i]]),
            ]))""",
            plot,
        )

    def download(self, locator):
        with self.page.expect_download() as event:
            locator.click()
        self.downloaded.append(event.value.suggested_filename)
        return Path(event.value.path())
