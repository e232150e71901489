"""Draws a dependency tree top-down, with each word over its own column."""

from __future__ import annotations

import math
from collections import defaultdict
from dataclasses import replace

from gui.drawing.arcs import Arc, basic_arcs, target_of
from gui.drawing.columns import Cell, Columns, describe
from gui.drawing.figure import DASHED, DOTTED, Figure, Line, Mark, Shape, Size
from gui.drawing.finishing import finished
from gui.drawing.options import Options, not_a_phrase, outermost, phrase_headed_by, span_of
from gui.drawing.rows import ELSEWHERE, break_rows, stacked, tag, tag_width
from gui.drawing.typeface import broken, centred, width_of
from parser_core.treebank.tree import Tree

_TO_TAG = 8.0


def depths_of(heads: tuple[int, ...]) -> list[int]:
    """Returns each word's depth from 0. A headless word starts a tree, as does one of a cycle."""
    dependents = defaultdict(list)
    for word, head in enumerate(heads, 1):
        dependents[head].append(word)
    depths = [-1] * len(heads)
    for top in sorted(range(1, len(heads) + 1), key=lambda word: heads[word - 1] > 0):
        waiting = [(top, 0)]
        while waiting:
            word, depth = waiting.pop()
            if depths[word - 1] < 0:
                depths[word - 1] = depth
                waiting += [(dependent, depth + 1) for dependent in dependents[word]]
    return depths


def _fold(columns: Columns, widest: float | None) -> dict[int, int]:
    """Puts each folded phrase into the column of its head, and maps its columns to that one."""
    sentence, folded = columns.tree.sentence, dict[int, int]()
    runs = (
        phrase_headed_by(first, sentence.heads) if first == last else (first, last)
        for first, last in columns.options.folded
    )
    for first, last in outermost(runs):
        tops = [w for w in range(first, last + 1) if not first <= sentence.heads[w - 1] <= last]
        if len(tops) != 1:
            raise not_a_phrase((first, last))
        top = columns.of_word[tops[0] - 1]
        cell = Cell.of_phrase(sentence.words[first - 1 : last], columns.options.small, widest)
        columns.cells[top], columns.widths[top] = cell, cell.width
        columns.spans[top] = (span_of((first, last), sentence),)
        own = range(columns.of_word[first - 1], columns.of_word[last - 1] + 1)
        folded |= dict.fromkeys(own, top)
    return folded


