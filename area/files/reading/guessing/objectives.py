"""Which columns are the objectives."""

import re
from collections.abc import Sequence

import numpy as np

from area import limits
from area.errors import quoted
from area.files.reading.guessing.bookkeeping import counts_up, is_open
from area.files.reading.guessing.directions import may_be_maximised
from area.files.reading.guessing.positions import by_position
from area.files.reading.guessing.probe import FRONT_SHARE, Probe, is_whole, nondominated_share
from area.files.reading.names import OBJECTIVE_GROUPS, folded, is_anonymous, preference
from area.files.reading.roles import SETS, Basis, ColumnRole, Expected, Role, Roles, plain
from area.files.reading.table import Column, Table
from area.wording import listed

_NUMBERED = re.compile(rf"(?P<stem>{'|'.join(OBJECTIVE_GROUPS[:-1])})_?(?P<number>\d{{1,9}})(?P<tail>_.+)?")
_PREFIXED = re.compile(r"(?P<stem>values|objs?|objectives?|fitness)_.+")
# A column that restates another, or gives its spread.
_TWIN = re.compile(
    r"(?P<base>.+)_(min|neg|negated|norm|normali[sz]ed|scaled|std|sd|stdev|sem|se|var|err|ci)"
    r"|(neg|norm|normali[sz]ed|scaled|std|sd|target)_(?P<rest>.+)"
)
_COST = re.compile(
    r"(?<![a-z])(costs?|price|loss|error|rmse|mse|mae|latency|runtime|time|ms|makespan|tardiness|delay|energy"
    r"|emissions?|co2|risk|mass|stress|deflection|drag|g?flops|macs|memory|param(eter)?s|lcoe|capex|opex)(?![a-z])"
)
_NAMED_CONSTRAINT = re.compile(r"(g|cons?|constr|viol|violation)_.+|.+_(constraint|violations?)")
_POSSIBLE_CONSTRAINT = re.compile(r"(c|h|eq|ineq)_?\d+|g|h|penalty")
_POSSIBLE_EQUALITY = re.compile(r"(h|eq)(_?\d+)?")
_FEWEST_POINTS = 5
_CURE = "choose the objective columns"


def guess_objectives(probe: Probe, roles: Roles, expected: Expected | None) -> list[ColumnRole]:
    """The objectives in their order, and any other columns whose role follows from them."""
    table = probe.table
    if roles.objectives:
        return [roles.of(name) for name in roles.objectives]
    free = [c.name for c in roles.columns if c.basis is not Basis.GIVEN and not table.named[c.name].added]
    wanted, variables = ([], []) if expected is None else _namesakes(free, expected)
    # A column named as an objective is taken even if it holds text, which is then reported.
    open_names = (
        [name for name in free if is_open(roles.of(name)) and name not in variables] if table.has_header else []
    )
    series, others = _series(open_names)
    if expected is not None and not set(wanted) <= set(series):
        rest = [name for name in open_names if name not in wanted and table.named[name].numeric]
        doubt = f"The objectives are {listed(wanted, 15)} as in {expected.owner}, and not {listed(rest)}."
        found = _objectives(wanted, expected.basis, doubt if rest and expected.basis is Basis.GUESSED else "")
    elif series:
        doubt = f"The objectives are {listed(series, 15)}, and not {listed(others)}. If not, {_CURE}." if others else ""
        found = _objectives(series, Basis.GUESSED if others else Basis.STATED, doubt)
        found += filter(None, (_beside_series(table.named[name]) for name in open_names if name not in series + others))
    else:
        return _unnamed(probe, roles, free, expected)
    return [*found, *(ColumnRole(name, Role.VARIABLE, Basis.GIVEN) for name in variables)]


def _namesakes(names: Sequence[str], expected: Expected) -> tuple[list[str], list[str]]:
    """The columns named as the expected objectives and variables. None, unless all the objectives are there."""
    by_key = {plain(name): name for name in reversed(names)} | {name: name for name in names}
    objectives, variables = (
        [by_key.get(name) or by_key.get(plain(name), "") for name in group]
        for group in (expected.names, expected.variables)
    )
    are_made_up = expected.basis is not Basis.GIVEN and any(map(is_anonymous, objectives))
    if not all(objectives) or len(set(objectives)) < len(objectives) or are_made_up:
        return [], []
    return objectives, [name for name in variables if name and name not in objectives]


def _beside_series(column: Column) -> ColumnRole | None:
    """Where the objectives are named, a column that would else be passed over in silence may still matter."""
    name, key, values = column.name, folded(column.name), column.numbers
    divides = column.numeric and not column.labels and (values > 0).any() and (values <= 0).any()
    if divides and _NAMED_CONSTRAINT.fullmatch(key):
        doubt = f"Guessed that {quoted(name)} is a constraint, which is met at 0 and below."
        return ColumnRole(name, Role.AT_MOST_ZERO, Basis.GUESSED, doubt)
    if divides and _POSSIBLE_CONSTRAINT.fullmatch(key):
        doubt = f"{quoted(name)} is ignored. If it is met at 0 and below, give it the role constraint."
    elif _POSSIBLE_EQUALITY.fullmatch(key) and (values < 0).any() and (values == 0).any():
        doubt = f"{quoted(name)} is ignored. If it is met only at 0, give it the role violation."
    elif counts_up(column):
        doubt = f"{quoted(name)} is ignored. If it numbers runs or generations, give it that role."
    else:
        return None
    return ColumnRole(name, Role.IGNORED, Basis.GUESSED, doubt)


