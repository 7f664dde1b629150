"""A table as plain text, Markdown or LaTeX. Every string in it stays text."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Cell:
    text: str
    bold: bool = False
    suffix: str = ""  # follows the text, and is never bold


@dataclass(frozen=True, kw_only=True)
class Table:
    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    footer: Sequence[Sequence[Cell]] = ()
    notes: Sequence[str] = ()


def _greek_command(letter: str) -> str:
    name = unicodedata.name(letter).split()[-1].replace("LAMDA", "LAMBDA")
    return f"$\\{name.lower() if letter.islower() else name.capitalize()}$"


_LATEX = {
    **{letter: _greek_command(letter) for letter in "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ"},
    **{"≤": r"$\leq$", "≥": r"$\geq$", "√": r"$\surd$"},
    **{character: "\\" + character for character in "_%&#${}"},
    **{"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"},
    **{"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}"},
    # At the start of a row, these would be read as arguments of the line break before it.
    **{"[": "{[}", "]": "{]}", "*": "{*}"},
    **{"−": "$-$", "≈": r"$\approx$", "∞": r"$\infty$", "×": r"$\times$", "†": r"\dag{}", "‡": r"\ddag{}"},
}
# Shrinks a table that is too wide or too high for the page, and never enlarges one.
_LATEX_FIT = (
    r"\providecommand{\resizebox}[3]{#3}% Load graphicx, and a large table shrinks to fit the page.",
    r"\resizebox{!}{\ifdim\height>.8\textheight .8\textheight\else\height\fi}{%",
    r"\resizebox{\ifdim\width>\linewidth \linewidth\else\width\fi}{!}{%",
)


def latex_text(text: str) -> str:
    r"""
    >>> print(latex_text("f_r=5% & more"))
    f\_r=5\% \& more
    """
    return "".join(_LATEX.get(character, character) for character in _one_line(text))


def markdown_text(text: str) -> str:
    # A colon before a word starts an emoji or a directive in Streamlit, and before a slash a link.
    return re.sub(r"[\\`*_\[\]<>|~$&#@]|:(?=\S)|(?<=www)\.", r"\\\g<0>", _one_line(text))


def as_text(table: Table) -> str:
    grid = _grid(table, _one_line, "{} *")
    widths = [max(map(len, column)) for column in zip(*grid, strict=True)]
    lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in grid]
    rule = "  ".join("-" * width for width in widths)
    if table.footer:
        lines.insert(1 + len(table.rows), rule)
    legend = ["*: the best of its row."] if any(cell.bold for row in table.rows for cell in row) else []
    return _joined([_one_line(table.title), "", lines[0], rule, *lines[1:], "", *legend, *map(_one_line, table.notes)])


def as_markdown(table: Table) -> str:
    header, *rows = (f"| {' | '.join(row)} |" for row in _grid(table, markdown_text, "**{}**"))
    notes = " ".join(map(markdown_text, table.notes))
    # In front of a note that starts with + or −, the word also keeps it from becoming a list.
    return _joined(
        [
            markdown_text(table.title),
            "",
            header,
            "|---" * len(table.header) + "|",
            *rows,
            "",
            notes and f"Notes: {notes}",
        ]
    )


def as_latex(table: Table) -> str:
    """Compiles without any package."""
    header, *rows = (" & ".join(row) + r" \\" for row in _grid(table, latex_text, r"\textbf{{{}}}"))
    body, footer = rows[: len(table.rows)], rows[len(table.rows) :]
    return _joined(
        [
            r"\begin{table}",
            r"\centering\small",
            rf"\caption{{{latex_text(' '.join([table.title + '.', *table.notes]))}}}",
            r"\smallskip",
            *_LATEX_FIT,
            rf"\begin{{tabular}}[b]{{{'l' * len(table.header)}}}",
            *(r"\hline", header, r"\hline", *body, r"\hline"),
            *([*footer, r"\hline"] if footer else []),
            r"\end{tabular}}}",
            r"\end{table}",
        ]
    )


RENDERERS = {"text": as_text, "markdown": as_markdown, "latex": as_latex}


def _grid(table: Table, escape: Callable[[str], str], bold: str) -> list[list[str]]:
    def written(cell: Cell) -> str:
        text = bold.format(escape(cell.text)) if cell.bold else escape(cell.text)
        return f"{text} {escape(cell.suffix)}" if cell.suffix else text

    return [list(map(escape, table.header)), *(list(map(written, row)) for row in (*table.rows, *table.footer))]


def _one_line(text: str) -> str:
    return " ".join("".join(character if character.isprintable() else " " for character in text).split())


def _joined(lines: Sequence[str]) -> str:
    return "\n".join(lines).rstrip() + "\n"
