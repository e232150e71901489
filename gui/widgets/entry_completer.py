"""Turns a line of text into an editor for FEATS or MISC, with a list of completions under it."""

from __future__ import annotations

from PySide6.QtCore import QEvent, QObject, QPoint, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QLineEdit, QListWidget

from gui.document.entry_offers import EntryOffers
from parser_core.editing.entries import Offer, tidied
from parser_core.treebank.sentence import Token

_ROWS, _WIDTHS = 7, (150, 520)
_KEY, _TYPE = Qt.Key, QEvent.Type


class EntryCompleter(QObject):
    """Completes the entry at the cursor. Make it just before the editor takes the focus."""

    def __init__(self, editor: QLineEdit, source: EntryOffers, name: str, word: Token) -> None:
        super().__init__(editor)
        self._editor, self._source, self._name, self._word = editor, source, name, word
        self._offers: list[Offer] = []
        self._is_typing = False
        # It is a part of the window, because a popup would take the keys and the input method.
        self.list = QListWidget(editor.window())
        self.list.hide()
        self.list.setAccessibleName(self.tr("Completions"))
        self.list.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.itemClicked.connect(self._on_clicked)
        self.destroyed.connect(self.list.deleteLater)
        editor.installEventFilter(self)
        editor.textEdited.connect(self._on_edited)
        editor.cursorPositionChanged.connect(self._on_moved)
        editor.selectionChanged.connect(self._on_moved)
        source.learned.connect(self._on_learned)
        source.refresh()
        self._offer()

    def close(self) -> None:
        """Leaves an editor that goes on to serve another field."""
        self._editor.removeEventFilter(self)
        self._source.learned.disconnect(self._on_learned)
        self._editor.textEdited.disconnect(self._on_edited)
        self._editor.cursorPositionChanged.disconnect(self._on_moved)
        self._editor.selectionChanged.disconnect(self._on_moved)
        self.list.hide()
        self.deleteLater()

    def value(self) -> str:
        """Returns the text to store. One that was not touched stays as it is."""
        text = self._editor.text()
        return tidied(self._name, text) if self._editor.isModified() else text

    def _on_edited(self) -> None:
        self._is_typing = True
        self._offer()

    def _on_moved(self) -> None:
        self._offer(may_choose=self._is_typing)

    def _on_learned(self) -> None:
        chosen = self.list.currentItem().text() if self.list.currentRow() >= 0 else None
        self._offer(may_choose=self._is_typing)
        texts = [offer.text for offer in self._offers]
        if chosen in texts:
            self.list.setCurrentRow(texts.index(chosen))

    def _typed(self) -> tuple[str, int]:
        """Returns the text and the cursor, but nothing for a text that typing would replace."""
        text = self._editor.text()
        if text in (self._editor.selectedText(), "_"):
            return "", 0
        # Qt counts in UTF-16.
        before = text.encode("utf-16-le", "replace")[: 2 * self._editor.cursorPosition()]
        return text, len(before.decode("utf-16-le", "replace"))

    def _offer(self, may_choose: bool = True) -> None:
        text, cursor = self._typed()
        self._offers = self._source.offer(self._name, self._word, text, cursor)
        self.list.clear()
        self.list.addItems([offer.text for offer in self._offers])
        # A value in MISC may be any text, so Enter must not turn it into a longer one unasked.
        if may_choose and self._offers and self._name == "feats":
            start, end = self._offers[0].start, self._offers[0].end
            self.list.setCurrentRow(0 if start < cursor == end else -1)
        self._place()

    def _place(self) -> None:
        editor, window = self._editor, self._editor.window()
        self.list.setVisible(bool(self._offers) and editor.isVisible())
        if not self._offers:
            return
        if self.list.parentWidget() is not window:
            self.list.setParent(window)
            self.list.setVisible(editor.isVisible())
        frame = 2 * self.list.frameWidth()
        width = self.list.sizeHintForColumn(0) + self.list.verticalScrollBar().sizeHint().width()
        width = min(max(width + frame, _WIDTHS[0]), _WIDTHS[1])
        height = self.list.sizeHintForRow(0) * min(len(self._offers), _ROWS) + frame
        corner = editor.mapTo(window, QPoint())
        top = corner.y() + editor.height()
        if top + height > window.height():
            top = corner.y() - height
        self.list.setGeometry(max(0, min(corner.x(), window.width() - width)), top, width, height)
        self.list.raise_()

    def _take(self, offer: Offer) -> None:
        text = offer.applied(self._typed()[0])
        before = text[: offer.start + len(offer.text)]
        self._is_typing = offer.is_key
        self._editor.selectAll()
        self._editor.insert(text)  # Unlike setText, it can be undone.
        self._editor.setCursorPosition(len(before.encode("utf-16-le", "replace")) // 2)

    def _on_clicked(self) -> None:
        self._take(self._offers[self.list.currentRow()])

    def _takes_key(self, event: QKeyEvent) -> bool:
        key, row, count = event.key(), self.list.currentRow(), len(self._offers)
        if key in (_KEY.Key_Down, _KEY.Key_Up) and count:
            self.list.setCurrentRow((row + 1 if key == _KEY.Key_Down else max(row, 0) - 1) % count)
            return True
        if key in (_KEY.Key_Return, _KEY.Key_Enter):
            if row < 0 or event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
                return False
            self._take(offer := self._offers[row])
            return offer.is_key  # A whole entry goes on to be applied.
        if key == _KEY.Key_Tab and count and (row >= 0 or self._is_typing):
            offer, text = self._offers[max(row, 0)], self._editor.text()
            if offer.applied(self._typed()[0]) != text:
                self._take(offer)
                return True
        elif key in (_KEY.Key_Left, _KEY.Key_Right, _KEY.Key_Home, _KEY.Key_End):
            self._is_typing = False
        return False

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        kind = event.type()
        if kind in (_TYPE.Show, _TYPE.Move, _TYPE.Resize):
            self._place()
        elif kind == _TYPE.Hide:
            self.list.hide()
        elif kind == _TYPE.MouseButtonPress:
            self._is_typing = False
        return kind == _TYPE.KeyPress and isinstance(event, QKeyEvent) and self._takes_key(event)
