"""Holds the N-gram panel."""
