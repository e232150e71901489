"""Offers what can be computed from a tree's heads alone."""

from __future__ import annotations

from collections.abc import Sequence

from parser_core.support.messages import InputError, Message
from parser_core.transitions.catalogue import SYSTEMS
from parser_core.transitions.system import Trace
from parser_core.treebank.structure import embedding_depth, lift

__all__ = ["embedding_depth", "lift", "trace"]


def trace(heads: Sequence[int], system: str = "left-corner") -> Trace:
    """Returns the oracle's steps for a tree, which must be projective except for `swap`.

    `heads[w - 1]` is word w's head; 0 is ROOT.
    """
    if system not in SYSTEMS:
        raise InputError(Message("There is no transition system “{name}”.", name=system))
    return SYSTEMS[system].run(heads)
