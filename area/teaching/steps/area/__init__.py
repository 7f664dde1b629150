"""AREA's steps, in normalised space and on its plane."""
