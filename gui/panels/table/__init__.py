"""Holds the Table panel."""
