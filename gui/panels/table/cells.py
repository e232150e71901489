"""Shows a sentence's comments and fields as cells that can be edited."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QObject, QPersistentModelIndex, Qt
from PySide6.QtGui import QKeyEvent, QResizeEvent
from PySide6.QtWidgets import QAbstractItemDelegate, QTableView, QWidget

from gui import theme
from gui.document.editing import Editing
from gui.document.pointer import Pointer
from gui.widgets.ime_conversion import is_ascii_field, set_ascii_only
from parser_core.editing import fields
from parser_core.treebank.sentence import COLUMNS, Sentence, Token
from parser_core.treebank.spans import overlaps

_Index = QModelIndex | QPersistentModelIndex
_TOP = QModelIndex()
_ROLE = Qt.ItemDataRole


class CellModel(QAbstractTableModel):
    """Has one row per comment, one for a new comment, and then one per token."""

    def __init__(self, editing: Editing, pointer: Pointer, parent: QObject) -> None:
        super().__init__(parent)
        self._editing, self._pointer = editing, pointer
        self.was_refused = False
        self.sentence = Sentence(())
        self.columns: tuple[str, ...] = COLUMNS  # After the ten come those of CoNLL-U Plus.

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
            self.sentence = sentence
            self.dataChanged.emit(
                self.index(0, 0), self.index(self.rowCount() - 1, len(columns) - 1)
            )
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
        row = index.row()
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
