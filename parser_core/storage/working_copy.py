"""Keeps an open treebank, with its home on disk and the journal that guards its edits."""

from __future__ import annotations

import contextlib
import threading
from collections.abc import Callable, Mapping
from dataclasses import replace
from pathlib import Path

from parser_core.editing.draft import Change, Draft
from parser_core.storage.converting import empty_draft
from parser_core.storage.home import Home, Save, stamps_under
from parser_core.storage.journal import Journal, State
from parser_core.support.threads import Task
from parser_core.treebank.formats.choices import NO_CHOICES
from parser_core.treebank.treebank import load_treebank


class WorkingCopy:
    """Owns the current draft and its home. Everything else asks `home`, and keeps no copy."""

    def __init__(self, draft: Draft, home: Home) -> None:
        self.draft = draft
        self._home = home
        self.journal: Journal | None = None
        self._changes = 0
        # A journal starts at the first edit, and must know of every save before that.
        self._states = [self._state(home, 0, is_saved=True)]
        self._lock = threading.Lock()  # A save records its states from a worker.

    @property
    def home(self) -> Home:
        return self._home

    @property
    def path(self) -> Path | None:
        return self._home.path

    @staticmethod
    def empty() -> WorkingCopy:
        return WorkingCopy(empty_draft(), Home())

    @staticmethod
    def of_file(
        path: Path,
        encoding: str | None,
        task: Task,
        is_template: bool = False,
        choices: Mapping[str, str] = NO_CHOICES,
    ) -> WorkingCopy:
        stamps = stamps_under(path)
        base = load_treebank(path, encoding, task, choices=choices)
        home = replace(Home.of(base, path, stamps), is_template=is_template)
        return WorkingCopy(Draft.of(base), replace(home, is_encoding_chosen=encoding is not None))

    def start_journal(self, path: Path) -> None:
        """Starts recording the edits. Call it before the first change."""
        with self._lock:
            self.journal = Journal(path, *self._states)

    def apply(self, change: Change) -> Change:
        """Applies a change, and returns its undoing.

        A journal that cannot be written is given up.
        """
        change = self.draft.placed(change)
        self.draft, undoing = self.draft.apply(change)
        self._changes += 1
        if self.journal:
            try:
                self.journal.record(change)
            except OSError:
                self.journal = None  # What it holds stays, and is still a true history.
        return undoing

    def _state(self, home: Home, changes: int, is_saved: bool) -> State:
        choices = tuple((c.name, c.value, c.is_guess) for c in self.draft.base.choices)
        return replace(State.of(home, changes, is_saved), choices=choices)

    def _record(self, state: State) -> None:
        with self._lock, contextlib.suppress(OSError):
            self._states.append(state)
            if journal := self.journal:
                journal.record_state(state)

    def saver(
        self, path: Path | None = None, encoding: str | None = None, may_overwrite: bool = False
    ) -> Callable[[], None]:
        """Returns a function that saves the draft as it is now.

        It may run on a worker, but only one at a time.

        Without `path`, it goes to the home as that is when the save runs.
        """
        draft, changes = self.draft, self._changes

        def move(home: Home) -> None:
            self._home = home

        def work() -> None:
            save = Save(draft, self._home, path, encoding, may_overwrite)
            before = self._states[-1]
            self._record(self._state(save.planned, changes, is_saved=False))
            try:
                save.write(move)
            except Exception:
                self._record(before)  # Or the file that was not written might pass for the home.
                raise
            self._record(self._state(self._home, changes, is_saved=True))

        return work
