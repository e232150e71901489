"""The extended chart (§4): it always finds the most left-branching solution first.

A goal is a symbol over a span. Its *generator* edge predicts where the last child starts, the
longest left part first; taking it puts its successor on the agenda (§4.5). Only splits that the
structure patterns allow are predicted (§4.4). Every goal is remembered, solved or failed, so the
time is polynomial. After the first solution the generators that still wait are run out, which
completes the packed chart.

All segmentations share one chart: a span of the same words is the same cell in each.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from parser_core.chart import edges as log
from parser_core.chart.counting import Counts
from parser_core.chart.edges import NO_EDGE, EdgeLog, Effort, Kind, new_chart, plain_cells
from parser_core.chart.forest import Forest
from parser_core.chart.grammar import DOT, NEXT, Grammar
from parser_core.chart.input_words import Path
from parser_core.chart.room import rooms
from parser_core.support.kernels import Array, helper, int_array, kernel
from parser_core.support.threads import Task
from parser_core.treebank.phrases import Phrase, PhraseTree

_PREDICTED, _ACTIVE, _LEXICAL, _COMPLETE = map(int, Kind)
_MOST_LOGGED = 200_000
_NONE = -1

# Columns of the goal table. A goal's slot may also be an item: the first children of a long rule.
(
    _SLOT,
    _START,
    _END,
    _PHASE,
    # The generator: its rule, by place among the slot's makers; its split; its edge.
    _MAKER,
    _SPLIT,
    _GENERATOR,
    # The prediction being tried: its item, its split, its latest edge.
    _TRIED_ITEM,
    _TRIED_SPLIT,
    _TRIED_EDGE,
    _TRIED_GENERATOR,
    # The best derivation so far.
    _ITEM,  # _NONE for the word itself.
    _LEFT,
    _RIGHT,  # _NONE under a unary rule.
    _SHAPE,  # The goal, at or under this one, that splits the span. _NONE until it is solved.
    _LEFT_WIDTH,
    _EDGE,
) = range(17)
_GOAL_BYTES = 4 * (_EDGE + 3)  # Its row, and a place on each of two stacks.
_CHOOSING, _AWAITING_LEFT, _AWAITING_RIGHT = range(3)
# Entries of the kernel's `state`.
_GOALS, _MADE, _TAKEN, _TOP, _MADE_AT_FIRST, _TAKEN_AT_FIRST = range(6)


def _shared_cells(paths: Sequence[Path]) -> tuple[list[Array], int]:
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


def _makers(grammar: Grammar) -> tuple[Array, Array]:
    """By slot, the items that can make it, unary ones first."""
    groups = [[item] for item in range(len(grammar.items))]
    groups += [
        sorted(items, key=lambda i: grammar.dotted[i][1] > 1) for items in grammar.complete_items
    ]
    return int_array(np.cumsum([0, *map(len, groups)])), int_array([i for g in groups for i in g])


def run_extended(
    grammar: Grammar, paths: Sequence[Path], start: str, task: Task
) -> tuple[EdgeLog, PhraseTree | None, list[Forest]]:
    cell_tables, cell_count = _shared_cells(paths)
    categories = [grammar.category_table(path) for path in paths]
    allowed = [grammar.allowed_table(path) for path in paths]
    makers, longest = _makers(grammar), max(map(len, paths))
    goal_slot = len(grammar.items) + grammar.numbers[start]
    for room in rooms(4096 + 8 * cell_count, _GOAL_BYTES):
        chart = new_chart(grammar, cell_count)
        goals = np.empty((room, _EDGE + 1), np.int32)
        rows = np.empty((_MOST_LOGGED + 1, log.COLUMN_COUNT), np.int32)
        state = np.zeros(6, np.int64)
        first = at_first = None
        solution = NO_EDGE
        for number, path in enumerate(paths):
            corners = np.zeros((2, len(chart), len(path)), np.bool_)
            _find_corners(grammar.items, *makers, categories[number], allowed[number], corners)
            fits = _solve(
                grammar.items,
                *makers,
                categories[number],
                corners,
                goal_slot,
                number,
                cell_tables[number],
                chart,
                goals,
                np.empty((2, room), np.int32),
                np.empty((2 * longest + 2, 2), np.int32),
                rows,
                state,
                task.stop_flag,
            )
            task.check()
            if not fits:
                break
            if first is None and goals[state[_TOP], _SHAPE] != _NONE:
                first = _tree(grammar, path, goals, int(state[_TOP]))
                solution = int(goals[state[_TOP], _EDGE])
                at_first = Effort(int(state[_TAKEN_AT_FIRST]), int(state[_MADE_AT_FIRST]))
        if fits:
            break
        del goals  # Frees the full table before the next is made.

    at_last = Effort(int(state[_TAKEN]), int(state[_MADE]))
    rows = rows[: min(at_last.agenda, _MOST_LOGGED)]
    solution = solution if solution < len(rows) else NO_EDGE
    edges = EdgeLog(grammar, tuple(paths), rows, at_first, at_last, solution)
    counts = Counts(grammar, chart, list(zip(cell_tables, categories, strict=True)), task)
    forests = [Forest(grammar, p, c, counts) for p, c in zip(paths, cell_tables, strict=True)]
    return edges, first, forests


def _tree(grammar: Grammar, path: Path, goals: Array, top: int) -> PhraseTree:
    """Positions come from widths, since a goal may have been solved in another segmentation."""
    phrases: list[Phrase] = []
    waiting = [(top, 0, -1, False)]
    while waiting:
        goal, start, parent, is_head = waiting.pop()
        slot, item = goals[goal, _SLOT], goals[goal, _ITEM]
        if slot >= len(grammar.items):
            end = start + int(goals[goal, _END] - goals[goal, _START])
            phrases.append(
                Phrase(grammar.symbols[slot - len(grammar.items)], start, end, parent, is_head)
            )
            parent = len(phrases) - 1
        if item != _NONE:
            rule, dot = grammar.dotted[item]
            if dot > 1:
                middle = start + int(goals[goal, _LEFT_WIDTH])
                waiting.append((goals[goal, _RIGHT], middle, parent, rule.head == dot - 1))
            waiting.append((goals[goal, _LEFT], start, parent, rule.head == 0))
    return PhraseTree(tuple(word.text for word in path), tuple(phrases))


@kernel
def _find_corners(
    items: Array, offsets: Array, makers: Array, categories: Array, allowed: Array, corners: Array
) -> None:
    """The structure patterns: [0 or 1, slot, word] says if the slot can start or end there."""
    first_symbol = len(items)
    for word in range(len(categories)):
        for symbol in range(categories.shape[1]):
            corners[0, first_symbol + symbol, word] = categories[word, symbol]
            corners[1, first_symbol + symbol, word] = categories[word, symbol]
        is_growing = True
        while is_growing:
            is_growing = False
            for item in range(first_symbol):
                if items[item, DOT]:
                    first, last = items[item - items[item, DOT], NEXT], items[item - 1, NEXT]
                    corners[0, item, word] = corners[0, first_symbol + first, word]
                    corners[1, item, word] = (
                        corners[1, first_symbol + last, word] & allowed[item, word]
                    )
            for slot in range(first_symbol, corners.shape[1]):
                for maker in range(offsets[slot], offsets[slot + 1]):
                    for side in range(2):
                        if corners[side, makers[maker], word] and not corners[side, slot, word]:
                            corners[side, slot, word] = is_growing = True


@helper
def _lean(goals: Array, pairs: Array, count: int) -> int:
    """Above 0 if the first goals of `pairs` are more left-branching; the last pair counts most."""
    while count:
        count -= 1
        one, other = goals[pairs[count, 0], _SHAPE], goals[pairs[count, 1], _SHAPE]
        if goals[one, _LEFT_WIDTH] != goals[other, _LEFT_WIDTH]:
            return int(goals[one, _LEFT_WIDTH] - goals[other, _LEFT_WIDTH])
        if one != other and goals[one, _LEFT_WIDTH]:
            pairs[count, 0], pairs[count, 1] = goals[one, _RIGHT], goals[other, _RIGHT]
            pairs[count + 1, 0], pairs[count + 1, 1] = goals[one, _LEFT], goals[other, _LEFT]
            count += 2
    return 0


@helper
def _make(
    rows: Array,
    state: Array,
    kind: int,
    item: int,
    start: int,
    end: int,
    earlier: int,
    child: int,
    split: int,
    goal_end: int,
    path: int,
) -> int:
    """Log an edge. Past the log's end they share its last row, which is not kept."""
    edge = min(state[_MADE], len(rows) - 1)
    state[_MADE] += 1
    rows[edge, log.KIND], rows[edge, log.ITEM], rows[edge, log.WAYS] = kind, item, 1
    rows[edge, log.START], rows[edge, log.END], rows[edge, log.PATH] = start, end, path
    rows[edge, log.EARLIER], rows[edge, log.CHILD] = earlier, child
    rows[edge, log.SPLIT], rows[edge, log.GOAL_END] = split, goal_end
    rows[edge, log.MADE_AT] = state[_TAKEN]
    if kind != _PREDICTED:  # Nothing outranks it, so it is taken at once.
        state[_TAKEN] += 1
        rows[edge, log.TAKEN_AT] = state[_TAKEN]
    return int(edge)


