"""Docks the panels around each other."""

from __future__ import annotations

from functools import partial
from itertools import pairwise

from PySide6.QtCore import QByteArray, Qt, QTimer
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QApplication, QMainWindow

from gui import settings
from gui.document.assembly import Document
from gui.widgets.panel import NARROWEST, Panel
from gui.window.default_panels import PANELS

_ACROSS, _DOWN = Qt.Orientation.Horizontal, Qt.Orientation.Vertical
_ROW_SHARES = (44, 56)  # Per cent of the height, for the top and the bottom row.


def _shares(row: list[Panel], width: int) -> list[int]:
    spare = width - NARROWEST * sum(panel.is_idle for panel in row)
    whole = sum(panel.share for panel in row if not panel.is_idle)
    return [NARROWEST if panel.is_idle else spare * panel.share // whole for panel in row]


class SentencePage(QMainWindow):
    """Builds the panels, lays them out and remembers how the user has moved them."""

    def __init__(self, document: Document) -> None:
        super().__init__(flags=Qt.WindowType.Widget)
        self.setDockNestingEnabled(True)
        self.panels = {panel.name: panel for panel in map(document.build, PANELS)}
        self._is_laid_out = False
        self._usual_layout: QByteArray | None = None  # While one panel fills the window.
        for panel in self.panels.values():
            panel.idle_changed.connect(self._share_row, Qt.ConnectionType.QueuedConnection)
            panel.enlarging.connect(partial(self._enlarge, panel))
            panel.wanted.connect(partial(self._shrink, panel))
            panel.visibilityChanged.connect(
                self._shrink_if_closed, Qt.ConnectionType.QueuedConnection
            )
        self.reset_layout()

    def _enlarge(self, panel: Panel, is_on: bool) -> None:
        focus = QApplication.focusWidget()
        if is_on:
            self._shrink(but=panel)
            self._usual_layout = self.saveState()
            panel.setFloating(False)
            for other in self.panels.values():
                other.setVisible(other is panel)
        elif (layout := self._usual_layout) is not None:
            self._usual_layout = None
            self.restoreState(layout)
        if focus and focus.isVisible():
            focus.setFocus()

    def _shrink_if_closed(self, *_: object) -> None:
        if any(panel.isHidden() and panel.enlarge.isChecked() for panel in self.panels.values()):
            self._shrink()

    def _shrink(self, but: Panel | None = None) -> None:
        for panel in self.panels.values():
            if panel is not but:
                panel.enlarge.setChecked(False)

    def toggle_enlarged(self) -> None:
        """Fills the window with the panel that has the focus, or brings the others back."""
        focus = self.focusWidget()
        if self._usual_layout is not None:
            self._shrink()
        else:
            panels = (p for p in self.panels.values() if focus and p.isAncestorOf(focus))
            next(panels, self.panels["tree"]).enlarge.setChecked(True)

    def reset_layout(self) -> None:
        self._shrink()
        side, top, bottom = (
            [panel for panel in self.panels.values() if panel.place == place and not panel.behind]
            for place in ("side", "top", "bottom")
        )
        for panel in self.panels.values():
            panel.setFloating(False)
            self.removeDockWidget(panel)
        self.addDockWidget(Qt.DockWidgetArea.LeftDockWidgetArea, side[0])
        self.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, top[0])
        self.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, bottom[0])
        for panel in (*side, *top, *bottom):
            panel.show()
        for panels, direction in ((side, _DOWN), (top, _ACROSS), (bottom, _ACROSS)):
            for before, panel in pairwise(panels):
                self.splitDockWidget(before, panel, direction)
                panel.show()
        for panel in self.panels.values():
            if panel.behind:
                self.tabifyDockWidget(self.panels[panel.behind], panel)
                panel.show()
                self.panels[panel.behind].raise_()
        width, height = self.width(), self.height()
        side_width = min(max(250, width // 6), 420)
        self.resizeDocks([side[0], top[0]], [side_width, width - side_width], _ACROSS)
        self.resizeDocks(
            [top[0], bottom[0]], [height * share // 100 for share in _ROW_SHARES], _DOWN
        )
        self.resizeDocks(bottom, _shares(bottom, width - side_width), _ACROSS)
        QTimer.singleShot(0, self, self._share_row)

    def _share_row(self) -> None:
        """Narrows the idle panels of the bottom row, and gives a busy one back its share."""
        row = [p for p in self.panels.values() if p.place == "bottom" and p.is_in_view]
        row = [p for p in row if not p.isFloating() and p.y() == row[0].y()]
        busy = [panel for panel in row if not panel.is_idle]
        if busy and any(panel.is_idle != (panel.width() <= NARROWEST + 30) for panel in row):
            self.resizeDocks(row, _shares(row, sum(p.width() for p in row)), _ACROSS)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        if not self._is_laid_out:  # Only now is the size known.
            self._is_laid_out = True
            self.reset_layout()
            if state := settings.recall("window/panels", ""):
                self.restoreState(QByteArray.fromBase64(state.encode()))

    def remember_layout(self) -> None:
        state = self.saveState() if self._usual_layout is None else self._usual_layout
        settings.remember("window/panels", bytes(state.toBase64().data()).decode())
