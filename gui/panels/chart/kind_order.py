"""Lets the user rearrange (p1), the order of the kinds of edge."""

from __future__ import annotations

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QMenu, QWidget

from gui.translation import text_of
from gui.widgets.basics import action
from parser_core.chart.edges import Kind
from parser_core.chart.explaining import KIND_NAMES


def describe(kinds: tuple[Kind, ...]) -> str:
    return " > ".join(text_of(KIND_NAMES[kind]) for kind in kinds)


class KindOrderMenu(QMenu):
    """Offers to swap two kinds of edge, or to take one of the paper's orders."""

    changed = Signal()

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setTitle(self.tr("&Order of Edge Kinds (p1)"))
        self.kinds = tuple(Kind)
        self.aboutToShow.connect(self._fill)

    def _fill(self) -> None:
        self.clear()
        self.addAction(describe(self.kinds)).setEnabled(False)
        for place, kind in enumerate(self.kinds[1:]):
            before = self.kinds[place]
            text = self.tr("Put {one} before {other}").format(
                one=text_of(KIND_NAMES[kind]), other=text_of(KIND_NAMES[before])
            )
            swapped = (*self.kinds[:place], kind, before, *self.kinds[place + 2 :])
            self.addAction(action(self, text, partial(self._choose, swapped)))
        self.addSeparator()
        predicted, active, lexical, complete = Kind
        for text, kinds in (
            (self.tr("The Paper's Order"), (predicted, active, lexical, complete)),
            (self.tr("Complete before Active (§3.2)"), (predicted, lexical, complete, active)),
            (self.tr("Predicted Last (§3.2)"), (active, lexical, complete, predicted)),
        ):
            self.addAction(action(self, text, partial(self._choose, kinds)))

    def _choose(self, kinds: tuple[Kind, ...]) -> None:
        self.kinds = kinds
        self.changed.emit()
