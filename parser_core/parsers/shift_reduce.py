"""The shift-reduce parser of Huang and Sagae: arc-standard, with ROOT appended.

A word takes its left dependents before its right ones, so each tree has one derivation.
"""

from __future__ import annotations

from parser_core.parsers import states
from parser_core.parsers.features.hashing import NONE
from parser_core.parsers.features.perceptron import ActionCosts
from parser_core.parsers.states import FRONT, HEAD, LIMIT, PENALTY, RIGHT, S1, START, penalty
from parser_core.support.kernels import Array, as_int64, inlined
from parser_core.transitions.arc_standard import LEFT_ARC, RIGHT_ARC, SHIFT

EFFECTS = (states.PUSH, states.POP, states.POP)  # By action.


@inlined
def shift(source: Array, word: int, new: Array) -> None:
    """Moves the front of the queue onto the stack: ⟨i, S⟩ ⇒ ⟨i + 1, S|i⟩."""
    states.push(source, word, new)
    new[FRONT] += 1


@inlined
def reduce(predictor: Array, source: Array, word: int, new: Array) -> None:
    """Joins the two top trees, and `word` becomes the dependent.

    LEFT-ARC   ⟨i, S|s1|s0⟩ ⇒ ⟨i, S|s1 ← s0⟩
    RIGHT-ARC  ⟨i, S|s1|s0⟩ ⇒ ⟨i, S|s1 → s0⟩
    """
    states.resume(predictor, as_int64(source[FRONT]), new)
    if word != source[HEAD]:  # The head is s0's, and the tree still starts where s1 does.
        for column in range(START):
            new[column] = source[column]
    states.attach(new, word)


@inlined
def list_moves(state: Array, costs: ActionCosts, kept: Array, moves: Array) -> int:
    """Lists the moves that the state allows, and returns their number."""
    top, second, front = as_int64(state[HEAD]), as_int64(state[S1 + HEAD]), as_int64(state[FRONT])
    start, second_start = as_int64(state[START]), as_int64(state[S1 + START])
    root, count = state[LIMIT], as_int64(0)
    if front < root or (front == root and second == NONE):  # ROOT comes only onto a single tree.
        cost = costs[SHIFT]
        for word in range(1, start if len(kept) else 0):
            cost += PENALTY * (kept[word - 1] == top)  # It could never be attached again.
        count = states.put_move(moves, count, as_int64(SHIFT), front, cost)
    if second != NONE and state[RIGHT] == NONE:
        cost = penalty(kept, top % root, second, second_start, start - 1, start) if len(kept) else 0
        count = states.put_move(moves, count, as_int64(LEFT_ARC), second, costs[LEFT_ARC] + cost)
    if second != NONE and top != root:
        cost = penalty(kept, second, top, start, front - 1, front) if len(kept) else 0
        count = states.put_move(moves, count, as_int64(RIGHT_ARC), top, costs[RIGHT_ARC] + cost)
    return count
