"""Transition systems and their oracles. A new system is one module and one line here."""

from __future__ import annotations

from collections.abc import Sequence

from parser_core.messages import InputError, Message
from parser_core.transitions import arc_eager, arc_standard, left_corner, top_down
from parser_core.transitions.system import System, Trace

SYSTEMS: dict[str, System] = {
    system.name: system
    for system in (
        left_corner.SYSTEM,
        arc_standard.SYSTEM,
        arc_eager.SYSTEM,
        top_down.SYSTEM,
    )
}


def trace(heads: Sequence[int], system: str = "left-corner") -> Trace:
    """The oracle's steps for a projective tree. `heads[w - 1]` is word w's head; 0 is ROOT."""
    if system not in SYSTEMS:
        raise InputError(Message("There is no transition system “{name}”.", name=system))
    return SYSTEMS[system].run(heads)
