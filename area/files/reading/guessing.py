"""Guessing which columns are objectives, which of them are maximised, and which tell sets apart."""

import re
from collections.abc import Sequence
from dataclasses import replace

import moocore
import numpy as np

from area import limits
from area.arrays import Floats
from area.errors import AreaError, quoted
from area.files.reading.selection import RUN_NAME, Selection, split_rows
from area.files.reading.table import Column, Table, naming_file
from area.wording import listed

Keys = Sequence[str | int]

_OBJECTIVE = re.compile(r"(f|obj|objective|fitness)[ _.\[]?\d+(?![a-z\d]).*|(values|obj|objective)_.+", re.IGNORECASE)
_CONTENDER = re.compile(
    r"(alg|algo|algorithm|method|solver|optimi[sz]er|sampler|contender|problem|instance)([ _]?name)?", re.IGNORECASE
)
_BOOKKEEPING = re.compile(
    r"#|id|idx|index|no\.?|nr\.?|number|row|point|solution|trial|.*[ _]id|unnamed: \d+|rank|crowding.*"
    r"|gen|generation|iter|iteration|nfe|evaluations|feasible|cv|(constraint[ _])?violation"
    r"|(x|var|variable|dec|g|con|constr|constraint)[ _.\[]?\d+\]?|(params|user_attrs|system_attrs)_.+",
    re.IGNORECASE,
)
_SAYS_MAXIMISE = re.compile(r"[(\[]max[)\]]|maximi[sz]e|↑", re.IGNORECASE)
_SUGGESTS_MAXIMISE = re.compile(
    r"(?<![a-z])(accuracy|auc|precision|recall|profit|revenue|reward|return|yield|efficiency|throughput"
    r"|reliability|utility|benefit)(?![a-z])",
    re.IGNORECASE,
)
# Guesses that test for dominance look at this many rows of the first set.
_PROBE_ROWS = 1_000


def select(
    table: Table,
    *,
    objectives: Keys | None = None,
    sets: Keys | None = None,
    maximise: Keys | None = None,
    n_obj: int | None = None,
) -> Selection:
    """The columns given by name or position from 1, and a guess for whatever is left out.

    A position in `maximise` counts the objectives. `n_obj` is the number of objectives expected, if known.
    Where the file gives no hint, the guess has no objectives.
    """
    with naming_file(table.name):
        chosen = None if objectives is None else _names(table, objectives)
        set_names = _guess_sets(table, chosen or ()) if sets is None else _names(table, sets)
        notes: list[str] = []
        if chosen is None:
            chosen, notes = _guess_objectives(table, set_names, n_obj)
        selection = Selection(chosen, (), set_names, tuple(notes))
        if maximise is None:
            return _with_guessed_directions(table, selection)
        return replace(selection, maximised=_names(replace(table, columns=_columns(table, chosen)), maximise))


def _names(table: Table, keys: Keys) -> tuple[str, ...]:
    if isinstance(keys, str) or not np.iterable(keys):
        raise AreaError(f"Give columns as a list of names or positions, not {quoted(keys)}.")
    return tuple(table.column(key).name for key in keys)


def _columns(table: Table, names: Sequence[str]) -> tuple[Column, ...]:
    by_name = {column.name: column for column in table.columns}
    return tuple(by_name[name] for name in names)


def _guess_sets(table: Table, taken: Sequence[str]) -> tuple[str, ...]:
    own = [column for column in table.columns if not column.added and column.name not in taken]
    named = [column for column in own if _names_sets(column.name)]
    if not any(_CONTENDER.fullmatch(column.name) for column in named) and not table.objectives:
        labels = [column for column in (own[:1] if table.has_header else own) if len(column.word_rows) == len(table)]
        named = [*(c for c in labels[:1] if c not in named and 1 < _kinds(c) <= len(table) / 2), *named]
    # A column that differs in every row numbers the points.
    names = [column.name for column in named if _kinds(column) < len(table) or _CONTENDER.fullmatch(column.name)]
    return (*(name for name in table.sets if not (names and RUN_NAME.fullmatch(name))), *names)


def _names_sets(name: str) -> bool:
    return bool(RUN_NAME.fullmatch(name) or _CONTENDER.fullmatch(name))


def _kinds(column: Column) -> int:
    return len(np.unique(column.codes()))


def _by_number(names: Sequence[str]) -> tuple[str, ...]:
    """f1 is the first objective wherever its column stands. Names without numbers of their own keep their order."""
    numbered = {int(digits[0]): name for name in names if (digits := re.search(r"\d{1,9}", name))}
    return tuple(numbered[number] for number in sorted(numbered)) if len(numbered) == len(names) else tuple(names)


