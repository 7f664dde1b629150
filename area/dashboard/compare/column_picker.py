"""Choosing how files are read: the role of each column, one of their problems, and some of their contenders."""

from collections.abc import Callable, Collection, Hashable, Sequence
from dataclasses import replace
from functools import partial
from itertools import compress
from pathlib import Path
from typing import Any

import streamlit as st

from area import limits
from area.dashboard.compare.file_set import FileSet
from area.dashboard.compare.link import MAX_CONTENDERS
from area.dashboard.compare.preview import preview_html
from area.dashboard.compare.uploads import Upload
from area.dashboard.notices import notice, small_print
from area.dashboard.widgets import controlled
from area.files.reading import Choices, Role, Roles, Table
from area.files.reading.advice import for_page
from area.files.reading.names import is_generic
from area.files.reading.sharing import columns_key, roles_key
from area.files.reading.summary import ROLE_NAMES, contents
from area.scoring.caveats import condition
from area.wording import counted

_DRAFT, _PICKS = "files.draft", "files.picks"
_DIRECTIONS = ("Minimise", "Maximise")
_MAX_NOTES = 4
_MAX_PICKERS = 3


def start_draft(files: FileSet) -> None:
    """Call when a dialog opens, so that it does not start from changes that were abandoned."""
    st.session_state[_DRAFT], st.session_state[_PICKS] = files, {}


def picks() -> dict[str, Any]:
    """The open dialog's values that are needed before their widgets can be drawn."""
    held: dict[str, Any] = st.session_state[_PICKS]
    return held


def draft_with(uploads: Sequence[Upload]) -> FileSet:
    """`uploads`, with the corrections that the open dialog has."""
    draft: FileSet = st.session_state[_DRAFT]
    return replace(draft, uploads=tuple(uploads))


def pick_columns(key: str, upload: Upload, shown: dict[Hashable, str], shares_directions: bool = True) -> None:
    """`shown` has the file under which each set of columns stands in this dialog, and gains those of `upload`."""
    st.html(Path(__file__).with_name("preview.css"))
    case, layouts = upload.shown_case, dict[Hashable, tuple[Table, Roles]]()
    for table, roles in zip(upload.tables, upload.roles, strict=True):
        if table.path_problem in ("", case) or case is None:
            layouts.setdefault(columns_key(table), (table, roles))
    for place, (table, roles) in enumerate(list(layouts.values())[:_MAX_PICKERS]):
        if (kind := roles_key(table, roles)) in shown:
            small_print(f"{table.name} has the same columns as {shown[kind]}, and so the same roles.")
            continue
        shown[kind] = table.name
        st.html(preview_html(table, roles))
        choices = st.session_state[_DRAFT].choices_for(table)
        box = st.container()
        keep = partial(_correct, table, shares_directions, _scope(f"{key}.{place}", upload, table, roles))
        with box:
            _Picker(f"{key}.{place}", table, roles, choices, keep).draw()
    if any(len(roles.objectives) < 2 for _, roles in layouts.values()) and upload.refusal:
        notice("Choose the columns that hold the objectives: at least two.", "warning")
    elif upload.refusal:
        notice(for_page(upload.refusal), "error")


def _scope(key: str, upload: Upload, table: Table, roles: Roles) -> str:
    """The one problem that a change is for, or "" for all. An f1 means something else in each."""
    alike = {other.path_problem for other in upload.tables if other.names == table.names}
    if len(alike) < 2:
        return ""
    is_named = not all(map(is_generic, roles.objectives))
    is_for_all = st.toggle(f"Make changes for all {len(alike):,} problems with these columns", is_named, f"{key}.all")
    return "" if is_for_all else table.path_problem


def _correct(table: Table, shares_directions: bool, problem: str, choices: Choices) -> None:
    st.session_state[_DRAFT] = st.session_state[_DRAFT].corrected(table, choices, shares_directions, problem)


def ask_to_confirm(premises: Sequence[str]) -> None:
    """`premises` are all of them, the confirmed too."""
    draft: FileSet = st.session_state[_DRAFT]

    def confirm(is_right: bool) -> None:
        confirmed = draft.confirmed.union(premises) if is_right else draft.confirmed.difference(premises)
        st.session_state[_DRAFT] = replace(st.session_state[_DRAFT], confirmed=confirmed)

    if premises:
        with st.container(horizontal=True, vertical_alignment="center"):
            is_confirmed = draft.confirmed.issuperset(premises)
            lead = "You have confirmed" if is_confirmed else "Unless you confirm it, the verdict begins"
            notice(f"{lead}: “{condition(premises)}, …”")
            controlled(st.checkbox, "files.confirm", is_confirmed, confirm, label="That is right")


def picked_case(key: str, start: Upload) -> str | None:
    """What `pick_case` has, before that is drawn."""
    return str(picks().get(f"{key}.case", start.case) or "") or None


