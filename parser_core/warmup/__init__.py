"""Fills numba's cache in the background, so that the window never compiles."""
