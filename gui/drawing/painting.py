"""Paints a figure with Qt, for the screen, PNG and PDF; its paths also serve SVG."""

from __future__ import annotations

import math
from collections.abc import Iterable

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPen

from gui.drawing.figure import Line, Mark, Point, Rect, Size, Text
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


def paint(
    painter: QPainter, marks: Iterable[Mark], colors: Colors, attached: frozenset[int] | None = None
) -> None:
    painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.TextAntialiasing)
    fonts = {size: new_font(size) for size in Size}
    inks = {role: QColor(value) for role, value in colors.items()}
    for mark in marks:
        painter.setOpacity(FADED if is_faded(mark, attached) else 1)
        for shape in mark.shapes:
            if isinstance(shape, Text):
                painter.setFont(fonts[shape.size])
                painter.setPen(inks[shape.color])
                painter.drawText(QPointF(shape.x - shape.width / 2, shape.baseline), shape.text)
                continue
            pen, path = QPen(inks[shape.color], shape.thickness), path_of(shape)
            pen.setCapStyle(Qt.PenCapStyle.FlatCap)
            if shape.dashes:
                pen.setDashPattern(shape.dashes)
            if shape.fill:
                painter.fillPath(path, inks[shape.fill])
            painter.strokePath(path, pen)
    painter.setOpacity(1)
