"""Provides a plain-text editor for grammars and raw sentences."""

from __future__ import annotations

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import (
    QFontDatabase,
    QFontInfo,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QTextCursor,
    QTextFormat,
)
from PySide6.QtWidgets import QFrame, QPlainTextEdit, QTextEdit, QWidget

from gui import theme


class _Gutter(QWidget):
    def __init__(self, editor: CodeEditor) -> None:
        super().__init__(editor)
        self._editor = editor

    def paintEvent(self, event: QPaintEvent) -> None:
        editor, block = self._editor, self._editor.firstVisibleBlock()
        with QPainter(self) as painter:
            painter.fillRect(event.rect(), theme.color("window"))
            while block.isValid():
                area = (
                    editor.blockBoundingGeometry(block).translated(editor.contentOffset()).toRect()
                )
                if area.top() > event.rect().bottom():
                    break
                number = editor.first_line + block.blockNumber()
                is_marked = number == editor.marked_line
                painter.setPen(theme.color("red" if is_marked else "muted"))
                place = QRect(0, area.top(), self.width() - 5, area.height())
                flags = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
                painter.drawText(place, flags, f"{'▶' * is_marked}{number}")
                block = block.next()


class CodeEditor(QPlainTextEdit):
    """Edits plain text beside its line numbers, and can mark one line."""

    def __init__(self, name: str) -> None:
        super().__init__(lineWrapMode=QPlainTextEdit.LineWrapMode.NoWrap)
        self.setAccessibleName(name)
        self.setFrameShape(QFrame.Shape.NoFrame)
        font = QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont)
        font.setFamilies([QFontInfo(font).family(), *theme.font_families()[1:]])
        self.setFont(font)
        self.first_line = 1
        self.marked_line: int | None = None
        self._gutter = _Gutter(self)
        self.blockCountChanged.connect(self._fit_gutter)
        self.updateRequest.connect(self._repaint_gutter)
        self._fit_gutter()

    def text(self) -> str:
        """Returns the text as typed. `toPlainText` would alter no-break spaces and U+2028."""
        return self.document().toRawText().replace("\u2029", "\n")

    def set_text(self, text: str, first_line: int = 1) -> None:
        self.first_line = first_line
        self.setPlainText(text)
        self._fit_gutter()

    def mark_line(self, line: int | None) -> None:
        self.marked_line = line
        marks = []
        if line is not None:
            mark = QTextEdit.ExtraSelection()
            mark.cursor = self._cursor_at(line)
            mark.format.setBackground(theme.color("notice"))
            mark.format.setProperty(QTextFormat.Property.FullWidthSelection, True)
            marks.append(mark)
        self.setExtraSelections(marks)
        self._gutter.update()

    def show_marked_line(self) -> None:
        if self.marked_line is not None:
            self.setTextCursor(self._cursor_at(self.marked_line))
            self.centerCursor()

    def _cursor_at(self, line: int) -> QTextCursor:
        number = min(max(0, line - self.first_line), self.blockCount() - 1)
        return QTextCursor(self.document().findBlockByNumber(number))

    def _repaint_gutter(self, *_: object) -> None:
        self._gutter.update()

    def _fit_gutter(self, *_: object) -> None:
        width = self.fontMetrics().horizontalAdvance(f"▶{self.first_line + self.blockCount()}") + 10
        self.setViewportMargins(width, 0, 0, 0)
        self._gutter.setGeometry(0, 0, width, self.height())

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_gutter()
