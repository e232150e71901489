"""Keeps a window's treebank as it changes: its undo history, journal and measurements."""

from __future__ import annotations

import contextlib
import secrets
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
from PySide6.QtCore import QLockFile, QObject, QTimer, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from gui.document.journal_files import journal_folder, lock_journal
from gui.document.messages import Messages
from gui.jobs import JobKind, Jobs, ignore
from parser_core.editing.draft import Block, Change, Draft
from parser_core.storage.working_copy import WorkingCopy
from parser_core.support import bundled
from parser_core.support.files import is_same_file
from parser_core.support.kernels import Array
from parser_core.support.messages import Message
from parser_core.support.threads import Task
from parser_core.treebank.outline import is_outline
from parser_core.treebank.sentence import Sentence
from parser_core.treebank.structure import Shape, measure_sentence

OPENING = "open"  # The channel of the job that reads a treebank.
_SYNC_DELAY_MS = 700  # The journal is forced to the disk at most this often.

Place = tuple[int, str | None]  # A sentence, and the ID of the selected token.


class SentenceFacts(NamedTuple):
    """Holds what the list of sentences shows about one of them."""

    text: str
    length: int
    shape: Shape | None  # None until it has been measured.
    depth: int


@dataclass
class TrainedModel:
    """Holds a model that was trained in this window, and exists nowhere else until saved."""

    model: Any
    kind: Message
    treebank: str
    stem: str  # It is suggested as the file's name.
    write: Callable[[Any, Path], None]
    is_saved: bool = False


def _facts_of(sentence: Sentence, shape: Shape | None = None, depth: int = 0) -> SentenceFacts:
    return SentenceFacts(sentence.text, len(sentence.words), shape, depth)


class _Edit(QUndoCommand):
    """An edit carries the renewals that followed it, so that they cost no step of Undo."""

    def __init__(
        self, treebank: OpenTreebank, title: str, change: Change, before: Place, after: Place
    ) -> None:
        super().__init__(title)
        self._treebank, self._change, self._before, self._after = treebank, change, before, after
        self.is_users = bool(change)  # Otherwise it only carries renewals.
        self.renewals: list[Change] = []

    def redo(self) -> None:
        if self._change:
            self._change = self._treebank.apply(self._change, self._after)
        if self.renewals:
            self._replay()
            self._treebank.place_wanted.emit(*self._after)

    def undo(self) -> None:
        self._replay()
        if self._change:
            self._change = self._treebank.apply(self._change, self._before)
        else:
            self._treebank.place_wanted.emit(*self._before)
        self._treebank.undone.emit()

    def _replay(self) -> None:
        """Applies the renewals or takes them back, the last one first."""
        self.renewals = [self._treebank.apply_renewal(c) for c in reversed(self.renewals)]


