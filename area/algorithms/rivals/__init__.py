"""The algorithms that AREA is compared with, one module each."""
