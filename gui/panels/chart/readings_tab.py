"""Holds the list of readings, the demands that narrow it, and the way to every tree."""

from __future__ import annotations

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QToolButton, QWidget

from gui import settings
from gui.document.pointer import Pointer
from gui.document.readings import KERNELS, ChartReadings
from gui.jobs import Jobs
from gui.panels.chart.demand_menu import DemandMenu, describe
from gui.panels.chart.reading_list import ReadingList
from gui.panels.chart.solutions import SolutionBar
from gui.translation import text_of
from gui.widgets.basics import ElidedLabel, Notice, action, button, column, row, toggle, widget_of
from gui.widgets.icons import set_icon


class ReadingsTab(QWidget):
    """Lets the user choose a reading, keep one beside another, and see and remove demands."""

    def __init__(self, jobs: Jobs, readings: ChartReadings, pointer: Pointer) -> None:
        super().__init__()
        self._jobs, self._readings = jobs, readings
        self.list = ReadingList(readings, pointer)
        self.count = ElidedLabel()
        self.cause = Notice()
        self.hint = ElidedLabel("muted", lines=2)
        self.hint.setText(
            self.tr(
                "In the tree, click a phrase for its rule, "
                "or drag from word to word to demand a phrase or an arc."
            )
        )
        self.demand_menu = DemandMenu(self, readings)
        self.previous = action(
            self, self.tr("P&revious Reading"), partial(self._step, -1), "Alt+PgUp"
        )
        self.next = action(self, self.tr("N&ext Reading"), partial(self._step, 1), "Alt+PgDown")
        self.to_first = action(
            self, self.tr("The Strategy's &First Solution"), readings.choose_first
        )
        self.beside: QAction = toggle(
            self,
            self.tr("Two Readings Side &by Side"),
            False,
            lambda: readings.keep(self.beside.isChecked()),
            "Ctrl+B",
        )
        self.every_tree = toggle(
            self,
            self.tr("Browse Every &Tree"),
            settings.recall("chart/every tree", False),
            self._on_every_tree,
        )
        self.solutions = SolutionBar(self.to_first)
        self.solutions.chosen.connect(lambda rank: readings.choose_tree(rank - 1))
        self.menu = QMenu(self.tr("&Readings"), self)
        self.menu.addActions(
            [self.previous, self.next, self.to_first, self.beside, self.every_tree]
        )
        self.demand_button = button(self.demand_menu)
        self.beside_button = button(self.beside, self.tr("Side by side"))
        self.removers: list[QToolButton] = []
        self._demands = column(margins=(8, 0))
        head = row(
            self.count,
            self.beside_button,
            self.demand_button,
            button(self.every_tree, self.tr("Trees")),
            grows=self.count,
            spacing=0,
        )
        head.setContentsMargins(8, 2, 2, 2)
        foot = row(self.hint, margins=(8, 0))
        self.setLayout(
            column(
                head, self.solutions, self._demands, self.cause, self.list, foot, grows=self.list
            )
        )
        readings.listed.connect(self._on_listed)
        readings.shown_changed.connect(self._on_shown)
        self._on_listed()

    def _step(self, distance: int) -> None:
        place = self.list.currentIndex().row()
        if place < 0:  # The list may not have been looked at yet.
            self._readings.step(distance)
        else:
            self.list.go_to(max(0, place + distance))

    def _on_listed(self) -> None:
        readings, parse = self._readings, self._readings.parse
        text = self.tr("Readings: {count}") if readings.is_whole else self.tr("Readings: {count}+")
        text = text.format(count=len(readings.found)) if readings.found or readings.is_whole else ""
        is_broken = parse and not parse.complete and not readings.demands
        self.count.setText(self.tr("Only fragments") if is_broken else text)
        self.cause.say(text_of(readings.cause) if readings.cause else "")
        self.hint.setVisible(not readings.demands)
        self._list_demands()
        self._enable()

    def _list_demands(self) -> None:
        while (old := self._demands.takeAt(0)) and (widget := old.widget()):
            widget.hide()
            widget.deleteLater()
        self.removers = []
        shown = self._readings.shown
        for demand in self._readings.demands if shown else ():
            assert shown is not None
            label = ElidedLabel("title")
            label.setText(
                self.tr("Demanded: {what}").format(what=describe(demand, shown.reading.words))
            )
            line = widget_of(row(label, grows=label))
            remove = action(
                line, self.tr("Remove This Demand"), partial(self._readings.withdraw, demand)
            )
            self.removers.append(button(set_icon(remove, "close")))
            self.removers[-1].setFocusPolicy(Qt.FocusPolicy.TabFocus)
            if layout := line.layout():
                layout.addWidget(self.removers[-1])
            self._demands.addWidget(line)

    def _enable(self) -> None:
        readings, parse = self._readings, self._readings.parse
        has_choice = bool(parse) and not (readings.is_whole and len(readings.found) < 2)
        for command in (self.previous, self.next):
            command.setEnabled(has_choice)
        self.beside.setEnabled(has_choice or readings.kept is not None)
        self.beside.setChecked(readings.kept is not None)
        # The trees are numbered among all solutions, whatever is demanded.
        has_trees = bool(parse and parse.complete) and not readings.demands
        for command in (self.every_tree, self.to_first):
            command.setEnabled(has_trees)
        self.solutions.setVisible(has_trees and self.every_tree.isChecked())

    def _on_every_tree(self) -> None:
        settings.remember("chart/every tree", self.every_tree.isChecked())
        self._on_shown()

    def _on_shown(self) -> None:
        self._enable()
        self._jobs.drop("tree number")
        shown, parse = self._readings.shown, self._readings.parse
        if shown and parse and not self.solutions.isHidden():
            self._jobs.start(
                "tree number",
                self.tr("Building the solution"),
                lambda _: shown.find_number(),
                lambda found: self.solutions.show_solution(parse, *found),
                needs=KERNELS,
            )
