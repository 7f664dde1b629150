"""Firefox and WebKit behind the few calls that a smoke test needs. Both need a display, such as Xvfb's."""

import os
import shutil
import subprocess
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

from driving import PATIENCE_SECONDS, SCREEN, free_port

# Everything that is not on this machine goes to a port where nothing listens, and so do the browser's own requests.
_FIREFOX_PREFERENCES = {
    "network.proxy.type": 1,
    "network.proxy.http": '"127.0.0.1"',
    "network.proxy.ssl": '"127.0.0.1"',
    "network.proxy.failover_direct": "false",
    "network.proxy.allow_bypass": "false",
    "network.dns.disabled": "true",
    "network.captive-portal-service.enabled": "false",
    "network.connectivity-service.enabled": "false",
    "network.trr.mode": 5,
    "app.update.enabled": "false",
    "app.normandy.enabled": "false",
    "browser.safebrowsing.malware.enabled": "false",
    "browser.safebrowsing.phishing.enabled": "false",
    "browser.region.update.enabled": "false",
    "datareporting.policy.dataSubmissionEnabled": "false",
    "dom.push.connection.enabled": "false",
    "extensions.update.enabled": "false",
    "media.gmp-manager.updateEnabled": "false",
    "webgl.force-enabled": "true",
}
_STATE = """const player = document.querySelector('.area-player');
return JSON.stringify({address: location.href, player: {...player?.dataset}, text: document.body.innerText}, null, 1)"""


class Engine:
    def __init__(self, go, run, screenshot):
        self._go, self.run, self.screenshot = go, run, screenshot

    def open(self, url):
        self._go("about:blank")  # or a change of fragment alone would load nothing
        self._go(url)

    def wait_for(self, expression):
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not self.run(f"return Boolean({expression})"):
            assert time.monotonic() < deadline, f"Never true: {expression}\n{self.run(_STATE)}"
            time.sleep(0.1)


@contextmanager
def firefox():
    from marionette_driver.marionette import Marionette

    port, nowhere = free_port(), free_port()
    ports = {"marionette.port": port, "network.proxy.http_port": nowhere, "network.proxy.ssl_port": nowhere}
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        preferences = (f'user_pref("{name}", {value});\n' for name, value in (_FIREFOX_PREFERENCES | ports).items())
        Path(profile, "user.js").write_text("".join(preferences))
        command = [shutil.which("firefox-esr") or "firefox", "--marionette", "--no-remote", "--profile", profile]
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        with subprocess.Popen(command, env=os.environ | {"HOME": profile}, **quiet) as process:
            try:
                client = Marionette("127.0.0.1", port=port, startup_timeout=PATIENCE_SECONDS)
                client.start_session()
                client.set_window_rect(**SCREEN)
                yield Engine(
                    client.navigate,
                    lambda script: client.execute_script(script, sandbox=None),
                    lambda: client.screenshot(format="binary", full=False),
                )
                client.delete_session()
            finally:
                process.terminate()


@contextmanager
def webkit():
    from selenium.webdriver import WebKitGTK, WebKitGTKOptions, WebKitGTKService

    options = WebKitGTKOptions()
    options.binary_location = str(next(Path("/usr/lib").glob("*/webkit2gtk-*/MiniBrowser")))
    options.add_argument("--automation")
    options.add_argument(f"--proxy=http://127.0.0.1:{free_port()}")
    options.add_argument("--ignore-host=127.0.0.1")
    driver = WebKitGTK(options=options, service=WebKitGTKService(shutil.which("WebKitWebDriver")))
    try:
        driver.set_window_size(**SCREEN)
        yield Engine(driver.get, driver.execute_script, driver.get_screenshot_as_png)
    finally:
        driver.quit()
