"""Steps through one run of the chart parser, or through two side by side."""

from __future__ import annotations

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QWidget

from gui.document.pointer import Pointer
from gui.drawing.chart import draw_run
from gui.drawing.composing import one_above_another
from gui.drawing.figure import Figure
from gui.panels.chart.run_view import RunView, edge_row
from gui.translation import name_of, text_of
from gui.widgets.basics import action, button, column, combo, row, split
from gui.widgets.table import Column, Row, Table
from gui.widgets.transport import Transport
from parser_core.chart.edges import EdgeLog
from parser_core.chart.explaining import KIND_NAMES, parting_step
from parser_core.chart.parsing import STRATEGIES, ChartParse
from parser_core.chart.stack_parser import StackLog


class StepsTab(QWidget):
    """Keeps the views of the runs and the list of their steps at the same step."""

    rival_chosen = Signal()

    def __init__(self, pointer: Pointer) -> None:
        super().__init__()
        self._parses: list[ChartParse] = []
        self.transport = Transport(self.tr("Chart step"), "Shift+", interval=350)
        self.transport.moved.connect(self._show_step)
        choices = [
            (self.tr("alone"), ""),
            *((self.tr("beside {name}").format(name=name_of(n)), n) for n in STRATEGIES),
        ]
        self.rival = combo(
            self.tr("A second strategy, side by side"), choices, self.rival_chosen.emit
        )
        self.rival.setMaximumWidth(80)
        self.parting = action(self, self.tr("Where the Strategies &Part"), self._go_to_parting)
        self.parting_button = button(self.parting, self.tr("Where they part"))
        self.parting_button.hide()
        self.views = [RunView(pointer), RunView(pointer)]
        both = split(Qt.Orientation.Horizontal, dict.fromkeys(self.views, 50))
        self.views[1].hide()
        controls = row(
            self.transport, self.parting_button, self.rival, grows=self.transport, margins=(2, 2)
        )
        self.setLayout(column(controls, both, grows=both))

        columns = [
            Column("#", "0000", is_number=True),
            Column(self.tr("Kind"), self.tr("predicted")),
            Column(self.tr("Step")),
            Column(self.tr("Words")),
        ]
        self.history = Table(self.tr("History"), columns, pointer)
        self.history.chosen.connect(lambda place: self.transport.go_to(place + 1))

    def show_parses(self, parses: list[ChartParse]) -> None:
        self._parses = parses
        is_pair = len(parses) > 1
        self.views[1].setVisible(is_pair)
        self.parting_button.setVisible(is_pair)
        self.parting.setEnabled(self._parting_step() is not None)
        self.rival.setMaximumWidth(self.rival.sizeHint().width() if is_pair else 80)
        for view, parse in zip(self.views, parses, strict=False):
            view.heading.setVisible(is_pair)
            view.heading.setText(f"{name_of(parse.setup.strategy)}   {parse.first.bracketed()}")
        log = parses[0].log
        self.history.set_rows(len(log), lambda place: _history_row(log, place + 1))
        self.history.fit_column(0, "0" * len(str(len(log))))
        last = max(len(parse.log) for parse in parses)
        self.transport.reset(last, min(log.solution_step or len(log), len(log)))

    def figure(self) -> Figure:
        """Draws the chart at this step for export, or both charts if there are two."""
        text = self.tr("{strategy}, step {step}")
        figures = []
        for view, parse in zip(self.views, self._parses, strict=False):
            title = text.format(strategy=name_of(parse.setup.strategy), step=view.step)
            figures.append(draw_run(parse.log, view.step, view.chosen, title))
        return one_above_another(figures)

    def _parting_step(self) -> int | None:
        logs = [parse.log for parse in self._parses]
        if len(logs) == 2 and isinstance(logs[0], EdgeLog) and isinstance(logs[1], EdgeLog):
            return parting_step(logs[0], logs[1])
        if len(logs) == 2 and isinstance(logs[0], StackLog) and isinstance(logs[1], StackLog):
            return logs[0].parting_step(logs[1])
        return None

    def _go_to_parting(self) -> None:
        self.transport.go_to(self._parting_step() or 0)

    def _show_step(self, step: int) -> None:
        for view, parse in zip(self.views, self._parses, strict=False):
            view.show_step(parse.log, step)
        self.history.show_current(min(step, self.history.count) - 1)


def _history_row(log: EdgeLog | StackLog, step: int) -> Row:
    if isinstance(log, StackLog):
        stack = " ".join(phrase.label for phrase in log.stack(step))
        return Row(
            (str(step), "", text_of(log.action(step)), stack), ("muted", "ink", "ink", "blue")
        )
    edge = int(log.taken[step - 1])
    found = edge_row(log, edge)
    cells = (str(step), text_of(KIND_NAMES[log.kind(edge)]), *found.cells)
    return found._replace(cells=cells, colors=("muted", found.colors[0], *found.colors))
