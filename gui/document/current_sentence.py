"""Decides which sentence the panels show."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from gui import settings
from gui.document.messages import Messages
from gui.document.pointer import Pointer
from gui.document.treebank import OpenTreebank
from gui.jobs import Jobs
from parser_core.analysis.studied_sentence import StudiedSentence
from parser_core.chart.input_words import Path
from parser_core.support.messages import InputError, Message
from parser_core.support.threads import Task
from parser_core.text.typed import Language
from parser_core.treebank.sentence import Sentence
from parser_core.treebank.tree import Tree

NOT_IN_TREEBANK = Message("This sentence is not in the treebank. Add it first.")
_CHANNEL = "sentence"
_MOST_INSTANT_BYTES = 12_000  # That is about a hundred words of CoNLL-U.


class FigureLink(NamedTuple):
    """Says how to show a sentence that was reached from a figure of the Corpus page."""

    number: int
    system: str = ""
    depth: int = 0  # The step to show is the first that reaches it.
    span_limit: int | None = None  # Set if `depth` is an embedding depth.
    seed: int | None = None  # Set if `depth` is that of the shuffled sentence.
    source: str | None = None  # A parser, whose tree is to be laid over the gold one.


class CurrentSentence(QObject):
    """Holds the sentence that every panel follows: one of the treebank's, or a typed one."""

    number_changed = Signal()  # It comes at once, also after an edit. `studied` follows later.
    changed = Signal()  # `studied` is new. A panel that parses now promises its tree.
    announced = Signal()  # Everyone has heard `changed`.
    words_changed = Signal()  # `studied` is the same text, with the words of the chart's tree.
    committing = Signal()  # Whoever holds half-typed text must now apply it.
    neighbour_wanted = Signal(int)  # It asks for the next (1) or previous (-1) listed sentence.

    def __init__(
        self, jobs: Jobs, messages: Messages, treebank: OpenTreebank, pointer: Pointer
    ) -> None:
        super().__init__()
        self._jobs, self._messages, self._treebank = jobs, messages, treebank
        self._pointer = pointer
        self.number: int | None = None  # From 0; None while the sentence is a typed one.
        # A message says why there is no sentence; None means that the first is on its way.
        self.studied: StudiedSentence | Message | None = None
        self.as_read: StudiedSentence | Message | None = None  # Before any other cut.
        self.link: FigureLink | None = None
        self.has_refused_text = False  # An editor sets it during `committing`.
        self.editors: list[Callable[[], bool]] = []  # Each tells whether it is open.
        self.has_shown_typed = False  # Since the last treebank began to load.
        treebank.place_wanted.connect(self.show_numbered)
        treebank.saved.connect(self.remember_position)

    @property
    def gold(self) -> Tree | None:
        return self.studied.gold if isinstance(self.studied, StudiedSentence) else None

    @property
    def is_loading(self) -> bool:
        return _CHANNEL in self._jobs.running

    @property
    def is_being_typed_in(self) -> bool:
        return any(is_open() for is_open in self.editors)

    def sentence(self) -> Sentence:
        """Returns the treebank's sentence as it is this instant; `studied` may lag behind."""
        if self._treebank.draft is None or self.number is None:
            raise InputError(NOT_IN_TREEBANK)
        return self._treebank.draft[self.number]

    def file_stem(self, kind: str) -> str:
        """Suggests a name, such as tree-3, for an exported picture of this sentence."""
        return kind if self.number is None else f"{kind}-{self.number + 1}"

    def commit(self) -> bool:
        """Applies all half-typed text. Returns False if some was refused and is still waiting."""
        self.has_refused_text = False
        self.committing.emit()
        if self.has_refused_text:
            cause = Message("What you typed cannot be applied. Mend it, or press Esc.")
            self._messages.reported.emit(cause)
        return not self.has_refused_text

    def go_to(self, number: int, selection: str | None = None) -> None:
        """Shows a sentence of the treebank, unless half-typed text is refused."""
        if self.commit():
            self.show_numbered(number, selection)
        else:
            self.number_changed.emit()  # The list has already moved on, and must come back.

    def show_numbered(
        self, number: int, selection: str | None, link: FigureLink | None = None
    ) -> None:
        """Shows the treebank's nearest sentence. The caller has applied any half-typed text."""
        if not (draft := self._treebank.draft):
            self._jobs.drop(_CHANNEL)
            self.number = None
            self.show(Message("There are no sentences. Open a treebank, or type one and add it."))
            return
        number = min(max(number, 0), len(draft) - 1)
        span_limit = link.span_limit or 1 if link else 1

        def make(_: Task) -> StudiedSentence:
            return StudiedSentence.of_treebank(draft[number], span_limit)

        with self._jobs.workers.drawing_first():
            self._load(number, make, link, self._is_instant(draft.block(number).data))
            self._pointer.select(selection)

    def _is_instant(self, data: bytes) -> bool:
        """Tells whether a sentence can be read in a few milliseconds, with nothing to load."""
        is_plain = isinstance(self.as_read, StudiedSentence) and self.as_read.has_gold_words
        is_compiled = self._jobs.workers.warmup.has("treebank")
        return is_plain and is_compiled and len(data) <= _MOST_INSTANT_BYTES

    def show_typed(self, text: str, language: Language) -> None:
        self.show_other(lambda _: StudiedSentence.of_typed(text, language))

    def show_other(self, make: Callable[[Task], StudiedSentence]) -> None:
        """Shows a sentence that is not in the treebank. `make` runs on a worker."""
        if self.commit():
            self.remember_position()
            self.has_shown_typed = True
            self._load(None, make, None)
            self._pointer.select(None)

    def _load(
        self,
        number: int | None,
        make: Callable[[Task], StudiedSentence],
        link: FigureLink | None,
        is_instant: bool = False,
    ) -> None:
        self.number, self.link = number, link
        self._messages.set_notes(())
        self._pointer.marks.clear()
        self.number_changed.emit()
        title = self.tr("Reading the sentence")
        self._jobs.start(_CHANNEL, title, make, self.show, self.show, (), is_instant=is_instant)

    def show(self, studied: StudiedSentence | Message) -> None:
        """Gives the panels a sentence that is ready, or the reason why there is none."""
        self.studied = self.as_read = studied
        self._pointer.set_highlight(())
        self.changed.emit()
        self.announced.emit()

    def recut(self, words: Path | None) -> None:
        """Gives every panel the chart's words, or for None those that were read."""
        old, read = self.studied, self.as_read
        if isinstance(old, StudiedSentence) and isinstance(read, StudiedSentence):
            new = read if words is None else read.with_words(words)
            if new is not old and new.untagged.forms != old.untagged.forms:
                self.studied = new
                self.words_changed.emit()

    def remember_position(self) -> None:
        """Stores the sentence's number and how the file was read, for when it is next opened."""
        if (copy := self._treebank.copy) and (path := copy.path):
            number = settings.recent_file(path).sentence if self.number is None else self.number
            entry = settings.RecentFile(str(path), number, copy.home.chosen_encoding)
            settings.remember_file(entry, self._treebank.choices)
