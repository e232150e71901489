"""Defines what every tab of the Corpus page has."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFileDialog, QWidget

from gui import settings
from gui.document.messages import Messages
from gui.document.treebank import OpenTreebank
from gui.drawing.pgfplots import to_pgfplots
from gui.drawing.pictures import Picture
from gui.drawing.plots import Plot, draw_plots
from gui.jobs import Jobs
from gui.widgets.basics import ElidedLabel, Notice, action
from gui.widgets.exporting import ExportDialog, ask_where_to_save
from gui.widgets.plot_grid import PlotGrid
from parser_core.support.csv_text import to_csv
from parser_core.support.files import write_atomically
from parser_core.support.messages import InputError


class Experiment(QWidget):
    """Gives a tab of the Corpus page its plots, and exports them as a figure or a table."""

    link_followed = Signal(object, object)  # It carries a path (None: this treebank) and a link.

    def __init__(self, jobs: Jobs, messages: Messages, treebank: OpenTreebank, stem: str) -> None:
        super().__init__()
        self._jobs, self._messages, self._treebank = jobs, messages, treebank
        self._stem = stem
        self.notice = Notice()
        self.summary = ElidedLabel("muted", widest=1200)
        self.grid = PlotGrid()
        self.export_figure = action(self, self.tr("Export Figure…"), self._ask_figure)
        self.export_table = action(self, self.tr("Export Table…"), self._ask_table)
        self.rename = action(self, self.tr("Rename Series…"), self.grid.ask_for_names)
        self.commands: list[QAction] = [self.rename, self.export_figure, self.export_table]

    def add_files(self, paths: list[Path]) -> None:
        """Takes the treebanks that the user dropped on the tab or chose for it."""
        raise NotImplementedError

    def caption(self) -> str:
        """Returns the text under the plots, which says what they measure."""
        raise NotImplementedError

    def csv_rows(self) -> Iterable[Sequence[object]]:
        raise NotImplementedError

    @property
    def treebank_name(self) -> str:
        return self._treebank.path.name if self._treebank.path else self.tr("this treebank")

    def plotted_rows(self) -> Iterable[tuple[object, ...]]:
        """Yields the plot's title, the series' name, x and y for each point."""
        for plot in self.grid.plots:
            for series in plot.series:
                names = dict(plot.x_labels) if plot.x_names else {}
                for x, y in zip(series.x, series.y, strict=True):
                    yield plot.title, series.name, names.get(x, x), round(y, 4)

    def redraw(self) -> None:
        self.grid.restyle()

    def show_plots(self, plots: Sequence[Plot]) -> None:
        self.grid.show_plots(plots, self.caption())
        for command in (self.rename, self.export_figure, self.export_table):
            command.setEnabled(bool(plots))

    def ask_for_files(self) -> None:
        folder = settings.recent_folder()
        names = QFileDialog.getOpenFileNames(self, self.tr("Add Treebanks"), folder)[0]
        if names:
            self.add_files([Path(name) for name in names])

    def picture(self) -> Picture:
        plots, caption = self.grid.plots, self.caption()
        return Picture(
            draw_plots(plots, caption),
            to_styled_tikz=partial(to_pgfplots, plots, caption),
            draw_within=partial(draw_plots, plots, caption),
        )

    def _ask_figure(self) -> None:
        if self.grid.plots:
            ExportDialog(self, self._jobs, self._messages, self.picture(), self._stem).open()

    def _ask_table(self) -> None:
        suggestion = Path(settings.recall("export/folder", ""), f"{self._stem}.csv")
        if path := ask_where_to_save(self, suggestion, "CSV", (".csv",)):
            try:
                # The byte-order mark tells Excel that it is UTF-8.
                write_atomically(path, [to_csv(self.csv_rows()).encode("utf-8-sig", "replace")])
            except InputError as error:
                self._messages.failed.emit(error.message)
            else:
                self._messages.report_saved(path)
