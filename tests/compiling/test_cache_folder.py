import os
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

from area.compiling.cache_folder import temporary_cache_folder

pytestmark = pytest.mark.skipif(os.name != "posix", reason="Needs user numbers and permissions.")


def test_kernels_are_cached_with_no_writable_install_or_home(tmp_path):
    (tmp_path / "mine.py").write_text(
        "from area.compiling.kernels import kernel\n@kernel\ndef value():\n    return 7\n"
    )
    # A file in a folder's place stops even the superuser.
    blocked = tmp_path / "__pycache__"
    blocked.touch()
    environment = {name: value for name, value in os.environ.items() if name != "NUMBA_CACHE_DIR"}
    environment |= {"HOME": str(blocked), "XDG_CACHE_HOME": str(blocked), "TMPDIR": str(tmp_path)}
    environment["PYTHONPATH"] = str(tmp_path)
    script = "from mine import value; print(value(), len(value.stats.cache_hits))"
    command = [sys.executable, "-c", script]
    outputs = [subprocess.check_output(command, cwd=Path(__file__).parents[2], env=environment) for _ in range(2)]
    assert [output.split() for output in outputs] == [[b"7", b"0"], [b"7", b"1"]]


def test_a_folder_that_others_can_write_is_not_trusted(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    usual = temporary_cache_folder.__wrapped__()
    assert temporary_cache_folder.__wrapped__() == usual
    usual.chmod(0o777)
    assert temporary_cache_folder.__wrapped__() != usual
