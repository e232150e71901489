"""Holds sentences, treebanks and their formats."""
