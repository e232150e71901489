"""Draws arcs over the words, and enhanced arcs under them.

Arcs are stacked by nesting. Each end of an arc has its own port on its word, and the words are
spread until every label fits between the upright lines that pass its arc.
"""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

from PySide6.QtCore import QCoreApplication

from gui.drawing.columns import Columns, Options
from gui.drawing.figure import DASHED, Figure, Line, Mark, Shape, Size, arrowhead
from gui.drawing.typeface import centred, flush_left, width_of
from parser_core.treebank.bunsetsu import to_bunsetsu
from parser_core.treebank.sentence import NO_HEAD
from parser_core.treebank.structure import crossing_arcs
from parser_core.treebank.tree import Tree

_LEVEL = 19.0
_PORT = 6.0
_ROUNDING = 7.0
_UP, _DOWN = -1, 1
_End = tuple[int, float]  # A column, and a port's distance from its middle.


@dataclass(eq=False)
class Arc:
    """Holds one arc between two columns, and its place once it is laid out."""

    head: int | None  # A column; None for the root's arc.
    dependent: int
    label: str
    word: int | None = None  # The dependent's ID, for a basic arc.
    is_crossing: bool = False
    is_disputed: bool = False  # The rival tree has another.
    level: int = 0
    head_port: float = 0.0
    dependent_port: float = 0.0
    label_between: tuple[_End, _End] | None = None

    @property
    def extent(self) -> tuple[int, int]:
        other = self.dependent if self.head is None else self.head
        return min(other, self.dependent), max(other, self.dependent)


class ArcTarget(NamedTuple):
    """Says which arc was clicked."""

    dependent: str  # IDs.
    head: str
    label: str
    is_enhanced: bool


def target_of(arc: Arc, columns: Columns) -> ArcTarget:
    head = "0" if arc.head is None else columns.tokens[arc.head].id
    return ArcTarget(columns.tokens[arc.dependent].id, head, arc.label, arc.word is None)


def basic_arcs(columns: Columns) -> list[Arc]:
    sentence, arcs = columns.tree.sentence, []
    for word, (token, head) in enumerate(zip(sentence.words, sentence.heads, strict=True), 1):
        if head != NO_HEAD:
            label = "" if token.deprel == "_" else token.deprel
            source = columns.of_word[head - 1] if head else None
            is_crossing = word in columns.tree.crossing
            is_disputed = word in columns.tree.differences
            label = f"≠ {label}".strip() if is_disputed else label
            arcs.append(
                Arc(source, columns.of_word[word - 1], label, word, is_crossing, is_disputed)
            )
    return arcs


def arcs_below(columns: Columns, options: Options) -> list[Arc]:
    """Returns the rival's arcs where they differ, or else the enhanced ones that add something."""
    if rival := columns.tree.rival:
        arcs = (
            (rival.heads[w - 1], w, rival.words[w - 1].deprel) for w in columns.tree.differences
        )
        return [
            Arc(
                columns.of_word[head - 1] if head else None,
                columns.of_word[word - 1],
                label.strip("_"),
            )
            for head, word, label in arcs
            if head != NO_HEAD
        ]
    if not options.shows_enhanced:
        return []
    column_of = {token.id: column for column, token in enumerate(columns.tokens)}
    return [
        Arc(column_of.get(head), column, relation)
        for column, token in enumerate(columns.tokens)
        for head, relation in token.enhanced_heads
        if (head == "0" or head in column_of)
        and (head != token.head or relation.split(":")[0] != token.deprel.split(":")[0])
    ]


def stack_arcs(arcs: list[Arc], columns: Columns) -> None:
    """Gives each arc a level above those of the shorter arcs that it covers."""
    heights = [0] * (2 * len(columns.tokens))  # Over each word, and each gap after one.
    for arc in sorted(arcs, key=lambda a: (a.head is None, a.extent[1] - a.extent[0])):
        left, right = arc.extent
        if arc.head is None:
            # Clear of every arc that passes or touches its word, and of its own label.
            arc.level = 1 + max(heights[max(0, 2 * left - 1) : 2 * left + 2])
            columns.widen(left, width_of(arc.label, Size.SMALL))
            continue
        covered = slice(2 * left + 1, 2 * right) if left < right else slice(2 * left, 2 * left + 1)
        arc.level = 1 + max(heights[covered])
        heights[covered] = [arc.level] * (covered.stop - covered.start)


def _give_ports(arcs: list[Arc], columns: Columns) -> dict[int, list[tuple[float, int]]]:
    """Returns each column's upright lines, as (port, level)."""
    ends: dict[int, list[tuple[tuple[int, int], Arc, bool]]] = defaultdict(list)
    for arc in arcs:
        for is_head, here, there in (
            (True, arc.head, arc.dependent),
            (False, arc.dependent, arc.head),
        ):
            if here is None:
                continue
            side = 0 if there is None else -1 if (there, is_head) < (here, not is_head) else 1
            # Lower arcs leave further out, so that lines to one word never cross.
            ends[here].append(((side, -side * arc.level), arc, is_head))
    uprights = defaultdict(list)
    for column, found in ends.items():
        found.sort(key=lambda end: end[0])
        columns.widen(column, _PORT * len(found))
        for place, (_, arc, is_head) in enumerate(found):
            port = _PORT * (place - (len(found) - 1) / 2)
            if is_head:
                arc.head_port = port
            else:
                arc.dependent_port = port
            uprights[column].append((port, arc.level))
    return uprights


