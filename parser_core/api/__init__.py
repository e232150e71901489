"""Holds the public functions, which `parser_core.__all__` lists."""
