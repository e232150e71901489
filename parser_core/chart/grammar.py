"""A context-free grammar, and the arrays in which the kernels see it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from graphlib import TopologicalSorter
from typing import NamedTuple

import numpy as np

from parser_core.chart.conditions import Classes, Condition, WordTests
from parser_core.chart.features import Category, Scales, Schema
from parser_core.chart.input_words import Word
from parser_core.support.kernels import Array, int_array

# Columns of `Grammar.items`, a row for each dotted rule. A rule's items follow each other.
LEFT, DOT, LENGTH, NEXT = range(4)
END = -1  # As NEXT: the dot stands after the last child.


@dataclass(frozen=True)
class Rule:
    """One rule of a context-free grammar, with the conditions on its children."""

    left: str
    right: tuple[str, ...]
    head: int | None = None  # The marked child.
    conditions: tuple[tuple[Condition, ...], ...] = ()  # By child; may be left empty.
    schema: Schema | None = field(default=None, compare=False)  # As it was written.

    def mirrored(self) -> Rule:
        head = None if self.head is None else len(self.right) - 1 - self.head
        return Rule(self.left, self.right[::-1], head, self.conditions[::-1], self.schema)


class Grouped(NamedTuple):
    """Items by symbol: those of s are `members[offsets[s] : offsets[s + 1]]`, in file order."""

    offsets: Array
    members: Array


@dataclass(frozen=True, eq=False)
class Grammar:
    """A context-free grammar without empty rules or unary cycles, which the reader refuses."""

    name: str
    rules: tuple[Rule, ...]
    starts: tuple[str, ...]  # Tried in turn.
    lexicon: dict[str, tuple[str, ...]] = field(default_factory=dict)  # Word → categories.
    text: str = ""
    is_mirrored: bool = False
    version: int = 1  # Of the file's format.
    schemata: tuple[Schema, ...] = ()
    scales: Scales = field(default_factory=lambda: Scales({}))
    classes: Classes = ()
    bundles: Mapping[str, Category] = field(default_factory=dict)  # What each symbol stands for.
    groups: Mapping[str, str] = field(default_factory=dict)  # Symbols that gather others: labels.
    whole: Grammar | None = None  # The grammar of which this has the rules for one sentence.
    tags: str = ""  # The column, upos or xpos, if its categories are a treebank's tags.
    unknown: tuple[str, ...] = ()  # Then, the categories of a word that the lexicon lacks.

    def label(self, symbol: str) -> str:
        """Returns the symbol without its features."""
        bundle = self.bundles.get(symbol)
        return bundle.label if bundle else self.groups.get(symbol, symbol)

    def tests(self, words: Sequence[Word]) -> WordTests:
        return _tests_of(tuple(words), self.classes)

    @cached_property
    def symbols(self) -> tuple[str, ...]:
        """Lists the symbols so that a unary rule's child comes before its parent."""
        if self.whole:
            return self.whole.symbols
        order: TopologicalSorter[str] = TopologicalSorter()
        for rule in self.rules:
            order.add(rule.left, *(rule.right if len(rule.right) == 1 else ()))
            for child in rule.right:
                order.add(child)
        for categories in self.lexicon.values():
            for category in categories:
                order.add(category)
        return tuple(order.static_order())

    @cached_property
    def numbers(self) -> dict[str, int]:
        return {symbol: number for number, symbol in enumerate(self.symbols)}

    @cached_property
    def dotted(self) -> tuple[tuple[Rule, int], ...]:
        """Gives each item's rule, and the place of its dot."""
        return tuple((rule, dot) for rule in self.rules for dot in range(len(rule.right) + 1))

    @cached_property
    def items(self) -> Array:
        number = self.numbers
        rows = [
            (number[rule.left], dot, size, number[rule.right[dot]] if dot < size else END)
            for rule, dot in self.dotted
            for size in [len(rule.right)]
        ]
        return int_array(rows).reshape(-1, 4)

    @cached_property
    def by_left(self) -> Grouped:
        """Groups the rules' first items by the symbol that they make."""
        return self._grouped(LEFT)

    @cached_property
    def by_first_child(self) -> Grouped:
        """Groups the rules' first items by the symbol that they begin with."""
        return self._grouped(NEXT)

    @cached_property
    def complete_items(self) -> list[list[int]]:
        """Lists, for each symbol, the items whose dot ends a rule that makes it."""
        completes: list[list[int]] = [[] for _ in self.symbols]
        for item, (left, _, _, following) in enumerate(self.items.tolist()):
            if following == END:
                completes[left].append(item)
        return completes

    @cached_property
    def heights(self) -> list[int]:
        """Ranks items, then symbols, above whatever they are made of on the same span."""
        of_items = [2 * self.numbers[r.right[0]] + 1 if dot == 1 else -1 for r, dot in self.dotted]
        return of_items + [2 * symbol for symbol in range(len(self.symbols))]

    def _grouped(self, column: int) -> Grouped:
        firsts = (self.items[:, DOT] == 0).nonzero()[0]
        keys = self.items[firsts, column]
        order = keys.argsort(kind="stable")
        offsets = keys[order].searchsorted(range(len(self.symbols) + 1))
        return Grouped(int_array(offsets), int_array(firsts[order]))

    @cached_property
    def mirrored(self) -> Grammar:
        return replace(self, rules=tuple(rule.mirrored() for rule in self.rules), is_mirrored=True)

    @cached_property
    def unchecked(self) -> Grammar:
        """Returns the grammar without conditions. Rules that differed only in those become one."""
        rules = dict.fromkeys(replace(rule, conditions=()) for rule in self.rules)
        schemata = {
            s: replace(s, right=tuple(p._replace(conditions=()) for p in s.right))
            for s in self.schemata
        }
        own = (replace(rule, schema=rule.schema and schemata[rule.schema]) for rule in rules)
        return replace(self, rules=tuple(own), schemata=tuple(schemata.values()))

    @cached_property
    def categories(self) -> tuple[str, ...]:
        """Lists what a word can be: the lexicon's symbols, and those that no rule makes."""
        listed = {category for categories in self.lexicon.values() for category in categories}
        made = {rule.left for rule in self.rules} - listed
        return tuple(sorted(s for s in self.symbols if s not in made and not _is_word(s)))

    def category_table(self, words: Sequence[Word]) -> Array:
        """Tells, by word and symbol, whether the word can be that symbol."""
        table = np.zeros((len(words), len(self.symbols)), np.bool_)
        for position, word in enumerate(words):
            table[position, [self.numbers[c] for c in word.categories if c in self.numbers]] = True
        return table

    def allowed_table(self, words: Sequence[Word]) -> Array:
        """Tells, by item and word, whether the child before the dot may end in that word.

        A bare category has no features, and passes every check.
        """
        checks, check_of_item = self._checks
        size, tests = len(words) // 8 + 1, self.tests(words)
        packed = b"".join(tests.passing(own).to_bytes(size, "little") for own in checks)
        rows = np.frombuffer(packed, np.uint8).reshape(-1, size)
        table: Array = np.unpackbits(rows, 1, len(words), "little").view(np.bool_)[check_of_item]
        return table

    @cached_property
    def _checks(self) -> tuple[list[tuple[Condition, ...]], Array]:
        """Lists the different sets of conditions, and gives each item's place in that list."""
        places: dict[tuple[Condition, ...], int] = {}
        own = (
            rule.conditions[dot - 1] if dot and rule.conditions else () for rule, dot in self.dotted
        )
        check_of_item = int_array([places.setdefault(checks, len(places)) for checks in own])
        return list(places), check_of_item


def _is_word(symbol: str) -> bool:
    """Tells a quoted word from the Penn tag for a closing quotation mark."""
    return symbol.startswith("'") and bool(symbol[1:-1])


@lru_cache(maxsize=16)
def _tests_of(words: tuple[Word, ...], classes: Classes) -> WordTests:
    return WordTests(words, classes)
