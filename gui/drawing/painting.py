"""Paints a figure with Qt, for the screen, PNG and PDF; its paths also serve SVG."""

from __future__ import annotations

import math
from collections.abc import Iterable
from functools import cache

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPen

from gui.drawing.figure import Line, Mark, Point, Rect, Text
from gui.drawing.typeface import new_font
from gui.theme import Colors

FADED = 0.2


def to_qt(rect: Rect) -> QRectF:
    return QRectF(rect.left, rect.top, rect.right - rect.left, rect.bottom - rect.top)


def is_faded(mark: Mark, attached: frozenset[int] | None) -> bool:
    return attached is not None and mark.dependent is not None and mark.dependent not in attached


def _towards(corner: Point, other: Point, distance: float) -> Point:
    length = math.dist(corner, other)
    share = min(distance, length / 2 if length > 2 * distance else length) / length if length else 0
    return corner[0] + (other[0] - corner[0]) * share, corner[1] + (other[1] - corner[1]) * share


def path_of(line: Line) -> QPainterPath:
    path, points = QPainterPath(), line.points
    if line.is_closed and line.rounding:
        path.addRoundedRect(to_qt(line.bounds), line.rounding, line.rounding)
        return path
    path.moveTo(*points[0])
    for before, corner, after in zip(points, points[1:], points[2:], strict=False):
        path.lineTo(*_towards(corner, before, line.rounding))
        if line.rounding:
            path.quadTo(*corner, *_towards(corner, after, line.rounding))
    path.lineTo(*points[-1])
    if line.is_closed:
        path.closeSubpath()
    return path


def _write(painter: QPainter, text: Text) -> None:
    start = QPointF((text.x - text.width / 2) / text.squeeze, text.baseline)
    if text.squeeze == 1:
        painter.drawText(start, text.text)
        return
    painter.save()
    painter.scale(text.squeeze, 1)
    painter.drawText(start, text.text)
    painter.restore()


def paint(
    painter: QPainter, marks: Iterable[Mark], colors: Colors, attached: frozenset[int] | None = None
) -> None:
    painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.TextAntialiasing)
    fonts = cache(new_font)
    inks = {role: QColor(value) for role, value in colors.items()}
    for mark in marks:
        painter.setOpacity(FADED if is_faded(mark, attached) else 1)
        for shape in mark.shapes:
            if isinstance(shape, Text):
                painter.setFont(fonts(shape.size, shape.family))
                painter.setPen(inks[shape.color])
                _write(painter, shape)
                continue
            pen, path = QPen(inks[shape.color], shape.thickness), path_of(shape)
            pen.setCapStyle(Qt.PenCapStyle.FlatCap)
            if shape.dashes:
                pen.setDashPattern(shape.dashes)
            if shape.fill:
                painter.fillPath(path, inks[shape.fill])
            painter.strokePath(path, pen)
    painter.setOpacity(1)
