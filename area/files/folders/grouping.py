"""The algorithm, problem and run of each file in a folder, from what their paths share and what tells them apart."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace

from area.files.folders.paths import PathParts, is_jmetal, is_numbered_twice, is_set_off, parts_of, without_number
from area.files.reading.names import alike_but_for_case, differ_clause, role_of_group, role_of_name
from area.files.reading.roles import TIMES, Role
from area.files.reading.table import Origin
from area.wording import joined_words

_MOST_NAMED = 3
_FEWEST_COUNTED = 3
_LATEST_FIRST_RUN = 30


@dataclass(frozen=True)
class Grouping:
    """`premises` are the guesses that may be wrong. `n_vars` has the number of variables of a problem, if told."""

    origins: Mapping[str, Origin]
    premises: tuple[str, ...] = ()
    n_vars: Mapping[str, int] = field(default_factory=dict)


def grouping_of(paths: Sequence[str], root: str, with_contenders: Collection[str] = ()) -> Grouping:
    """`root` is the folder's own name. The files `with_contenders` name several in a column, but no problem.

    A file that is no run gets no origin.
    """
    premises: list[str] = []
    parts = _with_numbers({path: parts_of(f"{root}/{path}") for path in paths}, premises)
    parts = _with_sizes(_with_sibling_problems(_without_summaries(parts)))
    words = _telling_words(parts)
    unnumbered = _unnumbered_runs(parts, words)
    origins, guessed = {}, defaultdict[str, set[str]](set)
    pairs = {own[0].rpartition("_")[::2] for own in set(words.values()) if own}
    for path, part in parts.items():
        names, problem, run = list(words[path]), part.problem, part.run
        if path in unnumbered:
            run = names.pop()
            guessed["runs"].add(run)
        if names and not problem and (path in with_contenders or len(names) > 1):
            first = int(path not in with_contenders)
            names, problem = names[:first], "/".join(names[first:])
            guessed["problems"].add(problem)
        contender = "/".join(names) or _sole_name(part) or root
        if len(names) > 1 or (not problem and _is_crossed(contender, pairs)):
            guessed["algorithms"].add(contender)
        origins[path] = Origin(contender, problem, run)
    premises += (
        f"{_some(names)} {'are' if len(names) > 1 else 'is one of'} the {kind}" for kind, names in guessed.items()
    )
    numbered = {origin.contender for origin in origins.values() if origin.run}
    if len(numbered) > 1 and (lone := {origin.contender for origin in origins.values()} - numbered):
        premises.append(f"{_some(lone)} {'are algorithms' if len(lone) > 1 else 'is an algorithm'}")
    for labels in list(zip(*origins.values(), strict=True))[:2]:
        premises += [differ_clause(alike)] if (alike := alike_but_for_case(labels)) else []
    n_vars = {part.problem: part.sizes[1] for part in parts.values() if part.sizes and part.sizes[1]}
    return Grouping(origins, tuple(premises), n_vars)


def looks_like_runs(paths: Sequence[str]) -> int:
    """Of how many algorithms these files seem to be several runs each, or else 0."""
    grouping = grouping_of(paths, "")
    runs = Counter(origin.contender for origin in grouping.origins.values() if origin.run)
    is_likely = len(runs) > 1 or not grouping.premises
    return len(runs) if is_likely and runs.total() == len(paths) and min(runs.values()) > 1 else 0


def _with_numbers(parts: dict[str, PathParts], premises: list[str]) -> dict[str, PathParts]:
    """A bare number is a run if several files differ in nothing else. Unless they count up, it may be a setting."""
    series: dict[tuple[object, ...], list[str]] = defaultdict(list)
    for path, part in parts.items():
        if part.number:
            series[without_number(part).words, part.problem].append(path)
    counts_up = {key: _counts_up([parts[path].number for path in paths]) for key, paths in series.items()}
    has_series = any(len(paths) > 1 and is_set_off(parts[paths[0]]) for paths in series.values())
    last_words = {without_number(parts[paths[0]]).words[-1] for paths in series.values()}
    doubtful = []
    for key, paths in series.items():
        first = parts[paths[0]]
        if counts_up[key] or (has_series and is_set_off(first)):
            parts |= {path: without_number(parts[path]) for path in paths}
            word = parts[paths[0]].words[-1]
            names_algorithm = bool(first.problem) and (first.level is None or len(last_words) > 1)
            is_clear = not word or names_algorithm or role_of_group(word) is Role.OBJECTIVE
            is_clear = is_clear and any(counts_up.values()) and role_of_name(word) not in TIMES
            doubtful += [] if is_clear else paths
    # jMetalPy also names the fronts along one run FUN, with the evaluations so far.
    numbered = {path: int(part.run) for path, part in parts.items() if is_jmetal(path) and part.run.isdecimal()}
    doubtful += numbered if min(numbered.values(), default=0) > _LATEST_FIRST_RUN else ()
    doubtful += [path for path in parts if is_jmetal(path) and is_numbered_twice(path)]
    if doubtful:
        premises.append(f"the number in {min(doubtful)} and the like is the run")
    return parts


def _counts_up(numbers: Sequence[str]) -> bool:
    values = {int(number[:18]) for number in numbers}
    return len(values) >= _FEWEST_COUNTED and min(values) <= 1 and max(values) < 2 * len(values)


def _without_summaries(parts: dict[str, PathParts]) -> dict[str, PathParts]:
    """In a subfolder of one algorithm's numbered runs, a file without a number is a merged front or the like."""
    owners = defaultdict(set)
    for path, part in parts.items():
        if part.run and "/" in path:
            owners[path.rpartition("/")[0]].add(part.words)
    return {path: part for path, part in parts.items() if part.run or len(owners.get(path.rpartition("/")[0], ())) != 1}


