"""Splitting a formula into numbers, names and symbols, however they were typed."""

import re
import unicodedata
from typing import Literal, NamedTuple

from area import limits
from area.errors import quoted
from area.problems.formulas.errors import FormulaError, Span

_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
NAME = rf"[^\W\d{_SUPERSCRIPTS}][^\W{_SUPERSCRIPTS}]*"

_SPELLINGS = {
    "-": ("−", "–", "‐", "‑"),
    "*": ("×", "·", "⋅", "∗", ".*"),
    "/": ("÷", "∕", "./"),
    "^": ("**", ".^"),
    "<=": ("≤", "⩽", "=<"),
    ">=": ("≥", "⩾", "=>"),
    "=": ("==",),
    "..": ("...", "…", ":"),
    ",": (";",),
    **dict.fromkeys("+<>()[]{}√", ()),
}
_SYMBOLS = {spelling: symbol for symbol, others in _SPELLINGS.items() for spelling in (symbol, *others)}
_TOKEN = re.compile(
    r"(?P<space>[\s\u200b\ufeff]+)"
    r"|(?P<number>(?:[0-9]+(?:\.(?!\.)[0-9]*)?|\.[0-9]+)(?:[eE][-+−]?[0-9]+)?)"
    rf"|(?P<superscript>⁻?[{_SUPERSCRIPTS}]+)"
    rf"|(?P<name>{NAME})"
    rf"|(?P<symbol>{'|'.join(map(re.escape, sorted(_SYMBOLS, key=len, reverse=True)))})"
)
_CURES = {
    "%": "Write mod(a, b) for a remainder, or 0.05 for 5%.",
    "|": "Write abs(x) for |x|.",
    "!": "Factorials and != are not available.",
    ".": "Write a function by its bare name, as in sin(x), and a number with one decimal point.",
    "\\": "Write plain text instead of LaTeX, as in sqrt(x) / 2.",
    "&": "Give each constraint its own row.",
}
_GENERAL_CURE = "A formula holds numbers, variables, + - * / ^, brackets and functions such as sqrt(x)."


class Token(NamedTuple):
    kind: Literal["number", "superscript", "name", "symbol", "end"]
    text: str  # in its one standard spelling
    span: Span


def standard_name(name: str) -> str:
    """One spelling for names that look alike, such as x₁ and x1, or the two µ."""
    return unicodedata.normalize("NFKC", name)


def tokenise(formula: str) -> list[Token]:
    if len(formula) > limits.MAX_FORMULA_LENGTH:
        raise FormulaError(
            f"A formula can have at most {limits.MAX_FORMULA_LENGTH:,} characters, not {len(formula):,}. "
            "Shorten it, perhaps with sum(…), or write the problem in Python.",
            Span(limits.MAX_FORMULA_LENGTH, len(formula)),
        )
    tokens, position = [], 0
    while position < len(formula):
        match = _TOKEN.match(formula, position)
        if match is None:
            character = formula[position]
            reason = f"{quoted(character)} has no meaning here. {_CURES.get(character, _GENERAL_CURE)}"
            raise FormulaError(reason, Span(position, position + 1))
        position = match.end()
        if match.lastgroup != "space":
            text = _SYMBOLS.get(match[0]) or standard_name(match[0]).replace("−", "-")
            tokens.append(Token(match.lastgroup, text, Span(*match.span())))  # type: ignore[arg-type]
    return [*tokens, Token("end", "", Span(position, position))]
