"""The Study page."""

from area.dashboard.shell import show_page

show_page("Study")
