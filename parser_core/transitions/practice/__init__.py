"""Lets the user choose the actions, and tells whether the gold tree can still be reached."""
