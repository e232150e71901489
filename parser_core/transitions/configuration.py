"""What every oracle works on: a configuration c = (σ, β, A), and the log of its steps."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from parser_core.support.kernels import Array, helper, inlined

NONE = -1
DUMMY = -2


class GoldWord:
    """Holds a word's place in the tree that the oracle rebuilds. A missing word is NONE."""

    FIELD_TYPE = np.int64
    head: int
    first_dependent: int  # Top-down moves it on to the first that is not yet predicted.
    next_right: int  # Its nearest right dependent that is not yet attached or predicted.
    next_sibling: int
    earlier_waiting: int  # The word before it in the same λ.
    attached_at: int  # The step that adds the arc from its head to A.
    # Only swap uses the rest.
    missing: int  # How many of its dependents are not yet attached.
    place: int  # In the projective order.
    component: int  # The number of its maximal projective component.
    next_in_buffer: int


class Spine:
    """Holds one element of the stack. Only left-corner elements have a dummy node x(λ)."""

    FIELD_TYPE = np.int64
    head: int  # A word, or DUMMY.
    dummy_parent: int  # The word i above x, or NONE.
    awaited: int  # The word that x stands for.
    last_waiting: int  # The last word of λ, or NONE.


class Configuration(NamedTuple):
    """Holds the stack σ and the arcs A. The last `Move` says where σ ends and β begins."""

    stack: Array  # Of Spine. The top is at the stack's height; row 0 stands for an empty stack.
    words: Array  # Of GoldWord.
    root_is_first: bool


class Move(NamedTuple):
    """Describes an action that was taken, and where it left the stack and the buffer."""

    action: int
    word: int  # The word that the action is about.
    other: int  # The other word in the oracle's reason, or NONE.
    height: int  # The stack's size.
    front: int  # The buffer's first word.


@helper
def start(c: Configuration, heads: Array, offsets: Array, sentence: int) -> range:
    """Loads a sentence's tree, and returns its steps, numbered from 1 through the whole log."""
    before, count = offsets[sentence], offsets[sentence + 1] - offsets[sentence]
    root = 0 if c.root_is_first else count + 1
    for number in range(count + 2):
        word = c.words[number]
        word.head = word.first_dependent = word.next_right = NONE
    for number in range(count, 0, -1):
        word = c.words[number]
        word.head = heads[before + number - 1] or root
        head = c.words[np.uint64(word.head)]
        word.next_sibling, head.first_dependent = head.first_dependent, number
        word.next_right = word.first_dependent  # Only the words on its right are linked so far.
    c.stack[0].head = c.stack[0].dummy_parent = c.stack[0].awaited = NONE
    first = 1 + (3 * before if c.root_is_first else 2 * before + sentence)
    return range(first, first + (3 * count if c.root_is_first else 2 * count + 1))


@inlined
def push(c: Configuration, height: int, word: int) -> int:
    """Puts the word on the stack as a tree of its own, and returns the new height."""
    top = c.stack[height + 1]
    top.head, top.dummy_parent, top.last_waiting = word, NONE, NONE
    return height + 1


@inlined
def log_step(c: Configuration, log: Array, step: int, move: Move, depth: int) -> None:
    """Writes the move and the state after it to the log."""
    action, word, other, height, front = move
    top = c.stack[height]
    row = (action, depth, height, top.head, top.dummy_parent, front, word, other)
    for column in range(len(row)):
        log[np.uint64(step - 1), column] = row[column]
