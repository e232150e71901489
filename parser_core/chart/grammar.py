"""A context-free grammar, and the arrays in which the kernels see it."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from graphlib import TopologicalSorter
from typing import NamedTuple

from parser_core.compiled import Array, int_array

# Columns of `Grammar.items`, a row for each dotted rule. A rule's items follow each other.
LEFT, DOT, LENGTH, NEXT = range(4)
END = -1  # As NEXT: the dot stands after the last child.


@dataclass(frozen=True)
class Rule:
    left: str
    right: tuple[str, ...]
    line: int = 0


class Grouped(NamedTuple):
    """For each symbol s, the items `members[offsets[s] : offsets[s + 1]]`, in file order."""

    offsets: Array
    members: Array


@dataclass(frozen=True)
class Grammar:
    """It has no empty rule and no cycle of unary ones: the reader refuses both."""

    name: str
    rules: tuple[Rule, ...]
    starts: tuple[str, ...]  # Tried in turn.

    @cached_property
    def symbols(self) -> tuple[str, ...]:
        """Ordered so that a unary rule's child comes before its parent."""
        order: TopologicalSorter[str] = TopologicalSorter()
        for rule in self.rules:
            order.add(rule.left, *(rule.right if len(rule.right) == 1 else ()))
            for child in rule.right:
                order.add(child)
        return tuple(order.static_order())

    @cached_property
    def numbers(self) -> dict[str, int]:
        return {symbol: number for number, symbol in enumerate(self.symbols)}

    @cached_property
    def dotted(self) -> tuple[tuple[Rule, int], ...]:
        """The rule and the dot's place, by item."""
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
        """The rules' first items, by the symbol that they make."""
        return self._grouped(LEFT)

    @cached_property
    def by_first_child(self) -> Grouped:
        return self._grouped(NEXT)

    @cached_property
    def complete_items(self) -> list[list[int]]:
        """By the symbol that they make."""
        completes: list[list[int]] = [[] for _ in self.symbols]
        for item, (left, _, _, following) in enumerate(self.items.tolist()):
            if following == END:
                completes[left].append(item)
        return completes

    @cached_property
    def heights(self) -> list[int]:
        """For items, then symbols: greater than that of whatever it is made of on the same span."""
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
        return replace(self, rules=tuple(replace(r, right=r.right[::-1]) for r in self.rules))
