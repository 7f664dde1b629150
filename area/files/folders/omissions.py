"""The lines that name what a folder of results lacks."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from area.files.folders.listing import natural_order
from area.files.reading.table import Origin

_MOST_NAMED = 5


def unreadable(refusals: Sequence[str]) -> list[str]:
    """Each refusal starts with the path of its file. Files with the same fault share a line."""
    paths = defaultdict(list)
    for refusal in refusals:
        path, _, cause = refusal.partition(": ")
        paths[cause].append(path)
    lines = [f"Could not read {_all_of(group)}: {cause}" for cause, group in paths.items()]
    rest = [path for group in list(paths.values())[_MOST_NAMED:] for path in group]
    return [*lines[:_MOST_NAMED], *([f"Could not read {_all_of(rest)} either."] if rest else [])]


def missing_runs(origins: Sequence[Origin]) -> Iterator[str]:
    """Those that other cells have. A cell with other seeds altogether lacks none."""
    runs: dict[tuple[str, str], set[str]] = defaultdict(set)
    for contender, problem, run, _ in origins:
        runs[contender, problem] |= {run.lstrip("0") or "0"} if run else set()
    fullest, gaps = max(runs.values(), key=len), []
    usual = set[str]().union(*(own for own in runs.values() if 2 * len(own & fullest) > len(own)))
    for contender in dict.fromkeys(contender for contender, _ in runs):
        for problem in dict.fromkeys(problem for _, problem in runs):
            cell, own = f"{contender}{problem and f' on {problem}'}", runs.get((contender, problem))
            if own is None and problem and (contender, "") not in runs and fullest:
                gaps.append(f"all runs of {cell}")
            elif own and own < usual:
                lacking = sorted(usual - own, key=natural_order)
                more = f" and {len(lacking) - _MOST_NAMED:,} more" if len(lacking) > _MOST_NAMED else ""
                gaps.append(f"run{'s' if len(lacking) > 1 else ''} {', '.join(lacking[:_MOST_NAMED])}{more} of {cell}")
    if gaps:
        more = f"; and runs of {len(gaps) - 2 * _MOST_NAMED:,} more" if len(gaps) > 2 * _MOST_NAMED else ""
        yield f"Missing: {'; '.join(gaps[: 2 * _MOST_NAMED])}{more}."


def _all_of(paths: Sequence[str]) -> str:
    return ", ".join(paths[:_MOST_NAMED]) + (f" and {len(paths) - _MOST_NAMED:,} more" if paths[_MOST_NAMED:] else "")