def _with_sibling_problems(parts: dict[str, PathParts]) -> dict[str, PathParts]:
    """A folder or a part of a name that stands where others have ZDT1 is a problem too."""
    levels = Counter(part.level for part in parts.values() if part.level is not None)
    for level, _ in levels.most_common(1):
        for path, part in parts.items():
            if not part.problem and level < len(part.words) - 1:
                words = (*part.words[:level], "", *part.words[level + 1 :])
                parts[path] = replace(part, words=words, problem=part.words[level])
    algorithms = {part.words[-1] for part in parts.values() if part.problem and part.level is None} - {""}
    for path, part in parts.items():
        for name in sorted(algorithms, key=len, reverse=True) if not part.problem else ():
            if match := re.fullmatch(rf"{re.escape(name)}[_-](.+)|(.+)[_-]{re.escape(name)}", part.words[-1]):
                parts[path] = replace(part, words=(*part.words[:-1], name), problem=match[1] or match[2])
                break
    return parts


def _with_sizes(parts: dict[str, PathParts]) -> dict[str, PathParts]:
    """One problem at several sizes is several problems."""
    sizes: dict[str, set[tuple[int, int | None]]] = defaultdict(set)
    for part in parts.values():
        sizes[part.problem] |= {part.sizes} if part.sizes else set()
    for path, part in parts.items():
        if part.sizes and len(sizes[part.problem]) > 1:
            n_obj, n_var = part.sizes
            has_twin = sum(other[0] == n_obj for other in sizes[part.problem]) > 1
            parts[path] = replace(part, problem=f"{part.problem} M={n_obj}" + (f" n={n_var}" if has_twin else ""))
    return parts


def _telling_words(parts: Mapping[str, PathParts]) -> dict[str, tuple[str, ...]]:
    """Of each path, the words that tell it from another with the same words before them."""
    words = {path: tuple(dict.fromkeys(filter(None, part.words))) for path, part in parts.items()}
    followers = defaultdict(set)
    for own in set(words.values()):
        for place, word in enumerate((*own, "")):
            followers[own[:place]].add(word)
    telling = {word for group in followers.values() if len(group) > 1 for word in group}
    found = {path: tuple(word for word in own if word in telling) for path, own in words.items()}
    # The folders above such an algorithm matter only where they tell it from a namesake on the same problem.
    stated = {path: (words[path], part.problem) for path, part in parts.items() if part.is_stated}
    uses = Counter((own[-1], problem) for own, problem in set(stated.values()))
    namesakes = {name for (name, _), count in uses.items() if count > 1}
    return found | {path: own[-1:] for path, (own, _) in stated.items() if own[-1] not in namesakes}


def _sole_name(part: PathParts) -> str:
    """Where no word tells, it is the one before the problem's folder, or else the last."""
    return next(filter(None, reversed(part.words[: part.level])), "")


def _unnumbered_runs(parts: Mapping[str, PathParts], words: Mapping[str, tuple[str, ...]]) -> set[str]:
    """Files in an algorithm's folder whose names, such as dates, no other algorithm has."""
    bare = [path for path, part in parts.items() if not part.run and len(words[path]) > 1]
    uses = Counter(words[path][-1] for path in bare)
    return set(bare) if all(count == 1 for count in uses.values()) else set()


def _is_crossed(name: str, pairs: set[tuple[str, str]]) -> bool:
    """Whether it is one of names such as a_x, a_y, b_x and b_y, of which one half may be a problem."""
    head, _, tail = name.rpartition("_")
    if not head:
        return False
    return any(a != head and b != tail and {(a, tail), (head, b)} <= pairs for a, b in pairs)


def _some(names: Collection[str]) -> str:
    shown = sorted(names)[:_MOST_NAMED]
    return joined_words([*shown, *(["the like"] if len(names) > len(shown) else [])])