def _make_room(arcs: list[Arc], columns: Columns) -> None:
    stack_arcs(arcs, columns)
    uprights = _give_ports(arcs, columns)
    tallest = [max((u[1] for u in uprights[c]), default=0) for c in range(len(columns.tokens))]
    for arc in arcs:
        width = width_of(arc.label, Size.SMALL) + 2 * _ROUNDING + 6
        if arc.head is None or arc.head == arc.dependent:
            columns.widen(arc.dependent, width * (arc.head is not None))
            continue
        start, end = sorted([(arc.head, arc.head_port), (arc.dependent, arc.dependent_port)])
        passing = [
            (column, port)
            for column in range(start[0] + 1, end[0])
            if tallest[column] >= arc.level
            for port, level in uprights[column]
            if level >= arc.level
        ]
        left, right = max(pairwise([start, *passing, end]), key=lambda gap: gap[1][0] - gap[0][0])
        arc.label_between = left, right
        columns.keep_apart(left[0], right[0], width + left[1] - right[1])


def _draw(arc: Arc, columns: Columns, base: float, direction: int, to_head: bool = False) -> Mark:
    color = "red" if arc.is_crossing or arc.is_disputed else "line" if direction == _UP else "green"
    dashes = DASHED if arc.is_crossing else ()
    y = base + direction * (_LEVEL * arc.level + 1)
    x = columns.x[arc.dependent] + arc.dependent_port
    tip = (x, base + direction * 5 * (not to_head))
    half_line = Size.SMALL.line_height / 2 + 0.5
    text_color = "blue" if color == "line" else color
    shapes: list[Shape] = [] if to_head else [arrowhead(x, base, -direction, color)]
    if arc.head is None:
        y += direction * 4
        shapes.append(Line(((x, y - direction * half_line), tip), color, dashes=dashes))
        label_x = x
    else:
        from_x = columns.x[arc.head] + arc.head_port
        points = [(from_x, base + direction * 5 * to_head), (from_x, y), (x, y), tip]
        shapes += [arrowhead(from_x, base, -direction, color)] * to_head
        pieces = [points]
        if arc.label_between:
            label_x = sum(columns.x[column] + port for column, port in arc.label_between) / 2
            if arc.label:
                reach = (width_of(arc.label, Size.SMALL) / 2 + 3) * (1 if x > from_x else -1)
                pieces = [[*points[:2], (label_x - reach, y)], [(label_x + reach, y), *points[2:]]]
        else:
            label_x, y = (x + from_x) / 2, y + direction * half_line  # A word that heads itself.
        shapes += [Line(tuple(piece), color, dashes=dashes, rounding=_ROUNDING) for piece in pieces]
    if arc.label:
        shapes.append(centred(arc.label, label_x, y - half_line, Size.SMALL, text_color))

    head = "ROOT" if arc.head is None else columns.tokens[arc.head].form
    tooltip = f"{head} → {columns.tokens[arc.dependent].form}  {arc.label}"
    if arc.is_crossing:
        tooltip += "\n" + QCoreApplication.translate("drawing", "This arc crosses another.")
    spans = columns.spans[arc.dependent] + (() if arc.head is None else columns.spans[arc.head])
    return Mark(shapes, spans, tooltip, dependent=arc.word, target=target_of(arc, columns))


def bunsetsu_tree(tree: Tree) -> tuple[Tree, list[int]]:
    """Returns the tree of bunsetsu, and for each the word of `tree` that carries its arc."""
    sentence, carriers = to_bunsetsu(tree.sentence)
    return Tree(sentence, tree.shape, crossing_arcs(sentence.heads)), carriers


def draw_bunsetsu(tree: Tree, _options: Options) -> Figure:
    """As is the custom for 係り受け, an arrow runs from a bunsetsu to its head."""
    units, carriers = bunsetsu_tree(tree)
    columns = Columns(units, Options(fields=()))
    arcs = [
        replace(a, word=carriers[a.dependent]) for a in basic_arcs(columns) if a.head is not None
    ]
    _make_room(arcs, columns)
    columns.place()
    words = [replace(mark, tooltip="", target=None) for mark in columns.draw(0)[0]]
    return Figure(
        words + [replace(_draw(arc, columns, -2, _UP, True), target=None) for arc in arcs]
    )


def draw_arcs(tree: Tree, options: Options) -> Figure:
    columns = Columns(tree, options)
    above = basic_arcs(columns)
    below = arcs_below(columns, options)
    _make_room(above, columns)
    _make_room(below, columns)
    columns.place()
    marks, bottom = columns.draw(0)
    marks += [_draw(arc, columns, -2, _UP) for arc in above]
    for column, head in zip(columns.of_word, tree.sentence.heads, strict=True):
        if head == NO_HEAD:
            x, y = columns.x[column], Size.WORD.line_height - 0.5
            half = max(5, width_of(columns.tokens[column].form, Size.WORD) / 2)
            marks.append(Mark([Line(((x - half, y), (x + half, y)), "red", 1.5, (1.2, 1.2))]))
    lower = [_draw(arc, columns, bottom + 3, _DOWN) for arc in below]
    marks += [replace(mark, target=None) for mark in lower] if tree.rival else lower
    if tree.differences and tree.legend:
        foot = max(mark.bounds.bottom for mark in marks) + 4
        marks.append(
            Mark([flush_left(tree.legend, marks[0].bounds.left, foot, Size.SMALL, "muted")])
        )
    return Figure.directed(marks, tree.sentence.is_right_to_left)
