"""The shift-reduce parser of Huang and Sagae: arc-standard, with ROOT appended.

A word takes its left dependents before its right ones, so each tree has one derivation.
"""

from __future__ import annotations

from parser_core.parsers import states
from parser_core.parsers.features.hashing import NONE
from parser_core.parsers.states import (
    FRONT,
    HEAD,
    LIMIT,
    MOVE_ACTION,
    MOVE_COST,
    MOVE_WORD,
    PENALTY,
    POP,
    PUSH,
    RIGHT,
    S1,
    START,
)
from parser_core.support.kernels import Array, as_int64, inlined
from parser_core.transitions.arc_standard import LEFT_ARC, RIGHT_ARC, SHIFT

EFFECTS = (PUSH, POP, POP)  # By action.


@inlined
def effect(action: int) -> int:
    return EFFECTS[action]


@inlined
def _add(moves: Array, count: int, action: int, word: int, cost: int) -> int:
    moves[count, MOVE_ACTION], moves[count, MOVE_WORD], moves[count, MOVE_COST] = action, word, cost
    return count + 1


@inlined
def list_moves(state: Array, costs: tuple[int, int, int, int], kept: Array, moves: Array) -> int:
    top, second, front = as_int64(state[HEAD]), as_int64(state[S1 + HEAD]), as_int64(state[FRONT])
    root, start, count = state[LIMIT], as_int64(state[START]), as_int64(0)
    # SHIFT      ROOT comes only onto a single tree.
    if front < root or (front == root and second == NONE):
        cost = costs[SHIFT]
        for word in range(1, start if len(kept) else 0):
            cost += PENALTY * (kept[word - 1] == top)  # It could never be attached again.
        count = _add(moves, count, SHIFT, front, cost)
    # LEFT-ARC   The top has no right dependent yet.
    if second != NONE and state[RIGHT] == NONE:
        cost = costs[LEFT_ARC]
        if len(kept):
            cost += states.penalty(
                kept, top % root, second, as_int64(state[S1 + START]), start - 1, start
            )
        count = _add(moves, count, LEFT_ARC, second, cost)
    # RIGHT-ARC  The top is not ROOT.
    if second != NONE and top != root:
        cost = costs[RIGHT_ARC]
        if len(kept):
            cost += states.penalty(kept, second, top, start, front - 1, front)
        count = _add(moves, count, RIGHT_ARC, top, cost)
    return count


@inlined
def apply(action: int, word: int, source: Array, predictor: Array, new: Array) -> None:
    if action == SHIFT:
        states.push(source, word, new)
        new[FRONT] += 1
        return
    states.copy(predictor, new)
    new[FRONT] = source[FRONT]
    if action == LEFT_ARC:
        for column in range(START):
            new[column] = source[column]
    states.attach(new, word)
