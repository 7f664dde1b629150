"""Algorithms: the stepping interface, AREA, its rivals, and the user's own."""

from area.algorithms.former_modules import keep_former_modules

keep_former_modules()
