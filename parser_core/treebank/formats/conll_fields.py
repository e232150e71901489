"""Reads one column of a whole CoNLL file, as numbers into a list of its values."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from parser_core.support.kernels import Array, inlined, kernel
from parser_core.support.threads import Task
from parser_core.treebank.formats import conll
from parser_core.treebank.formats.byte_scan import copy_bytes, split_line
from parser_core.treebank.index import Index

_TAB, _LF, _CR, _ZERO, _NINE = b"\t\n\r09"
_CHUNK_SENTENCES = 1 << 14
_FIRST_SLOTS, _GROWTH = 1 << 15, 8  # A full hash table is begun again, so many times as large.
_FULL = -1
_HASH_PRIME, _HASH_MASK, _HASH_FOLD = 16777619, (1 << 38) - 1, 17  # FNV-1a, without overflow.


class Field(NamedTuple):
    """A field holds one column for many words, as a place in `values` for each word."""

    ids: Array  # By word.
    values: list[str]  # The same value may stand more than once.

    @staticmethod
    def of(values: Sequence[str]) -> Field:
        places: dict[str, int] = {}
        ids = [places.setdefault(value, len(places)) for value in values]
        return Field(np.array(ids, np.int32), list(places))

    @staticmethod
    def join(parts: Sequence[Field]) -> Field:
        ids: list[Array] = []
        values: list[str] = []
        for part in parts:
            ids.append(part.ids + len(values))
            values += part.values
        return Field(np.concatenate(ids), values)

    def listed(self, start: int, end: int) -> list[str]:
        """Returns the values of a run of words."""
        return [self.values[place] for place in self.ids[start:end].tolist()]

    def combined(self, other: Field, combine: Callable[[str, str], str]) -> Field:
        """Makes one field of two, and calls `combine` once for each pair of values."""
        width = max(1, len(other.values))
        pairs, ids = np.unique(self.ids.astype(np.int64) * width + other.ids, return_inverse=True)
        values = [combine(self.values[p // width], other.values[p % width]) for p in pairs.tolist()]
        return Field(ids.astype(np.int32), values)

    def with_values(self, words: Array, new: Field) -> Field:
        """Returns the field with new values for these words."""
        if not len(words):
            return self
        ids = self.ids.copy()
        ids[words] = new.ids + len(self.values)
        return Field(ids, self.values + new.values)


class _Vocabulary(NamedTuple):
    """A hash table numbers the column's distinct values in the order in which they are met."""

    slots: Array  # A value's number + 1, or 0 where the slot is free.
    starts: Array  # Value n is text[starts[n] : starts[n + 1] - 1].
    text: Array  # One line per value.


def _regular_values(data: Array, index: Index, column: int, ids: Array, task: Task) -> list[str]:
    """Fills in `ids` for the words of the regular sentences, and returns their values."""
    rows = np.stack([index.starts, index.ends, index.word_offsets[:-1]], axis=1)[~index.is_odd]
    cells, text = np.empty(column + 3, np.int64), np.empty(len(data), np.uint8)
    size, count = _FIRST_SLOTS, _FULL
    while count == _FULL:
        known = _Vocabulary(np.zeros(size, np.int32), np.zeros(size // 2 + 1, np.int64), text)
        size, count = size * _GROWTH, 0
        for first in range(0, len(rows), _CHUNK_SENTENCES):
            task.report(first / len(rows))
            part = rows[first : first + _CHUNK_SENTENCES]
            if (count := _read_column(data, part, column, cells, known, count, ids)) == _FULL:
                break
    return text[: known.starts[count]].tobytes().decode("utf-8", "replace").split("\n")[:-1]


def read_field(data: bytes, dialect: conll.Dialect, index: Index, name: str, task: Task) -> Field:
    """Reads the column with this name. A file that lacks it has `_` for every word."""
    ids = np.zeros(len(index.heads), np.int32)
    if name not in dialect.columns:
        return Field(ids, ["_"])
    column = dialect.columns.index(name)
    values = _regular_values(np.frombuffer(data, np.uint8), index, column, ids, task)
    if name not in ("form", "lemma") or "" in values:
        values = [(v if name in ("form", "lemma") else v.strip(" ")) or "_" for v in values]

    added: dict[str, int] = {}
    for number in np.flatnonzero(index.is_odd):
        task.check()
        words = dialect.parse(data[index.starts[number] : index.ends[number]]).words
        start = index.word_offsets[number]
        ids[start : start + len(words)] = [
            added.setdefault(getattr(w, name), len(values) + len(added)) for w in words
        ]
    return Field(ids, values + list(added))


@inlined
def _find_slot(known: _Vocabulary, data: Array, start: int, end: int) -> int:
    """Returns the slot that holds the value data[start:end], or the free one where it belongs."""
    code = 0
    for place in range(start, end):
        code = (code ^ data[np.uint64(place)]) * _HASH_PRIME & _HASH_MASK
    slot = (code ^ code >> _HASH_FOLD) & (len(known.slots) - 1)
    while known.slots[slot]:
        other = known.starts[known.slots[slot] - 1]
        is_same = known.starts[known.slots[slot]] - 1 - other == end - start
        for offset in range(end - start if is_same else 0):
            is_same &= known.text[np.uint64(other + offset)] == data[np.uint64(start + offset)]
        if is_same:
            break
        slot = (slot + 1) & (len(known.slots) - 1)
    return slot


@kernel
def _read_column(
    data: Array, rows: Array, column: int, cells: Array, known: _Vocabulary, count: int, ids: Array
) -> int:
    """Numbers each word's value, and returns the new `count` of values, or else _FULL.

    A row has a sentence's first byte, its end, and the number of its first word.
    """
    for row in range(len(rows)):
        position, stop, word = rows[row, 0], rows[row, 1], rows[row, 2]
        while position < stop:
            found, end = split_line(data, position, cells)
            at, position = position, end + 1
            while _ZERO <= data[at] <= _NINE:
                at += 1
            if at == cells[0] or data[at] != _TAB:
                continue  # Only a word's line opens with a whole number.
            while data[end - 1] == _CR:
                end -= 1
            start, end = cells[column], cells[column + 1] - 1 if found > column + 1 else end
            slot = _find_slot(known, data, start, end)
            if not known.slots[slot]:
                if count + 1 == len(known.starts):
                    return _FULL
                size = copy_bytes(data, start, end, known.text, known.starts[count])
                count = known.slots[slot] = count + 1
                known.text[size], known.starts[count] = _LF, size + 1
            ids[word], word = known.slots[slot] - 1, word + 1
    return count
