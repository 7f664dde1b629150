"""The settings of the Explore page."""

from functools import partial

import streamlit as st

from area.algorithms.registry import ALGORITHMS
from area.dashboard.algorithm_panel import main_sliders, other_settings
from area.dashboard.link import PageLink
from area.dashboard.problem_picker import objectives_picker, problem_picker
from area.dashboard.run_settings import RUN_SETTINGS, RunSettings, read_query
from area.dashboard.widgets import controlled, setting_input


def draw_sidebar(settings: RunSettings, link: PageLink) -> None:
    change = partial(_change, link)
    problem = settings.make_problem()
    problem_picker("explore", settings.problem, partial(change, "problem"))
    left, right = st.columns([1.15, 1], gap="xsmall")
    with left:
        name = settings.algorithm.name
        controlled(
            st.selectbox,
            "explore.algorithm",
            name,
            partial(change, "algorithm"),
            label="Algorithm",
            options=list(ALGORITHMS),
            help=ALGORITHMS[name]._summary,
        )
    with right:
        objectives_picker("explore", settings.problem, problem.n_obj, partial(change, "n_obj"))

    main_sliders("explore", settings.algorithm, problem, change)

    with st.expander("More settings"):
        other_settings("explore", settings.algorithm, problem, change)
        budget = settings.evaluations or problem._defaults.evaluations
        for name, value in {"evaluations": budget, "seed": settings.seed, "n_var": problem.n_var}.items():
            setting_input(RUN_SETTINGS[name], f"explore.{name}", value, partial(change, name))
    st.button(
        "Reset to the paper's settings", on_click=link.hold, args=({"problem": settings.problem},), width="stretch"
    )


def _change(link: PageLink, name: str, text: str) -> None:
    query = link.query | {name: text}
    if not text:
        del query[name]
    if name in ("problem", "n_obj", "algorithm"):
        # What does not carry over goes back to the paper's value, without complaint.
        if name != "algorithm":
            query.pop("n_var", None)
        if _n_obj(query) != _n_obj(link.query):
            query.pop("pop_size", None)
        query = read_query(query)[0].to_query()
    link.hold(query)


def _n_obj(query: dict[str, str]) -> int:
    return read_query(query)[0].make_problem().n_obj
