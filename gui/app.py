"""Runs the application: it opens the windows and holds what they share."""

from __future__ import annotations

import gc
import signal
import sys
from functools import partial
from pathlib import Path

from PySide6.QtCore import QEvent, QObject, QTimer
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication

from gui import settings, theme
from gui.document.current_sentence import FigureLink
from gui.document.treebank import OpenTreebank
from gui.jobs import Workers
from gui.translation import Translators
from gui.widgets.ime_conversion import watch_conversions
from gui.window.closing import Closing
from gui.window.layouts import ANNOTATE
from gui.window.main_window import MainWindow
from gui.window.menus import SENTENCE_PAGE
from gui.window.recovery import RecoveryOffers
from parser_core import __version__
from parser_core.analysis.tree_models import with_bundled_tags
from parser_core.editing.draft import Block, Splice
from parser_core.japanese.morphemes import has_unidic_tags
from parser_core.storage.converting import draft_of_text
from parser_core.storage.working_copy import WorkingCopy
from parser_core.support import bundled
from parser_core.support.messages import Message
from parser_core.support.threads import Task
from parser_core.text.conventions import Conventions
from parser_core.treebank.sentence import Sentence
from parser_core.warmup.children import Warmup

_COLLECTING_MS = 500  # Garbage is collected at most this often.


