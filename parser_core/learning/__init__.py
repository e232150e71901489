"""Learns from the sentences that the user has finished, and renews the other proposals."""
