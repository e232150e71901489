"""The panels, docked around each other."""

from __future__ import annotations

from PySide6.QtCore import QByteArray, Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QMainWindow

from gui import settings
from gui.document import Document
from gui.panels import PANELS

_ACROSS, _DOWN = Qt.Orientation.Horizontal, Qt.Orientation.Vertical


class SentencePage(QMainWindow):
    def __init__(self, document: Document) -> None:
        super().__init__(flags=Qt.WindowType.Widget)
        self.setDockNestingEnabled(True)
        self.panels = {panel.name: panel for panel in (make(document) for make in PANELS)}
        self._is_laid_out = False
        self.reset_layout()

    def reset_layout(self) -> None:
        side, top, bottom = (
            [panel for panel in self.panels.values() if panel.place == place]
            for place in ("side", "top", "bottom")
        )
        for panel in self.panels.values():
            panel.setFloating(False)
            self.removeDockWidget(panel)
        self.addDockWidget(Qt.DockWidgetArea.LeftDockWidgetArea, side[0])
        self.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, top[0])
        self.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, bottom[0])
        for panel in self.panels.values():
            panel.show()
        for panels, direction in ((side, _DOWN), (top, _ACROSS), (bottom, _ACROSS)):
            for before, panel in zip(panels, panels[1:], strict=False):
                self.splitDockWidget(before, panel, direction)
                panel.show()
        width, height = self.width(), self.height()
        side_width = min(max(280, width // 5), 420)
        self.resizeDocks([side[0], top[0]], [side_width, width - side_width], _ACROSS)
        self.resizeDocks([top[0], bottom[0]], [height * 44 // 100, height * 56 // 100], _DOWN)
        self.resizeDocks(bottom, [(width - side_width) // len(bottom)] * len(bottom), _ACROSS)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        if not self._is_laid_out:  # Only now is the size known.
            self._is_laid_out = True
            self.reset_layout()
            if state := settings.recall("window/panels", ""):
                self.restoreState(QByteArray.fromBase64(state.encode()))

    def remember_layout(self) -> None:
        settings.remember("window/panels", bytes(self.saveState().toBase64().data()).decode())
