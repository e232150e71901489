"""Holds Kozue's window: everything that needs Qt."""
