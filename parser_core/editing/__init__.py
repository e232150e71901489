"""Edits to fields, words and sentences, and the draft that collects them."""
