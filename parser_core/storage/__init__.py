"""Saving, converting and recovering an open treebank."""
