"""Opens a treebank: a file's bytes, or those of a folder's files end to end, plus an index."""

from __future__ import annotations

import re
from bisect import bisect
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

import numpy as np

from parser_core.support.files import files_in, is_folder
from parser_core.support.kernels import Array
from parser_core.support.messages import InputError, Message, errors_in
from parser_core.support.threads import Task
from parser_core.treebank.formats import conll
from parser_core.treebank.formats.choices import NO_CHOICES, Choice, check_names
from parser_core.treebank.formats.conll_fields import Field, read_field
from parser_core.treebank.formats.conll_regular import regular_sentence
from parser_core.treebank.formats.recognising import build_index, sniff
from parser_core.treebank.index import Index
from parser_core.treebank.outline import is_outline
from parser_core.treebank.sentence import COLUMNS, SHORT_COLUMNS, Sentence
from parser_core.treebank.source import Source, check_size, read_source
from parser_core.treebank.structure import Shape

_PREAMBLE = re.compile(rb"(?:\xef\xbb\xbf)?(?:# *global\.columns[^\n]*\n)?")
_BLANK_LINES = re.compile(rb"(?:[ \t\r]*\n)*")


class Member(NamedTuple):
    """A member is one file of a folder that was opened as a treebank."""

    path: Path
    treebank: Treebank
    first: int  # Its first sentence's number in the whole.
    padding: bytes  # Added in the whole, to part it from the next file.


class Treebank:
    """A treebank is a sequence of sentences, which are built on demand so that it opens quickly."""

    def __init__(
        self,
        source: Source,
        task: Task | None = None,
        dialect: conll.Dialect | None = None,
        index: Index | None = None,
    ) -> None:
        self.source = source
        self.dialect = dialect or sniff(source.data)
        self._fields: dict[str, Field] = {}
        self.index: Index = index or build_index(source, self.dialect, task or Task())
        self.members: list[Member] = []
        self.left_out: list[InputError] = []  # A folder's other files, each with the cause.

    def __len__(self) -> int:
        return len(self.index.starts)

    def __getitem__(self, number: int) -> Sentence:
        block, dialect, sentence = self.block(number), self.dialect, None
        if not is_outline(self.index) and self._is_regular[number]:
            sentence = regular_sentence(block, dialect, self.index.lengths.item(number))
        sentence = sentence or dialect.parse(block, self.first_line(number))
        if self.extra_names:
            sentence = replace(sentence, extra_names=self.extra_names)
        return self.naming_file(sentence, number) if sentence.problem else sentence

    def __iter__(self) -> Iterator[Sentence]:
        return (self[number] for number in range(len(self)))

    @cached_property
    def _is_regular(self) -> Array:
        is_sound: Array = ~self.index.is_odd & (self.index.shapes < Shape.TOO_LONG)
        return is_sound & self.dialect.is_conll

    @cached_property
    def extra_names(self) -> tuple[str, ...]:
        """Names the columns that CoNLL-U lacks."""
        return tuple(name for name in self.dialect.columns if name not in COLUMNS)

    @property
    def encoding(self) -> str:
        return self.source.encoding

    @property
    def choices(self) -> tuple[Choice, ...]:
        """Lists what the reader had to choose or was told, which is nothing in most files."""
        return self.dialect.choices

    @property
    def originals(self) -> list[bytes]:
        """Returns each file's bytes, uncompressed."""
        files = [member.treebank for member in self.members] or [self]
        return [file.source.original for file in files]

    @cached_property
    def body(self) -> tuple[int, int]:
        """Gives where the file's own opening ends, and where its closing lines begin."""
        data, index = self.source.data, self.index
        if not len(self):
            return len(data), len(data)
        # The byte-order mark stays at the top, whatever becomes of the first sentence.
        first = _PREAMBLE.match(data, index.starts[0])
        last = _BLANK_LINES.match(data, index.ends[-1])
        assert first is not None and last is not None
        return first.end(), last.end()

    def in_file(self, cause: Message, number: int) -> Message:
        """Adds the name of the sentence's file to a message, if the treebank is a folder."""
        if not self.members:
            return cause
        member = self.members[max(0, bisect(self.members, number, key=lambda m: m.first) - 1)]
        return Message("{cause} (in {file})", cause=cause, file=member.path.name)

    def naming_file(self, sentence: Sentence, number: int) -> Sentence:
        """Adds the name of its file to a broken sentence's problem, in a folder."""
        assert sentence.problem is not None
        cause = self.in_file(sentence.problem.cause, number)
        return replace(sentence, problem=sentence.problem._replace(cause=cause))

    def block(self, number: int) -> bytes:
        return self.source.data[self.index.starts.item(number) : self.index.ends.item(number)]

    def first_line(self, number: int) -> int:
        return int(self.index.lines[number])

    def heads(self, number: int) -> list[int]:
        start, end = self.index.word_offsets[number : number + 2]
        heads: list[int] = self.index.heads[start:end].tolist()
        return heads

    def field(self, name: str, task: Task) -> Field:
        """Returns one column for every word of the treebank. It is read once, and then kept."""
        if name not in self._fields:
            self._fields[name] = read_field(self.source.data, self.dialect, self.index, name, task)
        return self._fields[name]

    def texts(self, start: int, stop: int) -> list[str]:
        """Returns the texts of a run of sentences, without building them."""
        offsets = self.index.text_offsets
        run = self.index.texts[offsets[start] : offsets[min(stop, len(self))]]
        return run.tobytes().decode("utf-8", "replace").split("\n")[:-1]


