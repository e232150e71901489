"""The extended chart (§4): it always finds the most left-branching solution first.

A goal is a symbol over a span. Its *generator* edge predicts where the last child starts, the
longest left part first; taking it puts its successor on the agenda (§4.5). Only splits that the
structure patterns allow are predicted (§4.4). Every goal is remembered, solved or failed, so the
time is polynomial. After the first solution the generators that still wait are run out, which
completes the packed chart. The steps are those of Appendix D: predict, scan and complete.

All segmentations share one chart: a span of the same words is the same cell in each.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from parser_core.chart import edges as log
from parser_core.chart.counting import Counts
from parser_core.chart.edges import NO_EDGE, Edge, EdgeLog, Effort, new_chart, plain_cells
from parser_core.chart.forest import Forest
from parser_core.chart.goals import NONE, Goal, best_tree, keep_if_better
from parser_core.chart.grammar import Grammar
from parser_core.chart.input_words import Path
from parser_core.chart.patterns import Patterns, matches, patterns_of
from parser_core.chart.room import SMALLEST_ROOM, rooms
from parser_core.support.kernels import Array, as_int64, inlined, kernel
from parser_core.support.records import as_columns, dtype_of, new_record, new_table
from parser_core.support.threads import Task
from parser_core.treebank.phrases import PhraseTree

_MOST_LOGGED = 200_000
_GOALS_PER_CELL = 8  # A first guess.
_NEW, _CHOOSING, _AWAITING_LEFT, _AWAITING_LAST = range(4)  # A goal's phases.
# As literals, each of these would compile the function that takes it once more.
_PREDICTED, _LEXICAL, _NO_EDGE = map(as_int64, (log.PREDICTED, log.LEXICAL, NO_EDGE))


class _Progress:
    """Holds the numbers that change as the search runs."""

    FIELD_TYPE = np.int64
    path: int  # The segmentation that is being parsed.
    goals: int  # How many have been opened.
    working: int  # The top of the stack of goals that wait for each other.
    suspended: int  # The top of the stack of solved goals whose generator is not yet run out.
    made: int  # How many edges have been put on the agenda,
    taken: int  # and how many have left it.
    made_at_first: int  # Those two when the top goal was solved or had failed.
    taken_at_first: int


class _Chart(NamedTuple):
    """Holds all that the search writes."""

    packed: Array  # [slot, cell]: a goal's number + 1; for other items, 1 if they were found.
    cells: Array  # [start, end], in the segmentation that is being parsed.
    goals: Array
    edges: Array
    pairs: Array  # Room for comparing two trees.
    now: _Progress


def _shared_cells(paths: Sequence[Path]) -> tuple[list[Array], int]:
    """Returns each segmentation's [start, end] table of cells, and the number of cells."""
    if len(paths) == 1:
        cells = plain_cells(len(paths[0]))
        return [cells], int(cells[-1, -1]) + 1
    words: dict[object, int] = {}
    spans: dict[tuple[int, int], int] = {}  # (the span without its last word, that word) → cell
    tables = []
    for path in paths:
        offsets = np.cumsum([len(word.text) for word in path]).tolist()
        numbers = [words.setdefault(key, len(words)) for key in zip(offsets, path, strict=True)]
        table = np.zeros((len(path) + 1, len(path) + 1), np.int32)
        for start in range(len(path)):
            cell, row = 0, []
            for number in numbers[start:]:
                row.append(cell := spans.setdefault((cell, number), len(spans) + 1))
            table[start, start + 1 :] = row
        tables.append(table)
    return tables, len(spans) + 1


