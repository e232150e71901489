"""Browses the solutions in left-branching order."""

from __future__ import annotations

from decimal import Decimal

from PySide6.QtCore import QRegularExpression, Qt, Signal
from PySide6.QtGui import QRegularExpressionValidator
from PySide6.QtWidgets import QLineEdit, QWidget

from gui.widgets.basics import ElidedLabel, action, button, plain_label, row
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
    """Shows one solution's rank and brackets, and lets the user ask for another."""

    chosen = Signal(object)  # A rank, which may not fit in 64 bits.

    def __init__(self) -> None:
        super().__init__()
        self.rank = self._count = 0
        self.previous = action(
            self, self.tr("P&revious Solution"), lambda: self._go_to(self.rank - 1), "Alt+PgUp"
        )
        self.next = action(
            self, self.tr("N&ext Solution"), lambda: self._go_to(self.rank + 1), "Alt+PgDown"
        )
        self.number = QLineEdit(alignment=Qt.AlignmentFlag.AlignRight)
        self.number.setAccessibleName(self.tr("The solution's rank"))
        set_ascii_only(self.number)
        self.number.setValidator(
            QRegularExpressionValidator(QRegularExpression("[0-9]{0,4000}"), self)
        )
        self.number.returnPressed.connect(lambda: self._go_to(int(self.number.text() or 1)))
        self.total = plain_label()
        self.tree = ElidedLabel("muted")
        self._browsing = [
            button(set_icon(self.previous, "back")),
            self.number,
            button(set_icon(self.next, "forward")),
        ]
        self.setLayout(
            row(
                row(*self._browsing, spacing=0),
                self.total,
                self.tree,
                grows=self.tree,
                margins=(6, 2),
                spacing=8,
            )
        )

    def show_parse(self, parse: ChartParse) -> None:
        self._count = parse.solutions
        text = self.tr("of {count} · first found: rank {rank}")
        self.total.setText(
            text.format(count=short_number(parse.solutions), rank=short_number(parse.rank))
            if parse.complete
            else self.tr("No solution; the fewest fragments:")
        )
        self.total.setToolTip(self.tr("Solutions: {count:,}").format(count=parse.solutions))
        for widget in self._browsing:
            widget.setVisible(parse.complete)
        self.show_solution(parse.rank, parse.first.bracketed())

    def show_solution(self, rank: int, bracketed: str) -> None:
        self.rank = rank
        self.number.setText(str(rank))
        self.number.setFixedWidth(min(130, self.fontMetrics().horizontalAdvance(f"{rank:03}") + 16))
        self.previous.setEnabled(rank > 1)
        self.next.setEnabled(rank < self._count)
        self.tree.setText(bracketed)

    def _go_to(self, rank: int) -> None:
        if self._count:
            self.rank = min(max(rank, 1), self._count)
            self.chosen.emit(self.rank)
