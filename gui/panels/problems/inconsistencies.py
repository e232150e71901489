"""Lists where the treebank disagrees with itself, and the sentences on each side."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QWidget

from gui.document.current_sentence import CurrentSentence
from gui.document.messages import Messages
from gui.document.treebank import OpenTreebank
from gui.jobs import Jobs
from gui.translation import text_of
from gui.widgets.basics import Notice, column, combo, split
from gui.widgets.table import Column, Row, Table
from parser_core.editing.draft import Draft
from parser_core.support.messages import Message
from parser_core.support.threads import Task
from parser_core.treebank.formats.conll_fields import Field
from parser_core.treebank.index import Index
from parser_core.validation.consistency import find_inconsistencies
from parser_core.validation.inconsistency import Inconsistency

_CHANNEL = "inconsistencies"
_WIDE = 640  # From so many pixels on, the two lists stand side by side.
_SHOWN_BEFORE, _SHOWN_AFTER = (1, 6), 12  # Words around the nucleus, when narrow and when wide.


class _Found(NamedTuple):
    """Holds the inconsistencies of one revision, with what it takes to show their sentences."""

    draft: Draft
    words: Index
    forms: Field
    inconsistencies: list[Inconsistency]


def _identity(one: Inconsistency) -> tuple[object, ...]:
    return one.field, one.phrase, one.nucleus, one.variants[0].value


class InconsistencyList(QWidget):
    """Shows the inconsistencies, and the uses of the chosen one. Choosing either goes there."""

    counted = Signal(str)

    def __init__(
        self, jobs: Jobs, messages: Messages, treebank: OpenTreebank, current: CurrentSentence
    ) -> None:
        super().__init__()
        self._jobs, self._messages, self._treebank = jobs, messages, treebank
        self._current = current
        self._found: _Found | None = None
        self._sought: Draft | None = None  # What the running job reads.
        self._then: Callable[[], None] | None = None
        self._next = 0  # The row that follows the last one visited, which may since be mended.
        self.listed: list[Inconsistency] = []
        self._uses: list[tuple[int, int]] = []  # A variant's place, and a word.
        kinds = [
            (self.tr("all"), None),
            (self.tr("tags"), "tags"),
            (self.tr("lemmas"), "lemmas"),
            (self.tr("features"), "features"),
            (self.tr("heads and relations"), "arcs"),
            (self.tr("values that occur once"), "twins"),
        ]
        self.kind = combo(self.tr("Which inconsistencies to list"), kinds, self._on_kind)
        self.kind.setMinimumWidth(60)
        self.notice = Notice()
        columns = [Column(self.tr("Phrase")), Column(self.tr("Suspect / usual"))]
        self.table = Table(self.tr("Inconsistencies"), columns)
        self.table.chosen.connect(self._choose)
        self.table.clicked.connect(lambda index: self._choose(index.row()))
        columns = [Column("#", "00000", True), Column("", "0" * 8), Column(self.tr("Sentence"))]
        self.uses = Table(self.tr("Sentences with this phrase"), columns)
        self.uses.chosen.connect(self._go_to)
        self.uses.clicked.connect(lambda index: self._go_to(index.row()))
        self.uses.hide()
        self._lists = split(Qt.Orientation.Vertical, {self.table: 56, self.uses: 44})
        self.setLayout(column(self.notice, self._lists, grows=self._lists))
        self.setFocusProxy(self.table)
        treebank.opened.connect(self._forget)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        is_wide = self.width() >= _WIDE
        self._lists.setOrientation(
            Qt.Orientation.Horizontal if is_wide else Qt.Orientation.Vertical
        )
        self.table.refresh()
        self.uses.refresh()

    def _forget(self) -> None:
        self._jobs.drop(_CHANNEL)
        self._found = self._then = None
        self._list()

    def refresh(self) -> None:
        """Searches the treebank as it is now, unless that is done or under way."""
        draft = self._treebank.draft
        if draft is None or (draft is self._sought and _CHANNEL in self._jobs.running):
            return
        if self._found and self._found.draft is draft:
            self._follow_up()
            return

        def work(task: Task) -> _Found:
            flat = draft.flattened(task)
            found = find_inconsistencies(flat, task)
            return _Found(draft, flat.index, flat.field("form", task), found)

        self._sought = draft
        if self._found is None:
            self.notice.say(self.tr("Working…"))
        self._jobs.start(_CHANNEL, self.tr("Checking"), work, self._on_found, self._on_failed)

    def _on_found(self, found: _Found) -> None:
        self._found = found
        self._list()
        self._follow_up()

    def _follow_up(self) -> None:
        then, self._then = self._then, None
        self.counted.emit(f"{len(self.listed):,}")
        if then:
            then()

    def _on_failed(self, cause: Message) -> None:
        self._forget()
        self.notice.say(text_of(cause))

    def _on_kind(self) -> None:
        self.table.clear()
        self._next = 0
        self._list()

    def _list(self) -> None:
        """Shows what was found, and stays on the chosen row if that is still an inconsistency."""
        place, kind = self.table.current, self.kind.currentData()
        chosen = _identity(self.listed[place]) if place >= 0 else None
        everything = self._found.inconsistencies if self._found else []
        self.listed = [one for one in everything if kind in (None, one.kind)]
        if kind:
            self.listed.sort(key=lambda one: -one.score)
        self.table.replace_rows(len(self.listed), self._row_at)
        same = next((n for n, one in enumerate(self.listed) if _identity(one) == chosen), -1)
        if chosen or not self._found:
            self._next = same + 1 if same >= 0 or not self._found else place
        self.table.show_current(same)
        self._show_uses(same)
        self.counted.emit(f"{len(self.listed):,}" if self._found else "")
        if self._found:
            self.notice.say("" if self.listed else self.tr("No inconsistencies."))

    def _values(self, one: Inconsistency) -> list[str]:
        """Names the variants. Of their features, it gives those that not all of them share."""
        values = [variant.value for variant in one.variants]
        if one.field == "head":
            outside = self.tr("elsewhere")
            return [f"← {value or outside}" for value in values]
        if one.field != "feats" or one.is_twin:
            return values
        entries = [value.split("|") for value in values]
        shared = set(entries[0]).intersection(*entries)
        return ["|".join(e for e in own if e not in shared) or "_" for own in entries]

    def _in_context(self, words: list[str], nucleus: int) -> str:
        first = max(0, nucleus - _SHOWN_BEFORE[self.width() >= _WIDE])
        after = words[nucleus + 1 :]
        parts = ["…"] * (first > 0) + [*words[first:nucleus], f"[{words[nucleus]}]"]
        return " ".join(parts + after[:_SHOWN_AFTER] + ["…"] * (len(after) > _SHOWN_AFTER))

    def _summary(self, one: Inconsistency) -> Message:
        counts = (len(variant.words) for variant in one.variants)
        values = ", ".join(f"{v} ×{n:,}" for v, n in zip(self._values(one), counts, strict=True))
        return Message(
            "{field} of “{word}”: {values}",
            field=one.field.upper(),
            word=one.phrase[one.nucleus],
            values=values,
        )

    def _row_at(self, place: int) -> Row:
        one = self.listed[place]
        suspect, usual, *_ = self._values(one)
        cells = self._in_context(list(one.phrase), one.nucleus), f"{suspect} / {usual}"
        if self.width() >= _WIDE:
            counts = " : ".join(f"{len(variant.words):,}" for variant in one.variants[:2])
            cells = cells[0], f"{cells[1]}  ({counts})"
        return Row(cells, tooltip=lambda: f"{' '.join(one.phrase)}\n{text_of(self._summary(one))}")

    def _show_uses(self, place: int) -> None:
        self.uses.setVisible(place >= 0)
        if place < 0 or (found := self._found) is None:
            self._uses = []
            self.uses.clear()
            return
        one = self.listed[place]
        values = self._values(one)
        uses = [(n, word) for n, own in enumerate(one.variants) for word in own.words.tolist()]

        def row_at(place: int) -> Row:
            variant, word = uses[place]
            number = int(found.words.sentence_of[word])
            start, end = found.words.word_offsets[number : number + 2].tolist()
            words = found.forms.listed(start, end)
            return Row(
                (str(number + 1), values[variant], self._in_context(words, word - start)),
                ("muted", "ink" if variant else "red", "ink"),
                tooltip=lambda: f"{values[variant]}\n{' '.join(words)}",
            )

        self._uses = uses
        self.uses.set_rows(len(uses), row_at)
        self.uses.set_title(1, one.field.upper())
        widest = max(values, key=len)[: 28 if self.width() >= _WIDE else 10]
        self.uses.fit_column(1, widest)
        self.uses.fit_column(0, str(len(found.draft)))

    def _choose(self, place: int) -> None:
        self._next = place + 1
        self._show_uses(place)
        self.uses.show_current(0)
        self._go_to(0)
        self._messages.reported.emit(self._summary(self.listed[place]))

    def _go_to(self, place: int) -> None:
        found, draft = self._found, self._treebank.draft
        assert found is not None and draft is not None
        word = self._uses[place][1]
        number = int(found.words.sentence_of[word])
        position = word - int(found.words.word_offsets[number])
        # The list may be an edit behind, and its sentence may have moved or changed since.
        moved = np.flatnonzero(draft.order == found.draft.order[number])
        if len(moved) or len(draft) == len(found.draft):
            number = int(moved[0]) if len(moved) else number
            self._current.go_to(number, str(position + 1))

    def seek(self) -> None:
        """Goes to the next inconsistency, once the list has caught up with the edits."""
        self._then = self._step
        self.refresh()

    def _step(self) -> None:
        if not self.listed:
            self._messages.reported.emit(Message("No inconsistencies."))
            return
        place = self._next % len(self.listed)
        self.table.show_current(place)
        self._choose(place)
