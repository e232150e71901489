"""The top-down parser (Hayashi, Watanabe, Asahara and Matsumoto): Fig. 1, with §5's models."""

from __future__ import annotations

from parser_core.parsers import states
from parser_core.parsers.features.arcs import weigh_arc
from parser_core.parsers.features.hashing import NONE, distance_class, find_features
from parser_core.parsers.features.perceptron import cost_of, update
from parser_core.parsers.look_ahead import ARC, LEFT_EDGE, RIGHT_EDGE
from parser_core.parsers.states import (
    END_MARGIN,
    FRONT,
    HEAD,
    LEFT,
    LIMIT,
    MORE_MARGIN,
    MOVE_ACTION,
    MOVE_COST,
    MOVE_WORD,
    POP,
    PUSH,
    RIGHT,
    S1,
    START,
    STAY,
)
from parser_core.support.kernels import Array, as_int64, helper, inlined, kernel
from parser_core.transitions.top_down import COMPLETE, PRED_LEFT, PRED_RIGHT, SCAN

UNKNOWN = 1 << 30  # In the table of a sentence's arc costs.
# What the prediction model reads.
_HEAD, _WORD, _SIBLING, _FRONT, _ABOVE = range(5)
_SIDE, _SPACING, _REACH, _COVERED, _ARC_MARGIN, _EDGE_MARGIN = range(5, 11)
NODES = {"h": _HEAD, "d": _WORD, "sibling": _SIBLING, "front": _FRONT, "above": _ABOVE}
NUMBERS = {
    **{"side": _SIDE, "spacing": _SPACING, "reach": _REACH, "covered": _COVERED},
    **{"arc_margin": _ARC_MARGIN, "edge_margin": _EDGE_MARGIN},
}
EFFECTS = (PUSH, PUSH, STAY, POP)  # By action.


@inlined
def effect(action: int) -> int:
    return EFFECTS[action]


@inlined
def read_margins(state: Array, margins: Array) -> None:
    """For ending the top's subtree here, and for the best of the later ends."""
    top, front = state[HEAD], state[FRONT]
    if 0 < top < front:
        state[END_MARGIN], state[MORE_MARGIN] = margins[RIGHT_EDGE, top, front - 1], 99
        for end in range(front, state[LIMIT]):
            state[MORE_MARGIN] = min(state[MORE_MARGIN], margins[RIGHT_EDGE, top, end])


@helper
def weigh_sibling(
    plan: Array,
    words: Array,
    state: Array,
    word: int,
    margins: Array,
    weights: Array,
    history: Array,
    change: int,
    time: int,
    nodes: Array,
    found: Array,
) -> int:
    """The second-order part of eq. 4. Siblings follow each other from left to right."""
    head, front = state[HEAD], state[FRONT]
    sibling = state[LEFT if word < head else RIGHT]
    nodes[_HEAD], nodes[_WORD], nodes[_SIBLING] = head, word, sibling
    nodes[_FRONT], nodes[_ABOVE], nodes[_SIDE] = front, state[S1 + HEAD], word > head
    nodes[_SPACING] = 0 if sibling == NONE else distance_class(word - sibling)
    nodes[_REACH] = distance_class(word - front)
    nodes[_COVERED] = states.between(words, front - 1, word)
    nodes[_ARC_MARGIN] = margins[ARC, word, head]
    nodes[_EDGE_MARGIN] = margins[LEFT_EDGE, word, front]
    count = find_features(plan, words, nodes, weights, found)
    cost = cost_of(weights, found, count, nodes[_SIDE])
    if change:
        update(weights, history, found, count, nodes[_SIDE], change, time)
    return cost


@inlined
def predictable(state: Array) -> int:
    """The end of the words that the state may predict, which begin at its FRONT."""
    return as_int64(state[HEAD] if state[FRONT] <= state[HEAD] else state[LIMIT])


@inlined
def first_applies(state: Array, tags: Array, first: Array) -> bool:
    """FIRST (§5.4) is not used where it would leave no word."""
    for word in range(state[FRONT], predictable(state) if len(first) else 0):
        if first[tags[word - 1], tags[state[FRONT] - 1]]:
            return True
    return False


@kernel
def mark_ruled_out(table: Array, tags: Array, first: Array, is_out: Array) -> None:
    for state in range(len(table) if len(first) else 0):
        front = table[state, FRONT]
        if first_applies(table[state], tags, first):
            for word in range(front, predictable(table[state])):
                is_out[state, word] = not first[tags[word - 1], tags[front - 1]]


@inlined
def _insert(moves: Array, count: int, most: int, action: int, word: int, cost: int) -> int:
    """Keeps the `most` cheapest, in order."""
    place = count
    while place and cost < moves[place - 1, MOVE_COST]:
        for column in range(3):
            moves[place, column] = moves[place - 1, column]
        place -= 1
    moves[place, MOVE_ACTION], moves[place, MOVE_WORD], moves[place, MOVE_COST] = action, word, cost
    return min(most, count + 1)


@inlined
def list_moves(
    state: Array,
    costs: tuple[int, int, int, int],
    kept: Array,
    moves: Array,
    prediction_size: int,
    arc_plan: Array,
    sibling_plan: Array,
    words: Array,
    tags: Array,
    first: Array,
    margins: Array,
    arc_costs: Array,
    weights: Array,
    history: Array,
    nodes: Array,
    found: Array,
) -> int:
    top, front, count = as_int64(state[HEAD]), as_int64(state[FRONT]), as_int64(0)
    # SCAN        i = h
    if front == top:
        return _insert(moves, count, count + 1, as_int64(SCAN), top, costs[SCAN])
    # PRED-LEFT   i < h:  any k with i ≤ k < h
    # PRED-RIGHT  h < i:  any k with i ≤ k < j
    action, end = PRED_LEFT if front < top else PRED_RIGHT, predictable(state)
    is_filtered = first_applies(state, tags, first)
    for word in range(front, end):
        if is_filtered and not first[tags[word - 1], tags[front - 1]]:
            continue
        if arc_costs[top, word] == UNKNOWN:
            arc_costs[top, word] = weigh_arc(
                arc_plan, words, top, word, weights, history, as_int64(0), as_int64(0), nodes, found
            )
        cost = costs[action] + arc_costs[top, word]
        cost += weigh_sibling(
            sibling_plan,
            words,
            state,
            word,
            margins,
            weights,
            history,
            as_int64(0),
            as_int64(0),
            nodes,
            found,
        )
        if len(kept):
            cost += states.penalty(kept, top, word, front, word, end)
        count = _insert(moves, count, prediction_size, action, word, cost)
    # COMPLETE    h < i.  For a single root, ROOT's dependent waits until the queue is empty.
    above = as_int64(state[S1 + HEAD])
    if 0 < top < front and (above > 0 or front == state[LIMIT]):
        cost = costs[COMPLETE]
        if len(kept):
            cost += states.penalty(kept, above, top, as_int64(state[START]), front - 1, front)
        count = _insert(moves, count, count + 1, as_int64(COMPLETE), top, cost)
    return count


@inlined
def apply(action: int, word: int, source: Array, predictor: Array, new: Array) -> None:
    if action == SCAN:
        states.copy(source, new)
        new[FRONT] += 1
    elif action == COMPLETE:
        states.copy(predictor, new)
        new[FRONT] = source[FRONT]
        states.attach(new, word)
    else:
        states.push(source, word, new)
        new[LIMIT] = predictable(source)
