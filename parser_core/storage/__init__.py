"""Saves, converts and recovers an open treebank."""
