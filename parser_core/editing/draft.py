"""Keeps a treebank under edit as the opened file plus an order of old and new sentences."""

from __future__ import annotations

import itertools
from bisect import bisect
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from parser_core.support.kernels import Array
from parser_core.support.threads import Task
from parser_core.treebank.formats.conll import BYTE_ORDER_MARK, TAIL_BYTES
from parser_core.treebank.formats.rewriting import render
from parser_core.treebank.sentence import Sentence
from parser_core.treebank.source import Source, line_end_of
from parser_core.treebank.treebank import Treebank

NO_ORIGIN = -2
NO_FILE = -1
_KEPT_SENTENCES = 4


@dataclass(frozen=True, eq=False)
class Block:
    """A block holds one sentence's lines as UTF-8, with the blank lines after it."""

    data: bytes
    origin: int = NO_ORIGIN  # The sentence of the opened file that it is, or was made from.
    file: int = NO_FILE  # In a folder, its file's place among the members. `Draft.placed` sets it.


class Splice(NamedTuple):
    """A splice replaces `removed` sentences, from number `start`, with new blocks."""

    start: int
    removed: int
    blocks: tuple[Block, ...]


Change = Sequence[Splice]  # In order, and not overlapping. Numbers are those before the change.


@dataclass(frozen=True, eq=False)
class Draft:
    """A draft is one revision of a treebank.

    It is immutable, so a worker can be handed one while editing goes on.
    """

    base: Treebank
    order: Array  # A sentence of `base`, or the complement of a place in `blocks`.
    blocks: list[Block] = field(default_factory=list)  # Shared by all revisions; it only grows.

    @staticmethod
    def of(base: Treebank) -> Draft:
        return Draft(base, np.arange(len(base), dtype=np.int32))

    def __len__(self) -> int:
        return len(self.order)

    def __getitem__(self, number: int) -> Sentence:
        """Reads a sentence.

        A problem's line counts from the top of the draft as it would be saved.
        """
        data, dialect = self.block(number).data, self.base.dialect
        sentence = self._parsed(data)
        if not sentence.problem:
            return sentence
        sentence = dialect.parse(data, self.first_line(number))
        return self.base.naming_file(sentence, self.block(number).origin)

    def read(self, block: Block) -> Sentence:
        return self._parsed(block.data)

    @cached_property
    def _parsed(self) -> Callable[[bytes], Sentence]:
        """Keeps the last few sentences, since each panel asks for the one that was edited."""
        return lru_cache(_KEPT_SENTENCES)(self.base.dialect.parse)

    @cached_property
    def is_unchanged(self) -> bool:
        return np.array_equal(self.order, np.arange(len(self.base)))

    @cached_property
    def line_end(self) -> bytes:
        return self.base.source.line_end

    def line_end_in(self, block: Block) -> bytes:
        """Returns the line end that a block should have. A folder's files may differ in theirs."""
        return line_end_of(block.data) if self.base.members else self.line_end

    def _start(self, origin: int) -> int:
        """Returns the first byte of a sentence of the opened file."""
        if 0 < origin < len(self.base):
            return int(self.base.index.starts[origin])
        return self.base.body[origin > 0]

    def block(self, number: int) -> Block:
        key = int(self.order[number])
        if key < 0:
            return self.blocks[~key]
        return Block(self._original(key), key, self._file_of(key))

    def _original(self, origin: int) -> bytes:
        return self.base.source.data[self._start(origin) : self._start(origin + 1)]

    def _file_of(self, origin: int) -> int:
        members = self.base.members
        return bisect(members, origin, key=lambda m: m.first) - 1 if origin >= 0 else NO_FILE

    def placed(self, change: Change) -> Change:
        """Returns the change with a file for each sentence, if the treebank is a folder.

        A sentence stays in its file if that lies between the files of its new neighbours, and
        otherwise joins the nearer. A new one joins the file of the sentence before it.
        """
        if not self.base.members:
            return change
        following: dict[int, int] = {}  # From a splice's start, to the next sentence that stays.
        for start, removed, _ in reversed(change):
            following[start] = following.get(start + removed, start + removed)
        placed, done, file = [], 0, 0
        for start, removed, blocks in change:
            file = self.block(start - 1).file if start > done else file
            after, own = following[start], []
            last = self.block(after).file if after < len(self) else len(self.base.members) - 1
            for block in blocks:
                wanted = self._file_of(block.origin) if block.file == NO_FILE else block.file
                file = min(max(file, wanted), last)
                own.append(block if block.file == file else replace(block, file=file))
            placed.append(Splice(start, removed, tuple(own)))
            done = start + removed
        return placed

    def apply(self, change: Change) -> tuple[Draft, Change]:
        """Returns the changed draft, and the change that undoes it."""
        parts, undoing = [], []
        done = growth = 0
        for start, removed, blocks in self.placed(change):
            if not done <= start <= start + removed <= len(self):
                raise IndexError("the change does not fit the treebank")
            parts += [self.order[done:start], np.array([self._key(b) for b in blocks], np.int32)]
            old = tuple(self.block(number) for number in range(start, start + removed))
            undoing.append(Splice(start + growth, len(blocks), old))
            done, growth = start + removed, growth + len(blocks) - removed
        return replace(self, order=np.concatenate([*parts, self.order[done:]])), undoing

    def only(self, numbers: Array) -> Draft:
        """Returns a draft with just these sentences."""
        return replace(self, order=self.order[numbers])

    def _key(self, block: Block) -> int:
        """Returns the block's entry in `order`, and stores it unless the opened file has it."""
        origin = block.origin
        is_in_place = 0 <= origin < len(self.base) and block.file == self._file_of(origin)
        if is_in_place and block.data == self._original(origin):
            return origin
        self.blocks.append(block)
        return ~(len(self.blocks) - 1)

    def revised(self, number: int, sentence: Sentence) -> Block:
        """Returns the sentence, written with as many of that block's bytes as can stay."""
        old = self.block(number)
        data = render(sentence, self.base.dialect, self.line_end_in(old), old.data)
        return replace(old, data=data)

    def unused_id(self, stem: str) -> str:
        """Returns a `sent_id` that no sentence has or had."""
        data = (self.base.source.data, *(block.data for block in self.blocks))
        names = (f"{stem}-{number}" for number in itertools.count(2 if stem != "new" else 1))
        return next(name for name in names if not any(f"= {name}".encode() in d for d in data))

    def written(self, sentence: Sentence) -> Block:
        """Returns a new sentence as a block in the file's format."""
        return Block(render(sentence, self.base.dialect, self.line_end))

    def _pieces(self) -> Iterator[tuple[int, int, bytes | memoryview]]:
        """Yields (first sentence, how many, bytes), without copying runs of untouched sentences."""
        view = memoryview(self.base.source.data)
        yield 0, 0, view[: self.base.body[0]]
        breaks = np.flatnonzero((np.diff(self.order) != 1) | (self.order[:-1] < 0)) + 1
        bounds = [0, *breaks.tolist(), len(self)] if len(self) else [0]
        tail, expected = bytes(view[: self.base.body[0]][-TAIL_BYTES:]), 0
        for first, stop in itertools.pairwise(bounds):
            key = int(self.order[first])
            piece: bytes | memoryview
            if key >= 0:
                origin, piece = key, view[self._start(key) : self._start(key + stop - first)]
            else:
                origin, piece = self.blocks[~key].origin, self.blocks[~key].data
            if origin != expected:  # New neighbours must be parted, though the old ones were not.
                yield first, 0, self._missing_ends(tail, needs_blank=first > 0)
            yield first, stop - first, piece
            tail, expected = bytes(piece[-TAIL_BYTES:]), origin + stop - first
        if self.base.body[1] < len(view):
            if expected != len(self.base):
                yield len(self), 0, self._missing_ends(tail, needs_blank=len(self) > 0)
            yield len(self), 0, view[self.base.body[1] :]

    def _missing_ends(self, tail: bytes, needs_blank: bool) -> bytes:
        """Returns the line ends that must follow `tail` before anything else can."""
        tail = tail.removeprefix(BYTE_ORDER_MARK.encode())
        if needs_blank:
            return self.base.dialect.missing_end(tail, self.line_end)
        return self.line_end * bool(tail.rpartition(b"\n")[2])

    def closing(self) -> bytes:
        """Returns what follows the last sentence and its blank lines."""
        return self.base.source.data[self.base.body[1] :]

    def chunks(self) -> Iterable[bytes | memoryview]:
        """Returns the draft as UTF-8."""
        return (piece for _, _, piece in self._pieces())

    @cached_property
    def first_lines(self) -> Array:
        """Returns the line on which each sentence's block starts."""
        lines = np.empty(len(self), np.int64)
        base_lines = self.base.index.lines.copy()
        base_lines[:1] = self.base.source.data.count(b"\n", 0, self.base.body[0]) + 1
        line = 1
        for first, count, piece in self._pieces():
            if count:
                keys = self.order[first : first + count]
                within = base_lines[keys] - base_lines[keys[0]] if keys[0] >= 0 else 0
                lines[first : first + count] = line + within
                line, piece = int(lines[first + count - 1]), self.block(first + count - 1).data  # noqa: PLW2901
            line += bytes(piece).count(b"\n")
        return lines

    def first_line(self, number: int) -> int:
        """Returns a sentence's first line.

        In a folder, it counts in the sentence's own file as that was opened.
        """
        if self.base.members:
            return self.base.first_line(max(0, self.block(number).origin))
        return int(self.first_lines[number])

    def flattened(self, task: Task) -> Treebank:
        """Returns the draft with an index of its own, for work on the whole treebank."""
        if self.is_unchanged:
            return self.base
        if "_flat" not in vars(self):
            data = b"".join(self.chunks())
            source = Source(data, data, has_bad_bytes=self.base.source.has_bad_bytes)
            vars(self)["_flat"] = Treebank(source, task, self.base.dialect)
        flat: Treebank = vars(self)["_flat"]
        return flat
