"""The tagger, which runs before a parser, and the labeller, which runs after it."""