class Workbench(QObject):
    """Owns the windows, the workers, the theme and the interface's language."""

    def __init__(self, application: QApplication, warmup: Warmup | None = None) -> None:
        super().__init__()
        self.workers = Workers(warmup or Warmup())
        self.windows: list[MainWindow] = []
        self.translators = Translators(self)
        self.translators.use(settings.recall("language", "system"))
        watch_conversions(application)
        application.setStyle("Fusion")
        application.setFont(theme.interface_font())
        application.setWindowIcon(QIcon(str(bundled.ICON)))
        application.styleHints().colorSchemeChanged.connect(self._apply_theme)
        self._apply_theme()
        # Left to itself, Python may collect, and so destroy Qt objects, on a worker thread.
        gc.disable()
        self._collector = QTimer(self, interval=_COLLECTING_MS)
        self._collector.timeout.connect(_collect_if_due)
        self._collector.start()

    def start(self, files: list[Path]) -> None:
        """Opens the files. With none, it opens the last one, or the first time the sample."""
        problem = settings.problem()
        last = [Path(entry.path) for entry in settings.recent_files()[:1]]
        for path in files or [path for path in last if path.exists()]:
            self.open(path)
        if not self.windows:
            self.open(None)
        if problem:
            settings.mend()
            self.windows[0].report_when_open(problem)
        self.recovery = RecoveryOffers(self.windows[0], self._window_for_recovered)

    def open(self, path: Path | None, asking: MainWindow | None = None) -> MainWindow:
        """Shows the file in a window of its own, or in `asking` if that has only the sample."""
        path = path.absolute() if path else None
        window = self._holder(path)
        if window is None:
            window = asking if asking and asking.document.opener.is_spare() else self._new_window()
            window.document.opener.open(path)
        window.show()
        window.raise_()
        window.activateWindow()
        return window

    def _holder(self, path: Path | None) -> MainWindow | None:
        return next((w for w in self.windows if path and w.document.treebank.is_at(path)), None)

    def _window_for_recovered(self, path: Path | None) -> MainWindow:
        holder = self._holder(path) or next(
            (w for w in self.windows if w.document.opener.is_spare()), None
        )
        window = holder if holder and holder.document.treebank.is_settled else self._new_window()
        window.show()
        return window

    def _start_from_text(
        self, asking: MainWindow, text: str, conventions: Conventions | None
    ) -> None:
        def work(task: Task) -> tuple[Block, ...]:
            def tag(sentence: Sentence) -> Sentence:
                if has_unidic_tags(sentence):
                    self.workers.warmup.wait("parsers", task)
                return with_bundled_tags(sentence)

            draft = draft_of_text(text, task, tag, conventions)
            return tuple(draft.block(number) for number in range(len(draft)))

        def show(blocks: tuple[Block, ...]) -> None:
            window = asking if asking.document.opener.is_spare() else self._new_window()
            window.document.opener.adopt(WorkingCopy.empty())
            window.document.editing.switch(True)
            window.document.editing.edit_treebank(
                self.tr("New Treebank"), lambda *_: [Splice(0, 0, blocks)], 0, "1"
            )
            window.show()
            window.activateWindow()
            window.show_layout(ANNOTATE)

        asking.document.jobs.start("new", self.tr("Splitting the text"), work, show)

    def _follow_link(self, asking: MainWindow, path: Path | None, link: FigureLink) -> None:
        window = self.open(path, asking) if path else asking
        window.turn_to(SENTENCE_PAGE)
        window.document.opener.follow_link(link)

    def _choose_language(self, asking: MainWindow, choice: str) -> None:
        """Builds each window anew around its treebank, its undo history and its models."""
        if not all(window.document.current.commit() for window in self.windows):
            return
        if any(job.is_lasting for w in self.windows for job in w.document.jobs.running.values()):
            cause = "Wait for the running work, or cancel it. Then choose the language again."
            asking.document.messages.failed.emit(Message(cause))
            return
        settings.remember("language", choice)
        before = self.translators.language
        self.translators.use(choice)
        for old in list(self.windows) if self.translators.language != before else ():
            new = self._new_window(old.hand_over())
            new.restoreGeometry(old.saveGeometry())
            new.document.take_over_from(old.document)
            new.typing.input.setText(old.typing.input.text())
            if old.document.current.number is None:
                new.typing.submit()
            new.page_tabs.setCurrentIndex(old.page_tabs.currentIndex())
            new.show()
            old.close()

    def _new_window(self, treebank: OpenTreebank | None = None) -> MainWindow:
        window = MainWindow(self.workers, treebank)
        if self.windows:
            window.stand_beside(self.windows[-1])
        window.menus.language_chosen.connect(partial(self._choose_language, window))
        window.menus.open_requested.connect(partial(self.open, asking=window))
        window.menus.new_requested.connect(partial(self._start_from_text, window))
        window.link_followed.connect(partial(self._follow_link, window))
        window.document.treebank.is_held_elsewhere = lambda path: any(
            other.document.treebank.holds(path) for other in self.windows if other is not window
        )
        window.menus.theme_chosen.connect(self._apply_theme)
        window.closed.connect(partial(self._forget, window))
        self.windows.append(window)
        return window

    def _forget(self, window: MainWindow) -> None:
        self.windows = [other for other in self.windows if other is not window]

    def _apply_theme(self, *_: object) -> None:
        theme.apply_theme(settings.recall("theme", "system"))
        for window in self.windows:
            window.theme_changed()

    def stop(self) -> None:
        """Closes every window unasked. Unsaved edits stay in their journals, as in a crash."""
        for window in self.windows:
            window.closing.is_forced = True
            window.close()
        self.workers.stop()
        self.translators.use("en")
        self._collector.stop()
        # A collection that began inside a window's destructor could wait for Qt's lock for ever.
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        gc.enable()


def _collect_if_due() -> None:
    """Collects the oldest generation whose count has passed its threshold, as Python would."""
    counts = zip(gc.get_count(), gc.get_threshold(), strict=True)
    if due := [generation for generation, (count, most) in enumerate(counts) if count > most]:
        gc.collect(due[-1])


def run(files: list[Path], warmup: Warmup) -> int:
    """Shows the files until the last window closes, and returns the exit status."""
    application = QApplication(["kozue"])
    application.setApplicationName("Kozue")
    application.setApplicationVersion(__version__)
    # The GUI thread takes the interpreter back hundreds of times a frame, and must not queue.
    sys.setswitchinterval(0.0002)
    signal.signal(signal.SIGINT, lambda *_: Closing.quit())
    workbench = Workbench(application, warmup)
    workbench.start(files)
    gc.freeze()  # The libraries' objects never die; walking them would stall the window.
    try:
        return application.exec()
    finally:
        workbench.stop()