def run_extended(
    grammar: Grammar, paths: Sequence[Path], start: str, task: Task
) -> tuple[EdgeLog, PhraseTree | None, list[Forest]]:
    """Returns the log, the first solution, and each segmentation's solutions."""
    cell_tables, cell_count = _shared_cells(paths)
    top_slot, longest = len(grammar.items) + grammar.numbers[start], max(map(len, paths))
    rows, pairs = new_table(Edge, _MOST_LOGGED + 1), np.empty((2 * longest + 2, 2), np.int32)
    for room in rooms(SMALLEST_ROOM + _GOALS_PER_CELL * cell_count, dtype_of(Goal).itemsize):
        packed, goals = new_chart(grammar, cell_count), new_table(Goal, room)
        now, first, at_first, solution = new_record(_Progress), None, None, NO_EDGE
        tables = []
        for number, (path, cells) in enumerate(zip(paths, cell_tables, strict=True)):
            patterns, top, now["path"] = patterns_of(grammar, path), int(now["goals"]), number
            tables.append((cells, patterns.categories))
            chart = _Chart(packed, cells, goals, rows, pairs, now)
            fits = _solve(chart, patterns, top_slot, task.stop_flag)
            task.check()
            if not fits:
                break
            if first is None and goals[top]["shape"] != NONE:
                first, solution = best_tree(grammar, path, goals, top), int(goals[top]["edge"])
                at_first = Effort(int(now["taken_at_first"]), int(now["made_at_first"]))
        if fits:
            break
        del goals, chart  # Frees the full table before the next is made.

    at_last = Effort(int(now["taken"]), int(now["made"]))
    rows = as_columns(rows[: min(at_last.agenda, _MOST_LOGGED)])
    solution = solution if solution < len(rows) else NO_EDGE
    edges = EdgeLog(grammar, tuple(paths), rows, at_first, at_last, solution)
    counts = Counts(grammar, packed, tables, task)
    forests = [Forest(grammar, p, c, counts) for p, c in zip(paths, cell_tables, strict=True)]
    return edges, first, forests


@inlined
def _new_edge(chart: _Chart, goal: Goal, kind: int, item: int, end: int, child: int) -> int:
    """Logs an edge that follows the goal's latest. Past the log's end, edges share a spare row."""
    now = chart.now
    number = now.made if now.made < _MOST_LOGGED else _MOST_LOGGED
    edge = chart.edges[number]
    edge.kind, edge.item, edge.start, edge.end = kind, item, goal.start, end
    edge.earlier, edge.child, edge.made_at, edge.ways = goal.tried_edge, child, now.taken, 1
    edge.split, edge.goal_end, edge.path = goal.tried_split, goal.end, now.path
    now.made += 1
    if kind != log.PREDICTED:  # Nothing outranks it, so it is taken at once.
        edge.taken_at = now.taken = now.taken + 1
    return number


@inlined
def _open(chart: _Chart, slot: int, start: int, end: int, cause: int) -> None:
    """Makes a new goal, which the edge `cause` asks for, the one that is worked on."""
    now, goal = chart.now, chart.goals[chart.now.goals]
    goal.number, goal.slot, goal.start, goal.end = now.goals, slot, start, end
    goal.phase, goal.shape, goal.tried_edge, goal.below = _NEW, NONE, cause, now.working
    now.working, now.goals = now.goals, now.goals + 1
    chart.packed[slot, chart.cells[start, end]] = goal.number + 1


@inlined
def scan(chart: _Chart, patterns: Patterns, goal: Goal) -> None:
    """Solves a goal A over i…i+1 by the lexical edge A → w •, if the word w can be an A."""
    symbol = goal.slot - len(patterns.items)
    if goal.end == goal.start + 1 and symbol >= 0 and patterns.categories[goal.start, symbol]:
        goal.shape, goal.item, goal.left_width, goal.tried_split = goal.number, NONE, 0, 0
        goal.edge = _new_edge(chart, goal, _LEXICAL, symbol, as_int64(goal.end), _NO_EDGE)
        chart.edges[goal.edge].earlier = NO_EDGE


@inlined
def generate(chart: _Chart, patterns: Patterns, goal: Goal, cause: int) -> None:
    """Puts the goal's next prediction A → • (i) α (split) B (k) on the agenda: gen() of §4.5.

    The longest left part comes first (§4.3). When none is left, the split has reached i.
    """
    offsets, makers = patterns.makers
    start, end, slot = as_int64(goal.start), as_int64(goal.end), goal.slot
    for split in range(goal.split, start, -1):
        for maker in range(goal.maker + 1, offsets[slot + 1]):
            if matches(patterns, makers[maker], start, split, end):
                first = makers[maker] - patterns.items[makers[maker]].dot
                goal.maker, goal.split = maker, split
                goal.generator = _new_edge(chart, goal, _PREDICTED, first, start, _NO_EDGE)
                chart.edges[goal.generator].earlier = cause
                chart.edges[goal.generator].split = split
                return
        goal.maker = offsets[slot] - 1
    goal.split = start


