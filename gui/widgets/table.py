"""Provides a read-only table whose rows are made only when they come into view."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from PySide6.QtCore import (
    QAbstractTableModel,
    QEvent,
    QModelIndex,
    QPersistentModelIndex,
    Qt,
    Signal,
)
from PySide6.QtGui import (
    QColor,
    QHelpEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QShowEvent,
)
from PySide6.QtWidgets import QAbstractItemView, QFrame, QHeaderView, QTableView, QToolTip

from gui import theme
from gui.document.pointer import Pointer
from gui.widgets.basics import plain_tooltip
from gui.widgets.ime_conversion import set_ascii_only
from parser_core.treebank.spans import Span

_Index = QModelIndex | QPersistentModelIndex
_TOP = QModelIndex()
_PADDING = 5
_CACHED_ROWS = 256
_ALIGN = Qt.AlignmentFlag
_DISPLAY, _ALIGNMENT = Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.TextAlignmentRole


class Column(NamedTuple):
    """Gives one column's title, width and alignment."""

    title: str
    widest: str | None = None  # A sample that sets its width; None shares the rest.
    is_number: bool = False


class Row(NamedTuple):
    """Holds what one row shows, and which words pointing at it lights."""

    cells: tuple[str, ...]
    colors: tuple[str, ...] = ()  # Theme roles, by cell.
    spans: tuple[Span, ...] = ()
    tooltip: Callable[[], str] | None = None
    bar: float | None = None  # From 0 to 1, drawn behind the first cell.


class _Model(QAbstractTableModel):
    def __init__(self, table: Table) -> None:
        super().__init__(table)
        self.columns = table.columns
        self.count = 0
        self.row: Callable[[int], Row] = lambda _: Row(())

    def rowCount(self, _: _Index = _TOP) -> int:
        return self.count

    def columnCount(self, _: _Index = _TOP) -> int:
        return len(self.columns)

    def data(self, index: _Index, role: int = _DISPLAY) -> Any:
        return self.row(index.row()).cells[index.column()] if role == _DISPLAY else None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _DISPLAY) -> Any:
        if orientation != Qt.Orientation.Horizontal:
            return None
        if role == _ALIGNMENT:
            return _alignment(self.columns[section])
        return self.columns[section].title if role == _DISPLAY else None


def _alignment(column: Column) -> int:
    return (
        (_ALIGN.AlignRight if column.is_number else _ALIGN.AlignLeft) | _ALIGN.AlignVCenter
    ).value


