"""Turns a drag in the chart's tree into a demand for a phrase or an arc."""

from __future__ import annotations

from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPen

from gui import theme
from gui.document.current_sentence import CurrentSentence
from gui.document.editing import Editing
from gui.document.messages import Messages
from gui.document.pointer import Pointer
from gui.document.readings import ChartReadings
from gui.document.trees import CHART, Trees
from gui.drawing.brackets import PhraseTarget
from gui.drawing.figure import Mark, Text
from gui.panels.tree.view import TreeView
from parser_core.chart.demands import Demand
from parser_core.support.messages import Message
from parser_core.treebank.spans import overlaps, spans_of


class DemandingView(TreeView):
    """In brackets a drag selects words, and elsewhere it draws an arc. Shift swaps the two."""

    rule_wanted = Signal(object, str)  # A phrase's span, and its label as it is drawn.

    def __init__(
        self,
        messages: Messages,
        current: CurrentSentence,
        editing: Editing,
        trees: Trees,
        pointer: Pointer,
        name: str,
        readings: ChartReadings,
    ) -> None:
        super().__init__(messages, current, editing, trees, pointer, name)
        self._readings = readings
        self._held: Mark | None = None
        self._line_end: QPointF | None = None
        trees.shown_changed.connect(self._let_go)

    def _let_go(self) -> None:
        self._held = self._line_end = None
        self.viewport().update()

    def _is_dragging_from_word(self) -> bool:
        return self._held is not None or super()._is_dragging_from_word()

    def _word_at(self, point: QPointF) -> Mark | None:
        mark = self.mark_at(point)
        return mark if mark and mark.is_word and mark.spans else None

    def _is_arc(self, event: QMouseEvent) -> bool:
        is_brackets = any(isinstance(mark.target, PhraseTarget) for mark in self.figure.marks)
        return is_brackets == bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)

    def _demand_of(self, event: QMouseEvent) -> Demand | None:
        """Returns what letting go here would demand, in whole words or bunsetsu of the chart."""
        shown, under = self._readings.shown, self._word_at(event.position())
        if not (shown and under and self._held):
            return None
        is_arc = self._is_arc(event)
        units = shown.reading.spans if is_arc else spans_of(w.text for w in shown.reading.words)
        start, end = ([u for u in units if overlaps(u, m.spans[:1])] for m in (self._held, under))
        if not start or not end or start == end:
            return None
        if is_arc:
            return Demand(start[-1], end[-1])
        return Demand((min(start + end)[0], max(start + end)[1]))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        is_open = self._trees.source == CHART and self._readings.first is not None
        is_left = event.button() == Qt.MouseButton.LeftButton
        self._held = self._word_at(event.position()) if is_open and is_left else None
        if self._held is None:
            super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._held is None:
            super().mouseMoveEvent(event)
            return
        demand = self._demand_of(event)
        self._pointer.set_highlight(tuple(filter(None, demand or self._held.spans)))
        self._line_end = event.position() if self._is_arc(event) else None
        self.viewport().update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        held, demand, mark = self._held, self._demand_of(event), self.mark_at(event.position())
        is_click = self._pressed_at is not None and self._dragged_to is None
        self._let_go()
        if demand:
            self._readings.demand(demand)
        elif held is None:
            super().mouseReleaseEvent(event)
            if is_click and mark and isinstance(mark.target, PhraseTarget):
                labels = (shape.text for shape in mark.shapes if isinstance(shape, Text))
                self.rule_wanted.emit(mark.target.span, next(labels, ""))
        elif mark is held:
            self.clicked.emit(held.target)
        elif mark and mark.is_word:
            self._messages.reported.emit(Message("Drag to another word or bunsetsu of the chart."))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._let_go()
        super().keyPressEvent(event)

    def paint_under(self, painter: QPainter) -> None:
        super().paint_under(painter)
        if self._held and self._line_end is not None:
            left, top, right, _ = self._held.bounds
            painter.setPen(QPen(theme.color("blue"), 1.2, Qt.PenStyle.DashLine))
            painter.drawLine(
                QPointF((left + right) / 2, top), QPointF(*self.to_figure(self._line_end))
            )
