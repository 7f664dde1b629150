"""Names, lists and counts in messages."""

from collections.abc import Iterable, Sequence

from area.errors import quoted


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
    shown = ", ".join(quoted(item, 40) for item in items[:most])
    return shown if len(items) <= most else f"{shown} and {len(items) - most:,} more"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
