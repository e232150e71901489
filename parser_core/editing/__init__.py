"""Changing a treebank, checking it, and keeping the changes safe."""
