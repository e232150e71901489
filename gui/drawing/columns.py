"""Lays out the words under a dependency drawing: one column per word or empty node."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from copy import copy

from PySide6.QtCore import QCoreApplication

from gui.drawing.figure import Line, Mark, Rect, Shape, Size, box
from gui.drawing.options import FIELDS as FIELDS
from gui.drawing.options import Options as Options
from gui.drawing.rows import cost_of_starting_with
from gui.drawing.typeface import broken, centred, width_of
from parser_core.treebank.sentence import COLUMNS, Token
from parser_core.treebank.spans import Span
from parser_core.treebank.tree import Tree

_EDGE = Token("", "")  # Fills the column in which cut arcs end.
_WIDEST_FOLD = 240.0
_MOST_STRETCH = 16.0
_SPLIT_TOKEN = 6.0  # What a break within a multiword token costs, in cut arcs.


def field_lines(token: Token, options: Options) -> list[str]:
    """Returns the lines under a word. Lists go last, so that other fields stay in their rows."""
    lines = [token.misc_value(key) or "" for key in options.misc_keys]
    for name in (name for name in FIELDS if name in options.fields):
        value = getattr(token, name)
        if name in ("feats", "misc"):
            lines += value.split("|") if value != "_" else []
        else:
            lines.append("" if value == "_" else value)
    return lines


class Cell:
    """Holds a word and the lines under it, broken where they are wider than `room`."""

    def __init__(self, form: str, lines: list[str], small: Size, room: float | None) -> None:
        self.small = small
        self.forms = broken(form, Size.WORD, room)
        self.lines = [part for line in lines for part in broken(line, small, room)]
        self.width = max(
            [width_of(text, Size.WORD) for text in self.forms]
            + [width_of(line, small) for line in self.lines]
        )

    @staticmethod
    def of_phrase(words: Sequence[Token], small: Size, room: float | None) -> Cell:
        text = "".join(word.form + " " * word.space_after for word in words).rstrip(" ")
        return Cell(text, [], small, min(room or _WIDEST_FOLD, _WIDEST_FOLD))

    @property
    def height(self) -> float:
        rows = len(self.lines) if any(self.lines) else 0
        return len(self.forms) * Size.WORD.line_height + rows * self.small.line_height

    def shapes(self, x: float, top: float, color: str = "ink") -> list[Shape]:
        shapes: list[Shape] = []
        for form in self.forms:
            shapes.append(centred(form, x, top, Size.WORD, color))
            top += Size.WORD.line_height
        for row, line in enumerate(self.lines):
            if line:
                y = top + row * self.small.line_height
                shapes.append(centred(line, x, y, self.small, "muted"))
        return shapes


def describe(token: Token) -> str:
    values = ((name.upper(), getattr(token, name)) for name in COLUMNS)
    return "\n".join(f"{name}: {value}" for name, value in values if value != "_" or name == "FORM")


def underbracket(left: float, right: float, y: float, color: str) -> Line:
    return Line(((left, y - 3.5), (left, y), (right, y), (right, y - 3.5)), color, 1.3)


def embedded_tooltip() -> str:
    return QCoreApplication.translate("drawing", "Embedded phrase: it adds 1 to the depth")


class Columns:
    """Spreads a sentence's words until everything that is drawn over them fits."""

    def __init__(self, tree: Tree, options: Options, widest: float | None = None) -> None:
        """Breaks a word that is wider than `widest` into lines."""
        self.tree, self.options, self.whole = tree, options, self
        self.tokens = [t for t in tree.sentence.tokens if t.is_word or t.is_empty_node]
        self.of_word = [column for column, token in enumerate(self.tokens) if token.is_word]
        self.lines = [field_lines(token, options) for token in self.tokens]
        self.cells = [
            Cell(token.form, lines, options.small, widest)
            for token, lines in zip(self.tokens, self.lines, strict=True)
        ]
        self.widths = [cell.width for cell in self.cells]
        # Where each of the sentence's columns stands. A row has only some of them.
        self.places = {column: column for column in range(len(self.tokens))}
        self.x: list[float] = []
        self._distances: dict[int, list[tuple[int, float]]] = defaultdict(list)
        self.spans: list[tuple[Span, ...]] = [() for _ in self.tokens]
        for column, span in zip(self.of_word, tree.sentence.spans, strict=True):
            self.spans[column] = (span,)

        self._multiword = []
        for token in tree.sentence.tokens:
            first, last = token.word_range or (0, 0)
            if 1 <= first <= last <= len(self.of_word):
                columns = self.of_word[first - 1], self.of_word[last - 1]
                self._multiword.append((token, *columns))
                for column in columns:
                    self.widen(column, width_of(token.form, options.small) / (last - first + 1))

    def chosen(self) -> range:
        """Returns the columns of the words that the options ask for."""
        if self.options.words is None:
            return range(len(self.tokens))
        first, last = self.options.words
        return range(self.of_word[first - 1], self.of_word[last - 1] + 1)

    def row(self, columns: Sequence[int], left: float = 0, right: float = 0) -> Columns:
        """Returns some of the columns, with an empty one at each edge that is given a width."""
        row = copy(self)
        before, after = int(left > 0), int(right > 0)
        empty = [Cell("", [], self.options.small, None)]
        row.places = {column: place for place, column in enumerate(columns, before)}
        row.tokens = [_EDGE] * before + [self.tokens[c] for c in columns] + [_EDGE] * after
        row.cells = empty * before + [self.cells[c] for c in columns] + empty * after
        row.widths = [left] * before + [self.widths[c] for c in columns] + [right] * after
        row.x, row._distances = [], defaultdict(list)
        return row

    def cost_of_break(self, column: int) -> float:
        """Says how bad a row that starts at this column looks."""
        splits = any(first < column <= last for _, first, last in self._multiword)
        return _SPLIT_TOKEN * splits + cost_of_starting_with(self.tokens[column].form)

    def widen(self, column: int, width: float) -> None:
        self.widths[column] = max(self.widths[column], width)

    def keep_apart(self, left: int, right: int, distance: float) -> None:
        self._distances[right].append((left, distance))

    def place(self) -> None:
        gap = self.options.gap
        for column, width in enumerate(self.widths):
            x = self.x[-1] + (self.widths[column - 1] + width) / 2 + gap if column else 0.0
            self.x.append(max([x, *(self.x[left] + far for left, far in self._distances[column])]))

    @property
    def slack(self) -> float:
        """Gives the room that the placed columns leave, less a little for frames and shading."""
        if self.options.room is None:
            return 0
        return self.options.room - (self.x[-1] + (self.widths[0] + self.widths[-1]) / 2) - 8

    def spread(self, is_last: bool) -> None:
        """Shares the slack among the gaps, so that the rows end together."""
        if 0 < (slack := self.slack) < math.inf and len(self.x) > 1:
            step = min(slack / (len(self.x) - 1), _MOST_STRETCH / (3 if is_last else 1))
            end = self.x[-1] + slack
            self.x = [x + step * column for column, x in enumerate(self.x)]
            if self.tokens[-1] is _EDGE and not is_last:
                self.x[-1] = end

    def _extent(self, first: int, last: int) -> tuple[float, float] | None:
        """Returns the left and right of those of the sentence's columns that are in this row."""
        own = [place for column, place in self.places.items() if first <= column <= last]
        if not own:
            return None
        return (
            self.x[own[0]] - self.cells[own[0]].width / 2 - 2,
            self.x[own[-1]] + self.cells[own[-1]].width / 2 + 2,
        )

    def _span(self, first: int, last: int) -> tuple[Span, ...]:
        return ((self.spans[first][0][0], self.spans[last][0][1]),)

    def draw(self, top: float) -> tuple[list[Mark], float]:
        """Returns the marks of the words and all under them, and the y at which they end."""
        marks = [self._word(column, top) for column in self.places]
        small, words = self.options.small, len(marks)
        y = top + max((cell.height for cell in self.cells), default=0) + 2
        for token, first, last in self._multiword:
            if extent := self._extent(first, last):
                shapes: list[Shape] = [underbracket(*extent, y + 4, "muted")]
                if first in self.places and last in self.places:
                    shapes.append(centred(token.form, sum(extent) / 2, y + 5, small))
                marks.append(Mark(shapes, self._span(first, last), describe(token)))
        y += 7 + small.line_height if len(marks) > words else 0

        if self.options.shows_embedded and self.tree.implied:
            levels = [0] * len(self.whole.tokens)
            embedded = [phrase for phrase in self.tree.implied.phrases if phrase.is_embedded]
            for phrase in reversed(embedded):  # Inner ones first.
                first, last = self.of_word[phrase.start], self.of_word[phrase.end - 1]
                if extent := self._extent(first, last):
                    level = 1 + max(levels[first : last + 1])
                    levels[first : last + 1] = [level] * (last + 1 - first)
                    bracket = underbracket(*extent, y + 6 * level - 1, "purple")
                    marks.append(Mark([bracket], self._span(first, last), embedded_tooltip()))
            y += 6 * max(levels, default=0)
        return marks, y

    def _word(self, column: int, top: float) -> Mark:
        place = self.places[column]
        token = self.tokens[place]
        shapes = self.cells[place].shapes(self.x[place], top, "ink" if token.is_word else "muted")
        if token.is_empty_node:
            outline = Rect.around([shape.bounds for shape in shapes]).grown(3, 0)
            shapes.append(box(outline, "muted", dashes=(3, 2)))
        return Mark(shapes, self.spans[column], describe(token), is_word=True, target=token.id)
