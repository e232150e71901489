"""The perceptron's update for a beam search: early, or at the greatest violation."""

from __future__ import annotations

from typing import NamedTuple

from parser_core.parsers import states, top_down
from parser_core.parsers.beam import (
    BEAM_START,
    Beam,
    apply,
    effect_of,
    search,
    state_features,
    trace_back,
)
from parser_core.parsers.features.arcs import update_arc, weigh_arc
from parser_core.parsers.features.context import Context, sentence_at
from parser_core.parsers.features.perceptron import Perceptron, cost_of, update
from parser_core.parsers.scorer import Scorer
from parser_core.parsers.states import FORWARD, HEAD, IS_GOLD, MOVE_ACTION, MOVE_WORD, ORIGIN, PUSH
from parser_core.support.kernels import Array, as_int64, helper, kernel


class Training(NamedTuple):
    """Holds the gold derivations that a parser learns from, and the room to replay one."""

    places: Array  # These are the `WordTable`'s.
    folds: Array  # Each sentence's row of the look-ahead's weights.
    gold: Array  # The oracle's moves for all the sentences, end to end.
    gold_starts: Array
    path: Array  # The moves of the parser's own best derivation.
    trail: Array  # The states along a derivation.


@kernel
def follow(
    scorer: Scorer,
    perceptron: Perceptron,
    sentence: Context,
    path: Array,
    shared: int,
    change: int,
    trail: Array,
) -> None:
    """Replays `path` into `trail`. It weighs the moves after the `shared` ones, and updates them.

    The transition model and the prediction model learn together, as in §7.
    """
    is_top_down, weights, found = scorer.is_top_down, scorer.weights, sentence.found
    states.axiom(is_top_down, sentence.length, trail[0])
    for step in range(len(path)):
        state, new, move, cost = trail[step], trail[step + 1], path[step], 0
        is_push = effect_of(is_top_down, move[MOVE_ACTION]) == PUSH
        if step >= shared:
            count, action = state_features(scorer, sentence, state), as_int64(move[MOVE_ACTION])
            cost = cost_of(weights, found, count, action)
            update(perceptron, found, count, action, change)
        if step >= shared and is_top_down and is_push:
            head, word = as_int64(state[HEAD]), as_int64(move[MOVE_WORD])
            arc = weigh_arc(scorer.arc_plan, weights, sentence, head, word)
            update_arc(perceptron, found, arc, change)
            count = top_down.sibling_features(scorer.sibling_plan, weights, sentence, state, word)
            cost += arc.cost + cost_of(weights, found, count, as_int64(word > head))
            update(perceptron, found, count, as_int64(word > head), change)
        apply(is_top_down, move, state, trail[max(0, state[ORIGIN] - 1)], new)
        new[FORWARD] = state[FORWARD] + cost
        if is_push:
            new[ORIGIN] = step + 1


@helper
def greatest_violation(table: Array, steps: Array, gold_trail: Array, last: int) -> int:
    """Returns the step at which the gold derivation is furthest behind the beam's best."""
    worst, greatest = last, 0
    for step in range(1, last + 1):
        violation = gold_trail[step, FORWARD] - table[steps[step, BEAM_START], FORWARD]
        if violation >= greatest:
            worst, greatest = step, violation
    return worst


@kernel
def learn(
    scorer: Scorer, perceptron: Perceptron, beam: Beam, text: Context, data: Training, batch: Array
) -> int:
    """Learns from each sentence of the batch in turn, and returns how many needed no update."""
    right, zero, trail = 0, as_int64(0), data.trail
    for number in batch:
        sentence = sentence_at(text, data.places[number])
        gold = data.gold[data.gold_starts[number] : data.gold_starts[number + 1]]
        if scorer.is_top_down:
            top_down.prepare(scorer, sentence, data.folds[number])
        step = search(scorer, beam, sentence, gold)  # For early update, it stops at the error.
        if step == len(gold) and beam.states[beam.steps[step, BEAM_START], IS_GOLD]:
            right += 1
        else:
            if not beam.stops_early:
                follow(scorer, perceptron, sentence, gold, zero, zero, trail)
                step = greatest_violation(beam.states, beam.steps, trail, step)
            best, path, shared = as_int64(beam.steps[step, BEAM_START]), data.path[:step], zero
            trace_back(scorer.is_top_down, beam.states, best, beam.pending, path)
            while shared < step and states.is_same_move(path[shared], gold[shared]):
                shared += 1
            for taken, change in ((gold[:step], -1), (path, 1)):
                follow(scorer, perceptron, sentence, taken, shared, change, trail)
        perceptron.clock[0] += 1
    return right
