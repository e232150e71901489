"""Arc-eager (Nivre 2003). ROOT is appended.

Depth is the number of separate trees in hand: the stack's words without a head, and the
buffer's front if it already has a dependent.
"""

from __future__ import annotations

from parser_core.support.kernels import Array, kernel
from parser_core.support.messages import Message
from parser_core.transitions.system import NONE, System

SHIFT, LEFT_ARC, RIGHT_ARC, REDUCE = range(4)


@kernel
def _oracle(all_heads: Array, offsets: Array, log: Array, attached_at: Array, work: Array) -> int:
    # leftmost: the furthest word on a word's left that it has an arc with, or itself.
    head, leftmost, stack = work[0], work[1], work[2]
    row = 0
    for sentence in range(len(offsets) - 1):
        before = offsets[sentence] - 1
        root = offsets[sentence + 1] - before
        for word in range(1, root + 1):
            head[word] = (all_heads[before + word] or root) if word < root else NONE
            leftmost[word] = word
        for word in range(1, root):
            right = max(word, head[word])
            leftmost[right] = min(leftmost[right], word, head[word])

        height, front, headless, front_has_dependent = 0, 1, 0, False
        for step in range(1, 2 * root):
            top = stack[height - 1] if height else NONE
            if height and head[top] == front:
                # LEFT-ARC   σ|top, front|β → σ, front|β, with front → top
                action, word, other = LEFT_ARC, top, front
                height, headless, front_has_dependent = height - 1, headless - 1, True
            elif height and head[front] == top:
                # RIGHT-ARC  σ|top, front|β → σ|top|front, β, with top → front
                action, word, other = RIGHT_ARC, front, top
            elif height and leftmost[front] < top:
                # REDUCE     σ|top → σ, once top has a head
                action, word, other = REDUCE, top, front
                height -= 1
            else:
                # SHIFT      σ, front|β → σ|front, β
                action, word, other = SHIFT, front, NONE
                headless += 1

            if word == front:
                stack[height] = front
                height, front, front_has_dependent = height + 1, front + 1, False
            if action in (LEFT_ARC, RIGHT_ARC):
                attached_at[before + word] = step
            top = stack[height - 1] if height else NONE
            entry = (action, headless + front_has_dependent, height, top, NONE, front, word, other)
            for column in range(len(entry)):
                log[row, column] = entry[column]
            row += 1
    return row


_REASONS = {
    SHIFT: "{word} has no arc left to make with the stack, so it is pushed.",
    LEFT_ARC: "The head of {word} is {other}, the front of the buffer.",
    RIGHT_ARC: "The head of {word} is {other}, the top of the stack, so it is attached at once.",
    REDUCE: "{word} is finished, and {other} has an arc with a word deeper in the stack.",
}


def _reason(action: int, word: object, other: object) -> Message:
    return Message(_REASONS[action], word=word, other=other)


SYSTEM = System("arc-eager", ("SHIFT", "LEFT-ARC", "RIGHT-ARC", "REDUCE"), _oracle, _reason)
