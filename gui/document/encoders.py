"""Makes an encoder's model a source of trees. The encoder itself runs in its own process."""

from __future__ import annotations

import secrets
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple
from weakref import WeakKeyDictionary

from PySide6.QtCore import QObject, Signal

from gui.document.current_sentence import CurrentSentence
from gui.document.pointer import Pointer
from gui.document.trees import Trees
from gui.document.word_marks import doubt_marks
from gui.jobs import Jobs
from parser_core.analysis.studied_sentence import StudiedSentence
from parser_core.encoder import requests
from parser_core.encoder.model import ENCODER, EncoderModel
from parser_core.learning.renewals import Proposer
from parser_core.learning.rounds import learnt_from, stamp_of
from parser_core.parsers.parsing import check_parsable
from parser_core.support.limits import MAX_WORDS_ENCODED
from parser_core.support.messages import Message
from parser_core.support.threads import Task
from parser_core.treebank.sentence import Sentence
from parser_core.treebank.tree import Tree, analyse

DOWNLOAD = "encoder download"  # The channel of its job.
NO_HEAD_YET = Message(
    "This encoder has no model yet. Turn on Learn from My Corrections, and finish a sentence."
)
_stamps: WeakKeyDictionary[EncoderModel, str] = WeakKeyDictionary()


class Head(NamedTuple):
    """A head is an encoder's model, with the name that the user knows it by."""

    name: str
    model: EncoderModel


class Encoders(QObject):
    """Knows the encoder in use and its models, and offers their tree of the current sentence."""

    found = Signal()
    chosen = Signal()  # The user has chosen another encoder or model, or none.
    wanted = Signal(str)  # It asks that the user be led to fetch or find this encoder.

    def __init__(
        self, jobs: Jobs, current: CurrentSentence, trees: Trees, pointer: Pointer
    ) -> None:
        super().__init__()
        self._jobs, self._current, self._trees, self._pointer = jobs, current, trees, pointer
        self.name: str | None = None  # On the hub, or a folder. None while no encoder is in use.
        self.given: Head | None = None  # The bundled one, or one that was opened.
        self.learnt: Head | None = None
        self.is_resumed = False  # It was chosen for the treebank in an earlier run.
        self._is_asked = False
        current.changed.connect(self._start_over)
        current.words_changed.connect(self._start_over)
        trees.shown_changed.connect(lambda: self.request(trees.source))

    @property
    def head(self) -> Head | None:
        return self.learnt or self.given

    def use(self, name: str | None, given: Head | None = None, is_resumed: bool = False) -> None:
        """Uses an encoder that is on this computer, or none."""
        self.name, self.given, self.learnt, self.is_resumed = name, given, None, is_resumed
        if name is None:
            self._trees.withdraw(ENCODER)
        self._start_over()
        self._trees.sources_changed.emit()
        self.chosen.emit()

    def use_learnt(self, head: Head | None) -> None:
        self.learnt = head
        if self._is_asked:
            self._start_over()
            self.found.emit()

    def take_over_from(self, earlier: Encoders) -> None:
        self.name, self.given, self.learnt = earlier.name, earlier.given, earlier.learnt

    def proposer(self) -> Proposer | None:
        if (head := self.head) is None:
            return None
        model, process = head.model, self._jobs.workers.encoder
        stamp = stamp_of(head.name, model)
        sent = requests.Sent(_stamps.setdefault(model, secrets.token_hex(8)), model)

        def parse(
            sentences: Sequence[Sentence], keeps_arcs: bool, task: Task
        ) -> list[tuple[Sentence, Sequence[float]]]:
            return process.call(requests.parse, sent, sentences, keeps_arcs, task=task)

        return Proposer(head.name, parse, MAX_WORDS_ENCODED, stamp, learnt_from(model))

    def _start_over(self) -> None:
        self._jobs.drop(ENCODER)
        self._is_asked = False
        self._pointer.marks.offer(ENCODER, ())
        if self.name and isinstance(self._current.studied, StudiedSentence):
            self._trees.promise(ENCODER)

    def request(self, source: str | None) -> None:
        """Starts on the current sentence if `source` is the encoder, and has not been started."""
        studied = self._current.studied
        if source != ENCODER or self._is_asked or not isinstance(studied, StudiedSentence):
            return
        if self.name is None:
            return
        self._is_asked = True
        if (proposer := self.proposer()) is None:
            self._offer(NO_HEAD_YET)
            return

        def work(task: Task) -> tuple[Tree, Sequence[float]]:
            check_parsable(studied.untagged, longest=proposer.longest)
            [(sentence, doubts)] = proposer.parse([studied.untagged], False, task)
            return replace(analyse(sentence), maker=proposer.name), doubts

        def done(result: tuple[Tree, Sequence[float]]) -> None:
            tree, doubts = result
            percents = [round(100 * doubt) for doubt in doubts]
            self._pointer.marks.offer(ENCODER, doubt_marks(tree.sentence, percents, ENCODER))
            self._offer(tree)

        self._jobs.start(ENCODER, self.tr("Parsing with the encoder"), work, done, self._offer)

    def _offer(self, tree: Tree | Message) -> None:
        self._trees.offer(ENCODER, tree)
        self.found.emit()
