"""Shows a scrolling grid of small plots, whose points can be clicked."""

from __future__ import annotations

import html
from collections.abc import Sequence
from functools import partial
from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QPalette, QResizeEvent
from PySide6.QtWidgets import QFrame, QGridLayout, QScrollArea, QWidget

from gui import theme
from gui.drawing.figure import Figure, Mark
from gui.drawing.plots import Plot, draw_legend
from gui.widgets.basics import ElidedLabel, column, plain_label, plain_tooltip, widget_of
from gui.widgets.figure_view import FigureView
from gui.widgets.renaming import RenameDialog

_SYMBOLS = ("o", "s", "t1", "d")
_NARROWEST, _LOWEST = 230, 190


class _Cell(QWidget):
    picked = Signal(int, int)  # A series, and a point of it.

    def __init__(self) -> None:
        super().__init__()
        self.shown: tuple[Plot, object] | None = None
        self.position = (-1, -1)
        self.title = ElidedLabel()
        self.title.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.plot = pg.PlotWidget(enableMenu=False)
        self.plot.setMouseEnabled(False, False)
        self.plot.hideButtons()
        self.plot.disableAutoRange()
        self.plot.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.plot.showGrid(y=True, alpha=0.5)
        self.plot.getAxis("left").setWidth(38 + self.fontMetrics().height())
        self.plot.wheelEvent = lambda event: event.ignore()  # It scrolls the grid.
        self.setMinimumHeight(_LOWEST)
        self.setLayout(column(self.title, self.plot, grows=self.plot, margins=(4, 2)))

    def show_plot(self, plot: Plot) -> None:
        self.shown = plot, theme.colors()
        self.title.setText(plot.title)
        self.plot.clear()
        self.plot.setBackground(theme.color("paper"))
        for side, title, ticks in (
            ("bottom", plot.x_title, plot.x_labels),
            ("left", plot.y_title, [(y, f"{y:g}") for y in plot.y_ticks]),
        ):
            axis = self.plot.getAxis(side)
            axis.setTicks([ticks])
            axis.setZValue(-1000)  # Its grid lines go under the points.
            axis.setPen(theme.color("faint"))
            axis.setTextPen(theme.color("muted"))
            axis.enableAutoSIPrefix(False)
            axis.setLabel(html.escape(title), color=theme.colors()["muted"])
        lines = 2 + any("\n" in name for name in plot.x_names)
        self.plot.getAxis("bottom").setHeight(lines * self.fontMetrics().height() + 8)
        x, y = plot.x_ticks, plot.y_ticks
        self.plot.setRange(xRange=(x[0], x[-1]), yRange=(y[0], y[-1]), padding=0.06)
        for number, series in reversed(list(enumerate(plot.series))):
            color = theme.color(series.color)
            pen = pg.mkPen(
                color,
                width=1 if series.is_dashed else 1.8,
                dash=[4, 3] if series.is_dashed else None,
            )
            self.plot.addItem(
                pg.PlotCurveItem(list(series.x), list(series.y), pen=pen, antialias=True)
            )
            points = pg.ScatterPlotItem(
                list(series.x[:: series.marker_spacing]),
                list(series.y[:: series.marker_spacing]),
                symbol=_SYMBOLS[series.place % len(_SYMBOLS)],
                size=7,
                pen=color,
                brush=theme.color("paper") if series.is_dashed else color,
                hoverable=True,
                hoverSize=11,
                tip=partial(_tip, series.name),
            )
            points.sigClicked.connect(partial(self._on_clicked, number))
            self.plot.addItem(points)

    def _on_clicked(self, series: int, _item: object, points: Any, _event: object) -> None:
        self.picked.emit(series, points[0].index())


def _tip(name: str, x: float, y: float, data: object) -> str:
    return plain_tooltip(f"{name}\n{x:g}: {y:.2f}")


