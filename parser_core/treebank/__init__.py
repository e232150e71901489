"""Sentences, treebanks and their formats."""
