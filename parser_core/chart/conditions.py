"""Conditions on a rule's children: the paper's structure patterns (§4.4) and checks (§4.6).

Each looks only at the child's last word, where Japanese marks a phrase's role. So it does not
depend on how the child was derived, and edges can stay packed.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cache
from typing import NamedTuple

from parser_core.chart.input_words import Word
from parser_core.japanese.chunks import is_comma, is_punctuation
from parser_core.japanese.morphemes import Morpheme

_POTENTIAL_ENDINGS = dict(zip("うくぐすつぬぶむる", "えけげせてねべめれ", strict=True))


def _spellings(morpheme: Morpheme) -> list[str]:
    return [morpheme.lemma, morpheme.surface]


def _particle(word: Word) -> list[str]:
    is_particle = "P" in word.categories or word.content[-1].is_a("助詞")
    return [word.bare_text] * is_particle


def _comma(word: Word) -> list[str]:
    marks = word.morphemes[word.morphemes.index(word.content[-1]) :]
    return ["yes" if any(is_comma(m) and is_punctuation(m) for m in marks) else "no"]


def _is_potential(word: Word) -> list[str]:
    """Finds verbs such as 話せる, which the dictionary lists under 話す."""
    verb = word.morphemes[word.head]
    ending = _POTENTIAL_ENDINGS.get(verb.lemma[-1:], "")
    is_so = verb.is_a("動詞") and ending and verb.surface.removesuffix("る").endswith(ending)
    is_so = is_so and not verb.conjugation.startswith(("仮定形", "命令形"))
    is_plain = verb.lemma.removesuffix("る").endswith(ending)  # 入れる
    return ["yes" if is_so and not is_plain else "no"]


# Name → the word's values. A condition holds if it names one of them.
PROPERTIES: dict[str, Callable[[Word], list[str]]] = {
    "particle": _particle,
    "lemma": lambda word: _spellings(word.morphemes[word.head]),
    "ending": lambda word: _spellings(word.content[-1]),
    "pos": lambda word: [word.morphemes[word.head].pos],
    "has": lambda word: [morpheme.pos for morpheme in word.content],
    "form": lambda word: [word.content[-1].conjugation],
    "comma": _comma,
    "last": lambda word: ["yes" if word.is_last else "no"],
    "contains": lambda word: [spelling for m in word.content for spelling in _spellings(m)],
    "suffix": lambda word: [word.morphemes[word.head].lemma[-1:]],
    "potential": _is_potential,
    "next": lambda word: list(word.following),
}
CLASS = "class"  # The property whose values a grammar defines itself, from the others.
YES_OR_NO = ("comma", "last", "potential")
# Any run of a value's parts names it: 数詞 and 名詞-数詞 both name 名詞-数詞.
_HIERARCHICAL = ("pos", "has", "form")


class Condition(NamedTuple):
    """A test of one property of a child's last word."""

    name: str
    values: frozenset[str]
    is_negated: bool = False
    text: str = ""  # As the grammar has it.

    def __str__(self) -> str:
        return self.text


# A word is in a class if all conditions of one of its entries hold.
Classes = tuple[tuple[str, tuple[Condition, ...]], ...]


class WordTests:
    """Tests all words of a sentence at once. A set of words is a number with a bit for each."""

    def __init__(self, words: Sequence[Word], classes: Classes) -> None:
        self._words, self.everywhere = words, (1 << len(words)) - 1
        # A bare category has no properties, and passes every test.
        self._bare = sum(1 << place for place, word in enumerate(words) if not word.morphemes)
        self._places: dict[str, dict[str, int]] = {CLASS: {}}  # By property and value.
        self._passing: dict[tuple[Condition, ...], int] = {}
        for name, conditions in classes:  # An entry sees the classes above it.
            self._places[CLASS][name] = self._places[CLASS].get(name, 0) | self._tested(conditions)

    def passing(self, conditions: tuple[Condition, ...]) -> int:
        """Returns the words that pass all the conditions."""
        if conditions not in self._passing:
            self._passing[conditions] = self._tested(conditions)
        return self._passing[conditions]

    def hold(self, conditions: tuple[Condition, ...], place: int) -> bool:
        return bool(self.passing(conditions) >> place & 1)

    def _tested(self, conditions: tuple[Condition, ...]) -> int:
        passing = self.everywhere
        for condition in conditions:
            places, having = self._places_of(condition.name), 0
            for value in condition.values.intersection(places):
                having |= places[value]
            passing &= ~having if condition.is_negated else having
        return passing | self._bare

    def _places_of(self, name: str) -> dict[str, int]:
        if name not in self._places:
            places = self._places[name] = {}
            for place, word in enumerate(self._words):
                for value in PROPERTIES[name](word) if word.morphemes else ():
                    for part in _runs_of_parts(value) if name in _HIERARCHICAL else (value,):
                        places[part] = places.get(part, 0) | 1 << place
        return self._places[name]


@cache
def _runs_of_parts(value: str) -> set[str]:
    parts = value.split("-")
    return {"-".join(parts[start:end]) for end in range(len(parts) + 1) for start in range(end)}
