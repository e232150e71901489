"""Lists what the Transitions panel exports: a step, the whole run, its table and its plot."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu

from gui.document.current_sentence import CurrentSentence
from gui.document.messages import Messages
from gui.drawing.beam import draw_beam
from gui.drawing.depth_plot import draw_depths
from gui.drawing.figure import Figure
from gui.jobs import Jobs
from gui.panels.transitions.export_dialogs import DerivationDialog, TableDialog
from gui.widgets.basics import action
from gui.widgets.figure_export import FigureExport
from gui.widgets.panel import Panel
from parser_core.parsers.recording import Recording
from parser_core.transitions.system import Trace
from parser_core.transitions.table_formats import Traced
from parser_core.treebank.sentence import Sentence


class Run(NamedTuple):
    """Holds what the panel shows: one trace, among the oracles' or from a search's state."""

    trace: Trace
    sentence: Sentence
    oracles: dict[str, Trace]
    recording: Recording | None
    state: int

    def overview(self) -> Figure:
        if self.recording:
            return draw_beam(self.recording, self.state)
        return draw_depths(self.oracles, self.sentence)


class ExportMenu(QMenu):
    """Holds the panel's exports. They are on whenever the export of a step is."""

    def __init__(
        self,
        panel: Panel,
        jobs: Jobs,
        messages: Messages,
        current: CurrentSentence,
        of_step: QAction,
        shown: Callable[[], Run],
    ) -> None:
        super().__init__(panel)
        self.setTitle(self.tr("Export"))

        def ask(dialog: type[DerivationDialog | TableDialog]) -> None:
            run = shown()
            stem = current.file_stem(run.trace.system.name)
            dialog(panel, jobs, messages, Traced(run.trace, run.sentence), stem).open()

        self.derivation = action(
            self, self.tr("Export Whole &Derivation…"), lambda: ask(DerivationDialog)
        )
        self.table = action(self, self.tr("Export Derivation as Ta&ble…"), lambda: ask(TableDialog))
        text = self.tr("Export Depth &Plot or Beam…")
        self.overview = FigureExport(
            panel, text, jobs, messages, current, lambda: shown().overview()
        )
        self.addActions([of_step, self.derivation, self.table, self.overview])
        for command in self.actions()[1:]:
            command.setEnabled(of_step.isEnabled())
            of_step.enabledChanged.connect(command.setEnabled)
