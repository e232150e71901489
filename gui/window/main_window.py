"""Assembles one window: a treebank, the typing bar, the pages and their menus."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QByteArray, Qt, QTimer, Signal
from PySide6.QtGui import QAction, QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QMainWindow, QStackedWidget, QTabBar

from gui import settings
from gui.document.assembly import Document
from gui.document.treebank import OpenTreebank
from gui.jobs import Jobs, Workers
from gui.translation import text_of
from gui.widgets.basics import Notice, action, button, column, row, widget_of
from gui.widgets.icons import recolor_icons, set_icon
from gui.window.closing import Closing
from gui.window.deciding import DecidingLayout
from gui.window.editing_switch import EditingSwitch
from gui.window.layout_switch import LayoutSwitch
from gui.window.layouts import ANNOTATE
from gui.window.learning_status import LearningStatus
from gui.window.manual.commands import Help
from gui.window.menus import SENTENCE_PAGE, Menus
from gui.window.saving import Saving
from gui.window.sentence_page import SentencePage
from gui.window.starting import Starting
from gui.window.status import StatusBar
from gui.window.typing_bar import TypingBar
from parser_core.support.messages import Message

if TYPE_CHECKING:
    from gui.corpus.page import CorpusPage


_FIRST_WIDTH, _FIRST_HEIGHT = 1500, 920
_STAGGER = 30  # Pixels: about the height of a title bar.


class MainWindow(QMainWindow):
    """Makes the document, and hands its parts to the bars and pages that use them."""

    link_followed = Signal(object, object)  # It carries a path (None: this treebank) and a link.
    closed = Signal()

    def __init__(self, workers: Workers, treebank: OpenTreebank | None = None) -> None:
        """Takes `treebank` from a window that this one replaces, if there is one."""
        super().__init__()
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setAcceptDrops(True)
        self._has_successor = False
        self.setWindowTitle("[*]Kozue")
        self.document = document = Document(Jobs(workers, self), self, treebank)
        self.typing = document.build(TypingBar)
        self.page = SentencePage(document)
        self.status = document.build(StatusBar)
        self.status.addPermanentWidget(document.build(LearningStatus))
        self.error = Notice()
        dismiss = set_icon(
            action(self, self.tr("Dismiss"), lambda: self._show_error(None)), "close"
        )
        self._error_bar = widget_of(row(self.error, button(dismiss), grows=self.error, spacing=0))
        self._error_bar.hide()
        self.typing.added.connect(self.page.panels["tree"].take_focus)
        self.addToolBar(self.typing)
        self.pages = QStackedWidget()
        self.pages.addWidget(self.page)
        self._corpus: CorpusPage | None = None
        self.page_tabs = QTabBar()
        self.page_tabs.addTab(self.tr("Sentence"))
        self.page_tabs.addTab(self.tr("Corpus"))
        self.page_tabs.currentChanged.connect(self._show_page)
        self.editing = document.build(EditingSwitch)
        self.typing.addWidget(self.editing.button)
        self.layouts = LayoutSwitch(self.page)
        self.layouts.chosen.connect(self.show_layout)
        if self.menuBar().isNativeMenuBar():
            self.typing.addWidget(self.layouts)
        else:
            self.menuBar().setCornerWidget(self.layouts)
        self.typing.addWidget(self.page_tabs)
        self.typing.input.textEdited.connect(lambda _: self.turn_to(SENTENCE_PAGE))
        central = column(self._error_bar, self.editing, self.pages, grows=self.pages)
        self.setCentralWidget(widget_of(central))
        self.starting = Starting(self, central)
        self.help = Help(self)
        self.setStatusBar(self.status)
        parts = (
            document.jobs,
            document.messages,
            document.treebank,
            document.current,
        )
        self.saving = Saving(self, *parts)
        self.closing = Closing(self, *parts, self.saving)
        self.menus = Menus(self)
        DecidingLayout(self)
        document.messages.failed.connect(self._show_error)
        document.treebank.opened.connect(self._on_treebank)
        document.treebank.opened.connect(self._name_left_out)
        document.treebank.opened.connect(self._focus_opened)
        document.treebank.saved.connect(self._on_treebank)
        document.treebank.undo.cleanChanged.connect(self._on_clean)
        if not self.restoreGeometry(
            QByteArray.fromBase64(settings.recall("window/geometry", "").encode())
        ):
            room = self.screen().availableSize()
            self.resize(
                min(_FIRST_WIDTH, room.width()), min(_FIRST_HEIGHT, room.height() - _STAGGER)
            )

    @property
    def corpus(self) -> CorpusPage:
        """Returns the Corpus page, which is built on first use to keep the launch quick."""
        if self._corpus is None:
            from gui.corpus.page import EXPERIMENTS, CorpusPage

            self._corpus = CorpusPage(
                list(map(self.document.build, EXPERIMENTS)), self.menus.corpus
            )
            self._corpus.link_followed.connect(self.link_followed)
            self.pages.addWidget(self._corpus)
        return self._corpus

    def stand_beside(self, other: QMainWindow) -> None:
        """Moves a little below and to the right of `other`, as far as the screen allows."""
        room, frame = other.screen().availableGeometry(), other.frameGeometry()
        border = frame.size() - other.size()
        self.resize(self.size().boundedTo(room.size() - border))
        size = self.size() + border
        self.move(
            max(room.left(), min(frame.x() + _STAGGER, room.right() + 1 - size.width())),
            max(room.top(), min(frame.y() + _STAGGER, room.bottom() + 1 - size.height())),
        )

    def report_when_open(self, cause: Message) -> None:
        """Shows a message once a treebank has opened, which clears the messages before it."""
        once = Qt.ConnectionType.SingleShotConnection
        self.document.treebank.opened.connect(lambda: self._show_error(cause), once)

    def turn_to(self, page: int) -> None:
        self.page_tabs.setCurrentIndex(page)

    def show_layout(self, name: str) -> None:
        """Switches to that layout, unless an editor holds text that cannot be applied."""
        if not self.document.current.commit():
            self.page.layout_changed.emit()
            return
        self.turn_to(SENTENCE_PAGE)
        focus = self.focusWidget()
        self.page.switch_to(name)
        if name == ANNOTATE or not (focus and focus.isVisible()):
            self._focus_work()

    def _focus_work(self) -> None:
        """Gives the keys to the tree for annotating, and otherwise to the list, for browsing."""
        is_annotating = self.document.editing.is_on or self.page.layout_name == ANNOTATE
        names = ("tree", "sentences") if is_annotating else ("sentences", "tree")
        panels = (self.page.panels[name] for name in names)
        if panel := next((panel for panel in panels if panel.is_in_view), None):
            panel.take_focus()

    def _focus_opened(self) -> None:
        """Leaves the keys with the typing bar for the sample, and with whoever is typing."""
        is_typing = self.typing.input.hasFocus() and self.typing.is_in_use
        if self.document.treebank.path and not (is_typing or self.menus.palette.isVisible()):
            QTimer.singleShot(0, self, self._focus_work)  # Once the panels have their content.

    def _show_page(self, place: int) -> None:
        self.pages.setCurrentWidget(self.corpus if place else self.page)

    def theme_changed(self) -> None:
        recolor_icons(self.findChildren(QAction))
        for panel in self.page.panels.values():
            panel.theme_changed()
        if self._corpus:
            self._corpus.theme_changed()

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
        self.error.say(text_of(cause) if cause else "")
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
            self.menus.open_requested.emit(path)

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
        """Gives up the treebank and its undo history to a window in another language."""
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
