"""Finds any command of the menus by its name, and runs it."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QApplication, QFrame, QLineEdit, QMainWindow, QMenu, QWidget
from shiboken6 import isValid

from gui.widgets.basics import Notice, column, plain_title
from gui.widgets.table import Column, Row, Table

_WIDTH, _HEIGHT, _MARGIN = 720, 380, 40


class Command(NamedTuple):
    """Holds a menu entry, its name and the titles of the menus that lead to it."""

    action: QAction
    name: str
    path: tuple[str, ...]


def commands_in(menu: QWidget, path: tuple[str, ...] = ()) -> Iterator[Command]:
    """Lists the entries of a menu or a menu bar, with those of its enabled submenus."""
    for entry in menu.actions():
        name = "&".join(map(plain_title, entry.text().split("&&"))).replace("\t", "  ")
        if inner := QMenu.menuInAction(entry):
            yield from commands_in(inner, (*path, name)) if entry.isEnabled() else ()
        elif name and entry.isVisible() and not entry.isSeparator():
            yield Command(entry, name, path)


def _folded(text: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())


def matching(commands: list[Command], query: str) -> list[Command]:
    """Returns the commands with every word of the query in their name or menus, best first."""
    phrase = _folded(query)
    words = phrase.split()

    def rank(command: Command) -> tuple[bool, ...]:
        name = _folded(command.name).removesuffix("...")
        has_words = all(word in name for word in words)
        return command.action.isEnabled(), name == phrase, name.startswith(phrase), has_words

    texts = (_folded(" ".join((*command.path, command.name))) for command in commands)
    found = (c for c, text in zip(commands, texts, strict=True) if all(w in text for w in words))
    return sorted(found, key=rank, reverse=True)


class CommandPalette(QFrame):
    """Floats over the window until a command is chosen, or the focus leaves it."""

    running = Signal(QAction)

    def __init__(self, window: QMainWindow) -> None:
        super().__init__(window)
        self.setObjectName("palette")
        self._window = window
        self._commands: list[Command] = []
        self.found: list[Command] = []
        self.input = QLineEdit(placeholderText=self.tr("Type the name of a command"))
        self.input.setAccessibleName(self.input.placeholderText())
        self.input.setTextMargins(4, 3, 4, 3)
        self.input.textChanged.connect(self._list)
        self.input.installEventFilter(self)
        self.notice = Notice()
        columns = [
            Column(self.tr("Command")),
            Column(self.tr("Menu"), "m" * 19),
            Column(self.tr("Keys"), "Ctrl+Shift+F9"),
        ]
        self.table = Table(self.tr("Commands"), columns, None)
        self.table.horizontalHeader().hide()
        self.table.clicked.connect(lambda index: self._run(index.row()))
        for part in (self, self.table):  # A click on them must not close the palette.
            part.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
            part.setFocusProxy(self.input)
        parts = (self.input, self.notice, self.table)
        self.setLayout(column(*parts, grows=self.table, margins=(6, 6), spacing=6))
        self._earlier_focus: QWidget | None = None
        self.hide()

    def open(self) -> None:
        if self.isHidden():
            self._earlier_focus = QApplication.focusWidget()
        # An entry that stands in two menus is listed once.
        self._commands = list({c.action: c for c in commands_in(self._window.menuBar())}.values())
        self.input.clear()
        self._list()
        room = self._window.size()
        self.resize(min(_WIDTH, room.width() - _MARGIN), min(_HEIGHT, room.height() - 2 * _MARGIN))
        self.move((room.width() - self.width()) // 2, _MARGIN)
        self.show()
        self.raise_()
        self._window.activateWindow()
        self.input.setFocus()

    def _list(self, *_: object) -> None:
        self.found = matching(self._commands, self.input.text())
        rows = list(map(self._row_of, self.found))
        self.table.set_rows(len(rows), rows.__getitem__)
        self.table.show_current(0 if rows else -1)
        self.notice.say("" if rows else self.tr("No command has that name."))

    @staticmethod
    def _row_of(command: Command) -> Row:
        keys = command.action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
        name = command.name + "  ✓" * command.action.isChecked()
        ink = "ink" if command.action.isEnabled() else "muted"
        return Row((name, " ▸ ".join(command.path), keys), (ink, "muted", "muted"))

    def _dismiss(self) -> None:
        if self._earlier_focus and isValid(self._earlier_focus):
            self._earlier_focus.setFocus()
        self.hide()

    def _run(self, place: int) -> None:
        if place < 0:
            return
        action = self.found[place].action
        if not action.isEnabled():
            self.notice.say(self.tr("That command cannot be used just now."))
            return
        self._dismiss()
        self.running.emit(action)
        action.trigger()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.FocusOut and not QApplication.activePopupWidget():
            self.hide()
        if event.type() != QEvent.Type.KeyPress or not isinstance(event, QKeyEvent):
            return False
        key, keys = Qt.Key(event.key()), Qt.Key
        steps = {keys.Key_Down: 1, keys.Key_Up: -1, keys.Key_PageDown: 10, keys.Key_PageUp: -10}
        steps |= {keys.Key_Tab: 1, keys.Key_Backtab: -1}
        if key == keys.Key_Escape:
            self._dismiss()
        elif key in (keys.Key_Return, keys.Key_Enter):
            self._run(self.table.current)
        elif key in steps:
            place = max(self.table.current + steps[key], 0)
            self.table.show_current(min(place, len(self.found) - 1))
        else:
            return False
        return True
