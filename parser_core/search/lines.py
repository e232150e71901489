"""Finds the lines that a treebank's index leaves out: comments, multiword tokens, empty nodes."""

from __future__ import annotations

import re
from collections.abc import Iterator

import numpy as np

from parser_core.support.threads import Task
from parser_core.treebank.formats.conll_fields import Field
from parser_core.treebank.treebank import Treebank

_CHUNK_SENTENCES = 2048
_MULTIWORD_TOKEN = re.compile(rb"\n[0-9]+-[0-9]+\t")


def _found(
    treebank: Treebank, line: re.Pattern[bytes], task: Task
) -> Iterator[tuple[int, re.Match[bytes]]]:
    """Yields each such line with its sentence. `line` opens with the line end before it."""
    index = treebank.index
    for first in range(0, len(treebank), _CHUNK_SENTENCES):
        task.check()
        starts, ends = (a[first : first + _CHUNK_SENTENCES] for a in (index.starts, index.ends))
        found = list(line.finditer(treebank.source.data, int(starts[0]) - 1, int(ends[-1])))
        places = starts.searchsorted([match.start() + 1 for match in found], "right") - 1
        yield from zip((places + first).tolist(), found, strict=True)


def _left_to_reader(treebank: Treebank) -> list[int]:
    """Returns the odd sentences, and the first, which has no line end before it."""
    return np.flatnonzero(treebank.index.is_odd | (np.arange(len(treebank)) == 0)).tolist()


def sentences_with(treebank: Treebank, line: re.Pattern[bytes], task: Task) -> Iterator[int]:
    """Yields the sentences that may have such a line."""
    numbers = {number for number, _ in _found(treebank, line, task)}
    for number in sorted(numbers.union(_left_to_reader(treebank))):
        task.check()
        yield number


def comment_values(treebank: Treebank, key: str, task: Task) -> list[str | None]:
    """Returns each sentence's value of the comment `# key = value`, or None."""
    values: list[str | None] = [None] * len(treebank)
    line = re.compile(rb"\n# *%s *=([^\n]*)" % re.escape(key.encode("utf-8", "replace")))
    for number, match in _found(treebank, line, task):
        values[number] = match[1].decode("utf-8", "replace").rstrip("\r").strip(" ")
    for number in _left_to_reader(treebank):
        task.check()
        values[number] = treebank[number].metadata(key)
    return values


def text_forms(treebank: Treebank, task: Task) -> Field:
    """Returns Grew's `textform`: a multiword token's form on its first word, `_` on the rest."""
    forms: dict[int, str] = {}
    for number in sentences_with(treebank, _MULTIWORD_TOKEN, task):
        sentence, before = treebank[number], int(treebank.index.word_offsets[number]) - 1
        for token in sentence.tokens:
            first, last = token.word_range or (1, 0)
            for word in range(max(1, first), min(last, len(sentence.words)) + 1):
                forms[before + word] = token.form if word == first else "_"
    words = np.array(list(forms), np.int64)
    return treebank.field("form", task).with_values(words, Field.of(list(forms.values())))
