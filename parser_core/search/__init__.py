"""Searches a treebank by word or by request, and counts, lists or replaces what is found."""
