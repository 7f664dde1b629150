import subprocess
import sys
from pathlib import Path

import numba

from area.compiled import _ignore_literals

CALLEE = "from area.compiled import kernel\n@kernel\ndef value():\n    return {}\n"
CALLER = "from area.compiled import kernel\nfrom callee import value\n@kernel\ndef twice():\n    return 2 * value()\n"


def test_a_cached_kernel_expires_when_one_it_calls_changes(tmp_path):
    def result_and_cache_hits():
        script = f"""
import sys
sys.path += [{str(tmp_path)!r}]
from caller import twice
print(twice(), len(twice.stats.cache_hits))"""
        return subprocess.check_output([sys.executable, "-B", "-c", script], cwd=Path(__file__).parents[1]).split()

    (tmp_path / "callee.py").write_text(CALLEE.format(1))
    (tmp_path / "caller.py").write_text(CALLER)
    assert result_and_cache_hits() == [b"2", b"0"]
    assert result_and_cache_hits() == [b"2", b"1"]
    (tmp_path / "callee.py").write_text(CALLEE.format(21))
    assert result_and_cache_hits() == [b"42", b"0"]


def test_constants_share_one_copy_of_a_kernel():
    double = numba.njit(lambda value: 2 * value)
    _ignore_literals(double)
    assert numba.njit(lambda: double(1) + double(2))() == 6
    assert double.signatures == [(numba.int64,)]
