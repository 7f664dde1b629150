"""The settings of the Explore page."""

from functools import partial

import streamlit as st

from area.algorithms.base import Algorithm
from area.algorithms.own import OwnAlgorithm
from area.algorithms.registry import ALGORITHMS, own_names
from area.dashboard.algorithm_panel import OnSetting, has_sliders, main_sliders, other_settings
from area.dashboard.link import PageLink
from area.dashboard.problem_choice import BuiltIn, ProblemChoice, is_resizable, read_problem, with_problem
from area.dashboard.problem_picker import COLUMN_WIDTHS, problem_picker
from area.dashboard.run_settings import RUN_SETTINGS, RunSettings, read_query
from area.dashboard.widgets import controlled, reset_label, setting_input
from area.errors import AreaError
from area.problems.problem import Problem
from area.settings import N_VAR


def draw_sidebar(settings: RunSettings, link: PageLink) -> None:
    change = partial(_change, link)
    choice, problem = settings.problem, settings.make_problem()
    algorithm_picker = partial(
        controlled,
        st.selectbox,
        "explore.algorithm",
        settings.algorithm.name,
        partial(change, "algorithm"),
        label="Algorithm",
        options=list(dict.fromkeys([*own_names(), *ALGORITHMS])),
        help=settings.algorithm._summary,
    )
    problem_picker("explore", choice, partial(_change_problem, link), beside=algorithm_picker)

    main_settings = main_sliders if has_sliders(settings.algorithm) else other_settings
    later = _later_settings(settings)
    main_settings("explore", settings.algorithm, problem, change, later)
    _seed_and_budget(settings, problem, change)

    if is_resizable(choice) or has_sliders(settings.algorithm):
        # Even folded away, these widgets would slow the start and every rerun.
        with (more := st.expander("More settings", key="explore.more", on_change="rerun")):
            if more.open:
                _more_settings(settings, problem, change, later)
    plain = BuiltIn(choice.name) if isinstance(choice, BuiltIn) else choice
    kept = {"algorithm": settings.algorithm.name} if isinstance(settings.algorithm, OwnAlgorithm) else {}
    st.button(reset_label(settings.algorithm), on_click=link.hold, args=(plain.to_query() | kept,), width="stretch")


def _seed_and_budget(settings: RunSettings, problem: Problem, change: OnSetting) -> None:
    values = {"seed": settings.seed, "evaluations": settings.evaluations or problem._defaults.evaluations}
    for column, (name, value) in zip(st.columns(COLUMN_WIDTHS, gap="xsmall"), values.items(), strict=True):
        with column:
            setting_input(RUN_SETTINGS[name], f"explore.{name}", value, partial(change, name))


def _more_settings(settings: RunSettings, problem: Problem, change: OnSetting, later: list[Algorithm]) -> None:
    if is_resizable(settings.problem):
        setting_input(N_VAR, "explore.n_var", problem.n_var, partial(change, "n_var"))
    if has_sliders(settings.algorithm):
        other_settings("explore", settings.algorithm, problem, change, later)


def _later_settings(settings: RunSettings) -> list[Algorithm]:
    """The algorithm's settings after each change in mid-run."""
    try:
        return [change.algorithm for change in settings.plan().changes] if settings.changes else []
    except AreaError:
        return []  # the page names the fault


def _change(link: PageLink, name: str, text: str) -> None:
    query = link.query | {name: text}
    if not text:
        del query[name]
    link.hold(_carried_over(query) if name == "algorithm" else query)


def _change_problem(link: PageLink, choice: ProblemChoice) -> None:
    query = with_problem(link.query, choice)
    if choice.make_problem().n_obj != read_problem(link.query)[0].make_problem().n_obj:
        query.pop("pop_size", None)
    link.hold(_carried_over(query))


def _carried_over(query: dict[str, str]) -> dict[str, str]:
    """What does not suit the new problem or algorithm goes back to its default, without complaint."""
    return read_query(query)[0].to_query()
