"""Agenda-driven chart parsing (§2.3, §3). A strategy is an order on the agenda.

Edges are packed: there is one for each (rule, dot, start, end). Rules are tried in file order,
and the chart's edges oldest first.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from parser_core.chart import edges as log
from parser_core.chart.counting import Counts
from parser_core.chart.edges import NO_EDGE, Edge, EdgeLog, Effort, Kind, Priorities
from parser_core.chart.forest import Forest
from parser_core.chart.grammar import DOT, END, LEFT, LENGTH, NEXT, Grammar, Grouped
from parser_core.chart.input_words import Word
from parser_core.chart.room import SMALLEST_ROOM, rooms
from parser_core.support.kernels import Array, as_int64, inlined, kernel
from parser_core.support.records import as_columns, dtype_of, new_record
from parser_core.support.threads import Task
from parser_core.treebank.phrases import PhraseTree

# An edge's priority is one number. From its highest bits down it holds (p1) to (p4).
_POSITION_BITS, _LENGTH_BITS, _AGE_BITS = 12, 12, 30
_LONGEST, _LAST_AGE = (1 << _LENGTH_BITS) - 1, (1 << _AGE_BITS) - 1
_EDGE_BYTES = dtype_of(Edge).itemsize + 8 + 4  # Its row, its priority, and its link in a list.
_WAITING, _FOUND = range(2)  # Edges that end at a position and await a symbol, or start and are it.
_OLDEST, _NEWEST = range(2)
_NO_EDGE = as_int64(NO_EDGE)  # As a literal, it would compile `_add` once more for each use.


class _Problem(NamedTuple):
    """Holds the grammar, the sentence and the strategy, which the kernel only reads."""

    items: Array
    rules: Grouped  # By the symbol that invokes them: their left side, or their first child.
    categories: Array  # [word, symbol]
    allowed: Array  # [item, word]
    cells: Array  # [start, end]
    ranks: tuple[int, ...]  # Each kind's place in (p1).
    is_bottom_up: bool
    by_generation: bool
    is_reversed: bool


class _Progress:
    """Counts edges. Those that are queued and not yet taken are the agenda."""

    FIELD_TYPE = np.int64
    made: int
    queued: int
    taken: int


class _Chart(NamedTuple):
    """Holds all that the kernel writes."""

    packed: Array  # [item, cell]: the edge's number + 1, or 0.
    edges: Array
    agenda: Array  # A binary heap of priorities, the least on top.
    lists: Array  # [waiting or found, position, symbol, oldest or newest]: the ends of a list.
    following: Array  # By edge, the next in its list.
    now: _Progress


def run_agenda(
    grammar: Grammar, words: tuple[Word, ...], start: str, priorities: Priorities, task: Task
) -> tuple[EdgeLog, PhraseTree | None, Forest]:
    """Returns the log, the first solution and all solutions; a reversed run's are mirror images."""
    seen = words[::-1] if priorities.is_reversed else words
    grammar = grammar.mirrored if priorities.is_reversed else grammar
    cells, categories = log.plain_cells(len(words)), grammar.category_table(seen)
    allowed, goal = grammar.allowed_table(seen), grammar.numbers[start]
    rules = grammar.by_first_child if priorities.is_bottom_up else grammar.by_left
    ranks = tuple(priorities.kinds.index(kind) for kind in Kind)
    flags = priorities.is_bottom_up, priorities.by_generation, priorities.is_reversed
    problem = _Problem(grammar.items, rules, categories, allowed, cells, ranks, *flags)
    edges_per_span = 8 + len(grammar.rules) // 4  # A first guess.
    for room in rooms(SMALLEST_ROOM + edges_per_span * len(words) ** 2, _EDGE_BYTES):
        packed, rows = log.new_chart(grammar, cells[-1, -1] + 1), np.zeros(room, dtype_of(Edge))
        lists = np.full((2, len(words) + 1, len(grammar.symbols), 2), NO_EDGE, np.int32)
        now, heap, links = new_record(_Progress), np.empty(room, np.int64), np.empty(room, np.int32)
        _parse(_Chart(packed, rows, heap, lists, links, now), problem, goal, task.stop_flag)
        task.check()
        count = int(now["made"])
        if count <= room:
            break
        rows = np.empty(0, rows.dtype)  # Frees the full tables before the next are made.
        del heap, links

    rows, at_first = as_columns(rows[:count]), None
    solution = _first_solution(grammar, problem, packed, goal)
    if priorities.is_reversed:
        rows[:, [log.START, log.END]] = len(words) - rows[:, [log.END, log.START]]
    if solution != NO_EDGE:
        step = int(rows[solution, log.MADE_AT])
        at_first = Effort(step, int(rows[:, log.MADE_AT].searchsorted(step, side="right")))
    edges = EdgeLog(grammar, (words,), rows, at_first, Effort(count, count), solution, priorities)
    may_start = allowed if priorities.is_reversed else None
    counts = Counts(grammar, packed, [(cells, categories)], task, may_start)
    return edges, edges.tree(solution) if at_first else None, Forest(grammar, seen, cells, counts)


