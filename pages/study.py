"""The Study page."""

from area.dashboard.study.page import show

show()
