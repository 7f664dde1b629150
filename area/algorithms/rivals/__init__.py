"""The algorithms that the paper compares AREA with, one module each."""
