"""Loading `my.py:problem`. This runs the file, so a reference must come from a command line, never a browser."""

import runpy
import sys
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stdout
from functools import partial
from pathlib import Path
from typing import Any, NoReturn

from area.arrays import Floats
from area.errors import AreaError, fault_text, quoted, unknown_name
from area.problems.problem import DEFAULT_NAME, Problem
from area.problems.pymoo_problem import is_pymoo_problem
from area.runs.plan import as_problem


def is_problem_file(reference: str) -> bool:
    return _split(reference)[0].suffix.casefold() == ".py"


def load_problem(reference: str) -> Problem:
    """The problem that `FILE.py:NAME` names. Without a name, it is the one called `problem`."""
    path, name = _split(reference)
    if not is_problem_file(reference):
        raise AreaError(f"Expected a Python file and a name, as in my.py:problem, not {quoted(reference)}.")
    defined = definitions_in(path)
    problems = [key for key, value in defined.items() if isinstance(value, Problem) or is_pymoo_problem(value)]
    if name not in problems:
        if name in defined or not problems:
            raise AreaError(
                f"{path} has no problem called {quoted(name)}. "
                "Assign it an area.Problem(function, lower, upper), or an instance of a pymoo problem."
            )
        raise unknown_name(f"problem in {path}", name, problems)
    problem = as_problem(defined[name])
    if problem.name == DEFAULT_NAME and path.stem.isprintable():
        problem.name = path.stem[:100].strip() or DEFAULT_NAME
    return problem


def problem_file(reference: str) -> Path:
    return _split(reference)[0]


def definitions_in(path: Path) -> dict[str, Any]:
    """Run a user's file."""
    try:
        path.open("rb").close()
    except OSError as error:
        raise AreaError(f"Could not read {path}: {error.strerror}. Check the path.") from None
    # As for `python my.py`, its neighbours can be imported, also later from inside its functions.
    if (folder := str(path.resolve().parent)) not in sys.path:
        sys.path.insert(0, folder)
    with running_code_of(str(path)):
        return runpy.run_path(str(path), run_name="area_problem_file")


def load_reporting_problem(reference: str) -> Problem:
    """As `load_problem`, but the problem itself turns a failure of its code into a refusal, in any thread."""
    problem, path = load_problem(reference), _split(reference)[0]
    with running_code_of(reference):
        problem.pareto_front()  # a subclass may have its own
    # Where a Python function and a pymoo problem are called.
    for entry in ("_assess", "_assess_rows"):
        if hasattr(problem, entry):
            setattr(problem, entry, partial(_reporting, path, getattr(problem, entry)))
    return problem


@contextmanager
def running_code_of(reference: str) -> Iterator[None]:
    """Turn a failure in the user's file into a refusal with its line, and keep its prints off standard output."""
    try:
        with redirect_stdout(sys.stderr):
            yield
    except (Exception, SystemExit) as error:
        _refuse(_split(reference)[0], error)


def _reporting(path: Path, assess: Callable[[Floats], object], points: Floats) -> object:
    try:
        return assess(points)
    except (Exception, SystemExit) as error:
        _refuse(path, error)


def _refuse(path: Path, error: BaseException) -> NoReturn:
    lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == str(path)]
    reason = fault_text(error)
    if isinstance(error, SyntaxError) and error.filename in (str(path), None):
        lines, reason = [error.lineno or 1], f"SyntaxError: {error.msg}"
    if lines:
        raise AreaError(f"{path}, line {lines[-1]}: {reason}") from error
    if isinstance(error, AreaError):
        raise error
    raise AreaError(f"Running {path} failed with {reason}") from error


def _split(reference: str) -> tuple[Path, str]:
    # The last colon, as a Windows path has one of its own.
    file, _, name = reference.rpartition(":")
    if not file.casefold().endswith(".py"):
        file, name = reference, ""
    return Path(file), name or "problem"
