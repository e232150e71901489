"""Shows the manual in a window of its own, with its list of pages and a search."""

from __future__ import annotations

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence, QTextCursor
from PySide6.QtWidgets import QDialog, QFrame, QLineEdit, QListWidget, QListWidgetItem, QWidget

from gui.translation import interface_language
from gui.widgets.basics import (
    action,
    button,
    column,
    plain_label,
    resize_within_screen,
    row,
)
from gui.widgets.icons import set_icon
from gui.window.manual import pages
from gui.window.manual.page_view import PageView
from gui.window.manual.pages import Place

_PATH = Qt.ItemDataRole.UserRole
_LIST_WIDTH, _SEARCH_WIDTH = 220, 240


class ManualReader(QDialog):
    """Lists the pages beside the one that is open. Find keeps only those that have the text."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.setWindowTitle(self.tr("Kozue Manual"))
        resize_within_screen(self, 1040, 760)
        self._language = interface_language()
        self.view = PageView(self._language)
        self.view.setAccessibleName(self.windowTitle())
        self.pages = QListWidget()
        self.pages.setObjectName("pages")
        self.pages.setWordWrap(True)
        self.pages.setAccessibleName(self.tr("Pages"))
        self.pages.setFrameShape(QFrame.Shape.NoFrame)
        self.pages.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._items: dict[str, QListWidgetItem] = {}
        for path, title in pages.list_pages(self._language).items():
            self._items[path] = QListWidgetItem(title, self.pages)
            self._items[path].setData(_PATH, path)
        self._texts: dict[str, str] = {}
        self.search = QLineEdit(clearButtonEnabled=True)
        self.search.setFixedWidth(_SEARCH_WIDTH)
        self.search.setPlaceholderText(self.tr("Find in the manual"))
        self.search.setAccessibleName(self.search.placeholderText())
        self.count = plain_label(style="muted")
        keys = QKeySequence.StandardKey
        self.back = set_icon(action(self, self.tr("Back"), self.view.backward, keys.Back), "back")
        self.onward = action(self, self.tr("Forward"), self.view.forward, keys.Forward)
        up = action(self, self.tr("Find Previous"), partial(self._seek, -1), keys.FindPrevious)
        down = action(self, self.tr("Find Next"), partial(self._seek, 1), keys.FindNext)
        self.addActions(
            [
                action(self, "", self._focus_search, keys.Find),
                action(self, "", self.close, "Ctrl+W"),
            ]
        )
        back = button(self.back)
        back.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        finding = (button(set_icon(up, "up")), button(set_icon(down, "down")))
        onward = button(set_icon(self.onward, "forward"))
        bar = row(back, onward, None, self.count, self.search, *finding, margins=(8, 5), spacing=6)
        self.pages.setFixedWidth(_LIST_WIDTH)
        halves = row(self.pages, self.view, grows=self.view, spacing=0)
        self.setLayout(column(bar, halves, grows=halves))
        self.view.turned.connect(self._on_turned)
        self.pages.currentItemChanged.connect(self._on_chosen)
        self.search.textChanged.connect(self._on_search)
        self.search.returnPressed.connect(down.trigger)

    def open_at(self, topic: str | None) -> None:
        """Comes to the front at a topic such as `window.md#tree`, or for None at the start."""
        self.search.clear()
        self.setWindowState(self.windowState() & ~Qt.WindowState.WindowMinimized)
        self.show()
        self.raise_()
        self.activateWindow()
        self.view.setFocus()
        language = self._language
        self.view.go_to(pages.place_of(topic, language) if topic else pages.home(language))

    def _on_turned(self) -> None:
        self.back.setEnabled(bool(self.view.earlier))
        self.onward.setEnabled(bool(self.view.later))
        self.pages.blockSignals(True)
        item = self._items.get(self.view.path)
        self.pages.setCurrentRow(self.pages.row(item) if item else -1)
        self.pages.blockSignals(False)
        self._mark()

    def _on_chosen(self, item: QListWidgetItem | None) -> None:
        if item:
            self.view.go_to(Place(item.data(_PATH)))
            self.view.seek(self.search.text())

    def _focus_search(self) -> None:
        self.search.setFocus()
        self.search.selectAll()

    def _mark(self) -> int:
        text = self.search.text()
        here = self.view.mark(text)
        counts = self.tr("On this page: {here}. Pages: {pages}.")
        if not (here or self._listed()):
            counts = self.tr("The manual does not have this.")
        self.count.setText(counts.format(here=here, pages=len(self._listed())) if text else "")
        return here

    def _listed(self) -> list[str]:
        return [path for path, item in self._items.items() if not item.isHidden()]

    def _on_search(self, text: str) -> None:
        for path, item in self._items.items():
            if text and path not in self._texts:
                self._texts[path] = pages.plain_text_of(path).lower()
            item.setHidden(bool(text) and text.lower() not in self._texts[path])
        cursor = self.view.textCursor()
        cursor.setPosition(cursor.selectionStart())
        if text:
            self.view.setTextCursor(cursor)
        if self._mark() and not self.view.seek(text):
            self.view.moveCursor(QTextCursor.MoveOperation.Start)
            self.view.seek(text)

    def _seek(self, direction: int) -> None:
        """Goes to the next place with the text, which may be on the next page that has it."""
        text, is_backward = self.search.text(), direction < 0
        if not text or self.view.seek(text, is_backward):
            return
        if listed := self._listed():
            here = listed.index(self.view.path) if self.view.path in listed else -(direction > 0)
            self.view.go_to(Place(listed[(here + direction) % len(listed)]))
        moves = QTextCursor.MoveOperation
        self.view.moveCursor(moves.End if is_backward else moves.Start)
        self.view.seek(text, is_backward)
