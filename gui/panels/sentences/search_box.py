"""Provides the search box, which grows with its request and recalls earlier ones."""

from __future__ import annotations

import math

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QKeyEvent, QResizeEvent, QTextCursor
from PySide6.QtWidgets import QPlainTextEdit

from gui.panels.sentences.history import recent_requests
from gui.widgets.basics import action, button, passes_on_undo
from gui.widgets.icons import set_icon

_MOST_LINES = 8
_MARGIN = 3
_BUTTON_SIDE = 18
_MOVE = QTextCursor.MoveOperation


class SearchBox(QPlainTextEdit):
    """Takes a request of one line or several. Up and Down go through the history."""

    entered = Signal()

    def __init__(self) -> None:
        super().__init__(tabChangesFocus=True)
        self.setObjectName("search")
        self.setPlaceholderText(self.tr("Search: a word or a pattern"))
        self.setAccessibleName(self.placeholderText())
        self.setToolTip(self.tr("Shift+Enter starts a new line. Up recalls an earlier request."))
        self.document().setDocumentMargin(_MARGIN)
        self.setMinimumWidth(60)
        self._recalled: list[str] = []  # What was typed, and then the history, while it is walked.
        self._place = 0
        self.clearing = button(
            set_icon(action(self, self.tr("Clear"), lambda: self.setText("")), "close")
        )
        self.clearing.setParent(self)
        self.clearing.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.clearing.setFixedSize(_BUTTON_SIDE, _BUTTON_SIDE)
        self.textChanged.connect(self._on_text)
        self.document().documentLayout().documentSizeChanged.connect(self._fit)
        self._on_text()

    def text(self) -> str:
        return self.toPlainText()

    def setText(self, text: str) -> None:
        """Replaces the text as typing would, so that Undo brings the old one back."""
        cursor = self.textCursor()
        cursor.select(QTextCursor.SelectionType.Document)
        cursor.insertText(text)
        self.setTextCursor(cursor)

    def _on_text(self) -> None:
        self.clearing.setVisible(bool(self.text()))
        self.setViewportMargins(0, 0, _BUTTON_SIDE * bool(self.text()), 0)
        self._fit()

    def _fit(self, *_: object) -> None:
        layout, block = self.document().documentLayout(), self.document().firstBlock()
        heights: list[float] = []
        while block.isValid() and len(heights) <= _MOST_LINES:
            layout.blockBoundingRect(block)  # This lays its lines out.
            lines = block.layout()
            heights += [lines.lineAt(n).height() for n in range(lines.lineCount())]
            block = block.next()
        shown = max(self.fontMetrics().height(), sum(map(math.ceil, heights[:_MOST_LINES])))
        policy = Qt.ScrollBarPolicy
        self.setVerticalScrollBarPolicy(
            policy.ScrollBarAlwaysOn if len(heights) > _MOST_LINES else policy.ScrollBarAlwaysOff
        )
        self.setFixedHeight(shown + 2 * _MARGIN + 3)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.clearing.move(self.viewport().geometry().right(), _MARGIN)
        self._fit()

    def event(self, event: QEvent) -> bool:
        return passes_on_undo(event, self.document().isUndoAvailable()) or super().event(event)

    def _recall(self, step: int) -> None:
        if self._recalled[self._place : self._place + 1] != [self.text()]:
            earlier = [text for text in recent_requests() if text != self.text().strip()]
            self._recalled, self._place = [self.text(), *earlier], 0
        if 0 <= self._place + step < len(self._recalled):
            self._place += step
            self.setText(self._recalled[self._place])

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, modifiers = event.key(), event.modifiers() & ~Qt.KeyboardModifier.KeypadModifier
        if key in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            before = self.text()[: self.textCursor().position()]
            is_in_block = not modifiers and before.count("{") > before.count("}")
            if modifiers == Qt.KeyboardModifier.ShiftModifier or is_in_block:
                self.insertPlainText("\n")
                self.ensureCursorVisible()
            else:
                self.entered.emit()
        elif key in (Qt.Key.Key_Up, Qt.Key.Key_Down) and not modifiers:
            is_up = key == Qt.Key.Key_Up
            if self.textCursor().movePosition(_MOVE.Up if is_up else _MOVE.Down):
                super().keyPressEvent(event)
            else:
                self._recall(1 if is_up else -1)
        else:
            super().keyPressEvent(event)
