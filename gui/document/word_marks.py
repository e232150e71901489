"""Collects what any part of the window has to say about single words of the current sentence."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from enum import IntEnum
from typing import NamedTuple

from PySide6.QtCore import QCoreApplication, QObject, Signal

from parser_core.learning.renewals import unsure_words
from parser_core.treebank.sentence import Sentence


class MarkKind(IntEnum):
    """Says how a mark looks. A word with several marks takes the look of the highest."""

    UNFINISHED = 0  # Work that is still to do, which the tree shows in its own way.
    DOUBT = 1
    PROBLEM = 2


class WordMark(NamedTuple):
    """A word mark is a remark on one token, which the tree and the table show on it."""

    token_id: str
    kind: MarkKind
    tooltip: str
    field: str = ""  # The column concerned, such as "upos", if it is only one.
    tree: str | None = None  # The source whose tree it concerns; None for the file's.


def tooltip_of(marks: Sequence[WordMark]) -> str:
    return "\n".join(dict.fromkeys(mark.tooltip for mark in marks))


def doubt_marks(
    sentence: Sentence, doubts: Sequence[int], tree: str | None = None
) -> list[WordMark]:
    """Marks the words whose arcs a model is least sure of. `doubts` are in per cent."""
    text = QCoreApplication.translate("doubts", "The model is unsure of this arc (doubt {doubt}%).")
    return [
        WordMark(sentence.words[n].id, MarkKind.DOUBT, text.format(doubt=doubts[n]), "deprel", tree)
        for n in unsure_words(doubts[: len(sentence.words)])
    ]


class WordMarks(QObject):
    """Holds each source's marks until the sentence is left or edited."""

    changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._by_source: dict[str, tuple[WordMark, ...]] = {}

    def offer(self, source: str, marks: Iterable[WordMark]) -> None:
        """Replaces that source's marks."""
        if (marks := tuple(marks)) != self._by_source.get(source, ()):
            self._by_source[source] = marks
            self.changed.emit()

    def clear(self) -> None:
        if any(self._by_source.values()):
            self._by_source.clear()
            self.changed.emit()

    def by_token(self, tree: str | None = None) -> dict[str, list[WordMark]]:
        """Returns the marks on the file's words, or on those of a source's tree, highest first."""
        found: dict[str, list[WordMark]] = {}
        marks = (mark for own in self._by_source.values() for mark in own if mark.tree == tree)
        for mark in sorted(marks, key=lambda mark: -mark.kind):
            found.setdefault(mark.token_id, []).append(mark)
        return found
