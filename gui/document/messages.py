"""Carries messages for the user from where they arise to where they are shown."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QObject, Signal

from parser_core.support.messages import Message


class Messages(QObject):
    """Has one signal for each way of telling the user something."""

    failed = Signal(object)  # The message stays until it is dismissed.
    reported = Signal(object)  # The message fades.
    refused = Signal(object)  # The message says why an edit was not made.
    notes_changed = Signal()
    notes: tuple[Message, ...] = ()  # They say which annotations the last edit could not keep true.

    def report_saved(self, path: Path | None) -> None:
        self.reported.emit(Message("Saved {file}.", file=path))

    def set_notes(self, notes: Sequence[Message]) -> None:
        if tuple(notes) != self.notes:
            self.notes = tuple(notes)
            self.notes_changed.emit()
