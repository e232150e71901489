"""Conditions on a rule's children: the paper's structure patterns (§4.4) and checks (§4.6).

Each looks only at the child's last word, where Japanese marks a phrase's role. So it does not
depend on how the child was derived, and edges can stay packed.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from parser_core.chart.input_words import Word
from parser_core.japanese.chunks import is_comma, is_punctuation
from parser_core.japanese.morphemes import Morpheme


def _spellings(morpheme: Morpheme) -> list[str]:
    return [morpheme.lemma, morpheme.surface]


def _particle(word: Word) -> list[str]:
    is_particle = "P" in word.categories or word.content[-1].is_a("助詞")
    return ["".join(morpheme.surface for morpheme in word.content)] * is_particle


def _comma(word: Word) -> list[str]:
    marks = word.morphemes[word.morphemes.index(word.content[-1]) :]
    return ["yes" if any(is_comma(m) and is_punctuation(m) for m in marks) else "no"]


# Name → the word's values. A condition holds if it names one of them.
FEATURES: dict[str, Callable[[Word], list[str]]] = {
    "particle": _particle,
    "lemma": lambda word: _spellings(word.morphemes[word.head]),
    "ending": lambda word: _spellings(word.content[-1]),
    "pos": lambda word: [word.morphemes[word.head].pos],
    "has": lambda word: [morpheme.pos for morpheme in word.content],
    "form": lambda word: [word.content[-1].conjugation],
    "comma": _comma,
    "last": lambda word: ["yes" if word.is_last else "no"],
}
YES_OR_NO = ("comma", "last")
# Any run of a value's parts names it: 数詞 and 名詞-数詞 both name 名詞-数詞.
_HIERARCHICAL = ("pos", "has", "form")


def values_of(word: Word, feature: str) -> frozenset[str]:
    values = FEATURES[feature](word)
    if feature not in _HIERARCHICAL:
        return frozenset(values)
    paths = [value.split("-") for value in values]
    return frozenset(
        "-".join(path[start:end])
        for path in paths
        for end in range(len(path) + 1)
        for start in range(end)
    )


class Condition(NamedTuple):
    """A test of one property of a child's last word."""

    feature: str
    values: frozenset[str]
    is_negated: bool = False
