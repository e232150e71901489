"""Builds a sentence that the index has found sound, without checking it again.

It gives just what `conll.parse_sentence` gives, many times as fast, and declines any sentence
whose cells that reader would tidy.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cache
from operator import itemgetter
from typing import Any

from parser_core.treebank.formats.conll import BYTE_ORDER_MARK, Dialect
from parser_core.treebank.sentence import COLUMNS, Sentence, Token

# A frozen dataclass is ten times as slow to fill as this, which becomes a Token once it is full.
_Unfrozen: Any = type("_Unfrozen", (), {"__slots__": vars(Token)["__slots__"]})


@cache
def _pickers(columns: tuple[str, ...]) -> tuple[Callable[[list[str]], Any], list[int]]:
    """Returns what takes the ten fields from a line's cells and a last `_`, and the other cells."""
    places = {name: place for place, name in enumerate(columns)}
    others = [places[name] for name in columns if name not in COLUMNS]
    return itemgetter(*(places.get(name, -1) for name in COLUMNS)), others


def _rearranged(lines: list[str], columns: tuple[str, ...]) -> Iterator[Token]:
    pick, others = _pickers(columns)
    for line in lines:
        if len(cells := line.split("\t")) != len(columns):
            raise ValueError
        extra = tuple([cells[place] for place in others])
        yield Token(*pick([*cells, "_"]), extra)  # type: ignore[call-arg]


def _tokens(lines: list[str]) -> tuple[Token, ...]:
    tokens = []
    for line in lines:
        t = _Unfrozen()
        t.id, t.form, t.lemma, t.upos, t.xpos, t.feats, t.head, t.deprel, t.deps, t.misc = (
            line.split("\t")
        )
        t.extra, t.__class__ = (), Token
        tokens.append(t)
    return tuple(tokens)


def regular_sentence(block: bytes, dialect: Dialect, word_count: int) -> Sentence | None:
    """Reads a sentence that is neither odd nor broken, or returns None."""
    text = block.decode()
    if "\r" in text:
        text = text.replace("\r\n", "\n")
    if dialect.is_quoted or "\r" in text or BYTE_ORDER_MARK in text:
        return None
    comments = []
    while text[0] == "#":
        comment, _, text = text.partition("\n")
        comments.append(comment.rstrip("\t"))
    cells = text.replace("\n", "\t")
    if "\t\t" in cells or not text.endswith("\n"):
        return None
    if " " in cells and (" \t" in cells or "\t " in cells or cells[0] == " "):
        return None
    lines, columns = text[:-1].split("\n"), dialect.columns
    try:
        tokens = _tokens(lines) if columns == COLUMNS else tuple(_rearranged(lines, columns))
    except ValueError:  # A line has more cells than the file has columns.
        return None
    sentence = Sentence(tokens, tuple(comments))
    is_all_words = len(tokens) == word_count
    vars(sentence)["words"] = (
        tokens if is_all_words else tuple([t for t in tokens if t.id.isdecimal()])
    )
    return sentence
