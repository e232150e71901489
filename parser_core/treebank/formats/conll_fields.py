"""One column of a whole CoNLL file, as numbers into a list of its values."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from parser_core.support.kernels import Array, kernel
from parser_core.support.threads import Task
from parser_core.treebank.formats import conll
from parser_core.treebank.index import Index

_TAB, _LF, _CR, _ZERO, _NINE = b"\t\n\r09"
_CHUNK = 1 << 14
_FULL = -1


class Field(NamedTuple):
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
        return [self.values[place] for place in self.ids[start:end].tolist()]

    def combined(self, other: Field, combine: Callable[[str, str], str]) -> Field:
        """`combine` is called once for each pair of values."""
        width = max(1, len(other.values))
        pairs, ids = np.unique(self.ids.astype(np.int64) * width + other.ids, return_inverse=True)
        values = [combine(self.values[p // width], other.values[p % width]) for p in pairs.tolist()]
        return Field(ids.astype(np.int32), values)

    def with_values(self, words: Array, new: Field) -> Field:
        if not len(words):
            return self
        ids = self.ids.copy()
        ids[words] = new.ids + len(self.values)
        return Field(ids, self.values + new.values)


def read_field(data: bytes, dialect: conll.Dialect, index: Index, name: str, task: Task) -> Field:
    ids = np.zeros(len(index.heads), np.int32)
    if name not in dialect.columns:
        return Field(ids, ["_"])
    array, size = np.frombuffer(data, np.uint8), 1 << 12
    count = _FULL
    while count == _FULL:
        size *= 8
        slots, places, count = np.zeros(size, np.int32), np.empty((size // 2, 2), np.int64), 0
        for first in range(0, len(index.starts), _CHUNK):
            task.report(first / len(index.starts))
            part = slice(first, first + _CHUNK)
            sentences = (
                index.starts[part],
                index.ends[part],
                index.is_odd[part],
                index.word_offsets[part],
            )
            count = _intern(
                array, *sentences, dialect.columns.index(name), slots, places, count, ids
            )
            if count == _FULL:
                break
    joined = np.empty((places[:count, 1] - places[:count, 0] + 1).sum(), np.uint8)
    _join(array, places[:count], joined)
    values = joined.tobytes().decode("utf-8", "replace").split("\n")[:-1]
    if name not in ("form", "lemma") or "" in values:
        values = [(v if name in ("form", "lemma") else v.strip(" ")) or "_" for v in values]

    added: dict[str, int] = {}
    for number in np.flatnonzero(index.is_odd):
        task.check()
        words = dialect.parse(data[index.starts[number] : index.ends[number]]).words
        start = index.word_offsets[number]
        ids[start : start + len(words)] = [
            added.setdefault(getattr(w, name), count + len(added)) for w in words
        ]
    return Field(ids, values + list(added))


@kernel
def _join(data: Array, places: Array, joined: Array) -> None:
    size = 0
    for value in range(len(places)):
        for place in range(places[value, 0], places[value, 1]):
            joined[size], size = data[place], size + 1
        joined[size], size = _LF, size + 1


@kernel
def _intern(
    data: Array,
    starts: Array,
    ends: Array,
    is_odd: Array,
    offsets: Array,
    column: int,
    slots: Array,
    places: Array,
    count: int,
    ids: Array,
) -> int:
    """`slots` is a hash table of numbers + 1; `places` says where each value first stood."""
    for sentence in range(len(starts)):
        at, stop, word = starts[sentence], ends[sentence], offsets[sentence]
        while at < stop and not is_odd[sentence]:
            line = at
            while _ZERO <= data[at] <= _NINE:
                at += 1
            if at > line and data[at] == _TAB:
                tabs = 1
                while tabs < column:
                    at += 1
                    tabs += data[np.uint64(at)] == _TAB
                start = at = at + 1
                while at < stop and data[at] != _TAB and data[at] != _LF:
                    at += 1
                end = at
                while (at == stop or data[at] == _LF) and data[end - 1] == _CR:
                    end -= 1
                code = 0
                for place in range(start, end):
                    code = (code ^ data[place]) * 16777619 & 0x3FFFFFFFFF
                slot = (code ^ code >> 17) & (len(slots) - 1)
                while slots[slot]:
                    known = slots[slot] - 1
                    is_same = places[known, 1] - places[known, 0] == end - start
                    for offset in range(end - start if is_same else 0):
                        is_same &= data[places[known, 0] + offset] == data[start + offset]
                    if is_same:
                        break
                    slot = (slot + 1) & (len(slots) - 1)
                if not slots[slot]:
                    if count == len(places):
                        return _FULL
                    places[count, 0], places[count, 1] = start, end
                    count = slots[slot] = count + 1
                ids[word] = slots[slot] - 1
                word += 1
            while at < stop and data[np.uint64(at)] != _LF:
                at += 1
            at += 1
    return count
