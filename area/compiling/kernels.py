"""How hot loops are compiled: cached on disk, and free of the interpreter lock."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar, cast

import numba
from llvmlite import ir
from numba import types
from numba.core.ccallback import CFunc
from numba.extending import intrinsic

from area.compiling.kernel_cache import KernelCache

Function = TypeVar("Function", bound=Callable[..., Any])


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
    compiled = CFunc(function, (form.args, form.return_type), locals={}, options=options)
    compiled._cache = KernelCache(function, options)
    compiled.compile()
    return compiled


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


def _compiled(function: Function, **options: Any) -> Function:
    options = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True, **options}
    dispatcher = numba.njit(**options)(function)
    dispatcher._cache = KernelCache(function, options)
    _ignore_literals(dispatcher)
    return cast(Function, dispatcher)


def _ignore_literals(dispatcher: Any) -> None:
    """numba would compile one more copy of a kernel for each constant, such as 0, that another passes to it."""
    with suppress(AttributeError):
        template = dispatcher.get_call_template
        dispatcher.get_call_template = lambda args, keywords: template(tuple(map(types.unliteral, args)), keywords)
