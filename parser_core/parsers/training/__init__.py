"""Training the parsers, and measuring them."""
