"""The reader's cures speak of the flags of `area score`. Here they are put in the words of the other ways in."""

import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager

from area.errors import AreaError

_LIBRARY = {
    "--problem": "problem=",
    "--maximise": "maximise=",
    "--objectives": "read_fronts(path, objectives=…)",
}
_INDICATORS = {
    "choose it to maximise (--maximise)": "pass maximise=",
    "Choose them, as with --objectives": "Select them, as in table[['cost', 'mass']]",
    "choose the objective columns": "select them, as in table[['cost', 'mass']]",
}
_STUDY = {
    "choose it to maximise (--maximise), or add": "add",
    "Choose the objectives to maximise, or none, with --maximise": "Add (max) or (min) to the names of the objectives",
    "Choose them, as with --objectives": "Name them f1, f2 and so on",
    "Choose the objective columns with --objectives": "Name the objective columns f1, f2 and so on",
    "choose the objective columns": "name the objective columns f1, f2 and so on",
    "Name that one with --problem": "Put it in a folder named for that one",
}
_PAGE = {
    "choose it to maximise (--maximise), or add (max) to its name": "press Maximise under its columns",
    "Choose the objectives to maximise, or none, with --maximise": "Press Minimise or Maximise, or fill in Negated",
    "Choose them, as with --objectives": "Choose them in the table of its columns",
    "choose the objective columns": "choose the objectives in the table of its columns",
    "the role slack": "the role “feasible if at least 0”",
    "the role constraint": "the role “feasible if at most 0”",
    "the role of generation": "the role “time in generations”",
    "choose it as a set column": "give it the role “contender” or “run”",
    "choose no set column": "give 'block' the role “ignored”",
    "choose the set column 'block'": "give 'block' the role “run”",
    "Choose other set columns": "Give fewer columns the role “run” or “contender”",
    "If they are, negate them": "If they are, choose them under Negated",
}


def for_library(text: str) -> str:
    return _reworded(text, _LIBRARY)


def for_indicators(text: str) -> str:
    return _reworded(text, _INDICATORS)


def for_study(text: str) -> str:
    """A study takes no choice of columns, except on its page."""
    return _reworded(text, _STUDY)


def for_page(text: str) -> str:
    return _reworded(text, _PAGE)


@contextmanager
def worded_by(reword: Callable[[str], str]) -> Iterator[None]:
    try:
        yield
    except AreaError as error:
        if reword(str(error)) == str(error):
            raise
        raise AreaError(reword(str(error))) from None


def _reworded(text: str, words: Mapping[str, str]) -> str:
    return re.sub("|".join(map(re.escape, words)), lambda match: words[match[0]], text)
