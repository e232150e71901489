"""The formats, recognised by content. A new one is a module and one line here."""

from __future__ import annotations

import re
from collections.abc import Callable

from parser_core.messages import InputError
from parser_core.threads import Task
from parser_core.treebank import brackets, conll, conll_index, kakariuke
from parser_core.treebank.conll import Dialect
from parser_core.treebank.index import Index
from parser_core.treebank.source import Source

# Its dialect's class → (what recognises it, what indexes it). CoNLL comes last, and never declines.
_FORMATS: dict[type[Dialect], tuple[Callable[[bytes], Dialect | None], Callable[..., Index]]] = {
    kakariuke.KakariukeDialect: (kakariuke.sniff, kakariuke.build_index),
    brackets.BracketDialect: (brackets.sniff, brackets.build_index),
    Dialect: (conll.sniff, conll_index.build_index),
}


def sniff(data: bytes) -> Dialect:
    return next(filter(None, (recognise(data) for recognise, _ in _FORMATS.values())))


def is_plain_text(data: bytes) -> bool:
    """Neither a treebank, nor a damaged one."""
    try:
        sniff(data)
    except InputError:
        return not re.search(rb"(?m)^[0-9]+\t.*\t", data[: 1 << 20])
    return False


def build_index(source: Source, dialect: Dialect, task: Task) -> Index:
    return _FORMATS[type(dialect)][1](source, dialect, task)
