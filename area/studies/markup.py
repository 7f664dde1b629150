"""A table as plain text, Markdown or LaTeX. Every string in it stays text."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from area.studies.latex import latex_text
from area.text_layout import GAP, column_groups, wrapped


@dataclass(frozen=True)
class Cell:
    text: str
    bold: bool = False
    suffix: str = ""  # follows the text, and is never bold


@dataclass(frozen=True, kw_only=True)
class PrintedTable:
    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    footer: Sequence[Sequence[Cell]] = ()
    notes: Sequence[str] = ()
    label_columns: int = 1


# Shrinks a table that is too wide or too high for the page, and never enlarges one.
_LATEX_FIT = (
    r"\providecommand{\resizebox}[3]{#3}% Load graphicx, and a large table shrinks to fit the page.",
    r"\resizebox{!}{\ifdim\height>.8\textheight .8\textheight\else\height\fi}{%",
    r"\resizebox{\ifdim\width>\linewidth \linewidth\else\width\fi}{!}{%",
)


def _latex_line(text: str) -> str:
    return latex_text(_one_line(text))


def markdown_text(text: str) -> str:
    # A colon before a word starts an emoji or a directive in Streamlit, and before a slash a link.
    return re.sub(r"[\\`*_\[\]<>|~$&#@]|:(?=\S)|(?<=www)\.", r"\\\g<0>", _one_line(text))


def as_text(table: PrintedTable, width: int | None = None) -> str:
    """A table that is wider than `width` folds into parts."""
    grid = _grid(table, _one_line, "{} *")
    widths = [max(map(len, column)) for column in zip(*grid, strict=True)]
    rule = ["-" * size for size in widths]
    header, body, footer = grid[0], grid[1 : 1 + len(table.rows)], grid[1 + len(table.rows) :]
    rows = [header, rule, *body, *([rule, *footer] if footer else [])]
    lines = [wrapped(_one_line(table.title), width), ""]
    for columns in column_groups(widths, table.label_columns, width):
        lines += [*(GAP.join(row[k].ljust(widths[k]) for k in columns).rstrip() for row in rows), ""]
    legend = ["*: the best of its row."] if any(cell.bold for row in table.rows for cell in row) else []
    return _joined([*lines, *legend, *(wrapped(_one_line(note), width) for note in table.notes)])


def as_markdown(table: PrintedTable) -> str:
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


def as_latex(table: PrintedTable) -> str:
    """Compiles without any package."""
    header, *rows = (" & ".join(row) + r" \\" for row in _grid(table, _latex_line, r"\textbf{{{}}}"))
    body, footer = rows[: len(table.rows)], rows[len(table.rows) :]
    return _joined(
        [
            r"\begin{table}",
            r"\centering\small",
            rf"\caption{{{_latex_line(' '.join([table.title + '.', *table.notes]))}}}",
            r"\smallskip",
            *_LATEX_FIT,
            rf"\begin{{tabular}}[b]{{{'l' * len(table.header)}}}",
            *(r"\hline", header, r"\hline", *body, r"\hline"),
            *([*footer, r"\hline"] if footer else []),
            r"\end{tabular}}}",
            r"\end{table}",
        ]
    )


def rendered(table: PrintedTable, form: str, width: int | None = None) -> str:
    """`width` bounds plain text only."""
    return as_text(table, width) if form == "text" else {"markdown": as_markdown, "latex": as_latex}[form](table)


def _grid(table: PrintedTable, escape: Callable[[str], str], bold: str) -> list[list[str]]:
    def written(cell: Cell) -> str:
        text = bold.format(escape(cell.text)) if cell.bold else escape(cell.text)
        return f"{text} {escape(cell.suffix)}" if cell.suffix else text

    return [list(map(escape, table.header)), *(list(map(written, row)) for row in (*table.rows, *table.footer))]


def _one_line(text: str) -> str:
    return " ".join("".join(character if character.isprintable() else " " for character in text).split())


def _joined(lines: Sequence[str]) -> str:
    return "\n".join(lines).rstrip() + "\n"
