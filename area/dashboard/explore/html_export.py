"""The run on screen as one HTML file, perhaps with sliders."""

from dataclasses import replace
from functools import partial
from operator import attrgetter
from typing import Any

import numpy as np

from area.dashboard.explore.explainer import explained
from area.dashboard.explore.shown_run import ShownRun
from area.dashboard.run_settings import RunSettings
from area.dashboard.share.commands import run_command
from area.dashboard.share.sizes import check_runs
from area.errors import AreaError
from area.player.excerpts import Excerpt
from area.player.packing import pack
from area.player.playback import explore_data
from area.player.standalone import EMPTY_PAGE_BYTES, Payloads, embedded_size, standalone_html, stored_view_html
from area.player.stored_sliders import StoredSliders
from area.runs.explaining.looking_back import replayed
from area.runs.recording import Recording
from area.work.cancelling import Progress, part_of

# A file with sliders stays under 15 MB.
_ALL_RUNS_BYTES, _OWN_RUN_BYTES, _MOST_STOP_BYTES = 14.5e6 - EMPTY_PAGE_BYTES, 6e6, 0.5e6


def run_html(run: ShownRun, options: str, left_out: int | None, progress: Progress) -> str:
    """`left_out` is the generation on screen, if the recording lacks it."""
    payload = run.payload if left_out is None else pack(explore_data(_recording(run, left_out, progress)))
    return standalone_html(payload, run.title, options, pack(explained(run, progress)))


def sliders_html(run: ShownRun, settings: RunSettings | None, options: str, generation: int, progress: Progress) -> str:
    if settings is None or run.stopped:
        cause = "This run was stopped" if run.stopped else "This run is from a file"
        raise AreaError(f"{cause}, and sliders need a whole run made here. Start one, or leave them out.")
    plan, payloads, first = run.plan, Payloads(), part_of(progress, 0, 20)
    sliders = StoredSliders(plan, settings.algorithm)
    check_runs(sliders.others, partial(run_command, settings))
    # A stop has a few generations however little its room, and those come out larger than the estimate.
    least = [1.3 * Excerpt(other, 0).size for other in sliders.others]
    own_room = min(_OWN_RUN_BYTES, max(_ALL_RUNS_BYTES - sum(least), _MOST_STOP_BYTES))
    own: dict[str, Any] = explore_data(_recording(run, generation, first))
    own["explanation"] = explained(run, first)
    if (size := embedded_size(pack(own))) > own_room:
        own = Excerpt(plan, 0.8 * own_room, {generation}).data(first, is_explained=True)
        size = embedded_size(pack(own))
    rooms = np.linspace(_MOST_STOP_BYTES, 1, 100).tolist()
    room = next((room for room in rooms if size + np.maximum(least, room).sum() <= _ALL_RUNS_BYTES), rooms[-1])
    stops = sliders.add_to(payloads, own, room, generation, progress)
    return stored_view_html(run.title, payloads, {"run": payloads.add(own), "sliders": stops, "options": options})


def _recording(run: ShownRun, generation: int, progress: Progress) -> Recording:
    """The one on screen, with `generation` in it."""
    recording = run.whole_recording(progress)
    if any(each.index == generation for each in recording.generations):
        return recording
    generations = [*recording.generations, *replayed(run.plan, {generation}, generation, progress)]
    return replace(recording, generations=tuple(sorted(generations, key=attrgetter("index"))))
