"""What a tree's heads alone decide: its shape, its lifted form and its centre-embedding.

`heads[w - 1]` is the head of word w, and 0 is ROOT.
"""

from __future__ import annotations

from collections.abc import Sequence
from enum import IntEnum

import numpy as np

from parser_core.support.kernels import Array, int_array, kernel
from parser_core.support.limits import MAX_WORDS_SHOWN
from parser_core.support.messages import InputError, Message
from parser_core.treebank.sentence import NO_HEAD, Sentence


class Shape(IntEnum):
    PROJECTIVE = 0
    NON_PROJECTIVE = 1
    BRACKETED = 2  # It has phrases, and no heads.
    UNFINISHED = 3  # Some word has no head yet.
    TOO_LONG = 4
    BROKEN = 5


_PROJECTIVE, _NON_PROJECTIVE, _BRACKETED, _UNFINISHED, _TOO_LONG, _BROKEN = map(int, Shape)

# Columns of `binary_tree`, a row a node. Words count from 1, and LAST is included.
HEAD, FIRST, LAST, PARENT, EMBEDDINGS, IS_EMBEDDED = range(6)


def shape_of(heads: Sequence[int]) -> Shape:
    return Shape(_measure_one(heads)[0])


def measure_sentence(sentence: Sentence) -> tuple[Shape, int]:
    """Its shape and embedding depth, as a treebank's index has them."""
    shape, depth = (_BROKEN, 0) if sentence.problem else _measure_one(sentence.heads)
    return Shape.BRACKETED if sentence.phrases and shape == _UNFINISHED else Shape(shape), depth


def explain_shape(shape: Shape, heads: Sequence[int]) -> Message:
    """Why a sentence that is not projective cannot be traced as it stands."""
    if shape is Shape.NON_PROJECTIVE:
        return Message("The tree is non-projective: some arcs cross.")
    if shape is Shape.BRACKETED:
        return Message("This tree has brackets, but no heads.")
    if shape is Shape.UNFINISHED:
        word = list(heads).index(NO_HEAD) + 1
        return Message("The tree is unfinished: word {word} has no head.", word=word)
    if shape is Shape.TOO_LONG:
        return Message(
            "The sentence has {count:,} words; the limit is {limit:,}.",
            count=len(heads),
            limit=MAX_WORDS_SHOWN,
        )
    return Message("The heads do not form a tree.")


def checked_heads(heads: Sequence[int], worst: Shape = Shape.PROJECTIVE) -> Array:
    """The heads as an array that is safe for a kernel, or an `InputError`."""
    shape = shape_of(heads)
    if shape > worst:
        raise InputError(explain_shape(shape, heads))
    return int_array(heads)


def measure_trees(
    heads: Array, offsets: Array, is_broken: Array, span_limit: int = 1
) -> tuple[Array, Array]:
    """Each sentence's `Shape`, and its embedding depth after lifting."""
    shapes, depths = np.empty(len(is_broken), np.uint8), np.zeros(len(is_broken), np.int16)
    _measure(heads, offsets, is_broken, span_limit, shapes, depths, *_workspace(MAX_WORDS_SHOWN))
    return shapes, depths


def _measure_one(heads: Sequence[int]) -> tuple[int, int]:
    if not all(NO_HEAD <= head <= len(heads) for head in heads):
        return _BROKEN, 0
    offsets = np.array([0, len(heads)], np.int64)
    shapes, depths = measure_trees(int_array(heads), offsets, np.zeros(1, np.bool_))
    return int(shapes[0]), int(depths[0])


def _workspace(count: int) -> tuple[Array, Array, Array]:
    return (
        np.empty(count, np.int32),
        np.empty((5, count + 2), np.int32),
        np.empty((2 * count + 1, 6), np.int32),
    )


def _lifted(heads: Array) -> tuple[Array, Array, Array]:
    lifted, work, nodes = _workspace(len(heads))
    _lift(heads, lifted, work)
    return lifted, work, nodes


def lift(heads: Sequence[int]) -> tuple[int, ...]:
    """The projective tree in which each word hangs on the lowest ancestor that it can."""
    return tuple(_lifted(checked_heads(heads, Shape.NON_PROJECTIVE))[0].tolist())


def binary_tree(heads: Sequence[int], span_limit: int = 1) -> Array:
    """The binary tree that the left-corner oracle implies, parents before their children.

    ROOT is the word after the last. A word whose head is on its right takes its left dependents
    first; any other takes its right ones first. A node is *embedded* if it is the left child of
    a right child and spans more than `span_limit` words.
    """
    lifted, work, nodes = _lifted(checked_heads(heads))
    _binarise(lifted, work, int(span_limit), nodes)
    return nodes


def embedding_depth(heads: Sequence[int], span_limit: int = 1) -> int:
    """1 + the most embedded phrases of more than `span_limit` words that lie within each other."""
    return 1 + int(binary_tree(heads, span_limit)[:, EMBEDDINGS].max())


def crossing_arcs(heads: Sequence[int]) -> frozenset[int]:
    """The words whose arc crosses another, ROOT's included. Words without a head have no arc."""
    words = np.flatnonzero(np.array(heads) != NO_HEAD) + 1
    ends = np.array(heads, np.int64)[words - 1]
    low, high = np.minimum(words, ends)[:, None], np.maximum(words, ends)[:, None]
    crosses = (low < low.T) & (high > low.T) & (high < high.T)
    return frozenset(words[crosses.any(axis=0) | crosses.any(axis=1)].tolist())


