"""A Chromium tab that runs as a user's does.

Playwright would slow it: it has every message from the server copied to the debugger, and every thrown error traced.
"""

import json
import os
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any
from urllib.error import URLError
from urllib.request import ProxyHandler, build_opener

from websockets.sync.client import ClientConnection, connect

from tests.driving import CHROMIUM_FLAGS, PATIENCE_SECONDS, SCREEN, find_chromium, free_port


class PlainTab:
    def __init__(self, connection: ClientConnection) -> None:
        self._connection = connection

    def send(self, method: str, **parameters: Any) -> dict[str, Any]:
        self._connection.send(json.dumps({"id": 1, "method": method, "params": parameters}))
        while "id" not in (answer := json.loads(self._connection.recv(PATIENCE_SECONDS))):
            pass
        return answer.get("result", {})

    def value(self, expression: str) -> Any:
        answer = self.send("Runtime.evaluate", expression=expression, awaitPromise=True, returnByValue=True)
        return None if "exceptionDetails" in answer else answer.get("result", {}).get("value")

    def wait_for(self, expression: str) -> Any:
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not (value := self.value(expression)):
            if time.monotonic() > deadline:
                raise TimeoutError(expression)
            time.sleep(0.5)
        return value

    def click(self, x: float, y: float) -> None:
        for event in ("mousePressed", "mouseReleased"):
            self.send("Input.dispatchMouseEvent", type=event, x=x, y=y, button="left", clickCount=1)


@contextmanager
def plain_tab(url: str, profile: Path) -> Iterator[PlainTab]:
    """Launch a browser on `url`. It keeps its cache in `profile`."""
    port = free_port()
    flags = [
        *CHROMIUM_FLAGS,
        *("--headless", "--window-size={width},{height}".format(**SCREEN)),
        *(f"--user-data-dir={profile}", f"--remote-debugging-port={port}"),
        *(["--no-sandbox"] if os.geteuid() == 0 else []),
    ]
    with (
        subprocess.Popen([find_chromium(), *flags, url], stderr=subprocess.DEVNULL),
        connect(_debugger_address(port), proxy=None) as connection,
    ):
        try:
            yield PlainTab(connection)
        finally:
            connection.send(json.dumps({"id": 1, "method": "Browser.close"}))


def _debugger_address(port: int) -> str:
    for _ in range(60):
        time.sleep(0.5)
        try:
            targets = json.load(build_opener(ProxyHandler({})).open(f"http://127.0.0.1:{port}/json"))
            return next(target["webSocketDebuggerUrl"] for target in targets if target["type"] == "page")
        except (URLError, StopIteration):
            pass
    raise TimeoutError("Chromium did not start.")
