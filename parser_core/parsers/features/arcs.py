"""The first-order model of an arc (eq. 3), with McDonald's features.

Each feature has one weight for the arc's direction, and another for its direction and length.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from parser_core.parsers.features.context import MIDDLE_CLASSES, Context
from parser_core.parsers.features.hashing import (
    DISTANCE_CLASSES,
    distance_class,
    find_features,
    place_of,
    scrambled,
)
from parser_core.parsers.features.perceptron import Perceptron, cost_of, update
from parser_core.parsers.features.word_table import (
    CLOSER,
    KIND,
    MARK,
    PUNCTUATION,
    ROOT_ROW,
    UPOS,
    between,
)
from parser_core.support.kernels import Array, as_int64, helper, inlined

_HEAD, _WORD, _BETWEEN = range(3)
NODES = {"h": _HEAD, "d": _WORD}
NUMBERS = {"between": _BETWEEN}
_HEAD_SALT, _WORD_SALT, _CLOSER_SALT, _MIDDLE_SALT = map(as_int64, range(1, 5))
_CLASS_SHIFT = np.uint64(40)  # The bits of a hash above this choose its class.
_OWN_CLASS = MIDDLE_CLASSES + 1  # The last column of `middles`.
_MOST_FEATURES = 250


class ArcCost(NamedTuple):
    """Gives an arc's cost, and what an update needs to find its weights again."""

    cost: int
    features: int  # How many were found.
    side: int  # Which of a feature's weights is for the arc's direction.
    span: int  # Which is for its direction and length.


@inlined
def _middle(words: Array, word: int) -> np.uint64:
    """Returns the hash of a word inside an arc: of a function word's form, or else of its tag."""
    row = ROOT_ROW + word
    return scrambled(words[row, MARK if words[row, KIND] >= PUNCTUATION else UPOS], _MIDDLE_SALT)


@helper
def list_middles(words: Array, length: int, middles: Array) -> None:
    """Lists in row w the first word of each class from w on, and then the sentence's end.

    An arc then costs a bounded time however long it is, which keeps the parser quadratic.
    """
    middles[length + 1, 0] = length + 1
    for word in range(length, 0, -1):
        own = as_int64(_middle(words, word) >> _CLASS_SHIFT) % MIDDLE_CLASSES
        middles[word, 0], middles[word, _OWN_CLASS], listed = word, own, 1
        for later in middles[word + 1]:
            middles[word, listed] = later
            if later > length:
                break
            listed += middles[later, _OWN_CLASS] != own


@helper
def weigh_arc(plan: Array, weights: Array, sentence: Context, head: int, word: int) -> ArcCost:
    """Returns cp(h, c) = θp · fp(h, c), and leaves the features in `sentence.found`."""
    words, nodes, found = sentence.words, sentence.nodes, sentence.found
    nodes[_HEAD], nodes[_WORD], nodes[_BETWEEN] = head, word, between(words, head, word)
    count = find_features(plan, words, nodes, weights, found)
    # Each tag or function word between the two ends gives a feature, and a function word two.
    ends = scrambled(words[ROOT_ROW + head, UPOS], _HEAD_SALT)
    ends += scrambled(words[ROOT_ROW + word, UPOS], _WORD_SALT)
    closer = scrambled(words[ROOT_ROW + word, CLOSER], _CLOSER_SALT)
    for inner in sentence.middles[min(head, word) + 1]:
        if inner >= max(head, word) or count >= _MOST_FEATURES:
            break
        middle = _middle(words, as_int64(inner))
        found[count] = place_of(ends + middle, weights)
        found[count + 1] = place_of(closer + middle, weights)
        count += 1 + (words[ROOT_ROW + inner, KIND] >= PUNCTUATION)
    side = DISTANCE_CLASSES * (word > head)
    span = side + distance_class(abs(word - head))
    cost = cost_of(weights, found, count, side) + cost_of(weights, found, count, span)
    return ArcCost(cost, count, side, span)


@helper
def update_arc(perceptron: Perceptron, found: Array, arc: ArcCost, change: int) -> None:
    """Moves the weights of the arc that was weighed last by `change`."""
    update(perceptron, found, arc.features, arc.side, change)
    update(perceptron, found, arc.features, arc.span, change)
