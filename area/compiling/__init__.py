"""Compiling hot loops with numba, caching them on disk, and calling objectives from them."""
