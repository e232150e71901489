"""Beam search with merged states (the paper's Algorithm 1 and §5.3), for both parsers.

Equivalent states share their first word, so their predictors can differ only at the moment of the
push. The pointers to them, the *links*, are therefore kept once, at that state.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from parser_core.parsers import shift_reduce, states, top_down
from parser_core.parsers.features.hashing import NONE, find_features, new_scratch
from parser_core.parsers.features.perceptron import four_costs
from parser_core.parsers.features.word_table import LENGTH, OFFSET, ROW
from parser_core.parsers.look_ahead import look_ahead, new_chart
from parser_core.parsers.states import (
    ACTION,
    FIRST_LINK,
    FORWARD,
    FRONT,
    HEAD,
    INSIDE,
    IS_GOLD,
    LIMIT,
    MERGED,
    MOVE_ACTION,
    MOVE_COST,
    MOVE_WORD,
    ORIGIN,
    POP,
    PREDICTOR,
    PUSH,
    S1,
    SIGNATURE,
    SOURCE,
    WIDTH,
    WORD,
)
from parser_core.support.kernels import Array, as_int64, helper, inlined, kernel

LINK_STATE, LINK_COST, LINK_NEXT = range(3)
# A row a step: its beam's states, and what became of the gold derivation.
BEAM_START, BEAM_END, FATE = range(3)
ABSENT, PRUNED, ABSORBED, ALIVE = range(4)
# Columns of a candidate, after those of its move.
_FORWARD, _INSIDE, _SOURCE, _PREDICTOR, _IS_GOLD = range(3, 8)
_TAKEN = 2**63 - 1


class Scorer(NamedTuple):
    """A parser, as kernels take it."""

    is_top_down: bool
    state_plan: Array
    arc_plan: Array
    sibling_plan: Array
    weights: Array
    history: Array
    lookahead: Array  # Its weights: a row a fold in training, else one.
    first: Array  # By [a word's tag, the tag of its first descendant]; empty for no filter.


class Workspace(NamedTuple):
    """A search's settings and arrays. After it, they are its log."""

    beam: int
    prediction_size: int
    merges: bool
    lead: int  # In training, a move off the gold path is cheaper by this much.
    states: Array
    steps: Array
    links: Array
    candidates: Array
    keys: Array
    moves: Array
    margins: Array
    arc_costs: Array
    nodes: Array
    found: Array
    path: Array  # An action and its word, a step.
    pending: Array


def new_workspace(longest: int, beam: int, prediction_size: int, merges: bool = True) -> Workspace:
    steps, predictions = 3 * longest + 2, max(1, min(prediction_size, longest))
    candidates = beam * (2 * beam + predictions + 1)
    return Workspace(
        beam,
        predictions,
        merges,
        0,
        np.empty((steps * beam + 1, WIDTH), np.int32),
        np.empty((steps, 3), np.int32),
        np.empty((steps * beam * predictions, 3), np.int32),
        np.empty((candidates, 8), np.int32),
        np.empty(candidates, np.int64),
        np.empty((predictions + 3, 3), np.int32),
        new_chart(longest),
        np.empty((longest + 1, longest + 1), np.int32),
        np.zeros(16, np.int32),
        new_scratch(),
        np.empty((steps, 2), np.int32),
        np.empty(steps, np.int32),
    )


@inlined
def effect(is_top_down: bool, action: int) -> int:
    return top_down.effect(action) if is_top_down else shift_reduce.effect(action)


@inlined
def apply(
    is_top_down: bool, action: int, word: int, source: Array, predictor: Array, new: Array
) -> None:
    if is_top_down:
        top_down.apply(action, word, source, predictor, new)
    else:
        shift_reduce.apply(action, word, source, predictor, new)


@inlined
def state_features(
    is_top_down: bool,
    plan: Array,
    words: Array,
    state: Array,
    margins: Array,
    weights: Array,
    found: Array,
) -> int:
    states.derive(state, words)
    if is_top_down:
        top_down.read_margins(state, margins)
    return find_features(plan, words, state, weights, found)


