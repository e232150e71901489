"""Draws a phrase tree over its words."""

from __future__ import annotations

from itertools import accumulate
from typing import NamedTuple

from PySide6.QtCore import QCoreApplication

from gui.drawing.columns import Cell, embedded_tooltip, field_lines
from gui.drawing.figure import DASHED, DOTTED, Figure, Line, Mark, Shape, box
from gui.drawing.finishing import finished
from gui.drawing.options import Options, not_a_phrase, outermost, phrase_headed_by, units_of
from gui.drawing.phrase_rows import PhraseRow, cut_into_rows, whole_row
from gui.drawing.rows import break_rows, cost_of_starting_with, extent_of, stacked, tag, tag_width
from gui.drawing.typeface import centred, width_of
from parser_core.treebank.phrases import Phrase, PhraseTree
from parser_core.treebank.sentence import Token
from parser_core.treebank.spans import Span
from parser_core.treebank.tree import Tree

_BRANCH = 13.0
_STEM = 4.0  # Down to an only child.
_TALLEST_IN_FULL = 10
_TRIANGLE = 16.0


class PhraseTarget(NamedTuple):
    """Says which phrase was clicked."""

    span: Span


class _Leaf(NamedTuple):
    cell: Cell
    span: Span
    number: int | None  # Among the tree's own leaves; None for an empty element.
    is_folded: bool = False


def draw_brackets(tree: Tree, options: Options) -> Figure:
    assert tree.phrases is not None
    phrases, sentence = tree.phrases, tree.sentence
    if options.shows_empty and sentence.with_empty_elements:
        phrases = sentence.with_empty_elements()
    widest = options.room and options.room * 0.6  # Tags may stand beside a word.
    if tree.constituents and options.joins_chains and phrases.height > _TALLEST_IN_FULL:
        joined = phrases.with_chains_joined()
        widths = (width_of(phrase.label, options.small) for phrase in joined.phrases)
        phrases = joined if widest is None or max(widths) <= widest else phrases
    leaves = _leaves(tree, phrases, options, widest)
    completing = _completing_words(tree, phrases)
    if options.folded:
        phrases, leaves, kept = _folded(tree, phrases, leaves, options, widest)
        completing = {new: completing[old] for new, old in enumerate(kept) if old in completing}
    chosen = range(len(leaves))
    if options.words:
        first, last = units_of(options.words, sentence, [leaf.span for leaf in leaves])
        chosen = range(first - 1, last)

    def draw(rows: list[PhraseRow]) -> list[list[Mark]]:
        return [_draw(row, phrases, leaves, completing, options) for row in rows]

    drawn = draw(cut_into_rows(phrases, [chosen]) if options.words else [whole_row(phrases)])
    budget = room = options.room or 0
    # Tags and labels take room that is known only once the rows are, so rows shrink until it fits.
    while room and budget > 20 and (excess := max(map(_width, drawn)) + 5 - room) > 0:
        drawn = draw(cut_into_rows(phrases, _break(phrases, leaves, chosen, budget, options)))
        budget -= max(room / 25, min(excess, room / 12))
    return finished(stacked(drawn), sentence, options)


def _width(marks: list[Mark]) -> float:
    left, _, right, _ = extent_of(marks)
    return right - left


def _leaves(tree: Tree, phrases: PhraseTree, options: Options, room: float | None) -> list[_Leaf]:
    assert tree.phrases is not None
    empty = {phrase.start for phrase in phrases.phrases if phrase.is_empty}
    leaves, number = [], 0
    for place, text in enumerate(phrases.leaves):
        if place in empty:
            end = tree.phrases.leaf_spans[number - 1][1] if number else 0
            leaves.append(_Leaf(Cell(text, [], options.small, room), (end, end), None))
            continue
        lines = [] if tree.constituents else field_lines(tree.sentence.words[number], options)
        cell = Cell(tree.phrases.leaves[number], lines, options.small, room)
        leaves.append(_Leaf(cell, tree.phrases.leaf_spans[number], number))
        number += 1
    return leaves


def _span(phrase: Phrase, leaves: list[_Leaf]) -> Span:
    return leaves[phrase.start].span[0], leaves[phrase.end - 1].span[1]


