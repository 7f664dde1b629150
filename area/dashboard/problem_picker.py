"""Choosing a problem, in the sidebar of any page."""

from collections.abc import Callable
from dataclasses import replace
from textwrap import shorten

import streamlit as st

from area.dashboard.drawing import bend_controls, resized, shape_picker
from area.dashboard.editor.dialog import edit_problem, has_unused_edits
from area.dashboard.launch import offered_problem
from area.dashboard.notices import small_print
from area.dashboard.problem_choice import BuiltIn, Drawn, FromFile, ProblemChoice, Typed, read_problem
from area.dashboard.widgets import controlled
from area.problems.drawn.shape import DIVISIONS
from area.problems.problem import Problem
from area.problems.registry import BENCHMARKS, SUITES
from area.wording import counted

OnProblem = Callable[[ProblemChoice], None]

_OWN, _DRAW, _FILE = "Your own", "Draw one", "Your file"
_SUITE_OF = {benchmark.name: suite for suite, benchmarks in SUITES.items() for benchmark in benchmarks}
_LAST_TYPED, _LAST_DRAWN = "picker.typed", "picker.drawn"
_LONGEST_SUMMARY = 90
COLUMN_WIDTHS = [1.15, 1]


def problem_picker(
    key: str, choice: ProblemChoice, on_change: OnProblem, beside: Callable[[], object] | None = None
) -> None:
    """Show `choice`. `on_change` gets a new one, which can be made, before the page runs again.

    `beside` draws one of the page's own widgets in the free place next to the number of objectives.
    """
    problem = choice.make_problem()
    left, right = st.columns(COLUMN_WIDTHS, gap="xsmall", vertical_alignment="bottom")
    with left:
        controlled(
            st.selectbox,
            f"{key}.suite",
            _suite_of(choice),
            lambda suite: on_change(_first_of(suite, choice)),
            label="Suite",
            options=[*([_FILE] if offered_problem() else []), _OWN, _DRAW, *SUITES],
        )
    with right:
        if isinstance(choice, BuiltIn):
            controlled(
                st.selectbox,
                f"{key}.problem",
                choice.name,
                lambda name: on_change(_built_in(name, choice)),
                label="Problem",
                options=[benchmark.name for benchmark in SUITES[_suite_of(choice)]],
            )
        elif isinstance(choice, Typed):
            st.session_state[_LAST_TYPED] = choice
            if st.button("Edit", key=f"{key}.edit", icon=":material/edit:", type="primary", width="stretch"):
                edit_problem(choice.definition, lambda definition: on_change(Typed(definition)))
        elif isinstance(choice, Drawn):
            st.session_state[_LAST_DRAWN] = choice
            shape_picker(key, choice, on_change)
    if isinstance(choice, Drawn):
        # Explore has the pad in its player, where the run is drawn on it.
        bend_controls(key, choice, on_change, has_pad=key != "explore")
    else:
        small_print(_summary(choice, problem))

    left, right = st.columns(COLUMN_WIDTHS, gap="xsmall") if beside else (st.container(), st.container())
    if beside:
        with left:
            beside()
    with right:
        _objectives_picker(key, choice, problem.n_obj, on_change)


def _objectives_picker(key: str, choice: ProblemChoice, n_obj: int, on_change: OnProblem) -> None:
    def resize(chosen: int) -> None:
        if isinstance(choice, BuiltIn):
            on_change(replace(choice, n_obj=chosen, n_var=None))
        elif isinstance(choice, Drawn):
            on_change(resized(key, choice, chosen))

    own_counts = list(DIVISIONS) if isinstance(choice, Drawn) else [n_obj]
    counts = BENCHMARKS[choice.name].objective_counts if isinstance(choice, BuiltIn) else own_counts
    controlled(
        st.selectbox,
        f"{key}.n_obj",
        n_obj,
        resize,
        label="Objectives",
        options=counts,
        disabled=len(counts) == 1,
    )


def _suite_of(choice: ProblemChoice) -> str:
    if isinstance(choice, BuiltIn):
        return _SUITE_OF[choice.name]
    return {Typed: _OWN, Drawn: _DRAW, FromFile: _FILE}[type(choice)]


def _first_of(suite: str, before: ProblemChoice) -> ProblemChoice:
    if suite in SUITES:
        return _built_in(SUITES[suite][0].name, before)
    own: dict[str, ProblemChoice] = {
        _OWN: st.session_state.get(_LAST_TYPED, Typed()),
        _DRAW: st.session_state.get(_LAST_DRAWN, Drawn()),
    }
    return own.get(suite) or FromFile()


def _built_in(name: str, before: ProblemChoice) -> ProblemChoice:
    """The number of objectives carries over, where the new problem can have it."""
    n_obj = before.n_obj if isinstance(before, BuiltIn) else None
    return read_problem(BuiltIn(name, n_obj).to_query())[0]


def _summary(choice: ProblemChoice, problem: Problem) -> str:
    if isinstance(choice, BuiltIn):
        return BENCHMARKS[choice.name].summary
    if isinstance(choice, Typed) and has_unused_edits(choice.definition):
        return "Your edits are kept, but not in use yet. Edit takes you back to them."
    pairs = zip(problem.objective_names, problem.maximise, strict=True)
    aims = ", ".join(f"{'maximise' if maximise else 'minimise'} {name}" for name, maximise in pairs)
    constrained = ", constrained" if problem._constrained else ""
    summary = f"{problem.name}: {aims}. {counted(problem.n_var, 'variable')}{constrained}."
    return shorten(summary, _LONGEST_SUMMARY, placeholder=" …")
