"""Draws a chart's edges, a stack or a lattice as bars over the words."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate, islice
from typing import NamedTuple

import numpy as np

from gui.drawing.figure import DASHED, Figure, Line, Mark, Rect, Shape, Size, box
from gui.drawing.paragraph import paragraph
from gui.drawing.typeface import broken, centred, flush_left, width_of
from gui.translation import text_of
from parser_core.chart.edges import END, START, EdgeLog, Kind
from parser_core.chart.explaining import KIND_NAMES
from parser_core.chart.input_words import Path
from parser_core.chart.stack_parser import StackLog
from parser_core.support.scripts import runs_right_to_left
from parser_core.treebank.spans import Span, spans_of

KIND_COLORS = {
    Kind.PREDICTED: "muted",
    Kind.ACTIVE: "orange",
    Kind.LEXICAL: "green",
    Kind.COMPLETE: "blue",
}
_LEVEL = 21.0
_NARROWEST, _WIDEST = 40.0, 96.0
_MOST_EDGES = 150
_PAGE = (640.0, 400.0)


class _Bar(NamedTuple):
    label: str
    span: Span
    kind: Kind
    tooltip: str = ""
    target: object = None
    is_marked: bool = False


class _Ruler:
    """Gives the x at which each character of the sentence lies."""

    def __init__(self, texts: Sequence[str], room: float) -> None:
        self.offsets = list(accumulate(map(len, texts), initial=0))
        share = min(max(_NARROWEST, (room - 70) / len(texts)), _WIDEST)
        widths = (max(share, width_of(text, Size.NODE) + 14) for text in texts)
        self.edges = list(accumulate(widths, initial=0.0))

    def __call__(self, offset: int) -> float:
        word = min(bisect_right(self.offsets, offset), len(self.offsets) - 1) - 1
        share = (offset - self.offsets[word]) / (self.offsets[word + 1] - self.offsets[word])
        return self.edges[word] + share * (self.edges[word + 1] - self.edges[word])


def _draw_bars(words: Path, bars: list[_Bar], width: float, levels: int) -> Figure:
    """Stacks the bars over the words. Those that find no room are left out, the last first."""
    texts = [word.text for word in words]
    ruler = _Ruler(texts, width)

    def room(bar: _Bar) -> tuple[float, float]:
        left, right = map(ruler, bar.span)
        spill = max(0, width_of(bar.label, Size.SMALL) + 10 - (right - left)) / 2
        return left - spill, right + spill

    def stacked(bars: list[_Bar], most: int) -> list[tuple[_Bar, int]]:
        taken: list[list[tuple[float, float]]] = [[] for _ in range(most)]
        placed = []
        for bar in bars:
            left, right = room(bar)
            for level, others in enumerate(taken):
                if all(right <= a + 0.1 or b <= left + 0.1 for a, b in others):
                    others.append((left, right))
                    placed.append((bar, level))
                    break
        return placed

    chosen = stacked(bars, levels)
    tidied = stacked(
        sorted(
            (bar for bar, _ in chosen),
            key=lambda b: (b.span[1] - b.span[0], b.kind is not Kind.LEXICAL),
        ),
        levels,
    )
    marks = [
        Mark(
            [centred(text, (ruler(span[0]) + ruler(span[1])) / 2, 3, Size.NODE)],
            (span,),
            is_word=True,
        )
        for text, span in zip(texts, spans_of(texts), strict=True)
    ]
    marks.append(Mark([Line(((x, 5), (x, 19)), "faint") for x in ruler.edges]))
    first = None
    for bar, level in tidied if len(tidied) == len(chosen) else chosen:
        marks.append(_draw_bar(bar, ruler(bar.span[0]), ruler(bar.span[1]), -_LEVEL * level))
        if bar is bars[0]:
            first = marks[-1]
    figure = Figure.directed(marks, runs_right_to_left("".join(texts)))
    return replace(figure, focus=first.shapes[-1].bounds.grown(20, 0) if first else None)


def _draw_bar(bar: _Bar, left: float, right: float, y: float) -> Mark:
    color = KIND_COLORS[bar.kind]
    label = centred(
        bar.label, (left + right) / 2, y - Size.SMALL.line_height - 3.5, Size.SMALL, color
    )
    shapes: list[Shape] = [box(label.bounds.grown(3, 0), "selected", "selected", 3)] * bar.is_marked
    if left == right:
        shapes.append(box(Rect(left - 2.5, y - 3, left + 2.5, y + 2), color, rounding=2.5))
    else:
        # A bar has a foot at each end that is settled.
        points = [(left + 2, y + 2), (left + 2, y - 2), (right - 2, y - 2)]
        points += [(right - 2, y + 2)] * (bar.kind >= Kind.LEXICAL)
        dashes = DASHED if bar.kind is Kind.PREDICTED else ()
        shapes.append(Line(tuple(points), color, 1.8 if bar.kind is Kind.COMPLETE else 1.0, dashes))
    return Mark([*shapes, label], (bar.span,), bar.tooltip, target=bar.target)


def draw_chart(log: EdgeLog, step: int, chosen: int | None, width: float, height: float) -> Figure:
    """Draws the latest edges that fit, and marks `chosen`, or the step's own, and its sources."""
    taken = log.taken[:step]
    if chosen is None and step:
        chosen = log.solution if step == log.solution_step else int(taken[-1])
    marked = [] if chosen is None else [chosen, *log.sources(chosen)]
    # Predictions cover no words, and would crowd out all else.
    recent = taken[-50 * _MOST_EDGES :][::-1]
    recent = recent[np.flatnonzero(log.rows[recent, START] < log.rows[recent, END])]
    others = (edge for edge in recent.tolist() if edge not in marked)
    bars = [
        _Bar(log.dotted_rule(e), log.span(e), log.kind(e), log.covered_text(e), e, e in marked)
        for e in (*marked, *islice(others, _MOST_EDGES))
    ]
    return _draw_bars(
        log.paths[0] if chosen is None else log.words(chosen),
        bars,
        width,
        max(int((height - 48) / _LEVEL), 3),
    )


