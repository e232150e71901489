"""How many trees each edge of a packed chart stands for, exactly.

Numbers are kept in one arena, as their length and then their digits in base 2²⁴, lowest first.
The base leaves room to add up a span's products before carrying.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from parser_core.chart.grammar import DOT, LENGTH, NEXT, Grammar, Grouped
from parser_core.chart.room import SMALLEST_ROOM, rooms
from parser_core.support.kernels import Array, inlined, int_array, kernel
from parser_core.support.records import new_record
from parser_core.support.threads import Task

_DIGIT_BITS = 24
_DIGIT_MASK = (1 << _DIGIT_BITS) - 1
_CARRY_DIGITS = 2  # How many digits carrying can add to a sum.
_ZERO, _ONE, _FIRST_FREE = int_array([0, 1, 3])  # Places in the arena.
_DIGITS_PER_CELL = 64  # A first guess.


class _Progress:
    """Holds the numbers that change as the counts are added up."""

    used: int  # The arena's first free place.
    size: int  # How many digits the running sum has.
    is_full: int


class _Numbers(NamedTuple):
    """Holds the numbers that are finished, and the sum that is being added up."""

    arena: Array
    sums: Array  # Its digits, before carrying.
    now: _Progress


class _Chart(NamedTuple):
    """Holds the packed chart of one segmentation."""

    items: Array
    rules: Grouped  # By their left side.
    categories: Array  # [word, symbol]
    may_start: Array  # [item, word]
    cells: Array  # [start, end]
    packed: Array  # [slot, cell]: not 0 where there is an edge.
    places: Array  # [slot, cell]: where its count is in the arena.


class Counts:
    """Gives the number of trees by slot and cell. Slots number the items, then the symbols."""

    def __init__(
        self,
        grammar: Grammar,
        chart: Array,
        paths: Sequence[tuple[Array, Array]],
        task: Task,
        may_start: Array | None = None,
    ) -> None:
        """Counts the trees. `paths` holds each segmentation's cells and category table.

        `may_start` is [item, word], for a mirrored grammar: its conditions look at a child's first
        word, so they differ between the derivations of one edge.
        """
        longest = max(len(categories) for _, categories in paths)
        # A word multiplies the count by less than 4 × items × symbols.
        sums = np.zeros(4 + longest * chart.shape[0].bit_length(), np.int64)
        may_start = np.ones((len(chart), longest), np.bool_) if may_start is None else may_start
        for room in rooms(SMALLEST_ROOM + _DIGITS_PER_CELL * chart.shape[1], np.int32().itemsize):
            self.places, self._arena = np.zeros(chart.shape, np.int32), np.empty(room, np.int32)
            self._arena[:_FIRST_FREE], now = (0, 1, 1), new_record(_Progress)
            now["used"] = _FIRST_FREE
            for cells, categories in paths:
                tables = categories, may_start, cells, chart, self.places
                counted = _Chart(grammar.items, grammar.by_left, *tables)
                _count(counted, _Numbers(self._arena, sums, now), task.stop_flag)
            task.check()
            if not now["is_full"]:
                return
            del self._arena  # Frees the full table before the next is made.
            sums = np.zeros(2 * len(sums), np.int64)

    def __call__(self, slot: int, cell: int) -> int:
        place = int(self.places[slot, cell])
        number = 0
        for digit in self._arena[place + self._arena[place] : place : -1].tolist():
            number = number << _DIGIT_BITS | digit
        return number


@inlined
def _add_product(numbers: _Numbers, first: int, second: int) -> None:
    """Adds the product of the numbers at those two places to the running sum."""
    arena, sums, now = numbers
    size = arena[first] + arena[second]
    if size + _CARRY_DIGITS > len(sums):
        now.is_full = True
        return
    now.size = size if size > now.size else now.size
    for i in range(arena[first]):
        digit = np.int64(arena[first + 1 + i])
        for j in range(arena[second]):
            sums[np.uint64(i + j)] += digit * arena[np.uint64(second + 1 + j)]


@inlined
def _store(numbers: _Numbers) -> int:
    """Carries the running sum into a new number, clears it, and returns the number's place."""
    arena, sums, now = numbers
    place, size, now.size = now.used, now.size + _CARRY_DIGITS, 0
    if place + 1 + size > len(arena):
        now.is_full = True
        return int(_ZERO)
    carry = length = 0
    for i in range(size):
        carry += sums[i]
        sums[i], arena[place + 1 + i] = 0, carry & _DIGIT_MASK
        length = i + 1 if carry else length
        carry >>= _DIGIT_BITS
    arena[place], now.used = length, place + 1 + length
    return place


@inlined
def _sum_over_splits(chart: _Chart, numbers: _Numbers, item: int, start: int, end: int) -> None:
    """Adds up count(A → α B • β, i, k) = Σ_j count(A → α • B β, i, j) · count(B, j, k)."""
    child = len(chart.items) + chart.items[item - 1, NEXT]
    for middle in range(start + 1, end):
        left = chart.places[item - 1, chart.cells[start, middle]]
        if left and chart.may_start[item, middle] and chart.places[child, chart.cells[middle, end]]:
            _add_product(numbers, left, chart.places[child, chart.cells[middle, end]])


@inlined
def _sum_over_rules(chart: _Chart, numbers: _Numbers, symbol: int, cell: int) -> None:
    """Adds up count(A, i, k) = Σ_γ count(A → γ •, i, k). A unary rule counts as its child does."""
    for rule in range(chart.rules.offsets[symbol], chart.rules.offsets[symbol + 1]):
        first = chart.rules.members[rule]
        last = first + chart.items[first, LENGTH]
        slot = len(chart.items) + chart.items[first, NEXT] if last == first + 1 else last
        if chart.packed[last, cell] and chart.places[slot, cell]:
            _add_product(numbers, _ONE, chart.places[slot, cell])


@kernel
def _count(chart: _Chart, numbers: _Numbers, stop_flag: Array) -> None:
    """Counts each span after the spans inside it, and a unary rule's child before its parent."""
    items, places, now = chart.items, chart.places, numbers.now
    for end in range(1, len(chart.categories) + 1):
        for start in range(end - 1, -1, -1):
            if stop_flag[0] or now.is_full:
                return
            cell = chart.cells[start, end]
            for item in range(len(items)):
                if items[item, DOT] > 1 and chart.packed[item, cell]:
                    _sum_over_splits(chart, numbers, item, start, end)
                    if now.size:
                        places[item, cell] = _store(numbers)
            for symbol in range(chart.categories.shape[1]):
                if end == start + 1 and chart.categories[start, symbol]:
                    numbers.sums[0] = now.size = 1
                _sum_over_rules(chart, numbers, symbol, cell)
                if now.size:
                    places[len(items) + symbol, cell] = _store(numbers)
            for item in range(len(items)):
                if items[item, DOT] == 1 and chart.packed[item, cell]:
                    places[item, cell] = places[len(items) + items[item - 1, NEXT], cell]
