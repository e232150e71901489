"""Draws a dependency tree top-down, with each word over its own column."""

from __future__ import annotations

from collections import defaultdict

from gui.drawing.arcs import basic_arcs, target_of
from gui.drawing.columns import Columns, Options, describe
from gui.drawing.figure import DASHED, DOTTED, Figure, Line, Mark, Shape, Size
from gui.drawing.typeface import centred, width_of
from parser_core.treebank.tree import Tree

_NODE = Size.SMALL.line_height + Size.NODE.line_height - 1
_LEVEL = _NODE + 17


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


def draw_dependency_tree(tree: Tree, options: Options) -> Figure:
    columns = Columns(tree, options)
    arcs = basic_arcs(columns)
    for arc in arcs:
        columns.widen(arc.dependent, width_of(arc.label, Size.SMALL))
    columns.place()
    depths = depths_of(tree.sentence.heads)
    tops = {column: _LEVEL * depth for column, depth in zip(columns.of_word, depths, strict=True)}
    floor = max(tops.values(), default=0) + _NODE + 12

    marks = []
    for column, top in tops.items():
        x, token = columns.x[column], columns.tokens[column]
        marks.append(Mark([Line(((x, top + _NODE + 3), (x, floor - 1)), "faint", dashes=DOTTED)]))
        node = centred(token.form, x, top + Size.SMALL.line_height - 1, Size.NODE)
        marks.append(Mark([node], columns.spans[column], describe(token), True, target=token.id))
    for arc in arcs:
        x, top = columns.x[arc.dependent], tops[arc.dependent]
        color, dashes = ("red", DASHED) if arc.is_crossing else ("line", ())
        color = "red" if arc.is_disputed else color
        ink = "blue" if color == "line" else color
        shapes: list[Shape] = [centred(arc.label, x, top, Size.SMALL, ink)]
        spans = columns.spans[arc.dependent]
        if arc.head is not None:
            start = (columns.x[arc.head], tops[arc.head] + _NODE + 1)
            shapes.append(
                Line((start, (x, top - 1 if arc.label else top + 10)), color, dashes=dashes)
            )
            spans += columns.spans[arc.head]
        marks.append(
            Mark(shapes, spans, arc.label, dependent=arc.word, target=target_of(arc, columns))
        )
    return Figure.directed(marks + columns.draw(floor)[0], tree.sentence.is_right_to_left)
