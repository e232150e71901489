"""The chart, and the log of its edges, which the window replays."""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from parser_core.chart.grammar import Grammar
from parser_core.chart.input_words import Word
from parser_core.support.kernels import Array
from parser_core.support.limits import MAX_CHART_TABLE_BYTES
from parser_core.support.messages import InputError, Message
from parser_core.treebank.phrases import Phrase, PhraseTree
from parser_core.treebank.spans import Span


class Kind(IntEnum):
    """Names the kinds of edge, in the order in which (p1) takes them from the agenda."""

    PREDICTED = 0
    ACTIVE = 1
    LEXICAL = 2
    COMPLETE = 3


@dataclass(frozen=True)
class Priorities:
    """Describes an agenda strategy: how rules are invoked, and which edge goes first."""

    is_bottom_up: bool = False
    # Among complete edges the earlier start goes first; if all else is equal, the oldest does (p4).
    by_generation: bool = False
    is_reversed: bool = False
    kinds: tuple[Kind, ...] = tuple(Kind)  # The order of (p1).


class Edge:
    """Describes one row of the log, which lists the edges in the order in which they were made."""

    kind: int
    item: int  # Its dotted rule; for a lexical edge, its category.
    start: int
    end: int
    earlier: int  # The edge whose dot moved on, or the one that predicted this.
    child: int  # The edge that the dot moved over.
    made_at: int  # The step that put it on the agenda; 0 is the start.
    taken_at: int  # The step that moved it from the agenda to the chart.
    ways: int  # How many pairs of edges give it; 0 for a prediction that failed.
    # In the extended chart only:
    split: int  # Where its last child is predicted to start.
    goal_end: int
    path: int  # Its segmentation.


# Outside the kernels, the log is a plain table with those fields as its columns.
KIND, ITEM, START, END, EARLIER, CHILD, MADE_AT, TAKEN_AT, WAYS, SPLIT, GOAL_END, PATH = range(12)
PREDICTED, ACTIVE, LEXICAL, COMPLETE = map(int, Kind)  # As the kernels see the kinds.
NO_EDGE = -1


def plain_cells(count: int) -> Array:
    """Numbers the spans, as [start, end]. Spans with one start are neighbours in memory."""
    starts = np.arange(count + 1, dtype=np.int32)
    row_offsets = starts * (count + 1) - starts * (starts + 1) // 2
    cells: Array = row_offsets[:, None] + starts
    return cells


def new_chart(grammar: Grammar, cell_count: int) -> Array:
    """Returns an empty [slot, cell] table. Slots number the items first, then the symbols."""
    slots = len(grammar.items) + len(grammar.symbols)
    if np.int32().itemsize * slots * int(cell_count) > MAX_CHART_TABLE_BYTES:
        raise InputError(Message("The grammar has too many rules for a sentence of this length."))
    return np.zeros((slots, cell_count), np.int32)


class Effort(NamedTuple):
    """Counts the edges put into the chart and on the agenda so far: the paper's #EC and #EA."""

    chart: int
    agenda: int


