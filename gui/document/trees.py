"""Collects the current sentence's trees from the file and the parsers, and picks one to show."""

from __future__ import annotations

from PySide6.QtCore import QObject, Signal

from gui.document.current_sentence import CurrentSentence
from gui.document.pointer import Pointer
from gui.document.treebank import OpenTreebank
from parser_core.analysis.studied_sentence import StudiedSentence
from parser_core.parsers.model import PARSERS
from parser_core.support.messages import Message
from parser_core.treebank.tree import Tree

GOLD, CHART, NGRAM, SHUFFLED = "gold", "chart", "n-gram", "shuffled"
OTHER_FILE = "the other file"
_FIRST_SOURCES = (GOLD, CHART, *PARSERS)


class Trees(QObject):
    """Holds one tree per source. A source promises its tree, and offers it when it is ready."""

    shown_changed = Signal()
    sources_changed = Signal()

    def __init__(self, treebank: OpenTreebank, current: CurrentSentence, pointer: Pointer) -> None:
        super().__init__()
        self._treebank, self._current, self._pointer = treebank, current, pointer
        # A message says why that source has no tree; None means that one is on its way.
        self.by_source: dict[str, Tree | Message | None] = {}
        self.source = GOLD
        self.preferred_source = GOLD  # The one chosen for a treebank's sentences.
        self._typed_source: str | None = None  # The one chosen for typed sentences.
        self._is_source_chosen = False  # For this very sentence.
        self.is_chart_a_last_resort = False  # Its grammar allows nearly every tree.
        # Any source is made after this object, so its promise comes after the clearing.
        current.changed.connect(self._clear)
        current.announced.connect(self._settle_source)
        treebank.edited.connect(self._prefer_gold)

    @property
    def shown(self) -> Tree | Message | None:
        """Returns the chosen source's tree, or why there is none, or None if it is on its way."""
        studied = self._current.studied
        return self.by_source.get(self.source) if isinstance(studied, StudiedSentence) else studied

    @property
    def is_source_wanted(self) -> bool:
        """Tells whether the user chose the source, which may only stand in for one that failed."""
        return self.source in (self._typed_source, self.preferred_source)

    @property
    def sources(self) -> list[str]:
        ordered = dict.fromkeys([*_FIRST_SOURCES, *self.by_source])
        return [source for source in ordered if source in self.by_source]

    def promise(self, source: str) -> None:
        """Says that a tree is on its way. Call it for a new sentence, and before parsing again."""
        is_new = source not in self.by_source
        self.by_source[source] = None
        if not is_new and source == self.source:
            self._settle_source()

    def offer(self, source: str, tree: Tree | Message) -> None:
        """Delivers a source's tree, or the reason why it has none."""
        is_new = source not in self.by_source
        self.by_source[source] = tree
        if source in (self.source, self.preferred_source):
            self._settle_source()
        elif is_new:
            self.sources_changed.emit()

    def withdraw(self, source: str) -> None:
        if source in self.by_source:
            del self.by_source[source]
            self._settle_source()

    def choose_source(self, source: str) -> None:
        """Shows that source's tree. A treebank and typed text each remember their own choice."""
        if source != SHUFFLED and self._current.gold is not None:
            self.preferred_source = source
        elif source != SHUFFLED:
            self._typed_source = source
        self._is_source_chosen = True
        if source != self.source:
            self._settle_source(source)

    def _clear(self) -> None:
        gold, link = self._current.gold, self._current.link
        self.by_source, self._is_source_chosen = {GOLD: gold} if gold else {}, False
        if link and link.source:
            self.preferred_source = link.source

    def _prefer_gold(self, _change: object) -> None:
        if self.source != GOLD and not self._treebank.is_renewing:
            self.preferred_source = GOLD

    def _settle_source(self, wanted: str | None = None) -> None:
        trees, is_typed = self.by_source, self._current.gold is None
        if is_typed:  # A source that fails on a typed sentence gives way to the next.
            rest = sorted(self.sources, key=lambda s: s == CHART and self.is_chart_a_last_resort)
            order = (self._typed_source, self.preferred_source, *rest)
            usual = [s for s in order if s and not isinstance(trees.get(s), Message)]
        else:
            usual = [self.preferred_source, GOLD]
        kept = self.source if self._is_source_chosen and is_typed else None
        choices = (wanted, kept, *usual, *self.sources)
        self.source = next((source for source in choices if source and source in trees), GOLD)
        self._pointer.attached, self._pointer.focus = None, ()  # Unannounced: the redraw shows it.
        self.sources_changed.emit()
        self.shown_changed.emit()
