"""Plots recall and crossing against N: the N-gram paper's Figs. 4–7."""

from __future__ import annotations

from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent

from gui.corpus.experiment import Experiment
from gui.document.messages import Messages
from gui.document.treebank import OpenTreebank
from gui.drawing.plots import Series, fitted_plot
from gui.jobs import Jobs
from gui.translation import name_of, text_of
from gui.widgets.basics import action, button, column, combo, split
from gui.widgets.folding_row import FoldingRow
from gui.widgets.table import Column, Row, Table
from parser_core.ngram.corpus import corpus_of, examples_of
from parser_core.ngram.model import ORDERS
from parser_core.ngram.scoring import Scores, sweep
from parser_core.ngram.terminals import TERMINALS
from parser_core.support.messages import InputError, Message
from parser_core.support.threads import Task
from parser_core.treebank.treebank import load_treebank

_Results = dict[tuple[str, int], list[Scores]]
_CHANNEL = "ngram curves"


class NgramCurves(Experiment):
    """Trains a model for each N and each choice of terminals, and plots their scores."""

    def __init__(self, jobs: Jobs, messages: Messages, treebank: OpenTreebank) -> None:
        super().__init__(jobs, messages, treebank, "ngram-curves")
        self.setWindowTitle(self.tr("N-gram Length"))
        self._test_files: list[Path] = []
        self._results: _Results = {}
        self._is_due = True
        self.words = combo(
            self.tr("What counts as a phrase"),
            [(self.tr("Single words counted"), 0), (self.tr("Phrases of 2+ words"), 2)],
            self._show,
        )
        self.probabilities = combo(
            self.tr("Probabilities"),
            [(self.tr("Joint"), False), (self.tr("Conditional"), True)],
            self._outdate,
        )
        testing = action(self, self.tr("Test on Other Files…"), self.ask_for_files)
        again = action(self, self.tr("Run Again"), self._outdate)
        self.commands[:0] = [testing, again]
        columns = [
            Column(self.tr("Terminals"), "m" * 14),
            Column("N", "00", True),
            *(Column(title, None, True) for title in self._titles()),
        ]
        self.table = Table(self.windowTitle(), columns)
        both = split(Qt.Orientation.Vertical, {self.grid: 65, self.table: 35})
        exports = map(button, (again, self.rename, self.export_figure, self.export_table))
        controls = FoldingRow(
            button(testing),
            self.words,
            self.probabilities,
            self.summary,
            None,
            *exports,
        )
        self.setLayout(column(controls, self.notice, both, grows=both))
        treebank.opened.connect(lambda: self.add_files([]))

    def _titles(self) -> list[str]:
        return [
            self.tr("Crossing, held out"),
            self.tr("Recall, held out"),
            self.tr("Crossing, training"),
            self.tr("Recall, training"),
        ]

    def add_files(self, paths: list[Path]) -> None:
        self._test_files = paths
        self._outdate()

    def _outdate(self) -> None:
        self._jobs.drop(_CHANNEL)
        self._results, self._is_due = {}, True
        self._show()
        if self.isVisible():
            self._run()

    def showEvent(self, _: QShowEvent) -> None:
        if self._is_due:
            self._run()

    def _run(self) -> None:
        draft = self._treebank.draft
        files = self._test_files
        is_conditional = self.probabilities.currentData()
        self._is_due = False
        self.notice.say("")

        def work(task: Task) -> tuple[_Results, int, int]:
            if draft is None:
                raise InputError(Message("No treebank is open."))
            examples, tagset = examples_of([draft.flattened(task)], task)
            held_out = examples_of(
                [load_treebank(path, None, task) for path in files], task, tagset
            )[0]
            if not files:
                cut = len(examples) * 9 // 10
                examples, held_out = examples[:cut], examples[cut:]
            training, test = corpus_of(examples, tagset), corpus_of(held_out, tagset)
            return sweep(training, [test, training], is_conditional, task), len(training), len(test)

        def done(result: tuple[_Results, int, int]) -> None:
            self._results, trained, tested = result
            text = self.tr(
                "Trained on {trained:,} sentences of this treebank; tested on {tested:,} of {where}"
            )
            where = ", ".join(path.name for path in files) or self.tr("its last tenth")
            self.summary.setText(text.format(trained=trained, tested=tested, where=where))
            self._show()

        def failed(cause: Message) -> None:
            self.notice.say(text_of(cause))

        self._jobs.start(
            _CHANNEL, self.tr("Training 18 models"), work, done, failed, ("treebank", "ngram")
        )

    def caption(self) -> str:
        return self.tr("{counted}. {data}.").format(
            counted=self.words.currentText(), data=self.summary.text()
        )

    def _values(self, terminals: str, order: int) -> list[float]:
        first = self.words.currentData()
        return [
            scores[first + place] for scores in self._results[terminals, order] for place in (1, 0)
        ]

    def _show(self) -> None:
        plots, cases = [], list(self._results)
        for number, title in enumerate(self._titles() if cases else ()):
            series = tuple(
                Series(
                    name_of(terminals),
                    place,
                    ORDERS,
                    [self._values(terminals, n)[number] for n in ORDERS],
                )
                for place, terminals in enumerate(TERMINALS)
            )
            plots.append(fitted_plot(title, series, "N", self.tr("Gold phrases (%)")))
        self.show_plots(plots)
        self.table.set_rows(
            len(cases),
            lambda p: Row(
                (
                    name_of(cases[p][0]),
                    str(cases[p][1]),
                    *(f"{v:.1f}" for v in self._values(*cases[p])),
                )
            ),
        )

    def csv_rows(self) -> list[tuple[object, ...]]:
        rows = (
            (*case, data, *(round(score, 3) for score in scores))
            for case, found in self._results.items()
            for data, scores in zip(("held out", "training"), found, strict=True)
        )
        return [("terminals", "n", "data", *Scores._fields), *rows]
