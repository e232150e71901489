"""Files that ship with Kozue. Its own code finds them through `parser_core.support.bundled`."""

from parser_core.support.bundled import (
    FOLDER,
    GRAMMARS,
    ICON,
    MODELS,
    SAMPLE_TREEBANK,
    TRANSLATIONS,
    bundled_models,
)

__all__ = [
    "FOLDER",
    "GRAMMARS",
    "ICON",
    "MODELS",
    "SAMPLE_TREEBANK",
    "TRANSLATIONS",
    "bundled_models",
]
