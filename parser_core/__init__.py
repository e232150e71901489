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
    from parser_core.api.charts import chart_parse
    from parser_core.api.treebanks import open_treebank
    from parser_core.api.trees import embedding_depth, lift, trace
    from parser_core.support.messages import InputError

# Imported on first use, so that `kozue --help` does not load numba.
_HOMES = {
    "InputError": "support.messages",
    "chart_parse": "api.charts",
    "embedding_depth": "api.trees",
    "lift": "api.trees",
    "open_treebank": "api.treebanks",
    "trace": "api.trees",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
