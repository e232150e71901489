"""Trains a model in the background, again and again, on the open treebank's finished sentences."""

from __future__ import annotations

from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QObject, QTimer, Signal

from gui.document.encoders import Encoders, Head
from gui.document.learning_notes import LearningNotes, Learnt
from gui.document.messages import Messages
from gui.document.parsers import KERNELS, ModelChoice, Parsers, proposer_of
from gui.document.treebank import OpenTreebank
from gui.jobs import CANCELLED, Jobs
from parser_core.editing.draft import Draft
from parser_core.encoder import requests
from parser_core.encoder.model import ENCODER, EncoderModel
from parser_core.learning import rounds
from parser_core.learning.renewals import Proposer
from parser_core.parsers.model import Model
from parser_core.parsers.training.provenance import foreign_sentences
from parser_core.support.limits import MAX_WORDS_ENCODED, MAX_WORDS_PARSED
from parser_core.support.messages import Message
from parser_core.support.threads import Task
from parser_core.text.typed import Language, guess_language

ROUND = "learning"  # The channel of its job.
_PAUSE_MS = 400  # A round starts once the edits have paused for so long.
_SAMPLED = 20  # So many sentences tell a treebank's script.


class _Outcome(NamedTuple):
    finished: int
    model: Learnt | None = None  # None if there was nothing new to learn.
    read: frozenset[str] = frozenset()
    is_last: bool = True
    start: Proposer | None = None  # A built-in parser that knows the language already.


def _language_of(draft: Draft) -> Language:
    return guess_language(" ".join(draft[n].text for n in range(min(len(draft), _SAMPLED))))


def _name_of(model: Learnt) -> str:
    return f"learnt {model.parser if isinstance(model, Model) else ENCODER}"


