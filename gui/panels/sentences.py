"""The treebank's sentences: filter, sort and choose."""

from __future__ import annotations

from functools import partial

import numpy as np
from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QInputDialog, QLineEdit, QMenu

from gui.document import Document
from gui.theme import say
from gui.widgets.basics import ElidedLabel, Notice, action, column, row
from gui.widgets.panel import Entries, Panel
from gui.widgets.table import Column, Row, Table
from parser_core.compiled import Array
from parser_core.messages import Message, locate
from parser_core.threads import Task
from parser_core.treebank.listing import SortKey, filter_by_text, find_sentence, sort_rows
from parser_core.treebank.structure import Shape, explain_shape
from parser_core.treebank.treebank import Treebank

_SORT_KEYS: tuple[SortKey, ...] = ("number", "text", "length", "depth")
_NO_ROWS = np.zeros(0, np.int64)


def _describe(treebank: Treebank, number: int) -> str:
    shape, text = Shape(treebank.index.shapes[number]), treebank.texts(number, number + 1)[0]
    if shape is Shape.PROJECTIVE:
        return text
    if shape is Shape.BROKEN and (problem := treebank[number].problem):
        return f"{say(locate(problem.cause, line=problem.line))}\n{text}"
    return f"{say(explain_shape(shape, treebank.heads(number)))}\n{text}"


def _row(treebank: Treebank, number: int) -> Row:
    index = treebank.index
    shape, text = index.shapes[number], treebank.texts(number, number + 1)[0]
    depth = str(index.depths[number] or "–")
    colors = ["muted", "ink", "muted", "muted"]
    if shape == Shape.BROKEN:
        problem = treebank[number].problem
        text = f"⚠ {say(locate(problem.cause, line=problem.line)) if problem else text}"
        colors[1] = "red"
    elif shape == Shape.NON_PROJECTIVE:
        depth, colors[3] = f"× {depth}", "red"
    cells = (str(number + 1), text, str(index.lengths[number]), depth)
    return Row(cells, tuple(colors), tooltip=lambda: _describe(treebank, number))


