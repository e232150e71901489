"""The words of a chart."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from parser_core.chart.grammar import Grammar
from parser_core.japanese.chunks import COARSER, chunk
from parser_core.japanese.morphemes import Morpheme
from parser_core.messages import InputError, Message, excerpt


@dataclass(frozen=True)
class Word:
    text: str
    categories: tuple[str, ...]
    morphemes: tuple[Morpheme, ...] = ()


def words_from_morphemes(morphemes: Sequence[Morpheme], grammar: Grammar) -> tuple[Word, ...]:
    words = []
    for found in chunk(morphemes, with_brackets="OPEN" in grammar.numbers):
        category = found.category
        if category not in grammar.numbers:
            category = COARSER.get(category, category)
        text = "".join(morpheme.surface for morpheme in found.morphemes)
        words.append(Word(text, (category,), found.morphemes))
    return tuple(words)


def words_from_categories(text: str, grammar: Grammar) -> tuple[Word, ...]:
    for category in text.split():
        if category not in grammar.numbers:
            raise InputError(
                Message(
                    "The grammar {grammar} has no category “{category}”.",
                    grammar=grammar.name,
                    category=excerpt(category),
                )
            )
    return tuple(Word(category, (category,)) for category in text.split())
