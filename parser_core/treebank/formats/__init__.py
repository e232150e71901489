"""Holds the reader and the writer of each file format."""
