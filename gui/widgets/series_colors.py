"""Gives a plotted series or an action the same colour everywhere."""

from __future__ import annotations

from PySide6.QtCore import Qt
from PySide6.QtGui import QPen

from gui import theme
from gui.drawing.depth_plot import SERIES_DASHES

# Actions that do the same kind of work share a colour, in every system.
_ACTION_COLORS = (
    ("LEFT", "blue"),
    ("RIGHT", "green"),
    ("INSERT", "purple"),
    ("COMPLETE", "orange"),
    ("REDUCE", "orange"),
    ("SWAP", "red"),
)


def action_color(name: str) -> str:
    return next((color for part, color in _ACTION_COLORS if part in name), "ink")


def series_pen(place: int, width: float) -> QPen:
    pen = QPen(theme.color(theme.SERIES[place % len(theme.SERIES)]), width)
    pen.setCosmetic(True)
    pen.setCapStyle(Qt.PenCapStyle.FlatCap)
    if dashes := SERIES_DASHES[place % len(SERIES_DASHES)]:
        pen.setDashPattern(dashes)
    return pen
