"""Defines what the counts and the concordance share: they follow the search, and export CSV."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QCoreApplication, QPoint, QTimer
from PySide6.QtWidgets import QDialog, QLayout, QWidget

from gui import settings
from gui.document.messages import Messages
from gui.document.treebank import OpenTreebank
from gui.jobs import Jobs
from gui.panels.sentences.request import Request
from gui.translation import text_of
from gui.widgets.basics import (
    ElidedLabel,
    Notice,
    action,
    button,
    column,
    resize_within_screen,
    row,
)
from gui.widgets.exporting import ask_where_to_save
from parser_core.search.query import Matches
from parser_core.support.csv_text import to_csv
from parser_core.support.files import write_atomically
from parser_core.support.messages import InputError, Message
from parser_core.support.threads import Task

_Result = TypeVar("_Result")
CsvRows = Callable[[Task], Iterable[Sequence[object]]]
_PAUSE_MS = 300  # After an edit.


class MatchesWindow(QDialog):
    """Stays open beside the list, and shows its matches anew after each search and each edit."""

    def __init__(
        self, parent: QWidget, jobs: Jobs, messages: Messages, treebank: OpenTreebank, stem: str
    ) -> None:
        super().__init__(parent)
        self._jobs, self._messages, self._treebank, self._stem = jobs, messages, treebank, stem
        self.request = Request("")
        self._csv_rows: CsvRows | None = None
        self.notice, self.summary = Notice(), ElidedLabel("muted")
        title = QCoreApplication.translate("matches", "Export as CSV…")
        self.export = action(self, title, self._export, "Ctrl+E")
        self.addAction(self.export)
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._pause.timeout.connect(self.renew)
        treebank.edited.connect(self._on_edited)

    def build(self, controls: QLayout, table: QWidget, width: int) -> None:
        """Lays the window out, and puts it beside the list that it acts on."""
        foot = row(self.summary, button(self.export, self.export.text()), grows=self.summary)
        self.setLayout(
            column(controls, self.notice, table, foot, grows=table, margins=(10, 10), spacing=8)
        )
        resize_within_screen(self, width, 440)
        bar, room = self.parentWidget(), self.screen().availableGeometry()
        assert bar is not None
        corner = bar.mapToGlobal(QPoint(bar.width() + 8, 0))
        self.move(
            max(room.left(), min(corner.x(), room.right() - self.width())),
            max(room.top(), min(corner.y(), room.bottom() - self.height())),
        )

    def renew(self) -> None:
        """Works out what the window shows."""
        raise NotImplementedError

    def empty(self) -> None:
        """Takes away what the window shows."""
        raise NotImplementedError

    def present(self, request: Request) -> None:
        self.request = request
        self.show()
        self.raise_()
        self.activateWindow()
        self.renew()

    def follow(self, request: Request) -> None:
        self.request = request
        if self.isVisible():
            self.renew()

    def _on_edited(self, _: object) -> None:
        if self.isVisible():
            self._pause.start()

    def work_on(
        self,
        request: Request,
        work: Callable[[Matches, Task], _Result],
        show: Callable[[_Result], CsvRows | None],
    ) -> None:
        """Runs `work` on the request's matches. `show` returns what an export would write."""
        if (draft := self._treebank.draft) is None:
            self._fail(Message("No treebank is open."))
            return

        def run(task: Task) -> _Result | InputError:
            try:
                return work(request.matches(draft.flattened(task), task), task)
            except InputError as error:
                return error

        def done(result: _Result | InputError) -> None:
            if isinstance(result, InputError):
                self._fail(result.message)
            else:
                self.notice.say("")
                self._csv_rows = show(result)
                self.export.setEnabled(self._csv_rows is not None)

        self.export.setEnabled(False)
        self._jobs.start(self._stem, self.windowTitle(), run, done, self._fail)

    def _fail(self, cause: Message) -> None:
        self.empty()
        self.summary.setText("")
        self.export.setEnabled(False)
        self.notice.say(text_of(cause))

    def _export(self) -> None:
        rows = self._csv_rows
        suggestion = Path(settings.recall("export/folder", ""), f"{self._stem}.csv")
        if rows is None or not (path := ask_where_to_save(self, suggestion, "CSV", (".csv",))):
            return
        settings.remember("export/folder", str(path.parent))
        self._jobs.start(
            f"export {path}",
            QCoreApplication.translate("matches", "Exporting"),
            # The byte-order mark tells Excel that it is UTF-8.
            lambda task: write_atomically(
                path, [to_csv(rows(task)).encode("utf-8-sig", "replace")]
            ),
            lambda _: self._messages.report_saved(path),
        )

    def done(self, result: int) -> None:
        self._pause.stop()
        self._jobs.drop(self._stem)
        self._csv_rows = None
        self.empty()
        super().done(result)
