"""Puts the search box together with its menu, its history, the counts and the concordance."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QInputDialog, QMenu, QWidget

from gui.document.current_sentence import CurrentSentence
from gui.document.messages import Messages
from gui.document.pointer import Pointer
from gui.document.treebank import OpenTreebank
from gui.jobs import Jobs
from gui.panels.sentences import history
from gui.panels.sentences.request import Cell, Request
from gui.panels.sentences.search_box import SearchBox
from gui.widgets.basics import (
    ElidedLabel,
    action,
    button,
    clear_menu,
    column,
    menu_text,
    plain_tooltip,
    row,
    widget_of,
)
from gui.widgets.icons import set_icon
from gui.widgets.questions import ask

if TYPE_CHECKING:
    from gui.panels.sentences.concordance import ConcordanceWindow
    from gui.panels.sentences.counts import CountsWindow

_EXAMPLES = (
    "V [upos=VERB]; V -[nsubj]-> S; V << S",
    "pattern { N [upos=NOUN] } without { N -[det]-> * }",
    "pattern { e: X -[1=obl]-> Y; length(X,Y) > 5 }",
    'W [form=re".*ing"]',
    "depth >= 3; length < 15",
    "non_projective",
    "has_problems",
)
_PAUSE_MS = 150  # The search starts after this long without a key.


class SearchBar(QWidget):
    """Owns the request: the text in the box, and the cell of the counts that narrows it."""

    changed = Signal()

    def __init__(
        self,
        jobs: Jobs,
        messages: Messages,
        treebank: OpenTreebank,
        current: CurrentSentence,
        pointer: Pointer,
    ) -> None:
        super().__init__()
        self._parts, self._current, self._pointer = (jobs, messages, treebank), current, pointer
        self._cell: Cell = ()
        self.counts: CountsWindow | None = None
        self.concordance: ConcordanceWindow | None = None
        self.box = SearchBox()
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._pause.timeout.connect(self._announce)
        self.box.textChanged.connect(self._on_text)
        self.box.entered.connect(self._on_entered)
        current.number_changed.connect(self._remember_if_used)
        self.commands = [
            action(self, self.tr("Count the Matches…"), self._count, "Ctrl+Shift+F"),
            action(self, self.tr("Concordance…"), self._list_in_context, "Ctrl+Shift+K"),
            action(self, self.tr("Name This Request…"), self._ask_for_name),
        ]
        self.commands[-1].setEnabled(False)
        self._offered: list[QAction] = []
        self.menu = QMenu(self)
        self.menu.aboutToShow.connect(self._fill_menu)
        more = button(self.menu, "…")
        self.narrowing = ElidedLabel()
        widening = action(self, self.tr("Show All the Matches"), self._widen)
        self.widen = button(set_icon(widening, "close"))
        self._strip = widget_of(
            row(self.narrowing, self.widen, grows=self.narrowing, margins=(8, 0))
        )
        self._strip.setObjectName("offer")
        self._strip.hide()
        top = row(self.box, more, grows=self.box, margins=(6, 5), spacing=0)
        top.setAlignment(more, Qt.AlignmentFlag.AlignTop)
        self.setLayout(column(top, self._strip))

    @property
    def request(self) -> Request:
        return Request(self.box.text(), self._cell)

    def offer(self, commands: list[QAction]) -> None:
        """Lists more commands on the matches in the menu."""
        self._offered = commands
        for command in commands:
            command.triggered.connect(self._remember_if_used)

    def reset(self) -> None:
        """Empties the box for another treebank, without asking for a new list."""
        self.box.clear()
        self._set_cell(())
        self._pause.stop()
        self._tell_windows()

    def _on_text(self) -> None:
        self._set_cell(())
        self.commands[-1].setEnabled(bool(self.box.text().strip()))
        self._pause.start()

    def _on_entered(self) -> None:
        if self._pause.isActive():
            self._announce()
        history.remember_request(self.box.text())

    def _remember_if_used(self, *_: object) -> None:
        if self._pointer.matches is not None and not self._pause.isActive():
            history.remember_request(self.box.text())

    def _announce(self) -> None:
        self._pause.stop()
        self.changed.emit()
        self._tell_windows()

    def _tell_windows(self) -> None:
        if self.counts:
            self.counts.follow(self.request)
        if self.concordance:
            self.concordance.follow(self.request)

    def _set_cell(self, cell: Cell) -> None:
        self._cell = cell
        absent = self.tr("(none)")
        parts = (f"{key} = {absent if value is None else value}" for key, value in cell)
        self.narrowing.setText(", ".join(parts))
        self._strip.setVisible(bool(cell))

    def _narrow(self, cell: Cell) -> None:
        if cell != self._cell:
            self._set_cell(cell)
            self.changed.emit()
            if self.concordance:
                self.concordance.follow(self.request)

    def _widen(self) -> None:
        self._narrow(())
        if self.counts:
            self.counts.table.clearSelection()

    def _count(self) -> None:
        from gui.panels.sentences.counts import CountsWindow

        if self.counts is None:
            self.counts = CountsWindow(self, *self._parts)
            self.counts.cell_chosen.connect(self._narrow)
        self._remember_if_used()
        self.counts.present(self.request)

    def _list_in_context(self) -> None:
        from gui.panels.sentences.concordance import ConcordanceWindow

        if self.concordance is None:
            self.concordance = ConcordanceWindow(self, *self._parts)
            self.concordance.sentence_chosen.connect(self._current.go_to)
        self._remember_if_used()
        self.concordance.present(self.request)

    def _ask_for_name(self) -> None:
        text, known = self.box.text().strip(), history.named_requests()
        title = self.tr("Name This Request")
        name, accepted = QInputDialog.getText(self, title, self.tr("Name:"))
        if not accepted or not (name := name.strip()):
            return
        question = self.tr("Another request is named “{name}”. Replace it?").format(name=name)
        store = partial(history.name_request, name, text)
        if known.get(name, text) == text:
            store()
        else:
            ask(self, question, {self.tr("&Replace"): store}, self.tr("Cancel"), is_risky=True)

    def _forget(self, name: str) -> None:
        history.remember_request(history.named_requests().get(name, ""))  # So it is not lost.
        history.name_request(name, None)

    def _take(self, text: str) -> None:
        self.box.setText(text)
        self.box.setFocus()
        self._announce()

    def _submenu(self, title: str, requests: list[tuple[str, str]]) -> QMenu:
        menu = self.menu.addMenu(title)
        menu.setToolTipsVisible(True)
        menu.setEnabled(bool(requests))
        for name, text in requests:
            entry = action(menu, menu_text(" ".join(name.split()), 70), partial(self._take, text))
            entry.setToolTip(plain_tooltip(text))
            menu.addAction(entry)
        return menu

    def _fill_menu(self) -> None:
        clear_menu(self.menu)
        self.menu.addActions([*self.commands[:-1], *self._offered])
        self.menu.addSeparator()
        self.menu.addAction(self.commands[-1])
        named = history.named_requests()
        menu = self._submenu(self.tr("Named Requests"), list(named.items()))
        menu.addSeparator()
        forgetting = menu.addMenu(self.tr("Forget"))
        for name in named:
            forgetting.addAction(action(forgetting, menu_text(name), partial(self._forget, name)))
        recent = [(text, text) for text in history.recent_requests()]
        menu = self._submenu(self.tr("Recent Requests"), recent)
        menu.addSeparator()
        menu.addAction(action(menu, self.tr("Forget These"), history.forget_recent_requests))
        self._submenu(self.tr("Examples"), [(text, text) for text in _EXAMPLES])
