"""A sentence's readings: the different sets of arcs between its bunsetsu that the chart allows."""

from __future__ import annotations

import threading
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, pairwise
from typing import NamedTuple

from parser_core.chart.demands import Demand, bunsetsu_at, restricted, words_in
from parser_core.chart.dependencies import bunsetsu_of, word_heads
from parser_core.chart.input_words import Path
from parser_core.chart.parsing import ChartParse, every_phrase
from parser_core.support.threads import Task
from parser_core.treebank.bunsetsu import bunsetsu_arcs
from parser_core.treebank.phrases import PhraseTree
from parser_core.treebank.sentence import find_cycle
from parser_core.treebank.spans import Span, spans_of

# Trees of one shape differ in their arcs only where their rules mark different heads.
_MOST_LABELLINGS = 6
_MOST_REPEATS = 2000  # Trees in a row that give no new reading, after which the list ends.


class Difference(NamedTuple):
    """One bunsetsu's head in this reading and in another. An empty head is the root."""

    dependent: str
    head: str
    other_head: str


@dataclass(frozen=True)
class Reading:
    """One set of arcs between bunsetsu, with the most left-branching tree that gives it."""

    words: Path
    tree: PhraseTree  # Its labels are the grammar's symbols, with their features.
    bunsetsu: tuple[str, ...]
    heads: tuple[int, ...]  # Places in `bunsetsu`, and -1 for the root.

    @cached_property
    def spans(self) -> tuple[Span, ...]:
        return spans_of(self.bunsetsu)

    def meets(self, demand: Demand) -> bool:
        if demand.head is None:
            extent = words_in(self.words, demand.span)
            return any((phrase.start, phrase.end) == extent for phrase in self.tree.phrases)
        numbers = bunsetsu_of(self.words)
        own, head = (
            numbers[bunsetsu_at(self.words, span)[0]] for span in (demand.span, demand.head)
        )
        return self.heads[own] == head

    def differences(self, other: Reading) -> list[Difference]:
        """Lists the bunsetsu with another head there. It is empty if they are cut differently."""
        if self.bunsetsu != other.bunsetsu:
            return []
        texts = (*self.bunsetsu, "")
        return [
            Difference(text, texts[own], texts[theirs])
            for text, own, theirs in zip(self.bunsetsu, self.heads, other.heads, strict=True)
            if own != theirs
        ]


def reading_of(words: Path, tree: PhraseTree) -> Reading:
    """Returns the tree's reading. Each fragment of an incomplete tree hangs on the next."""
    numbers, heads = bunsetsu_of(words), word_heads(tree, words)
    for root, following in pairwise([word for word, head in enumerate(heads) if head < 0]):
        heads[root] = following
    arcs = bunsetsu_arcs([number + 1 for number in numbers], tuple(head + 1 for head in heads))
    texts = [""] * (numbers[-1] + 1)
    for number, word in zip(numbers, words, strict=True):
        texts[number] += word.text
    found = [arcs[number][1] for number in sorted(arcs)]
    if find_cycle(found):  # A stray particle hangs in another bunsetsu than its own.
        found = [*(max(head, number + 1) for number, head in enumerate(found[:-1], 1)), 0]
    return Reading(words, tree, tuple(texts), tuple(head - 1 for head in found))


def with_demands(parse: ChartParse, demands: Sequence[Demand], task: Task) -> ChartParse:
    """Returns the parse with only the solutions that can meet the demands, or else fragments."""
    if not demands:
        return parse
    forests = tuple(restricted(forest, demands, task) for forest in parse.forests)
    solutions = sum(forest.count(parse.start) for forest in forests)
    if forest := next((forest for forest in forests if forest.count(parse.start)), None):
        first = forest.tree(parse.start, 0)
    else:
        forest = every_phrase(parse.setup.grammar, parse.chart_words, task)
        possible = [d for d in demands if d.head or words_in(forest.words, d.span)]
        first = restricted(forest, possible, task).fragments()
    return replace(
        parse, chart_words=forest.words, first=first, solutions=solutions, forests=forests
    )


class Readings:
    """The readings that meet the demands, each once, found as they are asked for.

    They come in left-branching order. With `opens_with_first`, that of the strategy's first
    solution is put before them. With `by_words`, the same arcs count again where the words
    within the bunsetsu are cut differently, as in くるま|で and くる|まで.
    """

    def __init__(
        self,
        parse: ChartParse,
        demands: Sequence[Demand] = (),
        opens_with_first: bool = False,
        by_words: bool = False,
    ) -> None:
        self.parse, self.demands = parse, tuple(demands)
        self.is_exhausted = False
        self.is_cut_short = False  # There may be others, among too many repeats.
        self._opens_with_first, self._by_words = opens_with_first, by_words
        self._found: dict[object, Reading] = {}
        self._trees: Iterator[tuple[Path, PhraseTree]] | None = None
        self._lock = threading.Lock()  # A job that was dropped may still be at work.

    def first(self, count: int, task: Task) -> list[Reading]:
        """Returns so many readings, or all if there are fewer."""
        with self._lock:
            self._trees = self._trees or self._candidates(
                with_demands(self.parse, self.demands, task)
            )
            repeats = 0
            while len(self._found) < count and not self.is_exhausted:
                task.check()
                known = len(self._found)
                if (candidate := next(self._trees, None)) is not None:
                    self._take(reading_of(*candidate))
                repeats = repeats + 1 if len(self._found) == known else 0
                self.is_cut_short = repeats > _MOST_REPEATS
                self.is_exhausted = candidate is None or self.is_cut_short
            return list(self._found.values())[:count]

    def _take(self, reading: Reading) -> None:
        if all(map(reading.meets, self.demands)):
            cut = reading.tree.leaves if self._by_words else ()
            self._found.setdefault((cut, reading.bunsetsu, reading.heads), reading)

    def _candidates(self, parse: ChartParse) -> Iterator[tuple[Path, PhraseTree]]:
        first = [(parse.chart_words, parse.first)]
        if not parse.complete:
            return iter([] if self.demands else first)
        in_order = (
            (forest.words, tree)
            for forest in parse.forests
            for tree in forest.trees_by_shape(parse.start, _MOST_LABELLINGS)
        )
        is_leftmost = self._opens_with_first or parse.setup.strategy == "extended"
        return chain(first if is_leftmost else (), in_order)
