"""The hashed features that the parsers, the tagger and the labeller weigh."""
