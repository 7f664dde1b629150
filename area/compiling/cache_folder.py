"""Where compiled kernels are kept when neither the package's folder nor the home folder can be written."""

import atexit
import os
import shutil
import stat
import tempfile
from contextlib import suppress
from functools import cache
from pathlib import Path


@cache
def temporary_cache_folder() -> Path:
    """numba runs what it finds there, so the folder is used again only if nobody else can have written in it."""
    with suppress(OSError, AttributeError):  # Windows has no user numbers
        folder = Path(tempfile.gettempdir(), f"area-explorer-{os.getuid()}")
        folder.mkdir(mode=0o700, exist_ok=True)
        facts = folder.lstat()
        if stat.S_ISDIR(facts.st_mode) and facts.st_uid == os.getuid() and not facts.st_mode & 0o077:
            return folder
    folder = Path(tempfile.mkdtemp(prefix="area-explorer-"))
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return folder
