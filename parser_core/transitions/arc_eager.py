"""Arc-eager (Nivre 2003). ROOT is appended.

Depth is the number of separate trees in hand: the stack's words without a head, and the
buffer's front if it already has a dependent.
"""

from __future__ import annotations

from parser_core.support.kernels import Array, inlined, kernel
from parser_core.support.messages import Message
from parser_core.transitions.configuration import NONE, Configuration, Move, log_step, push, start
from parser_core.transitions.system import System

SHIFT, LEFT_ARC, RIGHT_ARC, REDUCE = range(4)


@inlined
def shift(c: Configuration, height: int, j: int) -> Move:
    """SHIFT pushes the buffer's front: (σ, j|β, A) ↦ (σ|j, β, A)."""
    return Move(SHIFT, j, NONE, push(c, height, j), j + 1)


@inlined
def left_arc(c: Configuration, height: int, i: int, j: int, step: int) -> Move:
    """LEFT-ARC attaches the top to the front: (σ|i, j|β, A) ↦ (σ, j|β, A ∪ {(j, i)})."""
    c.words[i].attached_at = step
    return Move(LEFT_ARC, i, j, height - 1, j)


@inlined
def right_arc(c: Configuration, height: int, i: int, j: int, step: int) -> Move:
    """RIGHT-ARC attaches the front and pushes it: (σ|i, j|β, A) ↦ (σ|i|j, β, A ∪ {(i, j)})."""
    c.words[j].attached_at = step
    return Move(RIGHT_ARC, j, i, push(c, height, j), j + 1)


@inlined
def reduce(height: int, i: int, j: int) -> Move:
    """REDUCE pops a word that has its head: (σ|i, j|β, A) ↦ (σ, j|β, A)."""
    return Move(REDUCE, i, j, height - 1, j)


@kernel
def _oracle(c: Configuration, heads: Array, offsets: Array, log: Array) -> None:
    """Makes each arc at once, and reduces only when the front has an arc with a deeper word."""
    for sentence in range(len(offsets) - 1):
        last, headless, front_has_dependent = Move(NONE, NONE, NONE, height=0, front=1), 0, False
        for step in start(c, heads, offsets, sentence):
            i, j = c.stack[last.height].head, last.front
            if i != NONE and c.words[i].head == j:
                last = left_arc(c, last.height, i, j, step)
                headless, front_has_dependent = headless - 1, True
            elif i != NONE and c.words[j].head == i:
                last, front_has_dependent = right_arc(c, last.height, i, j, step), False
            elif NONE < c.words[j].head < i or NONE < c.words[j].first_dependent < i:
                last = reduce(last.height, i, j)
            else:
                last, headless, front_has_dependent = shift(c, last.height, j), headless + 1, False
            log_step(c, log, step, last, headless + front_has_dependent)


_REASONS = {
    SHIFT: "{word} has no arc left to make with the stack, so it is pushed.",
    LEFT_ARC: "The head of {word} is {other}, the front of the buffer.",
    RIGHT_ARC: "The head of {word} is {other}, the top of the stack, so it is attached at once.",
    REDUCE: "{word} is finished, and {other} has an arc with a word deeper in the stack.",
}


def _reason(action: int, word: object, other: object) -> Message:
    return Message(_REASONS[action], word=word, other=other)


SYSTEM = System("arc-eager", ("SHIFT", "LEFT-ARC", "RIGHT-ARC", "REDUCE"), _oracle, _reason)
