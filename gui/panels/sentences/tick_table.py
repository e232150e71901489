"""Provides a table with a tick box before each row."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPen

from gui import theme
from gui.widgets.table import Column, Row, Table

_SIDE = 12  # Of a box, in pixels.
_TICK = ((0.22, 0.52), (0.43, 0.73), (0.78, 0.3))  # Its corners, in parts of the box.


class TickTable(Table):
    """Starts with every row ticked. A click on a box, or Space, turns it over.

    The boxes stand in the first column, which must leave room at its left.
    """

    ticked = Signal()

    def __init__(self, name: str, columns: Sequence[Column]) -> None:
        super().__init__(name, columns)
        self.ticks: list[bool] = []
        self._items: Sequence[Hashable] = ()
        self._unticked: set[Hashable] = set()

    def set_items(self, items: Sequence[Hashable], make_row: Callable[[int], Row]) -> None:
        """Shows a row for each item. One that was unticked in an earlier list stays so."""

        def row_at(place: int) -> Row:
            row, is_ticked = make_row(place), self.ticks[place]
            return row if is_ticked else row._replace(colors=("muted",) * len(row.cells))

        self._items, self.ticks = items, [item not in self._unticked for item in items]
        self.set_rows(len(items), row_at)

    def tick_all(self, is_ticked: bool) -> None:
        self._unticked = set() if is_ticked else set(self._items)
        self.ticks = [is_ticked] * len(self._items)
        self.refresh()
        self.ticked.emit()

    def _turn_over(self, place: int) -> None:
        if 0 <= place < self.count:
            self.ticks[place] = not self.ticks[place]
            self._unticked ^= {self._items[place]}
            self.refresh()
            self.ticked.emit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() != Qt.Key.Key_Space:
            super().keyPressEvent(event)
            return
        self.show_current(max(0, self.current))
        self._turn_over(self.current)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        index = self.indexAt(event.position().toPoint())
        if index.column() == 0 and event.button() == Qt.MouseButton.LeftButton:
            self._turn_over(index.row())

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self._turn_over(self.rowAt(int(event.position().y())))

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        first, last = self.rowAt(event.rect().top()), self.rowAt(event.rect().bottom())
        with QPainter(self.viewport()) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for place in range(first, self.count if last < 0 else last + 1) if first >= 0 else ():
                top = self.rowViewportPosition(place) + (self.rowHeight(place) - _SIDE) // 2
                box, is_ticked = QRectF(7.5, top + 0.5, _SIDE, _SIDE), self.ticks[place]
                painter.setPen(theme.color("blue" if is_ticked else "muted"))
                painter.setBrush(theme.color("blue" if is_ticked else "paper"))
                painter.drawRoundedRect(box, 2, 2)
                if is_ticked:
                    painter.setPen(QPen(theme.color("paper"), 1.7))
                    painter.drawPolyline([box.topLeft() + QPointF(*at) * _SIDE for at in _TICK])