class _Layout:
    """Lays the tree out in rows. A word and its dependents in other rows share a tag."""

    def __init__(self, tree: Tree, options: Options) -> None:
        self.small, self.node = options.small, max(Size.NODE, options.small)
        self.tag_width = tag_width("0" * len(str(len(tree.sentence.words))), self.small)
        self.beside = self.tag_width + _TO_TAG
        self.widest = options.room and options.room - 8 - 2 * self.beside
        self.columns = columns = Columns(tree, options, self.widest)
        self.folded = folded = _fold(columns, self.widest)
        self.shown = list(dict.fromkeys(folded.get(c, c) for c in columns.chosen()))
        self.arcs = [
            arc if arc.head not in folded else replace(arc, head=folded[arc.head])
            for arc in basic_arcs(columns)
            if folded.get(arc.dependent, arc.dependent) == arc.dependent
        ]
        for arc in self.arcs:
            columns.widen(arc.dependent, width_of(arc.label, self.small))

    def _row(self, own: range) -> Columns:
        row = self.columns.row(self.shown[own.start : own.stop])
        for arc in self.arcs:
            if arc.head in row.places and arc.dependent not in row.places:
                node = min(
                    width_of(self.columns.tokens[arc.head].form, self.node), self.widest or math.inf
                )
                row.widen(row.places[arc.head], node + 2 * self.beside)
            elif (
                arc.dependent in row.places and arc.head is not None and arc.head not in row.places
            ):
                row.widen(row.places[arc.dependent], self.tag_width)
        row.place()
        return row

    def _cost(self, start: int) -> float:
        column = self.shown[start]
        cuts = sum(arc.extent[0] < column <= arc.extent[1] for arc in self.arcs)
        return cuts + self.columns.cost_of_break(column)

    def marks(self) -> list[Mark]:
        runs = [range(len(self.shown))]
        if self.columns.options.room is not None:
            runs = break_rows(len(self.shown), lambda own: self._row(own).slack >= 0, self._cost)
        rows = [self._row(run) for run in runs]
        row_of = {column: row for row in rows for column in row.places}
        heads = {
            arc.head
            for arc in self.arcs
            if arc.head in row_of
            and row_of.get(arc.dependent, row_of[arc.head]) is not row_of[arc.head]
        }
        tags = {head: str(number) for number, head in enumerate(sorted(heads), 1)}
        for row in rows:
            row.spread(is_last=row is rows[-1])
        return stacked([self._draw(row, tags) for row in rows])

    def _draw(self, row: Columns, tags: dict[int, str]) -> list[Mark]:
        small, tokens = self.small, self.columns.tokens
        words = [column for column in row.places if tokens[column].is_word]
        numbers: dict[int | None, int] = {column: n for n, column in enumerate(words, 1)}
        head_of = {arc.dependent: numbers.get(arc.head, 0) for arc in self.arcs}
        depths = depths_of(tuple(head_of.get(column, 0) for column in words))
        forms = {c: broken(tokens[c].form, self.node, self.widest) for c in words}
        lines = max(map(len, forms.values()), default=1)
        height = small.line_height + lines * self.node.line_height - 1
        tops = {c: (height + small.line_height + 3) * d for c, d in zip(words, depths, strict=True)}
        floor = max(tops.values(), default=0) + height + 12
        leaving = {a.head: a for a in self.arcs if a.head in tops and a.dependent not in tops}
        floor += 6 * any(column in self.folded for column in words)

        marks = []
        for column, top in tops.items():
            place, token = row.places[column], tokens[column]
            x, foot = row.x[place], top + height + 3
            stem = Line(((x, foot), (x, floor - 1)), "faint", dashes=DOTTED)
            if column in self.folded:
                half = row.cells[place].width / 2
                # Other branches may pass under the node, so only the foot is wide.
                apex = max(foot, floor - 24)
                corners = ((x, apex), (x + half, floor - 1), (x - half, floor - 1))
                marks.append(Mark([Line(corners, is_closed=True)]))
                stem = Line(((x, foot), (x, apex)))
            marks.append(Mark([stem]))
            y = top + small.line_height - 1
            node: list[Shape] = [
                centred(form, x, y + line * self.node.line_height, self.node)
                for line, form in enumerate(forms[column])
            ]
            marks.append(Mark(node, row.spans[column], describe(token), True, target=token.id))
        marks += [
            self._branch(a, row, tops, height, tags) for a in self.arcs if a.dependent in tops
        ]
        for column in (column for column in words if column in leaving):
            side = 1 if leaving[column].dependent > column else -1
            half = max(width_of(form, self.node) for form in forms[column]) / 2
            x = row.x[row.places[column]] + side * half
            y = tops[column] + small.line_height + self.node.line_height / 2
            link = Line(((x + side * 2, y), (x + side * _TO_TAG, y)))
            middle = x + side * (_TO_TAG + self.tag_width / 2)
            marks.append(Mark([link, *tag(tags.get(column, ELSEWHERE), middle, y, small)]))
        return marks + row.draw(floor)[0]

    def _branch(
        self, arc: Arc, row: Columns, tops: dict[int, float], height: float, tags: dict[int, str]
    ) -> Mark:
        x, top = row.x[row.places[arc.dependent]], tops[arc.dependent]
        color, dashes = ("red", DASHED) if arc.is_non_projective else ("line", ())
        color = "red" if arc.is_disputed else color
        ink = "blue" if color == "line" else color
        shapes: list[Shape] = [centred(arc.label, x, top, self.small, ink)]
        spans = row.spans[arc.dependent]
        if arc.head is not None:
            end, spans = (x, top - 1 if arc.label else top + 10), spans + row.spans[arc.head]
            if arc.head in tops:
                start = (row.x[row.places[arc.head]], tops[arc.head] + height + 1)
            else:
                start = (x, top - 9)
                middle = start[1] - self.small.line_height / 2 + 0.5
                shapes += tag(tags.get(arc.head, ELSEWHERE), x, middle, self.small)
            shapes.append(Line((start, end), color, dashes=dashes))
        target = target_of(arc, self.columns)
        return Mark(shapes, spans, arc.label, dependent=arc.word, target=target, is_branch=True)


def draw_dependency_tree(tree: Tree, options: Options) -> Figure:
    return finished(_Layout(tree, options).marks(), tree.sentence, options)
