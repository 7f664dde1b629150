import os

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


@pytest.fixture
def new_tab(browser, app_url):
    """Opens tabs. A script error, a network request or an exception on the page then fails the test."""
    tabs = []

    def opener(url=app_url, **options):
        tabs.append(Tab(browser, url, **options))
        return tabs[-1]

    yield opener
    for tab in tabs:
        tab.faults += tab.page.get_by_test_id("stException").all_inner_texts()
        tab.page.close()
    assert [fault for tab in tabs for fault in tab.faults] == []


@pytest.fixture
def tab(new_tab):
    return new_tab()
