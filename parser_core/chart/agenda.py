"""Agenda-driven chart parsing (§2.3, §3). A strategy is an order on the agenda.

Edges are packed: there is one for each (rule, dot, start, end). Rules are tried in file order,
and the chart's edges oldest first.
"""

from __future__ import annotations

import numpy as np

from parser_core.chart import edges as log
from parser_core.chart.counting import Counts
from parser_core.chart.edges import (
    NO_EDGE,
    EdgeLog,
    Effort,
    Kind,
    Priorities,
    new_chart,
    plain_cells,
)
from parser_core.chart.forest import Forest
from parser_core.chart.grammar import DOT, LEFT, LENGTH, NEXT, Grammar
from parser_core.chart.input_words import Word
from parser_core.chart.room import rooms
from parser_core.support.kernels import Array, helper, int_array, kernel
from parser_core.support.threads import Task
from parser_core.treebank.phrases import PhraseTree

_PREDICTED, _ACTIVE, _LEXICAL, _COMPLETE = map(int, Kind)
_AGE_BITS = 30
_AGE_MASK = (1 << _AGE_BITS) - 1
_OUT_OF_ROOM = -1
_EDGE_BYTES = 4 * log.COLUMN_COUNT + 12  # Its row, its key in the heap, and its link in a list.
# Entries of the kernel's `state`.
_EDGES, _AGENDA, _STEP, _SOLUTION = range(4)
# The chart's edges as linked lists, by position and symbol: those that end there and wait for
# it, and those that start there and are it.
_WAITING, _FOUND = range(2)
_OLDEST, _NEWEST = range(2)


