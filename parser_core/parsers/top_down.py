"""The top-down parser of Hayashi, Watanabe, Asahara and Matsumoto: Fig. 1, with §5's models.

In the paper's state ⟨i, h, j, S⟩, i is FRONT, h is HEAD and j is LIMIT. `beam.py` has the search.
"""

from __future__ import annotations

from parser_core.parsers import look_ahead, states
from parser_core.parsers.features.arcs import list_middles, weigh_arc
from parser_core.parsers.features.context import Context
from parser_core.parsers.features.hashing import NONE, distance_class, find_features
from parser_core.parsers.features.perceptron import ActionCosts, cost_of
from parser_core.parsers.features.word_table import between
from parser_core.parsers.look_ahead import ARC, LEFT_EDGE
from parser_core.parsers.scorer import Scorer
from parser_core.parsers.states import FRONT, HEAD, LEFT, LIMIT, MOVE_COST, RIGHT, S1, START
from parser_core.support.kernels import Array, as_int64, helper, inlined, kernel
from parser_core.transitions.top_down import COMPLETE, PRED_LEFT, PRED_RIGHT, SCAN

EFFECTS = (states.PUSH, states.PUSH, states.STAY, states.POP)  # By action.
_UNKNOWN = 1 << 30  # This marks an arc that has not been weighed yet.
# The second-order features read these words and numbers.
_HEAD, _WORD, _SIBLING, _FRONT, _ABOVE = range(5)
_SIDE, _SPACING, _REACH, _COVERED, _ARC_MARGIN, _EDGE_MARGIN = range(5, 11)
NODES = {"h": _HEAD, "d": _WORD, "sibling": _SIBLING, "front": _FRONT, "above": _ABOVE}
NUMBERS = {
    **{"side": _SIDE, "spacing": _SPACING, "reach": _REACH, "covered": _COVERED},
    **{"arc_margin": _ARC_MARGIN, "edge_margin": _EDGE_MARGIN},
}


@inlined
def prediction_end(state: Array) -> int:
    """Returns the bound on a predicted word k: k < h for PRED-LEFT, and k < j for PRED-RIGHT."""
    return as_int64(state[HEAD] if state[FRONT] <= state[HEAD] else state[LIMIT])


@inlined
def predict(source: Array, word: int, new: Array) -> None:
    """Pushes word k as the next dependent of h.

    PRED-LEFT   ⟨i, h, j, S⟩ ⇒ ⟨i, k, h, S|k⟩   if i ≤ k < h
    PRED-RIGHT  ⟨i, h, j, S⟩ ⇒ ⟨i, k, j, S|k⟩   if h < i ≤ k < j
    """
    states.push(source, word, new)
    new[LIMIT] = prediction_end(source)


@inlined
def scan(source: Array, new: Array) -> None:
    """Takes h from the queue: ⟨i, h, j, S⟩ ⇒ ⟨i + 1, h, j, S⟩ if i = h."""
    states.resume(source, source[FRONT] + 1, new)


@inlined
def complete(predictor: Array, source: Array, new: Array) -> None:
    """Attaches h to the word h' that predicted it.

    ⟨_, h', j', S'⟩ and ⟨i, h, j, S⟩ ⇒ ⟨i, h', j', S' with the arc h' → h⟩   if h < i
    """
    states.resume(predictor, as_int64(source[FRONT]), new)
    states.attach(new, as_int64(source[HEAD]))


@inlined
def first_applies(state: Array, tags: Array, first: Array) -> bool:
    """Tells whether FIRST (§5.4) leaves a word to predict. Where it leaves none, it is not used."""
    for word in range(state[FRONT], prediction_end(state) if len(first) else 0):
        if is_in_first(first, tags, word, as_int64(state[FRONT])):
            return True
    return False


@inlined
def is_in_first(first: Array, tags: Array, word: int, front: int) -> bool:
    """Tells whether nᵢ.t ∈ FIRST(nₖ.t), so that the queue's front can begin word k's subtree."""
    return bool(first[tags[word - 1], tags[front - 1]])


@kernel
def mark_ruled_out(table: Array, tags: Array, first: Array, is_out: Array) -> None:
    """Marks, by [state, word], the predictions that FIRST forbids."""
    for state in range(len(table)):
        front = as_int64(table[state, FRONT])
        if first_applies(table[state], tags, first):
            for word in range(front, prediction_end(table[state])):
                is_out[state, word] = not is_in_first(first, tags, word, front)


