"""From tokens to a syntax tree. What could be read in two ways is refused, with the way to write it.

comparison = sum relation sum {relation sum}
sum        = product {("+" | "-") product}
product    = signed {("*" | "/") signed}
signed     = ("+" | "-" | "√") signed | atom [superscript | "^" signed]
atom       = number | name | name "[" sum "]" | function "(" arguments ")" | "(" sum ")"
"""

from collections.abc import Callable, Container
from difflib import get_close_matches
from typing import TypeVar

from area import limits
from area.errors import quoted
from area.problems.formulas.errors import FormulaError, Span
from area.problems.formulas.syntax import Call, Chain, Comparison, Element, Name, Node, Number, Series
from area.problems.formulas.tokens import Token, tokenise
from area.problems.formulas.vocabulary import ARGUMENT_COUNTS, FOLDS, FUNCTIONS, RELATIONS, function_named

_BRACKETS = {"(": ")", "[": "]", "{": "}"}
_SERIES_EXAMPLE = "sum(x[i]^2, i = 1..10)"
_Tree = TypeVar("_Tree", bound=Node)


def parse_objective(formula: str) -> Node:
    parser = _Parser(formula)
    return parser.whole(parser.sum)


def parse_constraint(formula: str) -> Comparison:
    parser = _Parser(formula)
    return parser.whole(parser.comparison)


