"""Leads the user to an encoder: it explains the extra, and asks before anything is downloaded."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QFileDialog, QWidget

from gui import settings
from gui.document.encoders import DOWNLOAD, Encoders, Head
from gui.document.learning import Learning
from gui.document.messages import Messages
from gui.document.trees import Trees
from gui.jobs import CANCELLED, Jobs
from gui.translation import text_of
from gui.widgets.basics import action
from gui.widgets.questions import ask
from parser_core.encoder import fetching, requests
from parser_core.encoder.model import DEFAULT_ENCODER, ENCODER, MULTILINGUAL, load_model
from parser_core.support.files import is_folder
from parser_core.support.messages import InputError, Message, excerpt
from parser_core.support.threads import Task

_CHANNEL = "encoder setup"
_FOLDER = "encoder/folder"  # The setting that names the user's own copy of the default encoder.
_LONGEST_NAME = 200
_Then = Callable[[str], None]


class EncoderSetup(QObject):
    """Gives the Tree panel its commands for choosing an encoder."""

    def __init__(
        self,
        jobs: Jobs,
        messages: Messages,
        encoders: Encoders,
        learning: Learning,
        trees: Trees,
        view: QWidget,
    ) -> None:
        super().__init__(view)
        self._jobs, self._messages, self._encoders = jobs, messages, encoders
        self._learning, self._trees, self._view = learning, trees, view
        self.multilingual = action(self, self.tr("Use the &Multilingual Encoder…"), self._default)
        self.from_folder = action(self, self.tr("Use an Encoder in a &Folder…"), self._own)
        encoders.wanted.connect(self._resume)

    def _is_installed(self) -> bool:
        if not fetching.is_installed():
            self._messages.failed.emit(fetching.NEEDS_EXTRA)
        return fetching.is_installed()

    def _default(self) -> None:
        copy = settings.recall(_FOLDER, "")
        name = copy if copy and is_folder(Path(copy)) else DEFAULT_ENCODER
        why = self.tr("Proposals in any language need the encoder {name}.").format(name=name)
        self._find(name, self._use_bundled, why)

    def _own(self) -> None:
        if self._is_installed():
            self._ask_folder(self._use_bundled)

    def _resume(self, name: str) -> None:
        why = self.tr("This treebank learns with the encoder {name}.").format(name=name)
        self._find(name, partial(self._use_bundled, is_resumed=True), why)

    def open(self, head: Head) -> None:
        """Uses a model from a file, which may be someone else's and name any encoder."""
        name, why = head.model.encoder, self.tr("The model {file} names the encoder {name}.")
        why = why.format(file=head.name, name=excerpt(name, _LONGEST_NAME))
        self._find(name, partial(self._use_opened, head), why)

    def _find(self, name: str, then: _Then, why: str) -> None:
        """Calls `then` with the encoder's name or its folder, once that is on this computer."""
        if not self._is_installed():
            return
        window = self._view.window()
        elsewhere = {self.tr("Choose a &Folder…"): partial(self._ask_folder, then)}

        def sized(size: int | None) -> None:
            if size is None:
                then(name)
                return
            question = self.tr(
                "Download it from Hugging Face? It takes {size}, and then works offline. "
                "Your text never leaves this computer."
            ).format(size=fetching.size_text(size))
            answers = {self.tr("&Download"): partial(self._download, name, then)} | elsewhere
            ask(window, f"{why}\n\n{question}", answers, self.tr("Cancel"), is_risky=True)

        def failed(cause: Message) -> None:
            if cause != CANCELLED:
                ask(window, f"{why}\n\n{text_of(cause)}", elsewhere, self.tr("Cancel"))

        work = partial(self._call, requests.missing_bytes, name)
        self._jobs.start(_CHANNEL, self.tr("Looking for the encoder"), work, sized, failed, ())

    def _call(
        self, function: Callable[[str, Task], int | None], name: str, task: Task
    ) -> int | None:
        return self._jobs.workers.encoder.call(function, name, task=task)

    def _download(self, name: str, then: _Then) -> None:
        def failed(cause: Message) -> None:
            if cause == CANCELLED:
                stopped = Message("The download has stopped. Next time it goes on from there.")
                self._messages.reported.emit(stopped)
            else:
                self._messages.failed.emit(cause)

        title = self.tr("Downloading {name}").format(name=excerpt(name, 60))
        work = partial(self._call, requests.fetch, name)
        self._jobs.start(DOWNLOAD, title, work, lambda _: then(name), failed, ())

    def _ask_folder(self, then: _Then) -> None:
        if folder := QFileDialog.getExistingDirectory(self._view, self.tr("The Encoder's Folder")):
            then(str(Path(folder).resolve()))

    def _load(
        self, work: Callable[[Task], Head | None], done: Callable[[Head | None], None]
    ) -> None:
        def failed(cause: Message) -> None:
            if cause != CANCELLED:
                self._messages.failed.emit(cause)

        self._jobs.start(_CHANNEL, self.tr("Loading the encoder"), work, done, failed, ())

    def _fitting(self, head: Head, name: str, task: Task) -> Head | None:
        fits = self._jobs.workers.encoder.call(requests.fits, head.model, name, task=task)
        return head._replace(model=replace(head.model, encoder=name)) if fits else None

    def _use_bundled(self, name: str, is_resumed: bool = False) -> None:
        def work(task: Task) -> Head | None:
            return self._fitting(Head(MULTILINGUAL, load_model(MULTILINGUAL)), name, task)

        def done(head: Head | None) -> None:
            if head and name != DEFAULT_ENCODER:
                settings.remember(_FOLDER, name)
            self._encoders.use(name, head, is_resumed)
            if not is_resumed:
                self._announce()

        self._load(work, done)

    def _use_opened(self, head: Head, name: str) -> None:
        def work(task: Task) -> Head:
            if fitting := self._fitting(head, name, task):
                return fitting
            cause = Message("The model was trained with another encoder than {name}.", name=name)
            raise InputError(cause, head.name)

        def done(fitting: Head | None) -> None:
            self._encoders.use(name, fitting)
            self._announce()

        self._load(work, done)

    def _announce(self) -> None:
        if not self._learning.is_on:  # Then its trees come into the file by themselves.
            self._trees.choose_source(ENCODER)
        self._messages.reported.emit(Message("Proposals now come from the encoder."))
