"""Edits bracketed trees: their labels, their phrases and how they are written."""
