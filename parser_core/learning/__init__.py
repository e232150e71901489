"""Trained parsers: top-down and shift-reduce, with their tagger and labeller."""
