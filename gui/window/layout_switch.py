"""Switches between the layouts, by a click or a key."""

from __future__ import annotations

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QActionGroup, QKeySequence
from PySide6.QtWidgets import QMenu, QTabBar

from gui.widgets.basics import plain_title, toggle
from gui.window.layouts import ANNOTATE, COMPARE, READINGS, TRACE
from gui.window.sentence_page import SentencePage

_FIRST_KEY = 5  # Ctrl+1 to Ctrl+4 choose the tree's drawing.


class LayoutSwitch(QTabBar):
    """Has a tab and a menu entry for each layout, and marks the one that the page shows."""

    chosen = Signal(str)

    def __init__(self, page: SentencePage) -> None:
        super().__init__(usesScrollButtons=False, expanding=False)
        self._page = page
        self.setAccessibleName(self.tr("Layout"))
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # The keys stay where the user works.
        texts = {
            COMPARE: (self.tr("&Compare"), self.tr("Every algorithm side by side")),
            TRACE: (self.tr("&Trace"), self.tr("The tree, the stack and the history")),
            READINGS: (self.tr("&Readings"), self.tr("The readings, the tree and the chart")),
            ANNOTATE: (self.tr("&Annotate"), self.tr("The tree, the table and the problems")),
        }
        self._names = list(texts)
        self.menu = QMenu(self.tr("La&yout"), self)
        group = QActionGroup(self)
        for place, (name, (title, purpose)) in enumerate(texts.items()):
            choose = partial(self.chosen.emit, name)
            entry = toggle(self, title, False, choose, f"Ctrl+{_FIRST_KEY + place}")
            self.menu.addAction(group.addAction(entry))
            keys = entry.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
            self.setTabToolTip(self.addTab(plain_title(title)), f"{purpose}  ({keys})")
        self._follow()
        self.currentChanged.connect(self._on_tab)
        self.tabBarClicked.connect(self._on_tab)  # The current tab leads back from the Corpus page.
        page.layout_changed.connect(self._follow)

    def _on_tab(self, place: int) -> None:
        if place >= 0:
            self.chosen.emit(self._names[place])

    def _follow(self) -> None:
        place = self._names.index(self._page.layout_name)
        self.blockSignals(True)
        self.setCurrentIndex(place)
        self.blockSignals(False)
        self.menu.actions()[place].setChecked(True)
