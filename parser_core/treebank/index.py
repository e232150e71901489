"""Holds a treebank's flat arrays, whatever its format."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, fields, replace
from functools import cached_property
from itertools import islice

import numpy as np

from parser_core.support.kernels import Array, int_array, kernel
from parser_core.support.threads import Task
from parser_core.treebank.sentence import Sentence
from parser_core.treebank.structure import Shape, measure_trees

_CHUNK_SENTENCES = 256
# Columns of the table in which a reader says what it found, one row per sentence.
START, END, LINE, WORDS, TEXT_BYTES, IS_ODD = TABLE_COLUMNS = range(6)


def offsets_of(lengths: Array) -> Array:
    """Returns where each of these lengths starts when laid end to end, and then their sum."""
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
    """An index says where each sentence lies, and has its heads, its text and its shape."""

    # One value per sentence:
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
    texts: Array  # UTF-8, one line per sentence.

    @cached_property
    def word_offsets(self) -> Array:
        return offsets_of(self.lengths)

    @cached_property
    def text_offsets(self) -> Array:
        return offsets_of(self.text_lengths)

    @cached_property
    def sentence_of(self) -> Array:
        """Gives the number of each word's sentence."""
        return np.repeat(np.arange(len(self.lengths), dtype=np.int32), self.lengths)

    @cached_property
    def parents(self) -> Array:
        """Gives each word's head, numbered through the treebank, or -1 if it has no usable one."""
        has_head = (self.heads > 0) & (self.shapes < Shape.TOO_LONG)[self.sentence_of]
        return np.where(has_head, self.word_offsets[self.sentence_of] + self.heads - 1, -1)

    def gather(self, numbers: Array, column: Array | None = None) -> tuple[Array, Array]:
        """Returns those sentences' heads (or another column) end to end, and their offsets."""
        offsets = offsets_of(self.lengths[numbers])
        column = self.heads if column is None else column
        gathered = np.empty(offsets[-1], np.int32)
        _gather(column, self.word_offsets, numbers, offsets, gathered)
        return gathered, offsets

    def as_bracketed(self) -> Index:
        """Marks the sentences without heads as bracketed, and not as unfinished."""
        shapes = np.where(self.shapes == Shape.UNFINISHED, Shape.BRACKETED, self.shapes)
        return replace(self, shapes=shapes.astype(np.uint8))

    @staticmethod
    def measure(table: Array, heads: Array, texts: Array, is_broken: Array) -> Index:
        """Makes an index of what a reader found. It copies, so the reader's buffers can go."""
        starts, ends, lines = (table[:, c].astype(np.int64) for c in (START, END, LINE))
        lengths, text_lengths = (table[:, c].astype(np.int32) for c in (WORDS, TEXT_BYTES))
        shapes, depths = measure_trees(heads, offsets_of(lengths), is_broken)
        is_odd, heads, texts = table[:, IS_ODD].astype(np.bool_), heads.copy(), texts.copy()
        return Index(
            starts, ends, lines, lengths, text_lengths, is_odd, shapes, depths, heads, texts
        )

    @staticmethod
    def of_blocks(
        data: bytes,
        extents: Iterable[tuple[int, int]],
        parse: Callable[[bytes], Sentence],
        task: Task,
    ) -> Index:
        """Indexes a format that has only a Python reader, given where its sentences lie."""
        blocks, parts, line, counted = iter(extents), [], 1, 0
        while bounds := list(islice(blocks, _CHUNK_SENTENCES)):
            task.report(bounds[0][0] / len(data))
            rows, heads, texts, is_broken = [], list[int](), [], []
            for start, end in bounds:
                line, counted = line + data.count(b"\n", counted, start), start
                sentence = parse(data[start:end])
                heads += sentence.heads
                texts.append(f"{sentence.text}\n".encode())
                is_broken.append(sentence.problem is not None)
                rows.append((start, end, line, len(sentence.words), len(texts[-1]), True))
            text = np.frombuffer(b"".join(texts), np.uint8)
            parts.append(Index.measure(np.array(rows), int_array(heads), text, np.array(is_broken)))
        return Index.join(parts)

    @staticmethod
    def join(parts: list[Index]) -> Index:
        if not parts:
            table, text = np.zeros((0, len(TABLE_COLUMNS))), np.zeros(0, np.uint8)
            return Index.measure(table, int_array([]), text, np.zeros(0, np.bool_))
        return Index(*(np.concatenate([getattr(p, f.name) for p in parts]) for f in fields(Index)))
