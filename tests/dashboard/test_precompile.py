import subprocess
import sys
from unittest.mock import Mock

import numba
import pytest
from driving import ROOT

from area.dashboard import precompile

LIST_KERNELS = """
import gc
from numba.extending import is_jitted
for kernel in filter(is_jitted, gc.get_objects()):
    for signature in kernel.signatures:
        print(kernel.__name__, signature)
"""


def kernels_after(statement):
    """In a new process, as this one has the kernels of other tests."""
    script = f"{statement}\n{LIST_KERNELS}"
    return set(subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True).splitlines())


def test_the_second_process_compiles_the_very_kernels_that_a_run_uses():
    used = kernels_after("from area.dashboard.precompile import load_kernels; load_kernels()")
    compiled = kernels_after(f"import runpy; runpy.run_module({precompile.__name__!r}, run_name='__main__')")
    assert compiled <= used
    names = {line.split()[0] for line in compiled}
    assert names >= {"mating_probabilities_of", "_thinned", "furthest_points", "zeta_scores"}


@pytest.mark.parametrize("compilations", [0, 2])
def test_one_second_process_starts_if_a_kernel_is_not_cached_and_is_ended(monkeypatch, compilations):
    def run(*_arguments, **_options):
        for _ in range(compilations):
            numba.njit(lambda: 1)()

    monkeypatch.setattr(precompile, "minimize", run)
    monkeypatch.setattr(precompile, "subprocess", processes := Mock())
    precompile.load_kernels()
    commands = [call.args[0] for call in processes.Popen.call_args_list]
    assert commands == [[sys.executable, "-m", precompile.__name__]] * bool(compilations)
    assert processes.Popen.return_value.terminate.call_count == len(commands)
