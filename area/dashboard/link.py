"""A page's settings, and the address that names what is on screen.

The settings are one dict of texts, exactly as a link holds them. Widgets change the *held* settings. The address is
written from what the page then *shows*, which differs if it refuses them. Widgets bound to the URL by Streamlit would
lose their values on a page switch, and write their labels into it.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field

import streamlit as st

from area.dashboard.streamlit_internals import is_history_navigation

Query = dict[str, str]

_ADDRESS = "address"


@dataclass
class _Address:
    """A rerun brings the URL that the browser had when it asked, which may be one that we have since `replaced`."""

    page: str
    query: Query
    replaced: list[Query] = field(default_factory=list)


class PageLink:
    def __init__(self, page: str) -> None:
        self._page, self._held, self._drawn = page, f"{page}.query", f"{page}.drawn"

    def arrive(self) -> Query | None:
        """Call first. If a link or the Back button has brought new parameters, they are held and returned."""
        query, address = st.query_params.to_dict(), st.session_state.get(_ADDRESS)
        if address is not None and address.page == self._page:
            if query == address.query:
                address.replaced.clear()
                return None
            went_back = is_history_navigation()
            if query in address.replaced and (self.is_ahead if went_back is None else not went_back):
                return None
        st.session_state[_ADDRESS] = _Address(self._page, query)
        if query:
            self.hold(query)
        return query or None

    @property
    def query(self) -> Query:
        return dict(st.session_state.get(self._held, {}))

    def hold(self, query: Mapping[str, str]) -> None:
        st.session_state[self._held] = dict(query)

    def draw_with(self, query: Mapping[str, str]) -> None:
        """Hold `query` as the settings that the widgets are about to show."""
        self.hold(query)
        st.session_state[self._drawn] = dict(query)

    @property
    def is_ahead(self) -> bool:
        """Whether the settings have changed since the page was drawn."""
        return self.query != st.session_state.get(self._drawn, self.query)

    def fall_back(self) -> None:
        """Return to what the page was drawn with."""
        self.hold(st.session_state.get(self._drawn, self.query))

    def show(self, query: Mapping[str, str]) -> None:
        """Put in the address what is on screen."""
        address: _Address = st.session_state[_ADDRESS]
        # The browser may yet get, or may have missed, what was written last.
        is_there = query == address.query == st.query_params.to_dict()
        if query != address.query:
            address.replaced.append(address.query)
            address.query = dict(query)
        if not is_there:
            st.query_params.from_dict(query)
