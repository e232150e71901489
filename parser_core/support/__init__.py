"""Holds what every other package uses, and knows no linguistics."""
