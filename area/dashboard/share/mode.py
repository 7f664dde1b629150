"""Whether the server is shared."""

import os
from ipaddress import ip_address

SHARED_VARIABLE = "AREA_SHARED"
_OFF = ("0", "false", "no", "off")


def is_loopback(address: str | None) -> bool:
    """Whether only this machine reaches it. No name is looked up, and with no address Streamlit listens on all.

    >>> [is_loopback(address) for address in ("127.0.0.1", "::1", "localhost", "0.0.0.0", None)]
    [True, True, True, False, False]
    """
    try:
        return ip_address(address or "").is_loopback
    except ValueError:
        return (address or "").casefold() == "localhost"


def is_shared_on(address: str | None) -> bool:
    """The environment has the last word, as a proxy can open up a loopback address, and a container hide another."""
    said = os.environ.get(SHARED_VARIABLE, "").strip().casefold()
    return said not in _OFF if said else not is_loopback(address)


def is_shared() -> bool:
    import streamlit as st  # `area app` checks its flags before it loads Streamlit

    return is_shared_on(st.get_option("server.address"))
