"""The chart parser's first solution, and how the agenda got there."""

from __future__ import annotations

from gui.document import Document
from gui.widgets.basics import ElidedLabel, column, plain_label, row
from gui.widgets.panel import Panel
from gui.widgets.table import Column, Row, Table
from parser_core.chart.reading import DEFAULT_STRATEGY, Reading
from parser_core.messages import Message
from parser_core.subject import Subject
from parser_core.treebank.tree import Tree

SOURCE = "chart"
_KIND_COLORS = ("muted", "orange", "green", "blue")


class ChartPanel(Panel):
    name = "chart"
    place = "bottom"

    def __init__(self, document: Document) -> None:
        super().__init__(document, self.tr("Chart"))
        self.first = ElidedLabel(lines=2)
        self.summary = ElidedLabel("muted")
        self.history = Table(
            document,
            self.tr("The agenda's history"),
            [
                Column("#", "0000", is_number=True),
                Column(self.tr("Edge"), "NP → PP • NP"),
                Column(self.tr("Kind"), self.tr("predicted")),
                Column(self.tr("Words")),
            ],
        )
        head = column(self.first, self.summary, margins=(8, 2))
        self.build([plain_label(DEFAULT_STRATEGY, "muted"), None], column(row(head), self.history))
        document.subject_changed.connect(self._parse)

    def _parse(self) -> None:
        subject = self.document.subject
        self.document.jobs.drop(SOURCE)
        if isinstance(subject, Subject):
            self.set_idle(subject.language != "ja" and subject.gold is not None)
        if not isinstance(subject, Subject):
            self.show_message(subject)
        elif self.is_idle:
            self.show_message(
                self.tr("The chart reads Japanese. Type a sentence, or take one from Examples.")
            )
        else:
            self.document.promise_tree(SOURCE)
            self.show_message(None)
            self.document.jobs.start(
                SOURCE,
                self.tr("Parsing"),
                subject.parse,
                self._show,
                self._fail,
                ("treebank", "chart"),
            )

    def _fail(self, cause: Message) -> None:
        self.show_message(cause)
        self.document.offer_tree(SOURCE, cause)

    def _show(self, result: tuple[Reading, Tree]) -> None:
        reading, tree = result
        self.reading = reading
        log, spans = reading.log, reading.first.leaf_spans
        kinds = (self.tr("predicted"), self.tr("active"), self.tr("lexical"), self.tr("complete"))

        def row_of(place: int) -> Row:
            edge = log.taken[place]
            kind, (start, end) = log.kind(edge), log.extent(edge)
            words = " ".join(reading.words[start:end]) or self.tr("at {position}").format(
                position=start
            )
            cells = (str(place + 1), log.dotted_rule(edge), kinds[kind], words)
            lit = ((spans[start][0], spans[end - 1][1]),) if start < end else ()
            return Row(cells, ("muted", "ink", _KIND_COLORS[kind], "ink"), lit)

        self.first.setText(reading.first.bracketed())
        text = self.tr("Solutions: {count:,}. The first came at step {step}.")
        self.summary.setText(
            text.format(count=reading.solutions, step=log.solution_step)
            if reading.complete
            else self.tr("No solution: these are the fewest fragments.")
        )
        self.history.set_rows(len(log.rows), row_of)
        self.show_content()
        self.history.show_current((log.solution_step or 1) - 1)
        self.document.offer_tree(SOURCE, tree)
