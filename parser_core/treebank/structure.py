"""Computes what a tree's heads decide: its shape, its lifted form and its centre-embedding.

`heads[w - 1]` is the head of word w, and 0 is ROOT. `_lift` makes a tree projective, and
`_binarise` builds the binary tree that the left-corner oracle implies. The depth of embedding in
that tree is the largest stack that the left-corner system has after a PRED or COMP action.
"""

from __future__ import annotations

from collections.abc import Sequence
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from parser_core.support.kernels import Array, as_int64, helper, inlined, int_array, kernel
from parser_core.support.limits import MAX_WORDS_SHOWN
from parser_core.support.messages import InputError, Message
from parser_core.support.stand_ins import without_waiting
from parser_core.treebank.sentence import NO_HEAD, Sentence


class Shape(IntEnum):
    """Says what kind of tree a sentence has, from the most usable to the least."""

    PROJECTIVE = 0
    NON_PROJECTIVE = 1
    BRACKETED = 2  # It has phrases, and no heads.
    UNFINISHED = 3  # Some word has no head yet.
    TOO_LONG = 4
    BROKEN = 5


_PROJECTIVE, _NON_PROJECTIVE, _BRACKETED, _UNFINISHED, _TOO_LONG, _BROKEN = map(int, Shape)

# Columns of `binary_tree`, one row per node. Words count from 1, and LAST is included.
HEAD, FIRST, LAST, PARENT, EMBEDDINGS, IS_EMBEDDED = _NODE_COLUMNS = range(6)
# Rows of `_Workspace.words`, one column per word. A block is a finished subtree without gaps.
_WAITING = 0  # How many of the word's dependents are unfinished, or else _FINISHED.
_QUEUE = 1  # The words whose dependents are all finished, in the order in which they became so.
_LOW, _HIGH = 2, 3  # The first and the last word of the block that the word heads.
_BLOCK_HEAD = 4  # The head of the last block that began or ended at the word.
_FINISHED = -1


class _Workspace(NamedTuple):
    """The kernels work here, and leave the results for the last sentence that they measured."""

    lifted: Array  # The heads after lifting.
    words: Array
    nodes: Array  # The binary tree.


def _workspace(count: int) -> _Workspace:
    words = np.empty((_BLOCK_HEAD + 1, count + 2), np.int32)
    nodes = np.empty((2 * count + 1, len(_NODE_COLUMNS)), np.int32)
    return _Workspace(np.empty(count, np.int32), words, nodes)


def shape_of(heads: Sequence[int]) -> Shape:
    return _measure_one(heads)[0]


def measure_sentence(sentence: Sentence) -> tuple[Shape, int]:
    """Returns the sentence's shape and embedding depth, as a treebank's index has them."""
    shape, depth, _ = (Shape.BROKEN, 0, None) if sentence.problem else _measure_one(sentence.heads)
    return Shape.BRACKETED if sentence.phrases and shape is Shape.UNFINISHED else shape, depth


def explain_shape(shape: Shape, heads: Sequence[int]) -> Message:
    """Says why a sentence that is not projective cannot be traced as it stands."""
    if shape is Shape.NON_PROJECTIVE:
        return Message("The tree is non-projective: some arcs cross.")
    if shape is Shape.BRACKETED:
        return Message("This tree has brackets, but no heads.")
    if shape is Shape.UNFINISHED:
        word = list(heads).index(NO_HEAD) + 1
        return Message("The tree is unfinished: word {word} has no head.", word=word)
    if shape is Shape.TOO_LONG:
        cause = "The sentence has {count:,} words; the limit is {limit:,}."
        return Message(cause, count=len(heads), limit=MAX_WORDS_SHOWN)
    return Message("The heads do not form a tree.")


def checked_heads(heads: Sequence[int], worst: Shape = Shape.PROJECTIVE) -> Array:
    """Returns the heads as an array that is safe for a kernel, or an `InputError`."""
    _checked(heads, worst)
    return int_array(heads)


