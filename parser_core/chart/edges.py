"""The chart, and the log of its edges, which the window replays."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property

import numpy as np

from parser_core.chart.grammar import Grammar
from parser_core.chart.words import Word
from parser_core.compiled import Array
from parser_core.treebank.phrases import Phrase, PhraseTree


class Kind(IntEnum):
    PREDICTED = 0
    ACTIVE = 1
    LEXICAL = 2
    COMPLETE = 3


# Columns of the log, a row an edge, in the order in which they were made.
(
    KIND,
    ITEM,  # Its dotted rule; for a lexical edge, its category.
    START,
    END,
    EARLIER,  # The edge whose dot moved on, or the one that predicted this.
    CHILD,  # The edge that the dot moved over.
    MADE_AT,  # The step that put it on the agenda; 0 is the start.
    TAKEN_AT,  # The step that moved it from the agenda to the chart.
    WAYS,  # How many pairs of edges give it.
) = range(9)
COLUMN_COUNT = 9
NO_EDGE = -1


def category_table(words: Sequence[Word], grammar: Grammar) -> Array:
    """[word, symbol]: whether the word can be that symbol."""
    table = np.zeros((len(words), len(grammar.symbols)), np.bool_)
    for position, word in enumerate(words):
        for category in word.categories:
            if category in grammar.numbers:
                table[position, grammar.numbers[category]] = True
    return table


def plain_cells(count: int) -> Array:
    """[start, end]: the number of that span. Spans with one start are neighbours in memory."""
    starts = np.arange(count + 1, dtype=np.int32)
    row_offsets = starts * (count + 1) - starts * (starts + 1) // 2
    cells: Array = row_offsets[:, None] + starts
    return cells


@dataclass(frozen=True, eq=False)
class EdgeLog:
    grammar: Grammar
    words: tuple[Word, ...]
    rows: Array
    solution: int  # The first edge that was a solution, or NO_EDGE.

    @cached_property
    def taken(self) -> Array:
        """The edges in the order in which they left the agenda: step s took `taken[s - 1]`."""
        order = np.empty(len(self.rows), np.int32)
        order[self.rows[:, TAKEN_AT] - 1] = np.arange(len(self.rows))
        return order

    @property
    def solution_step(self) -> int | None:
        return None if self.solution == NO_EDGE else int(self.rows[self.solution, MADE_AT])

    def kind(self, edge: int) -> Kind:
        return Kind(self.rows[edge, KIND])

    def extent(self, edge: int) -> tuple[int, int]:
        return int(self.rows[edge, START]), int(self.rows[edge, END])

    def symbol(self, edge: int) -> str:
        item = self.rows[edge, ITEM]
        if self.kind(edge) is Kind.LEXICAL:
            return str(self.grammar.symbols[item])
        return str(self.grammar.dotted[item][0].left)

    def dotted_rule(self, edge: int) -> str:
        if self.kind(edge) is Kind.LEXICAL:
            return f"{self.symbol(edge)} → {self.words[self.extent(edge)[0]].text} •"
        rule, dot = self.grammar.dotted[self.rows[edge, ITEM]]
        return " ".join((rule.left, "→", *rule.right[:dot], "•", *rule.right[dot:]))

    def children(self, edge: int) -> list[int]:
        """The edges that the dot has moved over, in its first derivation."""
        found = []
        while edge != NO_EDGE and self.rows[edge, CHILD] != NO_EDGE:
            found.append(int(self.rows[edge, CHILD]))
            edge = int(self.rows[edge, EARLIER])
        return found[::-1]

    def tree(self, edge: int) -> PhraseTree:
        phrases: list[Phrase] = []
        waiting = [(edge, -1)]
        while waiting:
            edge, parent = waiting.pop()
            waiting += [(child, len(phrases)) for child in reversed(self.children(edge))]
            phrases.append(Phrase(self.symbol(edge), *self.extent(edge), parent))
        return PhraseTree(tuple(word.text for word in self.words), tuple(phrases))