class _Parser:
    def __init__(self, formula: str) -> None:
        self._formula = formula
        self._tokens = tokenise(formula)
        self._position = 0
        self._depth = 0

    def whole(self, rule: Callable[[], _Tree]) -> _Tree:
        if self._peek().kind == "end":
            raise FormulaError("The formula is empty. Type one, or remove the row.", Span(0, 0))
        tree = rule()
        if self._peek().kind != "end":
            raise self._leftover()
        return tree

    def comparison(self) -> Comparison:
        start = self._peek()
        sides, relations = [self.sum()], []
        while relation := self._accept(RELATIONS):
            relations.append(relation.text)
            sides.append(self.sum())
        if relations:
            return Comparison(self._since(start), tuple(sides), tuple(relations))
        if self._peek().kind == "end" or (self._peek().text == "," and not self._is_decimal_comma(self._position)):
            raise FormulaError("A comparison is missing. Use <=, >= or =, as in x + y <= 4.", self._since(start))
        raise self._leftover()

    def sum(self) -> Node:
        return self._chain(("+", "-"), self._product)

    def _product(self) -> Node:
        return self._chain(("*", "/"), self._signed)

    def _chain(self, symbols: Container[str], operand: Callable[[], Node]) -> Node:
        start = self._peek()
        first, rest = operand(), []
        while symbol := self._accept(symbols):
            rest.append((symbol.text, operand()))
        return Chain(self._since(start), first, tuple(rest)) if rest else first

    def _signed(self) -> Node:
        start = self._peek()
        if self._depth > limits.MAX_FORMULA_DEPTH:
            reason = f"Brackets, signs and powers can be nested at most {limits.MAX_FORMULA_DEPTH} deep. Simplify it."
            raise FormulaError(reason, start.span)
        self._depth += 1
        if self._accept(("+",)):
            node = self._signed()
        elif self._accept(("-", "√")):
            operand = self._signed()
            node = Call(self._since(start), "negate" if start.text == "-" else "sqrt", (operand,))
        else:
            node = self._power()
        self._depth -= 1
        return node

    def _power(self) -> Node:
        start = self._peek()
        base = self._atom()
        if self._peek().kind == "superscript":
            exponent: Node = _number(self._take())
        elif self._accept(("^",)):
            exponent = self._signed()
        else:
            return base
        return Chain(self._since(start), base, (("^", exponent),))

    def _atom(self) -> Node:
        token = self._take()
        if token.kind == "number":
            return _number(token)
        if token.kind == "name":
            if self._peek().text == "(":
                return self._call(token)
            if opening := self._accept(("[",)):
                index = self._bracketed(opening)
                return Element(self._since(token), token.text, index)
            return Name(token.span, token.text)
        if token.text in _BRACKETS:
            return self._bracketed(token)
        if token.kind == "end":
            last = self._tokens[-2]
            raise FormulaError(f"The formula stops after {self._typed(last)}. Add what follows.", last.span)
        raise FormulaError(f"A number, a name or a bracket is missing before {self._typed(token)}.", token.span)

    def _bracketed(self, opening: Token) -> Node:
        inside = self.sum()
        self._close(opening)
        return inside

    def _close(self, opening: Token) -> None:
        closing = _BRACKETS[opening.text]
        if self._accept((closing,)):
            return
        if self._peek().kind == "end" or self._peek().text in _BRACKETS.values():
            raise FormulaError(f"This '{opening.text}' is never closed. Add a '{closing}'.", opening.span)
        raise self._leftover()

    def _call(self, name: Token) -> Node:
        function = function_named(name.text)
        if function is None:
            raise _unknown_function(name)
        opening = self._take()
        arguments = [self.comparison() if function == "if" else self.sum()]
        if function in FOLDS and self._at_counter():
            return self._series(name, function, arguments[0], opening)
        commas = []
        while self._accept((",",)):
            commas.append(self._position - 1)
            arguments.append(self.sum())
        self._close(opening)

        wanted = ARGUMENT_COUNTS.get(function)
        # max(0,1) can only be two values, but max(x,1,5) may be two as well as three.
        if len(arguments) > (wanted or 2):
            for comma in filter(self._is_decimal_comma, commas):
                raise self._decimal_comma(comma, " Put a space after a comma that separates values.")
        if wanted not in (None, len(arguments)):
            reason = f"{name.text} takes {wanted} value{'s' if wanted != 1 else ''}, not {len(arguments)}."
            raise FormulaError(reason, self._since(name))
        return Call(self._since(name), function, tuple(arguments))

    def _at_counter(self) -> bool:
        return self._peek().text in (",", "for") and self._peek(1).kind == "name" and self._peek(2).text in ("=", "in")

    def _series(self, name: Token, function: str, term: Node, opening: Token) -> Node:
        _, counter, _ = self._take(), self._take(), self._take()
        first = None if self._peek().text == "range" else self.sum()
        if first is None or not self._accept(("..", "to")):
            raise FormulaError(f"Give the first and the last value, as in {_SERIES_EXAMPLE}.", self._since(counter))
        last = self.sum()
        self._close(opening)
        return Series(self._since(name), function, term, counter.text, first, last)

    def _leftover(self) -> FormulaError:
        """Why the next token cannot follow a complete value."""
        before, token = self._tokens[self._position - 1], self._peek()
        if self._is_decimal_comma(self._position):
            return self._decimal_comma(self._position)
        if token.text in RELATIONS:
            reason = f"{self._typed(token)} belongs in a constraint. An objective is a formula alone, such as x^2 + y."
        elif token.text in _BRACKETS.values():
            reason = f"This '{token.text}' closes nothing. Remove it, or open it earlier."
        elif token.text in ("and", "or"):
            reason = f"'{token.text}' is not available. Each constraint has its own row, and all must hold."
        elif token.text == "if":
            reason = "Write the condition first, as in if(x < 1, a, b)."
        elif before.kind == "name" and function_named(before.text):
            reason = f"{before.text} needs brackets straight after it, as in {before.text}(x)."
        elif before.kind == token.kind == "number":
            reason = "Two numbers stand side by side. Write a number without gaps, or put an operator between."
        elif token.kind in ("number", "name") or token.text in (*_BRACKETS, "√"):
            reason = f"An operator is missing. To multiply, write {before.text[-20:]}*{token.text[:20]}."
        elif token.text == "..":
            reason = f"A range belongs in a sum, as in {_SERIES_EXAMPLE}."
        else:
            reason = f"{self._typed(token)} cannot stand here. Remove it, or add brackets."
        return FormulaError(reason, token.span)

    def _is_decimal_comma(self, position: int) -> bool:
        if self._tokens[position].text != ",":
            return False
        before, comma, after = self._tokens[position - 1 : position + 2]
        touching = before.span.end + 1 == after.span.start and self._formula[comma.span.start] == ","
        return touching and before.kind == after.kind == "number" and before.text.isdigit()

    def _decimal_comma(self, position: int, advice: str = "") -> FormulaError:
        before, _, after = self._tokens[position - 1 : position + 2]
        whole, part = before.text[-20:], after.text[:20]
        thousands = f", or {whole}{part} for thousands" if len(part.partition(".")[0]) == 3 and whole != "0" else ""
        reason = f"A number has no comma. Write {whole}.{part} for a decimal{thousands}.{advice}"
        return FormulaError(reason, Span(before.span.start, after.span.end))

    def _peek(self, ahead: int = 0) -> Token:
        return self._tokens[min(self._position + ahead, len(self._tokens) - 1)]

    def _take(self) -> Token:
        self._position += 1
        return self._peek(-1)

    def _accept(self, texts: Container[str]) -> Token | None:
        return self._take() if self._peek().text in texts else None

    def _since(self, start: Token) -> Span:
        return Span(start.span.start, self._peek(-1).span.end)

    def _typed(self, token: Token) -> str:
        return quoted(self._formula[slice(*token.span)])


def _number(token: Token) -> Number:
    return Number(token.span, float(token.text))


def _unknown_function(name: Token) -> FormulaError:
    close = get_close_matches(name.text[:100].casefold(), FUNCTIONS, n=1)
    hint = f"Did you mean {close[0]}?" if close else f"The functions are {', '.join(FUNCTIONS)}."
    short = name.text[:20]
    return FormulaError(
        f"Unknown function {quoted(name.text)}. {hint} To multiply, write {short}*(…); for an index, {short}[…].",
        name.span,
    )
