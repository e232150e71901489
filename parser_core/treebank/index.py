"""A treebank's flat arrays, whatever its format."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, fields, replace
from functools import cached_property
from itertools import chain, islice, pairwise

import numpy as np

from parser_core.support.kernels import Array, int_array, kernel
from parser_core.support.threads import Task
from parser_core.treebank.sentence import Sentence
from parser_core.treebank.structure import Shape, measure_trees

_CHUNK = 256


def offsets_of(lengths: Array) -> Array:
    offsets = np.zeros(len(lengths) + 1, np.int64)
    np.cumsum(lengths, out=offsets[1:])
    return offsets


@kernel
def _gather(column: Array, starts: Array, numbers: Array, offsets: Array, gathered: Array) -> None:
    for place in range(len(numbers)):
        for word in range(offsets[place + 1] - offsets[place]):
            gathered[offsets[place] + word] = column[starts[numbers[place]] + word]


@dataclass(frozen=True)
class Index:
    # A value a sentence:
    starts: Array  # Its first byte in the source.
    ends: Array
    lines: Array  # The number of its first line.
    lengths: Array  # In words.
    text_lengths: Array  # In bytes of `texts`.
    is_odd: Array  # Only the Python reader understands its lines.
    shapes: Array  # A `structure.Shape`.
    depths: Array  # Embedding depth, after lifting; 0 where there is no tree.
    # All sentences, end to end:
    heads: Array
    texts: Array  # UTF-8, a line a sentence.

    @cached_property
    def word_offsets(self) -> Array:
        return offsets_of(self.lengths)

    @cached_property
    def text_offsets(self) -> Array:
        return offsets_of(self.text_lengths)

    @cached_property
    def sentence_of(self) -> Array:
        """By word."""
        return np.repeat(np.arange(len(self.lengths), dtype=np.int32), self.lengths)

    @cached_property
    def parents(self) -> Array:
        """Each word's head, numbered through the treebank; -1 for none, or if it is broken."""
        has_head = (self.heads > 0) & (self.shapes < Shape.TOO_LONG)[self.sentence_of]
        return np.where(has_head, self.word_offsets[self.sentence_of] + self.heads - 1, -1)

    def gather(self, numbers: Array, column: Array | None = None) -> tuple[Array, Array]:
        """Those sentences' heads, or other values by word, end to end; and their offsets."""
        offsets, column = (
            offsets_of(self.lengths[numbers]),
            self.heads if column is None else column,
        )
        gathered = np.empty(offsets[-1], np.int32)
        _gather(column, self.word_offsets, numbers, offsets, gathered)
        return gathered, offsets

    def as_bracketed(self) -> Index:
        shapes = np.where(self.shapes == Shape.UNFINISHED, Shape.BRACKETED, self.shapes)
        return replace(self, shapes=shapes.astype(np.uint8))

    @staticmethod
    def measure(
        starts: Array,
        ends: Array,
        lines: Array,
        lengths: Array,
        heads: Array,
        text_lengths: Array,
        texts: Array,
        is_odd: Array,
        is_broken: Array,
    ) -> Index:
        """An index of what a reader found. It copies, so the reader's buffers can go."""
        shapes, depths = measure_trees(heads, offsets_of(lengths), is_broken)
        return Index(
            starts.astype(np.int64),
            ends.astype(np.int64),
            lines.astype(np.int64),
            lengths.astype(np.int32),
            text_lengths.astype(np.int32),
            is_odd.astype(np.bool_),
            shapes,
            depths,
            heads.copy(),
            texts.copy(),
        )

    @staticmethod
    def of_blocks(
        data: bytes, starts: Iterable[int], parse: Callable[[bytes], Sentence], task: Task
    ) -> Index:
        """For a format that has only a Python reader. A sentence runs to the next one's start."""
        blocks, parts, line, counted = pairwise(chain(starts, [len(data)])), [], 1, 0
        while bounds := list(islice(blocks, _CHUNK)):
            task.report(bounds[0][0] / len(data))
            lines = []
            for start, _ in bounds:
                line, counted = line + data.count(b"\n", counted, start), start
                lines.append(line)
            sentences = [parse(data[start:end]) for start, end in bounds]
            texts = [f"{sentence.text}\n".encode() for sentence in sentences]
            first, last = np.array(bounds).T
            part = Index.measure(
                first,
                last,
                np.array(lines),
                np.array([len(sentence.words) for sentence in sentences]),
                int_array([head for sentence in sentences for head in sentence.heads]),
                np.array([len(text) for text in texts]),
                np.frombuffer(b"".join(texts), np.uint8),
                np.ones(len(bounds), np.bool_),
                np.array([sentence.problem is not None for sentence in sentences]),
            )
            parts.append(part)
        return Index.join(parts)

    @staticmethod
    def join(parts: list[Index]) -> Index:
        if not parts:
            none = np.zeros(0, np.int32)
            text, flags = none.astype(np.uint8), none.astype(np.bool_)
            return Index.measure(none, none, none, none, none, none, text, flags, flags)
        return Index(*(np.concatenate([getattr(p, f.name) for p in parts]) for f in fields(Index)))
