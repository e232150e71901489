"""Steps through the differences from the other file, and takes that file's values."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from PySide6.QtCore import QObject, Signal

from gui.document.comparing import Comparing
from gui.document.editing import Editing
from gui.document.messages import Messages
from gui.document.pointer import Pointer
from gui.jobs import Jobs
from parser_core.comparing.deciding import Deciding
from parser_core.editing.draft import Change
from parser_core.support.messages import Message

if TYPE_CHECKING:
    from parser_core.comparing.differences import Located, Passage


class Entry(NamedTuple):
    """Holds one difference of the current sentence."""

    passage: Passage
    found: Located

    @property
    def token_id(self) -> str | None:
        """Returns the word that is selected for it."""
        number, word = self.found.difference[:2]
        if number is None or word is None:
            return None
        return str(min(word + 1, len(self.passage.a[number - self.passage.pair.a.start].words)))

    @property
    def order(self) -> tuple[int, int]:
        """Gives the key by which the list is sorted."""
        (number, word, field, *_), names = self.found.difference, self.passage.columns.names
        if word is None:
            return -1 if number is not None or not self.passage.pair.a.start else 1 << 30, 0
        return word, names.index(field) if self.found.own and field in names else -1


class Cursor(QObject):
    """Knows the current sentence's differences, and which of them is to be decided."""

    changed = Signal()

    def __init__(
        self,
        jobs: Jobs,
        messages: Messages,
        editing: Editing,
        pointer: Pointer,
        comparing: Comparing,
    ) -> None:
        super().__init__()
        self._jobs, self._messages, self._editing = jobs, messages, editing
        self._current, self._pointer, self._comparing = editing.current, pointer, comparing
        self.entries: list[Entry] = []
        self.place = -1
        self._listed: int | None = None  # The sentence that the entries are of.
        self._current.number_changed.connect(self.refresh)
        comparing.changed.connect(self.refresh)
        pointer.selection_changed.connect(self._follow_selection)

    @property
    def entry(self) -> Entry | None:
        return self.entries[self.place] if self.place >= 0 else None

    def refresh(self) -> None:
        comparison, number = self._comparing.comparison, self._current.number
        old = self.entry if number == self._listed else None
        passages, self._listed = self._comparing.passages() or [], number
        self.entries = [
            Entry(passage, found)
            for passage in passages
            for found in passage.located
            if comparison is not None
            and (number or 0) in comparison.homes_of(passage.pair, found.difference)
        ]
        same = (n for n, new in enumerate(self.entries) if old and new.found == old.found)
        self.place = next(same, -1)
        self._follow_selection()

    def _follow_selection(self) -> None:
        selection = self._pointer.selection
        if not (self.entry and self.entry.token_id == selection):
            at_word = (
                n for n, e in enumerate(self.entries) if selection and e.token_id == selection
            )
            self.place = next(at_word, -1)
        self.changed.emit()

    def choose(self, place: int) -> None:
        self.place = place
        self._pointer.select(self.entries[place].token_id)
        self.changed.emit()

    def _wanted(self) -> list[int]:
        """Lists the places to stop at: all, or those of the chosen cell of confusions."""
        cell = self._comparing.cell
        return [n for n, e in enumerate(self.entries) if not cell or e.found.difference[2:] == cell]

    def seek(self, direction: int) -> None:
        """Goes to the next (1) or the previous (-1) difference, round the end of the file."""
        if not self._current.commit():
            return
        places, selection = self._wanted()[::direction], self._pointer.selection or ""
        if self.entry:
            places = [n for n in places if (n - self.place) * direction > 0]
        elif selection:
            word = float(selection.partition("-")[0]) - 1
            places = [n for n in places if (self.entries[n].order[0] - word) * direction > 0]
        elif direction < 0:
            places = []
        if places:
            self.choose(places[0])
        else:
            self.go_on(direction, self._current.number)

    def go_on(self, direction: int, start: int | None) -> None:
        """Goes to the first difference beyond a sentence, or for None to the file's first."""
        numbers, cell = self._comparing.to_decide(), self._comparing.cell
        if not len(numbers):
            text = (
                Message("No difference of this kind is left.")
                if cell
                else Message("No difference is left.")
            )
            self._messages.reported.emit(text)
            return
        side = np.searchsorted(numbers, start or 0, "right" if direction > 0 else "left")
        place = 0 if start is None else int(side) - (direction < 0)
        if not 0 <= place < len(numbers):
            self._messages.reported.emit(Message("Going on from the other end of the file."))
        self._current.go_to(int(numbers[place % len(numbers)]))
        if places := self._wanted():
            self.choose(places[::direction][0])

    def _take(self, title: str, passage: Passage, found: Located | None) -> bool:
        comparison, draft = self._comparing.comparison, self._editing.treebank.draft
        assert comparison is not None and draft is not None
        deciding, pair = Deciding(draft, comparison), passage.pair
        is_regrouped = len(pair.a) != 1 and (found is None or found.difference.word is None)
        return self._editing.edit_treebank(
            title,
            lambda *_: deciding.take(pair, found),
            pair.a.start if is_regrouped else None,
            self._pointer.selection if found else None,
            deciding.notes,
        )

    def take_value(self) -> None:
        """Takes the chosen difference, and chooses the sentence's next one."""
        if not (entry := self.entry):
            self._messages.reported.emit(Message("Go to a difference first."))
        elif self._take(self.tr("Take the Other File's Value"), *entry):
            later = (n for n in self._wanted() if self.entries[n].order >= entry.order)
            if (place := next(later, None)) is not None:
                self.choose(place)
            elif entry.token_id:  # From the last word, the next step leaves the sentence.
                self.place = -1
                self.changed.emit()

    def take_tree(self) -> None:
        entry = self.entry or next((e for e in self.entries if e.passage.a), None)
        if entry:
            self._take(self.tr("Take the Other File's Tree"), entry.passage, None)
        else:
            self._messages.reported.emit(Message("This sentence is the same in both files."))

    def take_all(self) -> None:
        comparison, draft = self._comparing.comparison, self._editing.treebank.draft
        if comparison is None or draft is None or not self._editing.may_edit():
            return
        deciding, title = Deciding(draft, comparison), self.tr("Take All Differences")

        def done(change: Change) -> None:
            if not self._current.commit():
                return
            if self._editing.treebank.draft is not draft:
                cause = Message("You edited while the differences were taken. Ask for it again.")
                self._messages.failed.emit(cause)
            elif self._editing.edit_treebank(title, lambda *_: change, notes=deciding.notes[-3:]):
                self._messages.reported.emit(
                    Message("Sentences changed: {count:,}.", count=len(change))
                )
                if deciding.notes and not change:
                    self._messages.failed.emit(deciding.notes[-1])

        self._jobs.start("take all", title, deciding.take_all, done)
