"""Inside, outside and Viterbi for the DMV, in a split-head chart with the layers of a bound.

The same loops serve three kinds of arithmetic. Plain sums are the fastest; a sentence whose total
comes near underflow is done again in logarithms.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from parser_core.induction.constraints import (
    ANY,
    FAR,
    INNER,
    LEFT,
    LONGEST_DEPENDENT,
    LONGEST_INNER,
    NEAR,
    RIGHT,
    SIDE,
)
from parser_core.support.kernels import Array, as_int64, helper, inlined, kernel

_SUM, _LOG_SUM, _LOG_MAX = range(3)
# Items, by [layer, head, other word]. A half that may GO on, or is DONE, includes the weight of
# that decision. A JOINED one ends at its newest dependent, which still lacks its far half.
GO, DONE, _JOINED = range(3)
_MAY_HEAD, _MAY_BE_ROOT = range(2)
_SAFE = 1e200
# Trees that use the same parameters tie. Viterbi's weights are multiples of `_GRAIN`, so their sums
# are exact, and a far smaller charge for length settles the tie the same way on every machine.
_GRAIN, _TIE_CHARGE = 2.0**-24, 2.0**-42


class Tables(NamedTuple):
    """The DMV's probabilities, or their expected counts."""

    attach: Array  # By [head tag, side, dependent tag].
    decide: Array  # By [head tag, side, whether it has a dependent there, GO or DONE].
    root: Array  # By tag.


class Work(NamedTuple):
    """One sentence's weights, by word, and its items. Index 1 of each holds their outside."""

    arcs: Array  # By [head, dependent]; a word with itself is for the root.
    decisions: Array
    items: Array
    stack: Array


def new_work(longest: int, layers: Array, has_outside: bool) -> Work:
    both = 1 + has_outside
    return Work(
        np.empty((both, longest, longest)),
        np.empty((both, longest, 2, 2, 2)),
        np.empty((both, 3, len(layers), longest, longest)),
        np.empty((2 * longest + 2, 3), np.int64),
    )


@inlined
def _times(mode: int, one: float, other: float) -> float:
    return one * other if mode == _SUM else one + other


@inlined
def _plus(mode: int, one: float, other: float) -> float:
    if mode == _SUM:
        return one + other
    high, low = max(one, other), min(one, other)
    return high if mode == _LOG_MAX or low == -np.inf else high + math.log1p(math.exp(low - high))


@inlined
def _grained(value: float) -> float:
    return math.floor(value / _GRAIN + 0.5) * _GRAIN


@inlined
def _weight(mode: int, value: float) -> float:
    if mode == _SUM:
        return value
    if not value:
        return -np.inf
    return _grained(math.log(value)) if mode == _LOG_MAX else math.log(value)


@helper
def _weigh(mode: int, model: Tables, bias: float, tags: Array, allowed: Array, work: Work) -> None:
    arcs, decisions = work.arcs[0], work.decisions[0]
    for distance in range(1, len(tags)):
        charge = -bias * (distance - 1)
        charge = math.exp(charge) if mode == _SUM else charge
        for low in range(len(tags) - distance):
            for head, side, word in ((low, RIGHT, low + distance), (low + distance, LEFT, low)):
                weight = model.attach[tags[head], side, tags[word]] * allowed[head, _MAY_HEAD]
                arcs[head, word] = _times(mode, _weight(mode, weight), charge)
    for word in range(len(tags)):
        arcs[word, word] = _weight(mode, model.root[tags[word]] * allowed[word, _MAY_BE_ROOT])
        for case in range(8):
            side, has_one, choice = case >> 2, case >> 1 & 1, case & 1
            weight = model.decide[tags[word], side, has_one, choice]
            decisions[word, side, has_one, choice] = _weight(mode, weight)


@inlined
def _at(items: Array, kind: int, layer: int, head: int, other: int) -> float:
    """Unsigned indexes spare the check for negative ones."""
    value: float = items[kind, np.uint64(layer), np.uint64(head), np.uint64(other)]
    return value


@inlined
def _add(
    mode: int, items: Array, kind: int, layer: int, head: int, other: int, value: float
) -> None:
    at = (kind, np.uint64(layer), np.uint64(head), np.uint64(other))
    items[at] = _plus(mode, items[at], value)


@inlined
def _short(
    mode: int, items: Array, arcs: Array, rule: Array, head: int, edge: int, word: int, end: int
) -> tuple[float, float, float, float]:
    """The factors of a left half that grows by the whole subtree `end` … `word` … `edge`."""
    return (
        _at(items, as_int64(GO), as_int64(rule[INNER]), head, edge + 1),
        _at(items, as_int64(DONE), as_int64(rule[NEAR]), word, edge),
        _at(items, as_int64(DONE), as_int64(rule[FAR]), word, end),
        arcs[head, word],
    )


