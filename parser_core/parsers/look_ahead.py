"""What the top-down parser is told of the words that it has not reached.

It must choose the root first, when nothing is parsed. So a first-order model, run once a sentence
in Eisner's chart, says how much better or worse the best tree is that has a given arc, or in which
a word's subtree has a given edge. These *margins* are features.
"""

from __future__ import annotations

import numpy as np

from parser_core.parsers.features.arcs import weigh_arc
from parser_core.parsers.features.hashing import NONE
from parser_core.parsers.features.perceptron import RESOLUTION
from parser_core.parsers.features.word_table import LENGTH, OFFSET, ROW
from parser_core.parsers.states import PENALTY
from parser_core.support.kernels import Array, as_int64, helper, inlined, kernel

# Layers of the chart, each by [word, other word]. The first three are the result.
ARC, LEFT_EDGE, RIGHT_EDGE = range(3)  # By [dependent, head] and by [word, its subtree's edge].
_THROUGH_HALF, _COST, _HALF, _JOINED = range(3, 7)
_NEVER = 1 << 30
_UNIT = 8 * RESOLUTION
_LEAD = 60  # In training, a right arc must win by this much.


def new_chart(longest: int) -> Array:
    return np.empty((7, longest + 2, longest + 2), np.int32)


@helper
def _inside(chart: Array, count: int) -> None:
    """half[h, e]: h with all between it and e. joined[h, d]: the same up to its dependent d."""
    cost, half, joined = chart[_COST], chart[_HALF], chart[_JOINED]
    for word in range(1, count + 1):
        half[word, word] = 0
    for width in range(1, count):
        for low in range(1, count - width + 1):
            high = low + width
            best = rightward = leftward = _NEVER
            for split in range(low, high):
                best = min(best, half[low, split] + half[high, split + 1])
            joined[low, high], joined[high, low] = best + cost[low, high], best + cost[high, low]
            for split in range(low, high):
                rightward = min(rightward, joined[low, split + 1] + half[split + 1, high])
                leftward = min(leftward, joined[high, split] + half[split, low])
            half[low, high], half[high, low] = rightward, leftward


@inlined
def _lower(chart: Array, layer: int, word: int, other: int, total: int) -> None:
    at = (layer, np.uint64(word), np.uint64(other))
    chart[at] = min(chart[at], total)


@helper
def _outside(chart: Array, count: int) -> None:
    """For each item, the cost of the best whole tree that uses it."""
    cost, half, joined = chart[_COST], chart[_HALF], chart[_JOINED]
    for layer in range(_COST):
        for word in range(count + 1):
            for other in range(count + 1):
                chart[layer, word, other] = _NEVER
    for root in range(1, count + 1):
        total = cost[0, root] + half[root, 1] + half[root, count]
        chart[ARC, root, 0] = chart[LEFT_EDGE, root, 1] = chart[RIGHT_EDGE, root, count] = total
        chart[_THROUGH_HALF, root, 1] = chart[_THROUGH_HALF, root, count] = total
    for width in range(count - 1, 0, -1):
        for low in range(1, count - width + 1):
            for side in range(2):
                head, end, step = (low, low + width, 1) if side else (low + width, low, -1)
                outer, inner = (RIGHT_EDGE, LEFT_EDGE) if side else (LEFT_EDGE, RIGHT_EDGE)
                around = chart[_THROUGH_HALF, head, end] - half[head, end]
                for word in range(head + step, end + step, step):
                    total = around + joined[head, word] + half[word, end]
                    _lower(chart, ARC, word, head, total)
                    _lower(chart, _THROUGH_HALF, word, end, total)
                    _lower(chart, outer, word, end, total)
                around = chart[ARC, end, head] - joined[head, end] + cost[head, end]
                for edge in range(head + step, end + step, step):
                    total = around + half[head, edge - step] + half[end, edge]
                    _lower(chart, _THROUGH_HALF, head, edge - step, total)
                    _lower(chart, _THROUGH_HALF, end, edge, total)
                    _lower(chart, inner, end, edge, total)


@kernel
def best_trees(
    plan: Array,
    words: Array,
    count: int,
    weights: Array,
    history: Array,
    heads: Array,
    surcharge: int,
    chart: Array,
    nodes: Array,
    found: Array,
) -> None:
    """Arcs that go against `heads`, if any are given, cost `surcharge` more."""
    for word in range(1, count + 1):
        wanted = heads[word - 1] if len(heads) else NONE
        for head in range(count + 1):
            if head != word:
                cost = weigh_arc(
                    plan,
                    words,
                    head,
                    word,
                    weights,
                    history,
                    as_int64(0),
                    as_int64(0),
                    nodes,
                    found,
                )
                chart[_COST, head, word] = cost + surcharge * (NONE != wanted != head)
    _inside(chart, count)
    _outside(chart, count)


@helper
def look_ahead(
    plan: Array,
    words: Array,
    count: int,
    weights: Array,
    history: Array,
    kept: Array,
    chart: Array,
    nodes: Array,
    found: Array,
) -> None:
    """Leaves each margin's class in the chart: negative for the best choice, by its lead."""
    best_trees(plan, words, count, weights, history, kept, as_int64(PENALTY), chart, nodes, found)
    for layer in range(_THROUGH_HALF):
        for word in range(1, count + 1):
            totals = chart[layer, word]
            best = second = _NEVER
            for other in range(count + 1):
                second, best = min(second, max(best, totals[other])), min(best, totals[other])
            for other in range(count + 1):
                is_best = totals[other] == best
                margin, size = (second if is_best else totals[other]) - best, 1
                while margin > _UNIT * size * size and size < 10:
                    size += 1
                totals[other] = -size if is_best else size


@kernel
def learn(
    plan: Array,
    rows: Array,
    places: Array,
    heads: Array,
    weights: Array,
    history: Array,
    time: int,
    chart: Array,
    nodes: Array,
    found: Array,
) -> None:
    for sentence in range(len(places)):
        words, count = rows[places[sentence, ROW] :], places[sentence, LENGTH]
        gold = heads[places[sentence, OFFSET] : places[sentence, OFFSET] + count]
        best_trees(
            plan, words, count, weights, history, gold, as_int64(-_LEAD), chart, nodes, found
        )
        for word in range(1, count + 1):
            best = 0
            for head in range(count + 1):
                if chart[ARC, word, head] < chart[ARC, word, best]:
                    best = head
            if best != gold[word - 1]:
                for head, change in ((as_int64(gold[word - 1]), -1), (as_int64(best), 1)):
                    now = time + sentence
                    weigh_arc(plan, words, head, word, weights, history, change, now, nodes, found)
