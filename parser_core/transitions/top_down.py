"""The top-down system (Hayashi, Watanabe, Asahara and Matsumoto), Fig. 1.

ROOT stands first and starts on the stack. Depth is the stack's size. In a state ⟨i, h, j, S⟩,
i is the buffer's front, h the top of the stack S, and j the limit for h's right dependents. The
oracle knows the tree, so it needs no j.
"""

from __future__ import annotations

from parser_core.support.kernels import Array, as_int64, inlined, kernel
from parser_core.support.messages import Message
from parser_core.transitions.configuration import NONE, Configuration, Move, log_step, push, start
from parser_core.transitions.system import System

PRED_LEFT, PRED_RIGHT, SCAN, COMPLETE = range(4)


@inlined
def predict(c: Configuration, last: Move, h: int) -> Move:
    """Pushes k, the leftmost dependent of h that is not yet predicted.

    PRED-LEFT   ⟨i, h, j, S⟩ ↦ ⟨i, k, h, S|k⟩   if i ≤ k < h
    PRED-RIGHT  ⟨i, h, j, S⟩ ↦ ⟨i, k, j, S|k⟩   if h < i ≤ k < j
    """
    k, action = c.words[h].first_dependent, PRED_LEFT if last.front < h else PRED_RIGHT
    c.words[h].first_dependent = c.words[k].next_sibling
    return Move(action, k, h, push(c, last.height, k), last.front)


@inlined
def scan(last: Move, h: int) -> Move:
    """SCAN reads the top word: ⟨i, h, j, S⟩ ↦ ⟨i + 1, h, j, S⟩ if i = h."""
    return Move(SCAN, h, NONE, last.height, last.front + 1)


@inlined
def complete(c: Configuration, last: Move, h: int, step: int) -> Move:
    """COMPLETE attaches h to its predictor: ⟨i, h, j, S|h′|h⟩ ↦ ⟨i, h′, j′, S|h′⟩ if h < i."""
    c.words[h].attached_at = step
    return Move(COMPLETE, h, c.stack[last.height - 1].head, last.height - 1, last.front)


@kernel
def _oracle(c: Configuration, heads: Array, offsets: Array, log: Array) -> None:
    """Predicts each word's dependents from left to right."""
    for sentence in range(len(offsets) - 1):
        last = Move(NONE, NONE, NONE, push(c, as_int64(0), as_int64(0)), front=1)  # The axiom.
        for step in start(c, heads, offsets, sentence):
            h = c.stack[last.height].head
            if last.front == h:
                last = scan(last, h)
            elif c.words[h].first_dependent != NONE:
                last = predict(c, last, h)
            else:
                last = complete(c, last, h, step)
            log_step(c, log, step, last, last.height)


_REASONS = {
    PRED_LEFT: "Unread words stand before {other}; its next left dependent is {word}.",
    PRED_RIGHT: "{other} has been read, and its next right dependent is {word}.",
    SCAN: "{word} has all its left dependents and is next in the buffer, so it is read.",
    COMPLETE: "{word} has no more dependents, so it is attached to {other}, which predicted it.",
}


def _reason(action: int, word: object, other: object) -> Message:
    return Message(_REASONS[action], word=word, other=other)


SYSTEM = System(
    "top-down",
    ("PRED-LEFT", "PRED-RIGHT", "SCAN", "COMPLETE"),
    _oracle,
    _reason,
    root_is_first=True,
)