@helper
def _inside(mode: int, layers: Array, count: int, work: Work) -> float:
    arcs, decisions, items = work.arcs[0], work.decisions[0], work.items[0]
    zero = _weight(mode, 0.0)
    for width in range(count):
        for layer in range(len(layers)):
            rule = layers[layer]
            side, inner, near, far = (
                rule[SIDE],
                as_int64(rule[INNER]),
                as_int64(rule[NEAR]),
                as_int64(rule[FAR]),
            )
            step = 1 if side == RIGHT else -1
            for low in range(count - width):
                head, end = (low, low + width) if side == RIGHT else (low + width, low)
                half = _weight(mode, 1.0) if width == 0 else zero
                if rule[LONGEST_DEPENDENT] < ANY:
                    for edge in range(end, min(head, end + rule[LONGEST_DEPENDENT])):
                        for word in range(end, edge + 1):
                            a, b, c, d = _short(mode, items, arcs, rule, head, edge, word, end)
                            half = _plus(
                                mode, half, _times(mode, _times(mode, a, b), _times(mode, c, d))
                            )
                elif width:
                    # joined[h, d] = arc[h, d] · Σ_e go[h, e] · done[d, the word after e]
                    joined, edge = zero, head
                    for _ in range(min(width, rule[LONGEST_INNER])):
                        facing = _at(items, as_int64(DONE), near, end, edge + step)
                        joined = _plus(
                            mode,
                            joined,
                            _times(mode, _at(items, as_int64(GO), inner, head, edge), facing),
                        )
                        edge += step
                    items[_JOINED, layer, head, end] = _times(mode, joined, arcs[head, end])
                    # half[h, e] = Σ_d joined[h, d] · done[d, e]
                    word = head
                    for _ in range(width):
                        word += step
                        beyond = _at(items, as_int64(DONE), far, word, end)
                        half = _plus(
                            mode,
                            half,
                            _times(mode, _at(items, as_int64(_JOINED), layer, head, word), beyond),
                        )
                for choice in range(2):
                    decision = decisions[head, side, min(width, 1), choice]
                    items[choice, layer, head, end] = _times(mode, half, decision)
    total = zero
    for root in range(count):
        halves = _times(mode, items[DONE, -2, root, 0], items[DONE, -1, root, count - 1])
        total = _plus(mode, total, _times(mode, arcs[root, root], halves))
    return total


@helper
def _outside(mode: int, layers: Array, count: int, work: Work) -> None:
    """`_inside` backwards. What it leaves for a weight is the total of all trees that use it."""
    arcs, decisions, items = work.arcs[0], work.decisions[0], work.items[0]
    arc_uses, decision_uses, outer = work.arcs[1], work.decisions[1], work.items[1]
    zero, go, done = _weight(mode, 0.0), as_int64(GO), as_int64(DONE)
    for head in range(count):
        for other in range(count):
            arc_uses[head, other] = zero
        for case in range(8):
            decision_uses[head, case >> 2, case >> 1 & 1, case & 1] = zero
        for kind in range(3):
            for layer in range(len(layers)):
                for other in range(count):
                    outer[kind, layer, head, other] = zero
        left, right = items[DONE, -2, head, 0], items[DONE, -1, head, count - 1]
        outer[DONE, -2, head, 0] = _times(mode, arcs[head, head], right)
        outer[DONE, -1, head, count - 1] = _times(mode, arcs[head, head], left)
        arc_uses[head, head] = _times(mode, outer[DONE, -2, head, 0], left)
    for width in range(count - 1, -1, -1):
        for layer in range(len(layers)):
            rule = layers[layer]
            side, inner, near, far = (
                rule[SIDE],
                as_int64(rule[INNER]),
                as_int64(rule[NEAR]),
                as_int64(rule[FAR]),
            )
            step = 1 if side == RIGHT else -1
            for low in range(count - width):
                head, end = (low, low + width) if side == RIGHT else (low + width, low)
                around = zero
                for choice in range(2):
                    at, above = (head, side, min(width, 1), choice), outer[choice, layer, head, end]
                    around = _plus(mode, around, _times(mode, above, decisions[at]))
                    used = _times(mode, above, items[choice, layer, head, end])
                    decision_uses[at] = _plus(mode, decision_uses[at], used)
                if rule[LONGEST_DEPENDENT] < ANY:
                    for edge in range(end, min(head, end + rule[LONGEST_DEPENDENT])):
                        for word in range(end, edge + 1):
                            a, b, c, d = _short(mode, items, arcs, rule, head, edge, word, end)
                            d, both = _times(mode, around, d), _times(mode, b, c)
                            _add(mode, outer, go, inner, head, edge + 1, _times(mode, d, both))
                            d = _times(mode, d, a)
                            _add(mode, outer, done, near, word, edge, _times(mode, d, c))
                            _add(mode, outer, done, far, word, end, _times(mode, d, b))
                            arc_uses[head, word] = _plus(
                                mode, arc_uses[head, word], _times(mode, d, both)
                            )
                elif width:
                    word = head
                    for _ in range(width):
                        word += step
                        joined, beyond = (
                            _at(items, as_int64(_JOINED), layer, head, word),
                            _at(items, done, far, word, end),
                        )
                        _add(
                            mode,
                            outer,
                            as_int64(_JOINED),
                            layer,
                            head,
                            word,
                            _times(mode, around, beyond),
                        )
                        _add(mode, outer, done, far, word, end, _times(mode, around, joined))
                    above, edge = outer[_JOINED, layer, head, end], head
                    used = _times(mode, above, items[_JOINED, layer, head, end])
                    arc_uses[head, end] = _plus(mode, arc_uses[head, end], used)
                    around = _times(mode, above, arcs[head, end])
                    for _ in range(min(width, rule[LONGEST_INNER])):
                        own, facing = (
                            _at(items, go, inner, head, edge),
                            _at(items, done, near, end, edge + step),
                        )
                        _add(mode, outer, go, inner, head, edge, _times(mode, around, facing))
                        _add(mode, outer, done, near, end, edge + step, _times(mode, around, own))
                        edge += step


