"""Holds the Transitions panel, which steps through an oracle or a search."""