def _phrase_to_fold(
    words: tuple[int, int], tree: Tree, phrases: PhraseTree, leaves: list[_Leaf]
) -> Phrase:
    """Finds the phrase of these words. One word names the phrase that it heads or stands in."""
    is_one = words[0] == words[1]
    if is_one and tree.projective_heads:
        words = phrase_headed_by(words[0], tree.projective_heads)
    first, last = units_of(words, tree.sentence, [leaf.span for leaf in leaves])
    span = leaves[first - 1].span[0], leaves[last - 1].span[1]
    found = [phrase for phrase in phrases.phrases if _span(phrase, leaves) == span]
    if not found:
        raise not_a_phrase(words)
    if is_one and not tree.projective_heads and found[0].parent >= 0:
        return phrases.phrases[found[0].parent]
    return found[0]


def _folded(
    tree: Tree, phrases: PhraseTree, leaves: list[_Leaf], options: Options, room: float | None
) -> tuple[PhraseTree, list[_Leaf], list[int]]:
    """Makes one leaf of each folded phrase. It also returns the numbers of the phrases kept."""
    chosen = [_phrase_to_fold(words, tree, phrases, leaves) for words in options.folded]
    lasts = dict(outermost((phrase.start, phrase.end - 1) for phrase in chosen))
    token_at = dict(zip(tree.sentence.spans, tree.sentence.words, strict=True))
    new_leaves: list[_Leaf] = []
    places: list[int] = []
    while (first := len(places)) < len(leaves):
        own = leaves[first : lasts.get(first, first) + 1]
        places += [len(new_leaves)] * len(own)
        new_leaves.append(own[0])
        if first in lasts:
            words = [
                token_at.get(leaf.span) or Token("", "".join(leaf.cell.forms), misc="SpaceAfter=No")
                for leaf in own
                if leaf.number is not None
            ]
            cell, span = (
                Cell.of_phrase(words, options.small, room),
                (own[0].span[0], own[-1].span[1]),
            )
            new_leaves[-1] = _Leaf(cell, span, own[0].number or 0, is_folded=True)
    numbers, kept = {-1: -1}, list[Phrase]()
    for number, phrase in enumerate(phrases.phrases):
        parent = numbers.get(phrase.parent)
        if parent is None:
            continue
        above = kept[parent] if parent >= 0 else None
        if above is None or above.end - above.start > 1 or not new_leaves[above.start].is_folded:
            numbers[number] = len(kept)
            start, end = places[phrase.start], places[phrase.end - 1] + 1
            kept.append(phrase._replace(start=start, end=end, parent=parent))
    texts = tuple("".join(leaf.cell.forms) for leaf in new_leaves)
    return PhraseTree(texts, tuple(kept)), new_leaves, list(numbers)[1:]


def _break(
    tree: PhraseTree, leaves: list[_Leaf], chosen: range, budget: float, options: Options
) -> list[range]:
    widths = [leaf.cell.width for leaf in leaves]
    cuts = [0] * len(leaves)
    for phrase in tree.phrases:
        if phrase.end == phrase.start + 1:
            widths[phrase.start] = max(widths[phrase.start], width_of(phrase.label, options.small))
        for leaf in range(phrase.start + 1, phrase.end):
            cuts[leaf] += 1
    ends = list(accumulate((widths[leaf] + options.gap for leaf in chosen), initial=0.0))
    runs = break_rows(
        len(chosen),
        lambda own: ends[own.stop] - ends[own.start] <= budget,
        lambda start: cuts[chosen[start]] + cost_of_starting_with(tree.leaves[chosen[start]]),
    )
    return [chosen[run.start : run.stop] for run in runs]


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


def _place(
    row: PhraseRow, leaves: list[_Leaf], options: Options
) -> tuple[list[float], list[float]]:
    """Returns the middle of each phrase and of each leaf."""
    tree, gap = row.tree, options.gap
    widths = [0.0 if leaf is None else leaves[leaf].cell.width for leaf in row.leaves]
    labels = [
        (tag_width if number is None else width_of)(phrase.label, options.small)
        for phrase, number in zip(tree.phrases, row.numbers, strict=True)
    ]
    for phrase, needed in zip(reversed(tree.phrases), reversed(labels), strict=True):
        count = phrase.end - phrase.start
        if needed > gap * (count - 1):
            lacking = max(0, needed - gap * (count - 1) - sum(widths[phrase.start : phrase.end]))
            for leaf in range(phrase.start, phrase.end):
                widths[leaf] += lacking / count
    lefts = list(accumulate((width + gap for width in widths), initial=0.0))

    x = [0.0] * len(tree.phrases)
    for number, phrase in reversed(list(enumerate(tree.phrases))):
        children = tree.children[number]
        middle = lefts[phrase.start] + widths[phrase.start] / 2
        x[number] = (x[children[0]] + x[children[-1]]) / 2 if children else middle
        half = labels[number] / 2  # A label stays over its own words.
        x[number] = min(max(x[number], lefts[phrase.start] + half), lefts[phrase.end] - gap - half)
    return x, [left + width / 2 for left, width in zip(lefts, widths, strict=False)]


