"""Searches a treebank by word or by pattern, and replaces what is found."""
