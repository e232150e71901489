"""Holds the Tree panel, where trees are drawn and edited."""
