"""Compares every strategy on this sentence, as the paper's Tables 2 and 3 do."""

from __future__ import annotations

from dataclasses import replace

from PySide6.QtGui import QShowEvent

from gui.jobs import Jobs
from gui.panels.chart.solutions import short_number
from gui.translation import name_of, text_of
from gui.widgets.table import Column, Row, Table
from parser_core.chart.edges import EdgeLog
from parser_core.chart.parsing import STRATEGIES, ChartParse, parse_paths
from parser_core.support.messages import InputError, Message
from parser_core.support.threads import Task


class ComparisonTable(Table):
    """Lists each strategy's first solution, and how many edges it needed."""

    def __init__(self, jobs: Jobs) -> None:
        columns = [
            Column(self.tr("Strategy"), "generation-order"),
            Column(self.tr("Rank"), "000", is_number=True),
            Column(self.tr("At first"), "000 / 000", is_number=True),
            Column(self.tr("At last"), "000 / 000", is_number=True),
            Column(self.tr("First solution")),
        ]
        super().__init__(self.tr("The strategies compared"), columns)
        self._jobs = jobs
        self.horizontalHeader().setToolTip(
            self.tr("Edges put into the chart / on the agenda, by the first and the last solution.")
        )
        self._waiting: ChartParse | None = None

    def show_parse(self, parse: ChartParse) -> None:
        """Compares the strategies on this parse's words, once the table can be seen."""
        self._jobs.drop("comparison")
        self._waiting = parse
        self._say(self.tr("Working…"))
        if self.isVisible():
            self._compare()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._compare()

    def _say(self, text: str) -> None:
        names = list(map(name_of, STRATEGIES))
        self.set_rows(len(names), lambda place: Row((names[place], "", "", "", text)))

    def _compare(self) -> None:
        parse, self._waiting = self._waiting, None
        if parse is None:
            return
        steps, gave_up, none = self.tr("{count:,} steps"), self.tr("gave up"), self.tr("none")

        def cells_of(name: str, task: Task) -> tuple[str, ...]:
            try:
                run = parse_paths(parse.paths, replace(parse.setup, strategy=name), task)
            except InputError as error:
                return name_of(name), "", "", "", text_of(error.message)
            if isinstance(run.log, EdgeLog):
                efforts = (run.log.at_first, run.log.at_last)
                first, last = (
                    "{:,} / {:,}".format(*effort) if effort else "–" for effort in efforts
                )
            else:
                first, last = steps.format(count=len(run.log)), "–"
            if run.gave_up or not run.complete:
                return name_of(name), "–", first, last, gave_up if run.gave_up else none
            return name_of(name), short_number(run.rank), first, last, run.first.bracketed()

        def failed(cause: Message) -> None:
            self._waiting = parse
            self._say(text_of(cause))

        self._jobs.start(
            "comparison",
            self.tr("Comparing the strategies"),
            lambda task: [cells_of(name, task) for name in STRATEGIES],
            self._show,
            failed,
            needs=("chart",),
        )

    def _show(self, rows: list[tuple[str, ...]]) -> None:
        self.set_rows(len(rows), lambda place: Row(rows[place]))
        for number in (1, 2, 3):
            self.fit_column(
                number, max((row[number] for row in rows), key=self.metrics.horizontalAdvance)
            )
