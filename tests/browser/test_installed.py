"""The wheel, used from outside the checkout."""

import subprocess
import sys
import zipfile

from driving import ROOT, served
from playwright.sync_api import expect

# `area`, with a compiler that waits for the file "seen". It could else be done before a slow browser looks.
HELD_COMPILER = """
import os, runpy, time
from area.compiling.activity import compilations

def hold():
    while not os.path.exists("seen"):
        time.sleep(0.05)

compilations.watchers.append(hold)
runpy.run_module("area", run_name="__main__")
"""


def test_the_wheel_serves_the_app_and_shows_its_first_compilation(new_tab, tmp_path):
    subprocess.run([sys.executable, "-m", "build", "--wheel", "--no-isolation", "-o", tmp_path, ROOT], check=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
        assert {name.split("/")[0].split("-")[0] for name in wheel.namelist()} == {"area", "area_explorer"}
    installed = {"PYTHONPATH": str(tmp_path / "site"), "NUMBA_CACHE_DIR": str(tmp_path / "cache")}

    with served(command=(sys.executable, "-c", HELD_COMPILER), cwd=tmp_path, env=installed) as server:
        tab = new_tab(server.url)
        tab.page.goto(f"{server.url}/?problem=ZDT1&seed=1#generation=10")
        expect(tab.page.get_by_text("Compiling the engine")).to_be_visible()
        (tmp_path / "seen").touch()
        tab.page.wait_for_selector(".area-player[data-generation='10'][data-phase='R1']")
        # These show that the packaged theme and settings were read.
        expect(tab.page.get_by_test_id("stSidebar")).to_have_css("background-color", "rgb(242, 244, 247)")
        expect(tab.button("Deploy")).to_have_count(0)
        pages = ["Explore", *(script.stem.title() for script in ROOT.glob("pages/*.py"))]
        assert sorted(tab.page.get_by_test_id("stPageLink").all_inner_texts()) == sorted(pages)
