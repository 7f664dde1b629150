"""One set of directions for a comparison.

A file's values are negated only where its format or the problem says so, or the user asks.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import compress

from area.errors import AreaError
from area.files.reading.fronts import Reading
from area.files.reading.guessing import chosen_directions
from area.files.reading.guessing.directions import following, guess_directions
from area.files.reading.guessing.probe import Probe
from area.files.reading.names import is_generic, same_names
from area.files.reading.roles import Basis, Choices, Directions, Expected, Roles, plain
from area.files.reading.table import Table
from area.wording import listed


@dataclass(eq=False)
class _Opinion:
    """What one table says of the directions."""

    table: Table
    roles: Roles
    negated: tuple[str, ...]
    is_reference: bool

    @property
    def directions(self) -> Directions:
        return self.roles.directions

    @property
    def is_doubted(self) -> list[bool]:
        return [name in self.directions.doubted for name in self.roles.objectives]

    @property
    def weight(self) -> tuple[int, ...]:
        """The least leads. A table that may hold any objective negated cannot tell which way that goes."""
        is_mute = bool(self.negated or self.directions.negated or self.table.negated)
        basis = self.directions.basis
        is_chosen = basis is Basis.GIVEN and not self.directions.negated
        is_telling = not is_mute and (basis is Basis.STATED or any(self.roles.maximise))
        rank = list(Basis).index(basis)
        return not is_chosen, not is_telling, is_mute, self.is_reference, rank, -sum(self.roles.maximise)


def with_directions(
    tables: Sequence[Table],
    roles: Sequence[Roles],
    choices: Sequence[Choices],
    references: Sequence[bool],
    expected: Expected | None,
) -> list[Roles]:
    """The objectives of all `roles` are in one order. Where directions cannot be reconciled, each keeps its own."""
    chosen = _chosen(tables, roles, choices)
    opinions = []
    for table, own, given, choice, is_reference in zip(tables, roles, chosen, choices, references, strict=True):
        directions = given or guess_directions(Probe.of(table, own), own.objectives, expected)
        negated = tuple(name for name in own.objectives if name in choice.negated)
        opinions.append(_Opinion(table, replace(own, directions=directions), negated, is_reference))
    _outvote_odd_points(opinions)
    leads: dict[object, _Opinion] = {}
    for opinion in sorted(opinions, key=lambda opinion: opinion.weight):
        names = opinion.roles.objectives
        leads.setdefault(len(names), opinion)
        leads.setdefault(tuple(map(plain, names)), opinion)
    problem_size = len(expected.names) if expected is not None and expected.basis is Basis.GIVEN else None
    found = []
    for opinion in opinions:
        names = opinion.roles.objectives
        # A problem settles any difference between files with other objectives.
        stands_alone = len(names) == problem_size and not opinion.is_reference
        directions = _reconciled(opinion, leads[tuple(map(plain, names)) if stands_alone else len(names)])
        found.append(replace(opinion.roles, directions=_negating(directions, names, opinion.negated)))
    return found


def _outvote_odd_points(opinions: Sequence[_Opinion]) -> None:
    """Points that look maximised in a few files are just poor runs, where most files show no such thing."""
    generic = [opinion for opinion in opinions if all(map(is_generic, opinion.roles.objectives))]
    odd = [
        each for each in generic if each.directions.doubted and not any((*each.roles.maximise, *each.roles.declared))
    ]
    for opinion in odd if 2 * len(odd) < len(generic) else ():
        opinion.roles = replace(opinion.roles, directions=Directions())


def _chosen(tables: Sequence[Table], roles: Sequence[Roles], choices: Sequence[Choices]) -> list[Directions | None]:
    """A table that lacks the names, or whose format negates, follows the others, if there are any."""
    chosen, refusals = list[Directions | None](), []
    any_signed = any(not table.negated for table in tables)
    for table, own, choice in zip(tables, roles, choices, strict=True):
        try:
            chosen.append(None if choice.maximise is None else chosen_directions(table, own, choice.maximise))
        except AreaError as error:
            chosen.append(None)
            refusals.append(error)
    if refusals and not any(chosen):
        raise refusals[0]
    return [
        replace(each, maximised=(), negated=each.maximised) if each and any_signed and table.negated else each
        for table, each in zip(tables, chosen, strict=True)
    ]


def _reconciled(opinion: _Opinion, lead: _Opinion) -> Directions:
    own, names = opinion.directions, opinion.roles.objectives
    maximised = tuple(compress(names, lead.roles.declared))
    if opinion is lead or own.basis is Basis.GIVEN or (own.negated and not opinion.is_reference):
        return own
    if opinion.table.negated and set(maximised) <= set(opinion.table.negated):
        return replace(own, negated=maximised)
    if opinion.is_reference and own.basis is Basis.GUESSED and not opinion.negated:
        return Directions(tuple(compress(names, lead.roles.maximise)), lead.directions.basis)
    is_asked = lead.directions.basis is Basis.GIVEN or bool(opinion.negated)
    is_alike = same_names(names, lead.roles.objectives)
    if not is_asked and (own.basis is Basis.STATED or not (is_alike or all(map(is_generic, names)))):
        return own
    if set(maximised) == set(own.maximised) and (lead.directions.basis is Basis.GUESSED or not own.doubts):
        return own
    if opinion.negated or (is_alike and lead.directions.basis is not Basis.GUESSED and not maximised):
        return Directions(maximised, lead.directions.basis)
    if is_alike and lead.directions.basis is Basis.GUESSED:  # one guess, for all files with these columns
        return Directions(maximised, doubts=lead.directions.doubts, doubted=tuple(compress(names, lead.is_doubted)))
    return following(Probe.of(opinion.table, opinion.roles), names, maximised, lead.table.name, lead.directions.basis)


def _negating(directions: Directions, names: Sequence[str], negated: Sequence[str]) -> Directions:
    """The user's word replaces whatever was guessed of these columns."""
    if not negated:
        return directions
    declared = set(directions.maximised) ^ set(directions.negated)
    maximised = tuple(name for name in names if (name in declared) != (name in negated))
    return Directions(maximised, Basis.GIVEN, negated=tuple(negated))


def common_directions(readings: Sequence[Reading], problem: tuple[bool, ...] | None = None) -> tuple[bool, ...]:
    """What the comparison maximises: as in the files, if they all have the same signs."""
    count = len(readings[0].roles.objectives)
    first, *others = (reading for reading in readings if len(reading.roles.objectives) == count)
    if all(other.roles.maximise == first.roles.maximise for other in others):
        return first.roles.maximise
    if problem is not None and len(problem) == count:
        return problem
    for other in others:
        if other.roles.declared != first.roles.declared:
            raise AreaError(
                f"{first.name} and {other.name} disagree on what to maximise. "
                "Choose the objectives to maximise, or none, with --maximise."
            )
    return first.roles.declared


def negation_note(name: str, objectives: Sequence[str], flipped: Iterable[bool]) -> list[str]:
    negated = list(compress(objectives, flipped))
    return [f"{name}: Negated {listed(negated, 15)}, to go the same way as in the comparison."] if negated else []
