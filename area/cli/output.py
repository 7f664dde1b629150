"""Writing to a terminal or a pipe of any width and encoding. Redirected output on Windows has no ≈ and no σ."""

import codecs
import io
import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from area.errors import AreaError

WIDTH = 80
_HANDLER = "area-plain"
_PLAIN_SIGNS = {"−": "-", "≈": "~", "∞": "inf", "≤": "<=", "≥": ">=", "√": "sqrt ", "→": "->", "…": "...", "×": "x"}


def _in_plain_signs(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    missing = error.object[error.start : error.end]
    return "".join(_PLAIN_SIGNS.get(sign) or ascii(sign)[1:-1] for sign in missing), error.end


def tolerate_any_encoding() -> None:
    """From now on, a character that an output lacks is spelled out, and is no error."""
    codecs.register_error(_HANDLER, _in_plain_signs)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=_HANDLER)


def tell(*notes: str | None) -> None:
    """On standard error. A terminal that has closed must not keep the results from being written."""
    with suppress(OSError):
        for note in filter(None, notes):
            print(note, file=sys.stderr, flush=True)


def print_text(text: str) -> None:
    with _writing_output():
        sys.stdout.write(text)


def print_csv(text: str) -> None:
    """Names must read back as they are, so where the output's encoding lacks one, the table is marked UTF-8."""
    try:
        text.encode(sys.stdout.encoding or "utf-8")
    except UnicodeEncodeError:
        with _writing_output():
            sys.stdout.flush()
            sys.stdout.buffer.write(text.encode("utf-8-sig", "replace"))
    else:
        print_text(text)


@contextmanager
def _writing_output() -> Iterator[None]:
    try:
        yield
        sys.stdout.flush()
    except OSError as error:
        with suppress(OSError):  # else Python would complain again when it flushes at exit
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            raise
        raise AreaError(f"Could not write to standard output: {error.strerror}.") from None


def table_width() -> int:
    return max(shutil.get_terminal_size().columns, WIDTH) if sys.stdout.isatty() else WIDTH
