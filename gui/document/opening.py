"""Replaces a window's treebank by another, without losing an edit."""

from __future__ import annotations

from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QObject, Signal

from gui import settings
from gui.document.current_sentence import CurrentSentence, FigureLink
from gui.document.messages import Messages
from gui.document.treebank import OPENING, OpenTreebank
from gui.jobs import JobKind, Jobs
from parser_core.storage.working_copy import WorkingCopy
from parser_core.support import bundled
from parser_core.support.files import is_folder
from parser_core.support.messages import InputError, Message
from parser_core.support.threads import Task
from parser_core.treebank.outline import Outline

NOTHING_OPEN = Message("No treebank is open. Open one, or type a sentence.")
_INDEXING = "index"


class Opener(QObject):
    """Reads a treebank in the background, and shows it where the user left off."""

    opening = Signal(object)  # It carries the path, or None for the sample.

    def __init__(
        self, jobs: Jobs, messages: Messages, treebank: OpenTreebank, current: CurrentSentence
    ) -> None:
        super().__init__()
        self._jobs, self._messages, self._treebank = jobs, messages, treebank
        self._current = current
        self._waiting_link: FigureLink | None = None
        treebank.opened.connect(self._fill_in_index)

    def _is_settled(self) -> bool:
        return self._current.commit() and self._treebank.is_settled

    def is_spare(self) -> bool:
        """Tells whether the treebank is untitled and unedited, so that another may replace it."""
        is_opening = OPENING in self._jobs.running and self._treebank.path_being_opened is not None
        return self._is_settled() and self._treebank.path is None and not is_opening

    def reopen(self, encoding: str | None = None, choices: dict[str, str] | None = None) -> None:
        if self._is_settled():
            self.open(self._treebank.path, encoding, choices)
        else:
            cause = Message("Save or undo your edits before opening the file again.")
            self._messages.failed.emit(cause)

    def open(
        self, path: Path | None, encoding: str | None = None, choices: dict[str, str] | None = None
    ) -> None:
        """Opens `path`, or the sample for None. What is not given is as the user last chose it."""
        current, earlier = self._current, self._treebank.path
        recent = settings.recent_file(path) if path else settings.RecentFile("", 0, None)
        number = current.number if path == earlier and current.number else recent.sentence
        file, encoding = path or bundled.SAMPLE_TREEBANK, encoding or recent.encoding
        remembered = settings.reading_choices(file)

        def read(task: Task) -> WorkingCopy:
            if choices is None and remembered:
                with suppress(InputError):  # The file may since have got other columns.
                    return WorkingCopy.of_file(file, encoding, task, choices=remembered)
            return WorkingCopy.of_file(file, encoding, task, path is None, choices or {})

        def opened(copy: WorkingCopy) -> None:
            if self._is_settled() and self._treebank.path == earlier:
                # Whoever typed while it was loading is still looking at that.
                self.adopt(copy, None if current.has_shown_typed else number)
            else:
                failed(Message("You edited while {file} was loading. Open it again.", file=file))

        def failed(cause: Message) -> None:
            self._messages.failed.emit(cause)
            if current.studied is None:
                current.show(NOTHING_OPEN)

        current.has_shown_typed, self._treebank.path_being_opened = False, path
        title = self.tr("Opening {name}").format(name=file.name)
        needs = ("treebank",) if is_folder(file) else ()  # A file can begin as an outline.
        self._jobs.start(OPENING, title, read, opened, failed, needs)
        self.opening.emit(path)

    def _fill_in_index(self) -> None:
        """Indexes a treebank that was opened as an outline, once the kernels are there."""
        self._jobs.drop(_INDEXING)
        draft = self._treebank.draft
        if draft is not None and isinstance(index := draft.base.index, Outline):
            self._jobs.start(
                _INDEXING,
                self.tr("Measuring the sentences"),
                index.fill_in,
                lambda _: self._treebank.measured.emit(),
                kind=JobKind.UNSTOPPABLE,
            )

    def adopt(self, copy: WorkingCopy, number: int | None = 0) -> None:
        """Makes `copy` the open treebank, and goes to sentence `number` unless that is None."""
        self._jobs.drop(OPENING)
        self._current.remember_position()
        self._current.number = None
        self._treebank.adopt(copy)
        link, self._waiting_link = self._waiting_link, None
        if link:
            self.follow_link(link)
        elif number is not None:
            self._current.go_to(number)
        self._current.remember_position()

    def follow_link(self, link: FigureLink) -> None:
        """Shows the sentence behind a figure, as soon as its treebank has loaded."""
        if OPENING in self._jobs.running:
            self._waiting_link = link
        elif self._current.commit():
            self._current.show_numbered(link.number, None, link)
