"""A player and its data as one HTML file, which works without Python or a network."""

import gzip
import hashlib
import json
from base64 import b64encode
from functools import cache
from html import escape
from pathlib import Path
from typing import Any

import numpy as np

from area.player.assets import plotly_script, script, style_sheet
from area.player.packing import pack

EMPTY_PAGE_BYTES = 2.3e6  # about what plotly.js and the player take
# The policy makes the browser itself refuse any request.
_PAGE = """<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none';
  script-src 'unsafe-inline' 'unsafe-eval'; style-src 'unsafe-inline'; img-src data: blob:">
<title>{title}</title>
<style>{style}</style>
</head>
<body class="ap-standalone">
<h1>{title}</h1>
<noscript>This file plays recorded runs, and needs JavaScript.</noscript>
<script type="application/json" id="area-embedded">{embedded}</script>
<script type="module">{player}</script>
</body>
</html>
"""


class Payloads(dict[str, bytes]):
    """The packed data of a file, by name."""

    def add(self, data: dict[str, Any] | bytes) -> str:
        """Returns its name, which comes from its content, so that what is used twice is held once."""
        payload = data if isinstance(data, bytes) else pack(data)
        self[name := hashlib.sha256(payload).hexdigest()[:12]] = payload
        return name


def standalone_html(payload: bytes, title: str, options: str = "", explanation: bytes | None = None) -> str:
    """`payload` and `explanation` are packed. `options` is the link fragment that the player starts from."""
    payloads = Payloads()
    view = {"run": payloads.add(payload), "explanation": explanation and payloads.add(explanation), "options": options}
    return stored_view_html(title, payloads, view)


def stored_view_html(title: str, payloads: Payloads, view: dict[str, Any]) -> str:
    """`view` names its `payloads`. It is a StoredView in sent.d.ts."""
    return page_html(title, Path(__file__).with_suffix(".js"), payloads, view)


def embedded_size(payload: bytes) -> int:
    return len(_zipped(_by_significance(payload)))


def page_html(title: str, entry: Path, payloads: Payloads, opening: dict[str, Any]) -> str:
    """A page that runs the module `entry`, which gets `payloads` and `opening` from embedded.js."""
    parts = {name: _zipped(_by_significance(payload)) for name, payload in payloads.items()}
    embedded = {"plotly": _zipped_plotly(), "payloads": parts, "opening": opening}
    return _PAGE.format(
        title=escape(title),
        style=style_sheet(),
        embedded=json.dumps(embedded).replace("<", "\\u003c"),
        player=script(entry),
    )


def _by_significance(payload: bytes) -> bytes:
    """The first bytes of all numbers, then the second, and so on: like bytes side by side compress better."""
    start = 8 + int.from_bytes(payload[:8], "little")
    return payload[:start] + np.frombuffer(payload, np.uint8, offset=start).reshape(-1, 8).T.tobytes()


def _zipped(content: bytes) -> str:
    return b64encode(gzip.compress(content, compresslevel=6, mtime=0)).decode()


@cache
def _zipped_plotly() -> str:
    return _zipped(plotly_script().encode())
