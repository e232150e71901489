"""Holds the main window, which surrounds the panels."""
