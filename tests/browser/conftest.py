import os
from collections import defaultdict

import pytest
from driving import PATIENCE_SECONDS, Tab, chromium, find_chromium, served
from playwright.sync_api import expect

expect.set_options(timeout=PATIENCE_SECONDS * 1000 / 3)


@pytest.fixture(scope="session")
def browser():
    if find_chromium() is None:
        message = "Browser tests need Chromium or Chrome, on the PATH or named by AREA_CHROMIUM."
        (pytest.fail if os.environ.get("CI") else pytest.skip)(message)
    with chromium() as instance:
        yield instance


@pytest.fixture(scope="session")
def app_url(browser):
    with served() as server:
        yield server.url


@pytest.fixture(scope="session")
def idle_tabs():
    """By their options. A tab that has compiled Streamlit and Plotly before loads a page in half the time."""
    return defaultdict(list)


@pytest.fixture
def new_tab(browser, app_url, idle_tabs):
    """Opens tabs. A script error, a network request or an exception on the page then fails the test.

    A test that changes a tab for good, with a route, a clock or a listener, must say that it is not `shared`.
    """
    tabs = []

    def opener(url=app_url, shared=True, **options):
        idle = idle_tabs[repr(options)] if shared and url.startswith("http") else None
        tab = idle.pop() if idle else Tab(browser, url, **options)
        tab.url, tab.faults, tab.downloaded = url, [], []
        tabs.append((tab, idle, tab.page.viewport_size))
        return tab

    yield opener
    faults = []
    for tab, idle, size in tabs:
        faults += tab.faults + tab.page.get_by_test_id("stException").all_inner_texts()
        if idle is None:
            tab.page.close()
        else:
            tab.page.evaluate("location.host && (localStorage.clear(), sessionStorage.clear())")
            tab.page.goto(f"{app_url}/_stcore/health")  # on another site, it would lose what it has compiled
            tab.page.set_viewport_size(size)
            tab.page.mouse.move(0, 0)
            idle.append(tab)
    assert faults == []


@pytest.fixture
def tab(new_tab):
    return new_tab()
