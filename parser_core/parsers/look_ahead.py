"""The look-ahead tells the top-down parser about the words that it has not reached.

It is our addition to the paper, and a model can be trained without it.

The parser must choose the root first, when nothing is parsed. So a first-order model, run once per
sentence in Eisner's chart, says how much better or worse the best tree is that has a given arc, or
in which a word's subtree has a given edge. These *margins* are features.
"""

from __future__ import annotations

import numpy as np

from parser_core.parsers.features.arcs import list_middles, update_arc, weigh_arc
from parser_core.parsers.features.context import Context, sentence_at
from parser_core.parsers.features.hashing import NONE
from parser_core.parsers.features.perceptron import RESOLUTION, Perceptron
from parser_core.parsers.states import END_MARGIN, FRONT, HEAD, LIMIT, MORE_MARGIN
from parser_core.support.kernels import Array, as_int64, helper, inlined, kernel

# The chart's layers go by [word, other word]. The first three are the result.
ARC, LEFT_EDGE, RIGHT_EDGE = range(3)  # By [dependent, head] and by [word, its subtree's edge].
_THROUGH_HALF, COST, _HALF, _JOINED = range(3, 7)
_NEVER = 1 << 30
_UNIT = 8 * RESOLUTION  # A margin of class c is at most c² of these.
_WIDEST_CLASS = 10
_NO_LATER_END = 99  # This stands for the margin's class where a subtree cannot grow.
_LEAD = 60  # In training, a right arc must win by this much.


@helper
def inside(chart: Array, count: int) -> None:
    """Fills Eisner's chart with the cost of each best item.

    half[h, e] is h with its descendants as far as e, and joined[h, d] is the arc from h to d with
    all the words between them.
    """
    cost, half, joined = chart[COST], chart[_HALF], chart[_JOINED]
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
    """Lowers a cell to `total`. Unsigned indices spare the check for negative ones."""
    at = (layer, np.uint64(word), np.uint64(other))
    chart[at] = min(chart[at], total)


@helper
def outside(chart: Array, count: int) -> None:
    """Finds for each item the cost of the best whole tree that uses it."""
    cost, half, joined = chart[COST], chart[_HALF], chart[_JOINED]
    for layer in range(COST):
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
                    _lower(chart, as_int64(ARC), word, head, total)
                    _lower(chart, as_int64(_THROUGH_HALF), word, end, total)
                    _lower(chart, outer, word, end, total)
                around = chart[ARC, end, head] - joined[head, end] + cost[head, end]
                for edge in range(head + step, end + step, step):
                    total = around + half[head, edge - step] + half[end, edge]
                    _lower(chart, as_int64(_THROUGH_HALF), head, edge - step, total)
                    _lower(chart, as_int64(_THROUGH_HALF), end, edge, total)
                    _lower(chart, inner, end, edge, total)


@helper
def weigh_all_arcs(plan: Array, weights: Array, sentence: Context, surcharge: int) -> None:
    """Puts every arc's cost in the chart. An arc against the kept ones costs `surcharge` more."""
    for word in range(1, sentence.length + 1):
        wanted = sentence.kept[word - 1] if len(sentence.kept) else NONE
        for head in range(sentence.length + 1):
            if head != word:
                cost = weigh_arc(plan, weights, sentence, head, word).cost
                sentence.chart[COST, head, word] = cost + surcharge * (NONE != wanted != head)


@helper
def classify_margins(chart: Array, count: int) -> None:
    """Turns each cost into the class of its margin. The best choice gets minus that of its lead."""
    for layer in range(_THROUGH_HALF):
        for word in range(1, count + 1):
            totals = chart[layer, word]
            best = second = _NEVER
            for other in range(count + 1):
                second, best = min(second, max(best, totals[other])), min(best, totals[other])
            for other in range(count + 1):
                is_best = totals[other] == best
                margin, size = (second if is_best else totals[other]) - best, 1
                while margin > _UNIT * size * size and size < _WIDEST_CLASS:
                    size += 1
                totals[other] = -size if is_best else size


@inlined
def read_end_margins(state: Array, chart: Array) -> None:
    """Gives a state the margins for ending its top subtree here, and for the best later end."""
    top, front = state[HEAD], state[FRONT]
    if 0 < top < front:
        state[END_MARGIN], state[MORE_MARGIN] = chart[RIGHT_EDGE, top, front - 1], _NO_LATER_END
        for end in range(front, state[LIMIT]):
            state[MORE_MARGIN] = min(state[MORE_MARGIN], chart[RIGHT_EDGE, top, end])


@kernel
def learn(plan: Array, perceptron: Perceptron, text: Context, places: Array) -> None:
    """Learns from the sentences at `places`. Their gold heads are the context's kept ones."""
    for number in range(len(places)):
        sentence = sentence_at(text, places[number])
        list_middles(sentence.words, sentence.length, sentence.middles)
        weigh_all_arcs(plan, perceptron.weights, sentence, as_int64(-_LEAD))
        inside(sentence.chart, sentence.length)
        outside(sentence.chart, sentence.length)
        for word in range(1, sentence.length + 1):
            best, gold, totals = 0, as_int64(sentence.kept[word - 1]), sentence.chart[ARC, word]
            for head in range(sentence.length + 1):
                if totals[head] < totals[best]:
                    best = head
            if best != gold:
                for head, change in ((gold, -1), (as_int64(best), 1)):
                    arc = weigh_arc(plan, perceptron.weights, sentence, head, word)
                    update_arc(perceptron, sentence.found, arc, change)
        perceptron.clock[0] += 1
