"""Checks a treebank by Kozue's own rules and by UD's validator."""
