"""Transition systems and their oracles. A new system is one module and one line here."""

from __future__ import annotations

from parser_core.transitions import arc_eager, arc_standard, left_corner, top_down
from parser_core.transitions.system import System

SYSTEMS: dict[str, System] = {
    system.name: system
    for system in (
        left_corner.SYSTEM,
        arc_standard.SYSTEM,
        arc_eager.SYSTEM,
        top_down.SYSTEM,
    )
}