@helper
def _generate(
    items: Array, offsets: Array, makers: Array, corners: Array, goals: Array, goal: int
) -> int:
    """Move the goal's generator to its next prediction, and return that item, or _NONE."""
    slot, start, end = goals[goal, _SLOT], goals[goal, _START], goals[goal, _END]
    maker, split = goals[goal, _MAKER], goals[goal, _SPLIT]
    while split > start:
        maker += 1
        if maker == offsets[slot + 1]:
            maker, split = offsets[slot] - 1, split - 1
            continue
        item = makers[maker]
        if not (corners[0, item, start] and corners[1, item, end - 1]):
            continue
        last = len(items) + items[item - 1, NEXT]
        is_word = offsets[last] == offsets[last + 1]
        if items[item, DOT] == 1:  # A unary rule's split is the span's end.
            fits = split == end and (end == start + 1 or not is_word)
        else:
            fits = split < end and split - start >= items[item, DOT] - 1
            fits = fits and corners[1, item - 1, split - 1] and corners[0, last, split]
            fits = fits and (end == split + 1 or not is_word)
        if fits:
            goals[goal, _MAKER], goals[goal, _SPLIT] = maker, split
            return int(item)
    goals[goal, _SPLIT] = start
    return _NONE


@kernel
def _solve(
    items: Array,
    offsets: Array,
    makers: Array,
    categories: Array,
    corners: Array,
    top_slot: int,
    path: int,
    cells: Array,
    chart: Array,
    goals: Array,
    stacks: Array,
    pairs: Array,
    rows: Array,
    state: Array,
    stop_flag: Array,
) -> bool:
    """For a goal's slot the chart holds its number + 1. False if the goal table is too small."""
    first_symbol = len(items)
    working, suspended = stacks[0], stacks[1]
    height = waiting = 0
    resumed = _NONE  # The goal whose generator is being run out.
    slot, start, end, cause = top_slot, 0, len(categories), NO_EDGE
    state[_TOP] = state[_GOALS]
    state[_TAKEN_AT_FIRST] = _NONE

    while not stop_flag[0]:
        goal = working[height - 1] if height else _NONE
        must_generate = slot != _NONE
        if slot != _NONE:
            # Open the goal that was asked for.
            goal = state[_GOALS]
            if goal == len(goals):
                return False
            state[_GOALS] += 1
            chart[slot, cells[start, end]], working[height] = goal + 1, goal
            height += 1
            goals[goal, _SLOT], goals[goal, _START], goals[goal, _END] = slot, start, end
            goals[goal, _MAKER], goals[goal, _SPLIT] = offsets[slot] - 1, end
            goals[goal, _PHASE], goals[goal, _SHAPE] = _CHOOSING, _NONE
            if end == start + 1 and slot >= first_symbol and categories[start, slot - first_symbol]:
                goals[goal, _SHAPE], goals[goal, _ITEM], goals[goal, _LEFT_WIDTH] = goal, _NONE, 0
                goals[goal, _EDGE] = _make(
                    rows,
                    state,
                    _LEXICAL,
                    slot - first_symbol,
                    start,
                    end,
                    NO_EDGE,
                    NO_EDGE,
                    0,
                    end,
                    path,
                )
            slot = _NONE
        elif goal == _NONE:
            if state[_TAKEN_AT_FIRST] == _NONE:
                state[_TAKEN_AT_FIRST], state[_MADE_AT_FIRST] = state[_TAKEN], state[_MADE]
            if not waiting:
                break
            waiting -= 1
            resumed = working[0] = suspended[waiting]
            height = 1
        elif goals[goal, _PHASE] == _CHOOSING:
            start, split, shape = goals[goal, _START], goals[goal, _SPLIT], goals[goal, _SHAPE]
            is_settled = shape != _NONE and (
                goals[shape, _LEFT_WIDTH] == 0 or split - start < goals[shape, _LEFT_WIDTH]
            )
            if split == start or (is_settled and goal != resumed):
                height -= 1
                if split > start:
                    suspended[waiting] = goal
                    waiting += 1
            else:
                # Take the generator, and put its successor on the agenda.
                edge = goals[goal, _TRIED_EDGE] = goals[goal, _TRIED_GENERATOR] = goals[
                    goal, _GENERATOR
                ]
                state[_TAKEN] += 1
                rows[edge, log.TAKEN_AT], rows[edge, log.WAYS] = state[_TAKEN], 0
                goals[goal, _TRIED_ITEM], goals[goal, _TRIED_SPLIT] = (
                    makers[goals[goal, _MAKER]],
                    split,
                )
                goals[goal, _PHASE], cause, must_generate = (
                    _AWAITING_LEFT,
                    rows[edge, log.EARLIER],
                    True,
                )
        else:
            item, split = goals[goal, _TRIED_ITEM], goals[goal, _TRIED_SPLIT]
            first, last, dot = goals[goal, _START], goals[goal, _END], items[item, DOT]
            left_slot = item - 1 if dot > 2 else first_symbol + items[item - dot, NEXT]
            right_slot = first_symbol + items[item - 1, NEXT]
            left = chart[left_slot, cells[first, split]] - 1
            right = chart[right_slot, cells[split, last]] - 1 if dot > 1 else left
            cause = goals[goal, _TRIED_EDGE]
            if left == _NONE:
                slot, start, end = left_slot, first, split
            elif goals[left, _SHAPE] == _NONE:
                goals[goal, _PHASE] = _CHOOSING
            elif dot > 1 and goals[goal, _PHASE] == _AWAITING_LEFT:
                goals[goal, _PHASE], goals[goal, _TRIED_EDGE] = _AWAITING_RIGHT, goals[left, _EDGE]
                if dot == 2:
                    chart[item - 1, cells[first, split]] = 1
                    goals[goal, _TRIED_EDGE] = _make(
                        rows,
                        state,
                        _ACTIVE,
                        item - 1,
                        first,
                        split,
                        cause,
                        goals[left, _EDGE],
                        split,
                        last,
                        path,
                    )
            elif right == _NONE:
                slot, start, end = right_slot, split, last
            else:
                goals[goal, _PHASE] = _CHOOSING
                if goals[right, _SHAPE] != _NONE:
                    kind = _COMPLETE if items[item, NEXT] < 0 else _ACTIVE
                    if kind == _COMPLETE:
                        chart[item, cells[first, last]] = 1
                    rows[goals[goal, _TRIED_GENERATOR], log.WAYS] = 1
                    edge = _make(
                        rows,
                        state,
                        kind,
                        item,
                        first,
                        last,
                        cause,
                        goals[right, _EDGE],
                        split,
                        last,
                        path,
                    )
                    _keep_if_better(
                        goals, pairs, goal, item, left, right if dot > 1 else _NONE, edge
                    )

        if must_generate:
            item = _generate(items, offsets, makers, corners, goals, goal)
            if item != _NONE:
                first, last, split = goals[goal, _START], goals[goal, _END], goals[goal, _SPLIT]
                goals[goal, _GENERATOR] = _make(
                    rows,
                    state,
                    _PREDICTED,
                    item - items[item, DOT],
                    first,
                    first,
                    cause,
                    NO_EDGE,
                    split,
                    last,
                    path,
                )
    return True


@helper
def _keep_if_better(
    goals: Array, pairs: Array, goal: int, item: int, left: int, right: int, edge: int
) -> None:
    best, width = goals[goal, _SHAPE], goals[left, _END] - goals[left, _START]
    if best != _NONE:
        if right == _NONE:
            pairs[0, 0], pairs[0, 1] = left, goal
            lean = _lean(goals, pairs, 1)
        elif width != goals[best, _LEFT_WIDTH]:
            lean = width - goals[best, _LEFT_WIDTH]
        else:
            pairs[0, 0], pairs[0, 1] = right, goals[best, _RIGHT]
            pairs[1, 0], pairs[1, 1] = left, goals[best, _LEFT]
            lean = _lean(goals, pairs, 2)
        if lean <= 0:
            return
    goals[goal, _ITEM], goals[goal, _LEFT], goals[goal, _RIGHT] = item, left, right
    goals[goal, _SHAPE] = goals[left, _SHAPE] if right == _NONE else goal
    goals[goal, _LEFT_WIDTH], goals[goal, _EDGE] = width, edge
