"""Holds the Differences panel."""
