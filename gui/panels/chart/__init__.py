"""The Chart panel."""
