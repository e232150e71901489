"""A treebank with new trees, as CoNLL-U."""

from __future__ import annotations

import codecs
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from parser_core.parsers.features.word_table import Text
from parser_core.parsers.parsing import Parses
from parser_core.parsers.tagging.classifier import class_ids
from parser_core.support.kernels import Array, kernel
from parser_core.treebank.formats.byte_scan import copy_bytes
from parser_core.treebank.formats.conll import Dialect
from parser_core.treebank.formats.rewriting import render
from parser_core.treebank.index import offsets_of
from parser_core.treebank.sentence import COLUMNS, Sentence
from parser_core.treebank.structure import Shape
from parser_core.treebank.treebank import Treebank

_TAB, _LF, _CR, _ZERO, _NINE = b"\t\n\r09"
_HEAD_COLUMN = COLUMNS.index("head")
_RUN = 4096  # So many sentences are rewritten at once.


@kernel
def _rewrite(
    data: Array, starts: Array, ends: Array, cells: Array, offsets: Array, chosen: Array, out: Array
) -> int:
    """Copies regular sentences. Word w's HEAD and DEPREL become cell `chosen[w]`."""
    size = word = head = deps = 0
    for sentence in range(len(starts)):
        at = starts[sentence]
        while at < ends[sentence]:
            line, tabs, end = at, 0, ends[sentence]
            while at < ends[sentence] and data[np.uint64(at)] != _LF:
                if data[np.uint64(at)] == _TAB:
                    tabs += 1
                    if tabs == _HEAD_COLUMN:
                        head = at + 1
                    elif tabs == _HEAD_COLUMN + 2:
                        deps = at + 1
                    elif tabs == len(COLUMNS) and _ZERO <= data[line] <= _NINE:
                        end = at  # What follows is no part of CoNLL-U.
                at += 1
            at, end, following = line, min(at, end), at + 1
            while end > line and data[end - 1] == _CR:
                end -= 1
            while at < end and _ZERO <= data[at] <= _NINE:
                at += 1
            if line < at < end and data[at] == _TAB:
                size = copy_bytes(data, line, head, out, size)
                size = copy_bytes(
                    cells, offsets[chosen[word]], offsets[chosen[word] + 1], out, size
                )
                line, word = deps, word + 1
            if end > line:
                size = copy_bytes(data, line, end, out, size) + 1
                out[size - 1] = _LF
            at = following
        out[size], size = _LF, size + 1
    return size


def as_conllu(sentence: Sentence) -> bytes:
    tokens = tuple(replace(token, extra=()) if token.extra else token for token in sentence.tokens)
    comments = tuple(c for c in sentence.comments if "global.columns" not in c)
    return render(Sentence(tokens, comments), Dialect(), b"\n")


def _rewritten(treebank: Treebank, parses: Parses, first: int, stop: int) -> bytes:
    """Returns a run of regular sentences with their new trees, without building their tokens."""
    index, labels = treebank.index, parses.relations
    words = slice(index.word_offsets[first], index.word_offsets[stop])
    width = len(labels.values)
    pairs, chosen = np.unique(parses.heads[words] * width + labels.ids[words], return_inverse=True)
    cells = [
        f"{pair // width}\t{labels.values[pair % width]}\t".encode() for pair in pairs.tolist()
    ]
    sizes = np.array([len(cell) for cell in cells], np.int64)
    starts, ends = index.starts[first:stop], index.ends[first:stop]
    out = np.empty((ends - starts + 2).sum() + sizes[chosen].sum(), np.uint8)
    data, joined = (np.frombuffer(b, np.uint8) for b in (treebank.source.data, b"".join(cells)))
    return out[: _rewrite(data, starts, ends, joined, offsets_of(sizes), chosen, out)].tobytes()


def written(treebank: Treebank, text: Text, parses: Parses) -> Iterator[bytes]:
    """Yields the treebank as CoNLL-U with its new trees.

    `text` has the tags from before the parse. A sentence that cannot be read is copied as it is.
    """
    index, data = treebank.index, treebank.source.data
    is_special = (class_ids(text.fields["upos"], ["_"]) == 0) | (parses.heads < 0)
    is_slow = index.is_odd | (
        np.bincount(text.sentence_of[is_special], minlength=len(treebank)) > 0
    )
    is_slow |= not treebank.dialect.is_conll or treebank.dialect.columns != COLUMNS
    is_slow |= treebank.dialect.is_quoted or data.find(codecs.BOM_UTF8, 1) >= 0
    is_slow[:1] = True  # It may hold a byte-order mark or a header.
    slow = np.flatnonzero(is_slow)
    bounds = {*slow.tolist(), *(slow + 1).tolist(), *range(0, len(treebank), _RUN), len(treebank)}
    for first, stop in pairwise(sorted(bounds)):
        if not is_slow[first]:
            yield _rewritten(treebank, parses, first, stop)
        elif (sentence := treebank[first]).is_readable:
            yield as_conllu(parses.applied(first, sentence))
        else:
            yield treebank.block(first).rstrip(b"\r\n") + b"\n\n"


def readable(treebank: Treebank) -> Array:
    """Returns the numbers of the sentences whose words can be read, whatever their heads."""
    is_readable = treebank.index.shapes != Shape.BROKEN
    for number in np.flatnonzero(~is_readable).tolist():
        is_readable[number] = treebank[number].is_readable
    return np.flatnonzero(is_readable)
