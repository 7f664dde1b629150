"""Starting the app."""

import gc
import runpy
import sys
from pathlib import Path

_FOLDER = Path(__file__).parent


def site_folder() -> Path:
    """Where app.py, pages/ and the theme are: inside an installed package, or at the root of a clone."""
    packaged = _FOLDER / "site"
    return packaged if packaged.is_dir() else _FOLDER.parents[1]


def serve(host: str, port: int | None, open_browser: bool) -> None:
    """Serve the app until interrupted."""
    gc.disable()  # until the engine is loaded, as all that a start allocates is there to stay
    from area.dashboard.startup import warm_up
    from area.dashboard.streamlit_internals import skip_repl_check

    skip_repl_check()
    warm_up()
    arguments = ["run", str(site_folder() / "app.py"), f"--server.address={host}"]
    if port is not None:
        arguments.append(f"--server.port={port}")
    if not open_browser:
        arguments.append("--server.headless=true")
    sys.argv[1:] = arguments
    runpy.run_module("streamlit", run_name="__main__")
