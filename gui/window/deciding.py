"""Arranges the window for deciding between two files, while a comparison lasts."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import QObject

from gui.document.trees import OTHER_FILE
from gui.panels.differences.panel import DifferencesPanel
from gui.panels.tree.panel import TreePanel
from gui.window.layouts import ANNOTATE

if TYPE_CHECKING:
    from gui.window.main_window import MainWindow


class DecidingLayout(QObject):
    """Shows the Differences panel under the tree, and gives its keys to the tree and the list."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window, self._comparing = window, window.document.comparing
        if (panel := window.page.panels.get("differences")) is None:
            return
        assert isinstance(panel, DifferencesPanel)
        self._panel = panel
        for name in ("tree", "sentences"):
            if keyed := window.page.panels[name].focusProxy():
                keyed.addActions(panel.keys)
        self._comparing.started.connect(self._on_started)
        self._comparing.changed.connect(self._close_if_over)
        window.page.layout_changed.connect(self._close_if_over)
        for command in panel.keys:
            command.triggered.connect(self._show)

    def _on_started(self) -> None:
        self._window.show_layout(ANNOTATE)
        self._show()
        tree = self._window.page.panels["tree"]
        assert isinstance(tree, TreePanel)
        tree.lay_over(OTHER_FILE)
        tree.take_focus()

    def _show(self) -> None:
        page, panel = self._window.page, self._panel
        if page.panels["tree"].enlarge.isChecked():
            return
        if panel.isHidden() and not panel.isFloating():  # An older layout has no place for it.
            under = (page.panels[name] for name in ("table", "transitions", "chart"))
            if beside := next((p for p in under if not (p.isHidden() or p.isFloating())), None):
                page.tabifyDockWidget(beside, panel)
        panel.bring_forward()

    def _close_if_over(self) -> None:
        if self._comparing.comparison is None:
            self._panel.hide()