@inlined
def predict(chart: _Chart, patterns: Patterns, goal: Goal) -> None:
    """Takes the goal's generator edge from the agenda, and starts to try its prediction."""
    edge = chart.edges[goal.generator]
    edge.taken_at = chart.now.taken = chart.now.taken + 1
    edge.ways = 0  # Until it succeeds.
    goal.tried_edge = goal.tried_generator = goal.generator
    goal.tried_item, goal.tried_split = patterns.makers.members[goal.maker], goal.split
    goal.phase = _AWAITING_LEFT if patterns.items[goal.tried_item].dot > 1 else _AWAITING_LAST


@inlined
def complete(chart: _Chart, patterns: Patterns, goal: Goal) -> None:
    """Moves the dot over the awaited part, or first opens a goal for that part.

    A → (i) α • (j) B (k) β over i…j, and B over exactly j…k, give A → (i) α (j) B • (k) β (§4.2).
    If B has failed there, the goal goes back to its generator (§4.7).
    """
    item, is_left = as_int64(goal.tried_item), goal.phase == _AWAITING_LEFT
    rule, start, end = patterns.items[item], as_int64(goal.start), as_int64(goal.end)
    split = goal.tried_split if rule.dot > 1 else start
    slot, j, k = (rule.left_part, start, split) if is_left else (rule.last_child, split, end)
    part = chart.packed[slot, chart.cells[j, k]] - 1
    if part == NONE:
        _open(chart, as_int64(slot), j, k, as_int64(goal.tried_edge))
    elif chart.goals[part].shape == NONE:
        goal.phase = _CHOOSING
    elif is_left and rule.dot > 2:  # That part is an item, and its edge is the active edge.
        goal.phase, goal.tried_edge = _AWAITING_LAST, chart.goals[part].edge
    else:
        kind = log.COMPLETE if rule.is_complete and not is_left else log.ACTIVE
        child = as_int64(chart.goals[part].edge)
        goal.tried_edge = _new_edge(chart, goal, kind, item - is_left, k, child)
        goal.phase = _AWAITING_LAST if is_left else _CHOOSING
        if is_left or rule.is_complete:
            chart.packed[item - is_left, chart.cells[start, k]] = 1
        if not is_left:
            chart.edges[goal.tried_generator].ways = 1
            left = chart.packed[rule.left_part, chart.cells[start, j]] - 1 if j > start else NONE
            keep_if_better(chart.goals, chart.pairs, goal, left, part)


@inlined
def _is_settled(goals: Array, goal: Goal) -> bool:
    """Says whether the goal has a tree that none of its remaining predictions can beat."""
    if goal.shape == NONE:
        return False
    width: int = goals[goal.shape].left_width
    return width == 0 or goal.split - goal.start < width


@kernel
def _solve(chart: _Chart, patterns: Patterns, top_slot: int, stop_flag: Array) -> bool:
    """Parses one segmentation. Returns False if the goal table is too small."""
    now, resumed = chart.now, NONE  # `resumed` is the goal whose generator is being run out.
    now.working = now.suspended = now.taken_at_first = NONE
    _open(chart, top_slot, as_int64(0), len(patterns.categories), _NO_EDGE)
    while now.goals < len(chart.goals) and not stop_flag[0]:
        if now.working == NONE:
            if now.taken_at_first == NONE:
                now.taken_at_first, now.made_at_first = now.taken, now.made
            if now.suspended == NONE:
                return True
            resumed = now.working = now.suspended
            now.suspended, chart.goals[resumed].below = chart.goals[resumed].below, NONE
        goal = chart.goals[now.working]
        if goal.phase == _NEW:  # Its generator starts before the first rule and the last split.
            scan(chart, patterns, goal)
            goal.maker, goal.split = patterns.makers.offsets[goal.slot] - 1, goal.end
            goal.phase = _CHOOSING
            generate(chart, patterns, goal, goal.tried_edge)
        elif goal.phase != _CHOOSING:
            complete(chart, patterns, goal)
        elif goal.split == goal.start:  # Its generator is used up.
            now.working = goal.below
        elif goal.number != resumed and _is_settled(chart.goals, goal):
            now.working, goal.below, now.suspended = goal.below, now.suspended, goal.number
        else:
            predict(chart, patterns, goal)
            generate(chart, patterns, goal, chart.edges[goal.generator].earlier)  # Its successor.
    return False
