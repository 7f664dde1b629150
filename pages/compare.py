"""The Compare page."""

from area.dashboard.compare.page import show

show()
