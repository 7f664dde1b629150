"""The dialog in which a problem is typed. It checks every edit, and keeps the draft when it is closed."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from html import escape
from pathlib import Path
from typing import Any

import streamlit as st

from area import limits
from area.dashboard.editor.draft import Draft, DraftRow
from area.dashboard.notices import notice, small_print
from area.dashboard.widgets import controlled
from area.errors import AreaError
from area.problems.formulas.definition import Definition
from area.problems.formulas.errors import FormulaError, Part, Span
from area.problems.formulas.examples import CAN
from area.problems.formulas.problem import FormulaProblem
from area.wording import counted

_DRAFTS = "editor.drafts"
_FOLDER = Path(__file__).parent
_CONTEXT = 40  # characters shown either side of a fault
_PREVIEWED = 4  # objectives


def has_unused_edits(definition: Definition) -> bool:
    draft = _drafts().get(definition)
    return draft is not None and draft != Draft.of(definition)


@st.dialog("Your own problem", width=1180, on_dismiss="rerun")
def edit_problem(definition: Definition, on_use: Callable[[Definition], None]) -> None:
    """Edit a draft of `definition`. `on_use` gets the result, before the page runs again."""
    st.html(_FOLDER / "editor.css")
    draft = _drafts().setdefault(definition, Draft.of(definition))
    outcome: Definition | AreaError
    try:
        outcome = draft.checked()
    except AreaError as error:
        outcome = error
    fault = outcome if isinstance(outcome, FormulaError) else None

    with st.container(key="editor"):
        left, right = st.columns([2, 3], gap="medium")
        with left:
            _variables(draft, fault)
        with right:
            _objectives(draft, fault)
            _constraints(draft, fault)
        st.html(_FOLDER / "syntax.html")
        with st.container(key="editor-footer"):
            _footer(definition, draft, outcome, on_use)


def _drafts() -> dict[Definition, Draft]:
    """By the problem that each started from. All pages share them."""
    drafts: dict[Definition, Draft] = st.session_state.setdefault(_DRAFTS, {})
    return drafts


def _variables(draft: Draft, fault: FormulaError | None) -> None:
    _heading("Variables", "name, lower and upper bound")
    for place, row in enumerate(draft.variables):
        with _row(draft.variables, place, "variable", fault, fewest=1):
            _text(row, "name", f"Name of variable {place + 1}")
            _text(row, "lower", f"Lower bound of variable {place + 1}", width=78)
            _text(row, "upper", f"Upper bound of variable {place + 1}", width=78)
            _either(row, "integer", f"Kind of variable {place + 1}", "real", "integer", width=104)
    _adder("Add a variable", draft.add_variable, len(draft.variables) >= limits.MAX_VARIABLES)


def _objectives(draft: Draft, fault: FormulaError | None) -> None:
    _heading("Objectives", "name and formula")
    for place, row in enumerate(draft.objectives):
        with _row(draft.objectives, place, "objective", fault, fewest=2):
            _either(row, "maximise", f"Direction of objective {place + 1}", "minimise", "maximise", width=118)
            _text(row, "name", f"Name of objective {place + 1}", width=120)
            _text(row, "formula", f"Formula of objective {place + 1}", placeholder="A formula of the variables")
    _adder("Add an objective", draft.add_objective, len(draft.objectives) >= limits.MAX_OBJECTIVES)


def _constraints(draft: Draft, fault: FormulaError | None) -> None:
    _heading("Constraints", "optional; they may use the objectives' names")
    for place, row in enumerate(draft.constraints):
        with _row(draft.constraints, place, "constraint", fault, fewest=0):
            _text(row, "formula", f"Constraint {place + 1}", placeholder="x + y <= 4")
    _adder("Add a constraint", draft.add_constraint, len(draft.constraints) >= limits.MAX_CONSTRAINTS)


def _footer(
    original: Definition, draft: Draft, outcome: Definition | AreaError, on_use: Callable[[Definition], None]
) -> None:
    if isinstance(outcome, Definition):
        notice(_preview(outcome))
    elif isinstance(outcome, FormulaError) and outcome.part:
        notice(f"Correct {outcome.part} {outcome.row + 1} to go on. If you close this, your edits are kept.")
    else:
        notice(str(outcome), "error")
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        small_print("Name", width="content")
        rename = partial(setattr, draft, "name")
        look = {"label": "Name of the problem", "label_visibility": "collapsed", "live": True, "width": 220}
        controlled(st.text_input, "editor.name", draft.name, rename, **look)
        st.space("stretch")
        for label, start in {"Start from the can": CAN, "Undo my edits": original}.items():
            restart = partial(_drafts().update, {original: Draft.of(start)})
            st.button(label, on_click=restart)
        used = st.button("Use this problem", type="primary", disabled=isinstance(outcome, AreaError))
    if used and isinstance(outcome, Definition):
        del _drafts()[original]
        on_use(outcome)
        st.rerun()


def _preview(definition: Definition) -> str:
    """Values that the user can check by hand."""
    problem = FormulaProblem(definition)
    middle = problem.lower + (problem.upper - problem.lower) / 2
    pairs = zip(problem.objective_names, problem.evaluate(middle[None])[0], strict=True)
    values = [f"{name} = {value + 0:.6g}" for name, value in pairs]
    return (
        f"Ready: {counted(problem.n_var, 'variable')}, {problem.n_obj} objectives, "
        f"{counted(len(definition.constraints), 'constraint')}. Midway between the bounds, "
        f"{', '.join(values[:_PREVIEWED])}{', …' if len(values) > _PREVIEWED else '.'}"
    )


def _heading(title: str, hint: str) -> None:
    st.html(f'<h3 class="area-editor-heading">{title} <span>{hint}</span></h3>')


@contextmanager
def _row(rows: list[Any], place: int, part: Part, fault: FormulaError | None, fewest: int) -> Iterator[None]:
    row = rows[place]

    def remove() -> None:
        rows[:] = [other for other in rows if other is not row]

    # A fault shares its row's container, as inputs that changed their place would lose the cursor.
    with st.container(key=f"editor-row-{row.key}", gap="xxsmall"):
        with st.container(horizontal=True, vertical_alignment="center", gap="xxsmall"):
            yield
            st.button(
                f"Remove {part} {place + 1}",
                key=f"editor-remove-{row.key}",
                icon=":material/close:",
                type="tertiary",
                on_click=remove,
                disabled=len(rows) <= fewest,
            )
        if fault is not None and (fault.part, fault.row) == (part, place):
            excerpt = "" if fault.span is None else _marked(row.formula, fault.span)
            st.html(f'<div class="area-notice area-notice-error" role="alert">{excerpt}{escape(fault.reason)}</div>')


def _marked(formula: str, span: Span) -> str:
    """The stretch of `formula` around `span`, as HTML with the span marked."""
    before, inside, after = formula[: span.start], formula[span.start : span.end], formula[span.end :]
    if len(before) > _CONTEXT:
        before = f"…{before[-_CONTEXT:]}"
    inside, after = (f"{text[:_CONTEXT]}…" if len(text) > _CONTEXT else text for text in (inside, after))
    return f"<samp>{escape(before)}<mark>{escape(inside) or '&nbsp;'}</mark>{escape(after)}</samp>"


def _field(widget: Callable[..., Any], row: DraftRow, name: str, label: str, **look: Any) -> None:
    key, change = f"editor.{row.key}.{name}", partial(setattr, row, name)
    controlled(widget, key, getattr(row, name), change, label=label, label_visibility="collapsed", **look)


def _text(row: DraftRow, name: str, label: str, **look: Any) -> None:
    _field(st.text_input, row, name, label, live=True, autocomplete="off", **look)


def _either(row: DraftRow, name: str, label: str, no: str, yes: str, width: int) -> None:
    _field(st.selectbox, row, name, label, options=[False, True], format_func={False: no, True: yes}.get, width=width)


def _adder(label: str, add: Callable[[], None], full: bool) -> None:
    st.button(label, icon=":material/add:", type="tertiary", on_click=add, disabled=full)
