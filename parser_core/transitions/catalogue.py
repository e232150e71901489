"""The transition systems by name. A new system is one module and one entry here."""

from __future__ import annotations

from parser_core.transitions import arc_eager, arc_standard, left_corner, swap, top_down
from parser_core.transitions.system import System

_MODULES = (left_corner, arc_standard, arc_eager, top_down, swap)
SYSTEMS: dict[str, System] = {module.SYSTEM.name: module.SYSTEM for module in _MODULES}