def _first_solution(grammar: Grammar, problem: _Problem, packed: Array, goal: int) -> int:
    """Returns the oldest finished edge of the start symbol over all the words, or NO_EDGE."""
    if len(problem.categories) == 1 and problem.categories[0, goal]:
        return int(problem.categories[0, :goal].sum())  # Lexical edges come first, by symbol.
    entries = packed[grammar.complete_items[goal], problem.cells[0, -1]].tolist()
    return min((int(entry) - 1 for entry in entries if entry), default=NO_EDGE)


@inlined
def priority(problem: _Problem, edge: Edge, number: int) -> int:
    """Returns the edge's place in the agenda's order, where the least goes first.

    (p1) The kind decides: predicted, active, lexical, complete.
    (p2) Then the dot further right goes first,
    (p3) then the longer rule,
    (p4) and then, by generation, the older edge (§3.3). Shieber's order takes the newer.

    Complete edges skip (p2) and (p3). By generation, the one that starts earlier goes first.
    """
    if edge.kind == log.COMPLETE:
        p2, p3 = edge.start if problem.by_generation else 0, 0
    else:
        length = 1 if edge.kind == log.LEXICAL else problem.items[edge.item, LENGTH]
        p2, p3 = len(problem.categories) - edge.end, _LONGEST - length
    p1, p4 = problem.ranks[edge.kind], number if problem.by_generation else _LAST_AGE - number
    return (((p1 << _POSITION_BITS | p2) << _LENGTH_BITS) + p3) << _AGE_BITS | p4


