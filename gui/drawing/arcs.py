"""Draws arcs over the words, and enhanced arcs under them.

Arcs are stacked by nesting. Each end of an arc has its own port on its word, and the words are
spread until every label fits between the upright lines that pass its arc. In a
row of a wrapped figure, an arc that leaves the row ends at a tag in an empty column at the edge.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from dataclasses import dataclass, replace
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from PySide6.QtCore import QCoreApplication

from gui.drawing.columns import Columns, Options
from gui.drawing.figure import DASHED, Figure, Line, Mark, Shape, Size, arrowhead
from gui.drawing.finishing import finished
from gui.drawing.options import units_of
from gui.drawing.rows import ELSEWHERE, break_rows, stacked, tag, tag_width
from gui.drawing.typeface import centred, width_of
from parser_core.treebank.bunsetsu import to_bunsetsu
from parser_core.treebank.sentence import NO_HEAD
from parser_core.treebank.structure import crossing_arcs
from parser_core.treebank.tree import Tree

_PORT = 6.0
_ROUNDING = 7.0
_TIGHT_ROUNDING = 4.0
_UP, _DOWN = -1, 1
_End = tuple[int, float]  # A column, and a port's distance from its middle.


@dataclass(eq=False)
class Arc:
    """Holds one arc between two columns, and its place once it is laid out."""

    head: int | None  # A column; None for the root's arc.
    dependent: int
    label: str
    word: int | None = None  # The dependent's ID, for a basic arc.
    is_non_projective: bool = False
    is_disputed: bool = False  # The rival tree has another.
    level: int = 0
    head_port: float = 0.0
    dependent_port: float = 0.0
    label_between: tuple[_End, _End] | None = None
    whole: Arc | None = None  # In a row, the sentence's arc that this is, or is a piece of.
    edge: int | None = None  # The column at which it is cut.

    @property
    def extent(self) -> tuple[int, int]:
        other = self.dependent if self.head is None else self.head
        return min(other, self.dependent), max(other, self.dependent)

    @property
    def length(self) -> int:
        return 0 if self.head is None else abs(self.head - self.dependent)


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
            is_marked = word in columns.tree.non_projective
            is_disputed = word in columns.tree.differences
            label = f"≠ {label}".strip() if is_disputed else label
            arcs.append(Arc(source, columns.of_word[word - 1], label, word, is_marked, is_disputed))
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
    for arc in sorted(arcs, key=lambda a: (a.head is None, a.length, (a.whole or a).length)):
        left, right = arc.extent
        if arc.head is None:
            # Clear of every arc that passes or touches its word, and of its own label.
            arc.level = 1 + max(heights[max(0, 2 * left - 1) : 2 * left + 2])
            columns.widen(left, width_of(arc.label, columns.options.small))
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
            if here is None or here == arc.edge:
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


def _rounding(options: Options) -> float:
    return _ROUNDING if options.room is None else _TIGHT_ROUNDING


def _room_for(label: str, options: Options) -> float:
    return width_of(label, options.small) + 2 * _rounding(options) + 6


def _make_room(arcs: list[Arc], columns: Columns) -> None:
    stack_arcs(arcs, columns)
    uprights = _give_ports(arcs, columns)
    tallest = [max((u[1] for u in uprights[c]), default=0) for c in range(len(columns.tokens))]
    for arc in arcs:
        width = _room_for(arc.label, columns.options)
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


def _draw(
    arc: Arc, columns: Columns, base: float, direction: int, to_head: bool, tags: dict[Arc, str]
) -> Mark:
    small, whole, sentence = columns.options.small, arc.whole or arc, columns.whole
    color = "line" if direction == _UP else "green"
    color = "red" if arc.is_non_projective or arc.is_disputed else color
    dashes = DASHED if arc.is_non_projective else ()
    y = base + direction * ((small.line_height + 5) * arc.level + 1)
    x = columns.x[arc.dependent] + arc.dependent_port
    tip = (x, base + direction * 5 * (not to_head))
    half_line = small.line_height / 2 + 0.5
    text_color = "blue" if color == "line" else color
    shapes: list[Shape] = (
        [] if to_head or arc.edge == arc.dependent else [arrowhead(x, base, -direction, color)]
    )
    if arc.head is None:
        y += direction * 4
        shapes.append(Line(((x, y - direction * half_line), tip), color, dashes=dashes))
        label_x = x
    else:
        from_x = columns.x[arc.head] + arc.head_port
        points = [(from_x, base + direction * 5 * to_head), (from_x, y), (x, y), tip]
        shapes += [arrowhead(from_x, base, -direction, color)] * (to_head and arc.edge != arc.head)
        start, end = points[:2], points[2:]
        if arc.edge is not None:
            shapes += tag(tags.get(whole, ELSEWHERE), columns.x[arc.edge], y, small)
            start, end = (start[1:], end) if arc.edge == arc.head else (start, end[:1])
        pieces = [start + end]
        if arc.label_between:
            label_x = sum(columns.x[column] + port for column, port in arc.label_between) / 2
            if arc.label:
                reach = (width_of(arc.label, small) / 2 + 3) * (1 if x > from_x else -1)
                pieces = [[*start, (label_x - reach, y)], [(label_x + reach, y), *end]]
        else:
            label_x, y = (x + from_x) / 2, y + direction * half_line  # A word that heads itself.
        rounding = _rounding(columns.options)
        shapes += [Line(tuple(piece), color, dashes=dashes, rounding=rounding) for piece in pieces]
    if arc.label:
        shapes.append(centred(arc.label, label_x, y - half_line, small, text_color))

    head = "ROOT" if whole.head is None else sentence.tokens[whole.head].form
    tooltip = f"{head} → {sentence.tokens[whole.dependent].form}  {whole.label}"
    if arc.is_non_projective:
        tooltip += "\n" + QCoreApplication.translate("drawing", "This arc is non-projective.")
    spans = columns.spans[whole.dependent]
    spans += () if whole.head is None else columns.spans[whole.head]
    target = target_of(whole, sentence)
    return Mark(shapes, spans, tooltip, dependent=arc.word, target=target, is_branch=True)


class _Row(NamedTuple):
    columns: Columns
    above: list[Arc]
    below: list[Arc]


def _lay_out_row(columns: Columns, above: list[Arc], below: list[Arc], own: range) -> _Row:
    """Places some columns, with the arcs that have an end among them."""
    chosen = columns.chosen()
    touching = [[a for a in arcs if a.dependent in own or a.head in own] for arcs in (above, below)]
    extents = [arc.extent for arcs in touching for arc in arcs]
    width = _edge_width(len(above) + len(below), columns.options)
    row = columns.row(
        own,
        width * any(left < own.start for left, _ in extents),
        width * any(right >= own.stop for _, right in extents),
    )

    def piece(arc: Arc) -> Arc:
        left, right = arc.extent
        edge = 0 if left < own.start else len(row.tokens) - 1
        port = width / 2 if left < own.start else -width / 2
        return replace(
            arc,
            head=None if arc.head is None else row.places.get(arc.head, edge),
            dependent=row.places.get(arc.dependent, edge),
            # The label stands once, by the dependent if that is drawn.
            label=arc.label if arc.dependent in own or arc.dependent not in chosen else "",
            head_port=port,
            dependent_port=port,
            whole=arc,
            edge=None if left in own and right in own else edge,
        )

    pieces = [[piece(arc) for arc in arcs] for arcs in touching]
    for arcs in pieces:
        _make_room(arcs, row)
    row.place()
    return _Row(row, *pieces)


def _edge_width(arc_count: int, options: Options) -> float:
    return tag_width("0" * len(str(arc_count)), options.small)


def _lay_out(columns: Columns, above: list[Arc], below: list[Arc]) -> list[_Row]:
    chosen = columns.chosen()

    @cache
    def row_of(own: range) -> _Row:
        return _lay_out_row(columns, above, below, chosen[own.start : own.stop])

    def cost(start: int) -> float:
        cuts = sum(left < chosen[start] <= right for left, right in extents)
        return cuts + columns.cost_of_break(chosen[start])

    if columns.options.room is None:
        return [row_of(range(len(chosen)))]
    extents = [arc.extent for arc in above + below]
    runs = break_rows(len(chosen), lambda own: row_of(own).columns.slack >= 0, cost)
    for run in runs:
        row_of(run).columns.spread(is_last=run is runs[-1])
    return [row_of(run) for run in runs]


def _number_cuts(rows: list[_Row]) -> dict[Arc, str]:
    """Numbers the arcs that have a piece in two rows, in the order in which they are read."""
    pieces = [
        arc.whole
        for row in rows
        for arc in sorted(row.above, key=lambda a: -a.level) + sorted(row.below, key=_level)
        if arc.whole
    ]
    cut = (arc for arc, count in Counter(pieces).items() if count > 1)
    return {arc: str(number) for number, arc in enumerate(cut, 1)}


def _level(arc: Arc) -> int:
    return arc.level


def _columns_for(tree: Tree, options: Options) -> Columns:
    """Makes columns of which any one fits a row, even with a label between it and a tag."""
    columns = Columns(tree, options)
    if options.room is None:
        return columns
    arcs = basic_arcs(columns) + arcs_below(columns, options)
    room = options.room - 2 * (_edge_width(len(arcs), options) + options.gap) - 8
    label = max((_room_for(arc.label, options) for arc in arcs), default=0) + _PORT
    widest = max(min(room, 2 * (room - label)), room / 3)
    return Columns(tree, options, widest) if max(columns.widths) > widest else columns


def bunsetsu_tree(tree: Tree) -> tuple[Tree, list[int]]:
    """Returns the tree of bunsetsu, and for each the word of `tree` that carries its arc."""
    sentence, carriers = to_bunsetsu(tree.sentence)
    return Tree(sentence, tree.shape, crossing_arcs(sentence.heads)), carriers


def draw_bunsetsu(tree: Tree, options: Options) -> Figure:
    """As is the custom for 係り受け, an arrow runs from a bunsetsu to its head."""
    units, carriers = bunsetsu_tree(tree)
    part = options.words and units_of(options.words, tree.sentence, units.sentence.spans)
    columns = _columns_for(units, replace(options, fields=(), misc_keys=(), words=part))
    arcs = [
        replace(a, word=carriers[a.dependent]) for a in basic_arcs(columns) if a.head is not None
    ]
    rows = _lay_out(columns, arcs, [])
    tags = _number_cuts(rows)
    drawn = [
        [replace(mark, tooltip="", target=None) for mark in row.draw(0)[0]]
        + [replace(_draw(arc, row, -2, _UP, True, tags), target=None) for arc in above]
        for row, above, _ in rows
    ]
    return finished(stacked(drawn), tree.sentence, options)


def _draw_row(row: _Row, tags: dict[Arc, str]) -> list[Mark]:
    columns, tree = row.columns, row.columns.tree
    marks, bottom = columns.draw(0)
    marks += [_draw(arc, columns, -2, _UP, False, tags) for arc in row.above]
    for column, head in zip(columns.of_word, tree.sentence.heads, strict=True):
        if head == NO_HEAD and (place := columns.places.get(column)) is not None:
            x, y = columns.x[place], Size.WORD.line_height - 0.5
            half = max(5, width_of(columns.cells[place].forms[0], Size.WORD) / 2)
            marks.append(Mark([Line(((x - half, y), (x + half, y)), "red", 1.5, (1.2, 1.2))]))
    lower = [_draw(arc, columns, bottom + 3, _DOWN, False, tags) for arc in row.below]
    return marks + ([replace(mark, target=None) for mark in lower] if tree.rival else lower)


def draw_arcs(tree: Tree, options: Options) -> Figure:
    columns = _columns_for(tree, options)
    rows = _lay_out(columns, basic_arcs(columns), arcs_below(columns, options))
    tags = _number_cuts(rows)
    marks = stacked([_draw_row(row, tags) for row in rows])
    return finished(marks, tree.sentence, options, tree.legend if tree.differences else "")
