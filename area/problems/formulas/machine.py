"""The one compiled objective that runs every typed problem, so that an edit compiles nothing.

Its data is a header, the registers, and then the steps. The first registers are the variables. A step is four
numbers: the operation, the places of its two operands, and the place of its result.
"""

import numpy as np

from area.arrays import Floats
from area.compiling.kernels import inline_kernel

ADD, SUBTRACT, MULTIPLY, DIVIDE, POWER, NEGATE, SQRT, CBRT, EXP, LN, LOG10, LOG2 = range(12)
SIN, COS, TAN, ASIN, ACOS, ATAN, ATAN2, SINH, COSH, TANH, HYPOT = range(12, 23)
ABS, SIGN, FLOOR, CEIL, ROUND, MOD, MIN, MAX = range(23, 31)
AT_MOST, BELOW, EQUAL, IF_MET, IF_FAILED = range(31, 36)

# The header holds where the steps start, and the places of the violation and of each objective.
STEPS, VIOLATION, OBJECTIVES = range(3)
STEP_SIZE = 4

EQUALITY_TOLERANCE = 1e-4  # as in pymoo
_SLIGHTEST_VIOLATION = 1e-300


@inline_kernel
def apply(operation: int, a: float, b: float) -> float:
    """One step. NaN in gives NaN out, so that an undefined part leaves the whole undefined."""
    if operation == ADD:
        return a + b
    if operation == SUBTRACT:
        return a - b
    if operation == MULTIPLY:
        return a * b
    if operation == DIVIDE:
        return a / b
    if operation == IF_MET:
        return b if a == 0 else 0.0
    if operation == IF_FAILED:
        return b if a > 0 else a
    if np.isnan(a) or np.isnan(b):
        return np.nan
    if operation == POWER:
        return a**b
    if operation == NEGATE:
        return 0.0 - a
    if operation == SQRT:
        return np.sqrt(a)
    if operation == CBRT:
        return np.cbrt(a)
    if operation == EXP:
        return np.exp(a)
    if operation == LN:
        return np.log(a)
    if operation == LOG10:
        return np.log10(a)
    if operation == LOG2:
        return np.log2(a)
    if operation == SIN:
        return np.sin(a)
    if operation == COS:
        return np.cos(a)
    if operation == TAN:
        return np.tan(a)
    if operation == ASIN:
        return np.arcsin(a)
    if operation == ACOS:
        return np.arccos(a)
    if operation == ATAN:
        return np.arctan(a)
    if operation == ATAN2:
        return np.arctan2(a, b)
    if operation == SINH:
        return np.sinh(a)
    if operation == COSH:
        return np.cosh(a)
    if operation == TANH:
        return np.tanh(a)
    if operation == HYPOT:
        return np.hypot(a, b)
    if operation == ABS:
        return abs(a)
    if operation == SIGN:
        return np.sign(a)
    if operation == FLOOR:
        return np.floor(a)
    if operation == CEIL:
        return np.ceil(a)
    if operation == ROUND:
        return np.rint(a) + 0.0
    if operation == MOD:
        return a % b
    if operation == MIN:
        return min(a, b)
    if operation == MAX:
        return max(a, b)
    if operation == AT_MOST:
        return 0.0 if a <= b else a - b
    if operation == BELOW:
        return 0.0 if a < b else max(a - b, _SLIGHTEST_VIOLATION)
    return max(abs(a - b) - EQUALITY_TOLERANCE, 0.0)


def run_program(x: Floats, f: Floats, data: Floats) -> float:
    registers = OBJECTIVES + len(f)
    for v in range(len(x)):
        data[registers + v] = x[v]
    for step in range(int(data[STEPS]), len(data), STEP_SIZE):
        data[int(data[step + 3])] = apply(int(data[step]), data[int(data[step + 1])], data[int(data[step + 2])])
    for k in range(len(f)):
        f[k] = data[int(data[OBJECTIVES + k])]
    return data[int(data[VIOLATION])]
