"""Lays out each figure once, for the screen and for every export."""
