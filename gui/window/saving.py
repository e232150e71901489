"""Runs Save and Save As one at a time, in the order in which they were asked for."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from gui import settings
from gui.document.current_sentence import CurrentSentence
from gui.document.messages import Messages
from gui.document.treebank import OpenTreebank
from gui.jobs import JobKind, Jobs
from gui.translation import text_of
from gui.widgets.exporting import ask_where_to_save
from gui.widgets.questions import ask
from parser_core.storage.converting import TARGETS, ending_of, needs_converting
from parser_core.storage.saving import ChangedOnDisk, Unencodable
from parser_core.support.messages import InputError, Message
from parser_core.support.threads import Task

Step = Callable[[], object]


class _Request(NamedTuple):
    path: Path | None = None  # None is wherever the treebank belongs when its turn comes.
    encoding: str | None = None
    may_overwrite: bool = False


class Saving(QObject):
    """Queues the saves of one window, and offers ways on when one fails."""

    def __init__(
        self,
        window: QWidget,
        jobs: Jobs,
        messages: Messages,
        treebank: OpenTreebank,
        current: CurrentSentence,
    ) -> None:
        super().__init__(window)
        self._jobs, self._messages, self._treebank = jobs, messages, treebank
        self._current = current
        self._window = window
        self._waiting: list[_Request] = []
        self._afterwards: list[Step] = []  # Once every save has succeeded.

    def save(self, then: Step | None = None) -> None:
        if not self._current.commit():
            return
        if self._treebank.path or self._treebank.is_saving:
            self._request([_Request()], [then] if then else [])
        else:
            self.save_as(then)

    def save_as(self, then: Step | None = None) -> None:
        if request := self._ask_where(None):
            self._request([request], [then] if then else [])

    def when_saved(self, step: Step) -> None:
        """Runs `step` once every save has succeeded. Call it only while one is running."""
        self._afterwards.append(step)

    def _ask_where(self, encoding: str | None) -> _Request | None:
        if (copy := self._treebank.copy) is None or not self._current.commit():
            return None
        home = copy.home
        folder = Path(settings.recent_folder())
        ending = ending_of(home.files[0].path) if home.files else ".conllu"
        suggestion = home.path or folder / f"untitled{ending}"
        if home.path and home.is_folder:  # Its files are joined into one.
            suggestion = suggestion.parent / (suggestion.name + ending)
        endings = (*TARGETS, ".gz", ".txt", suggestion.suffix.lower())
        if not (path := ask_where_to_save(self._window, suggestion, self.tr("Treebanks"), endings)):
            return None
        if self._treebank.is_held_elsewhere(path):
            self._messages.failed.emit(
                Message("{file} is open in another window. Close that first.", file=path)
            )
            return None
        if needs_converting(copy.draft, suggestion, path):
            cause = "That ending names another format. Save in this one, then use `kozue convert`."
            self._messages.failed.emit(Message(cause))
            return None
        # The file dialog has already asked about replacing it.
        return _Request(path.absolute(), encoding, may_overwrite=True)

    def _request(self, requests: list[_Request], afterwards: list[Step]) -> None:
        self._waiting += requests
        self._afterwards += afterwards
        if not self._treebank.is_saving:
            self._go_on()

    def _go_on(self) -> None:
        if self._waiting:
            self._write(self._waiting.pop(0))
            return
        steps, self._afterwards = self._afterwards, []
        if steps:
            steps[-1]()  # Each is a way of closing, and the latest is what the user now wants.

    def _write(self, request: _Request) -> None:
        copy, undo = self._treebank.copy, self._treebank.undo
        assert copy is not None
        draft, home, saver = copy.draft, copy.home, copy.saver(*request)

        def work(_: Task) -> InputError | None:
            try:
                saver()
            except InputError as error:
                return error
            return None

        def done(error: InputError | None) -> None:
            if error is None and copy.draft is draft:
                undo.setClean()
            elif error is None or copy.home is not home:
                undo.resetClean()  # It was edited meanwhile, or only some files were written.
            if error is not None:
                self._offer_ways_on(request, error, is_partial=copy.home is not home)
                return
            self._treebank.saved.emit()
            self._messages.report_saved(copy.path)
            self._go_on()

        self._jobs.start(
            "save",
            self.tr("Saving"),
            work,
            done,
            lambda cause: done(InputError(cause)),
            (),
            kind=JobKind.UNSTOPPABLE,
        )

    def _offer_ways_on(self, failed: _Request, error: InputError, is_partial: bool) -> None:
        """Asks what to do about a failed save. What waited goes on only after another works."""
        waiting, afterwards = self._waiting, self._afterwards
        self._waiting, self._afterwards = [], []

        def retry(request: _Request | None) -> None:
            if request:
                self._request([request, *waiting], afterwards)

        answers = {self.tr("Save &As…"): lambda: retry(self._ask_where(failed.encoding))}
        if isinstance(error, ChangedOnDisk):
            answers[self.tr("&Overwrite")] = lambda: retry(failed._replace(may_overwrite=True))
        elif isinstance(error, Unencodable):
            answers = {self.tr("Save in &UTF-8"): lambda: retry(failed._replace(encoding="utf-8"))}
        text = (
            self.tr("Only some of the folder's files were saved.\n\n{cause}")
            if is_partial
            else self.tr("The treebank was not saved, and the file is as it was.\n\n{cause}")
        )
        ask(self._window, text.format(cause=text_of(error.message)), answers, self.tr("Cancel"))
