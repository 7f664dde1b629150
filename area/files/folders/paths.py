"""What one path says by itself: as jMetal and PlatEMO write them, or in words such as seed4 and ZDT1."""

import re
from dataclasses import dataclass, replace

from area.files.expectations import built_in_name
from area.files.reading.names import is_benchmark, role_of_group, role_of_name
from area.files.reading.roles import CONSTRAINTS, Role

_ENDING = re.compile(r"(\.([a-z][a-z0-9]{0,9}|[A-Z]{3}))?(\.(gz|xz))?$")
_PLATEMO = re.compile(r"(.+)_([^_]+)_M([0-9]{1,2})(?:_D([0-9]{1,6}))?_([0-9]+)")
_JMETAL = re.compile(r"FUN(?![A-Za-z])")
_RUN = re.compile(
    r"(?:(?<![A-Za-z])|(?<=[a-z])(?=[A-Z]))(?i:run|seed|rep|repeat|replicate|trial|fun)[_ .=-]?([0-9]+)(?![0-9A-Za-z])"
)
_LAST_NUMBER = re.compile(r"(?P<rest>.*?)(?P<gap>^|[_ .-][rs]?)?(?P<number>[0-9]+)")
_DATE = re.compile(r"20[0-9]{2}-?[01][0-9]-?[0-3][0-9][-_.:T0-9]*")
_KEYED = re.compile(r"(?<![A-Za-z])([A-Za-z]+)=([^,/]+?)(?=$|,|_[A-Za-z]+=)")
_SUITE = re.compile(r"(ZDT|WFG|(?<![A-Z])DTLZ|(?<![A-Za-z])(?i:zdt|wfg|dtlz))[-_ ]?([0-9])(?![0-9])")
# Published variants, whose fronts are not those of the benchmarks that they are named after.
_VARIANT = re.compile(
    r"(?<![a-z0-9])(?:d?c[1-3]|convex|inverted|minus|scaled)[-_ ]?(?P<base>(?:zdt|wfg|i?dtlz)[-_ ]?[0-9])(?![0-9])",
    re.IGNORECASE,
)
_SEPARATORS = "_ .,-"
_TOKEN = re.compile(r"[^_ .,-]+")


@dataclass(frozen=True)
class PathParts:
    """`words` are the folders and the rest of the name, without the problem and the run.

    level: how many words come before the problem, if that is a folder.
    number: one that may be the run, though nothing says so.
    is_stated: whether a program's layout makes the last word the algorithm.
    """

    words: tuple[str, ...]
    problem: str = ""
    run: str = ""
    level: int | None = None
    number: str = ""
    sizes: tuple[int, int | None] | None = None
    is_stated: bool = False


def stem_of(path: str) -> str:
    return _ENDING.sub("", path.rpartition("/")[2], count=1)


def is_jmetal(path: str) -> bool:
    """jMetal writes the objectives of a run, and nothing else, to a file FUN."""
    return bool(_JMETAL.match(path.rpartition("/")[2]))


def is_numbered_twice(path: str) -> bool:
    """Whether a folder gives a run, and so does the file's name."""
    return all(map(_RUN.search, (path.rpartition("/")[0], stem_of(path))))


def holds_constraints(path: str) -> bool:
    """Such as pymoo's CV.csv or G.npy, beside F."""
    return role_of_group(_without_run(path)) in CONSTRAINTS


def _without_run(path: str) -> str:
    return _RUN.sub("", stem_of(path)).strip(_SEPARATORS + "0123456789")


def holds_variables(path: str) -> bool:
    """Such as VAR3.csv or run3_X.npy, which stand beside a file of objectives."""
    rest = _without_run(path)
    return bool(re.match("VAR(?![A-Za-z])", stem_of(path))) or (rest != "x" and role_of_group(rest) is Role.VARIABLE)


