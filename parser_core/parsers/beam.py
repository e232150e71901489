"""Beam search with merged states (the paper's Algorithm 1 and §5.3), for both parsers.

Equivalent states share their first word, so their predictors can differ only at the moment of the
push. The paper's pointers π, here called *links*, are therefore kept once, at that state.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from parser_core.parsers import shift_reduce, states, top_down
from parser_core.parsers.features.context import Context, sentence_at
from parser_core.parsers.features.hashing import NONE, find_features
from parser_core.parsers.features.perceptron import action_costs
from parser_core.parsers.features.word_table import OFFSET
from parser_core.parsers.look_ahead import read_end_margins
from parser_core.parsers.scorer import Scorer
from parser_core.parsers.states import (
    ACTION,
    FIRST_LINK,
    FORWARD,
    HEAD,
    INSIDE,
    IS_GOLD,
    MERGED,
    MOVE_ACTION,
    MOVE_COST,
    MOVE_WIDTH,
    MOVE_WORD,
    ORIGIN,
    POP,
    PREDICTOR,
    PUSH,
    SOURCE,
    WORD,
)
from parser_core.support.kernels import Array, as_int64, helper, inlined, kernel

LINK_STATE, LINK_COST, LINK_NEXT = range(3)
# Each step has a row: where its states lie, and what became of the gold derivation.
BEAM_START, BEAM_END, FATE = range(3)
ABSENT, PRUNED, ABSORBED, ALIVE = range(4)
# A candidate has these columns after those of its move.
_FORWARD, _INSIDE, _SOURCE, _PREDICTOR, _IS_GOLD, _WIDTH = range(MOVE_WIDTH, MOVE_WIDTH + 6)
_INSIDE_BITS = 31  # A candidate's sort key has its forward cost above these bits.
_TAKEN = 2**63 - 1  # This is the key of a candidate that has had its turn.


class Beam(NamedTuple):
    """Holds a search's settings and arrays. After the search, the arrays are its log."""

    states: Array  # With `steps`, this is the paper's buf.
    steps: Array
    links: Array
    candidates: Array  # This is the paper's hypo.
    keys: Array
    moves: Array
    pending: Array  # A stack of predictors, for walking back through a derivation.
    size: int
    prediction_size: int
    merges: bool
    lead: int = 0  # In training, a move off the gold path is cheaper by this much.
    stops_early: bool = False  # For early update, the search ends where the gold path falls off.


def new_beam(longest: int, size: int, prediction_size: int, merges: bool = True) -> Beam:
    """Returns a beam with room for sentences of up to `longest` words."""
    steps, predictions = 3 * longest + 2, max(1, min(prediction_size, longest))
    candidates = size * (2 * size + predictions + 1)
    return Beam(
        states=np.empty((steps * size + 1, states.WIDTH), np.int32),
        steps=np.empty((steps, FATE + 1), np.int32),
        links=np.empty((steps * size * predictions, LINK_NEXT + 1), np.int32),
        candidates=np.empty((candidates, _WIDTH), np.int32),
        keys=np.empty(candidates, np.int64),
        moves=np.empty((predictions + 3, MOVE_WIDTH), np.int32),
        pending=np.empty(steps, np.int32),
        size=size,
        prediction_size=predictions,
        merges=merges,
    )


@inlined
def effect_of(is_top_down: bool, action: int) -> int:
    """Returns what the action does to the stack: PUSH, STAY or POP."""
    return top_down.EFFECTS[action] if is_top_down else shift_reduce.EFFECTS[action]


@helper
def apply(is_top_down: bool, move: Array, source: Array, predictor: Array, new: Array) -> None:
    """Writes the state that a move leads to into `new`. This is the paper's actor."""
    effect, word = effect_of(is_top_down, move[MOVE_ACTION]), as_int64(move[MOVE_WORD])
    if not is_top_down and effect == PUSH:
        shift_reduce.shift(source, word, new)
    elif not is_top_down:
        shift_reduce.reduce(predictor, source, word, new)
    elif effect == PUSH:
        top_down.predict(source, word, new)
    elif effect == POP:
        top_down.complete(predictor, source, new)
    else:
        top_down.scan(source, new)


