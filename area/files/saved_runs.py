"""A recorded run as one file: a ZIP of JSON and raw arrays. docs/saved-runs.md describes the format."""

import io
import json
import os
import zipfile
import zlib
from dataclasses import dataclass, replace
from pathlib import Path
from typing import IO, TYPE_CHECKING, Any

from area import limits
from area.algorithms.generation import Generation
from area.errors import AreaError, quoted
from area.files.run_checks import chronicle_fits, generation_fits
from area.files.run_codec import Decoder, Encoder
from area.files.run_plans import plan_from_json, plan_to_json
from area.files.writing import check_writable, write_atomically
from area.problems.problem import Problem
from area.runs.explaining.chronicle import Chronicle
from area.runs.explaining.findings import Examination, Finding
from area.runs.explaining.looking_back import chronicle_of
from area.runs.recording import Recording
from area.runs.result import Result

if TYPE_CHECKING:
    import pandas as pd

SUFFIX = ".area"
FORMAT = "area-run"
VERSION = 3
_HEADER, _ARRAYS = "run.json", "arrays.bin"
_ZIP_START = b"PK\x03\x04"
_MALFORMED = (ValueError, TypeError, LookupError, AttributeError, OverflowError, RuntimeError)
_BROKEN_ZIP = (zipfile.BadZipFile, zlib.error, EOFError, OSError)


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class SavedRun(Result):
    """A `Result` with the generations that led to it, from `record` or `load`. A notebook shows it as the player.

    Attributes:
        generations: A `Generation` for each, in order. A long run keeps only some, with the first and the last.

    Examples:
        >>> run = area.record("DTLZ5", evaluations=2_100)
        >>> len(run.generations), run.generations[-1].evaluations
        (20, 2100)
    """

    problem: Problem
    generations: tuple[Generation, ...]
    _recording: Recording

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the run to a file that `load` and the dashboard open.

        Args:
            path: By custom it ends in `.area`. A file that is there is replaced.

        Examples:
            >>> area.record("ZDT1", evaluations=1_000).save("run.area")
        """
        if not isinstance(path, str | os.PathLike):
            raise AreaError(f'Expected a path such as "run{SUFFIX}", not {quoted(path)}.')
        check_writable(Path(path))
        write_atomically(Path(path), recording_bytes(self._recording))

    @property
    def findings(self) -> tuple[Finding, ...]:
        """What went wrong: at most three findings, and none for a healthy run.

        Each has a `text`, the `generation` to look at, and a `kind`: "lost", "unreached", "false front", "unfinished"
        or "infeasible".

        Examples:
            >>> [(each.kind, each.generation) for each in area.record("DTLZ7", "MOEA/D", seed=2).findings]
            [('lost', 2)]
        """
        return Examination(self._recording).findings

    def history(self) -> "pd.DataFrame":
        """A table with a row for every generation, also for those that `generations` leaves out.

        docs/findings.md lists the columns. Beyond 20,000 generations, a row sums those of its `span`.

        Examples:
            >>> history = area.record("DTLZ2", evaluations=2_100).history()
            >>> len(history), int(history["children"].sum())
            (20, 1995)
        """
        from area.files.run_tables import history_frame

        return history_frame(self._recording)

    def ancestors(self, row: int) -> "pd.DataFrame":
        """A solution and all that it descends from, the youngest first.

        The columns are `born`, `generation`, `parent`, `mate` and the objectives. A parent or a mate is given by its
        `born`, and is -1 in the first population. With differential evolution there is a `second_mate` too.
        A run that left out generations is made again for this, which calls a Python objective again.

        Args:
            row: The solution's row in `X` and `F`.

        Examples:
            >>> table = area.record("ZDT1", evaluations=1_000).ancestors(2)
            >>> list(table.columns)
            ['born', 'generation', 'parent', 'mate', 'f1', 'f2']
        """
        from area.files.run_tables import ancestors_frame

        return ancestors_frame(self._recording, row)

    def __repr__(self) -> str:
        stopped = self._recording.stopped
        return f"{super().__repr__()[:-1]}; stopped {stopped}>" if stopped else super().__repr__()

    def _repr_html_(self) -> str:
        from area.player.inline import inline_html

        return inline_html(self._recording)

    def __getstate__(self) -> dict[str, Any]:
        state = super().__getstate__()
        plan = replace(self._recording.plan, problem=state["problem"])
        return state | {"_recording": replace(self._recording, plan=plan)}


def saved_run(recording: Recording) -> SavedRun:
    return SavedRun(**vars(recording.result), generations=recording.generations, _recording=recording)


def load(source: str | os.PathLike[str] | bytes) -> SavedRun:
    """Open a saved run. No code in the file is run.

    Args:
        source: The file's path, or its content.

    Examples:
        >>> area.record("ZDT1", evaluations=1_000, seed=7).save("run.area")
        >>> area.load("run.area").seed
        7
    """
    return saved_run(read_recording(source))


def recording_bytes(recording: Recording) -> bytes:
    encoder, plan = Encoder(), recording.plan
    header = {
        "format": FORMAT,
        "version": _least_version(recording),
        **plan_to_json(plan),
        "has_every_phase": recording.has_every_phase,
        "generations": [encoder.encode(generation, Generation) for generation in recording.generations],
        **({} if recording.is_whole else {"chronicle": encoder.encode(chronicle_of(recording), Chronicle)}),
        "arrays": encoder.table,
    }
    text = json.dumps(header, separators=(",", ":")).encode()
    _check_size(len(text) + len(encoder.block), "This run")
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        # A bare ZipInfo has a fixed date, so the same run gives the same bytes.
        archive.writestr(zipfile.ZipInfo(_HEADER), text, zipfile.ZIP_DEFLATED)
        archive.writestr(zipfile.ZipInfo(_ARRAYS), encoder.block, zipfile.ZIP_DEFLATED, compresslevel=1)
    return content.getvalue()


def _least_version(recording: Recording) -> int:
    """The oldest format whose readers would not misread the run."""
    plan = recording.plan
    if plan.algorithm._replaced_rules() or any(generation._change for generation in recording.generations):
        return 3  # they would tell of it as of AREA's Algorithm 2
    return 2 if plan.changes or plan.known_designs is not None else 1  # as the plain run of its settings


def read_recording(source: str | os.PathLike[str] | bytes, name: str = "The file") -> Recording:
    """`name` is what refusals call a file that is given by its content."""
    if isinstance(source, bytes | bytearray | memoryview):
        return _read(io.BytesIO(source), name)
    if not isinstance(source, str | os.PathLike):
        raise AreaError(f"Expected the path or the bytes of a saved run, not {quoted(source)}.")
    try:
        with Path(source).open("rb") as file:
            return _read(file, str(source))
    except OSError as error:
        raise AreaError(f"Could not read {source}: {error.strerror}. Check the path.") from None


def _read(file: IO[bytes], name: str) -> Recording:
    foreign = AreaError(f"{name} is not a saved run. `area run PROBLEM --save FILE{SUFFIX}` writes one.")
    if not _ZIP_START.startswith(file.read(len(_ZIP_START))):
        raise foreign
    try:
        with zipfile.ZipFile(file) as archive:
            if _HEADER not in archive.namelist():
                raise foreign
            _check_size(sum(member.file_size for member in archive.infolist()), name)
            header = json.loads(_unpacked(archive, _HEADER))
            if header.get("format") != FORMAT:
                raise foreign
            if header["version"] > VERSION:
                raise AreaError(
                    f"{name} comes from a newer version: its format is {quoted(header['version'])}, and this "
                    f"release reads up to {VERSION}. Upgrade area-explorer."
                )
            block = _unpacked(archive, _ARRAYS)
    except AreaError:
        raise
    except (*_BROKEN_ZIP, *_MALFORMED):
        raise AreaError(f"{name} is truncated or damaged. Copy or save it again.") from None
    try:
        return _recording(header, block)
    except _MALFORMED:
        raise AreaError(f"{name} is damaged: its parts do not fit together. Save the run again.") from None


def _unpacked(archive: zipfile.ZipFile, member: str) -> bytes:
    with archive.open(member) as stream:
        # Without a size, `read` would unpack all there is, however little the archive declares.
        return stream.read(archive.getinfo(member).file_size + 1)


def _check_size(size: int, name: str) -> None:
    if size > limits.MAX_SAVED_RUN_BYTES:
        raise AreaError(
            f"{name} holds {size / 2**20:,.0f} MB, and a saved run can hold {limits.MAX_SAVED_RUN_BYTES / 2**20:,.0f}. "
            "Use a smaller population or archive."
        )


def _recording(header: dict[str, Any], block: bytes) -> Recording:
    plan = plan_from_json(header)
    decoder = Decoder(header["arrays"], block)
    generations = decoder.decode(header["generations"], tuple[Generation, ...])
    indices = [generation.index for generation in generations]
    all_fit = all(generation_fits(generation, plan.problem) for generation in generations)
    if indices[0] != 0 or indices != sorted(set(indices)) or not all_fit:
        raise ValueError
    chronicle = decoder.decode(header.get("chronicle"), Chronicle | None)
    if chronicle and not chronicle_fits(chronicle, plan, indices[-1]):
        chronicle = None  # it only sums up the run, and can be made anew
    return Recording(plan, generations, bool(header["has_every_phase"]), chronicle)
