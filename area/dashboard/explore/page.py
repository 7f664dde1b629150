"""The Explore page: settings in the sidebar, and the run they give in the player."""

from collections.abc import Callable
from contextlib import nullcontext
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from area.algorithms.registry import own_names
from area.dashboard.components.channel import Message, Reply, serve_channel
from area.dashboard.components.player import show_player
from area.dashboard.explore.chooser import choose_designs
from area.dashboard.explore.live_run import LiveRun
from area.dashboard.explore.run_files import (
    OpenedFile,
    ask_for_file,
    describe_file,
    follow_address,
    opened_file,
    show_opened_log,
)
from area.dashboard.explore.shown_run import ShownRun
from area.dashboard.explore.sidebar import draw_sidebar
from area.dashboard.explore.stage import PLAYER, make_for_player
from area.dashboard.explore.state import ExploreState, explore_state
from area.dashboard.link import PageLink
from area.dashboard.live import stop_button
from area.dashboard.notices import notice
from area.dashboard.run_settings import RunSettings, read_query
from area.dashboard.waiting import show_progress, wait_if_quick
from area.errors import AreaError
from area.files.saved_runs import SUFFIX
from area.runs.plan import Plan
from area.runs.result import non_finite_note, result_warning


def show(title_row: DeltaGenerator) -> None:
    link, state = PageLink("explore"), explore_state()
    missing_file = follow_address(link)
    opening = {"algorithm": own[0]} if (own := own_names()) else {}
    settings, complaints = read_query(link.query or opening)
    link.draw_with(settings.to_query())
    if file := opened_file():
        state.leave()
        link.show(file.to_query())
        _show_file(file, link, title_row)
        return
    warnings = [missing_file] if missing_file else []
    if complaints:
        warnings.append(f"Some settings were left at their defaults. {' '.join(complaints)}")
    _show_settings(settings, state, link, warnings, title_row)


def _show_settings(
    settings: RunSettings, state: ExploreState, link: PageLink, warnings: list[str], title_row: DeltaGenerator
) -> None:
    """Show the run of `settings`, or the last good one if they are refused."""
    refusal = _begin(settings, state)
    if PLAYER not in st.session_state and state.latest:
        state.latest.forget_picture()
    with state.latest.picture_first() if state.latest else nullcontext():
        # Drawing the sidebar takes time from a quick run, so it waits for the picture, if the page has one already.
        is_replacing = state.ended is not None
        is_sidebar_last = is_replacing and _ends_quickly(state.latest)
        if not is_sidebar_last:
            with st.sidebar:
                draw_sidebar(settings, link)
        if not is_replacing:
            _ends_quickly(state.latest)

        # Messages have a container of their own, as a player that changed its place would be rebuilt.
        with (messages := st.container(gap="xxsmall")):
            for warning in warnings:
                notice(warning, "warning")
            stop_place = title_row.empty()
            _wait_for_picture(state.latest, stop_place)
        shown = state.shown
        if shown and (payload := shown.payload()):
            show_player(payload, PLAYER)
    if shown and shown.has_all_generations:
        wait_if_quick(shown.job)  # for the curves
    if is_sidebar_last:
        with st.sidebar:
            draw_sidebar(settings, link)
    link.show((shown.settings if shown else settings).to_query())

    run = shown.run if shown else None
    if run or not shown:
        stop_place.empty()
    with messages:
        _explain(state, shown, run, refusal)
    _actions(title_row, run, state.run_again if state.latest and state.latest.is_cut_short else None)
    if shown:
        serve_channel(link, partial(state.news, shown, run is not None), partial(_reply, state, shown, link))


def _show_file(file: OpenedFile, link: PageLink, title_row: DeltaGenerator) -> None:
    run = file.content
    if not isinstance(run, ShownRun):
        show_opened_log(file)
        _actions(title_row, None)
        return
    with st.sidebar:
        describe_file(file.name, run, link)
    with st.container(gap="xxsmall"):
        if run.stopped:
            notice(f"This run was stopped {run.stopped}.")
        _remarks(run.plan, run)
    show_player(run.payload, PLAYER)
    _actions(title_row, run)
    news = partial(explore_state().explainer.news, run)
    serve_channel(link, news, lambda message: make_for_player(run.plan, run, None, message) or {})


def _begin(settings: RunSettings, state: ExploreState) -> str | None:
    """Returns the reason if the settings are refused."""
    try:
        state.follow(settings)
    except AreaError as error:
        return str(error)
    return None


def _ends_quickly(latest: LiveRun | None) -> bool:
    """Give the run the time that a quick one takes."""
    if latest and (latest.job.reason or not latest.is_watched):
        wait_if_quick(latest.job, until=lambda: latest.has_all_generations)
    return latest is not None and latest.has_all_generations


def _wait_for_picture(latest: LiveRun | None, stop_place: DeltaGenerator) -> None:
    if latest is None:
        return
    if not latest.has_all_generations:
        with stop_place:
            stop_button(latest.job)
    show_progress(f"Running {latest.plan.algorithm.name}", latest.job, until=lambda: bool(latest.first_picture()))


def _explain(state: ExploreState, shown: LiveRun | None, run: ShownRun | None, refusal: str | None) -> None:
    latest = state.latest
    if latest and not refusal and latest is not shown:
        refusal = latest.refusal
    if refusal:
        notice(f"{refusal.rstrip('.')}.{' The last run is still shown.' if shown else ''}", "error")
    if shown and run and shown.failure:
        ending = f" The run ended {run.stopped}, with all that it had found." if run.stopped else ""
        notice(shown.failure + ending, "error")
    elif run and run.stopped:
        notice(f"Stopped {run.stopped}, with all that it had found.")
    if shown:
        _remarks(shown.plan, run)


def _reply(state: ExploreState, shown: LiveRun, link: PageLink, message: Message) -> Reply:
    if (made := make_for_player(shown.plan, shown.run, shown.settings, message)) is not None:
        return made
    if settings := state.act(message):
        link.hold(settings.to_query())
    return {}


def _remarks(plan: Plan, run: ShownRun | None) -> None:
    if run and (warning := result_warning(run.result)):
        notice(warning, "warning")
    if remarks := " ".join(filter(None, [*plan.adjustments, non_finite_note(run.result) if run else None])):
        notice(remarks)


def _actions(title_row: DeltaGenerator, run: ShownRun | None, run_again: Callable[[], None] | None = None) -> None:
    with title_row, st.container(key="run-actions", horizontal=True, horizontal_alignment="right", gap="small"):
        if run_again:
            st.button("Run again", on_click=run_again, icon=":material/replay:", type="tertiary")
        _buttons(run)


def _buttons(run: ShownRun | None) -> None:
    if run:
        if st.button("Choose a design", icon=":material/filter_alt:", type="tertiary"):
            choose_designs(run)
        st.download_button(
            "Save run",
            run.saved,
            run.file_stem + SUFFIX,
            "application/octet-stream",
            on_click="ignore",
            icon=":material/save:",
            type="tertiary",
        )
    if st.button("Open run", icon=":material/folder_open:", type="tertiary"):
        ask_for_file()
