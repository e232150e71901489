"""What a window's panels share: the treebank, the current sentence, its trees, the highlight."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QObject, Signal

import resources
from gui import settings
from gui.jobs import Jobs
from parser_core.japanese.text import Language
from parser_core.messages import Message
from parser_core.subject import Subject
from parser_core.threads import Task
from parser_core.treebank.sentence import Span
from parser_core.treebank.tree import Tree
from parser_core.treebank.treebank import Treebank, load_treebank

GOLD = "gold"


class Document(QObject):
    treebank_changed = Signal()
    number_changed = Signal()
    subject_changed = Signal()
    tree_changed = Signal()
    sources_changed = Signal()
    growth_changed = Signal()
    highlight_changed = Signal()
    failed = Signal(object)  # A message that stays until it is dismissed.
    reported = Signal(object)  # One that fades.

    def __init__(self, jobs: Jobs, parent: QObject) -> None:
        super().__init__(parent)
        self.jobs = jobs
        self.treebank: Treebank | None = None
        self.path: Path | None = None  # None for the sample, which is an untitled copy.
        self._chosen_encoding: str | None = None
        self.number: int | None = None  # From 0; None while the sentence is a typed one.
        self._typed_since_open = self._is_opening_file = False
        # Where there is no sentence, why; None while the first is on its way.
        self.subject: Subject | Message | None = None
        # By source. A message says why that source has no tree; None, that one is on its way.
        self.trees: dict[str, Tree | Message | None] = {}
        self._preferred_source = GOLD
        self.source = GOLD
        self.highlight: tuple[Span, ...] = ()
        self.attached: frozenset[int] | None = None  # The words with an arc at this step, or all.
        self.focus: tuple[Span, ...] = ()  # What the step is about.

    @property
    def tree(self) -> Tree | Message | None:
        return self.trees.get(self.source) if isinstance(self.subject, Subject) else self.subject

    @property
    def gold(self) -> Tree | None:
        return self.subject.gold if isinstance(self.subject, Subject) else None

    def holds(self, path: Path | None) -> bool:
        return self.treebank is not None and self.path == path

    @property
    def is_spare(self) -> bool:
        """Whether a file may take this document's place."""
        return self.path is None and not ("open" in self.jobs.running and self._is_opening_file)

    def reopen(self, encoding: str) -> None:
        self.open(self.path, encoding)

    def open(self, path: Path | None, encoding: str | None = None) -> None:
        recent = settings.recent_file(path) if path else settings.RecentFile("", 0, None)
        number = self.number if path == self.path and self.number else recent.sentence
        encoding = encoding or recent.encoding
        file = path or resources.SAMPLE_TREEBANK

        def opened(treebank: Treebank) -> None:
            self.remember_position()
            self.treebank, self.path, self._chosen_encoding = treebank, path, encoding
            # Whoever typed while it was loading is still looking at that.
            keeps_typed = self.number is None and self._typed_since_open
            self.number = None
            self.treebank_changed.emit()
            if not keeps_typed:
                self.go_to(number)
            self.remember_position()

        def failed(cause: Message) -> None:
            self.failed.emit(cause)
            if self.subject is None:
                self._show(Message("No treebank is open. Open one, or type a sentence."))

        self._typed_since_open, self._is_opening_file = False, path is not None
        title = self.tr("Opening {name}").format(name=file.name)
        self.jobs.start(
            "open", title, lambda task: load_treebank(file, encoding, task), opened, failed
        )

    def remember_position(self) -> None:
        if self.path:
            number = (
                settings.recent_file(self.path).sentence if self.number is None else self.number
            )
            settings.remember_file(
                settings.RecentFile(str(self.path), number, self._chosen_encoding)
            )

    def go_to(self, number: int) -> None:
        if not (treebank := self.treebank):
            self.jobs.drop("sentence")
            self._show(Message("There are no sentences to show. Open a treebank, or type one."))
            return
        number = min(max(number, 0), len(treebank) - 1)
        self._request(number, lambda _: Subject.of_treebank(treebank[number]))

    def show_typed(self, text: str, language: Language) -> None:
        self.show_other(lambda _: Subject.of_typed(text, language))

    def show_other(self, make: Callable[[Task], Subject]) -> None:
        """Show a sentence that is not in the treebank."""
        self.remember_position()
        self._typed_since_open = True
        self._request(None, make)

    def _request(self, number: int | None, make: Callable[[Task], Subject]) -> None:
        self.number = number
        self.number_changed.emit()
        self.jobs.start("sentence", self.tr("Reading the sentence"), make, self._show, self._show)

    def _show(self, subject: Subject | Message) -> None:
        self.subject = subject
        self.trees = {GOLD: subject.gold} if isinstance(subject, Subject) and subject.gold else {}
        self.set_highlight(())
        self.subject_changed.emit()  # Panels that parse now promise their trees.
        self._settle_source()

    def promise_tree(self, source: str) -> None:
        """Called on `subject_changed`, and before parsing again."""
        is_new = source not in self.trees
        self.trees[source] = None
        if not is_new and source == self.source:
            self._settle_source()

    def offer_tree(self, source: str, tree: Tree | Message) -> None:
        is_new = source not in self.trees
        self.trees[source] = tree
        if source in (self.source, self._preferred_source):
            self._settle_source()
        elif is_new:
            self.sources_changed.emit()

    def withdraw_tree(self, source: str) -> None:
        if source in self.trees:
            del self.trees[source]
            self._settle_source()

    def choose_source(self, source: str) -> None:
        if self.gold is not None:  # A typed sentence has no say in how a treebank is shown.
            self._preferred_source = source
        if source != self.source:
            self._settle_source(source)

    def _settle_source(self, wanted: str | None = None) -> None:
        choices = (
            wanted,
            self._preferred_source,
            self.source if self.gold is None else GOLD,
            *self.trees,
        )
        self.source = next((source for source in choices if source and source in self.trees), GOLD)
        self.attached, self.focus = None, ()
        self.sources_changed.emit()
        self.tree_changed.emit()

    def set_growth(self, attached: frozenset[int] | None, focus: tuple[Span, ...]) -> None:
        if (attached, focus) != (self.attached, self.focus):
            self.attached, self.focus = attached, focus
            self.growth_changed.emit()

    def set_highlight(self, spans: tuple[Span, ...]) -> None:
        if spans != self.highlight:
            self.highlight = spans
            self.highlight_changed.emit()
