"""Keeps the open treebank's notebook, and stores it and the learnt model for next time."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path

import platformdirs
from PySide6.QtCore import QObject, Signal

from gui.document.messages import Messages
from gui.document.treebank import OpenTreebank
from gui.jobs import JobKind, Jobs
from parser_core.editing.draft import Change, Draft
from parser_core.encoder.model import EncoderModel
from parser_core.learning import keeping
from parser_core.learning.notebook import Note, Notebook
from parser_core.parsers.model import Model
from parser_core.storage.working_copy import WorkingCopy
from parser_core.support.messages import InputError, Message
from parser_core.support.threads import Task

READING, STORING = "notes", "learnt model"
Learnt = Model | EncoderModel


def notes_folder(treebank: Path) -> Path:
    parent = platformdirs.user_data_path("kozue", appauthor=False) / "learning"
    return keeping.folder_for(treebank, parent)


class LearningNotes(QObject):
    """Follows the treebank's edits and saves. An untitled one's notes wait in memory."""

    replaced = Signal()  # `book` and `model` are those of a treebank that was just opened.
    changed = Signal()

    def __init__(self, jobs: Jobs, messages: Messages, treebank: OpenTreebank) -> None:
        super().__init__()
        self._jobs, self._messages, self._treebank = jobs, messages, treebank
        self.book = Notebook()
        self.model: Learnt | None = None
        self._copy: WorkingCopy | None = None
        self._draft: Draft | None = None  # As it was before the change that is being announced.
        self._folder: Path | None = None
        self._is_written = False  # The folder has the notes, but for `book.unwritten`.
        self._is_writable = True
        self._stored: tuple[Path | None, Learnt | None] = None, None
        treebank.opened.connect(self._on_opened)
        treebank.edited.connect(self._on_edited)
        treebank.saved.connect(self._on_saved)

    @property
    def is_loading(self) -> bool:
        return READING in self._jobs.running

    def take_over_from(self, earlier: LearningNotes) -> None:
        self.book, self.model, self._copy = earlier.book, earlier.model, earlier._copy
        self._draft, self._folder, self._stored = earlier._draft, earlier._folder, earlier._stored
        self._is_written, self._is_writable = earlier._is_written, earlier._is_writable

    def _on_opened(self) -> None:
        if self._treebank.copy is self._copy:  # It comes from a window in another language.
            self.changed.emit()
            return
        self._jobs.drop(READING)
        self._copy, self._draft, path = (
            self._treebank.copy,
            self._treebank.draft,
            self._treebank.path,
        )
        self.book, self.model, self._is_written, self._is_writable = Notebook(), None, False, True
        folder = self._folder = notes_folder(path) if path else None
        self.replaced.emit()
        if folder is None or not (folder / keeping.NOTES).exists():
            return

        def work(_: Task) -> tuple[Notebook, Learnt | None]:
            return keeping.read_notes(folder), keeping.read_model(folder)

        def done(found: tuple[Notebook, Learnt | None]) -> None:
            meanwhile, (self.book, self.model) = self.book.unwritten, found
            self._is_written, self._stored = True, (folder, self.model)
            self.add(meanwhile)
            self.replaced.emit()

        title = self.tr("Reading what was learnt")
        self._jobs.start(READING, title, work, done, self._give_up, (), JobKind.UNSTOPPABLE)

    def _give_up(self, cause: Message) -> None:
        self._is_writable = False
        text = "What is learnt now cannot be kept for next time. {cause}"
        self._messages.failed.emit(Message(text, cause=cause))

    def _on_edited(self, change: Change) -> None:
        before, self._draft = self._draft, self._treebank.draft
        if before is not None and not self._treebank.is_renewing:
            self.book.follow(before, change)
            self.add(())

    def _on_saved(self) -> None:
        path = self._treebank.path
        if path and (folder := notes_folder(path)) != self._folder:
            keeping.discard(folder)  # They were about the file that has just been replaced.
            self._folder, self._is_written, self._is_writable = folder, False, True
            self.book.unwritten = list(self.book.notes())
            self.add(())
            self._store_model()

    def add(self, notes: Iterable[Note]) -> None:
        """Adds notes, and writes down all that are new."""
        for note in notes:
            self.book.add(*note)
        if self.book.unwritten and not self.is_loading:
            self._write()
            self.book.unwritten.clear()
        self.changed.emit()

    def _write(self) -> None:
        if self._folder is None or not self._is_writable:
            return
        try:
            if self._is_written and (self._folder / keeping.NOTES).exists():
                keeping.append_notes(self._folder, self.book.unwritten)
            else:
                keeping.write_notes(self._folder, self.book.notes())
                self._is_written = True
        except InputError as error:
            self._give_up(error.message)

    def keep(self, model: Learnt) -> None:
        self.model = model
        self._store_model()

    def _store_model(self) -> None:
        """Writes one model at a time, so that an older one never lands on a newer."""
        folder, model = self._folder, self.model
        if folder is None or model is None or not self._is_writable:
            return
        if STORING in self._jobs.running or self._stored == (folder, model):
            return
        self._stored = folder, model
        self._jobs.start(
            STORING,
            self.tr("Saving the model"),
            lambda _: keeping.write_model(folder, model),
            lambda _: self._store_model(),
            self._give_up,
            (),
            JobKind.UNSTOPPABLE,
        )