@helper
def start_state(is_top_down: bool, count: int, state: Array) -> None:
    for column in range(WIDTH):
        state[column] = NONE
    states.plant(state, 0 if is_top_down else NONE, 0)
    state[FRONT], state[LIMIT], state[ORIGIN] = 1, count + 1, 0
    state[FORWARD] = state[INSIDE] = state[MERGED] = 0


@inlined
def _propose(
    table: Array,
    links: Array,
    source: int,
    move: Array,
    change: int,
    is_gold: bool,
    candidates: Array,
    keys: Array,
    made: int,
) -> int:
    """The candidates of one move. A pop makes one for each predictor, and takes over its costs."""
    link = table[table[source, ORIGIN], FIRST_LINK] if change == POP else NONE
    while True:
        base, added = source, move[MOVE_COST]
        if change == POP:
            base = links[link, LINK_STATE]
            added += links[link, LINK_COST] + table[source, INSIDE]
            link = links[link, LINK_NEXT]
        new = candidates[made]
        for column in range(3):
            new[column] = move[column]
        new[_FORWARD] = table[base, FORWARD] + added
        new[_INSIDE] = 0 if change == PUSH else table[base, INSIDE] + added
        new[_SOURCE], new[_PREDICTOR] = source, base
        new[_IS_GOLD] = is_gold and table[base, IS_GOLD] == 1
        keys[made] = (as_int64(new[_FORWARD]) << 31) + new[_INSIDE]  # Eq. 11.
        made += 1
        if link == NONE:
            return made


@inlined
def _equivalent(table: Array, start: int, new: int, columns: int) -> int:
    """The first state from `start` on that agrees with `new`, which may be itself."""
    for other in range(start, new):
        column = 0
        while column < columns and table[other, column] == table[new, column]:
            column += 1
        if column == columns:
            return other
    return new


@helper
def _fill_beam(is_top_down: bool, work: Workspace, step: int, made: int, linked: int) -> int:
    """With the best of the candidates. Returns the number of links in use."""
    table, candidates, keys, links = work.states, work.candidates, work.keys, work.links
    start = end = work.steps[step - 1, BEAM_END]
    for _ in range(made):
        best, least = 0, _TAKEN
        for other in range(made):
            if keys[other] < least:
                best, least = other, keys[other]
        keys[best], chosen, new = _TAKEN, candidates[best], table[end]
        action, word, source = chosen[MOVE_ACTION], chosen[MOVE_WORD], chosen[_SOURCE]
        apply(is_top_down, action, word, table[source], table[chosen[_PREDICTOR]], new)
        is_push = effect(is_top_down, action) == PUSH
        same = _equivalent(table, start, end, SIGNATURE - is_push) if work.merges else end
        if same == end:
            new[FORWARD], new[INSIDE] = chosen[_FORWARD], chosen[_INSIDE]
            new[ACTION], new[WORD], new[SOURCE] = action, word, source
            new[PREDICTOR], new[FIRST_LINK] = chosen[_PREDICTOR], NONE
            new[MERGED] = new[IS_GOLD] = 0
            if is_push:
                new[ORIGIN] = end
        else:
            table[same, MERGED] += 1
        if is_push:
            links[linked, LINK_STATE], links[linked, LINK_COST] = source, chosen[MOVE_COST]
            links[linked, LINK_NEXT], table[same, FIRST_LINK] = table[same, FIRST_LINK], linked
            linked += 1
        if chosen[_IS_GOLD]:
            table[same, IS_GOLD] = is_push or same == end
            work.steps[step, FATE] = ALIVE if table[same, IS_GOLD] else ABSORBED
        end += same == end
        if end - start == work.beam:
            break
    work.steps[step, BEAM_START], work.steps[step, BEAM_END] = start, end
    return linked


