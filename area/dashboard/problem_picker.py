"""Choosing a problem and its number of objectives."""

from collections.abc import Callable

import streamlit as st

from area import limits
from area.dashboard.notices import small_print
from area.dashboard.widgets import controlled
from area.problems.registry import BENCHMARKS, SUITES

_SUITE_OF = {benchmark.name: suite for suite, benchmarks in SUITES.items() for benchmark in benchmarks}


def problem_picker(key: str, name: str, on_change: Callable[[str], None]) -> None:
    """A suite and one of its problems, with a line on what makes it hard."""
    suite = _SUITE_OF[name]
    left, right = st.columns([1.15, 1], gap="xsmall")
    with left:
        controlled(
            st.selectbox,
            f"{key}.suite",
            suite,
            lambda chosen: on_change(SUITES[chosen][0].name),
            label="Suite",
            options=list(SUITES),
        )
    with right:
        options = [benchmark.name for benchmark in SUITES[suite]]
        controlled(st.selectbox, f"{key}.problem", name, on_change, label="Problem", options=options)
    small_print(BENCHMARKS[name].summary)


def objectives_picker(key: str, name: str, n_obj: int, on_change: Callable[[str], None]) -> None:
    controlled(
        st.selectbox,
        f"{key}.n_obj",
        n_obj,
        lambda chosen: on_change(str(chosen)),
        label="Objectives",
        options=range(2, limits.MAX_OBJECTIVES + 1),
        disabled=not BENCHMARKS[name].scalable,
    )
