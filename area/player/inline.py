"""A run as the output of a notebook's cell: the exported HTML file, compressed, in a frame of its own.

The frame keeps a player's keys, styles and plotly.js from the notebook and from other players. Each output is whole,
as any other cell may be cleared or not yet drawn.
"""

import gzip
from base64 import b64encode
from collections.abc import Container
from dataclasses import replace
from html import escape
from math import ceil
from pathlib import Path

from area import limits
from area.player.assets import script
from area.player.explanation import explanation_data
from area.player.packing import pack
from area.player.playback import explore_data, run_data
from area.player.standalone import standalone_html
from area.runs.explaining.findings import Examination
from area.runs.recording import Recording

_PAGE = """<!DOCTYPE html><meta name="color-scheme" content="light dark">
<script type="text/plain" id="area-page">{page}</script><script type="module">{opener}</script>"""
# A notebook that is not trusted drops the frame, and shows what is inside it.
_FRAME = (
    '<iframe class="area-inline" title="{title}" sandbox="allow-scripts allow-downloads" allow="fullscreen" '
    'style="display: block; box-sizing: border-box; width: 100%; height: 580px; border: 1px solid #8884; '
    'border-radius: 8px" srcdoc="{page}">{title}. Run this cell again, or trust the notebook, to play it.</iframe>'
)


def inline_html(recording: Recording) -> str:
    title = recording.title
    telling = {finding.generation for finding in Examination(recording).findings}
    if (shown := thinned(recording, limits.INLINE_RUN_BYTES, telling)) is None:
        return (
            f"<p>{escape(title)}: too large to play in a notebook. "
            'Save it with <code>.save("run.area")</code>, and open it with <code>area app run.area</code>.</p>'
        )
    explanation = pack(explanation_data(recording, shown=shown.generations))
    file = standalone_html(pack(explore_data(shown)), title, explanation=explanation)
    zipped = b64encode(gzip.compress(file.encode(), compresslevel=6, mtime=0)).decode()
    page = _PAGE.format(page=zipped, opener=script(Path(__file__).with_suffix(".js")))
    return _FRAME.format(title=escape(title), page=escape(page))


def thinned(recording: Recording, max_bytes: int, telling: Container[int] = ()) -> Recording | None:
    """As many evenly spread generations as the player can be sent in `max_bytes`. None if not even the two ends.

    The `telling` generations are kept too, each with the one before it.
    """
    generations = recording.generations
    ends = {0, len(generations) - 1}
    changes = {k for k in range(1, len(generations)) if generations[k].phase != generations[k - 1].phase}
    changes |= {k for k in range(1, len(generations)) if generations[k]._change and not generations[k - 1]._change}
    told = {k for k, each in enumerate(generations) if each.index in telling or each.index + 1 in telling}
    shown, stride = recording, 1
    while (size := len(pack(run_data(shown)))) > max_bytes:
        if len(shown.generations) <= 2:
            return None
        stride = ceil(stride * size / max_bytes)
        # Phase changes are kept until they would be most of what is shown.
        kept = ends | set(range(0, len(generations), stride))
        kept |= changes if len(changes) <= len(kept) - 2 else set()
        kept |= told if stride < len(generations) else set()
        shown = replace(
            recording,
            generations=tuple(generations[k] for k in sorted(kept)),
            has_every_phase=recording.has_every_phase and changes <= kept,
        )
    return shown
