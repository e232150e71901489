"""Turns typed or plain text into sentences."""
