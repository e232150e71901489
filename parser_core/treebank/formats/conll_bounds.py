"""Finds where a CoNLL file's sentences lie without a kernel, just as `conll_index` does."""

from __future__ import annotations

import re
from collections.abc import Iterator

from parser_core.treebank.formats.conll import Dialect

_LINES = re.compile(
    # Most lines are words after the first. A whole run of them is one match.
    rb"(?P<words>(?:(?:[2-9]|[1-9][0-9])\t.*\n)+)"
    rb"|(?: |\xef\xbb\xbf)*+(?:"
    rb"(?P<blank>[ \t\r]*+(?:\n|\Z))"
    rb'|(?P<comment>(?:"?#.*\n?)+)'
    rb'|"?(?P<number>[0-9]{1,9})?(?P<mark>[-.]?).*\n?'
    rb")"
)


def sentence_bounds(data: bytes, dialect: Dialect) -> Iterator[tuple[int, int]]:
    """Yields each sentence's first byte and its end."""
    start = tokens_end = -1
    has_word = False
    for lines in _LINES.finditer(data, min(dialect.title_bytes, len(data))):
        kind, number, mark = lines.lastgroup, lines["number"], lines["mark"]
        if kind == "blank":
            if tokens_end >= 0:
                yield start, lines.start()
                start, tokens_end, has_word = -1, -1, False
            continue
        if has_word and number and int(number) == (0 if mark == b"." else 1):
            # The blank line is missing: any comments belong to the next sentence.
            yield start, tokens_end
            start, has_word = tokens_end, False
        if start < 0:
            start = lines.start()
        if kind != "comment":
            tokens_end = lines.end()
            has_word |= kind == "words" or bool(number and not mark)
