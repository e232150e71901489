"""Edits fields, words and sentences, and collects the edits in a draft."""