@dataclass(frozen=True, eq=False)
class EdgeLog:
    """Holds the edges of one run, from which each step's chart and agenda can be read."""

    grammar: Grammar  # As the kernel saw it: for `reverse`, mirrored.
    paths: tuple[tuple[Word, ...], ...]  # The segmentations. Positions always run left to right.
    rows: Array  # One row per edge. A very long run keeps only its first edges.
    at_first: Effort | None  # When the first solution came, if one did.
    at_last: Effort
    solution: int = NO_EDGE  # The first solution's edge, if it is among the rows.
    priorities: Priorities | None = None  # None for the extended chart.
    shows_features: bool = True  # In its dotted rules.

    @cached_property
    def taken(self) -> Array:
        """Lists the edges in the order in which they left the agenda: step s took the s-th."""
        steps = self.rows[:, TAKEN_AT]
        order = steps.argsort()
        return order[: np.count_nonzero(steps[order] == np.arange(1, len(order) + 1))]

    def __len__(self) -> int:
        return len(self.taken)

    @property
    def solution_step(self) -> int | None:
        return self.at_first.chart if self.at_first else None

    def agenda(self, step: int) -> Array:
        """Returns the edges that wait after a step, the next to be taken first."""
        made = self.rows[: self.rows[:, MADE_AT].searchsorted(step, side="right"), TAKEN_AT]
        waiting = np.flatnonzero(made > step)
        return waiting[made[waiting].argsort()]

    def kind(self, edge: int) -> Kind:
        return Kind(self.rows.item(edge, KIND))

    def extent(self, edge: int) -> tuple[int, int]:
        """Returns the positions between which the edge has found its children."""
        return self.rows.item(edge, START), self.rows.item(edge, END)

    def words(self, edge: int) -> tuple[Word, ...]:
        """Returns the words of the segmentation in which the edge's positions are counted."""
        return self.paths[self.rows[edge, PATH]]

    def reach(self, edge: int) -> tuple[int, int]:
        """Returns its extent or, in the extended chart, all that it is predicted to cover."""
        return self.extent(edge)[0], int(max(self.rows[edge, [END, GOAL_END]]))

    @cached_property
    def _offsets(self) -> list[list[int]]:
        return [list(accumulate((len(w.text) for w in path), initial=0)) for path in self.paths]

    def span(self, edge: int) -> Span:
        """Returns the edge's reach in characters of the text."""
        offsets, (start, end) = self._offsets[self.rows[edge, PATH]], self.reach(edge)
        return offsets[start], offsets[end]

    def covered_text(self, edge: int) -> str:
        """Returns the words in its reach, with a bar at the predicted split as in the paper."""
        (start, end), split = self.reach(edge), self.rows[edge, SPLIT]
        texts = [word.text for word in self.words(edge)[start:end]]
        if start < split < end and self.kind(edge) is not Kind.COMPLETE:
            texts.insert(split - start, "|")
        return " ".join(texts)

    def symbol(self, edge: int) -> str:
        """Returns the symbol that the edge makes."""
        item = self.rows.item(edge, ITEM)
        if self.rows.item(edge, KIND) == Kind.LEXICAL:
            return str(self.grammar.symbols[item])
        return str(self.grammar.dotted[item][0].left)

    def rule_length(self, edge: int) -> int:
        is_lexical = self.kind(edge) is Kind.LEXICAL
        return 1 if is_lexical else len(self.grammar.dotted[self.rows[edge, ITEM]][0].right)

    def dotted_rule(self, edge: int) -> str:
        if self.kind(edge) is Kind.LEXICAL:
            found, awaited = [self.words(edge)[self.extent(edge)[0]].text], []
        else:
            rule, dot = self.grammar.dotted[self.rows[edge, ITEM]]
            found, awaited = list(rule.right[:dot]), list(rule.right[dot:])
        right = [*found, "•", *awaited][:: -1 if self.grammar.is_mirrored else 1]
        parts = (self.symbol(edge), "→", *right)
        return " ".join(parts if self.shows_features else map(self.grammar.label, parts))

    def sources(self, edge: int) -> list[int]:
        """Returns the edges from which this one was made."""
        return [int(source) for source in self.rows[edge, [EARLIER, CHILD]] if source != NO_EDGE]

    def tree(self, edge: int) -> PhraseTree:
        """Builds the tree of an agenda strategy's complete edge from first derivations."""
        phrases: list[Phrase] = []
        waiting = [(edge, -1, False)]
        while waiting:
            edge, parent, is_head = waiting.pop()
            phrases.append(Phrase(self.symbol(edge), *self.extent(edge), parent, is_head))
            children = []
            while edge != NO_EDGE and (child := self.rows.item(edge, CHILD)) != NO_EDGE:
                rule, dot = self.grammar.dotted[self.rows.item(edge, ITEM)]
                children.append((child, len(phrases) - 1, rule.head == dot - 1))
                edge = self.rows.item(edge, EARLIER)
            waiting += children[:: -1 if self.grammar.is_mirrored else 1]
        return PhraseTree(tuple(word.text for word in self.paths[0]), tuple(phrases))
