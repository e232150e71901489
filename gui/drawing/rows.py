"""Breaks a drawing into rows, and makes the tags by which a cut line is followed."""

from __future__ import annotations

import unicodedata
from bisect import bisect_left
from collections.abc import Callable, Iterable
from dataclasses import replace

from gui.drawing.figure import Mark, Rect, Shape, Size, box
from gui.drawing.typeface import centred, width_of

ELSEWHERE = "…"  # The tag of a line whose other end is not drawn.
_BETWEEN_ROWS = 14.0
_UNUSED_ROW = 4.0  # What an empty row would cost, in cut lines.
_BAD_START = 4.0
_WIDOW = 4.0


def break_rows(
    count: int, fits: Callable[[range], bool], cost: Callable[[int], float]
) -> list[range]:
    """Fills each row, and then gives words back to the next where that makes a cheaper break.

    `cost` is that of a break before an item. A row has one item even if that does not fit.
    """
    rows: list[range] = []
    start = 0
    while start < count:
        rows.append(_next_row(start, count, fits, cost))
        start = rows[-1].stop
    return rows


def _next_row(
    start: int, count: int, fits: Callable[[range], bool], cost: Callable[[int], float]
) -> range:
    reach = 8
    while start + reach < count and fits(range(start, start + reach)):
        reach *= 2
    if start + reach >= count and fits(range(start, count)):
        return range(start, count)
    ends = range(start + 1, min(start + reach, count))
    most = bisect_left(ends, True, key=lambda end: not fits(range(start, end)))

    def total(end: int) -> float:
        unused = 1 - (end - start) / most
        return cost(end) + _UNUSED_ROW * unused * (1 + 4 * unused**2) + _WIDOW * (count - end < 3)

    rows = (range(start, end) for end in sorted(ends[:most], key=total))
    return next(filter(fits, rows), range(start, start + 1))


def cost_of_starting_with(form: str) -> float:
    """Keeps closing punctuation on the row of the word before it."""
    return _BAD_START * all(unicodedata.category(char) in ("Po", "Pe", "Pf") for char in form)


def tag_width(text: str, size: Size) -> float:
    return max(width_of(text, size) + 5, size.line_height - 1)


def tag(text: str, x: float, middle: float, size: Size) -> list[Shape]:
    """Returns a ringed number, which the two ends of a cut line share, or else an ellipsis."""
    half = size.line_height / 2
    if text == ELSEWHERE:
        return [centred(text, x, middle - half - 3, size, "muted")]
    ring = Rect(x, middle, x, middle).grown(tag_width(text, size) / 2, half - 0.5)
    outline = box(ring, "muted", "paper", half - 0.5)._replace(thickness=0.7)
    return [outline, centred(text, x, middle - half - 0.2, size)]


def extent_of(marks: Iterable[Mark]) -> Rect:
    return Rect.around([mark.bounds for mark in marks])


def stacked(rows: list[list[Mark]]) -> list[Mark]:
    """Puts the rows under each other, flush left."""
    if len(rows) == 1:
        return rows[0]
    marks, y = [], 0.0
    for row in rows:
        left, top, _, bottom = extent_of(row)
        marks += [replace(m, shapes=[s.moved(-left, y - top) for s in m.shapes]) for m in row]
        y += bottom - top + _BETWEEN_ROWS
    return marks
