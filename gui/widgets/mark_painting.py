"""Paints the marks on words, so that they look alike in the tree and in the table."""

from __future__ import annotations

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from gui import theme
from gui.document.word_marks import MarkKind

_COLORS = {MarkKind.UNFINISHED: "muted", MarkKind.DOUBT: "orange", MarkKind.PROBLEM: "red"}
_WAVE_STEP, _WAVE_HEIGHT = 2.0, 1.6
_TINT_ALPHA = 34


def tint_of(kind: MarkKind) -> QColor:
    color = theme.color(_COLORS[kind])
    color.setAlpha(_TINT_ALPHA)
    return color


def underline(painter: QPainter, text: QRectF, kind: MarkKind) -> None:
    """Underlines a text. Each kind has its own line, so that colour is not the only sign."""
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    pen = QPen(theme.color(_COLORS[kind]), 1.1)
    if kind is MarkKind.PROBLEM:
        painter.setPen(pen)
        steps = range(max(4, round(text.width() / _WAVE_STEP)) + 1)
        left = text.center().x() - steps[-1] * _WAVE_STEP / 2
        painter.drawPolyline(
            [QPointF(left + n * _WAVE_STEP, text.bottom() - n % 2 * _WAVE_HEIGHT) for n in steps]
        )
    else:
        pen.setStyle(Qt.PenStyle.DashLine if kind is MarkKind.DOUBT else Qt.PenStyle.DotLine)
        painter.setPen(pen)
        painter.drawLine(text.bottomLeft(), text.bottomRight())
    painter.restore()