def parts_of(path: str) -> PathParts:
    if variants := list(_VARIANT.finditer(path)):
        parts, variant = _parts_of(_VARIANT.sub(r"\g<base>", path)), variants[-1]
        return replace(parts, problem=variant[0]) if parts.problem == _canonical(variant["base"]) else parts
    return _parts_of(path)


def _parts_of(path: str) -> PathParts:
    folders, stem = path.split("/")[:-1], stem_of(path)
    if match := _PLATEMO.fullmatch(stem):
        algorithm, problem, n_obj, n_var, run = match.groups()
        for folder in folders[-1:]:  # it tells where a name with underscores ends
            if (both := f"{algorithm}_{problem}").startswith(f"{folder}_"):
                algorithm, problem = folder, both[len(folder) + 1 :]
        sizes = int(n_obj), int(n_var) if n_var else None
        return PathParts((*folders, algorithm), _canonical(problem), run, sizes=sizes, is_stated=True)
    run = "-".join(number for part in (*folders, stem) for number in _RUN.findall(part))
    if is_jmetal(path) and folders[-3:-2] == ["data"] and not is_benchmark(folders[-2]):
        return PathParts((*folders[:-3], folders[-2]), _canonical(folders[-1]), run, is_stated=True)
    keyed = {role_of_name(key): value for part in (*folders, stem) for key, value in _KEYED.findall(part)}
    words = [_KEYED.sub(_unkeyed, _SUITE.sub(r"_\1\2", _RUN.sub("", part))) for part in (*folders, stem)]
    words[-1] = _JMETAL.sub("", words[-1])
    parts = _with_problem([re.sub("[_,]{2,}", "_", word).strip(_SEPARATORS) for word in words], len(folders))
    parts = replace(parts, problem=_canonical(keyed.get(Role.PROBLEM, parts.problem)))
    if run or not (dates := list(filter(_DATE.fullmatch, parts.words[1:]))):
        return replace(parts, run=run, number="" if run else _number(parts.words))
    return replace(parts, words=tuple("" if word in dates else word for word in parts.words), run=dates[-1])


def _unkeyed(match: re.Match[str]) -> str:
    """Hydra and others write algorithm=tabu,problem=tsp."""
    role = role_of_name(match[1])
    return "" if role is Role.PROBLEM else match[2] if role is Role.CONTENDER else match[0]


def without_number(parts: PathParts) -> PathParts:
    """With its `number` as the run."""
    *above, last = parts.words
    match = _LAST_NUMBER.fullmatch(last)
    if match and match["number"] == parts.number:
        words = (*above, match["rest"].strip(_SEPARATORS))
    else:
        words = tuple("" if word == parts.number else word for word in parts.words)
    return replace(parts, words=words, run=parts.number)


def is_set_off(parts: PathParts) -> bool:
    """Whether its number stands apart, unlike the 2 of nsga2."""
    match = _LAST_NUMBER.fullmatch(parts.words[-1])
    return parts.number in parts.words or bool(match and match["gap"] is not None)


def _canonical(problem: str) -> str:
    return built_in_name(re.sub(r"[-_ ](?=[0-9]$)", "", problem)) or problem


def _with_problem(words: list[str], folders: int) -> PathParts:
    """The innermost name of a benchmark is the problem."""
    problem, level = "", None
    for place in reversed(range(len(words))):
        whole = words[place]
        names = [whole] if is_benchmark(whole) and place < folders else _TOKEN.findall(whole)
        found = next((name for name in names if is_benchmark(name) or built_in_name(name)), None)
        if found and (not problem or _canonical(found) == problem):
            problem, level = _canonical(found), place if found == whole and place < folders else level
            before, _, after = whole.partition(found)
            words[place] = (before + after[1:]).strip(_SEPARATORS)
    return PathParts(tuple(words), problem, level=level)


def _number(words: tuple[str, ...]) -> str:
    match = _LAST_NUMBER.fullmatch(words[-1])
    if match and role_of_name(match["rest"]) not in (Role.CONTENDER, Role.PROBLEM):
        return match["number"]
    return next((word for word in reversed(words[:-1]) if word.isdecimal()), "")
