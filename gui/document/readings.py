"""Keeps the chart's readings of the current sentence: which are listed, demanded and shown."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QAction

from gui import settings
from gui.document.current_sentence import CurrentSentence
from gui.document.trees import CHART, Trees
from gui.jobs import Jobs
from gui.translation import interface_language
from parser_core.analysis.studied_reading import StudiedReading, is_same
from parser_core.analysis.studied_sentence import StudiedSentence
from parser_core.chart.demands import Demand, bunsetsu_at
from parser_core.chart.obstacles import obstacle
from parser_core.chart.parsing import ChartParse
from parser_core.chart.readings import Reading, Readings, reading_of
from parser_core.support.messages import Message
from parser_core.support.threads import Task

KERNELS = ("extended chart",)
_AT_ONCE = 20
_LIST, _CHOICE = "readings", "reading"


class ChartReadings(QObject):
    """Lists a parse's readings as they are wanted, and offers the chosen one as the chart's."""

    listed = Signal()  # `found`, `demands` or `cause` has changed.
    shown_changed = Signal()
    demanded = Signal()

    def __init__(self, jobs: Jobs, current: CurrentSentence, trees: Trees) -> None:
        super().__init__()
        self._jobs, self._current, self._trees = jobs, current, trees
        self.first: StudiedReading | None = None  # The strategy's; None while there is no parse.
        self.shown: StudiedReading | None = None
        self.kept: StudiedReading | None = None  # It stands beside the shown one.
        self.found: list[Reading] = []
        self.demands: tuple[Demand, ...] = ()
        self.cause: Message | None = None  # Why the list is empty, or does not go on.
        self.is_whole = False
        self._source: Readings | None = None
        self.features = QAction(self.tr("Features in &Labels"), self, checkable=True)
        self.features.setChecked(settings.recall("chart/features", False))
        self.features.toggled.connect(self._on_features)

    @property
    def parse(self) -> ChartParse | None:
        return self.first.parse if self.first else None

    @property
    def pair(self) -> tuple[StudiedReading, StudiedReading] | None:
        """Returns the two that stand side by side, if there are two."""
        kept, shown = self.kept, self.shown
        is_pair = self.first and kept and shown and kept.reading != shown.reading
        return (kept, shown) if is_pair and kept and shown else None

    @property
    def is_choosing(self) -> bool:
        return _CHOICE in self._jobs.running

    def place_of(self, studied: StudiedReading | None) -> int | None:
        places = (
            n for n, own in enumerate(self.found) if studied and is_same(own, studied.reading)
        )
        return next(places, None)

    def forget_sentence(self) -> None:
        self.demands, self.shown, self.kept = (), None, None

    def forget_parse(self) -> None:
        self.first = None
        self._start_list()
        self.shown_changed.emit()

    def show_parse(self, first: StudiedReading) -> None:
        """Starts from the strategy's first solution, unless the parse is the same as before."""
        self.first, old, new = first, self.shown, first.parse
        if not old or (old.parse.setup, old.parse.paths) != (new.setup, new.paths):
            self.shown, self.kept = first, None
        self._start_list()
        self._settle()

    def demand(self, demand: Demand) -> None:
        """Adds a demand. An arc takes the place of an earlier one from the same bunsetsu."""
        if self.first is None or self.shown is None:
            return
        unit = partial(bunsetsu_at, self.shown.reading.words)
        others = (
            own
            for own in self.demands
            if own != demand
            and not (own.head and demand.head and unit(own.span) == unit(demand.span))
        )
        self.set_demands((*others, demand))
        self._trees.choose_source(CHART)
        self.demanded.emit()

    def withdraw(self, demand: Demand) -> None:
        self.set_demands(tuple(own for own in self.demands if own != demand))

    def set_demands(self, demands: tuple[Demand, ...]) -> None:
        self.demands, self.kept = demands, None
        self._start_list()
        self._settle()

    def _start_list(self) -> None:
        self._jobs.drop(_LIST, _CHOICE)
        self.found, self.cause, self.is_whole = [], None, False
        self._source = (
            Readings(self.first.parse, self.demands, by_words=True) if self.first else None
        )
        self.listed.emit()

    def _settle(self) -> None:
        """Keeps the shown reading if it meets the demands, and else takes the first that does."""
        if self.first is None or self.shown is None:
            return
        is_met = self.first.parse.complete and all(map(self.shown.reading.meets, self.demands))
        if is_met or not self.demands:
            self._show(self.shown)
        else:
            self._list(_AT_ONCE, partial(self._choose_listed, 0))

    def list_more(self) -> None:
        if not (self.is_whole or self.cause or _LIST in self._jobs.running):
            self._list(len(self.found) + _AT_ONCE, lambda: None)

    def _list(self, count: int, then: Callable[[], object]) -> None:
        source, first, language = self._source, self.first, interface_language()
        if source is None or first is None:
            return

        def work(task: Task) -> tuple[list[Reading], Message | None]:
            # The strategy's own tree stands for its reading, so that its row always shows it.
            found = [
                first.reading
                if is_same(own, first.reading) and all(map(first.reading.meets, source.demands))
                else own
                for own in source.first(count, task)
            ]
            return found, None if found else obstacle(first.parse, source.demands, task, language)

        def done(result: tuple[list[Reading], Message | None]) -> None:
            (self.found, self.cause), self.is_whole = result, source.is_exhausted
            if source.is_cut_short and self.found:
                self.cause = Message("The search ended among repeats, so there may be others.")
            then()
            self.listed.emit()

        def failed(cause: Message) -> None:
            self.cause = cause
            self._show(self.shown or first)
            self.listed.emit()

        self._jobs.start(_LIST, self.tr("Listing the readings"), work, done, failed, KERNELS)

    def choose(self, place: int) -> None:
        """Shows the reading at that place in the list, which is extended if need be."""
        self._trees.choose_source(CHART)
        if place < len(self.found) or self.is_whole:
            self._choose_listed(place)
        else:
            self._list(place + _AT_ONCE, partial(self._choose_listed, place))

    def step(self, distance: int) -> None:
        """Shows a neighbour of the shown reading, or the first if that is not in the list."""

        def go() -> None:
            place = self.place_of(self.shown)
            self.choose(0 if place is None else max(0, place + distance))

        if self.found:
            go()
        else:
            self._list(_AT_ONCE, go)

    def _choose_listed(self, place: int) -> None:
        if self.found:
            reading = self.found[min(place, len(self.found) - 1)]
            self._study(lambda _: reading)
        elif self.shown:
            self._show(self.shown)

    def choose_tree(self, number: int) -> None:
        """Shows one of all the solutions, counted from 0."""
        self._trees.choose_source(CHART)
        self._study(lambda parse: reading_of(*parse.solution(number)), number)

    def choose_first(self) -> None:
        if self.first:
            self._jobs.drop(_CHOICE)
            self._trees.choose_source(CHART)
            self._show(self.first)

    def keep(self, is_on: bool) -> None:
        """Keeps the shown reading in view, and puts another beside it."""
        self.kept = self.shown if is_on else None
        if is_on:
            self.step(1 if self.place_of(self.shown) in (0, None) else -len(self.found))
        elif self.first and self.shown:
            self._show(self.shown)

    def _study(self, make: Callable[[ChartParse], Reading], number: int | None = None) -> None:
        sentence, parse = self._current.as_read, self.parse
        if parse is not None and isinstance(sentence, StudiedSentence):
            self._jobs.start(
                _CHOICE,
                self.tr("Building the solution"),
                lambda _: StudiedReading.of(sentence, parse, make(parse), number),
                self._show,
                needs=KERNELS,
            )

    def _show(self, studied: StudiedReading) -> None:
        self.shown = studied
        tree = studied.tree(self.features.isChecked())
        if self.demands and not self.found and self.cause:
            text = "No reading has what you demand. {cause}"
            tree = replace(
                tree, remark=Message(text, cause=self.cause) if self.is_whole else self.cause
            )
        self._current.recut(studied.reading.words)
        self._trees.offer(CHART, tree)
        self.shown_changed.emit()

    def _on_features(self, is_on: bool) -> None:
        settings.remember("chart/features", is_on)
        if self.first and self.shown:
            self._show(self.shown)
