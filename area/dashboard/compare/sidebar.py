"""The settings of the Compare page."""

from collections.abc import Mapping, Sequence
from functools import partial
from html import escape

import streamlit as st

from area.algorithms.registry import ALGORITHMS
from area.algorithms.spec import AlgorithmSpec
from area.dashboard.algorithm_panel import main_sliders, other_settings
from area.dashboard.compare import state
from area.dashboard.compare.file_dialog import add_files, edit_upload
from area.dashboard.compare.file_set import case_of
from area.dashboard.compare.link import MAX_CONTENDERS, NUMBERS, CompareSettings
from area.dashboard.compare.uploads import Upload, labels_of
from area.dashboard.notices import small_print
from area.dashboard.problem_choice import is_resizable
from area.dashboard.problem_picker import problem_picker
from area.dashboard.widgets import controlled, reset_label, setting_input
from area.plots.comparison import COLOURS
from area.problems.problem import Problem
from area.scoring.measures import INDICATORS, OPTIONAL
from area.settings import N_VAR, PREFERENCE
from area.short_names import short_names
from area.wording import distinct, listed

_NAME_LETTERS = 20


def draw_sidebar(settings: CompareSettings, uploads: Sequence[Upload]) -> None:
    problem = None
    if settings.problem is not None:
        problem = settings.problem.make_problem()
        runs = partial(_number, "runs", settings.runs)
        problem_picker("compare", settings.problem, state.change_problem, beside=runs)
    hint = "Compare your own files, with no problem and no algorithm."
    files_only = settings.problem is None
    controlled(st.toggle, "compare.files_only", files_only, state.set_files_only, label="Files only", help=hint)

    if len(cases := list(dict.fromkeys(label for upload in uploads for label in upload.cases))) > 1:
        label = "Problem in the files"
        controlled(st.selectbox, "compare.case", case_of(uploads), state.choose_case, label=label, options=cases)

    with st.container(key="contenders", gap=None):
        names = distinct(spec.caption for spec in settings.contenders)
        labels = labels_of(uploads)
        everyone = [*names, *(label for own in labels for label in own)]
        short = dict(zip(everyone, short_names(everyone, _NAME_LETTERS), strict=True))
        for index, spec in enumerate(settings.contenders):
            assert problem is not None
            _contender_row(index, _name_html(names[index], index, short[names[index]]), spec, problem)
        taken = len(names)
        for index, upload in enumerate(uploads):
            _upload_row(index, upload, taken, labels[index], short)
            taken += upload.places
    if displaced := state.displaced_names():
        with st.container(gap=None):
            small_print(f"The study's runs have taken the place of {listed(displaced)}.")
            st.button("Bring them back", on_click=state.bring_back, icon=":material/undo:", type="tertiary")
    _adders(problem is not None, full=taken >= MAX_CONTENDERS)
    _preference(settings)

    with st.expander("More settings"):
        _optional_indicators(settings)
        if problem is not None:
            _number("evaluations", settings.evaluations or problem._defaults.evaluations)
            _number("seed", settings.seed)
            if is_resizable(settings.problem):
                setting_input(N_VAR, "compare.n_var", problem.n_var, partial(state.change_text, "n_var"))


def _optional_indicators(settings: CompareSettings) -> None:
    controlled(
        st.multiselect,
        "compare.indicators",
        list(settings.indicators),
        lambda chosen: state.change_text("indicators", ";".join(chosen)),
        label="More indicators",
        options=OPTIONAL,
        placeholder=" or ".join(OPTIONAL),
        help=" ".join(f"{name} is {INDICATORS[name].definition}." for name in OPTIONAL),
    )


def _number(name: str, value: int) -> None:
    setting_input(NUMBERS[name], f"compare.{name}", value, partial(state.change_text, name))


def _contender_row(index: int, name_html: str, spec: AlgorithmSpec, problem: Problem) -> None:
    key = f"compare.contender{index}"
    with st.container(horizontal=True, vertical_alignment="center", gap=None, key=f"contender-{index}"):
        st.html(name_html)
        label = f"Settings of contender {index + 1}"
        panel = st.popover(label, icon=":material/tune:", type="tertiary", key=key, on_change="rerun")
        # A widget drawn in a closed popover never gets its value. It would open at its minimum, and report that.
        if panel.open:
            with panel:
                _contender_settings(key, index, spec, problem)
        remove = partial(state.replace_contender, index)
        st.button(
            f"Remove contender {index + 1}", f"{key}.x", on_click=remove, icon=":material/close:", type="tertiary"
        )


def _contender_settings(key: str, index: int, spec: AlgorithmSpec, problem: Problem) -> None:
    small_print(f"{spec.algorithm.name}: {spec.algorithm._summary}")
    change = partial(state.change_contender, index)
    sliders, others = st.columns(2, width=560)
    with sliders:
        main_sliders(key, spec.algorithm, problem, change)
        plain = partial(state.replace_contender, index, AlgorithmSpec(type(spec.algorithm)()))
        st.button(reset_label(spec.algorithm), key=f"{key}.reset", on_click=plain, width="stretch")
    with others:
        other_settings(key, spec.algorithm, problem, change)


def _upload_row(index: int, upload: Upload, slot: int, labels: Sequence[str], short: Mapping[str, str]) -> None:
    key = f"compare.upload{index}"
    with st.container(horizontal=True, vertical_alignment="center", gap=None, key=f"upload-{index}"):
        if upload.is_reference:
            st.html(_name_html(upload.name, None, f"Reference: {upload.name}"))
        else:
            st.html("".join(_name_html(name, slot + k, short[name]) for k, name in enumerate(labels)))
        if st.button(f"Columns of file {index + 1}", key, icon=":material/table:", type="tertiary"):
            edit_upload(index)
        remove = partial(state.remove_upload, upload)
        st.button(f"Remove file {index + 1}", f"{key}.x", on_click=remove, icon=":material/close:", type="tertiary")


def _name_html(name: str, slot: int | None, shown: str) -> str:
    colour = "gray" if slot is None or slot >= len(COLOURS) else f"light-dark({', '.join(COLOURS[slot])})"
    return f'<div class="area-contender" style="border-color: {colour}" title="{escape(name)}">{escape(shown)}</div>'


def _adders(with_algorithms: bool, full: bool) -> None:
    if with_algorithms:
        controlled(
            st.selectbox,
            "compare.add",
            None,
            state.add_contender,
            label="Add an algorithm",
            label_visibility="collapsed",
            options=list(ALGORITHMS),
            index=None,
            placeholder=f"All {MAX_CONTENDERS} places are taken" if full else "Add an algorithm",
            disabled=full,
        )
    if st.button("Add files", icon=":material/upload_file:", width="stretch"):
        add_files()


def _preference(settings: CompareSettings) -> None:
    hint = "Draw the region of interest of a point, and score only what lies inside it."
    preferring = settings.preference is not None
    controlled(st.toggle, "compare.preferring", preferring, state.set_preferring, label=PREFERENCE.label, help=hint)
    if preferring:
        text = PREFERENCE.format(settings.preference).replace(",", ", ")
        change = partial(state.change_text, "preference")
        controlled(st.text_input, "compare.preference", text, change, label="One value for each objective")
