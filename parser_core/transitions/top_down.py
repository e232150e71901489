"""The top-down system (Hayashi, Watanabe, Asahara and Matsumoto), Fig. 1.

ROOT stands first and starts on the stack. Depth is the stack's size.
"""

from __future__ import annotations

from parser_core.support.kernels import Array, kernel
from parser_core.support.messages import Message
from parser_core.transitions.system import NONE, System

PRED_LEFT, PRED_RIGHT, SCAN, COMPLETE = range(4)


@kernel
def _oracle(all_heads: Array, offsets: Array, log: Array, attached_at: Array, work: Array) -> int:
    # ahead: a word's leftmost dependent that is not yet predicted.
    ahead, sibling, stack = work[0], work[1], work[2]
    row = 0
    for sentence in range(len(offsets) - 1):
        before = offsets[sentence] - 1
        count = offsets[sentence + 1] - offsets[sentence]
        for word in range(count + 1):
            ahead[word] = NONE
        for word in range(count, 0, -1):
            head = all_heads[before + word]
            sibling[word], ahead[head] = ahead[head], word

        stack[0], height, front = 0, 1, 1
        for step in range(1, 3 * count + 1):
            top = stack[height - 1]
            if front == top:
                # SCAN        i = h:  the queue's first word is the top; it leaves the queue
                action, word, other = SCAN, top, NONE
                front += 1
            elif ahead[top] != NONE:
                # PRED-LEFT   i < h:  push a word k with i ≤ k < h
                # PRED-RIGHT  h < i:  push a word k with i ≤ k < j
                action, word, other = PRED_LEFT if front < top else PRED_RIGHT, ahead[top], top
                stack[height], ahead[top] = word, sibling[word]
                height += 1
            else:
                # COMPLETE    h < i:  pop the top, with an arc from the word that predicted it
                height -= 1
                action, word, other = COMPLETE, top, stack[height - 1]
                attached_at[before + word] = step
            entry = (action, height, height, stack[height - 1], NONE, front, word, other)
            for column in range(len(entry)):
                log[row, column] = entry[column]
            row += 1
    return row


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
