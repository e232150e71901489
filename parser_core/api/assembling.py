"""Builds a new treebank from a part of another, or from single sentences."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace

import numpy as np
from conllu.exceptions import ParseException

from parser_core.api import arguments
from parser_core.editing.draft import Draft
from parser_core.storage.saving import encoded
from parser_core.support.kernels import Array
from parser_core.support.messages import excerpt, reason_of
from parser_core.treebank import token_lists
from parser_core.treebank.formats.conll import Dialect
from parser_core.treebank.index import Index, offsets_of
from parser_core.treebank.sentence import COLUMNS, Sentence, comment_key
from parser_core.treebank.source import Source
from parser_core.treebank.treebank import Treebank

_HEADER = "global.columns"
_NOT_IN_COMMENT = re.compile(r"[\n\r\ud800-\udfff]")
_NOT_IN_CELL = re.compile(r"[\t\n\r\ud800-\udfff]")
_Rows = list[dict[str, str]]


def _runs(values: Array, offsets: Array, numbers: Array) -> Array:
    """Returns these sentences' stretches of an array, end to end."""
    lengths = offsets[numbers + 1] - offsets[numbers]
    own = offsets_of(lengths)
    found: Array = values[np.arange(own[-1]) + np.repeat(offsets[numbers] - own[:-1], lengths)]
    return found


def subset(whole: Treebank, numbers: Array) -> Treebank:
    """Returns those sentences with their own bytes, in the format and encoding of the whole."""
    draft, index, old = Draft.of(whole).only(numbers), whole.index, whole.source
    data, opening = b"".join(draft.chunks()), whole.body[0]
    places: list[tuple[int, int, int]] = []
    position, counted, line = opening, 0, 1
    for number in numbers.tolist():
        block = old.data[max(opening, index.starts[number]) : index.ends[number]]
        start = data.index(block, position)
        position = start + len(block)
        if number == 0 and not places:  # The file's header is among its first sentence's comments.
            start = int(index.starts[0])
        line, counted = line + data.count(b"\n", counted, start), start
        places.append((start, position, line))
    starts, ends, lines = np.array(places, np.int64).reshape(-1, 3).T.copy()
    kept = (index.lengths, index.text_lengths, index.is_odd, index.shapes, index.depths)
    heads = _runs(index.heads, index.word_offsets, numbers)
    texts = _runs(index.texts, index.text_offsets, numbers)
    lengths, text_lengths, is_odd, shapes, depths = (column[numbers] for column in kept)
    own = Index(starts, ends, lines, lengths, text_lengths, is_odd, shapes, depths, heads, texts)
    original = data if old.original is old.data else b"".join(encoded(draft, old.encoding))
    return Treebank(replace(old, data=data, original=original), None, whole.dialect, own)


def _lines_of(item: object) -> tuple[list[str], _Rows]:
    """Returns a sentence's comments and its tokens' cells, or raises ValueError with the reason."""
    if isinstance(item, Sentence):
        if item.phrases or not item.is_readable:
            lost = "brackets" if item.phrases else "unreadable lines"
            raise ValueError(f"its {lost} would be lost; choose sentences by treebank[numbers]")
        comments, columns = list(item.comments), item.columns
        rows = [dict(zip(columns, token.cells, strict=False)) for token in item.tokens]
    elif isinstance(item, list | tuple) and all(isinstance(token, Mapping) for token in item):
        comments, rows = token_lists.comments_of(item), list(map(token_lists.cells_of, item))
    else:
        raise ValueError(f"expected a TokenList or a Sentence, not {type(item).__name__}")
    if not rows:
        raise ValueError("it has no words")
    for number, row in enumerate(rows, 1):
        row.setdefault("id", str(number))
    cells = (cell for row in rows for cell in row.values())
    for text in (*filter(_NOT_IN_COMMENT.search, comments), *filter(_NOT_IN_CELL.search, cells)):
        raise ValueError(f"CoNLL-U cannot hold the tab or line break in “{excerpt(text)}”")
    return comments, rows


def assembled(sentences: object, name: str = "sentences") -> Treebank:
    """Writes sentences as CoNLL-U or, if they have other columns, as CoNLL-U Plus."""
    if not isinstance(sentences, Iterable) or isinstance(sentences, str | bytes):
        raise arguments.wrong(name, "TokenLists or Sentences", sentences)
    found = []
    for number, item in enumerate(sentences):
        try:
            found.append(_lines_of(item))
        except (ValueError, TypeError, ParseException) as error:
            raise arguments.refusal(f"{name}[{number}]", reason_of(error)) from None
    used = (column for _, rows in found for row in rows for column in row)
    columns = tuple(dict.fromkeys([*COLUMNS, *used]))
    for column in columns:
        if column.split() != [column]:
            raise arguments.wrong(name, "one word as a field's name", column)
    has_header = any(comment_key(line) == _HEADER for comments, _ in found for line in comments)
    lines = [f"# {_HEADER} = {' '.join(columns).upper()}"] * (has_header or columns != COLUMNS)
    for comments, rows in found:
        lines += [line for line in comments if comment_key(line) != _HEADER]
        lines += ["\t".join(row.get(column, "_") for column in columns) for row in rows]
        lines.append("")
    data = "".join(f"{line}\n" for line in lines).encode()
    treebank = Treebank(Source(data, data), dialect=Dialect(columns))
    if len(treebank) != len(found):
        raise arguments.refusal(name, "Within each sentence, the IDs must count up from 1.")
    return treebank
