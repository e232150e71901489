"""Browses every solution by number, since several trees may have the same reading."""

from __future__ import annotations

from decimal import Decimal

from PySide6.QtCore import QRegularExpression, Qt, Signal
from PySide6.QtGui import QAction, QRegularExpressionValidator
from PySide6.QtWidgets import QLineEdit, QWidget

from gui.widgets.basics import ElidedLabel, action, button, row
from gui.widgets.icons import set_icon
from gui.widgets.ime_conversion import set_ascii_only
from parser_core.chart.parsing import ChartParse

_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def short_number(number: int) -> str:
    if number < 10**9:
        return f"{number:,}"
    digits, exponent = f"{Decimal(number):.1e}".split("e+")
    return f"{digits}×10{exponent.translate(_RAISED)}"


class SolutionBar(QWidget):
    """Shows one solution's number, and lets the user ask for another."""

    chosen = Signal(object)  # A rank, which may not fit in 64 bits.

    def __init__(self, to_first: QAction) -> None:
        super().__init__()
        self.rank = self._count = 0
        self.previous = action(self, self.tr("Previous Tree"), lambda: self._go_to(self.rank - 1))
        self.next = action(self, self.tr("Next Tree"), lambda: self._go_to(self.rank + 1))
        self.number = QLineEdit(alignment=Qt.AlignmentFlag.AlignRight)
        self.number.setAccessibleName(self.tr("The solution's rank"))
        set_ascii_only(self.number)
        self.number.setValidator(
            QRegularExpressionValidator(QRegularExpression("[0-9]{0,4000}"), self)
        )
        self.number.returnPressed.connect(lambda: self._go_to(int(self.number.text() or 1)))
        self.total = ElidedLabel()
        back, forward = (
            button(set_icon(self.previous, "back")),
            button(set_icon(self.next, "forward")),
        )
        browsing = row(back, self.number, forward, spacing=0)
        first = button(to_first, self.tr("Found first"))
        self.setLayout(row(browsing, self.total, first, grows=self.total, margins=(2, 2)))

    def show_solution(self, parse: ChartParse, number: int, is_exact: bool) -> None:
        """Shows that number, from 0. Unless it is exact, it only says where to go on from."""
        self.rank, self._count = number + 1, parse.solutions
        text = self.tr("of {count} · first found: rank {rank}")
        self.total.setText(
            text.format(count=short_number(parse.solutions), rank=short_number(parse.rank))
        )
        self.total.setToolTip(self.tr("Solutions: {count:,}").format(count=parse.solutions))
        self.number.setText(str(self.rank) if is_exact else "")
        width = self.fontMetrics().horizontalAdvance(f"{self.rank:03}")
        self.number.setFixedWidth(min(130, width + 16))
        self.previous.setEnabled(self.rank > 1)
        self.next.setEnabled(self.rank < self._count)

    def _go_to(self, rank: int) -> None:
        if self._count:
            self.rank = min(max(rank, 1), self._count)
            self.chosen.emit(self.rank)
