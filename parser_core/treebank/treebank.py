"""A treebank: a file's bytes, plus an index."""

from __future__ import annotations

import os
from collections.abc import Iterator
from pathlib import Path

from parser_core.messages import InputError
from parser_core.threads import Task
from parser_core.treebank import conll
from parser_core.treebank.conll_fields import Field, read_field
from parser_core.treebank.formats import build_index, sniff
from parser_core.treebank.index import Index
from parser_core.treebank.sentence import Sentence
from parser_core.treebank.source import Source, read_source


class Treebank:
    """A sequence of sentences. Each is built when asked for, so any size opens quickly."""

    def __init__(
        self, source: Source, task: Task | None = None, dialect: conll.Dialect | None = None
    ) -> None:
        self.source = source
        self.dialect = dialect or sniff(source.data)
        self._fields: dict[str, Field] = {}
        self.index: Index = build_index(source, self.dialect, task or Task())

    def __len__(self) -> int:
        return len(self.index.starts)

    def __getitem__(self, number: int) -> Sentence:
        return self.dialect.parse(self.block(number), self.first_line(number))

    def __iter__(self) -> Iterator[Sentence]:
        return (self[number] for number in range(len(self)))

    @property
    def encoding(self) -> str:
        return self.source.encoding

    def block(self, number: int) -> bytes:
        return self.source.data[self.index.starts[number] : self.index.ends[number]]

    def first_line(self, number: int) -> int:
        return int(self.index.lines[number])

    def heads(self, number: int) -> list[int]:
        start, end = self.index.word_offsets[number : number + 2]
        heads: list[int] = self.index.heads[start:end].tolist()
        return heads

    def field(self, name: str, task: Task) -> Field:
        """One column, for every word of the treebank."""
        if name not in self._fields:
            self._fields[name] = read_field(self.source.data, self.dialect, self.index, name, task)
        return self._fields[name]

    def texts(self, start: int, stop: int) -> list[str]:
        """The texts of a run of sentences, without building them."""
        offsets = self.index.text_offsets
        run = self.index.texts[offsets[start] : offsets[min(stop, len(self))]]
        return run.tobytes().decode("utf-8", "replace").split("\n")[:-1]


def load_treebank(path: Path, encoding: str | None, task: Task) -> Treebank:
    source = read_source(path, encoding, task)
    try:
        return Treebank(source, task)
    except InputError as error:
        raise InputError(error.cause, path, error.line) from None


def open_treebank(path: str | os.PathLike[str], encoding: str | None = None) -> Treebank:
    """Open CoNLL-U, CoNLL-X or brackets. The encoding is detected unless it is given."""
    return load_treebank(Path(path), encoding, Task())
