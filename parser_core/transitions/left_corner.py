"""The left-corner system (Noji and Miyao): the actions of Fig. 2 and the oracle of §3.2.5.

ROOT is appended. A stack element is a tree's right spine, which may end in a dummy node x(λ):
a word still to come, whose left dependents λ are known. Shift and reduce actions alternate.
Depth is the stack's size. As in the paper, σ1 is the top element, σ2 the one below it, σ11 the
head of σ1, i the word above x, and j the buffer's front.
"""

from __future__ import annotations

from parser_core.support.kernels import Array, inlined, kernel
from parser_core.support.messages import Message
from parser_core.transitions.configuration import (
    DUMMY,
    NONE,
    Configuration,
    Move,
    Spine,
    log_step,
    push,
    start,
)
from parser_core.transitions.system import System

SHIFT, INSERT, LEFT_PRED, RIGHT_PRED, LEFT_COMP, RIGHT_COMP = range(6)


@inlined
def _replace_dummy(c: Configuration, spine: Spine, word: int, step: int) -> None:
    """Puts the word in the place of the spine's x(λ), with arcs from i and to all of λ."""
    while spine.last_waiting != NONE:
        dependent = c.words[spine.last_waiting]
        dependent.attached_at, spine.last_waiting = step, dependent.earlier_waiting
    if spine.dummy_parent == NONE:
        spine.head = word
    else:
        c.words[word].attached_at, spine.dummy_parent = step, NONE


@inlined
def _add_dummy(c: Configuration, spine: Spine, word: int) -> int:
    """Ends the spine in an x() for the word's next right dependent, and returns that dependent."""
    dependent: int = c.words[word].next_right
    c.words[word].next_right = c.words[dependent].next_sibling
    spine.dummy_parent, spine.awaited = word, dependent
    return dependent


@inlined
def shift(c: Configuration, last: Move, j: int) -> Move:
    """SHIFT starts a new tree: (σ, j|β, A) ↦ (σ|⟨j⟩, β, A).

    The oracle takes it when it cannot INSERT.
    """
    unread = c.words[j].next_right if c.stack[last.height].awaited == j else NONE
    return Move(SHIFT, j, unread, push(c, last.height, j), j + 1)


@inlined
def insert(c: Configuration, last: Move, j: int, step: int) -> Move:
    """INSERT replaces the dummy node by the buffer's front.

    (σ|⟨σ1′|i|x(λ)⟩, j|β, A) ↦ (σ|⟨σ1′|i|j⟩, β, A ∪ {(i, j)} ∪ {(j, k) : k ∈ λ})

    The oracle takes it if x stands for j and, where there is an i, j has no right dependent.
    """
    i = c.stack[last.height].dummy_parent
    _replace_dummy(c, c.stack[last.height], j, step)
    return Move(INSERT, j, i, last.height, j + 1)


@inlined
def left_pred(c: Configuration, last: Move, s11: int) -> Move:
    """LEFT-PRED predicts the top tree's head: (σ|⟨σ11, …⟩, β, A) ↦ (σ|⟨x(σ11)⟩, β, A).

    The oracle takes it when no other reduce action applies.
    """
    s1, word = c.stack[last.height], c.words[s11]
    s1.head, s1.awaited, s1.last_waiting, word.earlier_waiting = DUMMY, word.head, s11, NONE
    return Move(LEFT_PRED, s11, word.head, last.height, last.front)


@inlined
def right_pred(c: Configuration, last: Move, s11: int) -> Move:
    """RIGHT-PRED predicts a right dependent: (σ|⟨σ11, …⟩, β, A) ↦ (σ|⟨σ11, x()⟩, β, A).

    The oracle takes it if it cannot compose, and σ11 has a dependent in the buffer.
    """
    return Move(RIGHT_PRED, s11, _add_dummy(c, c.stack[last.height], s11), last.height, last.front)


