"""Write all the lessons, or a course of your own, as one HTML file, which needs neither Python nor a network."""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from pathlib import Path

from area.cli.output import print_text
from area.cli.progress import progress_bar
from area.dashboard.learn.own_course import OwnCourse
from area.errors import AreaError
from area.files.toml_text import toml_bytes
from area.files.writing import check_writable, write_atomically
from area.player.course import course_html
from area.teaching.course_file import read_course_file
from area.work.cancelling import Progress


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE.html", type=Path, help="The file to write.")
    parser.add_argument("--from", dest="source", metavar="TALK.toml", type=Path, help="A course of your own.")


def execute(arguments: Namespace) -> None:
    path = arguments.file
    check_writable(path)
    if path.suffix.casefold() not in (".html", ".htm"):
        raise AreaError(f"A browser would not open {path} as a page. Give it a name that ends in .html.")
    make: Callable[[Progress], str] = course_html
    if source := arguments.source:
        make = OwnCourse(read_course_file(toml_bytes(source), str(source))).html
    with progress_bar("Running the slides" if source else "Running the lessons") as progress:
        content = make(progress).encode()
    write_atomically(path, content)
    print_text(f"Wrote {path} ({len(content) / 1e6:.1f} MB). Open it in a browser.\n")
