"""Algorithms: the stepping interface, AREA, and one module for each peer."""
