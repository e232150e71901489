"""Lists the readings, each with how it differs from the first."""

from __future__ import annotations

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QResizeEvent, QShowEvent
from PySide6.QtWidgets import QFrame, QHeaderView, QTreeWidget, QTreeWidgetItem

from gui.document.pointer import Pointer
from gui.document.readings import ChartReadings
from gui.translation import text_of
from gui.widgets.basics import plain_tooltip
from parser_core.analysis.studied_reading import contrasts
from parser_core.treebank.spans import Span

_MOST_LINES = 4
_TOP = Qt.AlignmentFlag.AlignTop


class ReadingList(QTreeWidget):
    """Shows one row per reading, and asks for more when its end comes into view."""

    def __init__(self, readings: ChartReadings, pointer: Pointer) -> None:
        super().__init__()
        self._readings, self._pointer = readings, pointer
        self._spans: list[tuple[Span, ...]] = []
        self._is_quiet = False
        self.setAccessibleName(self.tr("Readings"))
        self.setColumnCount(3)
        self.setHeaderHidden(True)
        self.setRootIsDecorated(False)
        self.setAllColumnsShowFocus(True)
        self.setAlternatingRowColors(True)
        self.setMouseTracking(True)
        self.setMinimumHeight(40)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.header().setStretchLastSection(False)
        self.header().setMinimumSectionSize(1)
        self.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.header().setSectionResizeMode(1, QHeaderView.ResizeMode.Stretch)
        self.verticalScrollBar().valueChanged.connect(lambda _: self._ask_for_more())
        self.currentItemChanged.connect(self._on_current)
        self.itemClicked.connect(self._on_current)  # The Tree panel may show another source.
        self.itemEntered.connect(self._light)
        readings.listed.connect(self._extend)
        readings.shown_changed.connect(self._mark)

    def rows(self) -> list[QTreeWidgetItem]:
        return [row for n in range(self.topLevelItemCount()) if (row := self.topLevelItem(n))]

    def go_to(self, place: int) -> None:
        if row := self.topLevelItem(place):
            self.setCurrentItem(row)
        else:
            self._readings.choose(place)

    def _extend(self) -> None:
        found = self._readings.found
        if not found:
            self._is_quiet = True
            self.clear()
            self._is_quiet, self._spans = False, []
        for place in range(self.topLevelItemCount(), len(found)):
            said = contrasts(found, place)
            lines = [text_of(message) for message, _ in said] or [found[place].tree.bracketed()]
            tooltip = plain_tooltip("\n".join(lines))
            if len(lines) > _MOST_LINES:
                more = self.tr("and {count} more").format(count=len(lines) - _MOST_LINES + 1)
                lines[_MOST_LINES - 1 :] = [more]
            row = QTreeWidgetItem([f" {place + 1} ", "\n".join(lines), ""])
            row.setTextAlignment(0, Qt.AlignmentFlag.AlignRight | _TOP)
            row.setTextAlignment(2, Qt.AlignmentFlag.AlignRight | _TOP)
            row.setToolTip(1, tooltip)
            self.addTopLevelItem(row)
            self._spans.append(tuple(span for _, span in said))
        self._mark()
        self._ask_for_more()

    def _mark(self) -> None:
        readings, rows = self._readings, self.rows()
        first, kept = readings.place_of(readings.first), readings.place_of(readings.kept)
        for place, row in enumerate(rows):
            notes = [self.tr("found first")] * (0 != place == first)
            row.setText(2, " · ".join(notes + [self.tr("kept")] * (place == kept)))
        shown = readings.place_of(readings.shown)
        if not readings.is_choosing:  # Or the mark would jump back under a held key.
            self._is_quiet = True
            if shown is None or shown >= len(rows):
                self.selectionModel().clear()
            elif self.currentItem() is not rows[shown]:
                self.setCurrentItem(rows[shown])
            self._is_quiet = False

    def _on_current(self, row: QTreeWidgetItem | None) -> None:
        if row is not None and not self._is_quiet:
            self._readings.choose(self.indexOfTopLevelItem(row))

    def _light(self, row: QTreeWidgetItem) -> None:
        self._pointer.set_highlight(self._spans[self.indexOfTopLevelItem(row)])

    def _ask_for_more(self) -> None:
        last = self.topLevelItem(self.topLevelItemCount() - 1)
        if self.isVisible() and (
            last is None or self.visualItemRect(last).top() < self.viewport().height()
        ):
            self._readings.list_more()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._ask_for_more()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._ask_for_more()

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Leave:
            self._pointer.set_highlight(())
        if event.type() == QEvent.Type.FocusIn and self.currentItem() is None:
            return True  # Qt would make the first row current, as if the user had chosen it.
        return super().event(event)
