"""The featurised DMV (Berg-Kirkpatrick and others): each distribution is a softmax of weights.

A parameter has a weight of its own, and shares back-off weights that ignore the head's tag, the
side or the adjacency.
"""

from __future__ import annotations

import math

import numpy as np

from parser_core.induction.chart import Parameters
from parser_core.support.kernels import Array

PENALTY = 5.0  # κ, of κ‖w‖².
_STEPS = 100  # The most that L-BFGS takes in one M-step.


class Features:
    """Maps one vector of weights to the DMV's probabilities, and fits it to expected counts."""

    def __init__(self, tags: int) -> None:
        # By table, the shapes of its blocks of weights. A length of 1 is a context that is ignored.
        self._blocks: tuple[list[tuple[int, ...]], ...] = (
            [(tags, 2, tags), (1, 2, tags), (tags, 1, tags)],
            [(tags, 2, 2, 2), (1, 2, 2, 2), (tags, 1, 2, 2), (tags, 2, 1, 2)],
            [(tags,)],
        )
        self.size = sum(math.prod(shape) for shapes in self._blocks for shape in shapes)

    def _logarithms(self, weights: Array) -> list[Array]:
        """Returns log θ for each table: the log-softmax of the sum of its blocks of weights."""
        tables, start = [], 0
        for shapes in self._blocks:
            scores = np.zeros(shapes[0])
            for shape in shapes:
                scores += weights[start : start + math.prod(shape)].reshape(shape)
                start += math.prod(shape)
            scores -= scores.max(axis=-1, keepdims=True)
            tables.append(scores - np.log(np.exp(scores).sum(axis=-1, keepdims=True)))
        return tables

    def probabilities(self, weights: Array) -> Parameters:
        return Parameters(*map(np.exp, self._logarithms(weights)))

    def loss(self, weights: Array, counts: Parameters) -> tuple[float, Array]:
        """Returns the M-step's loss, κ‖w‖² − Σ count · log θ, and its gradient."""
        loss, slopes = penalty(weights), []
        for shapes, table, count in zip(
            self._blocks, self._logarithms(weights), counts, strict=True
        ):
            loss -= (count * table).sum()
            surplus = np.exp(table) * count.sum(axis=-1, keepdims=True) - count
            for shape in shapes:
                ignored = tuple(axis for axis, length in enumerate(shape) if length == 1)
                slopes.append(surplus.sum(axis=ignored).reshape(-1))
        return loss, np.concatenate(slopes) + 2 * PENALTY * weights

    def m_step(self, weights: Array, counts: Parameters) -> Array:
        """Returns the weights that L-BFGS reaches, or the old ones if those were better."""
        from scipy.optimize import minimize  # Slow to import, and only training needs it.

        found = minimize(
            self.loss, weights, (counts,), "L-BFGS-B", jac=True, options={"maxiter": _STEPS}
        )
        better: Array = found.x
        return better if found.fun <= self.loss(weights, counts)[0] else weights


def penalty(weights: Array) -> float:
    return PENALTY * float(np.square(weights).sum())
