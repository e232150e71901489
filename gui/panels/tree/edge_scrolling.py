"""Scrolls a view while something is dragged to its edge."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject, QPointF, QTimer
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QAbstractScrollArea, QApplication

_EDGE = 28  # Pixels within which scrolling starts. It is the faster, the further out.
_FASTEST = 40  # Pixels a tick.
_TICK_MS = 16


def _speed(place: float, room: int) -> int:
    beyond = min(place - _EDGE, 0) + max(place - (room - _EDGE), 0)
    return round(min(max(beyond / 2, -_FASTEST), _FASTEST))


class EdgeScrolling(QObject):
    """Goes on scrolling while the mouse rests there, for as long as `is_dragging` holds."""

    def __init__(self, view: QAbstractScrollArea, is_dragging: Callable[[], bool]) -> None:
        super().__init__(view)
        self._view, self._is_dragging = view, is_dragging
        self._pressed_at = self._mouse = QPointF()
        self._timer = QTimer(self, interval=_TICK_MS)
        self._timer.timeout.connect(self._scroll)
        view.viewport().installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QMouseEvent):
            self._mouse = event.position()
            distance = (self._mouse - self._pressed_at).manhattanLength()
            if event.type() != QEvent.Type.MouseMove:
                self._pressed_at = self._mouse
                self._timer.stop()
            # A click near the edge must not scroll another word under the mouse.
            elif distance >= QApplication.startDragDistance() and not self._timer.isActive():
                self._timer.start()
        return False

    def _scroll(self) -> None:
        if not self._is_dragging():
            self._timer.stop()
            return
        view, room = self._view, self._view.viewport().size()
        for bar, speed in (
            (view.horizontalScrollBar(), _speed(self._mouse.x(), room.width())),
            (view.verticalScrollBar(), _speed(self._mouse.y(), room.height())),
        ):
            bar.setValue(bar.value() + speed)
