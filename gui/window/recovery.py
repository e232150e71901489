"""Offers back the edits that a crash interrupted."""

from __future__ import annotations

import contextlib
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject

from gui.document.journal_files import journal_folder, lock_journal
from gui.widgets.questions import ask
from gui.window.main_window import MainWindow
from parser_core.storage.recovery import Recovered, recover
from parser_core.support.messages import Message


class RecoveryOffers(QObject):
    """Reads each journal that no running Kozue holds, and asks whether to recover it."""

    def __init__(self, window: MainWindow, window_for: Callable[[Path | None], MainWindow]) -> None:
        super().__init__(window)
        self._window, self._window_for = window, window_for
        # Held while the offer stands, so that a second Kozue does not make it too.
        self._locks: dict[Path, QLockFile] = {}
        for path in sorted(journal_folder().glob("*.journal")):
            if lock := lock_journal(path):
                self._locks[path] = lock
                self._read(path)
        window.closed.connect(self._unlock)

    def _unlock(self) -> None:
        for lock in self._locks.values():
            lock.unlock()

    def _read(self, path: Path) -> None:
        document = self._window.document
        document.jobs.start(
            f"recover {path}",
            self.tr("Looking for unsaved edits"),
            lambda task: recover(path, task),
            lambda found: self._offer(path, found) if found else self._remove(path),
        )

    def _remove(self, path: Path) -> None:
        with contextlib.suppress(OSError):
            path.unlink()
        self._locks.pop(path).unlock()

    def _offer(self, path: Path, found: Recovered) -> None:
        copy = found.copy

        def accept() -> None:
            document = self._window_for(copy.path).document
            document.opener.adopt(copy)
            document.editing.switch(True)
            for change in found.changes:
                place = (change[0].start if change else 0, None)
                document.treebank.push(self.tr("Recovered Edit"), change, place, place)
            if found.remark:
                document.messages.failed.emit(found.remark)
            else:
                document.messages.reported.emit(Message("The edits are back, and not yet saved."))
            if copy.journal:  # They are guarded anew.
                self._remove(path)

        text = self.tr("Kozue stopped with unsaved edits to {name}. Recover them?")
        name = copy.path or self.tr("an untitled treebank")
        answers = {self.tr("&Recover"): accept, self.tr("&Discard"): lambda: self._remove(path)}
        ask(self._window, text.format(name=name), answers, self.tr("&Later"))
