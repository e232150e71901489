"""Kozue's library. What `__all__` names is public; `docs/api.md` describes it."""

from __future__ import annotations

import sys
from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING, Any

__version__ = "0.1.0"
__all__ = [
    "InputError",
    "Model",
    "Sentence",
    "Treebank",
    "chart_parse",
    "compare",
    "embedding_depth",
    "evaluate",
    "export",
    "extract_grammar",
    "lift",
    "load_model",
    "memory_load",
    "open_treebank",
    "parse",
    "search",
    "segment",
    "trace",
    "train",
    "validate",
]

if TYPE_CHECKING:
    from parser_core.api.charts import chart_parse
    from parser_core.api.comparing import compare
    from parser_core.api.figures import export
    from parser_core.api.grammars import extract_grammar
    from parser_core.api.loads import memory_load
    from parser_core.api.models import Model, load_model
    from parser_core.api.parsing import parse
    from parser_core.api.scoring import evaluate
    from parser_core.api.searching import search
    from parser_core.api.segmenting import segment
    from parser_core.api.training import train
    from parser_core.api.treebanks import Treebank, open_treebank
    from parser_core.api.trees import embedding_depth, lift, trace
    from parser_core.api.validating import validate
    from parser_core.support.messages import InputError
    from parser_core.treebank.sentence import Sentence

# Imported on first use, so that `kozue --help` does not load numba.
_HOMES = {
    "InputError": "support.messages",
    "Model": "api.models",
    "Sentence": "treebank.sentence",
    "Treebank": "api.treebanks",
    "chart_parse": "api.charts",
    "compare": "api.comparing",
    "embedding_depth": "api.trees",
    "evaluate": "api.scoring",
    "export": "api.figures",
    "extract_grammar": "api.grammars",
    "lift": "api.trees",
    "load_model": "api.models",
    "memory_load": "api.loads",
    "open_treebank": "api.treebanks",
    "parse": "api.parsing",
    "search": "api.searching",
    "segment": "api.segmenting",
    "trace": "api.trees",
    "train": "api.training",
    "validate": "api.validating",
}


class _Package(ModuleType):
    """Finds each public name in its home."""

    def __getattr__(self, name: str) -> Any:
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)

    def __setattr__(self, name: str, value: object) -> None:
        # Importing the package `search` would else put it in the place of the function.
        if not (name in _HOMES and isinstance(value, ModuleType)):
            super().__setattr__(name, value)

    def __dir__(self) -> list[str]:
        return [*__all__, *(name for name in vars(self) if name.startswith("__"))]


sys.modules[__name__].__class__ = _Package
