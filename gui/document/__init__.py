"""Holds what the panels of one window share, as small objects with a few signals each."""
