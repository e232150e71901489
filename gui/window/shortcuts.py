"""Lists the shortcuts, which it reads from the menus so that it cannot fall behind them."""

from __future__ import annotations

import html
from collections.abc import Iterator

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QDialog, QMainWindow, QMenu, QTextBrowser

from gui.widgets.basics import column, plain_title, resize_within_screen


def _title(action: QAction) -> str:
    return plain_title(action.text()).removesuffix("…")


def _shortcuts(menu: QMenu, prefix: str = "") -> Iterator[tuple[str, str]]:
    for action in menu.actions():
        if isinstance(inner := action.menu(), QMenu):
            yield from _shortcuts(inner, f"{_title(action)}: ")
        elif not action.shortcut().isEmpty():
            yield (
                action.shortcut().toString(QKeySequence.SequenceFormat.NativeText),
                prefix + _title(action),
            )


class ShortcutSheet(QDialog):
    """Shows every menu's shortcuts, and the keys that work in the tree."""

    def __init__(self, window: QMainWindow) -> None:
        super().__init__(window)
        self.setWindowTitle(self.tr("Shortcuts"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        resize_within_screen(self, 1060, 640)
        in_tree = [
            ("← →  ↑ ↓", self.tr("Choose a word, a sentence")),
            ("4 ⏎", self.tr("Attach to word 4, with the first relation offered")),
            ("4ns ⏎", self.tr("The same, with the first that starts ns")),
            ("Shift+⏎", self.tr("Take the text as typed")),
            (self.tr("Drag"), self.tr("From head to dependent; with Shift, enhanced")),
        ]
        in_brackets = [
            ("← →  ↑ ↓", self.tr("Choose a phrase; with Shift, several")),
            ("L  G  U  V", self.tr("Relabel, group, ungroup, move")),
            (self.tr("Drag"), self.tr("To a label: move there. To a word: group")),
        ]
        sections = {self.tr("In the tree"): in_tree, self.tr("In a bracketed tree"): in_brackets}
        for entry in window.menuBar().actions():
            if isinstance(menu := entry.menu(), QMenu):
                sections[_title(entry)] = list(_shortcuts(menu))
        columns, lengths = ["", "", ""], [0, 0, 0]
        for title, rows in sections.items():
            place = lengths.index(min(lengths))
            cells = "".join(
                f"<tr><td><b>{html.escape(k)}&nbsp;&nbsp;</b></td><td>{html.escape(t)}</td></tr>"
                for k, t in rows
            )
            columns[place] += f"<h3>{html.escape(title)}</h3><table>{cells}</table>" * bool(rows)
            lengths[place] += len(rows) + 2
        self.sheet = QTextBrowser()
        self.sheet.setHtml(
            "<table width=100% cellspacing=10><tr>"
            + "".join(f"<td width=33%>{c}</td>" for c in columns)
            + "</tr></table>"
        )
        self.setLayout(column(self.sheet))
