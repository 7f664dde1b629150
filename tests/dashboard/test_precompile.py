import area
from area.algorithms.area import adaptation, mating
from area.dashboard.precompile import compile_later_kernels
from area.operators import truncation


def test_the_second_process_compiles_the_very_kernels_that_a_run_uses():
    area.minimize("DTLZ5", evaluations=3_000)
    kernels = [mating.mating_probabilities, truncation._thinned, adaptation.furthest_members, adaptation.zeta_scores]
    before = [list(kernel.signatures) for kernel in kernels]
    compile_later_kernels()
    assert [kernel.signatures for kernel in kernels] == before
