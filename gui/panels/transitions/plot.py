"""Plots depth against word position, with one line per transition system."""

from __future__ import annotations

from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QEvent, QPointF, QSize, Qt, Signal
from PySide6.QtGui import QIcon, QMouseEvent, QPainter, QPixmap, QResizeEvent
from PySide6.QtWidgets import QRadioButton, QWidget

from gui import theme
from gui.document.pointer import Pointer
from gui.translation import name_of
from gui.widgets.basics import column
from gui.widgets.series_colors import series_pen
from parser_core.transitions.catalogue import SYSTEMS
from parser_core.transitions.system import DEPTH, Trace
from parser_core.treebank.sentence import Sentence
from parser_core.treebank.spans import overlaps

_ORDER = {name: place for place, name in enumerate(SYSTEMS)}
_NARROWEST_LABEL = 26  # Pixels. With less room per word, the axis shows numbers.
_MOST_POINTS = 20_000  # Of a longer trace, only the deepest of each run of steps is plotted.


def _least_height(widget: QWidget) -> int:
    return len(SYSTEMS) * (widget.fontMetrics().height() + 4) + 4


class Legend(QWidget):
    """Names the systems with their greatest depths, and chooses which to step through."""

    chosen = Signal()

    def __init__(self, system: str) -> None:
        super().__init__()
        self.buttons = {name: QRadioButton(name_of(name)) for name in SYSTEMS}
        self.buttons.get(system, next(iter(self.buttons.values()))).setChecked(True)
        for name, choice in self.buttons.items():
            choice.setIconSize(QSize(20, 8))
            choice.setMinimumHeight(self.fontMetrics().height())
            choice.setToolTip(
                self.tr(
                    "Step through {name}. The number is its greatest stack depth. For left-corner "
                    "that may be 1 more than the embedding depth."
                ).format(name=name_of(name))
            )
            choice.toggled.connect(self._on_toggled)
        widest = max(
            self.fontMetrics().horizontalAdvance(f"{name_of(name)}  00") for name in SYSTEMS
        )
        self.setFixedSize(widest + 48, _least_height(self))
        self.setLayout(column(*self.buttons.values(), margins=(0, 2)))
        self.restyle()

    def _on_toggled(self, is_on: bool) -> None:
        if is_on:
            self.chosen.emit()

    @property
    def system(self) -> str:
        return next(name for name, choice in self.buttons.items() if choice.isChecked())

    def restyle(self) -> None:
        for name, choice in self.buttons.items():
            sample = QPixmap(40, 16)
            sample.fill(Qt.GlobalColor.transparent)
            with QPainter(sample) as painter:
                painter.setPen(series_pen(_ORDER[name], 3.5))
                painter.drawLine(0, 8, 40, 8)
            choice.setIcon(QIcon(sample))

    def show_depths(self, traces: dict[str, Trace]) -> None:
        for name, choice in self.buttons.items():
            choice.setText(f"{name_of(name)}  {traces[name].log[:, DEPTH].max()}")


