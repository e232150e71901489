"""The solutions of a packed chart, in left-branching order, built one at a time.

Drop a tree's unary nodes and list its split points from the top, left subtree before right:
the greater list is the more left-branching. A node with more than two children counts as
nested to the left. Trees that differ only in their labels share a list, and stand together.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from parser_core.chart.counting import Counts
from parser_core.chart.grammar import Grammar
from parser_core.chart.input_words import Word
from parser_core.support.kernels import Array
from parser_core.treebank.phrases import Phrase, PhraseTree

_Numbers = dict[int, int]  # By slot: an item, or the number of items plus a symbol.
UNKNOWN = "?"


class _Shape(NamedTuple):
    """Describes a tree without its labels and unary nodes."""

    start: int
    end: int
    labellings: _Numbers  # How many trees of each slot have this shape.
    parts: tuple[_Shape, ...] = ()


@dataclass(frozen=True, eq=False)
class Forest:
    """Counts, ranks and builds the solutions over one segmentation."""

    grammar: Grammar
    words: tuple[Word, ...]
    cells: Array
    counts: Counts

    def count(self, symbol: str) -> int:
        """Returns the number of trees of the symbol over the whole sentence."""
        return self._count(self._slot(symbol), 0, len(self.words))

    def tree(self, symbol: str, number: int) -> PhraseTree:
        """Builds the solution with this number; 0 is the most left-branching."""
        if not 0 <= number < self.count(symbol):
            raise IndexError(number)
        phrases: list[Phrase] = []
        self._build(symbol, 0, len(self.words), number, phrases)
        return PhraseTree(tuple(word.text for word in self.words), tuple(phrases))

    def trees_by_shape(self, symbol: str, most_labellings: int) -> Iterator[PhraseTree]:
        """Yields the solutions in their order, but only so many of each shape."""
        slot, leaves, number = self._slot(symbol), tuple(word.text for word in self.words), 0
        while number < self.count(symbol):
            shape = self._descend(0, len(self.words), {slot: 1}, number)[0]
            for labelling in range(min(most_labellings, shape.labellings[slot])):
                phrases: list[Phrase] = []
                self._label(slot, shape, labelling, phrases)
                yield PhraseTree(leaves, tuple(phrases))
            number += shape.labellings[slot]

    def symbols_over(self, start: int, end: int) -> list[str]:
        found = self.counts.places[len(self.grammar.items) :, self.cells[start, end]]
        return [self.grammar.symbols[symbol] for symbol in found.nonzero()[0]]

    def rank(self, tree: PhraseTree) -> int:
        """Returns 1 + the number of solutions that are more left-branching than this one."""
        return 1 + self._shape_of(tree)[1]

    def number_of(self, tree: PhraseTree) -> int | None:
        """Returns the number under which `tree` builds it, or None if it is no solution."""
        items = self._items_of(tree)
        if items is None:
            return None
        top, before = self._shape_of(tree)
        shapes, waiting = {}, [top]
        while waiting:
            shape = waiting.pop()
            shapes[shape.start, shape.end] = shape
            waiting += shape.parts
        found: dict[int, tuple[int, int]] = {}  # A phrase's labelling, and how many it has.
        for number, phrase in reversed(list(enumerate(tree.phrases))):
            slot, labellings = self._slot(phrase.label), shapes[phrase.start, phrase.end].labellings
            own = 0
            for labelling, count in map(found.pop, tree.children[number]):
                own = own * count + labelling
            rivals = self._same_span(slot, phrase.start, phrase.end)
            own += sum(labellings[item] for item in rivals if item < items[number])
            found[number] = own, labellings[slot]
        return before + found[0][0]

    def _items_of(self, tree: PhraseTree) -> list[int] | None:
        """Finds each phrase's complete item in the chart. A word's comes after all items."""
        items = []
        for number, phrase in enumerate(tree.phrases):
            if len(tree.leaves) != len(self.words) or phrase.label not in self.grammar.numbers:
                return None
            right = tuple(tree.phrases[child].label for child in tree.children[number])
            made = self._same_span(self._slot(phrase.label), phrase.start, phrase.end)
            own = [item for item in made if self.grammar.dotted[item][0].right == right]
            if not right and phrase.label in self.words[phrase.start].categories:
                own = [len(self.grammar.items)]
            if not own:
                return None
            items.append(own[0])
        return items

    def _shape_of(self, tree: PhraseTree) -> tuple[_Shape, int]:
        """Returns a solution's shape, and the number of solutions before that shape."""
        splits = {}
        for number, phrase in enumerate(tree.phrases):
            for child in (tree.phrases[child] for child in tree.children[number][1:]):
                splits[phrase.start, child.end] = child.start
        weights = {self._slot(tree.phrases[0].label): 1}
        shape, number = self._descend(0, len(self.words), weights, 0, splits)
        return shape, -number

    def fragments(self) -> PhraseTree:
        """Covers the words with the fewest phrases, longer ones first, from a bottom-up chart."""
        size, first_symbol = len(self.words), len(self.grammar.items)
        is_phrase = self.counts.places[first_symbol:].max(axis=0)[self.cells].tolist()
        needed, ends = [0] * (size + 1), [size] * size
        for start in reversed(range(size)):
            choices = [e for e in range(size, start, -1) if is_phrase[start][e] or e == start + 1]
            ends[start] = min(choices, key=needed.__getitem__)
            needed[start] = 1 + needed[ends[start]]
        phrases: list[Phrase] = []
        start = 0
        while start < size:
            end = ends[start]
            symbols = (*self.words[start].categories[:1], *self.grammar.symbols)
            known = (symbol for symbol in symbols if symbol in self.grammar.numbers)
            found = (symbol for symbol in known if self._count(self._slot(symbol), start, end))
            if symbol := next(found, None):
                self._build(symbol, start, end, 0, phrases)
            else:
                phrases.append(Phrase(UNKNOWN, start, end))
            start = end
        return PhraseTree(tuple(word.text for word in self.words), tuple(phrases))

    def _slot(self, symbol: str) -> int:
        return len(self.grammar.items) + self.grammar.numbers[symbol]

    def _count(self, slot: int, start: int, end: int) -> int:
        return self.counts(slot, self.cells[start, end])

    def _last_child(self, item: int) -> int:
        rule, dot = self.grammar.dotted[item]
        return self._slot(rule.right[dot - 1])

    def _same_span(self, slot: int, start: int, end: int) -> list[int]:
        """Returns the slots that `slot` is made of without a split."""
        if slot < len(self.grammar.items):
            return [self._last_child(slot)] if self.grammar.dotted[slot][1] == 1 else []
        completes = self.grammar.complete_items[slot - len(self.grammar.items)]
        return [item for item in completes if self.counts.places[item, self.cells[start, end]]]

    def _reachable(self, tops: _Numbers, start: int, end: int) -> list[tuple[int, list[int]]]:
        """Lists each slot under `tops` on this span with its `_same_span`, parents first."""
        found: dict[int, list[int]] = {}
        waiting = list(tops)
        while waiting:
            if (slot := waiting.pop()) not in found:
                found[slot] = self._same_span(slot, start, end)
                waiting += found[slot]
        return sorted(found.items(), key=lambda entry: -self.grammar.heights[entry[0]])

    def _left_weights(
        self, branching: list[tuple[int, int]], weights: _Numbers, start: int, middle: int, end: int
    ) -> _Numbers:
        """Weighs the left part of each (item, last child) that can split the span at `middle`."""
        places, left, right = self.counts.places, self.cells[start, middle], self.cells[middle, end]
        return {
            item - 1: weights[item] * self.counts(child, right)
            for item, child in branching
            if places[item - 1, left] and places[child, right]
        }

    def _descend(
        self,
        start: int,
        end: int,
        weights: _Numbers,
        number: int,
        splits: dict[tuple[int, int], int] | None = None,
    ) -> tuple[_Shape, int]:
        """Finds the shape of solution `number` or, if they are given, the shape with these splits.

        It also returns `number` less the solutions that come before that shape.
        A slot's weight is the number of ways to finish the whole tree around it.
        """
        slots = self._reachable(weights, start, end)
        if end == start + 1:
            labellings = {slot: self._count(slot, start, end) for slot, _ in slots}
            return _Shape(start, end, labellings), number
        weights = defaultdict(int, weights)
        for slot, below in slots:
            for child in below:
                weights[child] += weights[slot]
        items = [slot for slot, below in slots if not below and slot < len(self.grammar.items)]
        branching = [(item, self._last_child(item)) for item in items]

        for middle in range(end - 1, start, -1):
            left_weights = self._left_weights(branching, weights, start, middle, end)
            total = sum(w * self._count(slot, start, middle) for slot, w in left_weights.items())
            if splits[start, end] == middle if splits else number < total:
                break
            number -= total

        left, number = self._descend(start, middle, left_weights, number, splits)
        right_weights: _Numbers = defaultdict(int)
        branching = [(item, child) for item, child in branching if item - 1 in left_weights]
        for item, child in branching:
            right_weights[child] += weights[item] * left.labellings[item - 1]
        right, number = self._descend(middle, end, right_weights, number, splits)

        labellings = {
            item: left.labellings[item - 1] * right.labellings[child] for item, child in branching
        }
        for slot, below in reversed(slots):
            labellings.setdefault(slot, sum(labellings[child] for child in below))
        return _Shape(start, end, labellings, (left, right)), number

    def _build(self, symbol: str, start: int, end: int, number: int, phrases: list[Phrase]) -> None:
        """Appends the phrases of the symbol's tree with this number: shape first, then labels."""
        shape, number = self._descend(start, end, {self._slot(symbol): 1}, number)
        self._label(self._slot(symbol), shape, number, phrases)

    def _label(self, slot: int, shape: _Shape, number: int, phrases: list[Phrase]) -> None:
        """Appends the phrases of the shape's labelling with this number."""
        waiting = [(slot, shape, number, -1, False)]
        while waiting:
            slot, shape, number, parent, is_head = waiting.pop()
            label = self.grammar.symbols[slot - len(self.grammar.items)]
            phrases.append(Phrase(label, shape.start, shape.end, parent, is_head))
            for item in self._same_span(slot, shape.start, shape.end):
                if number < shape.labellings[item]:
                    break
                number -= shape.labellings[item]
            else:
                continue  # What is left is the word itself.
            rule, parent = self.grammar.dotted[item][0], len(phrases) - 1
            for place in range(len(rule.right) - 1, 0, -1):
                (shape, right), child = shape.parts, self._last_child(item)
                number, of_right = divmod(number, right.labellings[child])
                waiting.append((child, right, of_right, parent, rule.head == place))
                item -= 1
            waiting.append((self._last_child(item), shape, number, parent, rule.head == 0))
