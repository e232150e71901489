"""Holds the Sentences panel, which lists, searches and replaces."""
