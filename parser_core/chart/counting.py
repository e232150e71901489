"""How many trees each edge of a packed chart stands for, exactly.

Numbers are kept in one arena, as their length and then their digits in base 2²⁴, lowest first.
The base leaves room to add up a span's products before carrying.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from parser_core.chart.grammar import DOT, LENGTH, NEXT, Grammar
from parser_core.chart.room import rooms
from parser_core.support.kernels import Array, helper, kernel
from parser_core.support.threads import Task

_DIGIT_BITS = 24
_DIGIT_MASK = (1 << _DIGIT_BITS) - 1
_ZERO, _ONE, _FIRST_FREE = 0, 1, 3  # Places in the arena.
_OUT_OF_ROOM = -1


class Counts:
    """By slot and cell. A slot is an item, or the number of items plus a symbol."""

    def __init__(
        self,
        grammar: Grammar,
        chart: Array,
        paths: Sequence[tuple[Array, Array]],
        task: Task,
        may_start: Array | None = None,
    ) -> None:
        """`paths` holds each segmentation's cells and category table.

        `may_start` is [item, word], for a mirrored grammar: its conditions look at a child's first
        word, so they differ between the derivations of one edge.
        """
        longest = max(len(categories) for _, categories in paths)
        # A word multiplies the count by less than 4 × items × symbols.
        sums = np.zeros(4 + longest * chart.shape[0].bit_length(), np.int64)
        may_start = np.ones((len(chart), longest), np.bool_) if may_start is None else may_start
        for room in rooms(4096 + 64 * chart.shape[1], 4):
            self.places = np.zeros(chart.shape, np.int32)
            self._arena = np.empty(room, np.int32)
            self._arena[:_FIRST_FREE] = 0, 1, 1
            used = _FIRST_FREE
            for cells, categories in paths:
                if used != _OUT_OF_ROOM:
                    used = _count(
                        grammar.items,
                        *grammar.by_left,
                        categories,
                        may_start,
                        cells,
                        chart,
                        self.places,
                        self._arena,
                        used,
                        sums,
                        task.stop_flag,
                    )
            task.check()
            if used != _OUT_OF_ROOM:
                return
            del self._arena  # Frees the full table before the next is made.
            sums = np.zeros(2 * len(sums), np.int64)

    def __call__(self, slot: int, cell: int) -> int:
        place = int(self.places[slot, cell])
        number = 0
        for digit in self._arena[place + self._arena[place] : place : -1].tolist():
            number = number << _DIGIT_BITS | digit
        return number


@helper
def _add_product(arena: Array, first: int, second: int, sums: Array) -> int:
    """Returns how many of `sums` it touched."""
    for i in range(arena[first]):
        digit = np.int64(arena[first + 1 + i])
        for j in range(arena[second]):
            sums[np.uint64(i + j)] += digit * arena[np.uint64(second + 1 + j)]
    return int(arena[first] + arena[second])


@helper
def _store(sums: Array, size: int, arena: Array, place: int) -> int:
    """Carry `sums` into a number at `place`, and clear them. Returns the next free place."""
    carry = length = 0
    for i in range(size + 2):
        carry += sums[i]
        sums[i] = 0
        arena[place + 1 + i] = carry & _DIGIT_MASK
        length = i + 1 if carry else length
        carry >>= _DIGIT_BITS
    arena[place] = length
    return place + 1 + length


@kernel
def _count(
    items: Array,
    rule_offsets: Array,
    rule_items: Array,
    categories: Array,
    may_start: Array,
    cells: Array,
    chart: Array,
    places: Array,
    arena: Array,
    used: int,
    sums: Array,
    stop_flag: Array,
) -> int:
    words, symbols = categories.shape
    for end in range(1, words + 1):
        for start in range(end - 1, -1, -1):
            if stop_flag[0]:
                return used
            cell = cells[start, end]
            # count(A → α B • β, i, k) = Σ_j count(A → α • B β, i, j) · count(B, j, k)
            for item in range(len(items)):
                if items[item, DOT] < 2 or chart[item, cell] == 0:
                    continue
                size, child = 0, len(items) + items[item - 1, NEXT]
                for middle in range(start + 1, end):
                    left = places[item - 1, cells[start, middle]]
                    right = (
                        places[child, cells[middle, end]]
                        if left and may_start[item, middle]
                        else _ZERO
                    )
                    if right:
                        if arena[left] + arena[right] + 2 > len(sums):
                            return _OUT_OF_ROOM
                        size = max(size, _add_product(arena, left, right, sums))
                if used + size + 3 > len(arena):
                    return _OUT_OF_ROOM
                if size:
                    places[item, cell], used = used, _store(sums, size, arena, used)

            # count(A, i, k) = Σ over A's complete edges. A unary rule's child comes first.
            for symbol in range(symbols):
                size = 0
                if end == start + 1 and categories[start, symbol]:
                    sums[0] = size = 1
                for rule in range(rule_offsets[symbol], rule_offsets[symbol + 1]):
                    first = rule_items[rule]
                    last = first + items[first, LENGTH]
                    if chart[last, cell]:
                        slot = len(items) + items[first, NEXT] if last == first + 1 else last
                        if arena[places[slot, cell]] + 3 > len(sums):
                            return _OUT_OF_ROOM
                        if places[slot, cell]:
                            size = max(size, _add_product(arena, _ONE, places[slot, cell], sums))
                if used + size + 3 > len(arena):
                    return _OUT_OF_ROOM
                if size:
                    places[len(items) + symbol, cell], used = used, _store(sums, size, arena, used)

            for item in range(len(items)):
                if items[item, DOT] == 1 and chart[item, cell]:
                    places[item, cell] = places[len(items) + items[item - 1, NEXT], cell]
    return used
