"""From syntax trees to the steps of a program: names are looked up, and sums written out."""

import math
import re
from collections import ChainMap
from collections.abc import Iterable, Iterator, Mapping
from difflib import get_close_matches
from functools import partial, reduce

from area import limits
from area.errors import quoted
from area.problems.formulas import machine
from area.problems.formulas.errors import FormulaError
from area.problems.formulas.program import Program, Value
from area.problems.formulas.syntax import Call, Chain, Comparison, Element, Name, Node, Number, Series
from area.problems.formulas.vocabulary import BINARY, CONSTANTS, FOLDS, OPERATORS, RELATIONS, UNARY, function_named

_OPERATIONS = {**UNARY, **BINARY, "negate": machine.NEGATE}
_INDEXED = re.compile(r"(.*?[^0-9_])_?([0-9]{1,9})")
_NAMES_SHOWN = 12


class Compiler:
    """Adds formulas to one program. `names` holds the variables, and whatever else the caller puts there."""

    def __init__(self, program: Program, variables: Mapping[str, Value]) -> None:
        self.names = dict(variables)
        self._program = program
        self._counters: dict[str, Value] = {}
        self._scope = ChainMap(self._counters, self.names, dict(CONSTANTS))
        self._terms = 0
        # x7 and x_7 are both x[7].
        self._families: dict[str, dict[int, Value]] = {}
        for name, value in variables.items():
            if indexed := _INDEXED.fullmatch(name):
                self._families.setdefault(indexed[1], {}).setdefault(int(indexed[2]), value)

    def value(self, node: Node) -> Value:
        self._spend(1, node)
        value = self._translate(node)
        if isinstance(value, float) and not math.isfinite(value):
            fault = "undefined" if math.isnan(value) else "infinite, or too large for a number (above 1.8e308)"
            raise FormulaError(f"This part is {fault}, whatever the variables are. Change it.", node.span)
        return value

    def _translate(self, node: Node) -> Value:
        apply = self._program.apply
        match node:
            case Number():
                return node.value
            case Name():
                return self._named(node)
            case Element():
                return self._element(node.stem, self._whole(node.index), node)
            case Chain():
                value = self.value(node.first)
                for symbol, operand in node.rest:
                    value = apply(OPERATORS[symbol], value, self.value(operand))
                return value
            case Comparison():
                return self._fold("sum", self._excesses(node))
            case Series():
                return self._fold(node.function, self._terms_of(node))
            case Call(function="if"):
                return self._choice(*node.arguments)
            case Call(function=function) if function in FOLDS:
                return self._fold(function, self._listed(node))
        assert isinstance(node, Call)
        return apply(_OPERATIONS[node.function], *map(self.value, node.arguments))

    def _named(self, node: Name) -> Value:
        if node.name in self._scope:
            return self._scope[node.name]
        stem, _, counter = node.name.rpartition("_")
        if stem in self._families and counter in self._counters:
            return self._element(stem, int(self._counters[counter]), node)
        if (indexed := _INDEXED.fullmatch(node.name)) and indexed[1] in self._families:
            return self._element(indexed[1], int(indexed[2]), node)
        raise FormulaError(f"Unknown name {quoted(node.name)}. {self._cure(node.name)}", node.span)

    def _element(self, stem: str, index: int, node: Node) -> Value:
        family = self._families.get(stem)
        if family is None:
            reason = f"{quoted(stem)} has no index. Declare variables such as {stem[:20]}[1..10] to give it one."
            raise FormulaError(reason, node.span)
        if index not in family:
            reason = f"There is no {stem}[{index:.9g}]. The indices of {stem} run from {min(family)} to {max(family)}."
            raise FormulaError(reason, node.span)
        return family[index]

    def _whole(self, node: Node) -> int:
        value = self.value(node)
        if isinstance(value, int) or not value.is_integer():
            raise FormulaError("An index must be a whole number that depends on no variable.", node.span)
        return int(value)

    def _excesses(self, node: Comparison) -> Iterator[Value]:
        sides = [self.value(side) for side in node.sides]
        for relation, left, right in zip(node.relations, sides, sides[1:], strict=False):
            operation, swapped = RELATIONS[relation]
            yield self._program.apply(operation, *((right, left) if swapped else (left, right)))

    def _choice(self, condition: Node, met: Node, failed: Node) -> Value:
        apply, excess = self._program.apply, self.value(condition)
        if isinstance(excess, float):
            return self.value(failed if excess else met)
        branches = apply(machine.IF_MET, excess, self.value(met)), apply(machine.IF_FAILED, excess, self.value(failed))
        return apply(machine.ADD, *branches)

    def _terms_of(self, node: Series) -> Iterator[Value]:
        if node.counter in self._counters or node.counter in self.names:
            raise FormulaError(f"The name {quoted(node.counter)} is taken. Count with another letter.", node.span)
        first, last = self._whole(node.first), self._whole(node.last)
        # An empty inner sum is usual, as in j = 1..i-1. An empty outer one is a slip.
        if first > last and not (self._counters and node.function in ("sum", "prod")):
            raise FormulaError(f"The range {first:.9g}..{last:.9g} is empty. Put the smaller end first.", node.span)
        self._spend(max(last - first, 0), node)
        for count in range(first, last + 1):
            self._counters[node.counter] = float(count)
            yield self.value(node.term)
        self._counters.pop(node.counter, None)

    def _listed(self, node: Call) -> Iterator[Value]:
        """The values in sum(a, b, c), or in sum(x) for indexed variables."""
        for argument in node.arguments:
            if isinstance(argument, Name) and argument.name in self._families and argument.name not in self.names:
                self._spend(len(self._families[argument.name]), node)
                yield from self._families[argument.name].values()
            else:
                yield self.value(argument)

    def _fold(self, function: str, values: Iterable[Value]) -> Value:
        listed = list(values) or [1.0 if function == "prod" else 0.0]
        total = reduce(partial(self._program.apply, FOLDS[function]), listed)
        return self._program.apply(machine.DIVIDE, total, float(len(listed))) if function == "mean" else total

    def _spend(self, terms: int, node: Node) -> None:
        self._terms += terms
        if self._terms > limits.MAX_FORMULA_TERMS:
            raise FormulaError(
                f"With their sums written out, the formulas have over {limits.MAX_FORMULA_TERMS:,} terms. "
                "Shorten the ranges, or write the problem in Python.",
                node.span,
            )

    def _cure(self, name: str) -> str:
        if name in self._families:
            return f"Give it an index, as in {name}[{min(self._families[name])}] or sum({name}[i]^2, i = 1..10)."
        if function_named(name):
            return f"A function needs brackets, as in {name}(x)."
        if name in ("i", "j", "k") and self._families:
            return f"Give it a range, as in sum(x[{name}]^2, {name} = 1..10)."
        for cut in range(1, min(len(name), 40)):
            if name[:cut] in self._scope and name[cut:] in self._scope:
                return f"To multiply, write {name[:cut]}*{name[cut:]}."
        by_folded = {known.casefold(): known for known in self.names}
        if close := get_close_matches(name[:100].casefold(), by_folded, n=1):
            return f"Did you mean {by_folded[close[0]]}?"
        known = list(self.names)
        more = " …" if len(known) > _NAMES_SHOWN else ""
        return f"Add it as a variable, or use {', '.join(known[:_NAMES_SHOWN])}{more}."
