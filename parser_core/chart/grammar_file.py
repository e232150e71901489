"""Grammars as text."""

from __future__ import annotations

from functools import cache

import resources
from parser_core.chart.grammar import Grammar, Rule
from parser_core.messages import InputError, Message

BUNDLED = ("paper",)


@cache
def load_grammar(name: str) -> Grammar:
    if name not in BUNDLED:
        raise InputError(Message("There is no grammar “{name}”.", name=name))
    rules: list[Rule] = []
    starts: tuple[str, ...] = ()
    text = (resources.GRAMMARS / f"{name}.cfg").read_text(encoding="utf-8")
    for number, line in enumerate(text.split("\n"), 1):
        left, arrow, right = line.partition("#")[0].partition("->")
        if left.startswith("%start"):
            starts = tuple(left.split()[1:])
        elif arrow:
            rules += [Rule(left.strip(), tuple(r.split()), number) for r in right.split("|")]
    return Grammar(name, tuple(rules), starts)
