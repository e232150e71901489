"""Scores dependency trees against gold ones."""
