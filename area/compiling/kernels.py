"""How hot loops are compiled: cached on disk, and free of the interpreter lock."""

from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar, cast

import numba
from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from area.compiling.fingerprint import fingerprint
from area.compiling.numba_internals import cache_on_disk, cached_cfunc, ignore_literals, known_options, listen
from area.work import clock

Function = TypeVar("Function", bound=Callable[..., Any])

# No job pays for compiling or loading the engine.
listen("compiler_lock", clock.pause, lambda _: clock.resume())


def kernel(function: Function) -> Function:
    """Compile `function` with numba when it is first called."""
    return _compiled(function, _nrt=True)


def helper_kernel(function: Function) -> Function:
    """A kernel that only kernels can call: leaving out the entry for Python shortens compilation.

    It counts no references to its arrays, which would cost more than its work, so it cannot allocate or return one.
    """
    return _compiled(function, _nrt=False, no_cpython_wrapper=True)


def inline_kernel(function: Function) -> Function:
    """A helper kernel for the hottest loops, which is pasted into its callers."""
    return _compiled(function, _nrt=False, no_cpython_wrapper=True, forceinline=True)


def machine_function(function: Callable[..., Any], form: Any) -> Any:
    """`numba.cfunc`, cached as kernels are. The result has an `address`, valid for as long as it lives."""
    options = {"error_model": "numpy"}
    return cached_cfunc(function, form, partial(fingerprint, function, options), **options)


def caller(form: Any) -> Any:
    """A compiled `call(address, arguments)` for the machine functions whose signature is `form`."""

    def generate(context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        parameters = [context.get_value_type(argument) for argument in form.args]
        prototype = ir.FunctionType(context.get_value_type(form.return_type), parameters)
        function = builder.inttoptr(values[0], prototype.as_pointer())
        return builder.call(function, [builder.extract_value(values[1], i) for i in range(len(parameters))])

    def call(_context: Any, address: Any, arguments: Any) -> Any:
        return form.return_type(types.int64, types.Tuple(form.args)), generate

    return intrinsic(call)


def _extreme(name: str) -> Callable[[float, float], float]:
    def generate(_context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        double = ir.DoubleType()
        function = builder.module.declare_intrinsic(name, [double], ir.FunctionType(double, [double, double]))
        return builder.call(function, values, fastmath=("nnan", "nsz"))

    def extreme(_context: Any, first: Any, second: Any) -> Any:
        return types.float64(types.float64, types.float64), generate

    return cast(Callable[[float, float], float], intrinsic(extreme))


# `min` and `max` for kernels, of floats that are not NaN. With the built-in ones a search for the least does not
# vectorise, and `a[i] = min(a[i], b)` becomes a masked store, which is several times slower on many AMD processors.
lesser, greater = _extreme("llvm.minnum"), _extreme("llvm.maxnum")


def _compiled(function: Function, **savings: Any) -> Function:
    options = {"nogil": True, "error_model": "numpy", **known_options({"no_cfunc_wrapper": True, **savings})}
    dispatcher = numba.njit(**options)(function)
    cache_on_disk(dispatcher, function, partial(fingerprint, function, options))
    ignore_literals(dispatcher)
    return cast(Function, dispatcher)