@helper
def state_features(scorer: Scorer, sentence: Context, state: Array) -> int:
    """Finds fs(i, h, j, S), the transition model's features (eq. 1), and returns their number."""
    states.derive(state, sentence.words)
    if len(scorer.lookahead):
        read_end_margins(state, sentence.chart)
    return find_features(scorer.state_plan, sentence.words, state, scorer.weights, sentence.found)


@inlined
def forward_and_inside(
    effect: int, cost: int, source: Array, predictor: Array, push_cost: int
) -> tuple[int, int]:
    """Returns the two costs after a move (§5.3), each summed over both models (eq. 5 and 6).

    predict   (fw, in) ⇒ (fw + λ + cp, 0)
    scan      (fw, in) ⇒ (fw + ξ, in + ξ)
    complete  (fw', in') and (fw, in) ⇒ (fw' + in + μ + cp, in' + in + μ + cp)

    In eq. 10, μ + cp is the cost of completing plus `push_cost`, that of the prediction.
    """
    if effect == POP:
        cost += push_cost + source[INSIDE]
    return predictor[FORWARD] + cost, 0 if effect == PUSH else predictor[INSIDE] + cost


@inlined
def _propose(beam: Beam, source: int, move: Array, effect: int, is_gold: bool, made: int) -> int:
    """Adds a move's candidates to the `made` ones. A pop gives one for each predictor in π."""
    table, links = beam.states, beam.links
    link = table[table[source, ORIGIN], FIRST_LINK] if effect == POP else NONE
    predictor, push_cost = source, as_int64(0)
    while True:
        if effect == POP:
            predictor, push_cost = links[link, LINK_STATE], links[link, LINK_COST]
            link = links[link, LINK_NEXT]
        new = beam.candidates[made]
        for column in range(MOVE_WIDTH):
            new[column] = move[column]
        new[_FORWARD], new[_INSIDE] = forward_and_inside(
            effect, as_int64(move[MOVE_COST]), table[source], table[predictor], push_cost
        )
        new[_SOURCE], new[_PREDICTOR] = source, predictor
        new[_IS_GOLD] = is_gold and table[predictor, IS_GOLD] == 1
        # Eq. 11 orders states by their forward cost, and then by their inside cost.
        beam.keys[made] = (as_int64(new[_FORWARD]) << _INSIDE_BITS) + new[_INSIDE]
        made += 1
        if link == NONE:
            return made


@inlined
def _take_best(keys: Array, made: int) -> int:
    """Returns the best candidate that has not had its turn."""
    best, least = 0, _TAKEN
    for other in range(made):
        if keys[other] < least:
            best, least = other, keys[other]
    keys[best] = _TAKEN
    return best


@inlined
def find_equivalent(table: Array, start: int, new: int, is_push: bool) -> int:
    """Returns the first state from `start` on with the features of `new` (eq. 2), or else `new`."""
    columns = ORIGIN if is_push else states.SIGNATURE  # A push is its own origin.
    for other in range(start, new):
        column = 0
        while column < columns and table[other, column] == table[new, column]:
            column += 1
        if column == columns:
            return other
    return new


@helper
def _keep_best(is_top_down: bool, beam: Beam, step: int, made: int, linked: int) -> int:
    """Keeps the top b candidates, merges equivalent ones, and returns the number of links."""
    table, links = beam.states, beam.links
    start = end = as_int64(beam.steps[step - 1, BEAM_END])
    for _ in range(made):
        best, new = beam.candidates[_take_best(beam.keys, made)], table[end]
        apply(is_top_down, best, table[best[_SOURCE]], table[best[_PREDICTOR]], new)
        is_push = effect_of(is_top_down, best[MOVE_ACTION]) == PUSH
        same = find_equivalent(table, start, end, is_push) if beam.merges else end
        if same == end:
            new[FORWARD], new[INSIDE] = best[_FORWARD], best[_INSIDE]
            new[ACTION], new[WORD], new[SOURCE] = best[MOVE_ACTION], best[MOVE_WORD], best[_SOURCE]
            new[PREDICTOR], new[FIRST_LINK] = best[_PREDICTOR], NONE
            new[MERGED] = new[IS_GOLD] = 0
            if is_push:
                new[ORIGIN] = end
        else:
            table[same, MERGED] += 1
        if is_push:  # The source joins π of the state that stays.
            links[linked, LINK_STATE], links[linked, LINK_COST] = best[_SOURCE], best[MOVE_COST]
            links[linked, LINK_NEXT], table[same, FIRST_LINK] = table[same, FIRST_LINK], linked
            linked += 1
        if best[_IS_GOLD]:
            table[same, IS_GOLD] = is_push or same == end
            beam.steps[step, FATE] = ALIVE if table[same, IS_GOLD] else ABSORBED
        end += same == end
        if end - start == beam.size:
            break
    beam.steps[step, BEAM_START], beam.steps[step, BEAM_END] = start, end
    return linked


