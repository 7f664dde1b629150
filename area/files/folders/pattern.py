"""A pattern such as {algorithm}/{problem}/run{run}.csv, which says what the parts of a path are."""

import re

from area.errors import AreaError, quoted
from area.files.reading.table import Origin

EXAMPLE = "{algorithm}/{problem}/run{run}.csv"
_FIELDS = ("algorithm", "problem", "run")
_HOLE = re.compile(r"(\{[^{}]*\}|\*+)")
# Matching takes longer with each.
_MOST_HOLES_IN_A_NAME = 4


def has_fields(text: str) -> bool:
    return any(f"{{{field}}}" in text for field in _FIELDS)


def compiled(pattern: str) -> re.Pattern[str]:
    """It matches the end of a path, so that it need not name the folders above."""
    pattern = pattern.strip().replace("\\", "/").removeprefix("./")
    if any(len(_HOLE.findall(name)) > _MOST_HOLES_IN_A_NAME for name in pattern.split("/")):
        raise AreaError(f"A pattern takes at most {_MOST_HOLES_IN_A_NAME} fields and stars between two slashes.")
    parts, seen = [], set[str]()
    for place, part in enumerate(_HOLE.split(pattern)):
        if place % 2 == 0:
            parts.append(re.escape(part))
        elif part.startswith("*"):
            parts.append("[^/]*")
        elif (field := part[1:-1].strip()) in _FIELDS:
            parts.append(f"(?P={field})" if field in seen else f"(?P<{field}>[^/]+)")
            seen.add(field)
        else:
            raise AreaError(f"A pattern has no field {quoted(part)}. Use {{algorithm}}, {{problem}}, {{run}} and *.")
    if not seen:
        raise AreaError(f"The pattern {quoted(pattern)} has no field. Write one like {EXAMPLE}.")
    return re.compile(f"(?:^|/){''.join(parts)}$")


def matched(pattern: re.Pattern[str], path: str) -> Origin | None:
    match = pattern.search(path)
    if match is None:
        return None
    algorithm, problem, run = (match.groupdict().get(field, "") for field in _FIELDS)
    return Origin(algorithm, problem, run)
