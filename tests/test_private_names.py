"""What the libraries do not document is used in one module each, and its loss stops no page and gives no wrong run."""

import ast
import importlib
import subprocess
import sys
import threading

import pytest
from driving import ROOT

import area
from area.dashboard import startup, streamlit_internals

DOCUMENTED = {
    "streamlit": {"streamlit", "streamlit.typing", "streamlit.delta_generator.DeltaGenerator"},
    "numba": {"numba", "numba.types", "numba.extending.intrinsic"},
    "joblib": {"joblib", "joblib.wrap_non_picklable_objects"},
    "pymoo": {"pymoo.core.problem.Problem"},
}
# Attributes of their objects, which no import shows.
PRIVATE_ATTRIBUTES = {"_cache", "_defn", "_index_key", "_set_optimum", "get_call_template", "runtime", "targetoptions"}


def test_no_other_module_uses_a_private_name():
    for path in [ROOT / "app.py", *(ROOT / "pages").glob("*.py"), *(ROOT / "area").rglob("*.py")]:
        allowed = path.stem.removesuffix("_internals")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Attribute) and allowed not in DOCUMENTED:
                assert node.attr not in PRIVATE_ATTRIBUTES, path
            elif isinstance(node, ast.Import | ast.ImportFrom):
                module = getattr(node, "module", None)
                for name in (f"{module}.{alias.name}" if module else alias.name for alias in node.names):
                    library = name.partition(".")[0]
                    is_documented = name in DOCUMENTED.get(library, [name]) or module == "streamlit.typing"
                    assert is_documented or library == allowed, f"{path} imports {name}"


def test_pages_are_let_in_though_the_runtimes_state_has_moved(monkeypatch, capsys):
    monkeypatch.delattr("streamlit.runtime.RuntimeState")
    monkeypatch.setattr(startup, "imports_done", threading.Event())
    monkeypatch.setattr(startup, "gc", type("NoCollector", (), {"freeze": list, "enable": list}))
    streamlit_internals._tell.cache_clear()
    startup._load()
    assert startup.imports_done.is_set() and "With Streamlit" in capsys.readouterr().err


def test_a_tick_brings_no_values_and_keeps_those_of_a_request_that_waits():
    from streamlit.proto.WidgetStates_pb2 import WidgetStates
    from streamlit.runtime.scriptrunner_utils.script_requests import RerunData, ScriptRequests

    streamlit_internals.drop_widget_values_from_ticks()
    change = RerunData(widget_states=WidgetStates(widgets=[{"id": "slider", "int_value": 5}]))
    tick = RerunData(widget_states=WidgetStates(widgets=[{"id": "slider", "int_value": 4}]), is_auto_rerun=True)
    for sent, values in (([tick], []), ([tick, tick], []), ([change, tick], [5]), ([tick, change], [5])):
        requests = ScriptRequests()
        for request in sent:
            requests.request_rerun(request)
        widgets = requests.on_scriptrunner_ready().rerun_data.widget_states.widgets
        assert [widget.int_value for widget in widgets] == values


def test_reruns_are_left_alone_if_a_tick_cannot_be_told(monkeypatch, capsys):
    from streamlit.runtime.scriptrunner_utils import script_requests

    request_rerun = script_requests.ScriptRequests.request_rerun
    monkeypatch.setattr(script_requests, "RerunData", lambda widget_states: None)
    streamlit_internals._tell.cache_clear()
    streamlit_internals.drop_widget_values_from_ticks.__wrapped__()
    assert script_requests.ScriptRequests.request_rerun is request_rerun and "With Streamlit" in capsys.readouterr().err


def test_a_page_works_without_the_context_of_its_script(monkeypatch):
    from streamlit.testing.v1 import AppTest

    monkeypatch.setenv("AREA_SHARED", "0")
    monkeypatch.setattr(streamlit_internals, "_context", lambda: __import__("streamlit.moved"))
    page = AppTest.from_file(ROOT / "app.py", default_timeout=120)
    page.query_params.update(problem="ZDT1", evaluations="300")
    assert not page.run().select_slider("explore.swaps").set_value(2).run().exception
    assert "2" in page.query_params["swaps"]


def test_kernels_compile_without_numbas_cache(tmp_path):
    (tmp_path / "uncached.py").write_text("""
import sys, numba
from numba.core import caching
del caching.Cache._index_key
from area.compiling.kernels import kernel, machine_function
print(kernel(lambda x: x + 1)(1), machine_function(lambda x: 2 * x, numba.int64(numba.int64)).ctypes(4))
""")
    command = [sys.executable, "-c", f"import runpy; runpy.run_path({str(tmp_path / 'uncached.py')!r})"]
    ended = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert ended.stdout == "2 8\n" and ended.stderr.count("the engine cannot be cached") == 1


def test_a_joblib_without_its_pool_is_named(monkeypatch):
    importlib.import_module("joblib")  # which itself imports the pool
    monkeypatch.setitem(sys.modules, "joblib.externals.loky", None)
    with pytest.raises(area.AreaError, match=r"joblib lacks .* Use one worker"):
        area.run_study("ZDT1", runs=2, evaluations=200, workers=2)


@pytest.mark.parametrize(
    "name", ["pymoo.core.evaluator.Evaluator._eval", "pymoo.core.algorithm.Algorithm._set_optimum"]
)
def test_a_pymoo_without_its_hooks_is_refused(monkeypatch, name):
    genetic = pytest.importorskip("pymoo.algorithms.base.genetic")
    monkeypatch.delattr(name)
    with pytest.raises(area.AreaError, match="cannot be stepped"):
        area.minimize("ZDT1", genetic.GeneticAlgorithm(pop_size=10), 100)
