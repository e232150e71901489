"""Kozue's library. What `__all__` names is public; `docs/api.md` describes it."""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

__version__ = "0.1.0"
__all__ = [
    "InputError",
    "chart_parse",
    "embedding_depth",
    "lift",
    "open_treebank",
    "trace",
]

if TYPE_CHECKING:
    from parser_core.messages import InputError
    from parser_core.subject import chart_parse
    from parser_core.transitions import trace
    from parser_core.treebank.structure import embedding_depth, lift
    from parser_core.treebank.treebank import open_treebank

# Imported on first use, so that `kozue --help` does not load numba.
_HOMES = {
    "InputError": "messages",
    "chart_parse": "subject",
    "embedding_depth": "treebank.structure",
    "lift": "treebank.structure",
    "open_treebank": "treebank.treebank",
    "trace": "transitions",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
