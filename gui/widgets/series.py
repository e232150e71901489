"""A plotted series keeps its colour and its dashes everywhere."""

from __future__ import annotations

from PySide6.QtCore import Qt
from PySide6.QtGui import QPen

from gui import theme

_DASHES: tuple[list[float], ...] = ([], [4, 2], [1.2, 1.4], [5, 1.5, 1.2, 1.5], [8, 3])


def series_pen(place: int, width: float) -> QPen:
    pen = QPen(theme.color(theme.SERIES[place % len(theme.SERIES)]), width)
    pen.setCosmetic(True)
    pen.setCapStyle(Qt.PenCapStyle.FlatCap)
    if dashes := _DASHES[place % len(_DASHES)]:
        pen.setDashPattern(dashes)
    return pen
