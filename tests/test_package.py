"""The shape of the package: what is public, and which way imports run."""

import ast
import subprocess
import sys
from pathlib import Path

import pytest

import area

ROOT = Path(__file__).parents[1]
# A package may import from its own row and the rows before it.
LAYERS = [
    {"work"},
    {"compiling"},
    {"operators"},
    {"problems", "scoring"},
    {"algorithms"},
    {"runs"},
    {"plots", "files", "studies"},
    {"teaching"},
    {"player"},
    {"dashboard", "cli"},
]

# A result shows itself through the layers above it. Its methods import those when called, so no cycle arises.
SHOWN_THROUGH = {
    "runs/result.py": {"area.files.designs", "area.plots.result"},
    "files/saved_runs.py": {"area.player.inline"},
}


def imports_of(path):
    tree = ast.parse(path.read_text(encoding="utf-8"))
    allowed = SHOWN_THROUGH.get(path.relative_to(ROOT / "area").as_posix(), ())
    for node in ast.walk(tree):
        if getattr(node, "module", None) in allowed and node not in tree.body:
            continue
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield node.module


def libraries_after(statement):
    script = f"{statement}; import sys; print(*sys.modules)"
    return set(subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True).split())


def test_importing_area_loads_no_heavy_library():
    loaded = libraries_after("from area import *")
    assert "numba" in loaded
    assert not {"streamlit", "plotly", "pandas", "pymoo", "distributed", "IPython"} & loaded


def test_the_server_and_the_shell_do_not_wait_for_the_engine():
    loaded = libraries_after("import area.cli.commands.app, area.dashboard.shell")
    assert "streamlit" in loaded
    assert not {"numba", "scipy", "pandas"} & loaded


def test_the_opening_picture_needs_no_slow_import():
    loaded = libraries_after(
        "import area.dashboard.explore.page; from area.dashboard.explore.shown_run import explore_data; "
        "from area.runs.recording import record; "
        "from area.dashboard.run_settings import RunSettings; explore_data(record(RunSettings().plan()))"
    )
    assert "area.plots.front_shape" in loaded
    assert not {"pandas", "pyarrow", "scipy.spatial"} & loaded


@pytest.mark.parametrize("rank", range(len(LAYERS)))
def test_imports_run_one_way(rank):
    later = {f"area.{package}" for layer in LAYERS[rank + 1 :] for package in layer}
    for package in LAYERS[rank]:
        modules = list((ROOT / "area" / package).rglob("*.py"))
        assert modules
        for path in modules:
            for name in imports_of(path):
                assert ".".join(name.split(".")[:2]) not in later, f"{path} imports {name}"
                assert package == "dashboard" or not name.startswith("streamlit"), path


def test_the_version_is_stated_once():
    def output(*arguments):
        return subprocess.check_output([sys.executable, "-m", *arguments], cwd=ROOT, text=True).strip()

    assert output("area", "--version") == output("hatchling", "version") == area.__version__