def measure_trees(
    heads: Array, offsets: Array, is_broken: Array, span_limit: int = 1
) -> tuple[Array, Array]:
    """Returns each sentence's `Shape`, and its embedding depth after lifting."""
    shapes, depths = np.empty(len(is_broken), np.uint8), np.zeros(len(is_broken), np.int16)
    if len(is_broken):
        _measure(heads, offsets, is_broken, span_limit, shapes, depths, _workspace(MAX_WORDS_SHOWN))
    return shapes, depths


def _measure_one(heads: Sequence[int], span_limit: int = 1) -> tuple[Shape, int, _Workspace]:
    """Returns one sentence's shape and depth, and the workspace that holds its trees."""
    work = _workspace(len(heads))
    if not all(NO_HEAD <= head <= len(heads) for head in heads):
        return Shape.BROKEN, 0, work
    offsets, is_broken = np.array([0, len(heads)], np.int64), np.zeros(1, np.bool_)
    shapes, depths = np.empty(1, np.uint8), np.zeros(1, np.int16)
    measure = without_waiting(_measure)
    measure(int_array(heads), offsets, is_broken, int(span_limit), shapes, depths, work)
    return Shape(shapes[0]), int(depths[0]), work


def _checked(heads: Sequence[int], worst: Shape, span_limit: int = 1) -> _Workspace:
    """Measures one sentence, and refuses it if its shape is worse than `worst`."""
    shape, _, work = _measure_one(heads, span_limit)
    if shape > worst:
        raise InputError(explain_shape(shape, heads))
    return work


def lift(heads: Sequence[int]) -> tuple[int, ...]:
    """Returns the projective tree in which each word hangs on the lowest ancestor that it can."""
    return tuple(_checked(heads, Shape.NON_PROJECTIVE).lifted.tolist())


def binary_tree(heads: Sequence[int], span_limit: int = 1) -> Array:
    """Returns the binary tree that the left-corner oracle implies, with parents first.

    ROOT is the word after the last. A word whose head is on its right takes its left dependents
    first; any other takes its right ones first. A node is *embedded* if it is the left child of
    a right child and spans more than `span_limit` words.
    """
    return _checked(heads, Shape.PROJECTIVE, span_limit).nodes


def embedding_depth(heads: Sequence[int], span_limit: int = 1) -> int:
    """Returns 1 + the most embedded phrases over `span_limit` words that lie within each other."""
    return 1 + int(binary_tree(heads, span_limit)[:, EMBEDDINGS].max())


def crossing_arcs(heads: Sequence[int]) -> frozenset[int]:
    """Returns the words whose arc crosses another, ROOT's included."""
    words = np.flatnonzero(np.array(heads) != NO_HEAD) + 1
    ends = np.array(heads, np.int64)[words - 1]
    low, high = np.minimum(words, ends)[:, None], np.maximum(words, ends)[:, None]
    crosses = (low < low.T) & (high > low.T) & (high < high.T)
    return frozenset(words[crosses.any(axis=0) | crosses.any(axis=1)].tolist())


@inlined
def _form_block(heads: Array, work: _Workspace, word: int) -> int:
    """Attaches to the word each neighbouring block whose head descends from it.

    A block that is not the word's own dependent is thereby lifted. Returns how many were its own.
    """
    words, own = work.words, 0
    low = high = word
    for direction in (-1, 1):
        while True:
            neighbour = ancestor = words[_BLOCK_HEAD, low - 1 if direction < 0 else high + 1]
            while ancestor > 0 and ancestor != word and words[_WAITING, ancestor] == _FINISHED:
                ancestor = heads[ancestor - 1]
            if ancestor != word:
                break
            work.lifted[neighbour - 1] = word
            own += heads[neighbour - 1] == word
            low, high = min(low, words[_LOW, neighbour]), max(high, words[_HIGH, neighbour])
    words[_LOW, word], words[_HIGH, word], words[_WAITING, word] = low, high, _FINISHED
    words[_BLOCK_HEAD, low] = words[_BLOCK_HEAD, high] = word
    return own


