"""Lets the user point at the tree, to select words and to draw arcs between them."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPainterPath, QPen, QResizeEvent

from gui import theme
from gui.document.current_sentence import CurrentSentence
from gui.document.editing import Editing
from gui.document.messages import Messages
from gui.document.pointer import Pointer
from gui.document.trees import GOLD, SHUFFLED, Trees
from gui.drawing.arcs import ArcTarget
from gui.drawing.brackets import PhraseTarget
from gui.drawing.figure import MARGIN, Mark, Rect, Size
from gui.drawing.painting import to_qt
from gui.drawing.typeface import new_font
from gui.panels.tree.edge_scrolling import EdgeScrolling
from gui.panels.tree.marked_words import MarkedWords
from gui.widgets.figure_view import FigureView
from parser_core.support.messages import Message
from parser_core.treebank.spans import Span, overlaps
from parser_core.treebank.tree import Tree

_LEAST_ZOOM = 0.8


class TreeView(FigureView):
    """Draws a tree with its selection and matches, and reports what the user does in it."""

    linked = Signal(str, str, bool)  # Head, dependent, and whether the arc is enhanced.
    arc_clicked = Signal(object)
    row_double_clicked = Signal(str, int)  # A token's ID, and which field under it; -1 is the form.
    digit_typed = Signal(str)
    room_changed = Signal()

    def __init__(
        self,
        messages: Messages,
        current: CurrentSentence,
        editing: Editing,
        trees: Trees,
        pointer: Pointer,
        name: str,
    ) -> None:
        super().__init__(name, (_LEAST_ZOOM, 1.5), pointer)
        self._messages, self._current, self._editing = messages, current, editing
        self._trees = trees
        self.overlays: list[Callable[[QPainter], None]] = []  # They paint under the figure.
        self._armed: str | None = None  # A clicked word, which the next click takes as its head.
        self._pressed: str | None = None
        self._browsed: str | None = None  # The word last clicked while reading.
        self._mouse: QPointF | None = None
        self._chosen: frozenset[int] = frozenset()  # Several selected words, from 1.
        self._anchor: int | None = None  # Where a run of them begins.
        pointer.selection_changed.connect(self._drop_chosen)
        trees.shown_changed.connect(self._drop_chosen)
        pointer.selection_changed.connect(self.follow_selection)
        self._matched: tuple[tuple[object, ...] | None, tuple[Span, ...]] = None, ()
        pointer.matches_changed.connect(self.follow_selection)
        self.clicked.connect(self._on_clicked)
        current.number_changed.connect(self._start_afresh)
        editing.switched.connect(self._start_afresh)
        EdgeScrolling(self, self._is_dragging_from_word)
        self.marked = MarkedWords(self, pointer.marks, current, trees)

    def tooltip_of(self, mark: Mark) -> str:
        return self.marked.tooltip(mark)

    def _is_dragging_from_word(self) -> bool:
        return self._pressed is not None and self._editing.is_on

    @property
    def can_edit(self) -> bool:
        return self._current.number is not None and self._trees.source == GOLD

    @property
    def room(self) -> float:
        """Gives the width of the widest figure that is seen without scrolling across."""
        pixels = self.width() - self.verticalScrollBar().sizeHint().width() - 2
        return max(pixels / _LEAST_ZOOM - 2 * MARGIN, 200)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.room_changed.emit()

    def _word_spans(self) -> tuple[Span, ...]:
        tree = self._trees.shown
        return tree.sentence.spans if isinstance(tree, Tree) else ()

    def _words_at(self, point: QPointF) -> list[int]:
        mark = self.mark_at(point)
        spans = mark.spans if mark and mark.is_word else ()
        return [word for word, span in enumerate(self._word_spans(), 1) if overlaps(span, spans)]

    def selected_words(self) -> frozenset[int]:
        """Returns the selected words, from 1."""
        one = self._pointer.selection or ""
        if self._chosen or not (self.can_edit and one.isdecimal()):
            return self._chosen
        return frozenset([int(one)])

    def _choose(self, words: Iterable[int], anchor: int | None) -> None:
        self._chosen, self._anchor = frozenset(words), anchor
        self._disarm()

    def _drop_chosen(self) -> None:
        self._chosen, self._anchor = frozenset(), None
        self.viewport().update()

    def _extends_selection(self, event: QMouseEvent) -> bool:
        """Adds or drops a word for Ctrl, and selects up to it for Shift, unless that draws arcs."""
        words, selected = self._words_at(event.position()), self.selected_words()
        modifiers, keys = event.modifiers(), Qt.KeyboardModifier
        draws_arcs = self.can_edit and self._editing.is_on
        if words and modifiers & keys.ControlModifier:
            self._choose(selected ^ set(words), words[0])
        elif words and modifiers & keys.ShiftModifier and not draws_arcs:
            anchor = self._anchor or min(selected, default=words[0])
            self._choose(range(min(anchor, *words), max(anchor, *words) + 1), anchor)
        else:
            self._chosen, self._anchor = frozenset(), words[0] if words else None
            self.viewport().update()
            return False
        return True

    def _extend_by(self, step: int) -> None:
        count, selected = len(self._word_spans()), self.selected_words()
        anchor = self._anchor or min(selected, default=1)
        end = max(selected, key=lambda word: abs(word - anchor), default=anchor - step)
        end = min(max(end + step, 1), count)
        if anchor <= count:
            self._choose(range(min(anchor, end), max(anchor, end) + 1), anchor)
            self.reveal_words(self._word_spans()[end - 1 : end])

    def token_mark(self, token_id: str | None) -> Mark | None:
        """Returns the token's mark in the row of words. A top-down drawing has a second."""
        marks = reversed(self.figure.marks) if token_id else ()
        return next((mark for mark in marks if mark.target == token_id), None)

    def follow_selection(self) -> None:
        if self._armed != self._pointer.selection:
            self._disarm()
        if mark := self.token_mark(self._pointer.selection):
            if self._pressed is None:  # Or a click would end on another word, as an arc.
                self.reveal(mark.bounds.grown(min(120, self.width() / 5), 0))
        elif marks := self.matched_marks():
            self.reveal(marks[0].bounds.grown(self.width() / 4, 0))
        self.viewport().update()

    def _start_afresh(self) -> None:
        self._browsed = None
        self._disarm()

    def _disarm(self) -> None:
        self._armed = self._mouse = None
        self.viewport().update()

    def _token_at(self, point: QPointF) -> str | None:
        mark = self.mark_at(point) if self.can_edit else None
        return mark.target if mark and isinstance(mark.target, str) else None

    def paint_under(self, painter: QPainter) -> None:
        self.shade(painter, self.word_marks(self._pointer.focus), "selected")
        chosen = (span for word, span in enumerate(self._word_spans(), 1) if word in self._chosen)
        self.shade(painter, self.word_marks(tuple(chosen)), "selected")
        self._paint_matches(painter)
        super().paint_under(painter)
        self.marked.paint(painter)
        for paint in self.overlays:
            paint(painter)
        if not self.can_edit or not (selected := self.token_mark(self._pointer.selection)):
            return
        ring, unbroken = to_qt(selected.bounds.grown(3.5, 0.5)), QPainterPath()
        unbroken.addRect(ring.adjusted(-2, -2, 2, 2))
        for number in self._paint_numbers(painter):
            if number.intersects(ring):
                gap = QPainterPath()
                gap.addRect(number.adjusted(-0.5, 0, 0.5, 0))
                unbroken -= gap
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.setPen(QPen(theme.color("blue"), 1.4))
        painter.setClipPath(unbroken)
        painter.drawRoundedRect(ring, 3, 3)
        painter.setClipping(False)
        if self._mouse is not None:
            painter.setPen(QPen(theme.color("blue"), 1.2, Qt.PenStyle.DashLine))
            start = QPointF((selected.bounds.left + selected.bounds.right) / 2, selected.bounds.top)
            painter.drawLine(start, QPointF(*self.to_figure(self._mouse)))

    def _paint_numbers(self, painter: QPainter) -> list[QRectF]:
        """Paints the number by which each word is named as a head, and returns their places."""
        font = new_font(Size.SMALL)
        font.setPixelSize(9)
        painter.setFont(font)
        painter.setPen(theme.color("purple"))
        flags = Qt.AlignmentFlag.AlignRight | Qt.TextFlag.TextDontClip
        places = []
        for mark in self.figure.marks:
            if isinstance(mark.target, str):
                left, top, *_ = mark.shapes[0].bounds
                room = to_qt(Rect(left - 20, top - 3, left - 0.5, top + 9))
                places.append(painter.drawText(room, flags, mark.target))
        return places

    def _on_clicked(self, target: object) -> None:
        if isinstance(target, PhraseTarget):
            self._pointer.phrase_clicked.emit(target.span)
        elif isinstance(target, str) and not self.can_edit:
            self._say_how_to_edit()

    def _say_how_to_edit(self) -> None:
        if self._current.number is None:
            self._messages.refused.emit(
                Message("To edit a typed sentence, press Add in the top bar.")
            )
        else:
            self._messages.refused.emit(
                Message("Only the file's tree can be edited. Take this one, or choose the file.")
            )

    def matched_marks(self) -> list[Mark]:
        matches, number, gold = self._pointer.matches, self._current.number, self._current.gold
        if matches is None or number is None or gold is None or self._trees.source == SHUFFLED:
            return []
        key, spans = (matches, number, gold), gold.sentence.spans
        if self._matched[0] is None or any(
            a is not b for a, b in zip(key, self._matched[0], strict=True)
        ):
            # After an edit that changes the words, the positions would be wrong.
            is_valid = matches.treebank.index.lengths[number : number + 1].tolist() == [len(spans)]
            found = matches.in_sentence(number) if is_valid else []
            self._matched = key, tuple({spans[position] for words in found for position in words})
        return self.word_marks(self._matched[1])

    def _paint_matches(self, painter: QPainter) -> None:
        marks = self.matched_marks()
        self.shade(painter, marks, "match")
        painter.setPen(QPen(theme.color("green"), 1.6))
        for left, _, right, bottom in (mark.bounds.grown(2, 0.5) for mark in marks):
            painter.drawLine(QPointF(left, bottom), QPointF(right, bottom))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and self._extends_selection(event):
            return
        self._pressed = self._token_at(event.position())
        if event.button() != Qt.MouseButton.LeftButton:
            if self._pressed:
                self._pointer.select(self._pressed)
            self._pressed = None
            self._disarm()
        elif self._pressed is None:
            self._disarm()
            super().mousePressEvent(event)
        elif self._armed is None:
            self._pointer.select(self._pressed)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if (self._pressed or self._armed) and self._editing.is_on:
            self._mouse = event.position()
            self.viewport().update()
        super().mouseMoveEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        pressed, self._pressed = self._pressed, None
        if pressed is None:
            super().mouseReleaseEvent(event)
            return
        released, armed = self._token_at(event.position()), self._armed
        head = pressed if released != pressed else armed
        self._disarm()
        if not self._editing.is_on:
            self._browse(pressed, released)
        elif head and released and head != released:
            is_enhanced = bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)
            self.linked.emit(head, released, is_enhanced)
        elif released and not armed:
            self._armed = released
            self._messages.reported.emit(
                Message("Click a word to make it a dependent of this one, or press Esc.")
            )

    def _browse(self, pressed: str, released: str | None) -> None:
        """Offers the editing switch. A drag is surely meant as an arc; a second click may be."""
        if released and released != pressed:
            self._editing.wanted.emit(True)
        elif released and self._browsed not in (None, released):
            self._editing.wanted.emit(False)
        self._browsed = released

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self._disarm()
        mark = self.mark_at(event.position()) if self.can_edit else None
        if mark and isinstance(mark.target, ArcTarget):
            self.arc_clicked.emit(mark.target)
        elif mark and isinstance(mark.target, str):
            y = self.to_figure(event.position())[1]
            row = int((y - mark.bounds.top - Size.WORD.line_height) // Size.SMALL.line_height)
            self.row_double_clicked.emit(mark.target, max(-1, row))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, keys = event.key(), Qt.Key
        if key == keys.Key_Escape:
            self._drop_chosen()
            self._pointer.select(None)
        elif (
            key in (keys.Key_Left, keys.Key_Right)
            and event.modifiers() & Qt.KeyboardModifier.ShiftModifier
        ):
            self._extend_by(1 if (key == keys.Key_Right) != self.figure.is_right_to_left else -1)
        elif key in (keys.Key_Up, keys.Key_Down) and self.can_edit:
            self._current.neighbour_wanted.emit(1 if key == keys.Key_Down else -1)
        elif key in (keys.Key_Left, keys.Key_Right, keys.Key_Home, keys.Key_End) and self.can_edit:
            is_forward = (key == keys.Key_Right) != self.figure.is_right_to_left
            jumps = {keys.Key_Home: -sys.maxsize, keys.Key_End: sys.maxsize}
            self.move_selection(jumps.get(keys(key), 1 if is_forward else -1))
        elif event.text().isdecimal() and self.can_edit:
            self.digit_typed.emit(str(int(event.text())))
        elif event.text().isdecimal():
            self._say_how_to_edit()
        else:
            super().keyPressEvent(event)

    def move_selection(self, distance: int) -> None:
        ids = [token.id for token in self._current.sentence().tokens if not token.word_range]
        place = ids.index(self._pointer.selection) if self._pointer.selection in ids else -1
        if ids:
            self._pointer.select(ids[min(max(place + distance, 0), len(ids) - 1)])
