"""Structure patterns (§4.4): which splits of a span the extended chart may predict.

A *slot* is what a goal can ask for: an item (the children before a rule's dot), or the number of
items plus a symbol. A split is predicted only if both parts can start and end in their words.
"""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from parser_core.chart.grammar import DOT, END, NEXT, Grammar, Grouped
from parser_core.chart.input_words import Path
from parser_core.support.kernels import Array, inlined, int_array, kernel
from parser_core.support.records import new_table


class Item:
    """Describes a dotted rule as a left part followed by the last child before the dot."""

    dot: int
    first_child: int  # A slot, like the next two.
    left_part: int  # The first child if the dot follows two, else the item before this one.
    last_child: int
    ends_in_word: int  # No rule makes the last child, so it covers one word.
    is_complete: int


class Patterns(NamedTuple):
    """Holds the grammar as it applies to one segmentation."""

    items: Array  # Of Item.
    makers: Grouped  # By slot, the items that can make it, unary ones first.
    categories: Array  # [word, symbol]
    can_start: Array  # [slot, word]
    can_end: Array


@lru_cache(maxsize=8)
def _items_and_makers(grammar: Grammar) -> tuple[Array, Grouped]:
    groups = [[item] for item in range(len(grammar.items))]
    groups += [sorted(g, key=lambda i: grammar.dotted[i][1] > 1) for g in grammar.complete_items]
    sizes = np.array([0, *map(len, groups)])
    numbers, dots = np.arange(len(grammar.items)), grammar.items[:, DOT]
    awaited = len(grammar.items) + grammar.items[:, NEXT]
    items = new_table(Item, len(numbers))
    items["dot"], items["is_complete"] = dots, grammar.items[:, NEXT] == END
    items["first_child"], items["last_child"] = awaited[numbers - dots], awaited[numbers - 1]
    items["left_part"] = np.where(dots > 2, numbers - 1, items["first_child"])
    items["ends_in_word"] = sizes[1 + items["last_child"]] == 0
    return items, Grouped(int_array(sizes.cumsum()), int_array([i for g in groups for i in g]))


def patterns_of(grammar: Grammar, path: Path) -> Patterns:
    """Works out in which words of the segmentation each slot can start and end."""
    categories = grammar.category_table(path)
    corners = np.zeros((2, len(grammar.items) + len(grammar.symbols), len(path)), np.bool_)
    corners[:, len(grammar.items) :] = categories.T
    patterns = Patterns(*_items_and_makers(grammar), categories, *corners)
    _spread_corners(patterns, grammar.allowed_table(path))
    return patterns


@kernel
def _spread_corners(patterns: Patterns, allowed: Array) -> None:
    """Lets a phrase start where its first child can, and end where its last passes its checks."""
    items, (offsets, makers), categories, can_start, can_end = patterns
    for word in range(len(categories)):
        is_growing = True
        while is_growing:
            is_growing = False
            for item in range(len(items)):
                rule = items[item]
                if rule.dot:
                    can_start[item, word] = can_start[rule.first_child, word]
                    can_end[item, word] = can_end[rule.last_child, word] & allowed[item, word]
            for slot in range(len(items), len(can_start)):
                for maker in range(offsets[slot], offsets[slot + 1]):
                    if can_start[makers[maker], word] and not can_start[slot, word]:
                        can_start[slot, word] = is_growing = True
                    if can_end[makers[maker], word] and not can_end[slot, word]:
                        can_end[slot, word] = is_growing = True


@inlined
def matches(patterns: Patterns, item: int, start: int, split: int, end: int) -> bool:
    """Says whether the item may cover start…end with its last child from `split`.

    A unary rule has no split, and is tried only with `split` at the span's end.
    """
    rule, can_start, can_end = patterns.items[item], patterns.can_start, patterns.can_end
    if not (can_start[item, start] and can_end[item, end - 1]):
        return False
    if rule.dot == 1:
        return split == end and (end == start + 1 or not rule.ends_in_word)
    if split == end or split - start < rule.dot - 1 or (rule.ends_in_word and end > split + 1):
        return False
    return bool(can_end[item - 1, split - 1] & can_start[rule.last_child, split])
