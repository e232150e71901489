"""Builds the menu bar from the window's own commands and those of its panels."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, get_args

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QFileDialog, QMenu, QMessageBox, QWidget

from gui import settings
from gui.translation import LANGUAGES
from gui.widgets.basics import action, toggle
from gui.widgets.panel import Entries, MenuName
from gui.window.closing import Closing
from gui.window.command_palette import CommandPalette, commands_in
from gui.window.new_treebank import NewTreebankDialog
from gui.window.shortcuts import ShortcutSheet
from parser_core import __version__
from parser_core.storage.converting import TARGETS

if TYPE_CHECKING:
    from gui.window.main_window import MainWindow

SENTENCE_PAGE, CORPUS_PAGE = range(2)


class Menus(QObject):
    """Fills a window's menu bar, and reports the commands that concern other windows too."""

    open_requested = Signal(object)  # It carries a path, or None for the sample.
    new_requested = Signal(str, object)  # A new treebank's plain text, and how to cut it.
    theme_chosen = Signal()
    language_chosen = Signal(str)

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window = window
        titles = (
            self.tr("&File"),
            self.tr("&Edit"),
            self.tr("&Annotate"),
            self.tr("&View"),
            self.tr("&Go"),
            self.tr("&Tools"),
        )
        groups = [
            self._first_entries(),
            *(p.entries() for p in window.page.panels.values()),
            self._last_entries(),
        ]
        for name, title in zip(get_args(MenuName), titles, strict=True):
            menu = window.menuBar().addMenu(title)
            for group in groups:
                menu.addActions(group.get(name, []))
                menu.addSeparator()
        menu = window.menuBar().addMenu(self.tr("&Help"))
        menu.addActions([*window.help.entries(), window.starting.command])
        menu.addSeparator()
        self.palette = CommandPalette(window)
        self.palette.running.connect(self._turn_to_page_of)
        menu.addAction(action(self, self.tr("&Find a Command…"), self._find, "Ctrl+Shift+P"))
        menu.addAction(action(self, self.tr("&Shortcuts"), self._list_keys, "Shift+F1  Ctrl+/"))
        menu.addAction(action(self, self.tr("&About Kozue"), self._about))

    def _list_keys(self) -> None:
        ShortcutSheet(self._window).show()

    def _find(self) -> None:
        """Opens the palette, after filling the menus that otherwise wait until they are shown."""
        _ = self._window.corpus
        self._refresh(self._window.menuBar())
        self.palette.open()

    def _refresh(self, menu: QWidget) -> None:
        for entry in menu.actions():
            inner = QMenu.menuInAction(entry)
            if inner and inner is not self.corpus and entry.isEnabled():
                inner.aboutToShow.emit()
                self._refresh(inner)

    def _turn_to_page_of(self, entry: QAction) -> None:
        if any(command.action is entry for command in commands_in(self.corpus)):
            self._window.turn_to(CORPUS_PAGE)

    def _first_entries(self) -> Entries:
        window = self._window
        stack = window.document.treebank.undo
        undo = window.editing.guarded(stack.createUndoAction(self), stack.undo)
        redo = window.editing.guarded(stack.createRedoAction(self), stack.redo)
        undo.setShortcut("Ctrl+Z")
        redo.setShortcuts([QKeySequence("Ctrl+Shift+Z"), QKeySequence("Ctrl+Y")])
        self.corpus = QMenu(self.tr("C&orpus"), window)
        self.corpus.aboutToShow.connect(partial(window.turn_to, CORPUS_PAGE))
        self._recent = QMenu(self.tr("Open &Recent"), window)
        self._recent.aboutToShow.connect(self._list_recent)
        return {
            "file": [
                action(self, self.tr("&New from Text…"), self._ask_new, "Ctrl+N"),
                action(self, self.tr("&Open…"), self._ask_open, QKeySequence.StandardKey.Open),
                action(self, self.tr("Open a &Folder…"), self._ask_folder),
                self._recent.menuAction(),
                action(self, self.tr("Open the Sa&mple"), lambda: self.open_requested.emit(None)),
                window.status.encodings.menuAction(),
                window.status.read_as_menu.menuAction(),
                action(self, self.tr("&Save"), window.saving.save, "Ctrl+S"),
                action(self, self.tr("Save &As…"), window.saving.save_as, "Ctrl+Shift+S"),
            ],
            "edit": [
                undo,
                redo,
                action(self, self.tr("T&ype a Sentence"), window.typing.focus, "Ctrl+L"),
                window.typing.add,
            ],
            "annotate": [window.editing.switch],
            "view": [
                action(
                    self, self.tr("Sentence Page"), partial(window.turn_to, SENTENCE_PAGE), "Alt+1"
                ),
                action(self, self.tr("Corpus Page"), partial(window.turn_to, CORPUS_PAGE), "Alt+2"),
                window.layouts.menu.menuAction(),
            ],
            "tools": [window.typing.examples.menuAction(), self.corpus.menuAction()],
        }

    def _last_entries(self) -> Entries:
        window = self._window
        panels = QMenu(self.tr("&Panels"), window)
        panels.addActions([panel.toggleViewAction() for panel in window.page.panels.values()])
        names = {
            "system": self.tr("Follow the System"),
            "light": self.tr("Light"),
            "dark": self.tr("Dark"),
        }
        themes = self._choices(self.tr("The&me"), "theme", names, self._choose_theme)
        names = {"system": names["system"], **LANGUAGES}
        self.languages = self._choices(
            self.tr("&Language"), "language", names, self.language_chosen.emit
        )
        enlarge = action(self, self.tr("&Enlarge the Panel"), window.page.toggle_enlarged, "Ctrl+M")
        reset = action(self, self.tr("&Reset Layout"), window.page.reset_layout)
        return {
            "file": [
                action(self, self.tr("&Close Window"), window.close, "Ctrl+W"),
                action(self, self.tr("&Quit"), Closing.quit, "Ctrl+Q"),
            ],
            "view": [
                panels.menuAction(),
                enlarge,
                themes.menuAction(),
                self.languages.menuAction(),
                reset,
            ],
            "tools": [window.status.cancel],
        }

    def _choices(
        self, title: str, key: str, names: dict[str, str], choose: Callable[[str], object]
    ) -> QMenu:
        """Makes a menu whose tick follows the setting, which another window may change."""
        menu = QMenu(title, self._window)
        for choice, name in names.items():
            menu.addAction(toggle(menu, name, False, partial(choose, choice)))

        def tick() -> None:
            for entry, choice in zip(menu.actions(), names, strict=True):
                entry.setChecked(settings.recall(key, "system") == choice)

        menu.aboutToShow.connect(tick)
        return menu

    def _choose_theme(self, choice: str) -> None:
        settings.remember("theme", choice)
        self.theme_chosen.emit()

    def _list_recent(self) -> None:
        self._recent.clear()
        for entry in settings.recent_files():
            opening = partial(self.open_requested.emit, Path(entry.path))
            self._recent.addAction(action(self._recent, entry.path.replace("&", "&&"), opening))
        if self._recent.isEmpty():
            self._recent.addAction(self.tr("None yet")).setEnabled(False)

    def _ask_open(self) -> None:
        folder = settings.recent_folder()
        patterns = " ".join(f"*{ending}" for ending in (*TARGETS, ".gz"))
        kinds = self.tr("Treebanks ({patterns});;All files (*)").format(patterns=patterns)
        for name in QFileDialog.getOpenFileNames(
            self._window, self.tr("Open Treebank"), folder, kinds
        )[0]:
            self.open_requested.emit(Path(name))

    def _ask_folder(self) -> None:
        if name := QFileDialog.getExistingDirectory(
            self._window, self.tr("Open a Folder of Treebanks")
        ):
            self.open_requested.emit(Path(name))

    def _about(self) -> None:
        text = self.tr(
            "Kozue {version}\nA workbench for syntax: one sentence under every algorithm."
        )
        QMessageBox.about(self._window, self.tr("About Kozue"), text.format(version=__version__))

    def _ask_new(self) -> None:
        document = self._window.document
        dialog = NewTreebankDialog(self._window, document.jobs, document.treebank)
        dialog.submitted.connect(self.new_requested)
        dialog.open()
