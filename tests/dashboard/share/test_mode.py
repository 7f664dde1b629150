"""When a server is shared, and what its terminal says. Nothing here listens."""

import tomllib

import pytest
from driving import ROOT

import area
from area.cli import main
from area.cli.commands import app
from area.dashboard import launch
from area.dashboard.share.mode import is_shared, is_shared_on
from area.dashboard.share.wording import tell_host


@pytest.fixture
def start(monkeypatch, capsys):
    """`area app`, up to where it would serve. Gives the address, whether it is shared, and what was printed."""
    served = []
    monkeypatch.setenv("AREA_SHARED", "")
    monkeypatch.setattr(app, "serve", lambda host, *_, **__: served.append(host))
    monkeypatch.setattr(app, "_can_listen", lambda host, port: host != "elsewhere")
    monkeypatch.setattr(launch, "_saved_run", None)
    tell_host.cache_clear()

    def started(*flags):
        main(["app", *flags])
        printed = "".join(capsys.readouterr())
        return (served[-1], is_shared_on(served[-1]), printed) if served else printed

    return started


@pytest.mark.parametrize(
    ("address", "variable", "shared"),
    [
        *((address, "", False) for address in ("127.0.0.1", "127.8.0.1", "::1", "LocalHost")),
        *((address, "", True) for address in ("0.0.0.0", "::", "192.0.2.7", "localhost.example", "", None)),
        ("127.0.0.1", "1", True),
        ("127.0.0.1", "a slip", True),
        ("0.0.0.0", "0", False),
        (None, " Off", False),
    ],
)
def test_the_address_decides_unless_the_environment_does(monkeypatch, address, variable, shared):
    monkeypatch.setenv("AREA_SHARED", variable)
    monkeypatch.setattr("streamlit.get_option", {"server.address": address}.get)
    assert is_shared() is shared


def test_a_plain_start_is_for_this_machine_and_has_no_share(start):
    assert start() == ("127.0.0.1", False, "")
    assert not is_shared_on(tomllib.loads((ROOT / ".streamlit/config.toml").read_text())["server"]["address"])


@pytest.mark.parametrize(("flags", "host"), [(["--shared"], "127.0.0.1"), (["--host", "0.0.0.0"], "0.0.0.0")])
def test_the_terminal_states_the_share(start, flags, host):
    address, shared, printed = start(*flags)
    assert (address, shared) == (host, True)
    assert all(words in printed for words in ("no login", "one browser tab", "One study at a time"))


def test_an_open_server_without_a_share_says_so(start, monkeypatch):
    monkeypatch.setenv("AREA_SHARED", "0")
    _, shared, printed = start("--host", "0.0.0.0")
    assert not shared and "no login" in printed and "every core" in printed
    assert start("--shared")[1]


def test_the_host_is_told_that_everyone_sees_its_file(start, tmp_path):
    area.record("ZDT1", evaluations=200).save(path := tmp_path / "mine.area")
    assert f"Every visitor sees what you started it with: {path}." in start(str(path), "--shared")[2]


def test_an_address_of_another_machine_is_refused(start):
    assert "--host needs an address of this machine, not 'elsewhere'" in start("--host", "elsewhere")
