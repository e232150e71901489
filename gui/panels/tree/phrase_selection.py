"""Knows which phrases of a bracketed tree are selected, and shows them in the drawing."""

from __future__ import annotations

import contextlib

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QPainter, QPen

from gui import theme
from gui.document.editing import Editing
from gui.drawing.figure import Line, Mark, Rect
from gui.drawing.painting import to_qt
from gui.panels.tree.view import TreeView
from parser_core.editing.phrases.edits import siblings
from parser_core.support.messages import InputError
from parser_core.treebank.phrases import PhraseTree


def _word_extent(tree: PhraseTree, number: int) -> tuple[int, int]:
    """Returns the words that a phrase spans, whether or not empty elements are among the leaves."""
    empty = [phrase.start for phrase in tree.phrases if phrase.is_empty]
    start, end = (at - sum(e < at for e in empty) for at in tree.phrases[number][1:3])
    return start, end


def _counterpart(old: PhraseTree, number: int, new: PhraseTree) -> int:
    (start, end), label = _word_extent(old, number), old.phrases[number].label

    def distance(other: int) -> tuple[int, bool, int]:
        first, last = _word_extent(new, other)
        is_other = new.phrases[other].label != label
        return abs(first - start) + abs(last - end), is_other, abs(other - number)

    return min(range(len(new.phrases)), key=distance)


