"""The files of `area run`: written while it runs, and at its end even if their place is gone."""

import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from area.cli.output import print_csv, tell
from area.errors import AreaError
from area.files.designs import Designs
from area.files.saved_runs import SUFFIX, recording_bytes
from area.files.writing import check_writable, is_stream, write_atomically
from area.runs.plan import Plan
from area.runs.recording import Recording
from area.runs.result import Result, problem_of

# Twice a minute, so that a slow evaluation or a large file still leaves less than a minute between two writings.
REWRITE_SECONDS = 30.0

# The result, and the recording if one is to be saved.
Found = tuple[Result, Recording | None]


@dataclass
class RunOutputs:
    """Without `out`, the front goes to standard output. `start` is the file that the first designs came from."""

    out: Path | None
    save: Path | None
    start: Path | None
    _due: float | None = None
    _has_warned: bool = False

    def __post_init__(self) -> None:
        for path in self.paths:
            check_writable(path)
            if path.suffix.casefold() == ".py":
                raise AreaError(f"{path} names a Python file, which would be overwritten. Name another file.")
        if self.out and self.save and self.out.resolve() == self.save.resolve():
            raise AreaError(f"--out and --save both name {self.out}. Give each its own file.")

    @property
    def paths(self) -> list[Path]:
        return [path for path in (self.out, self.save) if path]

    def would_lose_designs(self, plan: Plan, result: Result) -> bool:
        if self.start is None or plan.known_designs is None:
            return False
        return result.evaluations < len(plan.known_designs) and self.start.resolve() in map(Path.resolve, self.paths)

    def rewrite_if_due(self, plan: Plan, so_far: Callable[[], Found | None]) -> None:
        """So that a kill or a power cut loses little. A failure is told once, and the run goes on."""
        now = time.monotonic()
        self._due = self._due or now + REWRITE_SECONDS
        if now < self._due or not self.paths:
            return
        self._due = now + REWRITE_SECONDS
        if (found := so_far()) is None or self.would_lose_designs(plan, found[0]):
            return
        for path in self.paths:
            try:
                if not is_stream(path):  # a pipe cannot take back what it was given
                    write_atomically(path, self._content(path, *found), is_durable=True)
            except AreaError as error:
                tell(None if self._has_warned else f"{error} The run goes on.")
                self._has_warned = True

    def write(self, result: Result, recording: Recording | None) -> None:
        """Raises `AreaError` if an output could not be written, which then says where its content went."""
        faults = []
        # Saving comes first: the reader of standard output may leave early, and the saved run holds the front too.
        if self.save and recording:
            try:
                content = b""
                write_atomically(self.save, content := recording_bytes(recording), is_durable=True)
                tell(recording.thinning_note)
            except AreaError as error:
                faults.append(f"{error} {_rescued('The run', content, SUFFIX)}" if content else str(error))
        designs = Designs.of(problem_of(result), result)
        if self.out:
            try:
                write_atomically(self.out, self._content(self.out, result, None), is_durable=True)
            except AreaError as error:
                faults.append(f"{error} {_printed(designs) or 'The front went to standard output instead.'}")
        elif fault := _printed(designs):
            faults.append(fault)
        if faults:
            raise AreaError(" ".join(faults))

    def _content(self, path: Path, result: Result, recording: Recording | None) -> bytes:
        if path == self.save and recording:
            return recording_bytes(recording)
        designs = Designs.of(problem_of(result), result)
        return designs.excel_bytes() if path.suffix.casefold() == ".xlsx" else designs.csv_bytes()


def _printed(designs: Designs) -> str | None:
    """What went wrong, if anything."""
    try:
        print_csv(designs.csv())
    except AreaError as error:
        return f"{error} {_rescued('The front', designs.csv_bytes(), '.csv')}"
    return None


def _rescued(what: str, content: bytes, suffix: str) -> str:
    try:
        with tempfile.NamedTemporaryFile(prefix="area-", suffix=suffix, delete=False) as file:
            file.write(content)
    except OSError:
        return f"{what} could not be put in the temporary folder either."
    return f"{what} is in {file.name} instead."