@helper
def _lift(heads: Array, work: _Workspace) -> int:
    """Forms blocks from the leaves up, and returns the shape. Only a whole tree can be lifted."""
    count, words, shape = len(heads), work.words, _PROJECTIVE
    for word in range(count + 2):
        words[_WAITING, word] = words[_BLOCK_HEAD, word] = 0
    for place in range(count):
        work.lifted[place] = 0  # A word that no block takes in hangs on ROOT.
        if heads[place] == NO_HEAD:
            shape = _UNFINISHED
        else:
            words[_WAITING, heads[place]] += 1
    queued = taken = unlifted = 0
    for word in range(1, count + 1):
        if words[_WAITING, word] == 0:
            words[_QUEUE, queued], queued = word, queued + 1
    while taken < queued:
        word, taken = as_int64(words[_QUEUE, taken]), taken + 1
        head = heads[word - 1]
        unlifted += _form_block(heads, work, word) + (head <= 0)
        if head > 0:
            words[_WAITING, head] -= 1
            if words[_WAITING, head] == 0:
                words[_QUEUE, queued], queued = head, queued + 1
    if taken < count:
        return _BROKEN  # The words of a cycle wait for each other.
    return _NON_PROJECTIVE if shape == _PROJECTIVE and unlifted < count else shape


@inlined
def _split(work: _Workspace, node: int, root: int) -> tuple[int, int, int]:
    """Cuts off the dependent that the node's head takes last.

    Returns the left part's last word, and the heads of the left part and the right one.
    """
    heads, nodes = work.lifted, work.nodes
    head, first, last = nodes[node, HEAD], nodes[node, FIRST], nodes[node, LAST]
    takes_left_first = head == root or heads[head - 1] == 0 or heads[head - 1] > head
    splits_right = last > head if takes_left_first else first == head
    dependent = last if splits_right else first
    while heads[dependent - 1] != head and heads[dependent - 1] != 0:
        dependent = heads[dependent - 1]
    if splits_right:
        return work.words[_LOW, dependent] - 1, head, dependent
    return work.words[_HIGH, dependent], dependent, head


@helper
def _binarise(work: _Workspace, count: int, span_limit: int) -> int:
    """Builds the binary tree of the lifted heads from the top down, and returns its depth.

    depth = 1 + the largest number of embedded nodes on a path from the top to a word.
    """
    nodes, root = work.nodes, count + 1
    nodes[0, HEAD], nodes[0, FIRST], nodes[0, LAST] = root, 1, root
    nodes[0, PARENT], nodes[0, EMBEDDINGS], nodes[0, IS_EMBEDDED] = -1, 0, 0
    made, most = 1, 0
    for node in range(2 * root - 1):
        first, last = nodes[node, FIRST], nodes[node, LAST]
        if first == last:
            continue
        left, right, made = made, made + 1, made + 2
        middle, nodes[left, HEAD], nodes[right, HEAD] = _split(work, node, root)
        is_right_child = node > 0 and node % 2 == 0  # Children are made in pairs after the top.
        is_embedded = is_right_child and middle - first + 1 > span_limit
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
    work: _Workspace,
) -> None:
    """Lifts and binarises each sentence, and fills in `shapes` and `depths`."""
    for number in range(len(shapes)):
        count = offsets[number + 1] - offsets[number]
        if is_broken[number] or count == 0:
            shapes[number] = _BROKEN
        elif count > MAX_WORDS_SHOWN:
            shapes[number] = _TOO_LONG
        else:
            shapes[number] = _lift(heads[offsets[number] : offsets[number + 1]], work)
            if shapes[number] <= _NON_PROJECTIVE:
                depths[number] = _binarise(work, count, span_limit)
