"""The outcome of reading a file: the role of every column, and who says so."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import lru_cache

Keys = Sequence[str | int]


class Role(StrEnum):
    """The values are what users type and what our workbooks store."""

    OBJECTIVE = "objective"
    VARIABLE = "variable"
    AT_MOST_ZERO = "constraint"
    AT_LEAST_ZERO = "slack"
    ZERO = "violation"
    FEASIBLE = "feasible"
    EVALUATIONS = "evaluations"
    GENERATION = "generation"
    TRIAL = "trial"
    RUN = "run"
    CONTENDER = "contender"
    PROBLEM = "problem"
    IGNORED = "ignored"


# Where they disagree, an earlier one is believed.
CONSTRAINTS = (Role.FEASIBLE, Role.ZERO, Role.AT_MOST_ZERO, Role.AT_LEAST_ZERO)
SNAPSHOTS = (Role.GENERATION, Role.EVALUATIONS)
TIMES = (*SNAPSHOTS, Role.TRIAL)
SETS = (Role.PROBLEM, Role.CONTENDER, Role.RUN)


class Basis(StrEnum):
    GIVEN = "given"  # by the user, or by the user's problem
    STATED = "stated"  # by the format, or by a name such as f1 or CV
    GUESSED = "guessed"


@dataclass(frozen=True)
class ColumnRole:
    """`doubt` is what the user is told for as long as this role stands. If that is a guess, the verdict begins with it.

    `premise` is how, where the role itself would not say it.
    """

    name: str
    role: Role
    basis: Basis = Basis.STATED
    doubt: str = ""
    premise: str = ""


@dataclass(frozen=True)
class Directions:
    """`maximised` goes by the values in the file. Those of the `negated` go the other way than the objective itself.

    `doubted` are the objectives whose direction a verdict has to begin with.
    """

    maximised: tuple[str, ...] = ()
    basis: Basis = Basis.GUESSED
    doubts: tuple[str, ...] = ()
    doubted: tuple[str, ...] = ()
    negated: tuple[str, ...] = ()


@dataclass(frozen=True)
class Roles:
    """One entry for each column of a table. Objectives stand in their order, and the others in the table's."""

    columns: tuple[ColumnRole, ...]
    directions: Directions = Directions()

    def names(self, *roles: Role) -> tuple[str, ...]:
        return tuple(column.name for column in self.columns if column.role in roles)

    def of(self, name: str) -> ColumnRole:
        return next(column for column in self.columns if column.name == name)

    @property
    def objectives(self) -> tuple[str, ...]:
        return self.names(Role.OBJECTIVE)

    @property
    def maximise(self) -> tuple[bool, ...]:
        return tuple(name in self.directions.maximised for name in self.objectives)

    @property
    def declared(self) -> tuple[bool, ...]:
        """Which objectives are maximised, however the file holds them."""
        negated = self.directions.negated
        return tuple(up != (name in negated) for name, up in zip(self.objectives, self.maximise, strict=True))

    @property
    def doubts(self) -> tuple[str, ...]:
        return (*dict.fromkeys(column.doubt for column in self.columns if column.doubt), *self.directions.doubts)

    def ordered_like(self, names: Sequence[str]) -> "Roles":
        """With the objectives in the order of `names`, if they have the same ones."""
        objectives = [column for column in self.columns if column.role is Role.OBJECTIVE]
        if (order := matching_order(self.objectives, names)) is None:
            return self
        others = (column for column in self.columns if column.role is not Role.OBJECTIVE)
        return replace(self, columns=(*(objectives[place] for place in order), *others))

    def changed(self, *columns: ColumnRole) -> "Roles":
        new = {column.name: column for column in columns}
        return replace(self, columns=tuple(new.get(column.name, column) for column in self.columns))


@dataclass(frozen=True)
class Choices:
    """What the user says of a file. Columns go by name or by position from 1, and None leaves a part to the reader.

    maximise: a position here counts the objectives.
    sets: the columns that tell fronts apart.
    roles: any other column with its role.
    negated: the names of the objectives that this file holds negated.
    """

    objectives: Keys | None = None
    maximise: Keys | None = None
    sets: Keys | None = None
    roles: tuple[tuple[str | int, Role], ...] = ()
    negated: tuple[str, ...] = ()


@dataclass(frozen=True)
class Expected:
    """What a problem or another file leads one to expect of a file.

    basis: of the roles that a match of names gives.
    sizes: each (objectives, variables) at which the problem is usually run, if it is one.
    firm: whether the file must fit. If not, it is only a hint.
    """

    owner: str
    names: tuple[str, ...]
    maximise: tuple[bool, ...]
    variables: tuple[str, ...] = ()
    basis: Basis = Basis.GUESSED
    sizes: tuple[tuple[int, int], ...] = ()
    firm: bool = True


@lru_cache(maxsize=10_000)
def plain(name: str) -> str:
    """What two files may be expected to agree on in a name.

    Ours put an apostrophe before one that starts with =, and a header may lose or gain the mark of a comment.
    """
    folded = unicodedata.normalize("NFC", name).removeprefix("'").casefold()
    return " ".join(re.sub(r"^(#|%|//)|[(\[](max|min)[)\]]|[↑↓]", "", folded).split())


def matching_order(names: Sequence[str], wanted: Sequence[str]) -> list[int] | None:
    """Where each of `wanted` stands among `names`. None unless they are the same names."""
    for fold in (str, plain):
        own, others = list(map(fold, names)), list(map(fold, wanted))
        if sorted(own) == sorted(others) and len(set(own)) == len(own):
            return [own.index(name) for name in others]
    return None
