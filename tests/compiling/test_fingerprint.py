import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import area

# Each kernel of `front` reaches the number 1 in `far` by another route.
FAR = """
from enum import IntEnum
import numpy as np
from area.compiling.kernels import inline_kernel
NUMBER, PAIR, TABLE, SPARE = {0}, (0, {0}), np.array([0] * 2000 + [{0}] + [0] * 2000), {1}
Code = IntEnum("Code", dict(FIRST={0}), module=__name__)
@inline_kernel
def value():
    return {0}
@inline_kernel
def default(number={0}):
    return number
"""
MIDDLE = """
import far
from area.compiling.kernels import inline_kernel
@inline_kernel
def relayed():
    return far.value()
"""
ROUTES = {
    "imported_kernel": "value()",
    "through_a_module": "far.value()",
    "through_a_kernel": "relayed()",
    "default_argument": "default()",
    "constant": "NUMBER",
    "constant_of_a_module": "middle.far.NUMBER",
    "in_a_tuple": "PAIR[1]",
    "in_an_array": "TABLE[2000]",
    "in_an_enum": "Code.FIRST.value",
    "in_an_inner_function": "(lambda: NUMBER)()",
}
FRONT = f"""
import far, middle, numba
from far import *
from middle import relayed
from area.compiling.kernels import kernel, machine_function
{"".join(f"@kernel{chr(10)}def {name}(): return {route}{chr(10)}" for name, route in ROUTES.items())}
def objective(): return relayed()
for route in [{", ".join(ROUTES)}]:
    print(route(), len(route.stats.cache_hits))
compiled = machine_function(objective, numba.int64())
print(compiled.ctypes(), compiled.cache_hits)
"""
EXTREME = """
from area.compiling.kernels import kernel, lesser
@kernel
def least(): return lesser(1.0, 2.0)
print(least(), len(least.stats.cache_hits))
"""


@pytest.fixture
def folder(tmp_path):
    """Has its own copy of the modules that compile, to edit."""
    for package in ("compiling", "work"):
        shutil.copytree(Path(area.__file__).with_name(package), tmp_path / "area" / package)
    shutil.copy(Path(area.__file__).with_name("errors.py"), tmp_path / "area")
    (tmp_path / "area" / "__init__.py").touch()
    return tmp_path


def results_and_cache_hits(script):
    return subprocess.check_output([sys.executable, "-B", script], text=True).splitlines()


def test_a_cached_kernel_expires_with_what_it_reaches_and_with_nothing_else(folder):
    (folder / "middle.py").write_text(MIDDLE)
    (folder / "front.py").write_text(FRONT)
    for far, expected in [(FAR.format(1, 0), "1 0"), (f"# moved{FAR.format(1, 5)}", "1 1"), (FAR.format(2, 5), "2 0")]:
        (folder / "far.py").write_text(far)
        assert results_and_cache_hits(folder / "front.py") == [expected] * (len(ROUTES) + 1)


def test_a_cached_kernel_expires_with_an_intrinsic(folder):
    script, compiled = folder / "extreme.py", folder / "area" / "compiling" / "kernels.py"
    script.write_text(EXTREME)
    assert results_and_cache_hits(script) == ["1.0 0"]
    compiled.write_text(compiled.read_text().replace("lesser, greater =", "greater, lesser ="))
    assert results_and_cache_hits(script) == ["2.0 0"]
