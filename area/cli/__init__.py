"""The `area` command. Each module of `commands` is one subcommand, with `configure` and `execute`."""

import argparse
import io
import pkgutil
import sys
from collections.abc import Sequence
from contextlib import redirect_stdout
from importlib import import_module
from typing import NoReturn

from area import __version__
from area.cli import commands
from area.cli.output import print_text, tell, tolerate_any_encoding
from area.cli.stopping import exit_status
from area.errors import AreaError


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise AreaError(f"{message[0].upper()}{message[1:]}. See `{self.prog} --help`.")


def _parser(words: Sequence[str]) -> argparse.ArgumentParser:
    # Abbreviated flags are off: a flag added later could make one ambiguous, and break a script.
    parser = _Parser(prog="area", description="Run and watch the AREA algorithm.", allow_abbrev=False)
    parser.add_argument("--version", action="version", version=__version__)
    subparsers = parser.add_subparsers(required=True, metavar="COMMAND")
    names = [module.name for module in pkgutil.iter_modules(commands.__path__)]
    # Importing the other commands would delay the one that is asked for.
    for name in words[:1] if words and words[0] in names else names:
        command = import_module(f"{commands.__name__}.{name}")
        subparser = subparsers.add_parser(name, help=command.__doc__, description=command.__doc__, allow_abbrev=False)
        command.configure(subparser)
        subparser.set_defaults(execute=command.execute)
    return parser


def _parsed(words: Sequence[str]) -> argparse.Namespace:
    parser, said = _parser(words), io.StringIO()
    try:
        with redirect_stdout(said):  # argparse would not notice that its help could not be written
            return parser.parse_args(words)
    except SystemExit:
        print_text(said.getvalue())
        raise


def main(argv: Sequence[str] | None = None) -> int:
    tolerate_any_encoding()
    try:
        words = sys.argv[1:] if argv is None else argv
        arguments = _parsed(words)
        return arguments.execute(arguments) or 0
    except AreaError as error:
        tell(f"area: {' '.join(str(error).splitlines())}")
        return 2
    except KeyboardInterrupt as interrupt:
        tell("area: Interrupted.")
        return exit_status(interrupt)
    except BrokenPipeError:  # the reader, such as `head`, has had enough
        return 141
