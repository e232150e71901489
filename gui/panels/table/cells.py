"""Shows a sentence's comments and fields as cells that can be edited."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from typing import Any

from PySide6.QtCore import (
    QAbstractTableModel,
    QModelIndex,
    QObject,
    QPersistentModelIndex,
    QRectF,
    Qt,
)
from PySide6.QtGui import QKeyEvent, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QAbstractItemDelegate, QTableView, QWidget

from gui import theme
from gui.document.editing import Editing
from gui.document.pointer import Pointer
from gui.document.word_marks import MarkKind, WordMark, tooltip_of
from gui.widgets.basics import plain_tooltip
from gui.widgets.ime_conversion import is_ascii_field, set_ascii_only
from gui.widgets.mark_painting import tint_of, underline
from parser_core.editing import fields
from parser_core.treebank.sentence import COLUMNS, Sentence, Token
from parser_core.treebank.spans import overlaps

_Index = QModelIndex | QPersistentModelIndex
_TOP = QModelIndex()
_ROLE = Qt.ItemDataRole
_ANSWERED = {
    _ROLE.DisplayRole,
    _ROLE.EditRole,
    _ROLE.BackgroundRole,
    _ROLE.ForegroundRole,
    _ROLE.ToolTipRole,
}
_INDENT = 3  # Pixels from a cell's edge to its text.


class CellModel(QAbstractTableModel):
    """Has one row per comment, one for a new comment, and then one per token."""

    def __init__(self, editing: Editing, pointer: Pointer, parent: QObject) -> None:
        super().__init__(parent)
        self._editing, self._pointer = editing, pointer
        self.was_refused = False
        self.sentence = Sentence(())
        self.columns: tuple[str, ...] = COLUMNS  # After the ten come those of CoNLL-U Plus.
        self._marks = pointer.marks.by_token()
        pointer.marks.changed.connect(self._follow_marks)

    def _follow_marks(self) -> None:
        old, self._marks = self._marks, self._pointer.marks.by_token()
        for row, token in enumerate(self.sentence.tokens, self.first_token_row):
            for mark in {*old.get(token.id, ())} ^ {*self._marks.get(token.id, ())}:
                names = ("id", mark.field or "form")
                self._repaint(row, (n for n, name in enumerate(self.columns) if name in names))

    def _repaint(self, row: int, columns: Iterable[int]) -> None:
        """Names single cells, since painting all of them would take longer than the edit."""
        for column in columns:
            self.dataChanged.emit(self.index(row, column), self.index(row, column))

    def marks_at(self, index: _Index) -> list[WordMark]:
        """Returns a cell's marks. The ID has all of its row's, since others may be out of view."""
        token, name = self.token_at(index.row()), self.columns[index.column()]
        marks = self._marks.get(token.id, []) if token else []
        return [mark for mark in marks if name in ("id", mark.field or "form")]

    def marked_cells(self) -> Iterator[tuple[QModelIndex, MarkKind]]:
        for row, token in enumerate(self.sentence.tokens, self.first_token_row):
            names = {
                name
                for mark in self._marks.get(token.id, ())
                for name in ("id", mark.field or "form")
            }
            for column in (n for n, name in enumerate(self.columns) if name in names):
                index = self.index(row, column)
                yield index, self.marks_at(index)[0].kind

    @property
    def first_token_row(self) -> int:
        return len(self.sentence.comments) + 1

    def token_at(self, row: int) -> Token | None:
        return (
            self.sentence.tokens[row - self.first_token_row]
            if row >= self.first_token_row
            else None
        )

    def cell(self, token: Token, column: int) -> str:
        if column < len(COLUMNS):
            return str(getattr(token, COLUMNS[column]))
        return (*token.extra[column - len(COLUMNS) :], "_")[0]

    def show(self, sentence: Sentence, declared: Sequence[str]) -> bool:
        """Takes another sentence, and tells whether the rows or columns have changed."""
        named = (*COLUMNS, *(name for name in declared if name not in COLUMNS))
        width = len(COLUMNS) + max((len(token.extra) for token in sentence.tokens), default=0)
        columns = (*named, *(str(place + 1) for place in range(len(named), width)))
        shapes = [(len(s.comments), len(s.tokens)) for s in (sentence, self.sentence)]
        if shapes[0] == shapes[1] and columns == self.columns:
            old, self.sentence = self.sentence, sentence
            rows = zip(
                (*old.comments, "", *old.tokens),
                (*sentence.comments, "", *sentence.tokens),
                strict=True,
            )
            for row, (before, after) in enumerate(rows):
                self._repaint(row, range(len(columns) if before != after else 0))
            return False
        self.beginResetModel()
        self.sentence, self.columns = sentence, columns
        self.endResetModel()
        return True

    def rowCount(self, _: _Index = _TOP) -> int:
        return self.first_token_row + len(self.sentence.tokens)

    def columnCount(self, _: _Index = _TOP) -> int:
        return len(self.columns)

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = _ROLE.DisplayRole
    ) -> Any:
        if role == _ROLE.TextAlignmentRole:
            return Qt.AlignmentFlag.AlignLeft.value
        return (
            self.columns[section].upper()
            if role == _ROLE.DisplayRole and orientation == Qt.Orientation.Horizontal
            else None
        )

    def flags(self, index: _Index) -> Qt.ItemFlag:
        is_id = index.column() == 0 and index.row() >= self.first_token_row
        flags = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
        is_editable = self._editing.is_on and not is_id
        return flags | Qt.ItemFlag.ItemIsEditable if is_editable else flags

    def spans_at(self, row: int) -> tuple[tuple[int, int], ...]:
        token = self.token_at(row)
        return (
            self.sentence.spans[int(token.id) - 1 : int(token.id)]
            if token and token.is_word
            else ()
        )

    def data(self, index: _Index, role: int = _ROLE.DisplayRole) -> Any:
        if role not in _ANSWERED:
            return None
        row = index.row()
        if role == _ROLE.BackgroundRole and self._marks and (marks := self.marks_at(index)):
            return tint_of(marks[0].kind)
        if role == _ROLE.ToolTipRole and (token := self.token_at(row)):
            marks = self.marks_at(index) or self._marks.get(token.id, [])
            return plain_tooltip(tooltip_of(marks)) or None
        if role == _ROLE.BackgroundRole and self._pointer.highlight:
            is_lit = any(overlaps(span, self._pointer.highlight) for span in self.spans_at(row))
            return theme.color("lit") if is_lit else None
        if role == _ROLE.ForegroundRole and row < self.first_token_row:
            return theme.color("muted")
        if role not in (_ROLE.DisplayRole, _ROLE.EditRole):
            return None
        if token := self.token_at(row):
            return self.cell(token, index.column())
        new = self.tr("(add a comment)") if role == _ROLE.DisplayRole else ""
        return (*self.sentence.comments, new)[row] if index.column() == 0 else None

    def setData(self, index: _Index, value: Any, _: int = _ROLE.EditRole) -> bool:
        is_changed = value != self.data(index, _ROLE.EditRole)
        self.was_refused = is_changed and not self._edit(index, value)
        return is_changed and not self.was_refused

    def _edit(self, index: _Index, value: str) -> bool:
        if token := self.token_at(index.row()):
            name, extra = self.columns[index.column()], index.column() - len(COLUMNS)
            change = (
                partial(fields.set_field, token_id=token.id, name=name, value=value)
                if extra < 0
                else partial(fields.set_extra, token_id=token.id, column=extra, value=value)
            )
            return self._editing.edit(self.tr("Set {field}").format(field=name.upper()), change)
        return self._editing.edit(
            self.tr("Comment"), partial(fields.set_comment, place=index.row(), text=value)
        )


class CellView(QTableView):
    """Shows the cells, with the input method off in those that take only ASCII."""

    def currentChanged(self, current: _Index, previous: _Index) -> None:
        super().currentChanged(current, previous)
        name = (*COLUMNS[current.column() :], "misc")[0]  # A Plus column may hold any text.
        set_ascii_only(self, is_ascii_field(name, current.data() or ""))

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        model = self.model()
        assert isinstance(model, CellModel)
        with QPainter(self.viewport()) as painter:
            for index, kind in model.marked_cells():
                cell, metrics = QRectF(self.visualRect(index)), self.fontMetrics()
                width = min(metrics.horizontalAdvance(index.data()), cell.width() - 2 * _INDENT)
                text = QRectF(cell.left() + _INDENT, cell.top(), width, cell.height() - 3)
                underline(painter, text, kind)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if self.hasFocus() or self.state() == QTableView.State.EditingState:
            self.scrollTo(self.currentIndex())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Scrolls to an editor that the key has opened, which Qt would leave out of view."""
        super().keyPressEvent(event)
        if self.state() == QTableView.State.EditingState:
            self.scrollTo(self.currentIndex())

    def closeEditor(self, editor: QWidget, hint: QAbstractItemDelegate.EndEditHint) -> None:
        """Keeps a refused value in its editor, to be mended, until Esc is pressed."""
        model = self.model()
        assert isinstance(model, CellModel)
        is_kept = model.was_refused and hint != QAbstractItemDelegate.EndEditHint.RevertModelCache
        model.was_refused = False
        if not is_kept:
            super().closeEditor(editor, hint)
