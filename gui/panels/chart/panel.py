"""Shows the chart parser's solutions, and how each strategy gets to its first."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMenu, QTabWidget

from gui import settings
from gui.document.current_sentence import CurrentSentence
from gui.document.messages import Messages
from gui.document.pointer import Pointer
from gui.document.readings import KERNELS, ChartReadings
from gui.document.treebank import OpenTreebank
from gui.document.trees import CHART, Trees
from gui.jobs import Jobs
from gui.panels.chart.comparison import ComparisonTable
from gui.panels.chart.gold_bar import GoldBar
from gui.panels.chart.grammar_choice import GrammarChoice
from gui.panels.chart.kind_order import KindOrderMenu, describe
from gui.panels.chart.readings_tab import ReadingsTab
from gui.panels.chart.steps import StepsTab
from gui.panels.chart.words_tab import WordsTab
from gui.translation import name_of
from gui.widgets.basics import Notice, action, button, column, combo, select, split, toggle
from gui.widgets.figure_export import FigureExport
from gui.widgets.panel import Entries, Panel
from parser_core.analysis.studied_reading import StudiedReading
from parser_core.analysis.studied_sentence import StudiedSentence
from parser_core.chart.edges import Kind
from parser_core.chart.gold_place import GoldPlace, gold_place
from parser_core.chart.input_words import Path
from parser_core.chart.parsing import DEFAULT_STRATEGY, STRATEGIES, ChartParse, Setup, parse_paths
from parser_core.support.messages import InputError, Message
from parser_core.support.threads import Task

_ROOM_FOR_TWO = 900  # Pixels. A narrower panel fills the window to show two strategies.

_Result = tuple[list[ChartParse], StudiedReading, GoldPlace | Message | None]


class ChartPanel(Panel):
    """Parses the current sentence with a grammar, and offers the tree that it finds."""

    name = "chart"

    def __init__(
        self,
        jobs: Jobs,
        messages: Messages,
        treebank: OpenTreebank,
        current: CurrentSentence,
        trees: Trees,
        pointer: Pointer,
        readings: ChartReadings,
    ) -> None:
        super().__init__(jobs, self.tr("Chart"))
        self._current, self._trees = current, trees
        self._readings = readings
        self.parse: ChartParse | None = None
        self._parses: list[ChartParse] = []
        self._sentence: object = None  # What tells this sentence from another.
        self._correction: Callable[[], Path] | None = None
        self.strategy = combo(
            self.tr("Strategy"), [(name_of(name), name) for name in STRATEGIES], self._start_parsing
        )
        select(self.strategy, settings.recall("chart/strategy", DEFAULT_STRATEGY))
        self.grammar = GrammarChoice(jobs, treebank)
        self.grammar.changed.connect(self._start_parsing)
        self.checks = toggle(self, self.tr("Obey the Grammar's &Checks"), True, self._start_parsing)
        self.order = KindOrderMenu(self)
        self.order.changed.connect(self._start_parsing)
        self.notice = Notice()
        self.gold = GoldBar(readings)
        self.readings = ReadingsTab(jobs, readings, pointer)
        self.steps = StepsTab(pointer)
        self.steps.rival_chosen.connect(self._on_rival)
        self.comparison = ComparisonTable(jobs)
        self.comparison.chosen.connect(lambda place: self._choose_strategy(list(STRATEGIES)[place]))
        self.words = WordsTab(pointer)
        self.words.corrected.connect(self._correct)
        self.tabs = QTabWidget(documentMode=True)
        self.tabs.addTab(self.readings, self.tr("Readings"))
        self.tabs.addTab(self.steps, self.tr("Agenda"))
        self.tabs.addTab(self.steps.history, self.tr("History"))
        self.tabs.addTab(self.comparison, self.tr("Strategies"))
        self.tabs.addTab(self.words, self.tr("Words"))

        self.options = QMenu(self.tr("C&hart"), self)
        self.options.addAction(
            action(self, self.tr("&Edit the Grammar…"), self.grammar.edit, "Ctrl+Shift+G")
        )
        self.options.addAction(action(self, self.tr("Open a &Grammar…"), self.grammar.ask_for_file))
        self.options.addActions([readings.features, self.checks, self.order.menuAction()])
        self.options.addSeparator()
        self.options.addActions([self.words.menu.menuAction(), self.words.undo])
        self.export = FigureExport(
            self, self.tr("Export C&hart…"), jobs, messages, current, self.steps.figure
        )
        self.options.addAction(self.export)
        controls = [self.strategy, self.grammar, button(self.options, self.tr("More")), None]
        self.readings.menu.addAction(action(self, self.tr("&Demand…"), self._ask_demand, "Ctrl+K"))
        self.readings.menu.addAction(self.gold.jump)
        self._halves = split(Qt.Orientation.Horizontal, {self.tabs: 100})
        self.build(controls, column(self.notice, self.gold, self._halves, grows=self._halves))
        current.changed.connect(self._on_studied)
        readings.shown_changed.connect(self._on_reading)
        readings.demanded.connect(lambda: self.tabs.setCurrentWidget(self.readings))
        readings.features.toggled.connect(self._on_features)
        for command in (*self.steps.transport.commands.values(), self.steps.parting):
            command.triggered.connect(self._turn_to_steps)

    def entries(self) -> Entries:
        steps = QMenu(self.tr("&Chart"), self)
        steps.addActions([*self.steps.transport.commands.values(), self.steps.parting])
        strategies = QMenu(self.tr("Chart &Strategy"), self)
        for name in STRATEGIES:
            strategies.addAction(action(self, name_of(name), partial(self._choose_strategy, name)))
        return {
            "file": [self.export],
            "go": [steps.menuAction(), self.readings.menu.menuAction()],
            "tools": [self.options.menuAction(), strategies.menuAction()],
        }

    def set_leading(self, is_leading: bool) -> None:
        """Takes the readings out of their tab, to stand beside the chart, or puts them back."""
        if is_leading and self.tabs.indexOf(self.readings) >= 0:
            self.tabs.removeTab(0)
            self._halves.insertWidget(0, self.readings)
            self.readings.show()
            self._halves.setSizes([3400, 6600])
        elif not is_leading and self.tabs.indexOf(self.readings) < 0:
            self.tabs.setCurrentIndex(self.tabs.insertTab(0, self.readings, self.tr("Readings")))

    def closing(self) -> None:
        if self.grammar.editor:
            self.grammar.editor.keep_draft()

    def _choose_strategy(self, name: str) -> None:
        select(self.strategy, name)
        self._start_parsing()

    def _on_rival(self) -> None:
        is_pair = bool(self.steps.rival.currentData())
        self.enlarge.setChecked(
            is_pair and (self.enlarge.isChecked() or self.width() < _ROOM_FOR_TWO)
        )
        self._start_parsing()

    def _ask_demand(self) -> None:
        if self.parse:
            self.bring_forward()
            self.tabs.setCurrentWidget(self.readings)
            opener = self.readings.demand_button
            self.readings.demand_menu.popup(opener.mapToGlobal(opener.rect().bottomLeft()))

    def _turn_to_steps(self) -> None:
        if self.tabs.currentWidget() is self.readings:
            self.tabs.setCurrentWidget(self.steps)

    def _on_studied(self) -> None:
        """Keeps corrections and demands if it is the same sentence, as after Enter or an edit."""
        studied, earlier, self._sentence = self._current.as_read, self._sentence, None
        if isinstance(studied, StudiedSentence):
            self._sentence = (
                self._current.number,
                studied.language,
                studied.typed,
                studied.sentence.forms,
            )
            if self._sentence == earlier and not studied.grammar:
                self._start_parsing()
                return
            self.grammar.follow(studied.language, studied.grammar, studied.gold is None)
        self._readings.forget_sentence()
        self._correct(None)

    def _correct(self, correction: Callable[[], Path] | None) -> None:
        self._correction = correction
        self.words.undo.setEnabled(correction is not None)
        self._start_parsing()

    def _start_parsing(self) -> None:
        studied, jobs = self._current.as_read, self._jobs
        jobs.drop(CHART, "comparison")
        self.parse = None
        self._readings.forget_parse()
        self.gold.clear()
        self.steps.transport.pause()
        self.words.menu.setEnabled(False)
        self.export.setEnabled(False)
        if not isinstance(studied, StudiedSentence):
            self.show_message(studied)
            return
        if self.strategy.currentData() != settings.recall("chart/strategy", DEFAULT_STRATEGY):
            settings.remember("chart/strategy", self.strategy.currentData())
        self._trees.is_chart_a_last_resort = is_from_treebank = bool(self.grammar.origin())
        if not self.grammar.prepare(studied.gold):
            self.set_idle(False)
            self._trees.promise(CHART)
            self.show_message(self.tr("Reading a grammar off the treebank…"))
            return
        # A grammar with a lexicon may well lack the words of a treebank in another language.
        is_optional = bool(studied.gold) and studied.language != "ja" and not is_from_treebank
        names = [self.strategy.currentData(), *filter(None, [self.steps.rival.currentData()])]
        load, correction = self.grammar.loader(), self._correction
        checks, kinds = self.checks.isChecked(), self.order.kinds

        def work(task: Task) -> _Result | None:
            grammar = load() if checks else load().unchecked
            try:
                paths = [correction()] if correction else studied.paths(grammar)
            except InputError:
                if is_optional:
                    return None
                raise
            setup = Setup(grammar, kinds=kinds)
            parses = [parse_paths(paths, replace(setup, strategy=name), task) for name in names]
            _ = parses[0].rank  # Computed here, off the GUI thread.
            place = gold_place(studied.gold, parses[0]) if studied.gold and grammar.tags else None
            return parses, StudiedReading.first_of(studied, parses[0]), place

        if not is_optional:
            self.set_idle(False)
            self._trees.promise(CHART)
        if not self.is_idle:
            self.show_message(None)
        needs = KERNELS if names == [DEFAULT_STRATEGY] else ("chart",)
        jobs.start(CHART, self.tr("Parsing"), work, self._show, self._fail, needs)

    def _fail(self, cause: Message) -> None:
        self.set_idle(False)
        self.show_message(cause)
        self._current.recut(None)
        self._trees.offer(CHART, cause)

    def _show(self, result: _Result | None) -> None:
        self.set_idle(result is None)
        if result is None:
            self.show_message(
                self.tr("The grammar lacks some of these words. Choose the grammar “treebank”.")
            )
            self._current.recut(None)
            self._trees.withdraw(CHART)
            return
        self._parses, first, place = result
        self.parse = parse = first.parse
        remarks = [self.tr("Checks are off.")] * (not self.checks.isChecked())
        if self.order.kinds != tuple(Kind):
            remarks.append(
                self.tr("(p1) in the agenda strategies: {order}").format(
                    order=describe(self.order.kinds)
                )
            )
        self.notice.say(" ".join(remarks))
        self.gold.show_place(self.grammar.origin(), parse, place)
        self.show_content()
        self._show_steps()
        self.comparison.show_parse(parse)
        self.words.menu.setEnabled(True)
        self.export.setEnabled(True)
        self._readings.show_parse(first)

    def _show_steps(self) -> None:
        features = self._readings.features.isChecked()
        self.steps.show_parses(
            [replace(own, log=replace(own.log, shows_features=features)) for own in self._parses]
        )

    def _on_features(self) -> None:
        if self.parse:
            step = self.steps.transport.step
            self._show_steps()
            self.steps.transport.go_to(step)

    def _on_reading(self) -> None:
        if self.parse and self._readings.shown:
            self.words.show_words(self.parse, self._readings.shown.reading.words)
