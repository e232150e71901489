"""The best tree under a DMV: the inside pass with maxima, and then a walk back down its chart."""

from __future__ import annotations

import math

import numpy as np

from parser_core.induction import chart as charts
from parser_core.induction.arithmetic import GRAIN, LOG_MAX
from parser_core.induction.chart import DONE, GO, Chart, Half, Parameters, Sentences
from parser_core.support.kernels import Array, as_int64, helper, kernel

# Trees that use the same parameters tie. This charge for an arc's length, far below `GRAIN`,
# settles the tie in the same way on every machine.
_TIE_CHARGE = 2.0**-42


def best_trees(model: Parameters, layers: Array, sentences: Sentences, heads: Array) -> None:
    """Writes each word's head, counted from 1. Of equal trees, it takes that with shortest arcs."""
    longest = np.diff(sentences.offsets).max()
    bias = math.floor(sentences.length_bias / GRAIN + 0.5) * GRAIN + _TIE_CHARGE
    chart, stack = charts.new_chart(longest, layers), np.empty((2 * longest + 2, 3), np.int64)
    _viterbi(model, layers, sentences._replace(length_bias=bias), chart, stack, heads)


@helper
def _best_split(chart: Chart, half: Half) -> tuple[int, int]:
    """Returns a half's outermost dependent, and where the half ended before it took that one."""
    head, end, step = half.head, half.end, half.step
    best, found = -np.inf, (end, end - step)
    for word in range(head + step, end + step, step):
        for edge in range(head, word, step):
            if abs(edge - head) < half.longest_inner and abs(end - edge) <= half.longest_dependent:
                score = chart.items[GO, half.inner, head, edge] + chart.arcs[head, word]
                facing = chart.items[DONE, half.near, word, edge + step]
                score += facing + chart.items[DONE, half.far, word, end]
                if score > best:
                    best, found = score, (word, edge)
    return found


@helper
def _push(stack: Array, size: int, layer: int, head: int, end: int) -> int:
    """Puts a half on the stack, unless it has no dependents, and returns the stack's size."""
    stack[size, 0], stack[size, 1], stack[size, 2] = layer, min(head, end), max(head, end)
    return size + (head != end)


@kernel
def _viterbi(
    model: Parameters, layers: Array, sentences: Sentences, chart: Chart, stack: Array, heads: Array
) -> None:
    left, right = len(layers) + charts.ROOT_LEFT, len(layers) + charts.ROOT_RIGHT
    for number in range(len(sentences.offsets) - 1):
        count = charts.weigh(LOG_MAX, model, sentences, number, chart)
        charts.inside(LOG_MAX, layers, count, chart)
        start, last, root, best = sentences.offsets[number], count - 1, as_int64(0), -np.inf
        for word in range(count):
            score = chart.arcs[word, word] + chart.items[DONE, left, word, 0]
            score += chart.items[DONE, right, word, last]
            if score > best:
                root, best = word, score
        heads[start + root] = 0
        size = _push(stack, as_int64(0), left, root, as_int64(0))
        size = _push(stack, size, right, root, last)
        while size:
            size -= 1
            half = charts.half_over(layers, stack[size, 0], stack[size, 1], stack[size, 2])
            word, edge = _best_split(chart, half)
            heads[start + word] = half.head + 1
            size = _push(stack, size, half.inner, half.head, edge)
            size = _push(stack, size, half.near, word, edge + half.step)
            size = _push(stack, size, half.far, word, half.end)