class Table(QTableView):
    """Paints rows on demand. Given the window's pointer, it lights those of the lit words."""

    chosen = Signal(int)  # Only the user's own choice of a row is reported.
    typed = Signal(str)
    cell_chosen = Signal(int, int)

    def __init__(
        self, name: str, columns: Sequence[Column], pointer: Pointer | None = None
    ) -> None:
        super().__init__()
        self.columns = columns
        self.alignments = [_alignment(c) | Qt.TextFlag.TextSingleLine.value for c in columns]
        self.metrics = self.fontMetrics()
        self.current = -1
        self.marks_cell = False
        self._row_height = self.metrics.height() + 6
        metrics = self.metrics
        self._elided = lru_cache(1024)(
            lambda text, room: metrics.elidedText(
                text[: room // 2], Qt.TextElideMode.ElideRight, room
            )
        )
        self._pointer = pointer or Pointer(self)
        self._model = _Model(self)
        self._is_quiet = False
        self._make_row = self._model.row
        self._widest: dict[int, str] = {}
        self.setAccessibleName(name)
        self.setModel(self._model)
        self.setFrameShape(QFrame.Shape.NoFrame)
        set_ascii_only(self)  # Its letters are commands.
        self.setShowGrid(False)
        self.setTabKeyNavigation(False)
        self.setMouseTracking(True)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QAbstractItemView.SelectionMode.NoSelection)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        rows, header = self.verticalHeader(), self.horizontalHeader()
        rows.hide()
        rows.setMinimumSectionSize(1)
        rows.setDefaultSectionSize(self._row_height)
        header.setHighlightSections(False)
        header.setMinimumSectionSize(16)
        for number, column in enumerate(columns):
            if column.widest is None:
                header.setSectionResizeMode(number, QHeaderView.ResizeMode.Stretch)
            else:
                header.setSectionResizeMode(number, QHeaderView.ResizeMode.Fixed)
                self.fit_column(number, column.widest)
        self._pointer.highlight_changed.connect(self.viewport().update)

    @property
    def count(self) -> int:
        return self._model.count

    def fit_column(self, number: int, widest: str) -> None:
        self._widest[number] = widest
        width = max(
            map(self.metrics.horizontalAdvance, (widest, self._model.columns[number].title))
        )
        self.setColumnWidth(number, width + 2 * _PADDING + 2)

    def set_rows(self, count: int, make_row: Callable[[int], Row]) -> None:
        self._make_row = make_row
        self._model.beginResetModel()
        self._model.count = count
        self._model.row = lru_cache(_CACHED_ROWS)(make_row)
        self.current = -1
        self._model.endResetModel()

    def replace_rows(self, count: int, make_row: Callable[[int], Row]) -> None:
        """Sets new rows, and stays scrolled to the same place."""
        scrolled = self.verticalScrollBar().value()
        self.set_rows(count, make_row)
        self.verticalScrollBar().setValue(scrolled)

    def refresh(self) -> None:
        """Paints the same rows again, with their new contents."""
        self._model.row = lru_cache(_CACHED_ROWS)(self._make_row)
        self.viewport().update()

    def clear(self) -> None:
        self.set_rows(0, lambda _: Row(()))

    def row_at(self, number: int) -> Row:
        return self._model.row(number)

    def is_lit(self, row: Row) -> bool:
        """Tells whether the row's first span lies wholly within the highlight."""
        lit = self._pointer.highlight
        return any(a <= start and end <= b for start, end in row.spans[:1] for a, b in lit)

    def set_title(self, number: int, title: str) -> None:
        self._model.columns = [
            column._replace(title=title) if place == number else column
            for place, column in enumerate(self._model.columns)
        ]
        self.horizontalHeader().viewport().update()

    def mark_sorted(self, number: int, is_descending: bool) -> None:
        """Adds an arrow to that column's title, or to none for -1. Qt's own would cover it."""
        arrow = " ▾" if is_descending else " ▴"
        self._model.columns = [
            column._replace(title=column.title + arrow * (place == number))
            for place, column in enumerate(self.columns)
        ]
        for place, widest in self._widest.items():
            self.fit_column(place, widest)
        self.horizontalHeader().viewport().update()

    def show_current(self, number: int) -> None:
        """Makes that row current, or none for -1, without reporting it as the user's choice."""
        self._is_quiet = True
        self.updateGeometries()  # After new rows, the scroll bar's range is not yet set.
        self.setCurrentIndex(self._model.index(number, 0))
        self._is_quiet = False

    def currentChanged(self, current: _Index, previous: _Index) -> None:
        self._repaint_current()
        self.current = current.row()
        self._repaint_current()
        self.scrollTo(current)
        if not self._is_quiet and current.isValid() and current.row() != previous.row():
            self.chosen.emit(current.row())
        if not self._is_quiet and current.isValid():
            self.cell_chosen.emit(current.row(), current.column())

    def resizeEvent(self, event: QResizeEvent) -> None:
        """Keeps the current row in view, if it was."""
        top = self.rowViewportPosition(self.current)
        super().resizeEvent(event)
        if self.current >= 0 and 0 <= top < event.oldSize().height():
            self.scrollTo(self.currentIndex())

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.scrollTo(self.currentIndex())

    def keyboardSearch(self, text: str) -> None:
        """Reports the typed letter. Qt would look for a row, building every one on its way."""
        self.typed.emit(text)

    def _repaint_current(self) -> None:
        top = self.rowViewportPosition(self.current)
        self.viewport().update(0, top, self.viewport().width(), self._row_height)

    def paintEvent(self, event: QPaintEvent) -> None:
        """Paints row by row: a delegate would cross between Qt and Python many times per cell."""
        first = self.rowAt(event.rect().top())
        if first < 0:
            return
        cells = [
            (self.columnViewportPosition(n) + _PADDING, self.columnWidth(n) - 2 * _PADDING, flags)
            for n, flags in enumerate(self.alignments)
        ]
        inks = {role: QColor(value) for role, value in theme.colors().items()}
        bar = QColor(inks["blue"])
        bar.setAlpha(48)
        height, width = self._row_height, self.viewport().width()
        tops = range(self.rowViewportPosition(first), event.rect().bottom() + 1, height)
        with QPainter(self.viewport()) as painter:
            # Each cell runs in the direction of its own script.
            painter.setLayoutDirection(Qt.LayoutDirection.LayoutDirectionAuto)
            for number, top in zip(range(first, self.count), tops, strict=False):
                row = self.row_at(number)
                if number == self.current:
                    painter.fillRect(0, top, width, height, inks["selected"])
                    painter.fillRect(0, top, 2 * self.hasFocus(), height, inks["blue"])
                elif self.is_lit(row):
                    painter.fillRect(0, top, width, height, inks["lit"])
                if row.bar is not None:
                    left, room, _ = cells[0]
                    painter.fillRect(
                        left - 2, top + 2, max(2, round(room * row.bar)), height - 4, bar
                    )
                if number == self.current and self.marks_cell:
                    left, room, _ = cells[self.currentIndex().column()]
                    painter.setPen(inks["blue"])
                    painter.drawRect(left - _PADDING, top, room + 2 * _PADDING - 1, height - 1)
                for column, (left, room, flags) in enumerate(cells):
                    painter.setPen(inks[row.colors[column] if row.colors else "ink"])
                    painter.drawText(
                        left, top, room, height, flags, self._elided(row.cells[column], room)
                    )

    def event(self, event: QEvent) -> bool:
        if event.type() != QEvent.Type.FocusIn or self.current >= 0:
            return super().event(event)
        self.viewport().update()
        return True  # Qt would make the first row current, as if the user had chosen it.

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        number = self.rowAt(int(event.position().y()))
        self._pointer.set_highlight(self.row_at(number).spans if number >= 0 else ())
        super().mouseMoveEvent(event)

    def viewportEvent(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Leave:
            self._pointer.set_highlight(())
        elif event.type() == QEvent.Type.ToolTip and isinstance(event, QHelpEvent):
            number = self.rowAt(event.y())
            row = self.row_at(number) if number >= 0 else Row(())
            text = row.tooltip() if row.tooltip else "  ".join(row.cells)
            QToolTip.showText(event.globalPos(), plain_tooltip(text), self)
            return True
        return super().viewportEvent(event)
