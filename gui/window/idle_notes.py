"""Lets a panel with nothing to show give its place to the others."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial

from PySide6.QtWidgets import QStatusBar

from gui.widgets.basics import ElidedLabel, action, button, column, plain_label, row, widget_of
from gui.widgets.panel import Panel


class IdleNotes(QStatusBar):
    """Hides idle panels, and says in a line for each why it is empty."""

    def __init__(self, panels: Iterable[Panel]) -> None:
        super().__init__(sizeGripEnabled=False)
        self.away: set[Panel] = set()
        self._kept: set[Panel] = set()  # The user has asked to see these, idle as they are.
        self.notes = {panel: ElidedLabel("muted") for panel in panels}
        self.buttons = {}
        self._lines = {}
        for panel, note in self.notes.items():
            self.buttons[panel] = button(action(self, self.tr("Show Panel"), panel.bring_forward))
            title = plain_label(panel.windowTitle(), "title")
            line = row(title, note, self.buttons[panel], grows=note, margins=(6, 0), spacing=8)
            self._lines[panel] = widget_of(line)
            panel.wanted.connect(partial(self._keep, panel))
            panel.toggleViewAction().triggered.connect(partial(self._keep, panel))
        self.addPermanentWidget(widget_of(column(*self._lines.values())), 1)
        self.hide()

    def send_away(self, panels: Iterable[Panel]) -> None:
        """Hides those of the panels that are idle and open, and brings all others back."""
        self._kept = {panel for panel in self._kept if panel.is_idle}
        idle = {p for p in panels if p.is_idle and (p in self.away or not p.isHidden())}
        idle -= self._kept
        for panel in idle ^ self.away:
            panel.setVisible(panel not in idle)
        self.away = idle
        self._list()

    def _keep(self, panel: Panel, *_: object) -> None:
        if panel.is_idle:
            self._kept.add(panel)
            self.away.discard(panel)
            self._list()

    def _list(self) -> None:
        for panel, line in self._lines.items():
            self.notes[panel].setText(panel.message.text())
            line.setVisible(panel in self.away)
        self.setVisible(bool(self.away))
