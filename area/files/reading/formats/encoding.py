"""Text in any usual encoding and line ending, as UTF-8 with a line feed after each line."""

import codecs
import re
import unicodedata

from area.errors import AreaError

# UTF-32's marks begin with UTF-16's, so they come first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def as_utf8(data: bytes) -> tuple[bytes, list[str]]:
    """The text, and notes. It stays in bytes, as pyarrow and NumPy take it so."""
    text, notes = _recoded(data)
    text = text.rstrip(b"\x1a\x00")
    if b"\r" in text:
        text = _with_line_feeds(text)
    if b"\0" in text:
        line = text.count(b"\n", 0, text.index(b"\0")) + 1
        raise AreaError(
            f"It is neither text (line {line} has a NUL byte) nor a known kind of binary file. "
            "Export the points as CSV."
        )
    if text.startswith(b"```"):  # pasted with its Markdown fence
        text = re.sub(rb"(?m)^```\w*$", b"", text)
    if not re.search(rb"\S", text):
        raise AreaError("It is empty. Choose a file with one point a row.")
    return text if text.endswith(b"\n") else text + b"\n", notes


def composed(text: str) -> str:
    """An é may be one character or two. Names and labels get the first form, so that what looks equal is equal."""
    return unicodedata.normalize("NFC", text)


def _recoded(data: bytes) -> tuple[bytes, list[str]]:
    encoding = next((name for mark, name in _MARKS.items() if data.startswith(mark)), "utf-8")
    even, odd = data[0:400:2].count(0), data[1:400:2].count(0)
    if encoding == "utf-8" and max(even, odd) > len(data[:400]) / 4:
        encoding = "utf-16-be" if even > odd else "utf-16-le"
    if encoding == "utf-8" and (bare := data.removeprefix(codecs.BOM_UTF8)).isascii():
        return bare, []
    try:
        return data.decode(encoding).replace("\ufeff", "").encode(), []
    except UnicodeDecodeError:
        note = "It is not UTF-8, and is read as Windows-1252. If names look wrong, save it as UTF-8."
        return data.decode("cp1252", errors="replace").encode(), [note]


def _with_line_feeds(text: bytes) -> bytes:
    """A line may end in CR, CR LF, or the CR CR LF that Python's csv module leaves on Windows."""
    if text.count(b"\r") == text.count(b"\r\n"):
        return text.replace(b"\r", b"")
    return text.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
