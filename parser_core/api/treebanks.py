"""Opens, slices, makes and saves treebanks for callers in Python."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from numbers import Integral
from pathlib import Path
from typing import Any, overload

import numpy as np
from conllu import TokenList
from numpy.typing import NDArray

from parser_core.api import arguments
from parser_core.api.arguments import PathLike
from parser_core.api.assembling import assembled, subset
from parser_core.api.listening import listener
from parser_core.editing.draft import Draft
from parser_core.storage import converting, saving
from parser_core.support.files import is_folder
from parser_core.support.kernels import Array
from parser_core.support.messages import Message, counted, errors_in, excerpt, os_failure
from parser_core.support.threads import Task
from parser_core.text.conventions import conventions_of
from parser_core.treebank import treebank as core
from parser_core.treebank.formats.choices import NO_CHOICES
from parser_core.treebank.formats.conll_fields import Field
from parser_core.treebank.sentence import COLUMNS, Sentence

_UNNAMED = Path("treebank.conllu")


class Treebank(core.Treebank):
    """A treebank is a sequence of sentences, counted from 0. It never changes."""

    path: Path | None = None  # Where it, or the whole that it is a part of, was read from.
    unparsed: tuple[int, ...] = ()  # After `parse`, the sentences that got no new tree.
    is_from_text = False  # `path` holds plain text, and so says nothing of its format.
    # In a part, each sentence's first line in its file, and in a folder that file's name.
    _lines: Array | None = None
    _files: Sequence[str] = ()

    def __init__(self, sentences: Iterable[TokenList | Sentence] = ()) -> None:
        """Makes a CoNLL-U treebank of conllu's TokenLists, or of other treebanks' sentences."""
        vars(self).update(
            vars(sentences if isinstance(sentences, Treebank) else assembled(sentences))
        )

    @staticmethod
    def of(opened: core.Treebank, path: Path | None = None) -> Treebank:
        treebank = object.__new__(Treebank)
        vars(treebank).update(vars(opened), path=path)
        return treebank

    @staticmethod
    def from_text(text: str, *, split_like: Treebank | PathLike | None = None) -> Treebank:
        """Splits plain text into sentences and words, as `kozue convert --from-text` does."""
        from parser_core.analysis.tree_models import with_bundled_tags

        arguments.string("text", text)
        conventions, task = None, Task()
        if split_like is not None:
            like = treebank_of("split_like", split_like)
            with errors_in(like.path):
                conventions = conventions_of(like, task)
        draft = converting.draft_of_text(text, task, with_bundled_tags, conventions)
        return Treebank.of(draft.flattened(task))

    def __repr__(self) -> str:
        name = f" from {excerpt(self.path.name or str(self.path))}" if self.path else ""
        words = counted(len(self.index.heads), "word")
        return f"<Treebank of {counted(len(self), 'sentence')} and {words}{name}>"

    @overload
    def __getitem__(self, which: int | np.integer[Any]) -> Sentence: ...
    @overload
    def __getitem__(self, which: slice | Sequence[int] | Array) -> Treebank: ...
    def __getitem__(self, which: Any) -> Sentence | Treebank:
        """Returns a sentence or, for a slice, a list of numbers or a mask, a treebank."""
        if isinstance(which, Integral):
            if not -len(self) <= int(which) < len(self):
                raise IndexError(f"there is no sentence {which}: the treebank has {len(self):,}")
            return super().__getitem__(int(which) % len(self))
        numbers = self._numbers(which)
        part = Treebank.of(subset(self, numbers), self.path)
        part._lines = (self.index.lines if self._lines is None else self._lines)[numbers]
        files = self._files or [m.path.name for m in self.members for _ in range(len(m.treebank))]
        part._files = [files[number] for number in numbers.tolist()] if files else ()
        part.unparsed = tuple(np.flatnonzero(np.isin(numbers, self.unparsed)).tolist())
        return part

    def __iter__(self) -> Iterator[Sentence]:
        return map(super().__getitem__, range(len(self)))

    def _numbers(self, which: Any) -> Array:
        chosen = which
        if not isinstance(which, slice):
            is_list = isinstance(which, Iterable) and not isinstance(which, str | bytes)
            items = list(which) if is_list else [None]
            if not all(isinstance(item, Integral | np.bool_) for item in items):
                raise arguments.wrong("index", "a number, a slice or a list of numbers", which)
            chosen = np.array(items, None if items else np.int64)
        try:
            numbers: Array = np.arange(len(self))[chosen]
        except (TypeError, ValueError):
            raise arguments.wrong("index", "a slice of whole numbers", which) from None
        return numbers

    def first_line(self, number: int) -> int:
        return super().first_line(number) if self._lines is None else int(self._lines[number])

    def in_file(self, cause: Message, number: int) -> Message:
        if self._files:
            return Message("{cause} (in {file})", cause=cause, file=self._files[number])
        return super().in_file(cause, number)

    def column(self, name: str) -> NDArray[Any]:
        """Returns one field of every word as an array of strings.

        The name "sentence" gives the number of each word's sentence instead.
        """
        arguments.one_of("name", name, (*COLUMNS, *self.extra_names, "sentence"))
        if name == "sentence" and name not in self.extra_names:
            return self.index.sentence_of.astype(np.int64)
        is_plain = self.dialect.is_conll and name in self.dialect.columns
        if is_plain and (name in COLUMNS or not self.index.is_odd.any()):
            field = self.field(name, Task())
        else:
            place = (*COLUMNS, *self.extra_names).index(name)
            field = Field.of([(*w.cells[place:], "_")[0] for own in self for w in own.words])
        values: NDArray[Any] = np.array(field.values, object).take(field.ids)
        return values

    def save(self, path: PathLike, *, utf8: bool = False, overwrite: bool = False) -> None:
        """Writes the format that the path's ending names, as `kozue convert` does."""
        arguments.flags(utf8=utf8)
        target, source = arguments.output_path(path, overwrite), self.path or _UNNAMED
        ending = converting.ending_of(target)
        if self.members and (is_folder(target) or not ending):
            self._save_files(source, target, utf8, overwrite)
            return
        if ending not in converting.TARGETS and ending != converting.ending_of(source):
            wanted = f"a name that ends in one of {', '.join(converting.TARGETS)}"
            raise arguments.wrong("path", wanted, target.name)
        with errors_in(self.path):
            draft, remark = converting.converted(Draft.of(self), source, target)
            chunks = saving.encoded(draft, "utf-8" if utf8 else draft.base.encoding)
        saving.save(chunks, target, target.suffix.lower() == ".gz")
        if remark:
            listener().warn(remark)

    def _save_files(self, source: Path, folder: Path, utf8: bool, overwrite: bool) -> None:
        files = {
            arguments.output_path(
                folder / member.path.relative_to(source), overwrite
            ): member.treebank
            for member in self.members
        }
        for path, own in files.items():
            try:
                path.parent.mkdir(parents=True, exist_ok=True)
            except OSError as error:
                raise os_failure(error, path.parent) from None
            chunks = saving.encoded(Draft.of(own), "utf-8" if utf8 else own.encoding)
            saving.save(chunks, path, own.source.is_compressed)


