"""Scores of dependency trees against gold ones."""
