"""Reading a link, from the parameters that a page declares. What is wrong in it is left out, with a complaint."""

import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any, TypeVar

from area.algorithms.registry import ALGORITHMS
from area.errors import AreaError, unknown_name
from area.scoring.measures import INDICATORS

Settings = TypeVar("Settings")
Item = TypeVar("Item")

# Takes the settings so far, the parameter's name and text, and the complaints, to which it may add. Returns the new
# settings, or raises AreaError.
Parameter = Callable[[Settings, str, str, list[str]], Settings]

NONE = "none"
_MOST_COMPLAINTS = 3
# In a link that was typed by hand, every + arrives as a space.
_STEMS = "|".join(re.escape(name[:-1]) for name in (*ALGORITHMS, *INDICATORS) if name.endswith("+"))
# A space before a word is a space, as in "AREA K=5", and so is the first of two around a separator: "AREA ; RVEA".
_LOST_PLUS = re.compile(rf"\b({_STEMS}) (?=$| |[;:,](?! ))|(\d[eE]) (?=\d)", re.IGNORECASE)
_MAYBE_PLUS = re.compile(rf"\b({_STEMS}) [;:,] ", re.IGNORECASE)


def read_parameters(
    query: Mapping[str, str],
    settings: Settings,
    parameters: Mapping[str, Parameter[Settings]],
    undeclared: Parameter[Settings] | None = None,
) -> tuple[Settings, list[str]]:
    """`parameters` are read in their order, as one may decide what is valid for the next. Any others come last."""
    complaints: list[str] = []
    texts = {name: with_pluses(text) for name, text in query.items()}
    for name in dict.fromkeys([*filter(texts.__contains__, parameters), *texts]):
        try:
            if (read := parameters.get(name, undeclared)) is None:
                raise unknown_name("parameter", name, parameters)
            settings = read(settings, name, texts[name], complaints)
        except AreaError as error:
            complaints.append(str(error))
    stems = dict.fromkeys(stem for text in texts.values() for stem in _MAYBE_PLUS.findall(text))
    complaints += [f"The space after {stem} was not taken for a +. Write {stem}+ as {stem}%2B." for stem in stems]
    return settings, complaints


def plain(parse: Callable[[str, str], object]) -> Parameter[Any]:
    """A parameter that sets the field of its name to `parse(name, text)`."""
    return lambda settings, name, text, _: replace(settings, **{name: parse(name, text)})


def read_items(
    kind: str, entries: list[str], read: Callable[[str], Item], most: int, complaints: list[str]
) -> list[Item]:
    """The `entries` of a list that can be read."""
    entries = [entry for entry in entries if entry.strip().casefold() not in ("", NONE)]
    if len(entries) > most:
        complaints.append(f"This page takes {most} {kind}, so the first {most} are kept.")
    items = []
    for entry in entries[:most]:
        try:
            items.append(read(entry))
        except AreaError as error:
            complaints.append(str(error))
    return items


def abridged(complaints: list[str]) -> list[str]:
    """The first complaints, and a count of the rest."""
    more = len(complaints) - _MOST_COMPLAINTS
    return [*complaints[:_MOST_COMPLAINTS], f"{more} more were wrong too."] if more > 0 else complaints


def with_pluses(text: str) -> str:
    """
    >>> with_pluses("AREA ;AREA;area :K=5"), with_pluses("1e 4"), with_pluses("AREA K=5")
    ('AREA+;AREA;area+:K=5', '1e+4', 'AREA K=5')
    """
    return _LOST_PLUS.sub(r"\1\2+", text)
