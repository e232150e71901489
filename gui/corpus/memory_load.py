"""Runs the left-corner paper's experiment on the open treebank and any others."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QCheckBox, QSpinBox

from gui.corpus.experiment import Experiment
from gui.document.current_sentence import FigureLink
from gui.document.messages import Messages
from gui.document.treebank import OpenTreebank
from gui.drawing.plots import Plot, Series
from gui.jobs import CANCELLED, Jobs
from gui.translation import name_of, text_of
from gui.widgets.basics import ElidedLabel, action, button, column, combo, row, split, widget_of
from gui.widgets.folding_row import FoldingRow
from gui.widgets.table import Column, Row, Table
from parser_core.support.messages import Message
from parser_core.support.threads import Task
from parser_core.transitions.memory_load import CSV_HEADER, Load, Tally, csv_rows, measure_load
from parser_core.treebank.treebank import Treebank, load_treebank

_DEPTHS = 10
_EMBEDDING_DEPTHS = 5
_FIRST_DEPTH_COLUMN = 5
_CHANNEL = "memory load"


@dataclass(eq=False)
class _Measured:
    path: Path | None  # None for the window's own treebank.
    name: str
    treebank: Treebank | None = None
    loads: tuple[Load, ...] = ()  # The real order, then the random one.


class _Curve(NamedTuple):
    """Stands for one curve of a plot, which is also one row of the table."""

    entry: _Measured
    load: Load
    key: str | int  # A system, or a span limit.
    place: int
    tally: Tally

    @property
    def measure(self) -> str:
        return self.key if isinstance(self.key, str) else f"L = {self.key}"


def _short_name(path: Path) -> str:
    return re.sub(r"(\.conll\w*)?(\.gz)?$", "", path.name)


class MemoryLoad(Experiment):
    """Plots how much of each treebank stays within each depth, in real and random order."""

    def __init__(self, jobs: Jobs, messages: Messages, treebank: OpenTreebank) -> None:
        super().__init__(jobs, messages, treebank, "memory-load")
        self.setWindowTitle(self.tr("Memory Load"))
        self._own: _Measured | None = None
        self._added: list[_Measured] = []
        self._failures: list[str] = []
        self._lines: list[_Curve] = []
        self._chosen_cell: tuple[_Curve, int] | None = None
        measures = [(self.tr("Stack depth"), False), (self.tr("Embedding depth"), True)]
        self.measure = combo(self.tr("What to plot"), measures, self._show)
        self.random = QCheckBox(self.tr("Random order, seed"))
        self.random.setChecked(True)
        self.random.toggled.connect(self._show)
        self.seed = QSpinBox(maximum=999_999)
        self.seed.setKeyboardTracking(False)
        self.seed.setAccessibleName(self.tr("Seed"))
        self.seed.valueChanged.connect(self._on_seed)
        adding = action(self, self.tr("Add Treebanks…"), self.ask_for_files)
        self.clear = action(self, self.tr("Remove the Added"), self._clear)
        self.resume = action(self, self.tr("Resume"), self._measure_next)
        self.commands[:0] = [adding, self.clear, self.resume]

        columns = [
            Column(self.tr("Treebank")),
            Column(self.tr("Used"), "000,000", is_number=True),
            Column(self.tr("Skipped"), "0,000", is_number=True),
            Column(self.tr("Order"), self.tr("random")),
            Column(self.tr("Measure"), "arc-standard"),
            *(Column(f"≤ {depth}", "100.0", is_number=True) for depth in range(1, _DEPTHS + 1)),
        ]
        self.table = Table(self.tr("Coverage at each depth"), columns)
        self.table.marks_cell = True
        self.table.cell_chosen.connect(self._on_cell)
        self.grid.picked.connect(self._on_point)
        self.heading = ElidedLabel(lines=3)
        columns = [
            Column("#", "00000", is_number=True),
            Column(self.tr("Text")),
            Column(self.tr("Depth"), "00", is_number=True),
        ]
        self.sentences = Table(self.tr("The sentences behind it"), columns)
        for signal in (self.sentences.clicked, self.sentences.activated):
            signal.connect(lambda index: self._follow_link(index.row()))

        results = split(Qt.Orientation.Vertical, {self.grid: 70, self.table: 30})
        listing = widget_of(column(row(self.heading, margins=(8, 0)), self.sentences))
        both = split(Qt.Orientation.Horizontal, {results: 74, listing: 26})
        controls = FoldingRow(
            *map(button, (adding, self.clear)),
            self.measure,
            self.random,
            self.seed,
            None,
            *map(button, (self.resume, self.rename, self.export_figure, self.export_table)),
        )
        self.setLayout(column(controls, self.notice, both, grows=both))
        for changed in (treebank.opened, treebank.edited, treebank.saved):
            changed.connect(self._on_own_changed)
        self._on_own_changed()

    @property
    def entries(self) -> list[_Measured]:
        """Lists the treebanks to plot. The sample is left out once others are added."""
        is_sample = self._treebank.path is None and not self._treebank.is_modified
        own = [self._own] if self._own and not (is_sample and self._added) else []
        return own + [e for e in self._added if not (e.path and self._treebank.holds(e.path))]

    def add_files(self, paths: list[Path]) -> None:
        for given in paths:
            for path in sorted(given.glob("*.conll*")) if given.is_dir() else [given]:
                if all(entry.path != path.absolute() for entry in self._added):
                    self._added.append(_Measured(path.absolute(), _short_name(path)))
        self._failures = []
        self._measure_next()

    def _clear(self) -> None:
        self._added, self._failures = [], []
        self._restart()

    def _on_own_changed(self, *_: object) -> None:
        path = self._treebank.path
        self._own = (
            _Measured(None, _short_name(path) if path else self.tr("Untitled"))
            if self._treebank.draft
            else None
        )
        self._restart()

    def _on_seed(self, _: int) -> None:
        for entry in (*self._added, *filter(None, [self._own])):
            entry.loads = ()
        self._restart()

    def _restart(self) -> None:
        self._jobs.drop(_CHANNEL)
        if self.isVisible():
            self._measure_next()

    def showEvent(self, _: QShowEvent) -> None:
        self._measure_next()

    def _measure_next(self) -> None:
        """Measures one treebank at a time, so that each plot appears when it is ready."""
        self._show()
        self.resume.setEnabled(False)
        entries, draft, seed = self.entries, self._treebank.draft, self.seed.value()
        waiting = [entry for entry in entries if not entry.loads]
        if not waiting or _CHANNEL in self._jobs.running:
            return
        entry = waiting[0]
        path, known = entry.path, entry.treebank

        def work(task: Task) -> tuple[Treebank, tuple[Load, ...]]:
            assert path is not None or draft is not None
            treebank = known
            if treebank is None:
                treebank = load_treebank(path, None, task) if path else draft.flattened(task)  # type: ignore[union-attr]
            return treebank, (measure_load(treebank, task), measure_load(treebank, task, seed))

        def done(result: tuple[Treebank, tuple[Load, ...]]) -> None:
            entry.treebank, entry.loads = result
            self._measure_next()

        def failed(cause: Message) -> None:
            if cause is CANCELLED or path is None:
                self._show()
                self.notice.say(
                    self.tr("{cause} Treebanks left: {count}.").format(
                        cause=text_of(cause), count=len(waiting)
                    )
                )
                self.resume.setEnabled(True)
                return
            self._added.remove(entry)
            self._failures.append(text_of(cause))
            self._measure_next()

        title = self.tr("{name} ({number} of {all})").format(
            name=entry.name, number=len(entries) - len(waiting) + 1, all=len(entries)
        )
        self._jobs.start(_CHANNEL, title, work, done, failed, ("treebank", "transitions"))
        if not self.grid.plots:  # On a first launch, the wait includes compiling.
            self.grid.caption.setText(self.tr("Working…"))

    def _lines_of(self, entry: _Measured) -> list[_Curve]:
        lines: list[_Curve] = []
        for load in entry.loads[: 1 + self.random.isChecked()]:
            tallies: Mapping[Any, Tally] = (
                load.by_span_limit if self.measure.currentData() else load.by_system
            )
            lines += (
                _Curve(entry, load, key, n, tally) for n, (key, tally) in enumerate(tallies.items())
            )
        return lines

    def caption(self) -> str:
        if self.measure.currentData():
            return self.tr("Per cent of sentences within each embedding depth, for span limits L.")
        return self.tr("Per cent of the oracle's states within each stack depth.")

    def _show(self, *_: object) -> None:
        depths = range(1, 1 + (_EMBEDDING_DEPTHS if self.measure.currentData() else _DEPTHS))
        measured = [entry for entry in self.entries if entry.loads]

        def series_of(line: _Curve) -> Series:
            is_random = line.load.seed is not None
            name = (
                self.tr("{name}, random").format(name=name_of(line.measure))
                if is_random
                else name_of(line.measure)
            )
            return Series(name, line.place, depths, line.tally.coverage(len(depths)), is_random)

        y_title = self.tr("Sentences (%)") if self.measure.currentData() else self.tr("States (%)")
        axes = Plot("", (), depths, range(0, 101, 25), (), self.measure.currentText(), y_title)
        self.show_plots(
            [
                axes._replace(title=e.name, series=tuple(map(series_of, self._lines_of(e))))
                for e in measured
            ]
        )
        self._lines = [line for entry in measured for line in self._lines_of(entry)]
        self.table.replace_rows(len(self._lines), self._row_at)
        self.notice.say("\n".join(self._failures[-3:]))
        self.clear.setEnabled(bool(self._added))
        if self._chosen_cell is None or not any(
            line.load is self._chosen_cell[0].load for line in self._lines
        ):
            self._chosen_cell = None
            self.sentences.clear()
            self.heading.setText(
                self.tr("Drop treebanks here. Click a point or a cell to list its sentences.")
            )

    def _row_at(self, place: int) -> Row:
        line = self._lines[place]
        order = self.tr("real") if line.load.seed is None else self.tr("random")
        shares = (f"{share:.1f}" for share in line.tally.coverage(_DEPTHS))
        return Row(
            (
                line.entry.name,
                f"{len(line.load.used):,}",
                f"{line.load.skipped:,}",
                order,
                name_of(line.measure),
                *shares,
            )
        )

    def csv_rows(self) -> list[tuple[object, ...]]:
        loads = (
            (e.name, load) for e in self.entries for load in e.loads[: 1 + self.random.isChecked()]
        )
        return [CSV_HEADER, *(found for name, load in loads for found in csv_rows(name, load))]

    def _on_point(self, plot: int, series: int, point: int) -> None:
        if not self.grid.is_drawing:
            place = plot * len(self.grid.plots[0].series) + series
            self.table.setCurrentIndex(self.table.model().index(place, _FIRST_DEPTH_COLUMN + point))

    def _on_cell(self, place: int, cell: int) -> None:
        line, depth = self._lines[place], max(1, cell - _FIRST_DEPTH_COLUMN + 1)
        self._chosen_cell, treebank = (line, depth), line.entry.treebank
        assert treebank is not None
        places = line.tally.places_at(depth)

        def row_at(listed: int) -> Row:
            number = int(line.load.used[places[listed]])
            cells = (
                str(number + 1),
                treebank.texts(number, number + 1)[0],
                str(line.tally.deepest[places[listed]]),
            )
            return Row(cells, ("muted", "ink", "muted"))

        self.sentences.set_rows(len(places), row_at)
        text = self.tr(
            "{name}, {order} order, {measure}. Sentences that reach depth {depth}: {count:,}"
        )
        if not line.tally.counts_states:
            text = self.tr(
                "{name}, {order} order, {measure}. Sentences of embedding depth {depth}: {count:,}"
            )
        order = self._row_at(place).cells[3]
        self.heading.setText(
            text.format(
                name=line.entry.name,
                order=order,
                measure=name_of(line.measure),
                depth=depth,
                count=len(places),
            )
        )

    def _follow_link(self, place: int) -> None:
        assert self._chosen_cell is not None
        line, depth = self._chosen_cell
        number = int(line.load.used[line.tally.places_at(depth)[place]])
        system, limit = (line.key, None) if isinstance(line.key, str) else ("left-corner", line.key)
        self.link_followed.emit(
            line.entry.path, FigureLink(number, system, depth, limit, line.load.seed)
        )
