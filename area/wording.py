"""Names, lists and counts in messages."""

import os
import re
import shlex
import subprocess
from collections.abc import Iterable, Sequence

from area.errors import quoted
from area.short_names import short_names

_LONGEST_NAME = 300  # a longer text is rather a damaged cell, and is cut at its end


def distinct(names: Iterable[str]) -> list[str]:
    """`names`, with a number after each repeat."""
    uses: dict[str, int] = {}
    for name in names:
        candidate = name
        while candidate in uses:
            uses[name] += 1
            candidate = f"{name} ({uses[name]})"
        uses[candidate] = 1
    return list(uses)


def listed(items: Sequence[object], most: int = 5) -> str:
    """
    >>> listed([f"a_long_name_that_all_of_these_results_share_{end}" for end in "xy"])
    "'a_long_name_that_all_of_these…share_x', 'a_long_name_that_all_of_these…share_y'"
    """
    first = items[:most]
    names = [item for item in first if isinstance(item, str) and len(item) <= _LONGEST_NAME]
    shown = ", ".join(quoted(item, 40) for item in (short_names(names, 38) if len(names) == len(first) else first))
    return shown if len(items) <= most else f"{shown} and {len(items) - most:,} more"


def joined_words(words: Sequence[str]) -> str:
    return words[0] if len(words) == 1 else f"{', '.join(words[:-1])} and {words[-1]}"


def point_text(point: Iterable[float]) -> str:
    """
    >>> point_text([0.5, -0.0]), point_text([1.1] * 8)
    ('(0.5, 0)', '(1.1, …, 1.1)')
    """
    values = [f"{value + 0.0:.6g}" for value in point]
    if len(values) > 3 and len(set(values)) == 1:
        values[1:-1] = ["…"]
    return f"({', '.join(values)})"


def figure(value: float, digits: int = 3) -> str:
    if abs(value) >= 1e99:  # where undefined objectives are put
        return "∞"
    return f"{value + 0.0:.{digits}g}".replace("e-0", "e-").replace("e+0", "e").replace("-", "−")


def hyphenated(words: str) -> str:
    """For a file's name.

    >>> hyphenated("AREA+ and MOEA/D (seed 1)")
    'AREA+-and-MOEA-D-seed-1'
    """
    return re.sub(r"[^\w+]+", "-", words).strip("-")


def shell_line(words: Sequence[str]) -> str:
    """A command that this system's shell reads back as `words`."""
    return subprocess.list2cmdline(words) if os.name == "nt" else shlex.join(words)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def children(count: int) -> str:
    return "1 child" if count == 1 else f"{count:,} children"
