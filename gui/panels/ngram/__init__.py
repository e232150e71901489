"""The N-gram panel."""
