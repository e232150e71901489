"""Lists the panels. A new one is a module, a line here and a place in the layouts."""

from __future__ import annotations

from gui.panels.chart.panel import ChartPanel
from gui.panels.differences.panel import DifferencesPanel
from gui.panels.ngram.panel import NgramPanel
from gui.panels.problems.panel import ProblemsPanel
from gui.panels.sentences.panel import SentencesPanel
from gui.panels.table.panel import TablePanel
from gui.panels.transitions.panel import TransitionsPanel
from gui.panels.tree.panel import TreePanel
from gui.widgets.panel import Panel

PANELS: tuple[type[Panel], ...] = (
    SentencesPanel,
    ProblemsPanel,
    TreePanel,
    TransitionsPanel,
    TablePanel,
    ChartPanel,
    NgramPanel,
    DifferencesPanel,
)