def draw_stack(log: StackLog, step: int, width: float) -> Figure:
    spans = spans_of(word.text for word in log.words)
    bars = [
        _Bar(phrase.label, (spans[phrase.start][0], spans[phrase.end - 1][1]), Kind.COMPLETE)
        for phrase in reversed(log.stack(step))
    ]
    return _draw_bars(log.words, bars, width, 3)


def draw_run(log: EdgeLog | StackLog, step: int, chosen: int | None, title: str) -> Figure:
    """Draws a run's step for export: under a title, and at a size that no window sets."""
    if isinstance(log, StackLog):
        figure = draw_stack(log, step, _PAGE[0])
    else:
        figure = draw_chart(log, step, chosen, *_PAGE)
    drawn = Rect.around([mark.bounds for mark in figure.marks])
    room = max(drawn.right - drawn.left, 300)
    top = drawn.top - 8 - Size.NODE.line_height * len(broken(title, Size.NODE, room))
    marks = [*figure.marks, Mark([*paragraph(title, drawn.left, top, room, Size.NODE, "ink")])]
    left = drawn.left
    for kind, color in KIND_COLORS.items() if isinstance(log, EdgeLog) else ():
        key = flush_left(text_of(KIND_NAMES[kind]), left, drawn.bottom + 8, Size.SMALL, color)
        marks.append(Mark([key]))
        left = key.bounds.right + 12
    return Figure(marks)


def draw_lattice(paths: Sequence[Path], shown: Path) -> Figure:
    """Draws one row per segmentation. A word's target is its path and its position."""
    widths = [0.0] * sum(len(word.text) for word in shown)
    for path in paths:
        for word, (start, end) in zip(path, spans_of(w.text for w in path), strict=True):
            label = width_of("/".join(word.categories), Size.SMALL)
            needed = (max(width_of(word.text, Size.WORD), label) + 18) / (end - start)
            widths[start:end] = [max(width, needed) for width in widths[start:end]]
    x = list(accumulate(widths, initial=0.0))
    marks = []
    for rank, path in enumerate(paths):
        top, color = 46.0 * rank, "blue" if path == shown else "faint"
        marks += [Mark([centred(str(rank + 1), -12, top + 12, Size.SMALL, "muted")])] * (
            len(paths) > 1
        )
        for position, (word, span) in enumerate(
            zip(path, spans_of(w.text for w in path), strict=True)
        ):
            left, right = x[span[0]] + 2, x[span[1]] - 2
            shapes: list[Shape] = [
                centred(word.text, (left + right) / 2, top + 2, Size.WORD),
                centred(
                    "/".join(word.categories), (left + right) / 2, top + 23, Size.SMALL, "blue"
                ),
                box(
                    Rect(left, top, right, top + 40), color, dashes=() if path == shown else DASHED
                ),
            ]
            tooltip = "\n".join(
                f"{m.surface}  {m.lemma}  {m.pos}  {m.conjugation}" for m in word.morphemes
            )
            marks.append(Mark(shapes, (span,), tooltip, is_word=True, target=(path, position)))
    return Figure.directed(marks, runs_right_to_left("".join(word.text for word in shown)))