@inlined
def left_comp(c: Configuration, last: Move, s11: int) -> Move:
    """LEFT-COMP makes the top tree a left dependent of the dummy node below it.

    (σ|⟨σ2′|x(λ)⟩|⟨σ11, …⟩, β, A) ↦ (σ|⟨σ2′|x(λ ∪ σ11)⟩, β, A)

    The oracle takes it if x stands for the head of σ11, which has no dependent in the buffer.
    """
    s2, word = c.stack[last.height - 1], c.words[s11]
    word.earlier_waiting, s2.last_waiting = s2.last_waiting, s11
    return Move(LEFT_COMP, s11, word.head, last.height - 1, last.front)


@inlined
def right_comp(c: Configuration, last: Move, s11: int, step: int) -> Move:
    """RIGHT-COMP replaces the dummy node below by the top tree, and predicts a right dependent.

    (σ|⟨σ2′|i|x(λ)⟩|⟨σ11, …⟩, β, A) ↦ (σ|⟨σ2′|i|σ11|x()⟩, β, A ∪ {(i, σ11)} ∪ {(σ11, k) : k ∈ λ})

    The oracle takes it if x stands for σ11, which has exactly one dependent in the buffer.
    Fig. 2 leaves out the arc (i, σ11).
    """
    s2 = c.stack[last.height - 1]
    _replace_dummy(c, s2, s11, step)
    return Move(RIGHT_COMP, s11, _add_dummy(c, s2, s11), last.height - 1, last.front)


@kernel
def _oracle(c: Configuration, heads: Array, offsets: Array, log: Array) -> None:
    """Shifts and reduces in turn, and inserts or composes whenever it can (§3.2.5)."""
    for sentence in range(len(offsets) - 1):
        last = Move(NONE, NONE, NONE, height=0, front=1)
        for step in start(c, heads, offsets, sentence):
            s1, j = c.stack[last.height], last.front
            if last.action in (SHIFT, INSERT):  # σ1 is complete, so a reduce action is due.
                s2, s11, word = c.stack[last.height - 1], s1.head, c.words[s1.head]
                if s2.awaited == word.head and word.next_right == NONE:
                    last = left_comp(c, last, s11)
                elif s2.awaited == s11 and c.words[word.next_right].next_sibling == NONE:
                    last = right_comp(c, last, s11, step)
                elif word.next_right != NONE:
                    last = right_pred(c, last, s11)
                else:
                    last = left_pred(c, last, s11)
            elif s1.awaited == j and (s1.dummy_parent == NONE or c.words[j].next_right == NONE):
                last = insert(c, last, j, step)
            else:
                last = shift(c, last, j)
            log_step(c, log, step, last, last.height)


# By action: the reason where the log names a second word, and where it does not.
_REASONS = {
    SHIFT: (
        "{word} is the word that x awaits, but it must first take {other}, so it starts a tree.",
        "No dummy node on top awaits {word}, so it starts a new tree.",
    ),
    INSERT: (
        "{word} is the dependent that {other} awaits and has none on its right: it replaces x.",
        "{word} is the head that the words under x await, so it replaces x.",
    ),
    LEFT_PRED: ("{word} is complete and its head {other} is still to come: x stands for it.",),
    RIGHT_PRED: ("{word} has a dependent, {other}, still to come: x stands for it.",),
    LEFT_COMP: ("{word} is complete, and the x below stands for its head {other}: it joins x.",),
    RIGHT_COMP: ("The x below awaits {word}, which lacks only {other}: a new x stands for that.",),
}


def _reason(action: int, word: object, other: object) -> Message:
    return Message(_REASONS[action][other is None], word=word, other=other)


SYSTEM = System(
    "left-corner",
    ("SHIFT", "INSERT", "LEFT-PRED", "RIGHT-PRED", "LEFT-COMP", "RIGHT-COMP"),
    _oracle,
    _reason,
    waiting_actions=(LEFT_PRED, LEFT_COMP),
)
