"""The Compare page: contenders in the sidebar, and their fronts and scores in the player."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from area.dashboard.compare import state
from area.dashboard.compare.building import ShownComparison, dropped_files
from area.dashboard.compare.file_dialog import add_files
from area.dashboard.compare.link import CompareSettings, read_settings
from area.dashboard.compare.live_comparison import LiveComparison
from area.dashboard.compare.sidebar import draw_sidebar
from area.dashboard.compare.uploads import Upload
from area.dashboard.components.channel import Message, Reply, serve_channel
from area.dashboard.components.player import show_player
from area.dashboard.dialogs import draw_open_dialog
from area.dashboard.learn.slide_links import page_link
from area.dashboard.live import stop_button
from area.dashboard.notices import notice
from area.dashboard.waiting import show_progress, wait_if_quick
from area.errors import AreaError
from area.files.comparison_exports import fronts_csv, runs_csv, table_csv
from area.files.reading.advice import for_page
from area.files.writing import csv_bytes

_PLAYER = "compare-player"


def show(title_row: DeltaGenerator) -> None:
    st.html(Path(__file__).with_name("page.css"))
    settings, complaints = read_settings(state.arrive())
    settings = replace(settings, files=state.with_present_files(settings.files))
    state.LINK.draw_with(settings.to_query())
    uploads = state.uploads()
    with st.sidebar:
        draw_sidebar(settings, uploads)
    draw_open_dialog("compare")

    # Messages have a container of their own, as a player that changed its place would be rebuilt.
    with st.container():
        if complaints:
            notice(f"Part of the link was left out. {' '.join(complaints)}", "warning")
        if refusal := state.take_refusal():
            notice(refusal, "error")
        beginning = None
        if settings.contenders or any(upload.places for upload in uploads):
            beginning = _update(state.follow(settings, uploads), title_row)
        else:
            state.give_up()
            state.set_shown(None)
            _invite(settings, uploads)
    if beginning and (live := state.latest()):
        show_player(beginning, key=_PLAYER)
        state.LINK.show(live.settings.to_query())
        serve_channel(state.LINK, partial(live.news, is_drawn_ended=False), partial(_reply, live.settings))
    elif built := state.shown():
        show_player(built.payload, key=_PLAYER)
        state.LINK.show(built.settings.to_query())
        serve_channel(state.LINK, lambda _: {}, partial(_reply, built.settings))
        with title_row:
            _exports(built)
    else:
        state.LINK.show(settings.to_query())


def _reply(settings: CompareSettings, message: Message) -> Reply:
    return {"link": page_link(settings)} if message["kind"] == "link" else state.remedy(message)


def _update(live: LiveComparison, title_row: DeltaGenerator) -> bytes | None:
    """Wait for a picture. Returns the player's data if that is of runs that go on."""
    job = live.job
    if job.reason or not live.is_watched:
        wait_if_quick(job)
    with title_row:  # where the progress bar takes no room from the player
        stop_place = st.empty()
        if live.is_running:
            with stop_place:
                stop_button(job)
        show_progress("Comparing", job, until=lambda: live.first_picture() is not None)
    if not job.is_done:
        return live.first_picture()
    stop_place.empty()
    try:
        built = job.result()
    except AreaError as error:
        notice(f"{for_page(str(error))}{' The last comparison is still shown.' if state.shown() else ''}", "error")
        return None
    state.set_shown(built)
    if built.shortfall:
        notice(f"{built.failure or 'Stopped.'} {built.shortfall}", "error" if built.failure else "info")
    if built.left_out:
        notice(f"Left out: {' '.join(built.left_out)}", "warning")
    return None


def _invite(settings: CompareSettings, uploads: Sequence[Upload]) -> None:
    what = "the files that hold your fronts" if settings.problem is None else "an algorithm or a file"
    notice(" ".join([*dropped_files(settings, uploads), f"There is nothing to compare yet. Add {what}."]))
    st.button("Choose files", on_click=add_files, icon=":material/upload_file:", type="primary")


def _exports(built: ShownComparison) -> None:
    comparison = built.comparison
    files = {"Table": partial(table_csv, comparison)}
    if any(row.n_runs > 1 for row in comparison.rows):
        files["Runs"] = partial(runs_csv, comparison)
    files["Fronts"] = partial(fronts_csv, comparison, built.objectives.names, built.built_in)
    with st.container(key="run-actions", horizontal=True, horizontal_alignment="right", gap="small"):
        if built.shortfall:
            st.button("Run again", on_click=state.give_up, icon=":material/replay:", type="tertiary")
        for label, write in files.items():
            content, name = partial(_csv_file, write, built.stopped), f"{built.file_stem}-{label.lower()}.csv"
            st.download_button(
                label, content, name, "text/csv", on_click="ignore", icon=":material/download:", type="tertiary"
            )


def _csv_file(write: Callable[..., str], stopped: str | None) -> bytes:
    return csv_bytes(write(stopped=stopped and f"Stopped early. {stopped}"))
