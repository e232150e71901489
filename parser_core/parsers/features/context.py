"""The sentence that a kernel is parsing, with the room that its features need."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from parser_core.parsers.features.hashing import new_scratch
from parser_core.parsers.features.word_table import LENGTH, OFFSET, ROW, WordTable
from parser_core.support.kernels import Array, helper

NO_WORDS = np.zeros(0, np.int32)
MIDDLE_CLASSES = 63  # The words between an arc's ends are hashed into this many classes.
_CHART_LAYERS = 7
_MOST_NODES = 16


class Context(NamedTuple):
    """Holds the words of a text, or of one of its sentences, and one thread's working arrays."""

    length: int  # The number of words in the sentence.
    words: Array  # The rows of a `WordTable`.
    tags: Array  # Each word's row and column of FIRST.
    kept: Array  # The head that each word must get, or NONE. It is empty if no arc is kept.
    chart: Array  # The look-ahead's chart, which ends up holding its margins.
    arc_costs: Array  # The first-order costs that are known so far, by [head, dependent].
    middles: Array  # `arcs.list_middles` fills this.
    nodes: Array  # The words and numbers that a template's atoms name.
    found: Array  # The places of the features that were found last.


def new_context(table: WordTable, tags: Array = NO_WORDS, kept: Array = NO_WORDS) -> Context:
    """Returns the context of a whole table. `tags` and `kept` cover all the words of its text."""
    size = table.longest + 2
    chart = np.empty((_CHART_LAYERS, size, size), np.int32)
    arc_costs = np.empty((size, size), np.int32)
    middles = np.empty((size, MIDDLE_CLASSES + 2), np.int32)
    scratch = np.zeros(_MOST_NODES, np.int32), new_scratch()
    return Context(table.longest, table.rows, tags, kept, chart, arc_costs, middles, *scratch)


@helper
def sentence_at(text: Context, place: Array) -> Context:
    """Narrows a table's context to the sentence that one row of its `places` describes."""
    start, end = place[OFFSET], place[OFFSET] + place[LENGTH]
    return Context(
        place[LENGTH], text.words[place[ROW] :], text.tags[start:end], text.kept[start:end],
        text.chart, text.arc_costs, text.middles, text.nodes, text.found,
    )  # fmt: skip
