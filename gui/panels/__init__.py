"""Holds the panels of the Sentence page. They never call each other."""
