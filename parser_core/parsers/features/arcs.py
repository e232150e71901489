"""First-order features of an arc, after McDonald. Each has a weight for the arc's direction, and
another for its direction and length."""

from __future__ import annotations

import numpy as np

from parser_core.parsers.features.hashing import distance_class, find_features, place_of, scrambled
from parser_core.parsers.features.perceptron import cost_of, update
from parser_core.parsers.features.word_table import CLOSER, KIND, MARK, PUNCTUATION, ROOT_ROW, UPOS
from parser_core.parsers.states import between
from parser_core.support.kernels import Array, as_int64, kernel

NODES = {"h": 0, "d": 1}
NUMBERS = {"between": 2}


@kernel
def weigh_arc(
    plan: Array,
    words: Array,
    head: int,
    word: int,
    weights: Array,
    history: Array,
    change: int,
    time: int,
    nodes: Array,
    found: Array,
) -> int:
    """The arc's cost. Its weights are then moved by `change`."""
    nodes[0], nodes[1], nodes[2] = head, word, between(words, head, word)
    count = find_features(plan, words, nodes, weights, found)
    # A feature for each tag or function word between the two.
    ends = scrambled(words[ROOT_ROW + head, UPOS], 1) + scrambled(words[ROOT_ROW + word, UPOS], 2)
    closer, seen = scrambled(words[ROOT_ROW + word, CLOSER], 3), 0
    for row in range(ROOT_ROW + min(head, word) + 1, ROOT_ROW + max(head, word)):
        is_function = words[row, KIND] >= PUNCTUATION
        middle = scrambled(words[row, MARK if is_function else UPOS], 4)
        bit = 1 << as_int64(middle >> np.uint64(40)) % 63
        if not seen & bit and count < 250:
            seen |= bit
            found[count] = place_of(ends + middle, weights)
            found[count + 1] = place_of(closer + middle, weights)
            count += 1 + is_function
    side = 8 * (word > head)
    length = side + distance_class(abs(word - head))
    cost = cost_of(weights, found, count, side) + cost_of(weights, found, count, length)
    if change:
        update(weights, history, found, count, side, change, time)
        update(weights, history, found, count, length, change, time)
    return cost
