"""Holds the Corpus page and its experiments."""
