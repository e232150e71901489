"""Holds the Chart panel."""
