"""The perceptron's update for a beam search: early, or at the greatest violation."""

from __future__ import annotations

from parser_core.parsers import beam
from parser_core.parsers.beam import BEAM_START, Scorer, Workspace
from parser_core.parsers.features.arcs import weigh_arc
from parser_core.parsers.features.perceptron import cost_of, update
from parser_core.parsers.features.word_table import LENGTH, OFFSET, ROW
from parser_core.parsers.states import FORWARD, HEAD, IS_GOLD, ORIGIN, PUSH
from parser_core.parsers.top_down import weigh_sibling
from parser_core.support.kernels import Array, as_int64, kernel


@kernel
def follow(
    scorer: Scorer,
    work: Workspace,
    words: Array,
    count: int,
    path: Array,
    shared: int,
    change: int,
    time: int,
    trail: Array,
) -> None:
    """Puts the states along `path` in `trail`. Past `shared` steps, it weighs and updates."""
    is_top_down, state_plan, arc_plan, sibling_plan, weights, history, _, _ = scorer
    margins, nodes, found = work.margins, work.nodes, work.found
    beam.start_state(is_top_down, count, trail[0])
    for step in range(len(path)):
        state, new = trail[step], trail[step + 1]
        action, word, cost = as_int64(path[step, 0]), as_int64(path[step, 1]), 0
        is_push = beam.effect(is_top_down, action) == PUSH
        if step >= shared:
            features = beam.state_features(
                is_top_down, state_plan, words, state, margins, weights, found
            )
            cost = cost_of(weights, found, features, action)
            update(weights, history, found, features, action, change, time)
            if is_top_down and is_push:
                head = as_int64(state[HEAD])
                cost += weigh_arc(
                    arc_plan, words, head, word, weights, history, change, time, nodes, found
                )
                cost += weigh_sibling(
                    sibling_plan,
                    words,
                    state,
                    word,
                    margins,
                    weights,
                    history,
                    change,
                    time,
                    nodes,
                    found,
                )
        beam.apply(is_top_down, action, word, state, trail[max(0, state[ORIGIN] - 1)], new)
        new[FORWARD] = state[FORWARD] + cost
        if is_push:
            new[ORIGIN] = step + 1


@kernel
def learn(
    scorer: Scorer,
    work: Workspace,
    rows: Array,
    places: Array,
    tags: Array,
    paths: Array,
    path_starts: Array,
    at_greatest: bool,
    time: int,
    trail: Array,
) -> int:
    """From each sentence in turn. Returns how many were parsed without an error."""
    right, zero = 0, as_int64(0)
    for sentence in range(len(places)):
        words, count = rows[places[sentence, ROW] :], places[sentence, LENGTH]
        start = places[sentence, OFFSET]
        gold = paths[path_starts[sentence, 0] : path_starts[sentence, 1]]
        fold, own_tags = path_starts[sentence, 2], tags[start : start + count]
        step = beam.search(scorer, work, words, own_tags, fold, tags[:0], gold, not at_greatest)
        if step == len(gold) and work.states[work.steps[step, BEAM_START], IS_GOLD]:
            right += 1
            continue
        if at_greatest:
            follow(scorer, work, words, count, gold, zero, zero, zero, trail)
            greatest = 0
            for other in range(1, len(gold) + 1):
                violation = (
                    trail[other, FORWARD] - work.states[work.steps[other, BEAM_START], FORWARD]
                )
                if violation >= greatest:
                    step, greatest = other, violation
        best, path = work.steps[step, BEAM_START], work.path[:step]
        beam.trace_back(scorer.is_top_down, work.states, best, step, work.pending, path)
        shared = 0
        while (
            shared < step
            and path[shared, 0] == gold[shared, 0]
            and path[shared, 1] == gold[shared, 1]
        ):
            shared += 1
        for taken, change in ((gold[:step], -1), (path, 1)):
            follow(scorer, work, words, count, taken, shared, change, time + sentence, trail)
    return right
