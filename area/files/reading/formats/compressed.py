"""gzip and xz, unpacked a part at a time so that the limit holds."""

import gzip
import io
import re
from collections.abc import Iterator

from area.files.reading.table import check_unpacked, refusing_damage

_PART_BYTES = 2**22
_FED_BYTES = 2**14
# xz -9 needs 65 MB, but a file may ask for gigabytes.
_XZ_MEMORY = 2**27
_NO_PADDING = re.compile(rb"[^\0]")


def unpacked(data: bytes) -> bytes:
    """`data` itself, unless it is compressed."""
    if data.startswith(b"\x1f\x8b"):
        return _joined(_gzip_parts(data), "a gzip file")
    return _joined(_xz_parts(data), "an xz file") if data.startswith(b"\xfd7zXZ") else data


def _joined(parts: Iterator[bytes], kind: str) -> bytes:
    kept, size = [], 0
    with refusing_damage(kind):
        for part in parts:
            kept.append(part)
            check_unpacked(size := size + len(part))
    return b"".join(kept)


def _gzip_parts(data: bytes) -> Iterator[bytes]:
    with gzip.GzipFile(fileobj=io.BytesIO(data)) as stream:
        while part := stream.read(_PART_BYTES):
            yield part


def _xz_parts(data: bytes) -> Iterator[bytes]:
    """Of each of its streams. `lzma.open` would take no limit on memory."""
    import lzma  # some builds of Python lack it

    position = 0
    while start := _NO_PADDING.search(data, position):
        position, stream = start.start(), lzma.LZMADecompressor(lzma.FORMAT_XZ, _XZ_MEMORY)
        while not stream.eof:
            fed = data[position : position + _FED_BYTES] if stream.needs_input else b""
            if stream.needs_input and not fed:
                raise EOFError("it is cut short")
            position += len(fed)
            yield stream.decompress(fed, _PART_BYTES)
        position -= len(stream.unused_data)