class OpenTreebank(QObject):
    """Holds a window's working copy, applies changes to it and takes them back."""

    opened = Signal()
    edited = Signal(object)  # It carries the change, also on Undo and Redo.
    place_wanted = Signal(int, object)  # It follows `edited`, with the `Place` to show.
    undone = Signal()  # It follows `place_wanted` on Undo.
    measured = Signal()  # `facts` and `shapes` now know the edited sentences.
    saved = Signal()

    def __init__(self, jobs: Jobs, messages: Messages) -> None:
        super().__init__()
        self._jobs, self._messages = jobs, messages
        self.path_being_opened: Path | None = None  # It counts only while that job runs.
        self.is_held_elsewhere: Callable[[Path], bool] = lambda _: False  # By another window.
        self.copy: WorkingCopy | None = None
        self.undo = QUndoStack(self)
        self.models: dict[Hashable, TrainedModel] = {}  # The latest for each use.
        self._journal: tuple[Path, QLockFile] | None = None
        self._is_journal_due = False
        self.is_renewing = False  # The change that `edited` announces is not the user's own.
        self._edits: list[_Edit] = []  # Those of `undo`.
        self._facts: WeakKeyDictionary[Block, SentenceFacts] = WeakKeyDictionary()
        self._syncing = QTimer(self, singleShot=True, interval=_SYNC_DELAY_MS)
        self._syncing.timeout.connect(self._sync)

    @property
    def draft(self) -> Draft | None:
        return self.copy.draft if self.copy else None

    @property
    def path(self) -> Path | None:
        """Returns where the treebank belongs, or None while it is untitled, as the sample is."""
        return self.copy.path if self.copy else None

    @property
    def is_sample(self) -> bool:
        home = self.copy.home if self.copy else None
        return home is not None and home.is_template and home.origin == bundled.SAMPLE_TREEBANK

    @property
    def choices(self) -> dict[str, str]:
        """Returns the answers with which the user has overruled the reader's guesses."""
        made = self.draft.base.choices if self.draft is not None else ()
        return {choice.name: choice.value for choice in made if not choice.is_guess}

    def is_at(self, path: Path) -> bool:
        """Tells whether `path` is this treebank, or the one that is about to replace it."""
        held = self.path_being_opened if OPENING in self._jobs.running else self.path
        return held is not None and is_same_file(held, path)

    def holds(self, path: Path) -> bool:
        """Tells whether writing to `path` would change this treebank, or a file of its folder."""
        return self.is_at(path) or (self.copy is not None and self.copy.home.holds(path))

    @property
    def is_modified(self) -> bool:
        return not self.undo.isClean()

    @property
    def is_saving(self) -> bool:
        return "save" in self._jobs.running

    @property
    def is_settled(self) -> bool:
        """Tells whether the treebank is just as its file has it, and may be put away."""
        return not (self.is_modified or self.is_saving)

    def move_to(self, jobs: Jobs, messages: Messages) -> None:
        """Leaves the window that has listened so far, for the one that owns these two."""
        self._jobs, self._messages = jobs, messages
        for signal in (self.opened, self.edited, self.place_wanted, self.measured, self.saved):
            signal.disconnect()
        self.undone.disconnect()

    def adopt(self, copy: WorkingCopy) -> None:
        self.close()
        self.undo.clear()
        self._edits.clear()
        self.copy, self._is_journal_due = copy, True
        self.opened.emit()

    def push(self, title: str, change: Change, before: Place, after: Place) -> None:
        """Makes an undoable change. Undo goes to the place `before`, and Redo to `after`."""
        self._edits[self.undo.index() :] = [_Edit(self, title, change, before, after)]
        self.undo.push(self._edits[-1])

    @property
    def can_take_renewal(self) -> bool:
        """Tells whether there is an edit to join, or else nothing of the user's to redo."""
        return self.undo.index() > 0 or not any(edit.is_users for edit in self._edits)

    def renew(self, title: str, change: Change, place: Place) -> None:
        """Replaces sentences one for one, as part of the last edit. The caller shows the result."""
        if self.undo.index() == 0:
            self.push(title, (), place, place)
        elif self.undo.cleanIndex() >= self.undo.index():
            self.undo.resetClean()  # No step of Undo or Redo leads to the saved state any more.
        self._edits[self.undo.index() - 1].renewals.append(self.apply_renewal(change))

    def apply_renewal(self, change: Change) -> Change:
        self.is_renewing = True
        try:
            return self.apply(change, None)
        finally:
            self.is_renewing = False

    def apply(self, change: Change, place: Place | None) -> Change:
        """Applies a change for the undo stack, and returns the change that takes it back."""
        copy = self.copy
        assert copy is not None
        was_guarded = self._is_journal_due or copy.journal is not None
        if self._is_journal_due:
            self._start_journal(copy)
        undoing = copy.apply(change)
        if was_guarded and copy.journal is None:
            cause = "Edits cannot be recorded in {folder}, so a crash would lose them. Save often."
            self._messages.failed.emit(Message(cause, folder=journal_folder()))
        if not self._syncing.isActive():
            self._syncing.start()
        with self._jobs.workers.drawing_first():
            self.edited.emit(change)
            if place:
                self.place_wanted.emit(*place)
        self._measure(copy.draft)
        return undoing

    def _start_journal(self, copy: WorkingCopy) -> None:
        self._is_journal_due = False
        path = journal_folder() / f"{secrets.token_hex(8)}.journal"
        with contextlib.suppress(OSError):
            path.parent.mkdir(parents=True, exist_ok=True)
            if lock := lock_journal(path):
                self._journal = path, lock
                copy.start_journal(path)

    def _sync(self) -> None:
        def work(_: Task) -> None:
            with contextlib.suppress(OSError):  # The next record reports a failing disk.
                if journal:
                    journal.sync()

        journal = self.copy.journal if self.copy else None
        self._jobs.start(
            "journal", self.tr("Recording"), work, ignore, ignore, (), JobKind.UNSTOPPABLE
        )

    def discard_edits(self) -> None:
        self.undo.setClean()

    def close(self) -> None:
        """Closes the journal, and deletes it unless it holds unsaved work."""
        self._syncing.stop()
        if self.copy and self.copy.journal:
            self.copy.journal.close()
        if self._journal:
            path, lock = self._journal
            if not self.is_modified:
                with contextlib.suppress(OSError):
                    path.unlink()
            lock.unlock()
            self._journal = None

    def _measure(self, draft: Draft) -> None:
        blocks = (draft.blocks[~key] for key in draft.order[draft.order < 0].tolist())
        due = [block for block in blocks if block not in self._facts]

        def work(task: Task) -> list[SentenceFacts]:
            found = []
            for block in due:
                task.check()
                sentence = draft.read(block)
                found.append(_facts_of(sentence, *measure_sentence(sentence)))
            return found

        def done(found: list[SentenceFacts]) -> None:
            self._facts.update(zip(due, found, strict=True))
            self.measured.emit()

        self._jobs.start("measure", self.tr("Measuring"), work, done, ignore)

    @property
    def is_indexed(self) -> bool:
        """Tells whether the file's sentences are measured, which on a first launch comes late."""
        return self.copy is not None and not is_outline(self.copy.draft.base.index)

    def facts(self, draft: Draft, number: int) -> SentenceFacts:
        key, index = int(draft.order[number]), draft.base.index
        if key >= 0 and not self.is_indexed:
            return _facts_of(draft.read(draft.block(number)))
        if key >= 0:
            text = draft.base.texts(key, key + 1)[0]
            return SentenceFacts(
                text, int(index.lengths[key]), Shape(index.shapes[key]), int(index.depths[key])
            )
        block = draft.blocks[~key]
        return self._facts.get(block) or _facts_of(draft.read(block))

    def shapes(self) -> Array:
        """Returns each sentence's shape. One that is not yet measured counts as unfinished."""
        assert self.copy is not None
        draft = self.copy.draft
        if not self.is_indexed:
            return np.full(len(draft), Shape.UNFINISHED, np.uint8)
        edited = [
            self._facts[block].shape if block in self._facts else Shape.UNFINISHED
            for block in reversed(draft.blocks)
        ]
        # A key is a place among the file's sentences, or one from the end among the blocks.
        shapes: Array = np.concatenate([draft.base.index.shapes, np.array(edited, np.uint8)])[
            draft.order
        ]
        return shapes
