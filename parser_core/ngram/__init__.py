"""Parsing by N-grams of terminals and cuts, with no nonterminals."""
