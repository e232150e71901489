"""Gives the cells of FEATS and MISC their completing editor."""

from __future__ import annotations

from PySide6.QtCore import QAbstractItemModel, QModelIndex, QPersistentModelIndex
from PySide6.QtWidgets import QLineEdit, QStyledItemDelegate, QStyleOptionViewItem, QWidget

from gui.document.entry_offers import EntryOffers
from gui.panels.table.cells import CellModel
from gui.widgets.entry_completer import EntryCompleter
from parser_core.editing.entries import ENTRY_FIELDS

_Index = QModelIndex | QPersistentModelIndex
_LEAST_WIDTH = 360


class CellDelegate(QStyledItemDelegate):
    """Adds completion to the usual editor, where a cell holds keys and values."""

    def __init__(self, model: CellModel, offers: EntryOffers) -> None:
        super().__init__(model)
        self._model, self._offers = model, offers

    def _has_entries(self, index: _Index) -> bool:
        is_token = index.row() >= self._model.first_token_row
        return is_token and self._model.columns[index.column()] in ENTRY_FIELDS

    def setEditorData(self, editor: QWidget, index: _Index) -> None:
        super().setEditorData(editor, index)
        token = self._model.token_at(index.row())
        if token and self._has_entries(index) and not editor.findChild(EntryCompleter):
            assert isinstance(editor, QLineEdit)
            EntryCompleter(editor, self._offers, self._model.columns[index.column()], token)

    def updateEditorGeometry(
        self, editor: QWidget, option: QStyleOptionViewItem, index: _Index
    ) -> None:
        """Makes room for several entries, since a column is only as wide as its values."""
        super().updateEditorGeometry(editor, option, index)
        if self._has_entries(index) and (viewport := editor.parentWidget()):
            width = min(max(editor.width(), _LEAST_WIDTH), viewport.width())
            left = max(0, min(editor.x(), viewport.width() - width))
            editor.setGeometry(left, editor.y(), width, editor.height())
            editor.setMinimumWidth(width)  # Qt fits it to its text as that changes.

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: _Index) -> None:
        if completer := editor.findChild(EntryCompleter):
            model.setData(index, completer.value())
        else:
            super().setModelData(editor, model, index)
