"""Shows the manual inside Kozue, without a network or a browser."""
