"""A phrase or an arc that the user asks for, and the part of a chart that can have it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from parser_core.chart.counting import Counts
from parser_core.chart.dependencies import bunsetsu_of
from parser_core.chart.forest import Forest
from parser_core.chart.grammar import DOT, END, NEXT
from parser_core.chart.input_words import Path
from parser_core.support.kernels import Array
from parser_core.support.messages import InputError, Message, excerpt
from parser_core.support.threads import Task
from parser_core.treebank.phrases import Extent
from parser_core.treebank.spans import Span, spans_of


class Demand(NamedTuple):
    """These characters must be a phrase or, with `head`, their bunsetsu must hang on that one."""

    span: Span
    head: Span | None = None


def demand_of_text(phrase: str, paths: Sequence[Path]) -> Demand:
    """Returns the demand for the first occurrence of the phrase that is made of whole words."""
    text, wanted = ("".join(s.split()) for s in ("".join(w.text for w in paths[0]), phrase))
    starts = [start for start in range(len(text)) if wanted and text.startswith(wanted, start)]
    if not starts:
        raise InputError(Message("The sentence does not have “{text}”.", text=excerpt(phrase)))
    spans = [(start, start + len(wanted)) for start in starts]
    return Demand(next((s for s in spans if any(words_in(p, s) for p in paths)), spans[0]))


def words_in(words: Path, span: Span) -> Extent | None:
    """Returns the words that the span covers, their punctuation aside, or None if it cuts one."""
    inside = []
    for place, (word, (start, end)) in enumerate(
        zip(words, spans_of(w.text for w in words), strict=True)
    ):
        if start < span[1] and span[0] < end:
            text, bare = ("".join(own.split()) for own in (word.text, word.bare_text))
            first = start + max(0, text.find(bare))
            if span[0] > first or span[1] < first + len(bare or text):
                return None
            inside.append(place)
    return (inside[0], inside[-1] + 1) if inside else None


def bunsetsu_at(words: Path, span: Span) -> Extent:
    """Returns the words of the bunsetsu in which the span ends."""
    numbers, spans = bunsetsu_of(words), spans_of(word.text for word in words)
    own = next(
        (n for n, (_, end) in zip(numbers, spans, strict=True) if end >= span[1]), numbers[-1]
    )
    return numbers.index(own), len(numbers) - numbers[::-1].index(own)


def forbidden_spans(words: Path, demand: Demand) -> Array:
    """Tells, by start and end, where no phrase can be if the demand is met."""
    start, end = np.ogrid[: len(words) + 1, : len(words) + 1]
    forbidden: Array = np.zeros((len(words) + 1,) * 2, np.bool_)
    if demand.head is None:
        if (extent := words_in(words, demand.span)) is None:
            return ~forbidden
        first, last = extent
        forbidden = (start < first) & (first < end) & (end < last)
        return forbidden | ((first < start) & (start < last) & (last < end))
    (_, after), (head, after_head) = (
        bunsetsu_at(words, span) for span in (demand.span, demand.head)
    )
    if after <= head and any(word.is_japanese for word in words):
        # Heads come last in Japanese. So the first phrase that takes in the dependent and more
        # ends in the head, which no phrase may have taken further to the right before that.
        forbidden = (start < after) & (after < end) & (end <= head)
        forbidden = forbidden | ((after <= start) & (start < after_head) & (after_head < end))
    return forbidden


def restricted(forest: Forest, demands: Sequence[Demand], task: Task) -> Forest:
    """Returns the forest without the trees that cannot meet the demands.

    All that is left has the demanded phrases. It may still lack an arc.
    """
    grammar, words, cells = forest.grammar, forest.words, forest.cells
    chart = (forest.counts.places > 0).astype(np.int32)
    items = grammar.items
    unfinished = np.flatnonzero((items[:, NEXT] != END) & (items[:, DOT] > 1))
    finished = np.flatnonzero(items[:, NEXT] == END)
    is_span = np.triu(np.ones(cells.shape, np.bool_), 1)
    for demand in demands:
        gone = cells[forbidden_spans(words, demand) & is_span]
        chart[np.ix_(finished, gone)] = 0
        if demand.head is None:
            chart[np.ix_(unfinished, gone)] = 0
            if extent := words_in(words, demand.span):
                # Some of a rule's children do not make the phrase.
                chart[unfinished, cells[extent]] = 0
    categories = grammar.category_table(words)
    if any(d.head is None and words_in(words, d.span) is None for d in demands):
        categories[:] = False
    return replace(forest, counts=Counts(grammar, chart, [(cells, categories)], task))
