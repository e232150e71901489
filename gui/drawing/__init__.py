"""One layout for the screen and for every export."""
