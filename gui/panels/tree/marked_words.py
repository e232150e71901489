"""Shows the marks on the tree's words. They are no part of the figure, so no export has them."""

from __future__ import annotations

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QPainter

from gui.document.current_sentence import CurrentSentence
from gui.document.trees import GOLD, Trees
from gui.document.word_marks import MarkKind, WordMark, WordMarks, tooltip_of
from gui.drawing.arcs import ArcTarget
from gui.drawing.figure import Mark, Text
from gui.drawing.painting import to_qt
from gui.widgets.figure_view import FigureView
from gui.widgets.mark_painting import tint_of, underline
from parser_core.treebank.spans import overlaps
from parser_core.treebank.tree import Tree


class MarkedWords(QObject):
    """Paints the marks of the tree that is shown, and adds their texts to its tooltips."""

    def __init__(
        self, view: FigureView, marks: WordMarks, current: CurrentSentence, trees: Trees
    ) -> None:
        super().__init__(view)
        self._view, self._marks, self._current, self._trees = view, marks, current, trees
        self._by_token: dict[str, list[WordMark]] = {}
        marks.changed.connect(self._follow)
        trees.shown_changed.connect(self._follow)

    def _follow(self) -> None:
        if self._current.is_loading:  # The figure is still that of the sentence before.
            return
        source = self._trees.source
        by_token = self._marks.by_token(None if source == GOLD else source)
        if by_token != self._by_token:
            self._by_token = by_token
            self._view.viewport().update()

    def on(self, drawn: Mark) -> list[WordMark]:
        """Returns the marks on a part of the figure: a word's own, or those on an arc's label."""
        tree, target = self._trees.shown, drawn.target
        if not self._by_token or not isinstance(tree, Tree):
            return []
        if isinstance(target, str):
            return self._by_token.get(target, [])
        if isinstance(target, ArcTarget):
            fields = ("deps",) if target.is_enhanced else ("deprel",)
            return [m for m in self._by_token.get(target.dependent, []) if m.field in fields]
        if not drawn.is_word:
            return []
        words = zip(tree.sentence.words, tree.sentence.spans, strict=True)
        ids = (word.id for word, span in words if overlaps(span, drawn.spans[:1]))
        return [mark for token_id in ids for mark in self._by_token.get(token_id, [])]

    def tooltip(self, drawn: Mark) -> str:
        return "\n\n".join(filter(None, (tooltip_of(self.on(drawn)), drawn.tooltip)))

    def paint(self, painter: QPainter) -> None:
        for drawn in self._view.figure.marks if self._by_token else ():
            kind = max((mark.kind for mark in self.on(drawn)), default=MarkKind.UNFINISHED)
            text = next((shape for shape in drawn.shapes if isinstance(shape, Text)), None)
            if kind is MarkKind.UNFINISHED or text is None:
                continue
            is_arc = isinstance(drawn.target, ArcTarget)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(tint_of(kind))
            bounds = text.bounds.grown(2, 0) if is_arc else drawn.bounds.grown(3.5, 0.5)
            painter.drawRoundedRect(to_qt(bounds), 3, 3)
            if not is_arc:
                underline(painter, to_qt(text.bounds), kind)
