"""Trains and evaluates the two parsers: the top-down paper's Table 2 and Fig. 5."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from pathlib import Path

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QCheckBox

from gui.corpus.experiment import Experiment
from gui.document.current_sentence import FigureLink
from gui.document.messages import Messages
from gui.document.parsers import KERNELS, Parsers
from gui.document.treebank import OpenTreebank, TrainedModel
from gui.drawing.plots import Plot, Series, fitted_plot
from gui.jobs import JobKind, Jobs
from gui.translation import name_of, text_of
from gui.widgets.basics import action, button, column, combo, number_box, row, split
from gui.widgets.folding_row import FoldingRow
from gui.widgets.model_files import save_trained
from gui.widgets.table import Column, Row, Table
from parser_core.parsers.model import PARSERS, TOP_DOWN, Model, save_model
from parser_core.parsers.training.comparison import Comparison, Curve, Outcome, language_of
from parser_core.parsers.training.epochs import Settings
from parser_core.parsers.training.evaluation import by_arc_length
from parser_core.support.messages import Message
from parser_core.support.threads import Task
from parser_core.text.typed import Language
from parser_core.treebank.treebank import load_treebank

_CHANNEL = "parser comparison"


class ParserComparison(Experiment):
    """Trains a parser on the open treebank, and compares both parsers' scores and times."""

    def __init__(
        self, jobs: Jobs, messages: Messages, treebank: OpenTreebank, parsers: Parsers
    ) -> None:
        super().__init__(jobs, messages, treebank, "parsers")
        self._parsers = parsers
        self.setWindowTitle(self.tr("Parsers"))
        self._test_file: Path | None = None
        self._holds_out = False  # Whether a model has been trained on this treebank.
        self._is_due = True
        self.curves: dict[str, Curve] = {}  # A worker appends to these.
        self.outcome: Outcome | None = None
        self.parser = combo(
            self.tr("The parser to train"), [(name_of(p), p) for p in PARSERS], self.redraw
        )
        self.epochs = number_box(self.tr("Epochs"), self.tr("{} epochs"), 1, 100, 10)
        updates = [(self.tr("early update"), False), (self.tr("max-violation"), True)]
        self.updating = combo(self.tr("When the perceptron updates"), updates, self.redraw)
        self.look_ahead = QCheckBox(self.tr("Look-ahead"))
        self.look_ahead.setChecked(True)
        self.train = action(self, self.tr("Train"), self._train)
        self.cancel = action(self, self.tr("Cancel"), self._cancel)
        self.save = action(self, self.tr("Save Model…"), self._ask_save)
        self.evaluate = action(self, self.tr("Evaluate"), self._evaluate)
        testing = action(self, self.tr("Test on Another File…"), self.ask_for_files)
        self.commands[:0] = [self.train, self.save, self.evaluate, testing]
        self._measures = ("UAS", "LAS", self.tr("Root"), self.tr("Exact"))
        columns = [
            Column(self.tr("Parser")),
            *(Column(name, "100.00", True) for name in self._measures),
        ]
        self.scores = Table(self.tr("Scores"), columns)
        columns = [
            Column("#", "000000", True),
            Column(self.tr("Worst sentences, with their wrong heads")),
            *(Column(name_of(parser), "00", True) for parser in PARSERS),
        ]
        self.worst = Table(self.tr("Worst sentences"), columns)
        for signal in (self.worst.clicked, self.worst.activated):
            signal.connect(lambda index: self._open(index.row(), index.column()))
        tables = split(Qt.Orientation.Horizontal, {self.scores: 34, self.worst: 66})
        both = split(Qt.Orientation.Vertical, {self.grid: 62, tables: 38})
        controls = FoldingRow(
            *(self.parser, self.epochs, self.updating, self.look_ahead),
            *map(button, (self.train, self.cancel, self.save, self.evaluate, testing)),
            None,
            *map(button, (self.export_figure, self.export_table)),
        )
        self.setLayout(
            column(controls, self.notice, row(self.summary, margins=(8, 2)), both, grows=both)
        )
        self._following = QTimer(self, interval=500)
        self._following.timeout.connect(self.redraw)
        treebank.opened.connect(self._on_treebank)
        self.redraw()

    def _on_treebank(self) -> None:
        self.curves, self._holds_out = {}, False
        self._jobs.drop(_CHANNEL)
        self.add_files([])

    def add_files(self, paths: list[Path]) -> None:
        self._test_file, self.outcome, self._is_due = next(iter(paths), None), None, True
        self.redraw()
        if self.isVisible():
            self._evaluate()

    def showEvent(self, _: QShowEvent) -> None:
        if self._is_due:
            self._evaluate()

    def _cancel(self) -> None:
        self._jobs.cancel(_CHANNEL)

    def _failed(self, cause: Message) -> None:
        self.notice.say(text_of(cause))
        self.redraw()

    def _comparison_maker(self, holds_out: bool) -> Callable[[Task], Comparison]:
        draft, file = self._treebank.draft, self._test_file

        def make(task: Task) -> Comparison:
            test = load_treebank(file, None, task.part()) if file else None
            return Comparison.of(
                draft.flattened(task.part()) if draft else None, test, holds_out, task
            )

        self.notice.say("")
        self._is_due = False
        return make

    def _train(self) -> None:
        parser, make = self.parser.currentData(), self._comparison_maker(holds_out=True)
        settings = Settings(
            parser,
            self.epochs.value(),
            is_max_violation=self.updating.currentData(),
            looks_ahead=self.look_ahead.isChecked(),
        )
        curve = self.curves[parser] = []
        name = self.treebank_name

        def work(task: Task) -> tuple[Model, Language]:
            comparison = make(task)
            return comparison.train(settings, curve, task), language_of(comparison.treebank)

        def done(result: tuple[Model, Language]) -> None:
            self._holds_out = True
            kind = (
                Message("A top-down parser")
                if parser == TOP_DOWN
                else Message("A shift-reduce parser")
            )
            self._treebank.models[parser] = TrainedModel(result[0], kind, name, parser, save_model)
            self._parsers.use(name, *result)
            self._evaluate()

        needs = (*KERNELS, "training")
        self._jobs.start(
            _CHANNEL, self.tr("Training"), work, done, self._failed, needs, kind=JobKind.TRAINING
        )
        self._following.start()
        self.redraw()

    def _evaluate(self) -> None:
        if self._following.isActive() and _CHANNEL in self._jobs.running:
            return  # The training goes on, and is evaluated at its end.
        make = self._comparison_maker(holds_out=self._holds_out)
        choices = {
            lang: [self._parsers.choice(p, lang) for p in PARSERS] for lang in ("ja", "other")
        }
        where = (
            self._test_file.name
            if self._test_file
            else self.tr("this treebank's last tenth")
            if self._holds_out
            else self.tr("this treebank")
        )

        def work(task: Task) -> tuple[Outcome, list[str], list[Message]]:
            comparison = make(task)
            chosen = choices[language_of(comparison.treebank)]
            models, names = [c.load() for c in chosen], [c.name for c in chosen]
            return comparison.evaluate(models, task), names, comparison.cautions(models, names)

        def done(result: tuple[Outcome, list[str], list[Message]]) -> None:
            self.outcome, names, cautions = result
            self.notice.say(" ".join(map(text_of, cautions)))
            text = self.tr(
                "Tested on {count:,} sentences of {where}, given words and tags. Models: {models}"
            )
            self.summary.setText(
                text.format(count=self.outcome.tested, where=where, models=", ".join(names))
            )
            self._show_tables()
            self.redraw()

        self._following.stop()
        self._jobs.start(_CHANNEL, self.tr("Evaluating"), work, done, self._failed, KERNELS)
        self.redraw()

    def _ask_save(self) -> None:
        save_trained(
            self, self._jobs, self._messages, self._treebank.models[self.parser.currentData()]
        )

    def _open(self, place: int, cell: int) -> None:
        if self.outcome:
            number, _, errors = self.outcome.worst[place]
            parser = PARSERS[cell - 2 if cell >= 2 else errors.index(max(errors))]
            self.link_followed.emit(self._test_file, FigureLink(number, source=parser))

    def _score_rows(self) -> list[tuple[str, list[float]]]:
        names = (*map(name_of, PARSERS), self.tr("better of both"))
        return list(zip(names, map(list, self.outcome.scores), strict=True)) if self.outcome else []

    def _show_tables(self) -> None:
        rows, worst = self._score_rows(), self.outcome.worst if self.outcome else []
        self.scores.set_rows(
            len(rows), lambda n: Row((rows[n][0], *(f"{v:.2f}" for v in rows[n][1])))
        )
        self.worst.set_rows(
            len(worst), lambda n: Row((str(worst[n][0] + 1), worst[n][1], *map(str, worst[n][2])))
        )

    def _plots(self) -> Iterator[Plot]:
        def plot(
            title: str,
            lines: dict[str, dict[int, float]],
            x_title: str,
            y_title: str,
            most: float = 100,
        ) -> Plot:
            series = (
                Series(name_of(p), PARSERS.index(p), list(line), list(line.values()))
                for p, line in lines.items()
            )
            return fitted_plot(title, tuple(series), x_title, y_title, most)

        if curves := {parser: list(curve) for parser, curve in self.curves.items() if curve}:
            lines = {p: {n: scores.uas for n, scores in enumerate(c, 1)} for p, c in curves.items()}
            yield plot(self.tr("Held-out UAS by epoch"), lines, self.tr("Epoch"), "UAS (%)")
        if self.outcome:
            reports = dict(zip(PARSERS, self.outcome.reports, strict=True))
            lines = {parser: by_arc_length(found.marking) for parser, found in reports.items()}
            yield plot(
                self.tr("Right heads by arc length"),
                lines,
                self.tr("Arc length"),
                self.tr("Right heads (%)"),
            )
            lines = {parser: found.milliseconds for parser, found in reports.items()}
            axes = self.tr("Words"), self.tr("Time (ms)")
            yield plot(self.tr("Time (ms) by sentence length"), lines, *axes, math.inf)

    def redraw(self) -> None:
        is_running = _CHANNEL in self._jobs.running
        if not is_running:
            self._following.stop()
        if not self.outcome:
            self._show_tables()
            self.summary.setText("")
        self.look_ahead.setEnabled(self.parser.currentData() == TOP_DOWN)
        self.cancel.setEnabled(is_running)
        self.evaluate.setEnabled(not is_running)
        self.train.setEnabled(not self._following.isActive())
        self.save.setEnabled(self.parser.currentData() in self._treebank.models)
        self.show_plots(list(self._plots()))

    def caption(self) -> str:
        return self.tr("Scores in per cent. Arc length 0 is the root; 10 includes longer arcs.")

    def csv_rows(self) -> Iterator[tuple[object, ...]]:
        yield "measure", "parser", "x", "value"
        for name, scores in self._score_rows():
            yield from (
                (m, name, "", round(v, 3)) for m, v in zip(self._measures, scores, strict=True)
            )
        yield from self.plotted_rows()
