"""Lays out the words under a dependency drawing: one column per word or empty node."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass

from PySide6.QtCore import QCoreApplication

from gui.drawing.figure import Line, Mark, Rect, Shape, Size, box
from gui.drawing.typeface import centred, width_of
from parser_core.treebank.sentence import COLUMNS, Token
from parser_core.treebank.spans import Span
from parser_core.treebank.tree import Tree

FIELDS = ("id", "lemma", "upos", "xpos", "feats", "misc")
GAP = 14.0


@dataclass(frozen=True)
class Options:
    """Says what a drawing shows besides the words and the basic tree."""

    fields: tuple[str, ...] = ("upos",)  # Shown under the words.
    shows_enhanced: bool = True
    shows_embedded: bool = True


def field_lines(token: Token, fields: tuple[str, ...]) -> list[str]:
    """Returns the lines under a word. Lists go last, so that other fields stay in their rows."""
    lines: list[str] = []
    for name in (name for name in FIELDS if name in fields):
        value = getattr(token, name)
        if name in ("feats", "misc"):
            lines += value.split("|") if value != "_" else []
        else:
            lines.append("" if value == "_" else value)
    return lines


def describe(token: Token) -> str:
    values = ((name.upper(), getattr(token, name)) for name in COLUMNS)
    return "\n".join(f"{name}: {value}" for name, value in values if value != "_" or name == "FORM")


def underbracket(left: float, right: float, y: float, color: str) -> Line:
    return Line(((left, y - 3.5), (left, y), (right, y), (right, y - 3.5)), color, 1.3)


def embedded_tooltip() -> str:
    return QCoreApplication.translate("drawing", "Embedded phrase: it adds 1 to the depth")


class Columns:
    """Spreads a sentence's words until everything that is drawn over them fits."""

    def __init__(self, tree: Tree, options: Options) -> None:
        self.tree, self.options = tree, options
        self.tokens = [t for t in tree.sentence.tokens if t.is_word or t.is_empty_node]
        self.of_word = [column for column, token in enumerate(self.tokens) if token.is_word]
        self.lines = [field_lines(token, options.fields) for token in self.tokens]
        self.text_widths = [
            max([width_of(token.form, Size.WORD), *(width_of(line, Size.SMALL) for line in lines)])
            for token, lines in zip(self.tokens, self.lines, strict=True)
        ]
        self.widths = list(self.text_widths)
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
                    self.widen(column, width_of(token.form, Size.SMALL) / (last - first + 1))

    def widen(self, column: int, width: float) -> None:
        self.widths[column] = max(self.widths[column], width)

    def keep_apart(self, left: int, right: int, distance: float) -> None:
        self._distances[right].append((left, distance))

    def place(self) -> None:
        for column, width in enumerate(self.widths):
            x = self.x[-1] + (self.widths[column - 1] + width) / 2 + GAP if column else 0.0
            self.x.append(max([x, *(self.x[left] + gap for left, gap in self._distances[column])]))

    def _extent(self, first: int, last: int) -> tuple[float, float]:
        return (
            self.x[first] - self.text_widths[first] / 2 - 2,
            self.x[last] + self.text_widths[last] / 2 + 2,
        )

    def _span(self, first: int, last: int) -> tuple[Span, ...]:
        return ((self.spans[first][0][0], self.spans[last][0][1]),)

    def draw(self, top: float) -> tuple[list[Mark], float]:
        """Returns the marks of the words and all under them, and the y at which they end."""
        marks = [self._word(column, top) for column in range(len(self.tokens))]
        rows = max((len(lines) for lines in self.lines if any(lines)), default=0)
        y = top + Size.WORD.line_height + rows * Size.SMALL.line_height + 2
        for token, first, last in self._multiword:
            left, right = self._extent(first, last)
            shapes: list[Shape] = [
                underbracket(left, right, y + 4, "muted"),
                centred(token.form, (left + right) / 2, y + 5, Size.SMALL),
            ]
            marks.append(Mark(shapes, self._span(first, last), describe(token)))
        y += 7 + Size.SMALL.line_height if self._multiword else 0

        if self.options.shows_embedded and self.tree.implied:
            levels = [0] * len(self.tokens)
            embedded = [phrase for phrase in self.tree.implied.phrases if phrase.is_embedded]
            for phrase in reversed(embedded):  # Inner ones first.
                first, last = self.of_word[phrase.start], self.of_word[phrase.end - 1]
                level = 1 + max(levels[first : last + 1])
                levels[first : last + 1] = [level] * (last + 1 - first)
                bracket = underbracket(*self._extent(first, last), y + 6 * level - 1, "purple")
                marks.append(Mark([bracket], self._span(first, last), embedded_tooltip()))
            y += 6 * max(levels, default=0)
        return marks, y

    def _word(self, column: int, top: float) -> Mark:
        token, x = self.tokens[column], self.x[column]
        form = centred(token.form, x, top, Size.WORD, "ink" if token.is_word else "muted")
        shapes: list[Shape] = [form]
        for row, line in enumerate(self.lines[column]):
            if line:
                y = top + Size.WORD.line_height + row * Size.SMALL.line_height
                shapes.append(centred(line, x, y, Size.SMALL, "muted"))
        if token.is_empty_node:
            outline = Rect.around([shape.bounds for shape in shapes]).grown(3, 0)
            shapes.append(box(outline, "muted", dashes=(3, 2)))
        return Mark(shapes, self.spans[column], describe(token), is_word=True, target=token.id)
