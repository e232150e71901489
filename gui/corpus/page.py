"""Shows the page for whole treebanks. A new experiment is one module and one line here."""

from __future__ import annotations

from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QMenu, QTabWidget

from gui.corpus.experiment import Experiment
from gui.corpus.induction import Induction
from gui.corpus.memory_load import MemoryLoad
from gui.corpus.ngram_curves import NgramCurves
from gui.corpus.parser_comparison import ParserComparison

EXPERIMENTS = (MemoryLoad, NgramCurves, ParserComparison, Induction)


class CorpusPage(QTabWidget):
    """Shows each experiment as a tab, and lists its commands in the Corpus menu."""

    link_followed = Signal(object, object)

    def __init__(self, experiments: list[Experiment], menu: QMenu) -> None:
        super().__init__(documentMode=True)
        self.experiments = experiments
        for experiment in self.experiments:
            self.addTab(experiment, experiment.windowTitle())
            experiment.link_followed.connect(self.link_followed)
            menu.addMenu(experiment.windowTitle()).addActions(experiment.commands)

    def add_files(self, paths: list[Path]) -> None:
        self.experiments[self.currentIndex()].add_files(paths)

    def theme_changed(self) -> None:
        for experiment in self.experiments:
            experiment.redraw()
