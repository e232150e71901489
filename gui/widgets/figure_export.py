"""Gives a panel the command that exports its picture."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtGui import QAction

from gui.document.current_sentence import CurrentSentence
from gui.document.messages import Messages
from gui.drawing.figure import Figure
from gui.drawing.pictures import Picture
from gui.jobs import Jobs
from gui.widgets.exporting import ExportDialog
from gui.widgets.panel import Panel


class FigureExport(QAction):
    """Opens the export dialog on what `draw` returns. It is off until the panel enables it."""

    def __init__(
        self,
        panel: Panel,
        text: str,
        jobs: Jobs,
        messages: Messages,
        current: CurrentSentence,
        draw: Callable[[], Figure],
    ) -> None:
        super().__init__(text, panel)
        self.setEnabled(False)

        def ask(*_: object) -> None:
            picture = Picture(draw())
            ExportDialog(panel, jobs, messages, picture, current.file_stem(panel.name)).open()

        self.triggered.connect(ask)
