"""The public functions. `parser_core.__all__` lists them."""
