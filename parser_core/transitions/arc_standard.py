"""Arc-standard (Nivre 2004). ROOT is appended. Depth is the stack's size."""

from __future__ import annotations

from parser_core.support.kernels import Array, kernel
from parser_core.support.messages import Message
from parser_core.transitions.system import NONE, System

SHIFT, LEFT_ARC, RIGHT_ARC = range(3)


@kernel
def _oracle(all_heads: Array, offsets: Array, log: Array, attached_at: Array, work: Array) -> int:
    head, missing, stack = work[0], work[1], work[2]  # missing: dependents not yet attached.
    row = 0
    for sentence in range(len(offsets) - 1):
        before = offsets[sentence] - 1
        root = offsets[sentence + 1] - before
        for word in range(root + 1):
            missing[word] = 0
        head[root] = NONE
        for word in range(1, root):
            head[word] = all_heads[before + word] or root
            missing[head[word]] += 1

        height, front = 0, 1
        for step in range(1, 2 * root):
            top, second = (stack[height - 1], stack[height - 2]) if height > 1 else (NONE, NONE)
            if height > 1 and head[second] == top:
                # LEFT-ARC   σ|second|top → σ|top, with top → second
                action, word, other = LEFT_ARC, second, top
            elif height > 1 and head[top] == second and missing[top] == 0:
                # RIGHT-ARC  σ|second|top → σ|second, with second → top
                action, word, other = RIGHT_ARC, top, second
            else:
                # SHIFT      σ, front|β → σ|front, β
                action, word = SHIFT, front
                other = top if height > 1 and head[top] == second else NONE

            if action == SHIFT:
                stack[height] = front
                height, front = height + 1, front + 1
            else:
                height -= 1
                stack[height - 1] = other
                missing[other] -= 1
                attached_at[before + word] = step
            entry = (action, height, height, stack[height - 1], NONE, front, word, other)
            for column in range(len(entry)):
                log[row, column] = entry[column]
            row += 1
    return row


def _reason(action: int, word: object, other: object) -> Message:
    if action != SHIFT:
        text = "{word} has all its dependents, and its head {other} is next to it on the stack."
    elif other:
        text = "{other} must get its right dependents before it is attached, so {word} is read."
    else:
        text = "No arc joins the top two words of the stack, so {word} is read."
    return Message(text, word=word, other=other)


SYSTEM = System("arc-standard", ("SHIFT", "LEFT-ARC", "RIGHT-ARC"), _oracle, _reason)
