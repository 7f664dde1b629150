"""The whitelist: every function, operator and constant that a formula may use."""

import math

from area.problems.formulas import machine

UNARY = {
    "sqrt": machine.SQRT,
    "cbrt": machine.CBRT,
    "exp": machine.EXP,
    "ln": machine.LN,
    "log10": machine.LOG10,
    "log2": machine.LOG2,
    "sin": machine.SIN,
    "cos": machine.COS,
    "tan": machine.TAN,
    "asin": machine.ASIN,
    "acos": machine.ACOS,
    "atan": machine.ATAN,
    "sinh": machine.SINH,
    "cosh": machine.COSH,
    "tanh": machine.TANH,
    "abs": machine.ABS,
    "sign": machine.SIGN,
    "floor": machine.FLOOR,
    "ceil": machine.CEIL,
    "round": machine.ROUND,
}
BINARY = {"pow": machine.POWER, "mod": machine.MOD, "atan2": machine.ATAN2, "hypot": machine.HYPOT}
# These take a list of values, a counter with its range, or the stem of indexed variables.
FOLDS = {"sum": machine.ADD, "prod": machine.MULTIPLY, "mean": machine.ADD, "min": machine.MIN, "max": machine.MAX}
ARGUMENT_COUNTS = {**dict.fromkeys(UNARY, 1), **dict.fromkeys(BINARY, 2), "if": 3}
FUNCTIONS = (*ARGUMENT_COUNTS, *FOLDS)

_ALIASES = {
    **{"log": "ln", "arcsin": "asin", "arccos": "acos", "arctan": "atan", "arctan2": "atan2"},
    **{"power": "pow", "product": "prod", "average": "mean", "σ": "sum"},
}

OPERATORS = {
    "+": machine.ADD,
    "-": machine.SUBTRACT,
    "*": machine.MULTIPLY,
    "/": machine.DIVIDE,
    "^": machine.POWER,
}
# Each with whether its sides are swapped.
RELATIONS = {
    "<=": (machine.AT_MOST, False),
    ">=": (machine.AT_MOST, True),
    "<": (machine.BELOW, False),
    ">": (machine.BELOW, True),
    "=": (machine.EQUAL, False),
}
CONSTANTS = {"pi": math.pi, "Pi": math.pi, "PI": math.pi, "π": math.pi, "e": math.e}


def function_named(name: str) -> str | None:
    standard = _ALIASES.get(name.casefold(), name.casefold())
    return standard if standard in FUNCTIONS else None
