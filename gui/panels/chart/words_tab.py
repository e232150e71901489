"""Shows the sentence's segmentations, where a word's boundary or category is corrected."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtGui import QCursor, QShowEvent
from PySide6.QtWidgets import QMenu, QWidget

from gui.document.pointer import Pointer
from gui.drawing.chart import draw_lattice
from gui.widgets.basics import ElidedLabel, action, button, clear_menu, column, row, toggle
from gui.widgets.figure_view import FigureView
from parser_core.chart import segmenting
from parser_core.chart.input_words import Path
from parser_core.chart.parsing import ChartParse

_MOST_CUTS = 30


class WordsTab(QWidget):
    """Draws the competing segmentations, and offers corrections for a clicked word."""

    corrected = Signal(object)  # A function that gives the new words; None for the automatic ones.

    def __init__(self, pointer: Pointer) -> None:
        super().__init__()
        self._parse: ChartParse | None = None
        self._shown: Path = ()
        self.view = FigureView(self.tr("Segmentations"), (0.85, 1.3), pointer)
        self.view.clicked.connect(self._on_clicked)
        self.undo = action(
            self, self.tr("&Drop Word Corrections"), lambda: self.corrected.emit(None)
        )
        self.undo.setEnabled(False)
        self.menu = QMenu(self.tr("Correct a &Word"), self)
        self.menu.aboutToShow.connect(self._list_words)
        self.popup = QMenu(self)
        hint = ElidedLabel("muted")
        hint.setText(self.tr("Click a word to correct its boundary or category."))
        foot = row(hint, button(self.undo, self.tr("Drop corrections")), grows=hint, margins=(8, 0))
        self.setLayout(column(self.view, foot, grows=self.view))

    def show_words(self, parse: ChartParse, shown: Path) -> None:
        self._parse, self._shown = parse, shown
        if self.isVisible():
            self.view.set_figure(draw_lattice(parse.paths, shown))

    def showEvent(self, _: QShowEvent) -> None:
        if self._parse:
            self.show_words(self._parse, self._shown)

    def _on_clicked(self, target: tuple[Path, int]) -> None:
        self._fill(self.popup, *target)
        self.popup.popup(QCursor.pos())

    def _list_words(self) -> None:
        clear_menu(self.menu)
        for position, word in enumerate(self._shown):
            entry = self.menu.addMenu(word.text.replace("&", "&&"))
            entry.aboutToShow.connect(partial(self._fill, entry, self._shown, position))

    def _fill(self, menu: QMenu, path: Path, position: int) -> None:
        assert self._parse is not None
        grammar, word = self._parse.setup.grammar, path[position]

        def correction(make: Callable[..., Path], *values: object) -> Callable[[], None]:
            return lambda: self.corrected.emit(partial(make, path, position, *values))

        def offer(template: str, left: str, right: str, slot: Callable[[], None]) -> None:
            text = template.format(left=left, right=right).replace("&", "&&")
            menu.addAction(action(menu, text, slot))

        menu.clear()
        for category in grammar.categories:
            slot = correction(segmenting.with_category, category)
            menu.addAction(toggle(menu, category, category in word.categories, slot))
        menu.addSeparator()
        if position + 1 < len(path):
            slot = correction(segmenting.joined, grammar)
            offer(self.tr("Join {left} + {right}"), word.text, path[position + 1].text, slot)
        for offset in range(1, min(len(word.text), _MOST_CUTS)):
            slot = correction(segmenting.split, offset, grammar)
            offer(self.tr("Split {left} | {right}"), word.text[:offset], word.text[offset:], slot)