def _label(phrase: Phrase, x: float, top: float, options: Options) -> list[Shape]:
    if phrase.is_crossing:
        return [centred("✕", x, top + 0.5, options.small, "red")]
    if phrase.is_embedded and options.shows_embedded:
        label = centred(phrase.label or "·", x, top + 0.5, options.small, "purple")
        return [label, box(label.bounds.grown(options.gap * 2 / 7, 0.5), "purple")]
    return [centred(phrase.label, x, top + 0.5, options.small, "blue")] if phrase.label else []


def _tooltip(phrase: Phrase, options: Options) -> str:
    if phrase.is_crossing:
        return QCoreApplication.translate("drawing", "This bracket crosses a gold one.")
    return embedded_tooltip() if phrase.is_embedded and options.shows_embedded else ""


def _draw(
    row: PhraseRow,
    whole: PhraseTree,
    leaves: list[_Leaf],
    completing: dict[int, int],
    options: Options,
) -> list[Mark]:
    tree, height = row.tree, options.small.line_height + 2
    x, middles = _place(row, leaves, options)
    own = [None if leaf is None else leaves[leaf] for leaf in row.leaves]
    tops, bottoms, floor = [0.0] * len(x), [0.0] * len(x), 0.0
    labels = []
    for number, phrase in enumerate(tree.phrases):
        if phrase.parent >= 0:
            drop = _BRANCH if len(tree.children[phrase.parent]) > 1 else _STEM
            tops[number] = bottoms[phrase.parent] + drop
        if row.numbers[number] is None:
            labels.append(tag(phrase.label, x[number], tops[number] + height / 2, options.small))
        else:
            labels.append(_label(phrase, x[number], tops[number], options))
        bottoms[number] = tops[number] + (height if labels[-1] else 0)
        leaf = own[phrase.start]
        floor = max(floor, bottoms[number] + (_TRIANGLE if leaf and leaf.is_folded else 6))

    marks = []
    for number, (phrase, shapes) in enumerate(zip(tree.phrases, labels, strict=True)):
        foot, leaf = (x[number], bottoms[number]), own[phrase.start]
        for child in tree.children[number]:
            points = (foot, (x[child], tops[child]))
            thickness = 1.9 if tree.phrases[child].is_head else 1.0
            shapes.append(
                Line(points, "red", 1, DASHED)
                if phrase.is_crossing
                else Line(points, "line", thickness)
            )
        if leaf and not tree.children[number]:
            if leaf.is_folded:
                middle, half = middles[phrase.start], leaf.cell.width / 2
                corners = (foot, (middle + half, floor), (middle - half, floor))
                shapes.append(Line(corners, "line", 1, is_closed=True))
            else:
                shapes.append(Line((foot, (x[number], floor)), "muted", 1, DOTTED))
        if (origin := row.numbers[number]) is None:
            marks.append(Mark(shapes))
            continue
        span = _span(whole.phrases[origin], leaves)
        marks.append(
            Mark(
                shapes,
                (span,),
                _tooltip(phrase, options),
                dependent=completing.get(origin) if tree.children[number] else None,
                target=PhraseTarget(span),
                is_branch=True,
                phrase=origin,
            )
        )
    above = {phrase.start: row.numbers[number] for number, phrase in enumerate(tree.phrases)}
    for place, (leaf, middle) in enumerate(zip(own, middles, strict=True)):
        if leaf and leaf.number is None:
            marks.append(Mark(leaf.cell.shapes(middle, floor + 1, "muted"), phrase=above[place]))
        elif leaf:
            shapes = leaf.cell.shapes(middle, floor + 1)
            marks.append(
                Mark(shapes, (leaf.span,), is_word=True, target=leaf.number, phrase=above[place])
            )
    return marks