@helper
def search(scorer: Scorer, beam: Beam, sentence: Context, gold: Array) -> int:
    """Runs Algorithm 1 and returns its last step. It tracks the moves in `gold`, if any."""
    is_top_down, steps, moves = scorer.is_top_down, beam.steps, beam.moves
    states.axiom(is_top_down, sentence.length, beam.states[0])
    beam.states[0, IS_GOLD] = len(gold) > 0
    steps[0, BEAM_START], steps[0, BEAM_END], steps[0, FATE] = 0, 1, ALIVE
    last, linked = 3 * sentence.length if is_top_down else 2 * sentence.length + 1, as_int64(0)
    for step in range(1, last + 1):
        made, steps[step, FATE] = as_int64(0), ABSENT
        for source in range(as_int64(steps[step - 1, BEAM_START]), steps[step - 1, BEAM_END]):
            state, most = beam.states[source], beam.prediction_size
            features = state_features(scorer, sentence, state)
            costs = action_costs(scorer.weights, sentence.found, features)
            if is_top_down:
                listed = top_down.list_moves(scorer, sentence, state, costs, moves, most)
            else:
                listed = shift_reduce.list_moves(state, costs, sentence.kept, moves)
            for index in range(listed):
                move = moves[index]
                is_gold = state[IS_GOLD] == 1 and states.is_same_move(move, gold[step - 1])
                if is_gold:
                    steps[step, FATE] = PRUNED  # This stands unless `_keep_best` keeps it.
                elif state[IS_GOLD] == 1:
                    move[MOVE_COST] -= beam.lead
                effect = effect_of(is_top_down, move[MOVE_ACTION])
                made = _propose(beam, source, move, effect, is_gold, made)
        linked = _keep_best(is_top_down, beam, step, made, linked)
        if beam.stops_early and steps[step, FATE] != ALIVE:
            return step
    return last


@helper
def trace_back(is_top_down: bool, table: Array, state: int, pending: Array, path: Array) -> None:
    """Fills `path` with the moves of the state's best derivation."""
    waiting = 0
    for row in range(len(path) - 1, -1, -1):
        path[row, MOVE_ACTION], path[row, MOVE_WORD] = table[state, ACTION], table[state, WORD]
        effect = effect_of(is_top_down, path[row, MOVE_ACTION])
        if effect == POP:
            pending[waiting], waiting = table[state, PREDICTOR], waiting + 1
        if effect == PUSH and waiting:
            waiting -= 1
            state = pending[waiting]
        else:
            state = table[state, SOURCE]


@helper
def _read_heads(is_top_down: bool, table: Array, state: int, pending: Array, heads: Array) -> None:
    """Fills `heads` with the arcs of a final state's best derivation."""
    pending[0], waiting = state, 1
    while waiting:
        waiting -= 1
        state = pending[waiting]
        while table[state, ORIGIN] != state:
            source = table[state, SOURCE]
            if effect_of(is_top_down, table[state, ACTION]) == POP:
                # An appended ROOT is word n + 1, which the remainder turns into 0.
                heads[table[state, WORD] - 1] = table[state, HEAD] % (len(heads) + 1)
                pending[waiting], waiting = table[state, PREDICTOR], waiting + 1
            state = source


@kernel
def parse_all(
    scorer: Scorer, beam: Beam, text: Context, places: Array, gold: Array, heads: Array
) -> None:
    """Parses the sentences at `places` into the text's `heads`. `gold` is for a single sentence."""
    for number in range(len(places)):
        sentence, start = sentence_at(text, places[number]), places[number, OFFSET]
        if scorer.is_top_down:
            top_down.prepare(scorer, sentence, as_int64(0))
        best = as_int64(beam.steps[search(scorer, beam, sentence, gold), BEAM_START])
        own = heads[start : start + sentence.length]
        _read_heads(scorer.is_top_down, beam.states, best, beam.pending, own)
