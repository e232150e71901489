"""Shows a figure, which can be zoomed, panned, fitted and pointed at."""

from __future__ import annotations

from itertools import pairwise

from PySide6.QtCore import QEvent, QPointF, Qt, Signal
from PySide6.QtGui import (
    QHelpEvent,
    QMouseEvent,
    QNativeGestureEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QAbstractScrollArea, QFrame, QToolTip

from gui import theme
from gui.document.pointer import Pointer
from gui.drawing.figure import Figure, Line, Mark, Rect, Shape
from gui.drawing.painting import paint, to_qt
from gui.widgets.basics import plain_tooltip
from parser_core.treebank.spans import Span, overlaps

_ZOOM_RANGE = (0.02, 8.0)
_PINCH = Qt.NativeGestureType.ZoomNativeGesture
_REACH = 3.0  # How near a line the pointer must be.


def _is_on(shape: Shape, x: float, y: float) -> bool:
    point = Rect(x, y, x, y).grown(_REACH, _REACH)
    if not isinstance(shape, Line) or shape.is_closed:
        return shape.bounds.meets(point.grown(-1, -2))
    return any(
        Line(pair).bounds.meets(point)
        and abs((b[0] - a[0]) * (y - a[1]) - (b[1] - a[1]) * (x - a[0]))
        <= _REACH * (abs(b[0] - a[0]) + abs(b[1] - a[1]))
        for pair in pairwise(shape.points)
        for a, b in [pair]
    )


class FigureView(QAbstractScrollArea):
    """Paints a figure. Given the window's pointer, it lights the same words as the panels."""

    clicked = Signal(object)  # The mark's target.

    def __init__(
        self, name: str, fit_range: tuple[float, float], pointer: Pointer | None = None
    ) -> None:
        """Fits a figure only within `fit_range`; past that, scrolling keeps it readable."""
        super().__init__()
        self.setAccessibleName(name)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.viewport().setMouseTracking(True)
        self.figure = Figure()
        self.attached: frozenset[int] | None = None
        self.zoom = 1.0
        self.colors: theme.Colors | None = None  # In place of the theme's.
        self._pointer = pointer or Pointer(self)
        self._fit_range = fit_range
        self._is_fitting = True
        self._pressed_at: QPointF | None = None
        self._dragged_to: QPointF | None = None
        self._pointer.highlight_changed.connect(self.viewport().update)

    def set_figure(self, figure: Figure, keeps_place: bool = False) -> None:
        self.figure = figure
        self._lay_out()
        if not keeps_place:
            across, down = self.horizontalScrollBar(), self.verticalScrollBar()
            across.setValue(across.maximum() if figure.is_right_to_left else 0)
            down.setValue(down.maximum())
        if figure.focus:
            self.reveal(figure.focus)

    def fit(self, whole: bool = False) -> None:
        """Fits the figure to the view; with `whole`, however small that makes it."""
        self._is_fitting = not whole
        self.zoom = min(self._fitting_zoom(), self._fit_range[1])
        self._lay_out()

    def zoom_by(self, factor: float, around: QPointF | None = None) -> None:
        around = QPointF(self.viewport().rect().center()) if around is None else around
        fixed = self.to_figure(around)
        self._is_fitting = False
        self.zoom = min(max(self.zoom * factor, _ZOOM_RANGE[0]), _ZOOM_RANGE[1])
        self._lay_out()
        self._scroll_by(self.to_view(*fixed) - around)

    def reveal(self, rect: Rect) -> None:
        """Scrolls as little as shows `rect`, or its lower right if it is too large."""
        low, high = self.to_view(*rect.grown(8, 4)[:2]), self.to_view(*rect.grown(8, 4)[2:])
        across = max(min(low.x(), 0), high.x() - self.viewport().width())
        down = max(min(low.y(), 0), high.y() - self.viewport().height())
        self._scroll_by(QPointF(across, down))

    def reveal_words(self, spans: tuple[Span, ...]) -> None:
        if marks := self.word_marks(spans):
            self.reveal(Rect.around([mark.bounds for mark in marks]).grown(30, 0))

    def lit_marks(self) -> list[Mark]:
        return self.word_marks(self._pointer.highlight)

    def word_marks(self, spans: tuple[Span, ...]) -> list[Mark]:
        marks = self.figure.marks if spans else []
        return [m for m in marks if m.is_word and m.spans and overlaps(m.spans[0], spans)]

    def to_view(self, x: float, y: float) -> QPointF:
        (width, height), bounds = self.figure.size, self.figure.bounds
        left = max(0, (self.viewport().width() - width * self.zoom) / 2)
        top = max(0, (self.viewport().height() - height * self.zoom) / 2)
        return QPointF(
            (x - bounds.left) * self.zoom + left - self.horizontalScrollBar().value(),
            (y - bounds.top) * self.zoom + top - self.verticalScrollBar().value(),
        )

    def to_figure(self, point: QPointF) -> tuple[float, float]:
        moved = (point - self.to_view(0, 0)) / self.zoom
        return moved.x(), moved.y()

    def mark_at(self, point: QPointF) -> Mark | None:
        x, y = self.to_figure(point)
        near = Rect(x, y, x, y).grown(_REACH, _REACH)
        marks = [m for m in self.figure.marks if (m.spans or m.tooltip) and m.bounds.meets(near)]
        on = (m for m in reversed(marks) if any(_is_on(shape, x, y) for shape in m.shapes))
        return next(on, None) or next((mark for mark in marks if mark.is_word), None)

    def tooltip_of(self, mark: Mark) -> str:
        return mark.tooltip

    def _fitting_zoom(self) -> float:
        room, (width, height) = self.maximumViewportSize(), self.figure.size
        return max(0.001, min((room.width() - 1) / width, (room.height() - 1) / height))

    def _lay_out(self) -> None:
        if self._is_fitting:
            self.zoom = min(max(self._fitting_zoom(), self._fit_range[0]), self._fit_range[1])
        width, height = (side * self.zoom for side in self.figure.size)
        # Or each of two scroll bars would stay for the room that the other takes.
        whole = self.maximumViewportSize()
        seen = whole if width < whole.width() and height < whole.height() else self.viewport()
        # A figure that no longer fits keeps its first words in view, which are at the bottom.
        for bar, content, room, starts_at_end in (
            (self.horizontalScrollBar(), width, seen.width(), self.figure.is_right_to_left),
            (self.verticalScrollBar(), height, seen.height(), True),
        ):
            was_at_end = bar.value() == bar.maximum() and (bar.value() > 0 or starts_at_end)
            bar.setRange(0, max(0, int(content) - room))
            bar.setPageStep(room)
            bar.setSingleStep(30)
            if was_at_end:
                bar.setValue(bar.maximum())
        self.viewport().update()

    def _scroll_by(self, distance: QPointF) -> None:
        across, down = self.horizontalScrollBar(), self.verticalScrollBar()
        across.setValue(across.value() + round(distance.x()))
        down.setValue(down.value() + round(distance.y()))

    def resizeEvent(self, _: QResizeEvent) -> None:
        self._lay_out()
        if self.figure.focus:
            self.reveal(self.figure.focus)

    def paintEvent(self, _: QPaintEvent) -> None:
        corner = QPointF(self.viewport().width(), self.viewport().height())
        visible = Rect(*self.to_figure(QPointF()), *self.to_figure(corner)).grown(4, 4)
        with QPainter(self.viewport()) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.translate(self.to_view(0, 0))
            painter.scale(self.zoom, self.zoom)
            self.paint_under(painter)
            marks = (mark for mark in self.figure.marks if mark.bounds.meets(visible))
            paint(painter, marks, self.colors or theme.colors(), self.attached)

    def paint_under(self, painter: QPainter) -> None:
        self.shade(painter, self.lit_marks(), "lit")

    @staticmethod
    def shade(painter: QPainter, marks: list[Mark], role: str) -> None:
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(theme.color(role))
        for mark in marks:
            painter.drawRoundedRect(to_qt(mark.bounds.grown(3.5, 0.5)), 3, 3)

    def wheelEvent(self, event: QWheelEvent) -> None:
        turn = event.angleDelta()
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self.zoom_by(1.0015 ** turn.y(), event.position())
        elif not turn.x() and not self.verticalScrollBar().maximum():
            self._scroll_by(QPointF(-turn.y(), 0))
        else:
            super().wheelEvent(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self._pressed_at, self._dragged_to = event.position(), None

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        position = event.position()
        if self._pressed_at is None:
            mark = self.mark_at(position)
            self._pointer.set_highlight(mark.spans if mark else ())
        elif self._dragged_to is not None or (position - self._pressed_at).manhattanLength() > 4:
            self._scroll_by((self._dragged_to or self._pressed_at) - position)
            self._dragged_to = position
            self.viewport().setCursor(Qt.CursorShape.ClosedHandCursor)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        is_click = self._pressed_at is not None and self._dragged_to is None
        self._pressed_at = self._dragged_to = None
        self.viewport().unsetCursor()
        mark = self.mark_at(event.position())
        if is_click and mark and mark.target is not None:
            self.clicked.emit(mark.target)

    def viewportEvent(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Leave:
            self._pointer.set_highlight(())
        elif event.type() == QEvent.Type.ToolTip and isinstance(event, QHelpEvent):
            mark = self.mark_at(QPointF(event.pos()))
            text = self.tooltip_of(mark) if mark else ""
            QToolTip.showText(event.globalPos(), plain_tooltip(text), self)
            return True
        elif isinstance(event, QNativeGestureEvent) and event.gestureType() == _PINCH:
            self.zoom_by(1 + event.value(), event.position())
        return super().viewportEvent(event)
