"""Fills the Differences panel. It is built when the first comparison starts."""

from __future__ import annotations

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QWidget

from gui.document.comparing import Cell, Comparing
from gui.document.pointer import Pointer
from gui.panels.differences.cursor import Cursor
from gui.panels.differences.figures import AgreementTable, ConfusionTable
from gui.panels.differences.listing import DifferenceList
from gui.widgets.basics import ElidedLabel, action, button, column, combo, row, split, widget_of
from parser_core.comparing.agreement import LABELS

_LEAST_WIDTH_FOR_FIGURES = 640


class Content(QWidget):
    """Puts the sentence's differences beside the figures of the whole file."""

    def __init__(self, cursor: Cursor, comparing: Comparing, pointer: Pointer) -> None:
        super().__init__()
        self._cursor, self._comparing = cursor, comparing
        self.list = DifferenceList(cursor, pointer)
        self.agreement, self.confusions = AgreementTable(), ConfusionTable()
        self.confusions.chosen.connect(self._on_cell)
        choices = [(name.upper(), name) for name in reversed(LABELS)]
        self.field = combo(self.tr("Whose confusions to show"), choices, self.refresh)
        self.legend = ElidedLabel("muted")
        self.release = button(action(self, self.tr("All Differences"), self._release))
        top = row(
            self.field, self.legend, self.release, grows=self.legend, margins=(6, 2), spacing=6
        )
        confusions = widget_of(column(top, self.confusions, grows=self.confusions))
        self._figures = self.agreement, confusions
        shares: dict[QWidget, int] = {self.list: 47, self.agreement: 18, confusions: 35}
        self.setLayout(column(split(Qt.Orientation.Horizontal, shares)))
        comparing.changed.connect(self.refresh)
        comparing.kept_changed.connect(self._show_cell)

    def resizeEvent(self, event: QResizeEvent) -> None:
        """Leaves a narrow panel to the differences."""
        super().resizeEvent(event)
        for part in self._figures:
            part.setVisible(self.width() >= _LEAST_WIDTH_FOR_FIGURES)

    def refresh(self) -> None:
        if summary := self._comparing.summary:
            self.agreement.show_summary(summary)
            cell, field = self._comparing.cell, self.field.currentData()
            marked = cell[1:] if cell and cell.field == field else ()
            self.confusions.show_confusions(summary.confusions.get(field, []), marked)
            self._show_cell()

    def _show_cell(self) -> None:
        cell = self._comparing.cell
        self.release.setVisible(cell is not None)
        if cell:
            self.legend.setText(self.tr("Only {a} → {b}").format(a=cell.a, b=cell.b))
            return
        self.confusions.clearSelection()
        has_any = self.confusions.rowCount() > 0
        legend = (
            self.tr("Rows: this file. Columns: the other.")
            if has_any
            else self.tr("No confusions.")
        )
        self.legend.setText(legend)

    def _release(self) -> None:
        self._comparing.keep(self._comparing.keeps_differing)

    def _on_cell(self, a: str, b: str) -> None:
        self._comparing.when_current(partial(self._lead_to, Cell(self.field.currentData(), a, b)))

    def _lead_to(self, cell: Cell) -> None:
        self._comparing.keep(self._comparing.keeps_differing, cell)
        self._cursor.go_on(1, None)
        self.list.table.setFocus()
