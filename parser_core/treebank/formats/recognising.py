"""Recognises a file's format by its content. A new format is a module and one line here."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from dataclasses import replace

from parser_core.support.messages import InputError
from parser_core.support.threads import Task
from parser_core.treebank.formats import brackets, conll, conll_index, kakariuke, word_tables
from parser_core.treebank.formats.choices import NO_CHOICES, Chooser
from parser_core.treebank.formats.conll import Dialect
from parser_core.treebank.index import Index
from parser_core.treebank.source import Source

_Sniffer = Callable[[bytes, Chooser], Dialect | None]
# Its dialect's class → (what recognises it, what indexes it). CoNLL comes last, and never declines.
_FORMATS: dict[type[Dialect], tuple[_Sniffer, Callable[..., Index]]] = {
    kakariuke.KakariukeDialect: (kakariuke.sniff, kakariuke.build_index),
    brackets.BracketDialect: (brackets.sniff, brackets.build_index),
    word_tables.TableDialect: (word_tables.sniff, word_tables.build_index),
    Dialect: (lambda data, _: conll.sniff(data), conll_index.build_index),
}


def sniff(data: bytes, choices: Mapping[str, str] = NO_CHOICES) -> Dialect:
    """Returns the file's dialect. A choice that concerns another format has no effect."""
    if not choices and conll.is_plainly_conllu(data):
        return conll.Dialect()
    chooser = Chooser(choices)
    dialect = next(filter(None, (recognise(data, chooser) for recognise, _ in _FORMATS.values())))
    return replace(dialect, choices=chooser.made)


def is_plain_text(data: bytes) -> bool:
    """Tells whether the data is neither a treebank nor a damaged one."""
    try:
        sniff(data)
    except InputError:
        return not re.search(rb"(?m)^[0-9]+\t.*\t", data[: conll.SNIFFED_BYTES])
    return False


def build_index(source: Source, dialect: Dialect, task: Task) -> Index:
    return _FORMATS[type(dialect)][1](source, dialect, task)
