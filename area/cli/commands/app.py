"""Open the dashboard in a browser."""

import socket
from argparse import ArgumentParser, Namespace

from area.cli.flags import add_flag, read_flag
from area.dashboard.launch import offer
from area.dashboard.server import serve
from area.errors import AreaError
from area.settings import Number

_PORT = Number(
    label="Port", help="The port on 127.0.0.1. Default: the first free one from 8501.", low=1, high=65535, whole=True
)


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("--problem", metavar="FILE.py:NAME", help="Start with your own problem, from a Python file.")
    add_flag(parser, "port", _PORT)
    parser.add_argument("--no-browser", action="store_true", help="Only print the address.")


def execute(arguments: Namespace) -> None:
    port = read_flag(arguments, "port", _PORT)
    if port is not None:
        _check_free(port)
    if arguments.problem is not None:
        from area.files.problem_files import load_reporting_problem  # loads numba

        offer(load_reporting_problem(arguments.problem))
    serve(port, open_browser=not arguments.no_browser)


def _check_free(port: int) -> None:
    try:
        socket.create_server(("127.0.0.1", port)).close()
    except OSError:
        raise AreaError(f"Port {port} is in use or not allowed. Choose another, or leave --port out.") from None
