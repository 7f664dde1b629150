"""The first rows of a file, under the role of each column."""

from html import escape
from itertools import groupby

from area.files.reading import Basis, Role, Roles, Table
from area.files.reading.summary import ROLE_NAMES
from area.wording import counted

_PREVIEW_ROWS = 3
_PREVIEW_COLUMNS = 12
_WIDEST = 60
_IN_A_STRETCH = 3
_PREVIEW_CHARACTERS = 12
_CHOSEN, _ROLES = ' class="area-chosen"', ' class="area-roles"'


def preview_html(table: Table, roles: Roles) -> str:
    """Of a long stretch of variables only the ends are shown, so that the objectives stay in sight."""
    by_name = {column.name: column for column in roles.columns}
    cells = table.preview(_PREVIEW_ROWS)
    limits = {Role.OBJECTIVE: _WIDEST, Role.IGNORED: _PREVIEW_COLUMNS if roles.objectives else _WIDEST}
    columns = []
    for role, group in groupby(table.names, lambda name: by_name[name].role):
        names = list(group)
        most = limits.get(role, _IN_A_STRETCH)
        for name in names if len(names) <= most else [*names[: most - 2], None, names[-1]]:
            if name is None:
                columns.append((False, ["…"] * (2 + min(len(table), _PREVIEW_ROWS))))
            else:
                head = name + (" ↑" if name in roles.directions.maximised else "")
                label = ROLE_NAMES[role] + ("?" if by_name[name].basis is Basis.GUESSED else "")
                columns.append((role is Role.OBJECTIVE, [head, label, *map(_shortened, cells[name])]))

    def row(place: int) -> str:
        tag = "td" if place else "th"
        texts = (f"<{tag}{_CHOSEN * chosen}>{escape(column[place])}</{tag}>" for chosen, column in columns)
        return f"<tr{_ROLES * (place == 1)}>{''.join(texts)}</tr>"

    size = f"{escape(table.name)}: {counted(len(table), 'row')}, {counted(len(table.own_names), 'column')}."
    legend = " A role with ? is a guess." if any(column.basis is Basis.GUESSED for column in roles.columns) else ""
    rows = "".join(map(row, range(len(columns[0][1]))))
    return f'<p class="area-small-print">{size}{legend}</p><div class="area-preview"><table>{rows}</table></div>'


def _shortened(cell: str) -> str:
    try:
        return cell if len(cell) <= _PREVIEW_CHARACTERS else f"{float(cell):.7g}"
    except ValueError:
        return cell[: 3 * _PREVIEW_CHARACTERS]
