"""What is read off a treebank before it is written as a grammar."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

from parser_core.treebank.sentence import Token

ROOT = "ROOT"
NO_VALUE = "_"


class CountedRule(NamedTuple):
    """A rule with the number of times that the treebank uses it."""

    left: str
    right: tuple[str, ...]
    times: int
    head: int | None = None
    relation: str = ""  # The commonest of the other child's.


@dataclass(frozen=True)
class CountedRules:
    """A treebank's rules, the column that its tags are from, and the number of its trees."""

    rules: list[CountedRule]
    column: str  # upos or xpos.
    trees: int
    explanation: str  # For the top of the file.
    words: dict[str, Counter[str]] = field(default_factory=dict)  # By tag.


def as_tag(value: str) -> str:
    """Returns a column's value as a category: without spaces, and X where there is none."""
    return "X" if value in (NO_VALUE, "") else "_".join(value.split())


def tag_of(word: Token, column: str) -> str:
    return as_tag(getattr(word, column))
