"""Recognises a file's format by its content. A new format is a module and one line here."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from types import ModuleType
from typing import NamedTuple

from parser_core.support import stand_ins
from parser_core.support.messages import InputError
from parser_core.support.threads import Task
from parser_core.treebank.formats import (
    brackets,
    conll,
    conll_bounds,
    conll_index,
    kakariuke,
    word_tables,
)
from parser_core.treebank.formats.choices import NO_CHOICES, Chooser
from parser_core.treebank.formats.conll import Dialect
from parser_core.treebank.index import Index
from parser_core.treebank.outline import Outline
from parser_core.treebank.source import Source

_Sniffer = Callable[[bytes, Chooser], Dialect | None]


class _Format(NamedTuple):
    """Holds the functions that recognise a format, find its sentences and index them."""

    sniff: _Sniffer
    sentence_bounds: Callable[..., Iterator[tuple[int, int]]]  # It calls no kernel.
    build_index: Callable[..., Index]


def _format_of(module: ModuleType) -> _Format:
    return _Format(module.sniff, module.sentence_bounds, module.build_index)


# By its dialect's class. CoNLL comes last, and never declines.
_FORMATS: dict[type[Dialect], _Format] = {
    kakariuke.KakariukeDialect: _format_of(kakariuke),
    brackets.BracketDialect: _format_of(brackets),
    word_tables.TableDialect: _format_of(word_tables),
    Dialect: _Format(
        lambda data, _: conll.sniff(data), conll_bounds.sentence_bounds, conll_index.build_index
    ),
}


def sniff(data: bytes, choices: Mapping[str, str] = NO_CHOICES) -> Dialect:
    """Returns the file's dialect. A choice that concerns another format has no effect."""
    if not choices and conll.is_plainly_conllu(data):
        return conll.Dialect()
    chooser = Chooser(choices)
    dialect = next(filter(None, (known.sniff(data, chooser) for known in _FORMATS.values())))
    return replace(dialect, choices=chooser.made)


def is_plain_text(data: bytes) -> bool:
    """Tells whether the data is neither a treebank nor a damaged one."""
    try:
        sniff(data)
    except InputError:
        return not re.search(rb"(?m)^[0-9]+\t.*\t", data[: conll.SNIFFED_BYTES])
    return False


def build_index(source: Source, dialect: Dialect, task: Task) -> Index:
    """Indexes a file. While the kernels are still to come, it gives an `Outline` at once."""
    known = _FORMATS[type(dialect)]
    build = partial(known.build_index, source, dialect)
    if stand_ins.is_due(__name__):
        return Outline.of(source.data, known.sentence_bounds(source.data, dialect), build, task)
    return build(task)
