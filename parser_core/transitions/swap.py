"""Arc-standard with SWAP (Nivre 2009), and the lazy oracle (Nivre, Kuhlmann and Hall 2009).

ROOT is appended. Depth is the stack's size. SWAP reorders the words, so that arcs may cross. The
buffer is a list linked by `next_in_buffer`, and a move's `front` is the first word never read.
"""

from __future__ import annotations

from parser_core.support.kernels import Array, helper, inlined, kernel
from parser_core.support.messages import Message
from parser_core.transitions import arc_standard
from parser_core.transitions.arc_standard import SHIFT, left_arc, right_arc
from parser_core.transitions.configuration import NONE, Configuration, Move, log_step, push, start
from parser_core.transitions.system import System

SWAP = 3
_BUFFER = 0  # No word has this number, so its row links to the buffer's front.


@inlined
def shift(c: Configuration, last: Move, k: int, unfinished: int) -> Move:
    """SHIFT pushes the buffer's front: (σ, k|β, A) ↦ (σ|k, β, A)."""
    c.words[_BUFFER].next_in_buffer = c.words[k].next_in_buffer
    return Move(SHIFT, k, unfinished, push(c, last.height, k), last.front + (k == last.front))


@inlined
def swap(c: Configuration, last: Move, i: int, j: int) -> Move:
    """SWAP returns the second word to the buffer: (σ|i|j, β, A) ↦ (σ|j, i|β, A) if i < j."""
    c.words[i].next_in_buffer, c.words[_BUFFER].next_in_buffer = c.words[_BUFFER].next_in_buffer, i
    c.stack[last.height - 1].head = j
    return Move(SWAP, i, j, last.height - 1, last.front)


@inlined
def _can_attach(c: Configuration, dependent: int, head: int) -> bool:
    """Tells whether the arc is gold, and the dependent has all its own dependents."""
    return bool(c.words[dependent].head == head and c.words[dependent].missing == 0)


@helper
def _count_dependents(c: Configuration, root: int) -> None:
    for word in range(root + 1):
        c.words[word].missing, c.words[word].next_in_buffer = 0, word + 1
    for word in range(1, root):
        c.words[c.words[word].head].missing += 1


@helper
def projective_order(c: Configuration, root: int) -> None:
    """Numbers the words by <G, the order in which an inorder traversal of the tree meets them."""
    word, dependent, before, place = root, c.words[root].first_dependent, NONE, 0
    while word != NONE:
        if before < word and (dependent == NONE or dependent > word):
            c.words[word].place, place = place, place + 1
        if dependent != NONE:
            word, dependent, before = dependent, c.words[dependent].first_dependent, NONE
        else:
            word, dependent, before = c.words[word].head, c.words[word].next_sibling, word


@helper
def maximal_projective_components(c: Configuration, root: int) -> None:
    """Numbers each word's MPC: the tree that holds it after parsing as far as goes without SWAP."""
    height = 0
    for word in range(1, root + 1):
        height, j = height + 1, word
        while height > 1:
            i = c.stack[height - 1].head
            if _can_attach(c, j, i):
                j = i
            elif not _can_attach(c, i, j):
                break
            c.words[j].missing -= 1
            height -= 1
        c.stack[height].head, c.words[word].component = j, height
    for word in range(root, 0, -1):  # A word ends as low in the stack as any later one sank.
        if c.words[word].component < height:
            height = c.words[word].component
        c.words[word].component = height


@kernel
def _oracle(c: Configuration, heads: Array, offsets: Array, log: Array) -> int:
    """Attaches as arc-standard does, and puts off each SWAP until the top word's MPC is read."""
    step = 0
    for sentence in range(len(offsets) - 1):
        root = offsets[sentence + 1] - offsets[sentence] + 1
        start(c, heads, offsets, sentence)
        projective_order(c, root)
        _count_dependents(c, root)
        maximal_projective_components(c, root)
        _count_dependents(c, root)
        last = Move(NONE, NONE, NONE, height=0, front=1)
        while last.front <= root or last.height > 1:
            step, has_two, k = step + 1, last.height > 1, c.words[_BUFFER].next_in_buffer
            i, j = c.stack[last.height - has_two].head, c.stack[last.height].head
            if has_two and _can_attach(c, i, j):
                last, c.words[j].missing = left_arc(c, last, i, j, step), c.words[j].missing - 1
            elif has_two and _can_attach(c, j, i):
                last, c.words[i].missing = right_arc(c, last, i, j, step), c.words[i].missing - 1
            elif has_two and c.words[j].place < c.words[i].place:
                is_put_off = c.words[j].component == c.words[k].component
                last = shift(c, last, k, j) if is_put_off else swap(c, last, i, j)
            else:
                last = shift(c, last, k, NONE)
            if step <= len(log):
                log_step(c, log, step, last, last.height)
    return step


def _reason(action: int, word: object, other: object) -> Message:
    if action == SWAP:
        text = "{other} comes before {word} in the projective order, so {word} goes back."
    elif action != SHIFT:
        return arc_standard.SYSTEM.reason(action, word, other)
    elif other:
        text = "{word} is in the projective component of {other}, so it is read before any SWAP."
    else:
        text = "No word can be attached yet, and none is out of order, so {word} is read."
    return Message(text, word=word, other=other)


SYSTEM = System("swap", (*arc_standard.SYSTEM.actions, "SWAP"), _oracle, _reason, swap_action=SWAP)
