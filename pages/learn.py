"""The Learn page."""

from area.dashboard.learn.page import show

show()