Sequence.register(Treebank)  # For `random.sample`. Inheriting would bring a second `index`.


def open_treebank(
    path: PathLike, encoding: str | None = None, *, choices: Mapping[str, str] = NO_CHOICES
) -> Treebank:
    """Opens a file or a folder, in any format. What is not given is detected."""
    file = arguments.path_of("path", path)
    if encoding is not None:
        arguments.string("encoding", encoding)
    if not isinstance(choices, Mapping) or not all(isinstance(v, str) for v in choices.values()):
        raise arguments.wrong("choices", 'a dict of strings, such as {"head": "6"}', choices)
    treebank = Treebank.of(core.load_treebank(file, encoding, Task(), choices=choices), file)
    for error in treebank.left_out:
        listener().advise(f"left out: {error}")
    return treebank


def treebank_of(name: str, given: object) -> Treebank:
    """Returns the treebank that an argument stands for: itself, a path's, or one of sentences."""
    if isinstance(given, Treebank):
        return given
    if isinstance(given, core.Treebank):
        return Treebank.of(given)
    if isinstance(given, str | os.PathLike):
        return open_treebank(arguments.path_of(name, given))
    if isinstance(given, Sentence | TokenList):
        given = [given]
    if not isinstance(given, list | tuple):
        raise arguments.wrong(name, "a treebank or its path", given)
    return Treebank.of(assembled(given, name))