@inlined
def _push(heap: Array, size: int, key: int) -> None:
    at = size
    while at > 0 and heap[(at - 1) // 2] > key:
        heap[at] = heap[(at - 1) // 2]
        at = (at - 1) // 2
    heap[at] = key


@inlined
def _pop(heap: Array, size: int) -> int:
    least: int = heap[0]
    key, at = heap[size - 1], 0
    while 2 * at + 2 < size:
        child = 2 * at + 1
        child += child + 2 < size and heap[child + 1] < heap[child]
        if heap[child] >= key:
            break
        heap[at] = heap[child]
        at = child
    heap[at] = key
    return least


@inlined
def _add(chart: _Chart, problem: _Problem, item: int, earlier: int, child: int) -> None:
    """Makes the item's edge from those two, either of which may be missing.

    The child must pass its checks (§4.6). An edge that is already there gains a derivation.
    """
    now, start, end = chart.now, 0, 0
    if earlier != NO_EDGE:
        start = end = chart.edges[earlier].end
    if child != NO_EDGE:
        start, end = chart.edges[child].start, chart.edges[child].end
        if not problem.allowed[item, start if problem.is_reversed else end - 1]:
            return
        start = start if earlier == NO_EDGE else chart.edges[earlier].start
    known = chart.packed[item, problem.cells[start, end]]
    if known:
        chart.edges[known - 1].ways += child != NO_EDGE
        return
    if now.made < len(chart.edges):
        edge, chart.packed[item, problem.cells[start, end]] = chart.edges[now.made], now.made + 1
        kind = log.ACTIVE if problem.items[item, DOT] else log.PREDICTED
        edge.kind = log.COMPLETE if problem.items[item, NEXT] == END else kind
        edge.item, edge.start, edge.end = item, start, end
        edge.earlier, edge.child, edge.made_at, edge.ways = earlier, child, now.taken, 1
    now.made += 1


@inlined
def scan(chart: _Chart, categories: Array) -> None:
    """Makes the lexical edge A → w • over i…i+1 for each category A of each word w."""
    for word in range(len(categories)):
        for symbol in range(categories.shape[1]):
            if categories[word, symbol] and chart.now.made < len(chart.edges):
                edge = chart.edges[chart.now.made]
                edge.kind, edge.item, edge.start, edge.end = log.LEXICAL, symbol, word, word + 1
                edge.earlier, edge.child, edge.ways = NO_EDGE, NO_EDGE, 1
            chart.now.made += categories[word, symbol]


@inlined
def predict(chart: _Chart, problem: _Problem, symbol: int, active: int) -> None:
    """Top-down, A → α • B β over i…j predicts B → • γ over j…j for each rule of B."""
    for rule in range(problem.rules.offsets[symbol], problem.rules.offsets[symbol + 1]):
        _add(chart, problem, as_int64(problem.rules.members[rule]), active, _NO_EDGE)


@inlined
def invoke_bottom_up(chart: _Chart, problem: _Problem, symbol: int, found: int) -> None:
    """Bottom-up, B over j…k starts A → B • β over j…k for each rule that begins with B (§3.4)."""
    for rule in range(problem.rules.offsets[symbol], problem.rules.offsets[symbol + 1]):
        _add(chart, problem, problem.rules.members[rule] + 1, _NO_EDGE, found)


@inlined
def complete(chart: _Chart, problem: _Problem, edge: int, is_found: bool, partner: int) -> None:
    """Applies the fundamental rule to the edge and each edge of the list that `partner` begins.

    A → α • B β over i…j, and B over j…k, give A → α B • β over i…k.
    """
    while partner != NO_EDGE:
        active, found = (partner, edge) if is_found else (edge, partner)
        _add(chart, problem, chart.edges[active].item + 1, active, found)
        partner = chart.following[partner]


@kernel
def _parse(chart: _Chart, problem: _Problem, goal: int, stop_flag: Array) -> None:
    """Takes edges from the agenda until it is empty, or the table of edges overflows."""
    now, lists = chart.now, chart.lists
    scan(chart, problem.categories)
    if not problem.is_bottom_up:
        predict(chart, problem, goal, _NO_EDGE)
    while now.taken < now.made <= len(chart.edges) and not stop_flag[0]:
        for new in range(now.queued, now.made):  # The last step's edges go on the agenda.
            _push(chart.agenda, new - now.taken, priority(problem, chart.edges[new], new))
        age = _pop(chart.agenda, now.made - now.taken) & _LAST_AGE
        number = age if problem.by_generation else _LAST_AGE - age
        edge, now.queued = chart.edges[number], now.made
        edge.taken_at = now.taken = now.taken + 1

        # A finished edge meets those that await its symbol, and a waiting edge those that are it.
        is_found = edge.kind >= log.LEXICAL
        side, position = (_FOUND, edge.start) if is_found else (_WAITING, edge.end)
        symbol = as_int64(edge.item)
        if edge.kind != log.LEXICAL:
            symbol = problem.items[edge.item, LEFT if is_found else NEXT]
        is_first = lists[side, position, symbol, _OLDEST] == NO_EDGE
        if is_found and problem.is_bottom_up:
            invoke_bottom_up(chart, problem, symbol, number)
        elif is_first and not is_found and not problem.is_bottom_up:
            predict(chart, problem, symbol, number)
        complete(chart, problem, number, is_found, lists[1 - side, position, symbol, _OLDEST])

        # The edge enters the chart, at the end of its list.
        if is_first:
            lists[side, position, symbol, _OLDEST] = number
        else:
            chart.following[lists[side, position, symbol, _NEWEST]] = number
        lists[side, position, symbol, _NEWEST], chart.following[number] = number, NO_EDGE
