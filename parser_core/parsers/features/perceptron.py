"""The averaged perceptron. Weights are whole numbers, and they are costs: lower is better."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from parser_core.parsers.features.hashing import MOST_CLASSES
from parser_core.support.kernels import Array, inlined, kernel

RESOLUTION = 4  # An averaged weight counts in quarters of an update.
_LARGEST = 2**15 - 1
ActionCosts = tuple[int, int, int, int]


class Perceptron(NamedTuple):
    """Holds weights that are being learned, and what it takes to average them over time."""

    weights: Array
    history: Array  # The sum of each weight's updates, each multiplied by its time.
    clock: Array  # Its one element is the time. A kernel adds 1 after each sentence.

    def averaged(self, least: float = 0.0) -> Array:
        """Returns the mean weights. Those under `least` updates are dropped, for a small file."""
        averaged = np.empty_like(self.weights)
        _average(self.weights, self.history, self.clock[0], float(least), averaged)
        return averaged


def new_perceptron(size: int) -> Perceptron:
    weights = np.zeros(size + MOST_CLASSES, np.int16)
    return Perceptron(weights, np.zeros(len(weights), np.float32), np.ones(1, np.int64))


@kernel
def _average(weights: Array, history: Array, time: int, least: float, averaged: Array) -> None:
    for place in range(len(weights)):
        mean = weights[place] - history[place] / time
        rounded = np.rint(mean * RESOLUTION) if abs(mean) >= least else 0.0
        averaged[place] = max(-_LARGEST, min(_LARGEST, rounded))


@inlined
def cost_of(weights: Array, found: Array, count: int, choice: int) -> int:
    """Returns θ · f, the sum of the weights that the features found have for `choice`."""
    cost = 0
    for feature in range(count):
        cost += weights[found[np.uint64(feature)] + np.uint64(choice)]
    return cost


@inlined
def action_costs(weights: Array, found: Array, count: int) -> ActionCosts:
    """Returns cs,act = θs · fs,act (eq. 1) for all four actions, in one pass."""
    first = second = third = fourth = 0
    for feature in range(count):
        place = found[np.uint64(feature)]
        first += weights[place]
        second += weights[place + np.uint64(1)]
        third += weights[place + np.uint64(2)]
        fourth += weights[place + np.uint64(3)]
    return first, second, third, fourth


@kernel
def update(perceptron: Perceptron, found: Array, count: int, choice: int, change: int) -> None:
    """Adds `change` to the weight that each of the features found has for `choice`."""
    weights, history, clock = perceptron
    for feature in range(count if change else 0):
        place = found[feature] + np.uint64(choice)
        if abs(weights[place] + change) < _LARGEST:
            weights[place] += change
            history[place] += change * clock[0]