def joined(files: dict[Path, Treebank], dialect: conll.Dialect) -> Treebank:
    """Makes one treebank of several files. A sentence's line stays that in its own file."""
    is_plus = dialect.is_conll and dialect.columns not in (COLUMNS, SHORT_COLUMNS)
    header = f"# global.columns = {' '.join(dialect.columns).upper()}\n".encode() * is_plus
    pieces, members, indexes, size, count = [header], [], [], len(header), 0
    for path, own in files.items():
        (start, end), index = own.body, own.index
        pieces.append(own.source.data[start:end])
        tail = pieces[-1][-conll.TAIL_BYTES :]
        pieces.append(dialect.missing_end(tail, own.source.line_end) * bool(own))
        members.append(Member(path, own, count, pieces[-1]))
        starts = np.maximum(index.starts, start) + (size - start)
        skipped = own.source.data.count(b"\n", int(index.starts[:1].sum()), start)
        lines = index.lines + (index.starts < start) * skipped
        indexes.append(replace(index, starts=starts, ends=index.ends + (size - start), lines=lines))
        size, count = size + end - start + len(pieces[-1]), count + len(own)
    data, sources = b"".join(pieces), [own.source for own in files.values()]
    source = Source(data, data, has_bad_bytes=any(source.has_bad_bytes for source in sources))
    whole = Treebank(source, dialect=dialect, index=Index.join(indexes))
    whole.members = members
    return whole


def _with_common_choices(
    files: dict[Path, Treebank], choices: Mapping[str, str], task: Task
) -> Iterator[tuple[Path, Treebank]]:
    """Makes each guess once for all files of a kind, by a vote of their sentences."""

    def kind_of(own: Treebank) -> tuple[type, int]:
        return type(own.dialect), len(own.dialect.columns) * own.dialect.has_word_lines

    votes: defaultdict[object, defaultdict[str, Counter[str]]]
    votes = defaultdict(lambda: defaultdict(Counter))
    for own in files.values():
        for choice in own.choices:
            votes[kind_of(own)][choice.name][choice.value] += len(own)
    for path, own in files.items():
        task.check()
        agreed = {name: count.most_common(1)[0][0] for name, count in votes[kind_of(own)].items()}
        try:
            dialect = sniff(own.source.data, {**agreed, **choices}) if agreed else own.dialect
        except InputError:
            dialect = own.dialect
        if dialect == own.dialect:
            yield path, own
            continue
        marked = tuple(c._replace(is_guess=c.name not in choices) for c in dialect.choices)
        other = Treebank(own.source, task.part(), replace(dialect, choices=marked))
        # A file that left no doubt goes along only if that changes nothing in it.
        is_in_doubt = any(choice.value != agreed[choice.name] for choice in own.choices)
        yield path, other if is_in_doubt or list(other) == list(own) else own


def _load_folder(
    folder: Path, encoding: str | None, task: Task, choices: Mapping[str, str]
) -> Treebank:
    """Opens the folder's files in the commonest format, at any depth, in the order of names."""
    paths, files, left_out, size = files_in(folder), {}, [], 0
    for done, path in enumerate(paths):
        task.report(done / len(paths))
        try:
            own = load_treebank(path, encoding, task.part(), choices=choices)
        except InputError as error:
            left_out.append(error)
            continue
        if own:
            files[path], size = own, size + len(own.source.data)
            check_size(size)
    if not files:
        cause = Message("This folder holds no treebank.")
        if left_out:
            cause = Message("{cause} {first}", cause=cause, first=left_out[0].message)
        raise InputError(cause)
    files = dict(_with_common_choices(files, choices, task))
    weights: Counter[conll.Dialect] = Counter()
    for own in files.values():
        weights[replace(own.dialect, title_bytes=0)] += len(own)
    dialect = weights.most_common(1)[0][0]
    alike = {p: own for p, own in files.items() if replace(own.dialect, title_bytes=0) == dialect}
    made = {choice.name: choice for own in reversed(alike.values()) for choice in own.choices}
    dialect = replace(dialect, choices=tuple(made.values()))
    whole, cause = joined(alike, dialect), Message("Its format is not that of the other files.")
    whole.left_out = left_out + [InputError(cause, path) for path in files if path not in alike]
    return whole


def load_treebank(
    path: Path,
    encoding: str | None,
    task: Task,
    read: Source | None = None,
    choices: Mapping[str, str] = NO_CHOICES,
) -> Treebank:
    """Opens a file or a folder.

    `choices` overrules the reader's guesses, by the names and values in `Treebank.choices`.
    """
    check_names(choices)
    with errors_in(path):
        if is_folder(path):
            return _load_folder(path, encoding, task, choices)
        source = read or read_source(path, encoding, task)
        return Treebank(source, task, sniff(source.data, choices))
