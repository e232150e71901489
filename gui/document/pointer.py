"""Lets every panel mark the same words."""

from __future__ import annotations

from PySide6.QtCore import QObject, Signal

from gui.document.word_marks import WordMarks
from parser_core.search.query import Matches
from parser_core.treebank.spans import Span


class Pointer(QObject):
    """Knows which words are under the mouse, selected, matched by a search or part of a step."""

    highlight_changed = Signal()
    selection_changed = Signal()
    matches_changed = Signal()
    step_changed = Signal()
    phrase_clicked = Signal(object)  # It carries the phrase's span.

    highlight: tuple[Span, ...] = ()
    selection: str | None = None  # A token's ID.
    matches: Matches | None = None
    attached: frozenset[int] | None = None  # The words with an arc at this step; None for all.
    focus: tuple[Span, ...] = ()  # The words that the step acts on.

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.marks = WordMarks(self)

    def set_highlight(self, spans: tuple[Span, ...]) -> None:
        if spans != self.highlight:
            self.highlight = spans
            self.highlight_changed.emit()

    def select(self, token_id: str | None) -> None:
        if token_id != self.selection:
            self.selection = token_id
            self.selection_changed.emit()

    def set_matches(self, matches: Matches | None) -> None:
        self.matches = matches
        self.matches_changed.emit()

    def set_step(self, attached: frozenset[int] | None, focus: tuple[Span, ...]) -> None:
        """Sets how far the tree has grown at the step that the Transitions panel shows."""
        if (attached, focus) != (self.attached, self.focus):
            self.attached, self.focus = attached, focus
            self.step_changed.emit()