@inlined
def _share(mode: int, part: float, total: float) -> float:
    return part / total if mode == _SUM else math.exp(part - total)


@kernel
def expect(
    model: Tables,
    layers: Array,
    bias: float,
    all_tags: Array,
    all_allowed: Array,
    offsets: Array,
    work: Work,
    counts: Tables,
) -> float:
    """Adds the sentences' expected counts, and returns the sum of their totals' logarithms."""
    likelihood, arc_uses, decision_uses = 0.0, work.arcs[1], work.decisions[1]
    for sentence in range(len(offsets) - 1):
        start, end = offsets[sentence], offsets[sentence + 1]
        tags, count, mode, total = all_tags[start:end], end - start, as_int64(_SUM), 0.0
        for mode in range(_LOG_MAX):
            _weigh(mode, model, bias, tags, all_allowed[start:end], work)
            total = _inside(mode, layers, count, work)
            if 1 / _SAFE < total < _SAFE:
                break
        likelihood += math.log(total) if mode == _SUM else total
        if total == -np.inf:
            continue
        _outside(mode, layers, count, work)
        for head in range(count):
            tag = tags[head]
            for word in range(count):
                share = _share(mode, arc_uses[head, word], total)
                if word == head:
                    counts.root[tag] += share
                else:
                    counts.attach[tag, as_int64(word > head), tags[word]] += share
            for case in range(8):
                side, has_one, choice = case >> 2, case >> 1 & 1, case & 1
                share = _share(mode, decision_uses[head, side, has_one, choice], total)
                counts.decide[tag, side, has_one, choice] += share
    return likelihood


@helper
def _best_split(layers: Array, layer: int, head: int, end: int, work: Work) -> tuple[int, int]:
    """A half's newest dependent, and the end of the half before it."""
    rule, arcs, items = layers[layer], work.arcs[0], work.items[0]
    step = 1 if rule[SIDE] == RIGHT else -1
    best, found = -np.inf, (end, end - step)
    for word in range(head + step, end + step, step):
        for edge in range(head, word, step):
            if (
                abs(edge - head) < rule[LONGEST_INNER]
                and abs(end - edge) <= rule[LONGEST_DEPENDENT]
            ):
                score = items[GO, rule[INNER], head, edge] + arcs[head, word]
                score += (
                    items[DONE, rule[NEAR], word, edge + step] + items[DONE, rule[FAR], word, end]
                )
                if score > best:
                    best, found = score, (word, edge)
    return found


@kernel
def decode(
    model: Tables,
    layers: Array,
    bias: float,
    all_tags: Array,
    all_allowed: Array,
    offsets: Array,
    work: Work,
    all_heads: Array,
) -> None:
    """Each sentence's best tree, with words counted from 1. Of equals, it has the shortest arcs."""
    arcs, items, stack = work.arcs[0], work.items[0], work.stack
    bias = _grained(bias) + _TIE_CHARGE
    for sentence in range(len(offsets) - 1):
        start, stop = offsets[sentence], offsets[sentence + 1]
        heads, last = all_heads[start:stop], stop - start - 1
        _weigh(as_int64(_LOG_MAX), model, bias, all_tags[start:stop], all_allowed[start:stop], work)
        _inside(as_int64(_LOG_MAX), layers, last + 1, work)
        root, best = 0, -np.inf
        for word in range(last + 1):
            score = arcs[word, word] + items[DONE, -2, word, 0] + items[DONE, -1, word, last]
            if score > best:
                root, best = word, score
        heads[root], waiting = 0, 2
        stack[0, 0], stack[0, 1], stack[0, 2] = len(layers) - 2, root, 0
        stack[1, 0], stack[1, 1], stack[1, 2] = len(layers) - 1, root, last
        while waiting:
            waiting -= 1
            layer, head, end = stack[waiting, 0], stack[waiting, 1], stack[waiting, 2]
            if head == end:
                continue
            word, edge = _best_split(layers, layer, head, end, work)
            heads[word], facing = head + 1, edge + (1 if word > head else -1)
            for part, top, bottom in ((INNER, head, edge), (NEAR, word, facing), (FAR, word, end)):
                stack[waiting, 0], stack[waiting, 1], stack[waiting, 2] = (
                    layers[layer, part],
                    top,
                    bottom,
                )
                waiting += 1
