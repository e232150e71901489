"""Draws the N-gram parser's best cuts of one span: a row per candidate, with its score."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate, pairwise

from PySide6.QtCore import QCoreApplication

from gui.drawing.figure import Figure, Line, Mark, Rect, Shape, Size, box
from gui.drawing.paragraph import paragraph
from gui.drawing.typeface import centred, flush_left, width_of
from parser_core.ngram.segmentation import Candidate
from parser_core.treebank.phrases import Extent
from parser_core.treebank.sentence import Sentence

_MOST_ROWS = 10
_ROW, _GAP, _BAR = 19.0, 14.0, 60.0


def draw_cuts(
    sentence: Sentence,
    span: Extent,
    candidates: Sequence[Candidate],
    notes: dict[tuple[int, ...], str],
    caption: str,
) -> Figure:
    """Draws the best candidates, and any others whose cuts have a note, such as “gold”."""
    start, end = span
    forms = sentence.forms[start:end]
    edges = list(accumulate((width_of(form, Size.NODE) + _GAP for form in forms), initial=0.0))
    shapes: list[Shape] = [
        centred(form, (left + right) / 2, 0, Size.NODE)
        for form, (left, right) in zip(forms, pairwise(edges), strict=True)
    ]
    beside = edges[-1] + 8
    heading = QCoreApplication.translate("drawing", "score")
    shapes.append(flush_left(heading, beside, 2, Size.SMALL, "muted"))
    scores = [candidate.score for candidate in candidates if not candidate.is_rule]
    low, high = min(scores, default=0), max(scores, default=0)
    top = 22.0
    for rank, (cuts, score, is_rule) in enumerate(candidates, 1):
        if rank > _MOST_ROWS and cuts not in notes:
            continue
        color, y = "blue" if rank == 1 else "line", top + 8
        shapes.append(centred(str(rank), -12, top, Size.SMALL, "muted"))
        for first, after in pairwise((start, *cuts, end)):
            left, right = edges[first - start] + 8, edges[after - start] - 8
            corners = ((left, y - 4), (left, y + 2), (right, y + 2), (right, y - 4))
            shapes.append(Line(corners, color, 1.6 if rank == 1 else 0.9))
        shapes += [centred("@", edges[cut - start], top, Size.SMALL, color) for cut in cuts]
        text = QCoreApplication.translate("drawing", "rule") if is_rule else f"{score:.2f}"
        shapes.append(flush_left(text, beside, top, Size.SMALL))
        share = 1 if is_rule or high == low else (score - low) / (high - low)
        bar = Rect(beside + 46, y - 4, beside + 47 + _BAR * share, y + 3)
        shapes.append(box(bar, "heat3", "heat3", 0))
        if cuts in notes:
            shapes.append(flush_left(notes[cuts], bar.right + 6, top, Size.SMALL, "orange"))
        top += _ROW
    shapes += paragraph(caption, -16, top + 4, max(beside + 120, 300))
    return Figure.directed([Mark(shapes)], sentence.is_right_to_left)
