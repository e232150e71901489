"""The averaged perceptron. Weights are whole numbers, and they are costs: lower is better."""

from __future__ import annotations

import numpy as np

from parser_core.parsers.features.hashing import MOST_CLASSES
from parser_core.support.kernels import Array, as_int64, inlined, kernel

RESOLUTION = 4  # An averaged weight counts in quarters of an update.
NO_HISTORY = np.zeros(0, np.float32)  # For a kernel that only predicts.
_LARGEST = 2**15 - 1


class Perceptron:
    def __init__(self, size: int) -> None:
        self.weights = np.zeros(size + MOST_CLASSES, np.int16)
        # The sum of each weight's updates, each multiplied by its time.
        self.history = np.zeros(len(self.weights), np.float32)
        self.time = 1  # In sentences.

    @property
    def state(self) -> tuple[Array, Array, int]:
        return self.weights, self.history, self.time

    def averaged(self, least: float = 0.0) -> Array:
        """Weights that average less than `least` updates are dropped, to keep the file small."""
        averaged = np.empty_like(self.weights)
        _average(self.weights, self.history, self.time, float(least), averaged)
        return averaged


@kernel
def _average(weights: Array, history: Array, time: int, least: float, averaged: Array) -> None:
    for place in range(len(weights)):
        mean = weights[place] - history[place] / time
        rounded = np.rint(mean * RESOLUTION) if abs(mean) >= least else 0.0
        averaged[place] = max(-_LARGEST, min(_LARGEST, rounded))


@inlined
def cost_of(weights: Array, found: Array, count: int, choice: int) -> int:
    cost = 0
    for feature in range(count):
        cost += weights[found[np.uint64(feature)] + np.uint64(choice)]
    return cost


@inlined
def four_costs(weights: Array, found: Array, count: int) -> tuple[int, int, int, int]:
    first = second = third = fourth = 0
    for feature in range(count):
        place = found[np.uint64(feature)]
        first += weights[place]
        second += weights[place + np.uint64(1)]
        third += weights[place + np.uint64(2)]
        fourth += weights[place + np.uint64(3)]
    return first, second, third, fourth


@kernel
def update(
    weights: Array, history: Array, found: Array, count: int, choice: int, change: int, time: int
) -> None:
    for feature in range(count if change else 0):
        place = found[feature] + np.uint64(choice)
        if abs(weights[place] + change) < _LARGEST:
            weights[place] += change
            history[place] += change * time


@kernel
def choose(
    weights: Array, history: Array, found: Array, count: int, costs: Array, gold: int, time: int
) -> int:
    """The cheapest of `len(costs)` classes. Given a `gold` one, it learns to lead by a margin."""
    for choice in range(len(costs)):
        costs[choice] = 0
    for feature in range(count):
        row = weights[found[feature] :]
        for choice in range(len(costs)):
            costs[choice] += row[choice]
    best = rival = as_int64(0)
    for choice in range(len(costs)):
        if costs[choice] < costs[best]:
            best = choice
    if gold >= 0:
        costs[gold] += count
        for choice in range(len(costs)):
            if costs[choice] < costs[rival]:
                rival = choice
        if rival != gold:
            update(weights, history, found, count, gold, as_int64(-1), time)
            update(weights, history, found, count, rival, as_int64(1), time)
    return best