def run_agenda(
    grammar: Grammar, words: tuple[Word, ...], start: str, priorities: Priorities, task: Task
) -> tuple[EdgeLog, PhraseTree | None, Forest]:
    """The log, the first solution and the chart. A reversed run's chart is a mirror image."""
    seen = words[::-1] if priorities.is_reversed else words
    grammar = grammar.mirrored if priorities.is_reversed else grammar
    cells, categories = plain_cells(len(words)), grammar.category_table(seen)
    allowed = grammar.allowed_table(seen)
    rules = grammar.by_first_child if priorities.is_bottom_up else grammar.by_left
    for room in rooms(4096 + (8 + len(grammar.rules) // 4) * len(words) ** 2, _EDGE_BYTES):
        chart = new_chart(grammar, cells[-1, -1] + 1)
        rows = np.zeros((room, log.COLUMN_COUNT), np.int32)
        state = np.array([0, 0, 0, NO_EDGE], np.int64)
        count = _parse(
            grammar.items,
            *rules,
            categories,
            allowed,
            grammar.numbers[start],
            priorities.is_bottom_up,
            priorities.by_generation,
            priorities.is_reversed,
            int_array([priorities.kinds.index(kind) for kind in Kind]),
            cells,
            chart,
            rows,
            np.empty(room, np.int64),
            np.empty(room, np.int32),
            np.full((2, len(words) + 1, len(grammar.symbols), 2), NO_EDGE, np.int32),
            state,
            task.stop_flag,
        )
        task.check()
        if count != _OUT_OF_ROOM:
            break
        rows = np.empty((0, 0), np.int32)  # Frees the full table before the next is made.

    rows, solution = rows[:count], int(state[_SOLUTION])
    if priorities.is_reversed:
        rows[:, [log.START, log.END]] = len(words) - rows[:, [log.END, log.START]]
    at_first = None
    if solution != NO_EDGE:
        step = int(rows[solution, log.MADE_AT])
        at_first = Effort(step, int(rows[:, log.MADE_AT].searchsorted(step, side="right")))
    edges = EdgeLog(grammar, (words,), rows, at_first, Effort(count, count), solution, priorities)
    may_start = allowed if priorities.is_reversed else None
    counts = Counts(grammar, chart, [(cells, categories)], task, may_start)
    forest = Forest(grammar, seen, cells, counts)
    return edges, edges.tree(solution) if at_first else None, forest


@helper
def _push(heap: Array, size: int, key: int) -> None:
    at = size
    while at > 0 and heap[(at - 1) // 2] > key:
        heap[at] = heap[(at - 1) // 2]
        at = (at - 1) // 2
    heap[at] = key


@helper
def _pop(heap: Array, size: int) -> int:
    least, key, at = heap[0], heap[size - 1], 0
    while 2 * at + 2 < size:
        child = 2 * at + 1
        child += child + 2 < size and heap[child + 1] < heap[child]
        if heap[child] >= key:
            break
        heap[at] = heap[child]
        at = child
    heap[at] = key
    return int(least)


@kernel
def _parse(
    items: Array,
    rule_offsets: Array,
    rule_items: Array,
    categories: Array,
    allowed: Array,
    goal: int,
    is_bottom_up: bool,
    by_generation: bool,
    is_reversed: bool,
    ranks: Array,
    cells: Array,
    chart: Array,
    rows: Array,
    heap: Array,
    following: Array,
    lists: Array,
    state: Array,
    stop_flag: Array,
) -> int:
    count = len(categories)

    def schedule(kind: int, item: int, start: int, end: int, earlier: int, child: int) -> None:
        edge = state[_EDGES]
        state[_EDGES] += 1
        if edge >= len(rows):
            return
        rows[edge, log.KIND], rows[edge, log.ITEM] = kind, item
        rows[edge, log.START], rows[edge, log.END] = start, end
        rows[edge, log.EARLIER], rows[edge, log.CHILD] = earlier, child
        rows[edge, log.MADE_AT], rows[edge, log.WAYS] = state[_STEP], 1
        if kind == _COMPLETE:
            place = start if by_generation else 0
        else:
            # (p2) the dot further right, then (p3) the longer rule.
            place = ((count - end) << 12) - (1 if kind == _LEXICAL else items[item, LENGTH]) + 4095
        age = edge if by_generation else _AGE_MASK - edge
        _push(heap, state[_AGENDA], ((ranks[kind] << 24 | place) << _AGE_BITS) | age)
        state[_AGENDA] += 1
        if kind >= _LEXICAL and start == 0 and end == count and state[_SOLUTION] == NO_EDGE:  # noqa: SIM102
            if goal == (item if kind == _LEXICAL else items[item, LEFT]):
                state[_SOLUTION] = edge

    def add(item: int, start: int, end: int, earlier: int, child: int) -> None:
        if (
            child != NO_EDGE
            and not allowed[item, rows[child, log.START] if is_reversed else end - 1]
        ):
            return
        known = chart[item, cells[start, end]]
        if known == 0:
            kind = (
                _COMPLETE if items[item, NEXT] < 0 else _ACTIVE if items[item, DOT] else _PREDICTED
            )
            if state[_EDGES] < len(rows):
                chart[item, cells[start, end]] = state[_EDGES] + 1
            schedule(kind, item, start, end, earlier, child)
        elif child != NO_EDGE:
            rows[known - 1, log.WAYS] += 1

    for word in range(count):
        for symbol in range(categories.shape[1]):
            if categories[word, symbol]:
                schedule(_LEXICAL, symbol, word, word + 1, NO_EDGE, NO_EDGE)
    if not is_bottom_up:
        for rule in range(rule_offsets[goal], rule_offsets[goal + 1]):
            add(rule_items[rule], 0, 0, NO_EDGE, NO_EDGE)

    while state[_AGENDA] and state[_EDGES] <= len(rows) and not stop_flag[0]:
        age = _pop(heap, state[_AGENDA]) & _AGE_MASK
        edge = age if by_generation else _AGE_MASK - age
        state[_AGENDA] -= 1
        state[_STEP] += 1
        rows[edge, log.TAKEN_AT] = state[_STEP]
        kind, item = rows[edge, log.KIND], rows[edge, log.ITEM]
        start, end = rows[edge, log.START], rows[edge, log.END]

        is_found = kind >= _LEXICAL
        symbol = item if kind == _LEXICAL else items[item, LEFT if is_found else NEXT]
        side, position = (_FOUND, start) if is_found else (_WAITING, end)
        is_first = lists[side, position, symbol, _OLDEST] == NO_EDGE
        if is_bottom_up if is_found else (is_first and not is_bottom_up):
            # Bottom-up, start each rule that begins with the symbol; top-down, predict it.
            for rule in range(rule_offsets[symbol], rule_offsets[symbol + 1]):
                earlier, child = (NO_EDGE, edge) if is_found else (edge, NO_EDGE)
                add(rule_items[rule] + is_found, position, end, earlier, child)

        # The fundamental rule: A → α • B β over i…j, and B over j…k, give A → α B • β over i…k.
        partner = lists[1 - side, position, symbol, _OLDEST]
        while partner != NO_EDGE:
            active, found = (partner, edge) if is_found else (edge, partner)
            moved = rows[active, log.ITEM] + 1
            add(moved, rows[active, log.START], rows[found, log.END], active, found)
            partner = following[partner]

        following[edge] = NO_EDGE
        if is_first:
            lists[side, position, symbol, _OLDEST] = edge
        else:
            following[lists[side, position, symbol, _NEWEST]] = edge
        lists[side, position, symbol, _NEWEST] = edge
    return int(state[_EDGES]) if state[_EDGES] <= len(rows) else _OUT_OF_ROOM
