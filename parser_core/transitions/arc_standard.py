"""Arc-standard (Nivre 2004). ROOT is appended. Depth is the stack's size."""

from __future__ import annotations

from parser_core.support.kernels import Array, inlined, kernel
from parser_core.support.messages import Message
from parser_core.transitions.configuration import NONE, Configuration, Move, log_step, push, start
from parser_core.transitions.system import System

SHIFT, LEFT_ARC, RIGHT_ARC = range(3)


@inlined
def shift(c: Configuration, last: Move, unfinished: int) -> Move:
    """SHIFT pushes the buffer's front: (σ, j|β, A) ↦ (σ|j, β, A)."""
    return Move(SHIFT, last.front, unfinished, push(c, last.height, last.front), last.front + 1)


@inlined
def left_arc(c: Configuration, last: Move, i: int, j: int, step: int) -> Move:
    """LEFT-ARC attaches the second word to the top: (σ|i|j, β, A) ↦ (σ|j, β, A ∪ {(j, i)})."""
    c.stack[last.height - 1].head, c.words[i].attached_at = j, step
    return Move(LEFT_ARC, i, j, last.height - 1, last.front)


@inlined
def right_arc(c: Configuration, last: Move, i: int, j: int, step: int) -> Move:
    """RIGHT-ARC attaches the top to the second word: (σ|i|j, β, A) ↦ (σ|i, β, A ∪ {(i, j)})."""
    c.words[j].attached_at, c.words[i].next_right = step, c.words[j].next_sibling
    return Move(RIGHT_ARC, j, i, last.height - 1, last.front)


@kernel
def _oracle(c: Configuration, heads: Array, offsets: Array, log: Array) -> None:
    """Attaches each word as soon as it has all its dependents and stands next to its head."""
    for sentence in range(len(offsets) - 1):
        last = Move(NONE, NONE, NONE, height=0, front=1)
        for step in start(c, heads, offsets, sentence):
            has_two = last.height > 1
            i, j = c.stack[last.height - has_two].head, c.stack[last.height].head
            has_right_arc = has_two and c.words[j].head == i
            if has_two and c.words[i].head == j:
                last = left_arc(c, last, i, j, step)
            elif has_right_arc and c.words[j].next_right == NONE:
                last = right_arc(c, last, i, j, step)
            else:
                last = shift(c, last, j if has_right_arc else NONE)
            log_step(c, log, step, last, last.height)


def _reason(action: int, word: object, other: object) -> Message:
    if action != SHIFT:
        text = "{word} has all its dependents, and its head {other} is next to it on the stack."
    elif other:
        text = "{other} must get its right dependents before it is attached, so {word} is read."
    else:
        text = "No arc joins the top two words of the stack, so {word} is read."
    return Message(text, word=word, other=other)


SYSTEM = System("arc-standard", ("SHIFT", "LEFT-ARC", "RIGHT-ARC"), _oracle, _reason)
