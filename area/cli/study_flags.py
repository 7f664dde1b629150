"""What `area study` and `area reproduce` share: where runs are made and kept, and where tables go."""

import logging
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from contextlib import redirect_stdout
from pathlib import Path

from area.cli.flags import add_flag, read_flag
from area.cli.output import print_csv, print_text, tell
from area.cli.progress import progress_bar
from area.cli.stopping import interruptible
from area.errors import AreaError
from area.files.writing import check_writable, write_atomically
from area.studies.estimate import Estimate, duration_text
from area.studies.execution import WORKERS, Placement
from area.studies.results import Results
from area.studies.runner import StudyRunner
from area.studies.store import DEFAULT_FOLDER
from area.studies.tables import FORMAT

_FORMAT_OF_SUFFIX = {".md": "markdown", ".tex": "latex", ".csv": "csv"}


def add_shared_flags(parser: ArgumentParser) -> None:
    output = parser.add_argument_group("output")
    output.add_argument(
        "--out",
        metavar="FILE",
        type=Path,
        help="Where to write; .md, .tex or .csv sets the format. Default: the screen.",
    )
    add_flag(output, "format", FORMAT)
    running = parser.add_argument_group("running")
    running.add_argument(
        "--store",
        metavar="FOLDER",
        type=Path,
        default=DEFAULT_FOLDER,
        help=f"Where finished runs are kept, so that the same command resumes. Default: {DEFAULT_FOLDER}.",
    )
    add_flag(running, "workers", WORKERS)
    running.add_argument("--scheduler", metavar="ADDRESS", help="Run on the Dask cluster at tcp://HOST:PORT.")
    running.add_argument("--estimate", action="store_true", help="Say how long it would take, and stop.")


def read_placement(arguments: Namespace) -> Placement:
    if arguments.scheduler is not None:
        logging.getLogger("distributed.client").disabled = True  # it would bury our one-line refusals in tracebacks
    return Placement(read_flag(arguments, "workers", WORKERS), arguments.scheduler)


def check_destination(path: Path) -> None:
    check_writable(path)
    if path.suffix.casefold() in (".py", ".toml"):
        raise AreaError(f"{path} looks like an input, which would be overwritten. Name another file.")


def read_format(arguments: Namespace) -> str:
    """Also refuses an output file that cannot be written."""
    if arguments.out:
        check_destination(arguments.out)
    return _format(arguments)


def _format(arguments: Namespace) -> str:
    suffix = arguments.out.suffix.lower() if arguments.out else ""
    return read_flag(arguments, "format", FORMAT) or _FORMAT_OF_SUFFIX.get(suffix, FORMAT.default)


def estimate_text(estimate: Estimate, placement: Placement) -> str:
    if estimate.runs == 0:
        return "Every run is already stored."
    text = f"{estimate.runs:,} runs to make: about {duration_text(estimate.core_seconds)} on one core"
    if placement.scheduler is None and (workers := placement.local_workers) > 1:
        text += f", or {duration_text(estimate.seconds(workers))} on {workers}"
    return text + "."


def carry_out(runner: StudyRunner, label: str, write: Callable[[Results], None] | None = None) -> Results:
    """`write` gets the results: also those of a study that is cut short, if any of its runs has finished."""
    tell(*runner.notes)
    with interruptible() as disarm:
        try:
            with progress_bar(label) as progress, redirect_stdout(sys.stderr):  # what an objective prints is no table
                runner.run(progress)
        finally:
            disarm()
            status, results = runner.status(), runner.results()
            if status.done:
                left = f", {status.total - status.done:,} not finished" if status.done < status.total else ""
                counts = f"{status.made:,} runs made, {status.reused:,} from the store, {status.failed:,} failed{left}"
                counts = f"{status.imported:,} runs from files, {counts}" if status.imported else counts
                tell(f"{label}: {counts}.", *results.failure_reports())
            if write and (status.done == status.total or status.done > status.failed):
                write(results)
    return results


def write_output(arguments: Namespace, text: str) -> None:
    show = print_csv if _format(arguments) == "csv" else print_text
    if not arguments.out:
        return show(text)
    try:
        write_atomically(arguments.out, text.encode())
    except AreaError as error:
        show(text)
        raise AreaError(f"{error} The table went to standard output instead.") from None
