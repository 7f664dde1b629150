"""What a shared server tells its visitors, and what it keeps from them."""

import re
import shlex
import sys
import tempfile
from collections.abc import Callable
from functools import cache
from os.path import expanduser
from pathlib import Path

from area import limits
from area.dashboard.launch import watched_files

NO_LOGIN = (
    "There is no login: anyone who can reach this address can use the app. A visitor is one browser tab, until it is "
    "closed or reloaded. No visitor sees another's studies, formulas or files."
)

# The arguments of `area` that do the same work, or None if only the app can. Made only for a refusal.
Command = Callable[[], list[str] | None]


def refusal_text(cause: str, command: Command | None = None) -> str:
    if arguments := command and command():
        return f"{cause} Run {_as_code(shlex.join(['area', *arguments]))} on your own machine instead."
    return (
        f"{cause} Run `area app` on your own machine instead. This page's link works there, with the address that "
        "the command prints in place of this server's."
    )


def _as_code(line: str) -> str:
    longest = max(map(len, re.findall("`+", line)), default=0)
    return f"{'`' * (longest + 1)} {line} {'`' * (longest + 1)}" if longest else f"`{line}`"


@cache
def tell_host() -> None:
    """Once, in the terminal."""
    print(f"This server is shared. {NO_LOGIN}\nEach visitor gets:\n{share_in_words()}", flush=True)


def share_in_words() -> str:
    """As a list in Markdown."""
    parts = [
        f"Runs of up to {limits.SHARED_EVALUATIONS:,} evaluations, with a population of up to "
        f"{limits.SHARED_POPULATION:,}",
        f"{limits.SHARED_WORK_SECONDS} s of computing for a run or a comparison",
        f"One study at a time, of up to {limits.SHARED_STUDY_RUNS:,} runs and {limits.SHARED_STUDY_SECONDS // 60} "
        "minutes of computing. It stops when its tab is closed",
        f"Files of up to {limits.SHARED_FILE_BYTES // 2**20} MB",
    ]
    return "\n".join(f"- {part}." for part in parts)


def without_server_paths(text: str) -> str:
    """`text`, with only the names of the server's files: an error in the host's own code would give their folders."""
    own = [str(folder) for file in watched_files for folder in (file.path.parent, file.path.resolve().parent)]
    usual = expanduser("~"), str(Path.cwd()), tempfile.gettempdir(), sys.prefix, sys.base_prefix  # noqa: PTH111 (it cannot raise)
    folders = sorted({str(path) for path in map(Path, (*own, *usual)) if path.name}, key=len, reverse=True)
    return re.sub(rf"(?<![\w/])(?:{'|'.join(map(re.escape, folders))})[/\\](?:[\w.-]+[/\\])*", "", text)
