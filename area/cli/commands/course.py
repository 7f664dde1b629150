"""Write all the lessons as one HTML file, which needs neither Python nor a network."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from area.cli.output import print_text
from area.cli.progress import progress_bar
from area.errors import AreaError
from area.files.writing import check_writable, write_atomically
from area.player.course import course_html


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE.html", type=Path, help="The file to write.")


def execute(arguments: Namespace) -> None:
    path = arguments.file
    check_writable(path)
    if path.suffix.casefold() not in (".html", ".htm"):
        raise AreaError(f"A browser would not open {path} as a page. Give it a name that ends in .html.")
    with progress_bar("Running the lessons") as progress:
        content = course_html(progress).encode()
    write_atomically(path, content)
    print_text(f"Wrote {path} ({len(content) / 1e6:.1f} MB). Open it in a browser.\n")