class Learning(QObject):
    """Runs one round at a time while it is switched on, and hands each model to its source."""

    changed = Signal()  # The switch or the model is another.

    def __init__(
        self,
        jobs: Jobs,
        messages: Messages,
        treebank: OpenTreebank,
        notes: LearningNotes,
        parsers: Parsers,
        encoders: Encoders,
    ) -> None:
        super().__init__()
        self._jobs, self._messages, self._treebank = jobs, messages, treebank
        self.notes, self._parsers, self._encoders = notes, parsers, encoders
        self.finished: int | None = None  # How many sentences there are to learn from, once known.
        self._start: Proposer | None = None
        self._read: frozenset[str] = frozenset()
        self._reader: int | None = None  # The process that has read them.
        self._is_due = False
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._pause.timeout.connect(self._begin)
        treebank.edited.connect(self._on_edited)
        notes.replaced.connect(self._on_notes)
        encoders.chosen.connect(self._on_chosen)
        parsers.chosen.connect(self._on_chosen)

    @property
    def is_on(self) -> bool:
        return self.notes.book.is_on

    @property
    def is_busy(self) -> bool:
        return self._pause.isActive() or ROUND in self._jobs.running

    @property
    def awaits_encoder(self) -> bool:
        """Tells whether the treebank learns with an encoder that is not yet in use."""
        return self.notes.book.encoder is not None and self._encoders.name is None

    @property
    def uses_encoder(self) -> bool:
        return self._encoders.name is not None

    def switch(self, is_on: bool) -> None:
        encoder = self._encoders.name or self.notes.book.encoder
        self.notes.add([["switch", is_on, encoder]])
        if is_on and self.awaits_encoder:
            self._encoders.wanted.emit(encoder)
        self.start_over()

    def proposer(self) -> Proposer | None:
        """Returns the model for proposals, or None while there is none that knows the language."""
        if self._encoders.name or self.awaits_encoder:
            return self._encoders.proposer()
        learnt = self._parsers.learnt
        return proposer_of(learnt.name, learnt.load()) if learnt else self._start

    def start_over(self) -> None:
        self._jobs.drop(ROUND)
        self._pause.stop()
        self._start, self._read, self.finished = None, frozenset(), None
        self._begin()
        self.changed.emit()

    def _on_notes(self) -> None:
        book, model, draft = self.notes.book, self.notes.model, self._treebank.draft
        self._encoders.use_learnt(None)
        self._parsers.use_learnt(None)
        if book.encoder and book.is_on:
            self._encoders.wanted.emit(book.encoder)
        elif draft and isinstance(model, Model):
            self._use(model, draft)
        self.start_over()

    def _on_chosen(self) -> None:
        """Learns with what the user has chosen, and goes on from the stored model if that fits."""
        name, model, book = self._encoders.name, self.notes.model, self.notes.book
        is_resumed = name is not None and name == book.encoder and self._encoders.is_resumed
        if book.encoder != name and (book.is_on or book.encoder):
            self.notes.add([["switch", book.is_on, name]])
        if name and is_resumed and isinstance(model, EncoderModel) and model.encoder == name:
            self._encoders.use_learnt(Head(_name_of(model), model))
        self._parsers.use_learnt(None)
        self.start_over()

    def _on_edited(self, _change: object) -> None:
        if not self._treebank.is_renewing:
            self.reconsider()

    def reconsider(self) -> None:
        """Starts a round soon, if the finished sentences have changed."""
        if self.is_on:
            self._pause.start()

    def _begin(self) -> None:
        draft = self._treebank.draft
        self._is_due = ROUND in self._jobs.running
        if self._is_due or not self.is_on or not draft or self.awaits_encoder:
            return
        if name := self._encoders.name:
            if self._reader != self._jobs.workers.encoder.pid:
                self._read = frozenset()
            given, learnt = self._encoders.given, self._encoders.learnt
            models = given, learnt.model if learnt else None
            work = partial(self._with_encoder, draft, name, *models, self._read)
        else:
            base, own = self._parsers.given(_language_of(draft)), self._parsers.learnt
            work = partial(self._with_parser, draft, base, own.load() if own else None)
        needs = ("treebank",) if name else KERNELS
        self._jobs.start(ROUND, self.tr("Learning"), work, self._done, self._failed, needs)

    def _with_parser(
        self, draft: Draft, base: ModelChoice, earlier: Model | None, task: Task
    ) -> _Outcome:
        found = rounds.finished(draft, self.notes.book, MAX_WORDS_PARSED, task)
        outcome, given = _Outcome(len(found.numbers)), base.load()
        if rounds.has_learnt(earlier, found):
            return outcome
        start = None if foreign_sentences(given.card, draft, [0], task) else given
        if not outcome.finished:
            return outcome._replace(start=proposer_of(base.name, start) if start else None)
        self._jobs.workers.warmup.wait("training", task)
        lesson = rounds.lesson_for_parser(draft, found, task)
        start, origin = rounds.start_of(lesson, earlier, start, base.name)
        model = rounds.train_parser(lesson, start, task)
        return outcome._replace(model=rounds.stamped(model, found, True, origin))

    def _with_encoder(
        self,
        draft: Draft,
        name: str,
        given: Head | None,
        earlier: EncoderModel | None,
        read: frozenset[str],
        task: Task,
    ) -> _Outcome:
        found = rounds.finished(draft, self.notes.book, MAX_WORDS_ENCODED, task)
        if not len(found.numbers) or rounds.has_learnt(earlier, found):
            return _Outcome(len(found.numbers))
        lesson = rounds.lesson_for_encoder(draft, found, read, task)
        start, origin = rounds.start_of(
            lesson, earlier, *((given.model, given.name) if given else (None, ""))
        )
        model = self._jobs.workers.encoder.call(
            requests.train, lesson.examples, name, start, rounds.BUDGET, task=task
        )
        model = rounds.stamped(model, found, lesson.is_last, origin)
        return _Outcome(len(found.numbers), model, read | lesson.keys, lesson.is_last)

    def _use(self, model: Learnt, draft: Draft) -> None:
        if isinstance(model, Model):
            self._parsers.use_learnt((_name_of(model), model, _language_of(draft)))
        else:
            self._encoders.use_learnt(Head(_name_of(model), model))

    def _done(self, outcome: _Outcome) -> None:
        self.finished, self._start = outcome.finished, outcome.start
        if outcome.model and (draft := self._treebank.draft):
            self._read, self._reader = outcome.read, self._jobs.workers.encoder.pid
            self._use(outcome.model, draft)
            self.notes.keep(outcome.model)
        if self._is_due or not outcome.is_last:
            self._pause.start()  # The renewals go first.
        self.changed.emit()

    def _failed(self, cause: Message) -> None:
        """Leaves the model as it is. The next edit brings another try."""
        if cause != CANCELLED:
            self._messages.failed.emit(cause)
        self.changed.emit()
