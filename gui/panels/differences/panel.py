"""Shows how the treebank differs from another file, and offers that file's values."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFileDialog, QMenu

from gui import settings
from gui.document.comparing import Comparing
from gui.document.editing import Editing
from gui.document.messages import Messages
from gui.document.pointer import Pointer
from gui.jobs import Jobs
from gui.widgets.basics import ElidedLabel, action, button, column, toggle
from gui.widgets.panel import Entries, Panel

if TYPE_CHECKING:
    from gui.panels.differences.content import Content
    from gui.panels.differences.cursor import Cursor


class DifferencesPanel(Panel):
    """Has the commands for comparing. Its content waits until there is a file to compare with."""

    name = "differences"

    def __init__(
        self,
        jobs: Jobs,
        messages: Messages,
        editing: Editing,
        pointer: Pointer,
        comparing: Comparing,
    ) -> None:
        super().__init__(jobs, self.tr("Differences"))
        self._messages, self._editing = messages, editing
        self._pointer, self._comparing = pointer, comparing
        self.content: Content | None = None
        self._cursor: Cursor | None = None
        self._start = action(self, self.tr("Compare &with…"), self._ask_file, "Ctrl+F8")
        self._folder = action(self, self.tr("Compare with a Folder…"), self._ask_folder)
        self._stop = action(self, self.tr("Stop Comparing"), comparing.stop)
        self._next = self._command(self.tr("Next &Difference"), lambda c: c.seek(1), "D")
        self._back = self._command(self.tr("Previous Difference"), lambda c: c.seek(-1), "Shift+D")
        self._take = self._command(
            self.tr("Take the Other File's Value"), lambda c: c.take_value(), "O"
        )
        self._tree = self._command(
            self.tr("Take the Other File's Tree"), lambda c: c.take_tree(), "Shift+O"
        )
        self.take_all = self._command(self.tr("Take All Differences"), lambda c: c.take_all())
        self.keys = [self._next, self._back, self._take, self._tree]  # For the tree and the lists.
        self.only = toggle(
            self, self.tr("List Only Sentences That Differ"), False, self._on_only, "Ctrl+Shift+F8"
        )
        self.fields = QMenu(self.tr("Compared Fields"), self)
        self._menu = QMenu(self.tr("&Comparison"), self)
        self._menu.addActions([self._take, self._tree, self.take_all, self.fields.menuAction()])
        self.count = ElidedLabel("muted", widest=460)
        self._holder = column()
        controls = [
            self.count,
            None,
            button(self._back, self.tr("Previous")),
            button(self._next, self.tr("Next")),
            button(self._take, self.tr("Take Value")),
            button(self._tree, self.tr("Take Tree")),
            button(self.only, self.tr("Only Differing")),
            button(self.fields, self.tr("Fields")),
            button(self._stop, self.tr("Stop")),
        ]
        self.build(controls, self._holder)
        comparing.started.connect(self._on_started)
        comparing.changed.connect(self._refresh)
        self._refresh()

    def _command(
        self, text: str, work: Callable[[Cursor], None], keys: str | None = None
    ) -> QAction:
        def run() -> None:
            is_local = made in (self._take, self._tree)
            if self._cursor and self._editing.current.commit():
                self._comparing.when_current(partial(work, self._cursor), is_local)

        made = action(self, text, run, keys)
        made.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)  # Elsewhere, letters are text.
        return made

    def entries(self) -> Entries:
        return {
            "file": [self._start, self._folder, self._stop],
            "edit": [self._menu.menuAction()],
            "go": [self._next, self._back],
            "view": [self.only],
        }

    def closing(self) -> None:
        self.hide()  # The next window starts without a comparison.

    def theme_changed(self) -> None:
        if self.content:
            self.content.refresh()
            self.content.list.refresh()

    def _ask_file(self) -> None:
        own = self._editing.treebank.path
        folder = str(own.parent) if own else settings.recent_folder()
        if name := QFileDialog.getOpenFileName(self.window(), self.tr("Compare with"), folder)[0]:
            self._comparing.start(Path(name))

    def _ask_folder(self) -> None:
        if name := QFileDialog.getExistingDirectory(self.window(), self.tr("Compare with")):
            self._comparing.start(Path(name))

    def _on_only(self) -> None:
        self._comparing.when_current(partial(self._comparing.keep, self.only.isChecked()))

    def _on_fields(self) -> None:
        unticked = (entry.data() for entry in self.fields.actions() if not entry.isChecked())
        self._comparing.ignore(frozenset(unticked))

    def _on_started(self) -> None:
        from gui.panels.differences.content import Content
        from gui.panels.differences.cursor import Cursor

        comparing = self._comparing
        if self.content is None:
            self._cursor = Cursor(
                self._jobs, self._messages, self._editing, self._pointer, comparing
            )
            self._cursor.setParent(self)
            self.content = Content(self._cursor, comparing, self._pointer)
            self.content.list.table.addActions(self.keys)
            self.content.confusions.addActions(self.keys)
            self._holder.addWidget(self.content)
            self.setFocusProxy(self.content.list.table)
        assert comparing.comparison is not None
        a, b, columns = comparing.comparison.a, comparing.comparison.b, comparing.comparison.columns
        self.fields.clear()
        for name in columns.shared(a.dialect, b.dialect).names[1:]:
            entry = toggle(self.fields, name.upper(), True, self._on_fields)
            entry.setData(name)
            self.fields.addAction(entry)

    def _refresh(self) -> None:
        comparing = self._comparing
        summary, path = comparing.summary, comparing.path
        for command in (*self.keys, self.take_all, self._stop, self.only, self.fields.menuAction()):
            command.setEnabled(summary is not None)
        self.only.setChecked(comparing.keeps_differing)
        for entry in self.fields.actions():
            entry.setChecked(entry.data() not in comparing.ignored)
        if summary is None or path is None:
            self.count.setText("")
            self.show_message(
                self.tr("To compare this treebank with another, choose File ▸ Compare with…")
            )
            return
        counts = summary.sentences
        parts = [
            self.tr("differences: {count:,}, sentences: {sentences:,}").format(
                count=summary.differences,
                sentences=counts["differing"] + counts["only_a"] + counts["only_b"],
            )
        ]
        parts = parts if summary.differences else [self.tr("no differences")]
        if counts["only_a"] or counts["only_b"]:
            parts.append(self.tr("only here: {only_a:,}, only there: {only_b:,}").format(**counts))
        self.count.setText("  ·  ".join([path.name, *parts]))
        self.show_content()