class PhraseSelection:
    """Selects from an anchor to an end, by the present numbers of the sentence's phrases."""

    def __init__(self, editing: Editing, view: TreeView) -> None:
        self._editing, self._view = editing, view
        self.shows_empty = False
        self.parents: list[int] = []  # While it is being moved, where it can go.
        self.parent: int | None = None  # The one of them that is pointed at.
        self.line_end: QPointF | None = None  # The mouse, while it drags.
        self._ends: tuple[int, int] | None = None
        self._read: tuple[int, bytes, bool] | None = None
        self._tree: PhraseTree | None = None

    @property
    def tree(self) -> PhraseTree | None:
        """Gives the current sentence's phrases. The drawing may lag behind them."""
        draft, number = self._editing.treebank.draft, self._editing.current.number
        if draft is None or number is None or number >= len(draft):
            return None
        if (key := (number, draft.block(number).data, self.shows_empty)) != self._read:
            sentence, old, ends = draft[number], self._tree, self._ends
            new = sentence.phrases
            if new and self.shows_empty and sentence.with_empty_elements:
                new = sentence.with_empty_elements()
            self._ends, self.parents, self.parent, self.line_end = None, [], None, None
            if old and new and ends and self._read and self._read[0] == number:
                self._ends = _counterpart(old, ends[0], new), _counterpart(old, ends[1], new)
            self._read, self._tree = key, new
        return self._tree

    @property
    def ends(self) -> tuple[int, int] | None:
        return self._ends if self.tree else None

    def select(self, anchor: int, end: int | None = None) -> None:
        if self.tree:
            self._ends = anchor, anchor if end is None else end
            self.put_down()

    def clear(self) -> None:
        self._ends = None
        self.put_down()

    def put_down(self) -> None:
        """Ends a move without making it."""
        self.parents, self.parent, self.line_end = [], None, None
        self._view.viewport().update()

    def members(self) -> list[int]:
        """Lists the selected siblings, or else the two ends if they cut across a phrase."""
        if not (tree := self.tree) or not self._ends:
            return []
        with contextlib.suppress(InputError):
            return siblings(tree, *self._ends)
        return sorted(self._ends)

    def leaves(self) -> list[int]:
        tree = self.tree
        return [n for n in range(len(tree.phrases)) if not tree.children[n]] if tree else []

    def step_across(self, step: int, extends: bool) -> None:
        """Goes to the next word from a word, and from a phrase to the largest one beside it."""
        tree, leaves = self.tree, self.leaves()
        if not tree or not self._ends:
            self.select(leaves[0])
            return
        anchor, end = self._ends
        phrase, family = tree.phrases[end], tree.children[tree.phrases[end].parent]
        beside = phrase.end if step > 0 else phrase.start - 1
        if not 0 <= beside < len(leaves):
            return
        if extends and len(family) == 1 and anchor == end:
            self.select(phrase.parent)
            self.step_across(step, extends)
            return
        other = leaves[beside]
        if extends or tree.children[end]:
            while (above := tree.phrases[other].parent) >= 0 and not (
                tree.phrases[above].start <= phrase.start < tree.phrases[above].end
            ):
                other = above
        if not extends or other in family:
            self.select(anchor if extends else other, other)

    def step_down(self, step: int) -> None:
        """Goes to the first child, or for -1 to the parent."""
        if (tree := self.tree) and (members := self.members()):
            first = members[0]
            others = tree.children[first] if step > 0 else [tree.phrases[first].parent]
            self.select(others[0] if others and others[0] >= 0 else first)

    def handles(self) -> dict[int, Rect]:
        """Returns where each phrase is picked: at its label, or else at its top or its word."""
        found = {}
        for mark in self._view.figure.marks:
            if mark.phrase is None:
                continue
            shape = mark.shapes[0]
            if not mark.is_branch:
                if self._tree and not self._tree.phrases[mark.phrase].label:
                    found[mark.phrase] = mark.bounds
            elif isinstance(shape, Line):
                found[mark.phrase] = Rect(*shape.points[0], *shape.points[0]).grown(2, 4)
            else:
                found[mark.phrase] = shape.bounds
        return found

    def _is_drawn(self) -> bool:
        return self.tree is not None and not self._editing.current.is_loading

    def phrase_at(self, point: QPointF) -> int | None:
        """Returns the phrase whose label or word is under the mouse."""
        if not self._is_drawn():
            return None
        x, y = self._view.to_figure(point)
        near = Rect(x, y, x, y).grown(4, 2)
        marks = self._view.figure.marks
        words = [(m.phrase, m.bounds) for m in marks if m.phrase is not None and not m.is_branch]
        return next((n for n, rect in [*self.handles().items(), *words] if rect.meets(near)), None)

    def _words(self, first: int, last: int) -> list[Mark]:
        phrases = self._tree.phrases if self._tree else ()
        leaves = range(phrases[first].start, phrases[last].end)
        marks = (mark for mark in self._view.figure.marks if not mark.is_branch)
        return [m for m in marks if m.phrase is not None and phrases[m.phrase].start in leaves]

    def reveal(self) -> None:
        """Scrolls to the selected label, and to its words too if there is room."""
        if self._is_drawn() and self._ends:
            for word in self._words(self._ends[1], self._ends[1])[:1]:
                self._view.reveal(word.bounds)
            shown = self._ends[1] if self.parent is None else self.parent
            if rect := self.handles().get(shown):
                self._view.reveal(rect.grown(min(120, self._view.width() / 5), 8))

    def paint(self, painter: QPainter) -> None:
        if not self._is_drawn() or not (members := self.members()):
            return
        handles = self.handles()
        self._view.shade(painter, self._words(members[0], members[-1]), "selected")
        for number in [*members, *self.parents]:
            if number not in handles:
                continue
            is_offered = number in self.parents and number != self.parent
            line, fill = ("green", "match") if number in self.parents else ("blue", "selected")
            style = Qt.PenStyle.DashLine if is_offered else Qt.PenStyle.SolidLine
            painter.setPen(QPen(theme.color(line), 1.0 if is_offered else 1.4, style))
            painter.setBrush(theme.color("paper" if is_offered else fill))
            painter.drawRoundedRect(to_qt(handles[number].grown(3.5, 0.5)), 3, 3)
        self._paint_line(painter, handles, members[0])

    def _paint_line(self, painter: QPainter, handles: dict[int, Rect], moved: int) -> None:
        """Joins what is being moved to its new parent, or to the mouse."""
        if self.parent in handles:
            left, _, right, bottom = handles[self.parent]
            end = QPointF((left + right) / 2, bottom)
        elif self.line_end is not None:
            end = QPointF(*self._view.to_figure(self.line_end))
        else:
            return
        if moved in handles:
            left, top, right, _ = handles[moved]
            painter.setPen(QPen(theme.color("green"), 1.2, Qt.PenStyle.DashLine))
            painter.drawLine(QPointF((left + right) / 2, top), end)
