"""Shows how well the two files agree, and which labels they confuse."""

from __future__ import annotations

from collections import Counter
from math import log

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QFrame, QHeaderView, QTableWidget, QTableWidgetItem

from gui import theme
from gui.widgets.table import Column, Row, Table
from parser_core.comparing.agreement import Confusion, Summary

_MOST_LABELS = 60  # XPOS may have thousands, and the rarest then stay out of the table.


class AgreementTable(Table):
    """Has a row for each attachment score and each column."""

    def __init__(self) -> None:
        columns = [
            Column(self.tr("Field")),
            Column(self.tr("Same %"), "100.00", is_number=True),
            Column("κ", "-0.000", is_number=True),
        ]
        super().__init__(self.tr("Agreement"), columns)
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)

    def show_summary(self, summary: Summary) -> None:
        def figure(value: float | None, digits: int, best: int) -> str:
            if value is None:
                return "–"
            # Rounding must not hide the last difference.
            return f"{value if value == best else min(value, best - 0.1**digits):.{digits}f}"

        shares = {"las": summary.las, "uas": summary.uas, **summary.agreement}
        rows = [
            Row(
                (
                    name.upper(),
                    figure(share, 2, 100),
                    figure(summary.kappa[name], 3, 1) if name in summary.kappa else "",
                )
            )
            for name, share in shares.items()
        ]
        self.replace_rows(len(rows), rows.__getitem__)


class ConfusionTable(QTableWidget):
    """Has a row for each of this file's labels and a column for each of the other's."""

    chosen = Signal(str, str)

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(self.tr("Confusions"))
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.setSelectionMode(QTableWidget.SelectionMode.SingleSelection)
        self.setTabKeyNavigation(False)
        self.setCornerButtonEnabled(False)
        self.setStyleSheet(
            "QHeaderView, QTableCornerButton::section { background: palette(base); border: none; }"
        )
        for header in (self.horizontalHeader(), self.verticalHeader()):
            header.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
            header.setSectionsClickable(False)
            header.setMinimumSectionSize(1)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        self.rows: list[str] = []
        self.columns: list[str] = []
        self.cellClicked.connect(self._choose)
        self.cellActivated.connect(self._choose)

    def _choose(self, row: int, column: int) -> None:
        if self.item(row, column):
            self.chosen.emit(self.rows[row], self.columns[column])

    def show_confusions(self, confusions: list[Confusion], marked: tuple[str, ...]) -> None:
        """Fills the table, with the labels that are confused most often first."""
        totals = Counter[str](), Counter[str]()
        for confusion in confusions:
            totals[0][confusion.a] += confusion.words
            totals[1][confusion.b] += confusion.words
        self.rows, self.columns = ([k for k, _ in own.most_common(_MOST_LABELS)] for own in totals)
        self.clearContents()
        self.setRowCount(len(self.rows))
        self.setColumnCount(len(self.columns))
        self.setVerticalHeaderLabels(self.rows)
        self.setHorizontalHeaderLabels(self.columns)
        for place, label in enumerate(self.columns):
            width = max(map(self.fontMetrics().horizontalAdvance, (label, str(totals[1][label]))))
            self.setColumnWidth(place, width + 16)
        colors = theme.colors()
        for a, b, words, _ in confusions:
            if a in self.rows and b in self.columns:
                heat = 1 + round(4 * log(words) / log(max(confusions[0].words, 20)))
                item = QTableWidgetItem(str(words))
                item.setTextAlignment(Qt.AlignmentFlag.AlignCenter)
                item.setBackground(QColor(colors[f"heat{heat}"]))
                item.setForeground(QColor(colors["paper" if heat > 3 else "ink"]))
                self.setItem(self.rows.index(a), self.columns.index(b), item)
                if (a, b) == marked:
                    self.setCurrentItem(item)
