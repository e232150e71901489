"""Draws a whole beam search: one column per step and one dot per state, the best on top."""

from __future__ import annotations

from itertools import pairwise

from PySide6.QtCore import QLineF, QPointF, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from gui import theme
from parser_core.parsers.recording import Recording

_MARGIN = 9.0
_NARROWEST_STEP = 7.0  # If the steps would be closer, those around the current one are shown.


class BeamLattice(QWidget):
    """Draws every state of a search, and lets the user pick one."""

    picked = Signal(int, int)  # A step and a rank.

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(self.tr("The beam at every step"))
        self.setMinimumHeight(64)
        self._recording: Recording | None = None
        self._step = self._state = self._first = 0
        self._ranks = 1

    def sizeHint(self) -> QSize:
        return QSize(300, 84)

    def show_state(self, recording: Recording, step: int, state: int) -> None:
        if recording is not self._recording:
            self._ranks = max(len(recording.beam(s)) for s in range(len(recording) + 1))
        self._recording, self._step, self._state = recording, step, state
        self.update()

    def _shown(self) -> range:
        last = len(self._recording or ())
        count = max(1, min(last, int((self.width() - 2 * _MARGIN) / _NARROWEST_STEP)))
        if not self._first <= self._step <= self._first + count:
            self._first = self._step - count // 2
        self._first = max(0, min(self._first, last - count))
        return range(self._first, self._first + count + 1)

    def point(self, step: int, rank: int) -> QPointF:
        shown = self._shown()
        x = (self.width() - 2 * _MARGIN) * (step - shown.start) / (len(shown) - 1)
        y = (self.height() - 2 * _MARGIN) * rank / max(3, self._ranks - 1)
        return QPointF(_MARGIN + x, _MARGIN + y)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if recording := self._recording:
            at = event.position()
            step = min(self._shown(), key=lambda s: abs(self.point(s, 0).x() - at.x()))
            ranks = range(len(recording.beam(step)))
            self.picked.emit(step, min(ranks, key=lambda r: abs(self.point(step, r).y() - at.y())))

    def paintEvent(self, _: QPaintEvent) -> None:
        if not (recording := self._recording):
            return
        points = {
            state: self.point(step, rank)
            for step in self._shown()
            for rank, state in enumerate(recording.beam(step))
        }

        def lines(pairs: list[tuple[int, int]]) -> list[QLineF]:
            return [QLineF(points[a], points[b]) for a, b in pairs if a in points and b in points]

        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            x = self.point(self._step, 0).x()
            painter.fillRect(QRectF(x - 4, 1, 8, self.height() - 2), theme.color("selected"))
            painter.setPen(QPen(theme.color("faint"), 0.8))
            painter.drawLines(lines([(a, b) for b in points for a in recording.sources(b)]))
            painter.setPen(QPen(theme.color("blue"), 1.6))
            painter.drawLines(lines(list(pairwise([0, *recording.derivation(self._state)]))))
            for state, point in points.items():
                is_gold, has_merged = recording.marks(state)
                color = theme.color("orange" if is_gold else "muted")
                painter.setPen(QPen(color, 1) if has_merged else Qt.PenStyle.NoPen)
                painter.setBrush(theme.color("paper") if has_merged else color)
                if is_gold:
                    painter.drawRect(QRectF(point.x() - 2.5, point.y() - 2.5, 5, 5))
                else:
                    painter.drawEllipse(point, 1.5 + 0.7 * has_merged, 1.5 + 0.7 * has_merged)
            if recording.fall in self._shown():
                x = self.point(recording.fall or 0, 0).x()
                painter.setPen(QPen(theme.color("red"), 1.2, Qt.PenStyle.DashLine))
                painter.drawLine(QLineF(x, 1, x, self.height() - 1))
