"""The DMV's split-head chart: its rules, and the inside and outside passes over them.

An item is half a tree: a head h with its dependents on one side, which reach to the word e.

    root       total           = Σ_h θ_root(h) · done[h, first word] · done[h, last word]
    attach     joined[h, d]    = θ_A(d | h, dir) · Σ_e go[h, e] · done[d, the word after e]
    complete   half[h, e]      = Σ_d joined[h, d] · done[d, e], or 1 if e = h
    decide     go, done[h, e]  = θ_S(¬STOP, STOP | h, dir, adj) · half[h, e]

The depth bound gives the chart its layers, and says from which layer each factor comes.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from parser_core.induction.arithmetic import LOG_SUM, SUM, plus, times, weight_of
from parser_core.induction.constraints import ANY, LEFT, MAY_BE_ROOT, MAY_HEAD, RIGHT
from parser_core.support.kernels import Array, as_int64, helper, inlined, kernel

# The kinds of item. The first two also stand for the decisions ¬STOP and STOP.
GO, DONE, JOINED = map(as_int64, range(3))
ROOT_LEFT, ROOT_RIGHT = -2, -1  # The layers of the root word's halves.
_DECISIONS = 8  # For each word: two sides, with or without a dependent, GO or DONE.
_SAFE = 1e200  # A plain sum between this and its inverse has lost no precision.


class Parameters(NamedTuple):
    """Holds the DMV's probabilities θ, or their expected counts."""

    attach: Array  # θ_A, by [head tag, side, dependent tag].
    decide: Array  # θ_S, by [head tag, side, whether it has a dependent there, GO or DONE].
    root: Array  # By tag.


class Sentences(NamedTuple):
    """Holds sentences end to end, with the parts of f(z, x) that weigh single words and arcs."""

    tags: Array
    allowed: Array  # By [word, MAY_HEAD or MAY_BE_ROOT].
    offsets: Array
    length_bias: float  # γ

    def part(self, chunk: slice) -> Sentences:
        return self._replace(offsets=self.offsets[chunk.start : chunk.stop + 1])


class Chart(NamedTuple):
    """Holds one sentence's weights and inside scores. A second chart holds the outside scores."""

    arcs: Array  # By [head, dependent]; a word with itself is for the root.
    decisions: Array  # As `Parameters.decide`, but by word.
    items: Array  # By [kind, layer, head, end].


class Half(NamedTuple):
    """Names half a tree in the chart, followed by the fields of its `constraints.Layer`."""

    layer: int
    head: int
    end: int
    width: int
    step: int  # From the head towards the end: 1 or -1.
    side: int
    inner: int
    near: int
    far: int
    longest_inner: int
    longest_dependent: int


def new_chart(longest: int, layers: Array) -> Chart:
    items = np.empty((JOINED + 1, len(layers), longest, longest))
    return Chart(np.empty((longest, longest)), np.empty((longest, 2, 2, 2)), items)


@inlined
def half_over(layers: Array, layer: int, first: int, last: int) -> Half:
    """Returns the half that covers the words first…last in this layer."""
    row = layers[np.uint64(layer)]
    side, inner, near, far = row[0], row[1], row[2], row[3]
    head, end, step = (first, last, 1) if side == RIGHT else (last, first, -1)
    return Half(layer, head, end, last - first, step, side, inner, near, far, row[4], row[5])


@inlined
def _decision(case: int) -> tuple[int, int, int]:
    """Returns the side, the adjacency and the choice of one of a word's decisions."""
    return case // 4, case // 2 % 2, case % 2


@inlined
def _at(items: Array, kind: int, layer: int, head: int, end: int) -> float:
    """Reads an item. Unsigned indexes spare the check for negative ones."""
    value: float = items[kind, np.uint64(layer), np.uint64(head), np.uint64(end)]
    return value


@inlined
def _add(mode: int, items: Array, kind: int, layer: int, head: int, end: int, value: float) -> None:
    at = (kind, np.uint64(layer), np.uint64(head), np.uint64(end))
    items[at] = plus(mode, items[at], value)


@helper
def weigh(mode: int, model: Parameters, sentences: Sentences, number: int, chart: Chart) -> int:
    """Writes a sentence's factors of equation 1, p_DMV(z, x) · f(z, x), and returns its length.

    Here f is e^(−γ·(|h − d| − 1)) for an arc, and 0 for a word that may not head or be the root.
    """
    start = sentences.offsets[number]
    count: int = sentences.offsets[number + 1] - start
    for head in range(count):
        tag, allowed = sentences.tags[start + head], sentences.allowed[start + head]
        chart.arcs[head, head] = weight_of(mode, model.root[tag] * allowed[MAY_BE_ROOT])
        for case in range(_DECISIONS):
            at = _decision(case)
            chart.decisions[head][at] = weight_of(mode, model.decide[tag][at])
    for distance in range(1, count):
        charge = -sentences.length_bias * (distance - 1)
        charge = math.exp(charge) if mode == SUM else charge
        for low in range(count - distance):
            for head, side, word in ((low, RIGHT, low + distance), (low + distance, LEFT, low)):
                arc = model.attach[sentences.tags[start + head], side, sentences.tags[start + word]]
                arc *= sentences.allowed[start + head, MAY_HEAD]
                chart.arcs[head, word] = times(mode, weight_of(mode, arc), charge)
    return count


