"""Lets the keyboard do what pointing at the tree does: demand a phrase or an arc."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtWidgets import QMenu, QWidget

from gui.document.readings import ChartReadings
from gui.widgets.basics import action, clear_menu, menu_text
from parser_core.analysis.studied_reading import distinct_names, text_in
from parser_core.chart.demands import Demand
from parser_core.chart.input_words import Path
from parser_core.treebank.spans import spans_of

_LONGEST = 32  # Characters of a phrase that are shown.


def describe(demand: Demand, words: Path) -> str:
    text = text_in(words, demand.span)
    if demand.head is not None:
        return f"{text} → {text_in(words, demand.head)}"
    half = _LONGEST // 2
    return f"[{text}]" if len(text) <= _LONGEST else f"[{text[:half]}…{text[-half:]}]"


class DemandMenu(QMenu):
    """Offers every arc and every phrase of the shown reading's words, and removes demands."""

    def __init__(self, parent: QWidget, readings: ChartReadings) -> None:
        super().__init__(parent)
        self.setTitle(self.tr("De&mand"))
        self._readings = readings
        self.arcs = self._submenu(self, self.tr("An &Arc from"), self._list_dependents)
        self.phrases = self._submenu(self, self.tr("A &Phrase from"), self._list_starts)
        self.addSeparator()
        self.removals = self._submenu(self, self.tr("&Remove"), self._list_demands)
        self.remove_all = action(self, self.tr("Remove A&ll"), partial(readings.set_demands, ()))
        self.addAction(self.remove_all)
        readings.listed.connect(self._enable)
        self._enable()

    def _enable(self) -> None:
        self.menuAction().setEnabled(self._readings.first is not None)
        for command in (self.removals.menuAction(), self.remove_all):
            command.setEnabled(bool(self._readings.demands))

    @staticmethod
    def _submenu(parent: QMenu, title: str, fill: Callable[[QMenu], None]) -> QMenu:
        menu = parent.addMenu(title)

        def refill() -> None:
            clear_menu(menu)
            fill(menu)

        menu.aboutToShow.connect(refill)
        return menu

    def _offer(self, offers: Sequence[tuple[str, Demand]], menu: QMenu) -> None:
        for text, demand in offers:
            menu.addAction(action(menu, menu_text(text), partial(self._readings.demand, demand)))

    def _list_dependents(self, menu: QMenu) -> None:
        if shown := self._readings.shown:
            units = list(
                zip(distinct_names(shown.reading.bunsetsu), shown.reading.spans, strict=True)
            )
            for name, span in units:
                offers = [(f"→ {text}", Demand(span, head)) for text, head in units if head != span]
                if offers:
                    self._submenu(menu, menu_text(name), partial(self._offer, offers))

    def _list_starts(self, menu: QMenu) -> None:
        words = self._readings.shown.reading.words if self._readings.shown else ()
        texts = [word.text for word in words]
        spans = spans_of(texts)

        def list_ends(first: int, ends: QMenu) -> None:
            demands = [Demand((spans[first][0], end)) for _, end in spans[first + 1 :]]
            self._offer([(describe(demand, words), demand) for demand in demands], ends)

        for first, name in enumerate(distinct_names(texts)[:-1]):
            self._submenu(menu, menu_text(name), partial(list_ends, first))

    def _list_demands(self, menu: QMenu) -> None:
        if shown := self._readings.shown:
            for demand in self._readings.demands:
                text = menu_text(describe(demand, shown.reading.words))
                menu.addAction(action(menu, text, partial(self._readings.withdraw, demand)))