class PlotGrid(QWidget):
    """Arranges plots in as many columns as fit, above their shared legend and caption."""

    picked = Signal(int, int, int)  # A plot, a series and a point.

    def __init__(self) -> None:
        super().__init__()
        self.plots: Sequence[Plot] = ()  # Under the user's names.
        self._given: Sequence[Plot] = ()
        self._names: dict[str, str] = {}
        self.cells: list[_Cell] = []
        self._grid = QGridLayout()
        self._grid.setContentsMargins(4, 0, 4, 0)
        self._area = QScrollArea(widgetResizable=True)
        self._area.setFrameShape(QFrame.Shape.NoFrame)
        self._area.setBackgroundRole(QPalette.ColorRole.Base)
        self._area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._area.setWidget(widget_of(self._grid))
        self._legend = FigureView(self.tr("Legend"), fit_range=(1, 1))
        self._legend.clicked.connect(lambda _: self.ask_for_names())
        self.caption = plain_label(style="muted", wraps=True)
        self.caption.setContentsMargins(12, 0, 12, 4)
        self.caption.setBackgroundRole(QPalette.ColorRole.Base)
        self.caption.setAutoFillBackground(True)
        self.caption.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._next = QTimer(self, singleShot=True, interval=0)
        self._next.timeout.connect(self._draw_one)
        self.setLayout(column(self._area, self._legend, self.caption, grows=self._area))

    @property
    def is_drawing(self) -> bool:
        return self._next.isActive()

    def ask_for_names(self) -> None:
        """Lets the user rename the series and the plots, here and in every export."""
        given = [series.name for plot in self._given for series in plot.series]
        dialog = RenameDialog(self, given + [plot.title for plot in self._given], self._names)

        def rename() -> None:
            self._names |= dialog.names
            self.restyle()

        dialog.accepted.connect(rename)
        dialog.open()

    def restyle(self) -> None:
        """Draws the plots again whose names or colours have changed."""
        self.show_plots(self._given, self.caption.text())

    def _renamed(self, plot: Plot) -> Plot:
        series = tuple(s._replace(name=self._names.get(s.name) or s.name) for s in plot.series)
        return plot._replace(title=self._names.get(plot.title) or plot.title, series=series)

    def show_plots(self, plots: Sequence[Plot], caption: str) -> None:
        self._given, self.plots = plots, [self._renamed(plot) for plot in plots]
        self.caption.setText(caption if plots else "")
        while len(self.cells) > len(plots):
            self._grid.removeWidget(cell := self.cells.pop())
            cell.hide()
            cell.deleteLater()
        self._arrange()
        self._next.start()

    def _draw_one(self) -> None:
        """Draws one plot per turn of the event loop: dozens at once would stall the window."""
        for place, plot in enumerate(self.plots):
            if place == len(self.cells):
                self.cells.append(_Cell())
                self.cells[-1].picked.connect(partial(self.picked.emit, place))
                self._arrange()
            if self.cells[place].shown != (plot, theme.colors()):
                self.cells[place].show_plot(plot)
                self._next.start()
                return

    def _arrange(self) -> None:
        columns = max(1, min(len(self.plots), self.width() // _NARROWEST))
        for place, cell in enumerate(self.cells):
            if cell.position != divmod(place, columns):
                cell.position = divmod(place, columns)
                self._grid.removeWidget(cell)
                self._grid.addWidget(cell, *cell.position)
        for place in range(self._grid.columnCount()):
            self._grid.setColumnStretch(place, place < columns)
        shapes = draw_legend(self.plots, self.width() - 30) if self.plots else []
        mark = Mark(shapes, tooltip=self.tr("Click to rename the series."), target="legend")
        self._legend.set_figure(Figure([mark] if shapes else []))
        self._legend.setFixedHeight(int(self._legend.figure.size[1]) + 2)

    def resizeEvent(self, _: QResizeEvent) -> None:
        self._arrange()