def _guess_objectives(table: Table, sets: Sequence[str], n_obj: int | None) -> tuple[tuple[str, ...], list[str]]:
    if table.objectives:
        return table.objectives, []
    # A column named as an objective is taken even if it holds text, which is then reported.
    named = [name for name in table.names if _OBJECTIVE.fullmatch(name) and name not in sets]
    if len(named) > 1:
        return _by_number(named), []
    numeric = [name for name in table.numeric_names if name not in sets]
    names = [name for name in numeric if not _BOOKKEEPING.fullmatch(name) and not _names_sets(name)]
    if len(names) < 2:
        names = numeric
    if len(names) > 2 and names[0] == table.names[0] and len(names) != n_obj and _is_index(table, names):
        names = names[1:]
    if not table.has_header and (among := _among_variables(table, names, sets, n_obj)):
        return among, [
            f"It has no header. Guessed that {listed(among, 15)} are the objectives, between variables and "
            "constraints. If not, choose the objective columns."
        ]
    if len(names) < 2:  # a column of mistyped numbers is then reported by line
        names = [column.name for column in table.columns if not column.added and column.name not in sets][:2]
    if len(names) > limits.MAX_OBJECTIVES:
        return (), []
    unused = [
        column.name
        for column in table.columns
        if not column.added and column.name not in (*names, *sets)
        if len(column.word_rows) or column.numeric
    ]
    notes = [f"The objectives are {listed(names, 15)}, and not {listed(unused)}."] if unused else []
    if table.has_header and len(names) > 2 and len(names) != n_obj:
        notes.append(
            f"Guessed that {'all of them' if unused else f'all of {listed(names, 15)}'} are objectives. "
            "If some are variables, choose the objective columns."
        )
    if not table.has_header and len(names) != n_obj and 1 < len(table) < len(names) / 2:
        notes.append(f"Read {len(table)} points of {len(names)} objectives. If each column is a point, transpose it.")
    return tuple(names), notes


def _is_index(table: Table, names: Sequence[str]) -> bool:
    first, *others = (column.numbers for column in _columns(table, names))
    if table.has_header:
        return names[0] == "column 1"
    counts = len(first) > 1 and first[0] in (0, 1) and bool((np.diff(first) == 1).all())
    # A few whole-numbered points can count up by chance.
    return counts and (len(first) >= 10 or any((values != values.round()).any() for values in others))


def _among_variables(table: Table, names: list[str], sets: Sequence[str], n_obj: int | None) -> tuple[str, ...]:
    """PlatEMO exports variables, objectives and constraints side by side; satisfied constraints are often 0."""
    if len(names) == n_obj:
        return ()
    if sizes := re.search(r"_M(\d{1,2})_D(\d{1,4})(?!\d)", table.name):
        count, n_var = map(int, sizes.groups())
        if len(names) >= n_var + count:
            return tuple(names[n_var : n_var + count])
    values = _probe(table, names, sets)
    end = len(names)
    while end > 0 and not values[:, end - 1].any():
        end -= 1
    if len(names) <= limits.MAX_OBJECTIVES and (end == len(names) or end < 4):
        return ()
    if n_obj is not None and n_obj < end:
        return tuple(names[end - n_obj : end])
    # The objectives are the fewest last columns in which the points do not dominate each other.
    for count in range(2, min(end, limits.MAX_OBJECTIVES + 1)):
        if len(values) > end / 4 and _nondominated_share(values[:, end - count : end]) >= 0.95:
            return tuple(names[end - count : end])
    return ()


def _with_guessed_directions(table: Table, selection: Selection) -> Selection:
    names = selection.objectives
    maximised = [name for name in names if _SAYS_MAXIMISE.search(name)]
    suggested = [name for name in names if _SUGGESTS_MAXIMISE.search(name) and name not in maximised]
    if suggested and 2 <= len(names) <= limits.MAX_OBJECTIVES:
        values = _probe(table, names, selection.sets)
        # Negative values under such a name have been negated already.
        suggested = [name for name in suggested if (values[:, names.index(name)] > 0).any()]
        as_said, as_suggested = (
            _nondominated_share(np.where(np.isin(names, flipped), -values, values))
            for flipped in (maximised, maximised + suggested)
        )
        if as_suggested >= as_said:
            maximised += suggested
    if not maximised:
        return selection
    note = f"Guessed from the name that {listed(maximised, 15)} is to be maximised."
    return replace(selection, maximised=tuple(maximised), notes=(*selection.notes, note))


def _probe(table: Table, names: Sequence[str], sets: Sequence[str]) -> Floats:
    rows = split_rows(_columns(table, sets), len(table))[0][:_PROBE_ROWS]
    values = np.array([column.numbers[rows] for column in _columns(table, names)]).reshape(len(names), len(rows)).T
    return values[np.isfinite(values).all(axis=1)]


def _nondominated_share(values: Floats) -> float:
    return float(moocore.is_nondominated(values, keep_weakly=True).mean()) if len(values) else 0.0