# Rows of the workspace, by word. After `_lift`, a word's subtree is _LOW … _HIGH, and a row's
# entry for the *edge* of a finished block names that block's head.
_WAITING, _QUEUE, _LOW, _HIGH, _BLOCK_HEAD = range(5)


@kernel
def _lift(heads: Array, lifted: Array, work: Array) -> int:
    """Lift from the leaves up. Returns the shape; `lifted` holds only for a whole tree."""
    count = len(heads)
    shape = _PROJECTIVE
    for word in range(count + 2):
        work[_WAITING, word] = work[_BLOCK_HEAD, word] = 0
    for word in range(1, count + 1):
        head = lifted[word - 1] = heads[word - 1]
        if head == NO_HEAD:
            shape = _UNFINISHED
        else:
            work[_WAITING, head] += 1
    queued = 0
    for word in range(1, count + 1):
        if work[_WAITING, word] == 0:
            work[_QUEUE, queued] = word
            queued += 1

    adjoined = taken = 0
    while taken < queued:
        word = work[_QUEUE, taken]
        taken += 1
        # Take in each finished block next to this one whose head descends from this word.
        low = high = word
        for direction in (-1, 1):
            while True:
                neighbour = work[_BLOCK_HEAD, low - 1 if direction < 0 else high + 1]
                ancestor = neighbour
                while ancestor > 0 and ancestor != word and work[_WAITING, ancestor] < 0:
                    ancestor = heads[ancestor - 1]
                if neighbour == 0 or ancestor != word:
                    break
                lifted[neighbour - 1] = -2 - word  # Marks it as settled.
                adjoined += heads[neighbour - 1] == word
                low, high = min(low, work[_LOW, neighbour]), max(high, work[_HIGH, neighbour])
        work[_LOW, word], work[_HIGH, word] = low, high
        work[_BLOCK_HEAD, low] = work[_BLOCK_HEAD, high] = word
        work[_WAITING, word] = -1
        head = heads[word - 1]
        if head > 0:
            work[_WAITING, head] -= 1
            if work[_WAITING, head] == 0:
                work[_QUEUE, queued] = head
                queued += 1
        else:
            adjoined += 1
    if taken < count:
        return _BROKEN  # The words of a cycle wait for each other.
    for word in range(count):
        lifted[word] = -2 - lifted[word] if lifted[word] < NO_HEAD else 0
    return _NON_PROJECTIVE if shape == _PROJECTIVE and adjoined < count else shape


@kernel
def _binarise(heads: Array, work: Array, span_limit: int, nodes: Array) -> int:
    """Split each node at its outermost dependent. Returns the embedding depth."""
    root = len(heads) + 1
    nodes[0, HEAD], nodes[0, FIRST], nodes[0, LAST] = root, 1, root
    nodes[0, PARENT], nodes[0, EMBEDDINGS], nodes[0, IS_EMBEDDED] = -1, 0, 0
    made, most = 1, 0
    for node in range(2 * root - 1):
        head, first, last = nodes[node, HEAD], nodes[node, FIRST], nodes[node, LAST]
        if first == last:
            continue
        left_first = head == root or heads[head - 1] == 0 or heads[head - 1] > head
        splits_right = last > head if left_first else first == head
        dependent = last if splits_right else first
        while heads[dependent - 1] != head and heads[dependent - 1] != 0:
            dependent = heads[dependent - 1]
        middle = work[_LOW, dependent] - 1 if splits_right else work[_HIGH, dependent]
        # Children are made in pairs after the top, so right children have even numbers.
        is_embedded = node > 0 and node % 2 == 0 and middle - first + 1 > span_limit
        left, right = made, made + 1
        made += 2
        nodes[left, HEAD] = head if splits_right else dependent
        nodes[right, HEAD] = dependent if splits_right else head
        nodes[left, FIRST], nodes[left, LAST] = first, middle
        nodes[right, FIRST], nodes[right, LAST] = middle + 1, last
        nodes[left, PARENT] = nodes[right, PARENT] = node
        nodes[left, IS_EMBEDDED], nodes[right, IS_EMBEDDED] = is_embedded, 0
        nodes[left, EMBEDDINGS] = nodes[node, EMBEDDINGS] + is_embedded
        nodes[right, EMBEDDINGS] = nodes[node, EMBEDDINGS]
        most = max(most, nodes[left, EMBEDDINGS])
    return 1 + most


@kernel
def _measure(
    heads: Array,
    offsets: Array,
    is_broken: Array,
    span_limit: int,
    shapes: Array,
    depths: Array,
    lifted: Array,
    work: Array,
    nodes: Array,
) -> None:
    for number in range(len(shapes)):
        count = offsets[number + 1] - offsets[number]
        if is_broken[number] or count == 0:
            shapes[number] = _BROKEN
        elif count > MAX_WORDS_SHOWN:
            shapes[number] = _TOO_LONG
        else:
            shapes[number] = _lift(heads[offsets[number] : offsets[number + 1]], lifted, work)
            if shapes[number] <= _NON_PROJECTIVE:
                depths[number] = _binarise(lifted[:count], work, span_limit, nodes)
