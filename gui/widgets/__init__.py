"""Holds the parts that several panels use."""
