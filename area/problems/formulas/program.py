"""Assembling the machine's data."""

from collections.abc import Sequence

import numpy as np

from area.arrays import Floats
from area.problems.formulas import machine

# A float is a constant. An int is the place in the data of a value that depends on the variables.
Value = int | float


class Program:
    """Steps in the making. A constant step is worked out at once, and a repeated one is done only once."""

    def __init__(self, n_var: int, n_obj: int) -> None:
        first = machine.OBJECTIVES + n_obj
        self.variables = range(first, first + n_var)
        self._cells = [0.0] * self.variables.stop
        self._constants: dict[float, int] = {}
        self._steps: dict[tuple[int, int, int], int] = {}

    def apply(self, operation: int, a: Value, b: Value = 0.0) -> Value:
        if isinstance(a, float) and isinstance(b, float):
            with np.errstate(all="ignore"):
                return float(machine.apply.py_func(operation, np.float64(a), np.float64(b)))  # type: ignore[attr-defined]
        if operation == machine.POWER and isinstance(b, float) and b == 2:
            operation, b = machine.MULTIPLY, a
        step = (operation, self._place(a), self._place(b))
        if step not in self._steps:
            self._steps[step] = self._new_cell(0.0)
        return self._steps[step]

    def data(self, objectives: Sequence[Value], violation: Value) -> Floats:
        outputs = [self._place(value) for value in (violation, *objectives)]
        steps = [number for step, result in self._steps.items() for number in (*step, result)]
        data = np.array(self._cells + steps, dtype=np.float64)
        data[machine.STEPS] = len(self._cells)
        data[machine.VIOLATION : self.variables.start] = outputs
        return data

    def _place(self, value: Value) -> int:
        if isinstance(value, int):
            return value
        if value not in self._constants:
            self._constants[value] = self._new_cell(value)
        return self._constants[value]

    def _new_cell(self, value: float) -> int:
        self._cells.append(value)
        return len(self._cells) - 1