def pick_case(key: str, upload: Upload) -> None:
    if len(cases := upload.cases) > 1:
        keep = partial(picks().__setitem__, f"{key}.case")
        label = f"Which of its {len(cases):,} problems"
        controlled(st.selectbox, f"{key}.cases", upload.shown_case, keep, label=label, options=cases, width=240)


def with_picked_contenders(
    key: str, upload: Upload, room: int = MAX_CONTENDERS, told: Collection[str] = ()
) -> Upload | None:
    """It also tells what was found. None while it cannot be read, or no contender is chosen."""
    if upload.refusal:
        return None
    tell_found(upload, told)
    if len(names := list(upload.runs)) < 2 or upload.is_reference:
        return upload
    first = [name for name in upload.chosen or () if name in names] or names[:room]
    label = f"Which of its {len(names):,} contenders"
    chosen = st.multiselect(label, names, first, key=f"{key}.{hash((*names, room))}")
    return upload.choosing(None if set(chosen) == set(names) else tuple(chosen)) if chosen else None


def tell_found(upload: Upload, told: Collection[str] = ()) -> None:
    """`told` are the doubts that stand under an earlier file."""
    if not upload.readings:
        return
    first, *others = upload.shown_readings
    notes = upload.notes if others else [note.removeprefix(f"{first.name}: ") for note in upload.notes]
    notes = [note for note in notes if note not in told]
    more = f" And {counted(extra, 'more note')}." if (extra := len(notes) - _MAX_NOTES) > 0 else ""
    files = f" in the first of {len(others) + 1:,} files" if others else ""
    found = counted(len(first.fronts[0].F), "point") if len(first.runs) == 1 else contents(first)
    notice(for_page(" ".join([f"{found}{files}.", *notes[:_MAX_NOTES]])) + more, "warning" if notes else "info")


class _Picker:
    """The widgets show the roles. A change becomes a choice, and leaves all else to the reader."""

    def __init__(self, key: str, table: Table, roles: Roles, choices: Choices, keep: Callable[[Choices], None]) -> None:
        self.key, self.table, self.roles, self.choices, self._keep = key, table, roles, choices, keep

    def draw(self) -> None:
        left, middle, right = st.columns([3, 1.1, 1.3])
        with left:
            controlled(
                st.multiselect,
                f"{self.key}.objectives",
                list(self.roles.objectives),
                self._set_objectives,
                label="Objectives, in order",
                options=list(dict.fromkeys([*self.table.numeric_names, *self.roles.objectives])),
                max_selections=limits.MAX_OBJECTIVES,
                placeholder="Which columns hold the objectives?",
            )
        lists = {column.part_of for column in self.table.columns}
        names = [name for name in self.table.names if name not in lists]
        other = next((place for place, name in enumerate(names) if name not in self.roles.objectives), 0)
        name = middle.selectbox("Column", names, other, key=f"{self.key}.column")
        with right:
            role, change = ROLE_NAMES[self.roles.of(name).role], partial(self._set_role, name)
            controlled(st.selectbox, f"{self.key}.role", role, change, label="Its role", options=[*ROLE_NAMES.values()])
        with st.container(horizontal=True, gap="medium", key=f"directions-{self.key}"):
            for name, maximised in zip(self.roles.objectives, self.roles.declared, strict=True):
                self._direction(name, maximised)

    def _direction(self, name: str, maximised: bool) -> None:
        with st.container(width="content", horizontal=True, vertical_alignment="center", gap="xsmall"):
            small_print(name, width="content")  # a label would be read as Markdown
            controlled(
                st.segmented_control,
                f"{self.key}.direction{self.table.names.index(name)}",
                _DIRECTIONS[maximised],
                partial(self._set_direction, name),
                label="Direction",
                options=_DIRECTIONS,
                required=True,
                label_visibility="collapsed",
            )

    def _set_direction(self, name: str, direction: str) -> None:
        others = [other for other in compress(self.roles.objectives, self.roles.declared) if other != name]
        self._keep(replace(self.choices, maximise=(*others, name) if direction == _DIRECTIONS[1] else tuple(others)))

    def _set_objectives(self, names: Sequence[str]) -> None:
        self._keep(self._with_objectives(names))

    def _set_role(self, name: str, label: str) -> None:
        role = next(role for role, text in ROLE_NAMES.items() if text == label)
        others = [other for other in self.roles.objectives if other != name]
        if role is Role.OBJECTIVE:
            self._set_objectives([*others, name][: limits.MAX_OBJECTIVES])
            return
        choices = self._with_objectives(others) if name in self.roles.objectives else self.choices
        self._keep(replace(choices, roles=tuple((dict(choices.roles) | {name: role}).items())))

    def _with_objectives(self, names: Sequence[str]) -> Choices:
        maximise = self.choices.maximise and tuple(name for name in self.choices.maximise if name in names)
        roles = tuple((name, role) for name, role in self.choices.roles if name not in names)
        return Choices(tuple(names), maximise, None, roles)
