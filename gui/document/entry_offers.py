"""Keeps the completions for FEATS and MISC in step with the treebank."""

from __future__ import annotations

from PySide6.QtCore import QObject, Signal

from gui.document.editing import Editing
from gui.document.pointer import Pointer
from gui.jobs import Jobs, ignore
from parser_core.editing.draft import Draft
from parser_core.editing.entries import EntryCompletions, Offer
from parser_core.support.threads import Task
from parser_core.treebank.sentence import Token

_CHANNEL = "entries"


class EntryOffers(QObject):
    """Reads the entries once someone starts to edit, and again when an editor needs them."""

    learned = Signal()

    def __init__(self, jobs: Jobs, editing: Editing, pointer: Pointer) -> None:
        super().__init__()
        self._jobs, self._editing, self._pointer = jobs, editing, pointer
        self._completions: EntryCompletions | None = None
        self._draft: Draft | None = None
        pointer.selection_changed.connect(self._prepare)
        editing.switched.connect(self._prepare)
        editing.treebank.opened.connect(self._forget)

    def _forget(self) -> None:
        self._jobs.drop(_CHANNEL)
        self._completions = self._draft = None

    def _prepare(self) -> None:
        draft = self._editing.treebank.draft
        if draft is None or not draft.base.dialect.is_conll:  # The others are slow to read.
            return
        is_wanted = self._editing.is_on and self._pointer.selection is not None
        if is_wanted and self._draft is None and _CHANNEL not in self._jobs.running:
            self.refresh()

    def refresh(self) -> None:
        """Reads the treebank as it is now. Until that is done, the earlier offers serve."""
        draft = self._editing.treebank.draft
        if draft is None or draft is self._draft:
            return

        def work(task: Task) -> EntryCompletions:
            return EntryCompletions(draft.flattened(task), task)

        def done(completions: EntryCompletions) -> None:
            self._completions, self._draft = completions, draft
            self.learned.emit()

        self._jobs.start(_CHANNEL, self.tr("Reading the labels"), work, done, ignore)

    def offer(self, name: str, word: Token, text: str, cursor: int) -> list[Offer]:
        return self._completions.offer(name, word, text, cursor) if self._completions else []
