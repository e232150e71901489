"""The Sentences panel, which lists, searches and replaces."""
