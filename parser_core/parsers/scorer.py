"""A parser's models, in the form in which kernels take them."""

from __future__ import annotations

from typing import NamedTuple

from parser_core.support.kernels import Array


class Scorer(NamedTuple):
    """Holds the transition model (§5.1), the prediction model (§5.2) and FIRST (§5.4)."""

    is_top_down: bool
    state_plan: Array
    arc_plan: Array
    sibling_plan: Array
    weights: Array  # θs and θp share one hashed table.
    lookahead: Array  # One row of weights, one per fold in training, or none for no look-ahead.
    first: Array  # By [a word's tag, the tag of its first descendant]; empty for no filter.
