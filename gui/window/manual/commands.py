"""Offers the manual in the Help menu, and builds its window when it is first wanted."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction

from gui.widgets.basics import action
from gui.window.manual import pages
from gui.window.manual.topics import topic_in_focus

if TYPE_CHECKING:
    from gui.window.main_window import MainWindow
    from gui.window.manual.reader import ManualReader


class Help(QObject):
    """Has the commands that lead into the manual."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window = window
        self.reader: ManualReader | None = None

    def entries(self) -> list[QAction]:
        titles = {
            pages.GETTING_STARTED: self.tr("&Getting Started"),
            pages.GLOSSARY: self.tr("G&lossary"),
        }
        return [
            action(self, self.tr("&Help on This Panel"), self._explain, "F1"),
            action(self, self.tr("&Manual"), partial(self.open, None)),
            *(
                action(self, title, partial(self.open, name))
                for name, title in titles.items()
                if pages.has_page(name)
            ),
        ]

    def _explain(self) -> None:
        self.open(topic_in_focus(self._window))

    def open(self, topic: str | None) -> None:
        if self.reader is None:
            from gui.window.manual.reader import ManualReader

            self.reader = ManualReader(self._window)
        self.reader.open_at(topic)
