"""One window: a treebank, the typing bar, the panels and their menus."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, get_args

from PySide6.QtCore import QByteArray, Qt, Signal
from PySide6.QtGui import (
    QAction,
    QCloseEvent,
    QDragEnterEvent,
    QDropEvent,
    QKeySequence,
)
from PySide6.QtWidgets import (
    QFileDialog,
    QMainWindow,
    QMenu,
    QMessageBox,
    QStackedWidget,
    QTabBar,
)

from gui import settings
from gui.document.assembly import Document
from gui.document.treebank import OpenTreebank
from gui.jobs import Jobs, Workers
from gui.language import LANGUAGES
from gui.theme import say
from gui.widgets.basics import Notice, action, button, column, row, toggle, widget_of
from gui.widgets.icons import recolor_icons, set_icon
from gui.widgets.panel import Entries, MenuName
from gui.window.closing import Closing
from gui.window.editing_switch import EditingSwitch
from gui.window.new_treebank import NewTreebankDialog
from gui.window.saving import Saving
from gui.window.sentence_page import SentencePage
from gui.window.shortcuts import ShortcutSheet
from gui.window.status import StatusBar
from gui.window.typing_bar import TypingBar
from parser_core import __version__
from parser_core.storage.converting import TARGETS
from parser_core.support.messages import Message

if TYPE_CHECKING:
    from gui.corpus.page import CorpusPage

_KEYS = QKeySequence.StandardKey


class MainWindow(QMainWindow):
    open_requested = Signal(object)  # A path.
    new_requested = Signal(str)  # Plain text.
    visit_requested = Signal(object, object)  # A path, or None for this window's own; a visit.
    theme_chosen = Signal()
    language_chosen = Signal(str)
    closed = Signal()

    def __init__(self, workers: Workers, treebank: OpenTreebank | None = None) -> None:
        """`storage` is that of a window whose place this one takes."""
        super().__init__()
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setAcceptDrops(True)
        self._has_successor = False
        self.setWindowTitle("[*]Kozue")
        self.document = Document(Jobs(workers, self), self, treebank)
        self.typing = self.document.build(TypingBar)
        self.page = SentencePage(self.document)
        self.status = self.document.build(StatusBar)
        self.error = Notice()
        dismiss = set_icon(
            action(self, self.tr("Dismiss"), lambda: self._show_error(None)), "close"
        )
        self._error_bar = widget_of(row(self.error, button(dismiss), grows=self.error, spacing=0))
        self._error_bar.hide()
        self.typing.added.connect(self.page.panels["tree"].setFocus)
        self.addToolBar(self.typing)
        self.pages = QStackedWidget()
        self.pages.addWidget(self.page)
        self._corpus: CorpusPage | None = None
        self.page_tabs = QTabBar()
        self.page_tabs.addTab(self.tr("Sentence"))
        self.page_tabs.addTab(self.tr("Corpus"))
        self.page_tabs.currentChanged.connect(self._turn_page)
        self.editing = self.document.build(EditingSwitch)
        self.typing.addWidget(self.editing.button)
        self.typing.addWidget(self.page_tabs)
        self.typing.input.textEdited.connect(lambda _: self.page_tabs.setCurrentIndex(0))
        self.setCentralWidget(
            widget_of(column(self._error_bar, self.editing, self.pages, grows=self.pages))
        )
        self.setStatusBar(self.status)
        parts = (
            self.document.jobs,
            self.document.messages,
            self.document.treebank,
            self.document.current,
        )
        self.saving = Saving(self, *parts)
        self.closing = Closing(self, *parts, self.saving)
        self._build_menus()
        self.document.messages.failed.connect(self._show_error)
        self.document.treebank.opened.connect(self._on_treebank)
        self.document.treebank.opened.connect(self._name_left_out)
        self.document.treebank.saved.connect(self._on_treebank)
        self.document.treebank.undo.cleanChanged.connect(self._on_clean)
        if not self.restoreGeometry(
            QByteArray.fromBase64(settings.recall("window/geometry", "").encode())
        ):
            room = self.screen().availableSize()
            self.resize(min(1500, room.width()), min(920, room.height() - 30))

    @property
    def corpus(self) -> CorpusPage:
        """Built when it is first wanted, so that it costs the launch nothing."""
        if self._corpus is None:
            from gui.corpus.page import EXPERIMENTS, CorpusPage

            self._corpus = CorpusPage(
                list(map(self.document.build, EXPERIMENTS)), self._corpus_menu
            )
            self._corpus.visit_requested.connect(self.visit_requested)
            self.pages.addWidget(self._corpus)
        return self._corpus

    def stand_beside(self, other: QMainWindow) -> None:
        """A little lower and to the right, as far as the screen allows."""
        room, frame = other.screen().availableGeometry(), other.frameGeometry()
        border = frame.size() - other.size()
        self.resize(self.size().boundedTo(room.size() - border))
        size = self.size() + border
        self.move(
            max(room.left(), min(frame.x() + 30, room.right() + 1 - size.width())),
            max(room.top(), min(frame.y() + 30, room.bottom() + 1 - size.height())),
        )

    def report_when_open(self, cause: Message) -> None:
        """Opening a treebank clears the messages before it."""
        once = Qt.ConnectionType.SingleShotConnection
        self.document.treebank.opened.connect(lambda: self._show_error(cause), once)

    def _turn_page(self, place: int) -> None:
        self.pages.setCurrentWidget(self.corpus if place else self.page)

    def _build_menus(self) -> None:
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
            *(p.entries() for p in self.page.panels.values()),
            self._last_entries(),
        ]
        for name, title in zip(get_args(MenuName), titles, strict=True):
            menu = self.menuBar().addMenu(title)
            for group in groups:
                menu.addActions(group.get(name, []))
                menu.addSeparator()
        menu = self.menuBar().addMenu(self.tr("&Help"))
        menu.addAction(
            action(self, self.tr("&Shortcuts"), lambda: ShortcutSheet(self).show(), "F1")
        )
        menu.addAction(action(self, self.tr("&About Kozue"), self._about))

    def _first_entries(self) -> Entries:
        stack = self.document.treebank.undo
        undo = self.editing.guarded(stack.createUndoAction(self), stack.undo)
        redo = self.editing.guarded(stack.createRedoAction(self), stack.redo)
        undo.setShortcut("Ctrl+Z")
        redo.setShortcuts([QKeySequence("Ctrl+Shift+Z"), QKeySequence("Ctrl+Y")])
        self._corpus_menu = QMenu(self.tr("C&orpus"), self)
        self._corpus_menu.aboutToShow.connect(lambda: self.page_tabs.setCurrentIndex(1))
        self._recent = QMenu(self.tr("Open &Recent"), self)
        self._recent.aboutToShow.connect(self._list_recent)
        return {
            "file": [
                action(self, self.tr("&New from Text…"), self._ask_new, "Ctrl+N"),
                action(self, self.tr("&Open…"), self._ask_open, _KEYS.Open),
                action(self, self.tr("Open a &Folder…"), self._ask_folder),
                self._recent.menuAction(),
                action(self, self.tr("Open the Sa&mple"), lambda: self.open_requested.emit(None)),
                self.status.encodings.menuAction(),
                self.status.readings.menuAction(),
                action(self, self.tr("&Save"), self.saving.save, "Ctrl+S"),
                action(self, self.tr("Save &As…"), self.saving.save_as, "Ctrl+Shift+S"),
            ],
            "edit": [
                undo,
                redo,
                action(self, self.tr("T&ype a Sentence"), self.typing.focus, "Ctrl+L"),
                self.typing.add,
            ],
            "annotate": [self.editing.switch],
            "view": [
                action(
                    self,
                    self.tr("Sentence Page"),
                    lambda: self.page_tabs.setCurrentIndex(0),
                    "Alt+1",
                ),
                action(
                    self, self.tr("Corpus Page"), lambda: self.page_tabs.setCurrentIndex(1), "Alt+2"
                ),
            ],
            "tools": [self.typing.examples.menuAction(), self._corpus_menu.menuAction()],
        }

    def _last_entries(self) -> Entries:
        panels = QMenu(self.tr("&Panels"), self)
        panels.addActions([panel.toggleViewAction() for panel in self.page.panels.values()])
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
        enlarge = action(self, self.tr("En&large the Panel"), self.page.toggle_enlarged, "Ctrl+M")
        reset = action(self, self.tr("&Reset Layout"), self.page.reset_layout)
        return {
            "file": [
                action(self, self.tr("&Close Window"), self.close, "Ctrl+W"),
                action(self, self.tr("&Quit"), Closing.quit, "Ctrl+Q"),
            ],
            "view": [
                panels.menuAction(),
                enlarge,
                themes.menuAction(),
                self.languages.menuAction(),
                reset,
            ],
            "tools": [self.status.cancel],
        }

    def _choices(
        self, title: str, key: str, names: dict[str, str], choose: Callable[[str], object]
    ) -> QMenu:
        """The tick follows the setting, which another window may change."""
        menu = QMenu(title, self)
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

    def theme_changed(self) -> None:
        recolor_icons(self.findChildren(QAction))
        for panel in self.page.panels.values():
            panel.theme_changed()
        if self._corpus:
            self._corpus.theme_changed()

    def _list_recent(self) -> None:
        self._recent.clear()
        for entry in settings.recent_files():
            opening = partial(self.open_requested.emit, Path(entry.path))
            self._recent.addAction(action(self._recent, entry.path.replace("&", "&&"), opening))
        if self._recent.isEmpty():
            self._recent.addAction(self.tr("None yet")).setEnabled(False)

    def _ask_open(self) -> None:
        folder = next((str(Path(entry.path).parent) for entry in settings.recent_files()), "")
        patterns = " ".join(f"*{ending}" for ending in (*TARGETS, ".gz"))
        kinds = self.tr("Treebanks ({patterns});;All files (*)").format(patterns=patterns)
        for name in QFileDialog.getOpenFileNames(self, self.tr("Open Treebank"), folder, kinds)[0]:
            self.open_requested.emit(Path(name))

    def _ask_folder(self) -> None:
        if name := QFileDialog.getExistingDirectory(self, self.tr("Open a Folder of Treebanks")):
            self.open_requested.emit(Path(name))

    def _about(self) -> None:
        text = self.tr(
            "Kozue {version}\nA workbench for syntax: one sentence under every algorithm."
        )
        QMessageBox.about(self, self.tr("About Kozue"), text.format(version=__version__))

    def _ask_new(self) -> None:
        dialog = NewTreebankDialog(self, self.document.jobs)
        dialog.submitted.connect(self.new_requested)
        dialog.open()

    def _on_treebank(self) -> None:
        path = self.document.treebank.path
        name = path.name if path else self.tr("Untitled")
        self.setWindowTitle(f"{name}[*] — Kozue")
        self.setWindowModified(self.document.treebank.is_modified)
        self._show_error(None)

    def _name_left_out(self) -> None:
        if self.document.treebank.draft is not None and (
            errors := self.document.treebank.draft.base.left_out
        ):
            text = "Files left out: {count:,}. The first is {cause}"
            self._show_error(Message(text, count=len(errors), cause=errors[0].message))

    def _on_clean(self, is_clean: bool) -> None:
        self.setWindowModified(not is_clean)

    def _show_error(self, cause: Message | None) -> None:
        self.error.say(say(cause) if cause else "")
        self._error_bar.setVisible(cause is not None)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        if self.page_tabs.currentIndex():
            self.corpus.add_files(paths)
            return
        for path in paths:
            self.open_requested.emit(path)

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self._has_successor and not self.closing.may_close():
            event.ignore()
            return
        if not self._has_successor:
            self._wind_up()
            self.document.treebank.close()
        event.accept()
        self.closed.emit()

    def hand_over(self) -> OpenTreebank:
        """The treebank with its undo history, for a window that is built in another language."""
        self._has_successor = True
        self._wind_up()
        return self.document.treebank

    def _wind_up(self) -> None:
        for panel in self.page.panels.values():
            panel.closing()
        self.document.jobs.close()
        self.document.current.remember_position()
        self.page.remember_layout()
        settings.remember("window/geometry", bytes(self.saveGeometry().toBase64().data()).decode())