class SentencesPanel(Panel):
    name = "sentences"
    place = "side"

    def __init__(self, document: Document) -> None:
        super().__init__(document, self.tr("Sentences"))
        self.rows: Array = _NO_ROWS  # The sentences listed, in their order.
        self.filter = QLineEdit(placeholderText=self.tr("Filter by text"), clearButtonEnabled=True)
        self.filter.setAccessibleName(self.filter.placeholderText())
        self._pause = QTimer(self, singleShot=True, interval=150)
        self._pause.timeout.connect(self._relist)
        self.filter.textChanged.connect(lambda _: self._pause.start())
        self.filter.returnPressed.connect(self._enter_list)
        self.count = ElidedLabel("muted")
        self.notice = Notice()
        self.table = Table(
            document,
            self.windowTitle(),
            [
                Column("#", "000", is_number=True),
                Column(self.tr("Text")),
                Column(self.tr("Len"), "000", is_number=True),
                Column(self.tr("Depth"), "× 0", is_number=True),
            ],
        )
        self.table.chosen.connect(lambda place: document.go_to(int(self.rows[place])))
        self._sort_key, self._is_descending = 0, False
        header = self.table.horizontalHeader()
        header.setToolTip(self.tr("Length in words, and embedding depth. × marks crossing arcs."))
        header.sectionClicked.connect(self.sort_by)
        box = row(self.filter, margins=(6, 5))
        self.build([self.count, None], column(box, self.notice, self.table, grows=self.table))
        document.treebank_changed.connect(self._on_treebank)
        document.number_changed.connect(self._follow)
        document.failed.connect(self._on_failed)

    def entries(self) -> Entries:
        return {
            "edit": [
                action(
                    self,
                    self.tr("&Filter Sentences"),
                    self._focus_filter,
                    QKeySequence.StandardKey.Find,
                )
            ],
            "go": [
                action(
                    self, self.tr("&Next Sentence"), lambda: self._step(1), "Alt+Down  Ctrl+PgDown"
                ),
                action(
                    self, self.tr("&Previous Sentence"), lambda: self._step(-1), "Alt+Up  Ctrl+PgUp"
                ),
                action(self, self.tr("&Go to Sentence…"), self._ask_for_sentence, "Ctrl+G"),
            ],
            "view": [self._sort_menu()],
        }

    def _sort_menu(self) -> QAction:
        menu = QMenu(self.tr("&Sort Sentences By"), self)
        names = (self.tr("&Number"), self.tr("&Text"), self.tr("&Length"), self.tr("&Depth"))
        for key, name in enumerate(names):
            menu.addAction(action(menu, name, partial(self.sort_by, key)))
        return menu.menuAction()

    def sort_by(self, key: int) -> None:
        """Again by the same key turns the order round."""
        self._is_descending = key == self._sort_key and not self._is_descending
        self._sort_key = key
        self._relist()

    def _on_failed(self, _: Message) -> None:
        if self.document.treebank is None:
            self.show_message(self.tr("No treebank is open."))

    def _on_treebank(self) -> None:
        treebank = self.document.treebank
        assert treebank is not None
        self.filter.clear()
        self._pause.stop()
        self._sort_key, self._is_descending = 0, False
        self.document.jobs.drop("list", "find")
        self.table.fit_column(0, "0" * max(2, len(str(len(treebank)))))
        self._show_rows(np.arange(len(treebank)))
        self.show_content()

    def _relist(self) -> None:
        if (treebank := self.document.treebank) is None:
            return
        wanted, key, descending = (
            self.filter.text(),
            _SORT_KEYS[self._sort_key],
            self._is_descending,
        )

        def work(task: Task) -> Array:
            return sort_rows(
                treebank, filter_by_text(treebank, wanted, task), key, descending, task
            )

        def listed(rows: Array) -> None:
            self._show_rows(rows)
            if wanted or key != "number" or descending:
                self.table.scrollToTop()

        def failed(cause: Message) -> None:
            self.notice.say(say(cause))

        self.document.jobs.start("list", self.tr("Listing sentences"), work, listed, failed)

    def _show_rows(self, rows: Array) -> None:
        treebank = self.document.treebank
        assert treebank is not None
        self.rows = rows
        self.table.set_rows(len(rows), lambda place: _row(treebank, int(rows[place])))
        is_sorted = self._sort_key or self._is_descending
        self.table.mark_sorted(self._sort_key if is_sorted else -1, self._is_descending)
        counted = self.tr("{shown:,} of {all:,}") if len(rows) < len(treebank) else "{all:,}"
        self.count.setText(counted.format(shown=len(rows), all=len(treebank)))
        if len(rows):
            self.notice.say("")
        else:
            self.notice.say(
                self.tr("No sentence matches.") if treebank else self.tr("The file is empty.")
            )
        self._follow()

    def _follow(self) -> None:
        number, place = self.document.number, self.table.current
        if place < 0 or self.rows[place] != number:
            places = _NO_ROWS if number is None else np.flatnonzero(self.rows == number)
            self.table.show_current(int(places[0]) if len(places) else -1)

    def _step(self, distance: int) -> None:
        place = self.table.current + distance if self.table.current >= 0 else 0
        if 0 <= place < len(self.rows):
            self.table.show_current(place)
            self.document.go_to(int(self.rows[place]))

    def _enter_list(self) -> None:
        self.table.setFocus()
        self._step(0)

    def _focus_filter(self) -> None:
        self.show()
        self.filter.setFocus(Qt.FocusReason.ShortcutFocusReason)

    def _ask_for_sentence(self) -> None:
        name, accepted = QInputDialog.getText(
            self, self.tr("Go to Sentence"), self.tr("Number or sent_id:")
        )
        if not accepted or not (treebank := self.document.treebank):
            return

        def found(number: int | None) -> None:
            if number is None:
                self.document.failed.emit(Message("There is no sentence “{name}”.", name=name))
            else:
                self.document.go_to(number)

        self.document.jobs.start(
            "find",
            self.tr("Searching"),
            lambda task: find_sentence(treebank, name.strip(), task),
            found,
            self.document.failed.emit,
        )
