"""Searching a treebank by word or by pattern, and replacing what is found."""
