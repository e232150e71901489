"""The window. It holds no linguistics."""