@inlined
def _attach(mode: int, chart: Chart, half: Half) -> float:
    """joined[h, d] = θ_A(d | h, dir) · Σ_e go[h, e] · done[d, the word after e]"""
    total, edge = weight_of(mode, 0.0), half.head
    for _ in range(min(half.width, half.longest_inner)):
        own = _at(chart.items, GO, half.inner, half.head, edge)
        edge += half.step
        facing = _at(chart.items, DONE, half.near, half.end, edge)
        total = plus(mode, total, times(mode, own, facing))
    return times(mode, total, chart.arcs[half.head, half.end])


@inlined
def _complete(mode: int, chart: Chart, half: Half) -> float:
    """half[h, e] = Σ_d joined[h, d] · done[d, e]"""
    total, word = weight_of(mode, 0.0), half.head
    for _ in range(half.width):
        word += half.step
        joined = _at(chart.items, JOINED, half.layer, half.head, word)
        beyond = _at(chart.items, DONE, half.far, word, half.end)
        total = plus(mode, total, times(mode, joined, beyond))
    return total


@inlined
def _attach_short(mode: int, chart: Chart, half: Half) -> float:
    """Attaches and completes in one step, for a left dependent's phrase e…k of at most L words.

    half[h, e] = Σ_k Σ_d go[h, k + 1] · done[d, k] · done[d, e] · θ_A(d | h, left)
    """
    total = weight_of(mode, 0.0)
    for edge in range(half.end, min(half.head, half.end + half.longest_dependent)):
        own = _at(chart.items, GO, half.inner, half.head, edge + 1)
        for word in range(half.end, edge + 1):
            near = times(mode, own, _at(chart.items, DONE, half.near, word, edge))
            beyond = _at(chart.items, DONE, half.far, word, half.end)
            far = times(mode, beyond, chart.arcs[half.head, word])
            total = plus(mode, total, times(mode, near, far))
    return total


@helper
def inside(mode: int, layers: Array, count: int, chart: Chart) -> float:
    """Fills the chart from the narrowest halves up, and returns the total of all trees."""
    for width in range(count):
        for layer in range(len(layers)):
            for first in range(count - width):
                half = half_over(layers, layer, first, first + width)
                if width == 0:
                    score = weight_of(mode, 1.0)
                elif half.longest_dependent < ANY:
                    score = _attach_short(mode, chart, half)
                else:
                    chart.items[JOINED, layer, half.head, half.end] = _attach(mode, chart, half)
                    score = _complete(mode, chart, half)
                for choice in range(2):  # Decide: θ_S, to go on or to stop.
                    decision = chart.decisions[half.head, half.side, min(width, 1), choice]
                    chart.items[choice, layer, half.head, half.end] = times(mode, score, decision)
    total = weight_of(mode, 0.0)
    for root in range(count):
        left = chart.items[DONE, ROOT_LEFT, root, 0]
        halves = times(mode, left, chart.items[DONE, ROOT_RIGHT, root, count - 1])
        total = plus(mode, total, times(mode, chart.arcs[root, root], halves))
    return total


@helper
def _root_outside(mode: int, count: int, chart: Chart, outer: Chart) -> None:
    """Clears `outer`, and starts it with each word as the root."""
    zero = weight_of(mode, 0.0)
    for head in range(count):
        for case in range(_DECISIONS):
            outer.decisions[head][_decision(case)] = zero
        for end in range(count):
            outer.arcs[head, end] = zero
        for kind in range(len(outer.items)):
            for layer in range(outer.items.shape[1]):
                for end in range(count):
                    outer.items[kind, layer, head, end] = zero
        left, right = (DONE, ROOT_LEFT, head, 0), (DONE, ROOT_RIGHT, head, count - 1)
        outer.items[left] = times(mode, chart.arcs[head, head], chart.items[right])
        outer.items[right] = times(mode, chart.arcs[head, head], chart.items[left])
        outer.arcs[head, head] = times(mode, outer.items[left], chart.items[left])


@inlined
def _decide_outside(mode: int, chart: Chart, outer: Chart, half: Half) -> float:
    """Credits the half's two decisions, and returns the outside score of the half before them."""
    around = weight_of(mode, 0.0)
    for choice in range(2):
        decision = (np.uint64(half.head), np.uint64(half.side), min(half.width, 1), choice)
        above = _at(outer.items, choice, half.layer, half.head, half.end)
        around = plus(mode, around, times(mode, above, chart.decisions[decision]))
        used = times(mode, above, _at(chart.items, choice, half.layer, half.head, half.end))
        outer.decisions[decision] = plus(mode, outer.decisions[decision], used)
    return around


