"""Draws a phrase tree over its words."""

from __future__ import annotations

from itertools import accumulate
from typing import NamedTuple

from PySide6.QtCore import QCoreApplication

from gui.drawing.columns import GAP, Options, embedded_tooltip, field_lines
from gui.drawing.figure import DASHED, DOTTED, Figure, Line, Mark, Shape, Size, box
from gui.drawing.typeface import centred, width_of
from parser_core.treebank.phrases import PhraseTree
from parser_core.treebank.spans import Span
from parser_core.treebank.tree import Tree

_BRANCH = 13.0
_STEM = 4.0  # Down to an only child.
_TALLEST_IN_FULL = 10
_LABEL = Size.SMALL.line_height


class PhraseTarget(NamedTuple):
    """Says which phrase was clicked."""

    span: Span


def draw_brackets(tree: Tree, options: Options) -> Figure:
    assert tree.phrases is not None
    phrases, sentence = tree.phrases, tree.sentence
    notes: list[list[str]] = [[] for _ in phrases.leaves]
    if tree.constituents is None:
        notes = [field_lines(word, options.fields) for word in sentence.words]
    elif phrases.height > _TALLEST_IN_FULL:
        phrases = phrases.with_chains_joined()
    marks = _draw(phrases, notes, _completing_words(tree, phrases), options.shows_embedded)
    return Figure.directed(marks, sentence.is_right_to_left)


def _completing_words(tree: Tree, phrases: PhraseTree) -> dict[int, int]:
    """Finds, for each branching phrase, a word whose arc joins its children."""
    spans = tree.sentence.spans
    word_at = {start: word for word, (start, _) in enumerate(spans, 1)}
    heads = tree.projective_heads
    if heads is None:
        return {}
    tops: dict[int, int] = {}  # The word of each phrase that has its head outside it.
    completing: dict[int, int] = {}
    for number in reversed(range(len(phrases.phrases))):
        start, end = phrases.span(phrases.phrases[number])
        words = [tops[child] for child in phrases.children[number] if child in tops]
        if not phrases.children[number]:
            words = [word_at[place] for place in range(start, end) if place in word_at]
        if len(phrases.children[number]) == 1 and number + 1 in completing:
            completing[number] = completing[number + 1]  # It appears with its only child.
        for word in words:
            head = heads[word - 1]
            if head > 0 and start <= spans[head - 1][0] < end:
                completing[number] = word
            else:
                tops[number] = word
    return completing


def _draw(
    tree: PhraseTree, notes: list[list[str]], completing: dict[int, int], shows_embedded: bool
) -> list[Mark]:
    widths = [
        max([width_of(leaf, Size.WORD), *(width_of(line, Size.SMALL) for line in lines)])
        for leaf, lines in zip(tree.leaves, notes, strict=True)
    ]
    for phrase in reversed(tree.phrases):
        needed, count = width_of(phrase.label, Size.SMALL), phrase.end - phrase.start
        if needed > GAP * (count - 1):
            lacking = max(0, needed - GAP * (count - 1) - sum(widths[phrase.start : phrase.end]))
            for leaf in range(phrase.start, phrase.end):
                widths[leaf] += lacking / count
    lefts = list(accumulate((width + GAP for width in widths), initial=0.0))

    x = [0.0] * len(tree.phrases)
    for number, phrase in reversed(list(enumerate(tree.phrases))):
        children = tree.children[number]
        middle = lefts[phrase.start] + widths[phrase.start] / 2
        x[number] = (x[children[0]] + x[children[-1]]) / 2 if children else middle
        half = width_of(phrase.label, Size.SMALL) / 2  # A label stays over its own words.
        x[number] = min(max(x[number], lefts[phrase.start] + half), lefts[phrase.end] - GAP - half)
    tops, bottoms = [0.0] * len(x), [0.0] * len(x)
    for number, phrase in enumerate(tree.phrases):
        if phrase.parent >= 0:
            drop = _BRANCH if len(tree.children[phrase.parent]) > 1 else _STEM
            tops[number] = bottoms[phrase.parent] + drop
        is_marked = phrase.label or phrase.is_crossing or (phrase.is_embedded and shows_embedded)
        bottoms[number] = tops[number] + (_LABEL + 2 if is_marked else 0)
    floor = max(bottoms) + 6

    marks = []
    for number, phrase in enumerate(tree.phrases):
        shapes: list[Shape] = []
        is_embedded = phrase.is_embedded and shows_embedded
        if phrase.is_crossing:
            label = centred("✕", x[number], tops[number] + 0.5, Size.SMALL, "red")
            shapes.append(label)
        elif phrase.label or is_embedded:
            color = "purple" if is_embedded else "blue"
            label = centred(phrase.label or "·", x[number], tops[number] + 0.5, Size.SMALL, color)
            shapes += [label, box(label.bounds.grown(4, 0.5), color)] if is_embedded else [label]
        for child in tree.children[number]:
            points = ((x[number], bottoms[number]), (x[child], tops[child]))
            thickness = 1.9 if tree.phrases[child].is_head else 1.0
            shapes.append(
                Line(points, "red", 1, DASHED)
                if phrase.is_crossing
                else Line(points, "line", thickness)
            )
        if not tree.children[number]:
            shapes.append(
                Line(((x[number], bottoms[number]), (x[number], floor)), "muted", 1, DOTTED)
            )
        tooltip = embedded_tooltip() if is_embedded else ""
        if phrase.is_crossing:
            tooltip = QCoreApplication.translate("drawing", "This bracket crosses a gold one.")
        word = completing.get(number) if tree.children[number] else None
        marks.append(
            Mark(
                shapes,
                (tree.span(phrase),),
                tooltip,
                dependent=word,
                target=PhraseTarget(tree.span(phrase)),
            )
        )
    for leaf, text in enumerate(tree.leaves):
        middle = lefts[leaf] + widths[leaf] / 2
        shapes = [centred(text, middle, floor + 1, Size.WORD)]
        for row, line in enumerate(notes[leaf]):
            top = floor + 1 + Size.WORD.line_height + row * _LABEL
            shapes += [centred(line, middle, top, Size.SMALL, "muted")] if line else []
        marks.append(Mark(shapes, (tree.leaf_spans[leaf],), is_word=True, target=leaf))
    return marks
