"""Shows a picture as it will be printed, at its true size."""

from __future__ import annotations

from PySide6.QtGui import QColor, QPainter

from gui import theme
from gui.document.pointer import Pointer
from gui.drawing.painting import to_qt
from gui.drawing.pictures import Picture
from gui.widgets.figure_view import FigureView

_PLAUSIBLE_DENSITY = (60, 400)  # Pixels an inch. Some screens report a size that they do not have.


class PagePreview(FigureView):
    """Paints a picture on its paper, a millimetre to a millimetre."""

    def __init__(self, name: str, pointer: Pointer | None) -> None:
        super().__init__(name, (1, 1), pointer)

    def show_picture(self, picture: Picture) -> None:
        density = self.screen().physicalDotsPerInchX()
        density = density if _PLAUSIBLE_DENSITY[0] < density < _PLAUSIBLE_DENSITY[1] else 96
        zoom = picture.printing.scale * density / 96
        self._fit_range = (zoom, zoom)
        self.colors, self.attached = picture.printing.colors, picture.attached
        self.set_figure(picture.figure)
        self.fit()
        self.verticalScrollBar().setValue(0)

    def paint_under(self, painter: QPainter) -> None:
        desk = painter.transform().inverted()[0].mapRect(self.viewport().rect().toRectF())
        painter.fillRect(desk, theme.color("faint"))
        painter.fillRect(to_qt(self.figure.bounds), QColor(theme.LIGHT["paper"]))
