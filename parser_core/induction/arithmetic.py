"""Three kinds of arithmetic, so that one set of chart rules serves both EM and Viterbi.

Plain sums are the fastest. A sentence whose total comes near underflow is summed again in
logarithms. Viterbi takes the maximum of logarithms in place of their sum.
"""

from __future__ import annotations

import math

import numpy as np

from parser_core.support.kernels import as_int64, inlined

SUM, LOG_SUM, LOG_MAX = map(as_int64, range(3))  # The values of `mode`.
# Viterbi's weights are multiples of this, so that their sums are exact and equal trees truly tie.
GRAIN = 2.0**-24


@inlined
def times(mode: int, one: float, other: float) -> float:
    return one * other if mode == SUM else one + other


@inlined
def plus(mode: int, one: float, other: float) -> float:
    if mode == SUM:
        return one + other
    high, low = max(one, other), min(one, other)
    return high if mode == LOG_MAX or low == -np.inf else high + math.log1p(math.exp(low - high))


@inlined
def weight_of(mode: int, probability: float) -> float:
    """Returns the number that stands for a probability in this arithmetic."""
    if mode == SUM:
        return probability
    if not probability:
        return -np.inf
    weight = math.log(probability)
    return math.floor(weight / GRAIN + 0.5) * GRAIN if mode == LOG_MAX else weight