@kernel
def search(
    scorer: Scorer,
    work: Workspace,
    words: Array,
    tags: Array,
    fold: int,
    kept: Array,
    gold: Array,
    stops_early: bool,
) -> int:
    """Returns the last step. `gold` is a path to follow and `kept` are heads; each may be empty."""
    is_top_down, state_plan, arc_plan, sibling_plan, weights, history, lookahead, first = scorer
    table, steps, moves, margins = work.states, work.steps, work.moves, work.margins
    nodes, found, arc_costs, count = work.nodes, work.found, work.arc_costs, len(tags)
    if is_top_down:
        look_ahead(arc_plan, words, count, lookahead[fold], history, kept, margins, nodes, found)
        for head in range(count + 1):
            for word in range(count + 1):
                arc_costs[head, word] = top_down.UNKNOWN
    start_state(is_top_down, count, table[0])
    table[0, IS_GOLD] = len(gold) > 0
    steps[0, BEAM_START], steps[0, BEAM_END], steps[0, FATE] = 0, 1, ALIVE
    last, linked = 3 * count if is_top_down else 2 * count + 1, as_int64(0)
    for step in range(1, last + 1):
        made, steps[step, FATE] = as_int64(0), ABSENT
        for source in range(steps[step - 1, BEAM_START], steps[step - 1, BEAM_END]):
            state = table[source]
            features = state_features(
                is_top_down, state_plan, words, state, margins, weights, found
            )
            costs = four_costs(weights, found, features)
            if is_top_down:
                listed = top_down.list_moves(
                    state, costs, kept, moves, work.prediction_size, arc_plan, sibling_plan, words,
                    tags, first, margins, arc_costs, weights, history, nodes, found,
                )  # fmt: skip
            else:
                listed = shift_reduce.list_moves(state, costs, kept, moves)
            for index in range(listed):
                move = moves[index]
                is_gold = (
                    state[IS_GOLD] == 1
                    and move[MOVE_ACTION] == gold[step - 1, 0]
                    and move[MOVE_WORD] == gold[step - 1, 1]
                )
                if is_gold:
                    steps[step, FATE] = PRUNED
                elif state[IS_GOLD] == 1:
                    move[MOVE_COST] -= work.lead
                change = effect(is_top_down, move[MOVE_ACTION])
                made = _propose(
                    table,
                    work.links,
                    source,
                    move,
                    change,
                    is_gold,
                    work.candidates,
                    work.keys,
                    made,
                )
        linked = _fill_beam(is_top_down, work, step, made, linked)
        if stops_early and steps[step, FATE] != ALIVE:
            return step
    return last


@helper
def trace_back(
    is_top_down: bool, table: Array, state: int, step: int, pending: Array, path: Array
) -> None:
    """The state's best derivation, into `path`."""
    waiting = 0
    for row in range(step - 1, -1, -1):
        path[row, 0], path[row, 1] = table[state, ACTION], table[state, WORD]
        change = effect(is_top_down, path[row, 0])
        if change == POP:
            pending[waiting], waiting = table[state, PREDICTOR], waiting + 1
        if change == PUSH and waiting:
            waiting -= 1
            state = pending[waiting]
        else:
            state = table[state, SOURCE]


@helper
def _read_heads(is_top_down: bool, table: Array, state: int, pending: Array, heads: Array) -> None:
    pending[0], waiting = state, 1
    while waiting:
        waiting -= 1
        state = pending[waiting]
        while table[state, ORIGIN] != state:
            source = table[state, SOURCE]
            if effect(is_top_down, table[state, ACTION]) == POP:
                word = table[state, WORD]
                head = table[source, HEAD] + table[source, S1 + HEAD] - word
                heads[word - 1] = head % (len(heads) + 1)
                pending[waiting], waiting = table[state, PREDICTOR], waiting + 1
            state = source


@kernel
def parse_all(
    scorer: Scorer,
    work: Workspace,
    rows: Array,
    places: Array,
    tags: Array,
    kept: Array,
    gold: Array,
    heads: Array,
) -> None:
    """`tags`, `kept` and `heads` go by the text's words. `gold` is for a single sentence."""
    for sentence in range(len(places)):
        start = places[sentence, OFFSET]
        end = start + places[sentence, LENGTH]
        words = rows[places[sentence, ROW] :]
        last = search(
            scorer,
            work,
            words,
            tags[start:end],
            as_int64(0),
            kept[start:end],
            gold,
            bool(as_int64(0)),
        )
        best = work.steps[last, BEAM_START]
        _read_heads(scorer.is_top_down, work.states, as_int64(best), work.pending, heads[start:end])
