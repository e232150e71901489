"""What every other package uses, and which knows no linguistics."""
