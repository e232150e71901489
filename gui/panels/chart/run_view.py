"""Shows one strategy's run at one step."""

from __future__ import annotations

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent, QShowEvent
from PySide6.QtWidgets import QWidget

from gui.document.pointer import Pointer
from gui.drawing.chart import KIND_COLORS, draw_chart, draw_stack
from gui.translation import text_of
from gui.widgets.basics import ElidedLabel, column, row, split
from gui.widgets.figure_view import FigureView
from gui.widgets.table import Column, Row, Table
from parser_core.chart.edges import EdgeLog
from parser_core.chart.explaining import KIND_NAMES, criterion, origin
from parser_core.chart.stack_parser import StackLog
from parser_core.treebank.spans import spans_of


def edge_row(log: EdgeLog, edge: int) -> Row:
    kind, text = log.kind(edge), log.covered_text(edge)
    cells = (log.dotted_rule(edge), text or f"@{log.extent(edge)[0]}")
    return Row(
        cells,
        (KIND_COLORS[kind], "ink" if text else "muted"),
        (log.span(edge),) if text else (),
        lambda: f"{text_of(KIND_NAMES[kind])}: {cells[1]}\n{text_of(origin(log, edge))}",
    )


class RunView(QWidget):
    """Shows the agenda or the stack, the chart, and why the next edge comes first."""

    def __init__(self, pointer: Pointer) -> None:
        super().__init__()
        self.log: EdgeLog | StackLog | None = None
        self.step = 0
        self.chosen: int | None = None
        self.heading = ElidedLabel("title")
        self.heading.hide()
        self.reason = ElidedLabel(lines=2)
        columns = [Column(self.tr("Agenda"), "MO → • ARG MO"), Column(self.tr("Words"))]
        self.agenda = Table(self.tr("Agenda"), columns, pointer)
        self.agenda.setMinimumHeight(50)
        self.agenda.chosen.connect(self._choose_waiting)
        self.chart = FigureView(self.tr("Chart"), (0.95, 1.2), pointer)
        self.chart.clicked.connect(self._choose)
        self._halves = split(Qt.Orientation.Horizontal, {self.agenda: 38, self.chart: 62})
        head = column(self.heading, self.reason, margins=(8, 0))
        self.setLayout(column(row(head), self._halves, grows=self._halves))

    def show_step(self, log: EdgeLog | StackLog, step: int) -> None:
        self.log, self.step, self.chosen = log, min(step, len(log)), None
        if not self.isVisible():
            return
        if isinstance(log, StackLog):
            self._show_stack(log)
            return
        agenda = log.agenda(self.step)
        self.agenda.set_title(0, self.tr("Agenda ({count:,})").format(count=len(agenda)))
        self.agenda.set_rows(len(agenda), lambda place: edge_row(log, int(agenda[place])))
        reason = text_of(criterion(log, self.step))
        if len(agenda):
            reason = self.tr("Next, {edge}: {reason}").format(
                edge=log.dotted_rule(agenda[0]), reason=reason
            )
        if self.step == log.solution_step:
            reason = self.tr("The first solution is found. {rest}").format(rest=reason)
        elif self.step == len(log) < log.at_last.chart:
            reason = self.tr("The log ends here; the run went on for {count:,} steps.")
            reason = reason.format(count=log.at_last.chart - len(log))
        self.reason.setText(reason)
        self._draw_chart()

    def _show_stack(self, log: StackLog) -> None:
        stack, spans = log.stack(self.step)[::-1], spans_of(word.text for word in log.words)

        def row_of(place: int) -> Row:
            label, start, end, *_ = stack[place]
            words = " ".join(word.text for word in log.words[start:end])
            return Row((label, words), ("blue", "ink"), ((spans[start][0], spans[end - 1][1]),))

        self.agenda.set_title(0, self.tr("Stack ({count})").format(count=len(stack)))
        self.agenda.set_rows(len(stack), row_of)
        ending = ""
        if self.step == len(log):
            ending = self.tr("Every choice has failed.")
            ending = self.tr("The limit on steps is reached.") if log.gave_up else ending
            ending = self.tr("The first solution is found.") if log.is_solved else ending
        self.reason.setText(f"{text_of(log.action(self.step))}. {ending}")
        self.chart.set_figure(draw_stack(log, self.step, self.chart.width()), keeps_place=True)

    def _draw_chart(self) -> None:
        if isinstance(self.log, EdgeLog):
            self.chart.set_figure(
                draw_chart(
                    self.log, self.step, self.chosen, self.chart.width(), self.chart.height()
                ),
                keeps_place=True,
            )

    def _choose_waiting(self, place: int) -> None:
        if isinstance(self.log, EdgeLog):
            self._choose(int(self.log.agenda(self.step)[place]))

    def _choose(self, edge: int) -> None:
        if isinstance(self.log, EdgeLog):
            self.chosen = edge
            self.reason.setText(text_of(origin(self.log, edge)))
            self._draw_chart()

    def showEvent(self, _: QShowEvent) -> None:
        if self.log is not None:
            self.show_step(self.log, self.step)

    def resizeEvent(self, _: QResizeEvent) -> None:
        is_tall = self.height() > 0.65 * self.width() and self.height() > 300
        wanted = Qt.Orientation.Vertical if is_tall else Qt.Orientation.Horizontal
        if self._halves.orientation() != wanted:
            self._halves.setOrientation(wanted)
            self._halves.setSizes([320, 680] if is_tall else [380, 620])
        self.agenda.setColumnWidth(0, self.agenda.width() * 3 // 5)
        self._draw_chart()