def _objectives(names: Sequence[str], basis: Basis, doubt: str = "") -> list[ColumnRole]:
    return [ColumnRole(name, Role.OBJECTIVE, basis, doubt) for name in names]


def _series(names: Sequence[str]) -> tuple[list[str], list[str]]:
    """The likeliest series such as f1, f2 in the order of its numbers, and the names like it that are left."""
    families: dict[str, dict[object, list[str]]] = {}
    for name in names:
        if match := _NUMBERED.fullmatch(folded(name)):
            families.setdefault(match["stem"], {}).setdefault(int(match["number"]), []).append(name)
        elif match := _PREFIXED.fullmatch(folded(name)):
            families.setdefault(f"{match['stem']}_", {})[name] = [name]
    families = {stem: family for stem, family in families.items() if len(family) > 1}
    if not families:
        return [], []
    best = families[min(families, key=preference)]
    keys = sorted(best, key=lambda key: key if isinstance(key, int) else 0)
    twins = _twins([name for key in keys for name in best[key]])
    series = [min(best[key], key=lambda name: (name in twins, len(name))) for key in keys if key not in twins]
    alike = [name for family in families.values() for namesakes in family.values() for name in namesakes]
    return (series, [name for name in alike if name not in series]) if len(series) > 1 else ([], [])


def _twins(names: Sequence[str]) -> set[str]:
    bases = {re.sub(r"^(mean|avg)_|_(mean|avg|median)$", "", folded(name)) for name in names}
    matches = {name: _TWIN.fullmatch(folded(name)) for name in names}
    return {name for name, match in matches.items() if match and (match["base"] or match["rest"]) in bases}


def _unnamed(probe: Probe, roles: Roles, free: Sequence[str], expected: Expected | None) -> list[ColumnRole]:
    """No name says which they are, so they are sought among the numeric columns that have no other role."""
    table = probe.table
    possible = [name for name in free if roles.of(name).role not in SETS]
    numeric = [name for name in possible if table.named[name].numeric]
    twins = _twins(numeric)
    names = [name for name in numeric if is_open(roles.of(name)) and name not in twins]
    if len(names) < 2:
        anonymous = list(filter(is_anonymous, numeric))
        names = anonymous if len(anonymous) > 1 and not names else numeric
    if len(names) < 2:  # a column of mistyped numbers is then reported by line
        return _objectives(possible[:2], Basis.GUESSED)
    n_obj = None if expected is None else len(expected.names)
    if len(names) > 2 and names[0] == table.names[0] and len(names) != n_obj and _is_index(table, names):
        names = names[1:]

    chosen, doubts = by_position(probe, names, expected)
    if chosen == names and (expected is None or len(names) != n_obj) and (outcomes := _outcomes(probe, names)):
        others = [name for name in names if name not in outcomes]
        doubt = f"Guessed from the names that {listed(outcomes, 15)} are the objectives, and not {listed(others)}. "
        return _objectives(outcomes, Basis.GUESSED, f"{doubt}If not, {_CURE}.")
    if chosen != names:
        variables = [ColumnRole(name, Role.VARIABLE, Basis.GUESSED) for name in names[: names.index(chosen[0])]]
        return [*_objectives(chosen, Basis.GUESSED, " ".join(doubts)), *variables]
    if len(names) > limits.MAX_OBJECTIVES:
        return []
    if passed_over := [name for name in free if name not in names and _is_worth_naming(table, roles.of(name))]:
        rest = f"Passed over {listed(passed_over)}."
        doubts = (
            [*doubts, rest] if doubts else [f"The objectives are {listed(names, 15)}, and not {listed(passed_over)}."]
        )
    elif any(not is_open(roles.of(name)) and not is_anonymous(name) for name in names):
        doubts.insert(0, f"Guessed that {listed(names, 15)} are the objectives, as no other columns could be.")
    return _objectives(names, Basis.GUESSED, " ".join(doubts))


def _outcomes(probe: Probe, names: Sequence[str]) -> list[str]:
    """Those named like costs or scores, if they make a front by themselves and several others do not belong."""
    outcomes = [name for name in names if may_be_maximised(name) or _COST.search(folded(name))]
    if not 2 <= len(outcomes) <= min(len(names) - 2, limits.MAX_OBJECTIVES):
        return []
    if len(probe.rows) < _FEWEST_POINTS:
        probe = Probe(probe.table, np.arange(len(probe.table)))
    values = probe.values(outcomes)
    values = np.where(np.array(list(map(may_be_maximised, outcomes))) & (values > 0).any(axis=0), -values, values)
    return outcomes if len(values) >= _FEWEST_POINTS and nondominated_share(values) >= FRONT_SHARE else []


def _is_worth_naming(table: Table, column: ColumnRole) -> bool:
    """An empty column without a name is a margin."""
    cells = table.named[column.name]
    is_margin = is_anonymous(column.name) and not cells.numeric and not len(cells.word_rows)
    return column.role is Role.IGNORED and not column.doubt and not is_margin and (is_open(column) or cells.numeric)


def _is_index(table: Table, names: Sequence[str]) -> bool:
    first, *others = (table.named[name].numbers for name in names)
    if table.has_header and not all(map(is_anonymous, names)):
        return names[0] == "column 1"
    if table.has_header and names[0] == "column 1":
        return True
    counts = len(first) > 1 and first[0] in (0, 1) and bool((np.diff(first) == 1).all())
    # A few whole-numbered points can count up by chance.
    return counts and (len(first) >= 10 or not all(map(is_whole, others)))
