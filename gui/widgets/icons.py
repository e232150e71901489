"""Draws the few icons in the theme's ink: a font may lack such signs, or make them emoji."""

from __future__ import annotations

from functools import cache

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QAction, QIcon, QPainter, QPen, QPixmap

from gui.theme import color, colors

# On a 16 × 16 grid. Two points are a line; more are a filled shape, or an outline if it closes.
_SHAPES: dict[str, list[list[tuple[float, float]]]] = {
    "first": [[(4, 4), (4, 12)], [(11, 4), (7, 8)], [(7, 8), (11, 12)]],
    "back": [[(10, 4), (6, 8)], [(6, 8), (10, 12)]],
    "forward": [[(6, 4), (10, 8)], [(10, 8), (6, 12)]],
    "up": [[(4, 10), (8, 6)], [(8, 6), (12, 10)]],
    "down": [[(4, 6), (8, 10)], [(8, 10), (12, 6)]],
    "last": [[(12, 4), (12, 12)], [(5, 4), (9, 8)], [(9, 8), (5, 12)]],
    "play": [[(5, 4), (12, 8), (5, 12)]],
    "rewind": [[(11, 4), (4, 8), (11, 12)]],
    "pause": [[(5, 4), (6, 4), (6, 12), (5, 12)], [(10, 4), (11, 4), (11, 12), (10, 12)]],
    "close": [[(5, 5), (11, 11)], [(11, 5), (5, 11)]],
    "enlarge": [
        [(9, 4.5), (11.5, 4.5)],
        [(11.5, 4.5), (11.5, 7)],
        [(4.5, 9), (4.5, 11.5)],
        [(4.5, 11.5), (7, 11.5)],
    ],
    "pencil": [[(3, 13), (3.7, 10), (10.7, 3), (13, 5.3), (6, 12.3), (3, 13)]],
    "float": [[(4.5, 5), (11.5, 5), (11.5, 11), (4.5, 11), (4.5, 5)]],
}


def set_icon(action: QAction, name: str) -> QAction:
    action.setProperty("icon_name", name)
    action.setIcon(_icon(name, colors()["line"]))
    action.setIconVisibleInMenu(False)
    return action


def recolor_icons(actions: list[QAction]) -> None:
    for action in actions:
        if name := action.property("icon_name"):
            set_icon(action, name)


@cache
def _icon(name: str, _ink: str) -> QIcon:
    made = QIcon()
    for scale in (1, 2, 3):
        for mode, role in ((QIcon.Mode.Normal, "line"), (QIcon.Mode.Disabled, "faint")):
            pixmap = QPixmap(16 * scale, 16 * scale)
            pixmap.fill(Qt.GlobalColor.transparent)
            with QPainter(pixmap) as painter:
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                painter.scale(scale, scale)
                pen = QPen(color(role), 1.4, c=Qt.PenCapStyle.RoundCap, j=Qt.PenJoinStyle.RoundJoin)
                painter.setPen(pen)
                for points in _SHAPES[name]:
                    painter.setBrush(
                        color(role) if points[0] != points[-1] else Qt.BrushStyle.NoBrush
                    )
                    painter.drawPolygon([QPointF(*point) for point in points])
            made.addPixmap(pixmap, mode)
    return made
