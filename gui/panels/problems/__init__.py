"""Holds the Problems panel."""