class DepthPlot(pg.PlotWidget):  # type: ignore[misc]
    """Plots each system's stack depth. A click picks a system and a step."""

    picked = Signal(str, int)

    def __init__(self, pointer: Pointer) -> None:
        self._traced = Sentence(())
        super().__init__(enableMenu=False)
        self._pointer = pointer
        self._traces: dict[str, Trace] = {}
        self._systems: tuple[str, ...] = ()
        self.setAccessibleName(self.tr("Depth at each word"))
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setMinimumHeight(_least_height(self))
        self.setMinimumWidth(120)
        self.setMouseEnabled(False, False)
        self.hideButtons()
        self.disableAutoRange()
        small = self.font()
        small.setPixelSize(10)
        for side in ("left", "bottom"):
            self.getAxis(side).setStyle(tickFont=small, tickLength=2, tickTextOffset=2)
        self.getAxis("left").setWidth(22)
        self.getAxis("bottom").setHeight(18)
        self.band = pg.LinearRegionItem(movable=False, pen=pg.mkPen(None))
        self.band.hide()
        self.curves = {name: pg.PlotCurveItem(antialias=True) for name in SYSTEMS}
        self._dot = pg.ScatterPlotItem(size=8)
        self._dot.setZValue(2)
        for item in (self.band, *self.curves.values(), self._dot):
            self.addItem(item)
        pointer.highlight_changed.connect(self._light)

    def sizeHint(self) -> QSize:
        return QSize(300, self.minimumHeight())

    def restyle(self, systems: tuple[str, ...]) -> None:
        """Stresses the systems being stepped through. Two are shown without the others."""
        self._systems = systems
        self.setBackground(theme.color("paper"))
        self.band.setBrush(theme.color("lit"))
        for side in ("left", "bottom"):
            self.getAxis(side).setPen(theme.color("faint"))
            self.getAxis(side).setTextPen(theme.color("muted"))
        for name, curve in self.curves.items():
            curve.setPen(series_pen(_ORDER[name], 2.2 if name in systems else 1.0))
            # On a projective tree swap's line is arc-standard's, and must not cover it.
            curve.setZValue(1 if name in systems else -_ORDER[name] / len(SYSTEMS))
            curve.setVisible(name in systems or len(systems) == 1)
        self._dot.setPen(theme.color("paper"))

    def show_traces(self, traces: dict[str, Trace], sentence: Sentence) -> None:
        self._traces, self._traced = traces, sentence
        for name, curve in self.curves.items():
            x, depths = traces[name].positions, traces[name].log[:, DEPTH]
            runs = np.arange(0, len(x), 1 + len(x) // _MOST_POINTS)
            x, depths = x[runs], np.maximum.reduceat(depths, runs)
            edges = np.repeat(np.append(x, int(x[-1]) + 1), 2)[1:-1]
            curve.setData(edges, np.repeat(depths, 2), skipFiniteCheck=True)
        deepest = max(int(trace.log[:, DEPTH].max()) for trace in traces.values())
        ticks = sorted({1, deepest, *([(1 + deepest) // 2] * (deepest % 2 or deepest > 5))})
        self.getAxis("left").setTicks([[(depth, str(depth)) for depth in ticks]])
        margin = 0.12 * deepest
        across, down = (0, len(sentence.words) + 2), (1 - margin, deepest + margin)
        self.setRange(xRange=across, yRange=down, padding=0)
        self.getViewBox().invertX(sentence.is_right_to_left)
        self._label_words()
        self.scene().prepareForPaint()  # Or it would ask for a second paint during the first.

    def _label_words(self) -> None:
        forms = (*self._traced.forms, "ROOT")
        if len(forms) == 1:
            return
        room = max(1, (self.width() - 24) / (len(forms) + 1))
        metrics = pg.QtGui.QFontMetrics(self.getAxis("bottom").style["tickFont"])
        if room >= _NARROWEST_LABEL:
            labels = (
                metrics.elidedText(f, Qt.TextElideMode.ElideRight, int(room) - 1) for f in forms
            )
            ticks = list(enumerate(labels, 1))
        else:
            every = next(
                n
                for n in (1, 2, 5, 10, 20, 50, 100, 200, 500, len(forms))
                if n * room >= _NARROWEST_LABEL or n == len(forms)
            )
            ticks = [(word, str(word)) for word in range(every, len(forms), every)]
        self.getAxis("bottom").setTicks([[(word + 0.5, label) for word, label in ticks]])

    def show_steps(self, steps: list[tuple[Trace, int]]) -> None:
        if (systems := tuple(trace.system.name for trace, _ in steps)) != self._systems:
            self.restyle(systems)
        self._dot.setData([self._spot(trace, step) for trace, step in steps if step])

    @staticmethod
    def _spot(trace: Trace, step: int) -> dict[str, Any]:
        x = trace.positions
        end = x[step] if step < len(x) else int(x[-1]) + 1
        color = series_pen(_ORDER[trace.system.name], 1).color()
        return {"pos": ((x[step - 1] + end) / 2, trace.step(step).depth), "brush": color}

    def _light(self) -> None:
        spans = self._traced.spans if self._pointer.highlight else ()
        lit = [
            word for word, span in enumerate(spans, 1) if overlaps(span, self._pointer.highlight)
        ]
        self.band.setVisible(bool(lit))
        if lit:
            self.band.setRegion((lit[0], lit[-1] + 1))

    def _point(self, event: QMouseEvent) -> QPointF:
        point: QPointF = self.getViewBox().mapSceneToView(
            self.mapToScene(event.position().toPoint())
        )
        return point

    def mousePressEvent(self, event: QMouseEvent) -> None:
        point, choices = self._point(event), []
        for name, trace in self._traces.items():
            if not self.curves[name].isVisible():
                continue
            step = max(1, int(np.searchsorted(trace.positions, point.x(), side="right")))
            # In favour of the chosen system, whose line may lie on another.
            distance = abs(trace.step(step).depth - point.y()) - 0.9 * (name in self._systems)
            choices.append((distance, name, step))
        if choices:
            self.picked.emit(*min(choices)[1:])

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        word = int(self._point(event).x())
        self._pointer.set_highlight(self._traced.spans[word - 1 : word] if word > 0 else ())

    def mouseReleaseEvent(self, _: QMouseEvent) -> None:
        """Keeps the release from the scene, which saw no press."""

    def leaveEvent(self, _: QEvent) -> None:
        self._pointer.set_highlight(())

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._label_words()