@helper
def sibling_features(
    plan: Array, weights: Array, sentence: Context, state: Array, word: int
) -> int:
    """Finds fp(h, sib, c) of eq. 4 and returns their number. Siblings go from left to right."""
    head, front, nodes = as_int64(state[HEAD]), as_int64(state[FRONT]), sentence.nodes
    sibling = state[LEFT if word < head else RIGHT]
    nodes[_HEAD], nodes[_WORD], nodes[_SIBLING] = head, word, sibling
    nodes[_FRONT], nodes[_ABOVE], nodes[_SIDE] = front, state[S1 + HEAD], word > head
    nodes[_SPACING] = 0 if sibling == NONE else distance_class(word - sibling)
    nodes[_REACH] = distance_class(word - front)
    nodes[_COVERED] = between(sentence.words, front - 1, word)
    nodes[_ARC_MARGIN] = sentence.chart[ARC, word, head]
    nodes[_EDGE_MARGIN] = sentence.chart[LEFT_EDGE, word, front]
    return find_features(plan, sentence.words, nodes, weights, sentence.found)


@inlined
def prediction_cost(scorer: Scorer, sentence: Context, state: Array, word: int) -> int:
    """Returns cp(h, c) + cp(h, sib, c), the prediction model's cost (eq. 3 and 4)."""
    head, weights, known = as_int64(state[HEAD]), scorer.weights, sentence.arc_costs
    if known[head, word] == _UNKNOWN:
        known[head, word] = weigh_arc(scorer.arc_plan, weights, sentence, head, word).cost
    count = sibling_features(scorer.sibling_plan, weights, sentence, state, word)
    return int(known[head, word] + cost_of(weights, sentence.found, count, as_int64(word > head)))


@helper
def _insert(moves: Array, count: int, action: int, word: int, cost: int) -> int:
    """Adds a move to a list that is sorted by cost, and returns the list's new length."""
    place = count
    while place and cost < moves[place - 1, MOVE_COST]:
        for column in range(states.MOVE_WIDTH):
            moves[place, column] = moves[place - 1, column]
        place -= 1
    states.put_move(moves, place, action, word, cost)
    return count + 1


@inlined
def list_moves(
    scorer: Scorer, sentence: Context, state: Array, costs: ActionCosts, moves: Array, most: int
) -> int:
    """Lists the moves that Fig. 1 allows, with the `most` cheapest predictions, and counts them."""
    top, front, count = as_int64(state[HEAD]), as_int64(state[FRONT]), as_int64(0)
    tags, kept = sentence.tags, sentence.kept
    if front == top:
        return _insert(moves, count, as_int64(SCAN), top, costs[SCAN])
    action, end = PRED_LEFT if front < top else PRED_RIGHT, prediction_end(state)
    is_filtered = first_applies(state, tags, scorer.first)
    for word in range(front, end):
        if not is_filtered or is_in_first(scorer.first, tags, word, front):
            cost = costs[action] + prediction_cost(scorer, sentence, state, word)
            cost += states.penalty(kept, top, word, front, word, end) if len(kept) else 0
            count = min(most, _insert(moves, count, action, word, cost))
    # For a single root, ROOT's dependent completes only when the queue is empty.
    above, start = as_int64(state[S1 + HEAD]), as_int64(state[START])
    if 0 < top < front and (above > 0 or front == state[LIMIT]):
        cost = states.penalty(kept, above, top, start, front - 1, front) if len(kept) else 0
        count = _insert(moves, count, as_int64(COMPLETE), top, costs[COMPLETE] + cost)
    return count


@inlined
def prepare(scorer: Scorer, sentence: Context, fold: int) -> None:
    """Readies a new sentence for the search, and runs the look-ahead if the model has one."""
    list_middles(sentence.words, sentence.length, sentence.middles)
    for head in range(sentence.length + 1):
        for word in range(sentence.length + 1):
            sentence.arc_costs[head, word] = _UNKNOWN
    if len(scorer.lookahead):
        weights = scorer.lookahead[fold]
        look_ahead.weigh_all_arcs(scorer.arc_plan, weights, sentence, as_int64(states.PENALTY))
        look_ahead.inside(sentence.chart, sentence.length)
        look_ahead.outside(sentence.chart, sentence.length)
        look_ahead.classify_margins(sentence.chart, sentence.length)
