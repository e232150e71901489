"""Says where a treebank's grammar came from, and where the gold tree stands under it."""

from __future__ import annotations

from PySide6.QtWidgets import QWidget

from gui.document.readings import ChartReadings
from gui.panels.chart.solutions import short_number
from gui.translation import text_of
from gui.widgets.basics import ElidedLabel, action, button, column, plain_label, row
from parser_core.chart.gold_place import GoldPlace
from parser_core.chart.parsing import ChartParse
from parser_core.support.messages import Message


class GoldBar(QWidget):
    """Shows the grammar's origin and the gold tree's rank, and jumps to that tree."""

    def __init__(self, readings: ChartReadings) -> None:
        super().__init__()
        self._readings = readings
        self._place: GoldPlace | None = None
        self.origin = ElidedLabel("muted")
        self.place = plain_label(wraps=True)
        self.place.setMinimumWidth(50)
        self.jump = action(self, self.tr("The &Gold Tree"), self._jump)
        self.jump_button = button(self.jump, self.tr("Go to gold"))
        line = row(self.place, self.jump_button, grows=self.place)
        self.setLayout(column(self.origin, line, margins=(8, 2)))
        self.clear()

    def clear(self) -> None:
        self._place = None
        self.jump.setEnabled(False)

    def show_place(self, origin: str, parse: ChartParse, place: GoldPlace | Message | None) -> None:
        self._place = place if isinstance(place, GoldPlace) else None
        self.origin.setText(origin)
        self.setVisible(bool(origin or place))
        self.jump.setEnabled(self._place is not None)
        self.jump_button.setVisible(self._place is not None)
        self.place.setVisible(place is not None)
        if isinstance(place, GoldPlace):
            text = self.tr("The gold tree has rank {rank} of {count}.")
            rank, count = place.rank, parse.solutions
            self.place.setText(text.format(rank=short_number(rank), count=short_number(count)))
            self.place.setToolTip(text.format(rank=f"{rank:,}", count=f"{count:,}"))
        else:
            self.place.setText(text_of(place) if place else "")
            self.place.setToolTip("")

    def _jump(self) -> None:
        if self._place:
            if self._readings.demands:
                self._readings.set_demands(())
            self._readings.choose_tree(self._place.number)
