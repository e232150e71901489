"""Compares two annotations of the same text, and takes values from one into the other."""