@inlined
def _complete_outside(mode: int, chart: Chart, outer: Chart, half: Half, around: float) -> None:
    """Gives each factor of `_complete` the half's outside score times the other factor."""
    word = half.head
    for _ in range(half.width):
        word += half.step
        joined = _at(chart.items, JOINED, half.layer, half.head, word)
        beyond = _at(chart.items, DONE, half.far, word, half.end)
        _add(mode, outer.items, JOINED, half.layer, half.head, word, times(mode, around, beyond))
        _add(mode, outer.items, DONE, half.far, word, half.end, times(mode, around, joined))


@inlined
def _attach_outside(mode: int, chart: Chart, outer: Chart, half: Half) -> None:
    """Credits the arc of `_attach`, and hands the outside score down to its two halves."""
    head, word, edge = half.head, half.end, half.head
    above = _at(outer.items, JOINED, half.layer, head, word)
    used = times(mode, above, _at(chart.items, JOINED, half.layer, head, word))
    outer.arcs[head, word] = plus(mode, outer.arcs[head, word], used)
    around = times(mode, above, chart.arcs[head, word])
    for _ in range(min(half.width, half.longest_inner)):
        own = _at(chart.items, GO, half.inner, head, edge)
        facing = _at(chart.items, DONE, half.near, word, edge + half.step)
        _add(mode, outer.items, GO, half.inner, head, edge, times(mode, around, facing))
        edge += half.step
        _add(mode, outer.items, DONE, half.near, word, edge, times(mode, around, own))


@inlined
def _attach_short_outside(mode: int, chart: Chart, outer: Chart, half: Half, around: float) -> None:
    """Credits the arcs of `_attach_short`, and hands the outside score down to its three halves."""
    head, end = half.head, half.end
    for edge in range(end, min(head, end + half.longest_dependent)):
        own = _at(chart.items, GO, half.inner, head, edge + 1)
        for word in range(end, edge + 1):
            facing = _at(chart.items, DONE, half.near, word, edge)
            beyond = _at(chart.items, DONE, half.far, word, end)
            above, phrase = times(mode, around, chart.arcs[head, word]), times(mode, facing, beyond)
            _add(mode, outer.items, GO, half.inner, head, edge + 1, times(mode, above, phrase))
            above = times(mode, above, own)
            _add(mode, outer.items, DONE, half.near, word, edge, times(mode, above, beyond))
            _add(mode, outer.items, DONE, half.far, word, end, times(mode, above, facing))
            outer.arcs[head, word] = plus(mode, outer.arcs[head, word], times(mode, above, phrase))


@inlined
def _share(mode: int, part: float, total: float) -> float:
    """Returns part / total as a plain number."""
    return part / total if mode == SUM else math.exp(part - total)


@helper
def _add_counts(mode: int, tags: Array, outer: Chart, total: float, counts: Parameters) -> None:
    """Adds each arc's and decision's share of the total to the count of its parameter."""
    for head in range(len(tags)):
        for word in range(len(tags)):
            share = _share(mode, outer.arcs[head, word], total)
            if word == head:
                counts.root[tags[head]] += share
            else:
                counts.attach[tags[head], RIGHT if word > head else LEFT, tags[word]] += share
        for case in range(_DECISIONS):
            at = _decision(case)
            counts.decide[tags[head]][at] += _share(mode, outer.decisions[head][at], total)


@kernel
def inside_outside(
    model: Parameters,
    layers: Array,
    sentences: Sentences,
    chart: Chart,
    outer: Chart,
    counts: Parameters,
) -> float:
    """Adds the sentences' expected counts to `counts`, and returns their log-likelihood.

    The outside pass runs the rules backwards, from the widest halves down. It credits each arc and
    decision in `outer` with the total of all the trees that use it.
    """
    likelihood = 0.0
    for number in range(len(sentences.offsets) - 1):
        tags = sentences.tags[sentences.offsets[number] : sentences.offsets[number + 1]]
        for mode in range(LOG_SUM + 1):  # SUM first, and LOG_SUM if that loses precision.
            count = weigh(mode, model, sentences, number, chart)
            total = inside(mode, layers, count, chart)
            if 1 / _SAFE < total < _SAFE:
                break
        likelihood += math.log(total) if mode == SUM else total
        if total == -np.inf:
            continue
        _root_outside(mode, count, chart, outer)
        for width in range(count - 1, -1, -1):
            for layer in range(len(layers)):
                for first in range(count - width):
                    half = half_over(layers, layer, first, first + width)
                    around = _decide_outside(mode, chart, outer, half)
                    if half.longest_dependent < ANY:
                        _attach_short_outside(mode, chart, outer, half, around)
                    elif width:
                        _complete_outside(mode, chart, outer, half, around)
                        _attach_outside(mode, chart, outer, half)
        _add_counts(mode, tags, outer, total, counts)
    return likelihood
