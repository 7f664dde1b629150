import numba

from area.compiling.numba_internals import ignore_literals


def test_constants_share_one_copy_of_a_kernel():
    double = numba.njit(lambda value: 2 * value)
    ignore_literals(double)
    assert numba.njit(lambda: double(1) + double(2))() == 6
    assert double.signatures == [(numba.int64,)]
