import numba

from area.compiling.kernels import _ignore_literals


def test_constants_share_one_copy_of_a_kernel():
    double = numba.njit(lambda value: 2 * value)
    _ignore_literals(double)
    assert numba.njit(lambda: double(1) + double(2))() == 6
    assert double.signatures == [(numba.int64,)]
