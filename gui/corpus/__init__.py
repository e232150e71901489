"""The Corpus page and its experiments."""
