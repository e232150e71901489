"""Holds bracketed trees, which are kept flat so that no depth of nesting needs recursion."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

from parser_core.support.messages import excerpt
from parser_core.treebank.spans import Span, spans_of

Extent = tuple[int, int]  # Leaves; the end is exclusive.
Splits = dict[Extent, tuple[int, ...]]  # Each branching phrase's cuts.


def cross(one: Extent, other: Extent) -> bool:
    """Tells whether two extents overlap without one holding the other."""
    return one[0] < other[0] < one[1] < other[1] or other[0] < one[0] < other[1] < one[1]


class Phrase(NamedTuple):
    """A phrase is one node of a bracketed tree, over a run of leaves."""

    label: str
    start: int  # Its first leaf, from 0.
    end: int  # The leaf after its last.
    parent: int = -1
    is_head: bool = False
    is_embedded: bool = False
    is_crossing: bool = False  # It crosses a gold phrase.
    is_empty: bool = False  # Its one leaf is an empty element, such as a trace.


@dataclass(frozen=True)
class PhraseTree:
    """Holds a tree, or several side by side.

    A parent stands before its children, which are in order.

    A phrase without children spans one leaf.
    """

    leaves: tuple[str, ...]
    phrases: tuple[Phrase, ...]

    def __repr__(self) -> str:
        return f"<PhraseTree {excerpt(self.bracketed(), 60)}>"

    @staticmethod
    def of_splits(
        leaves: tuple[str, ...], splits: Splits, leaf_labels: Sequence[str]
    ) -> PhraseTree:
        """Builds the tree that has these cuts, with labels on its leaves only."""
        phrases: list[Phrase] = []
        waiting = [(0, len(leaves), -1)]
        while waiting:
            start, end, parent = waiting.pop()
            label = leaf_labels[start] if end == start + 1 else ""
            phrases.append(Phrase(label, start, end, parent))
            bounds = (start, *splits[start, end], end) if end > start + 1 else ()
            waiting += [(*part, len(phrases) - 1) for part in pairwise(bounds)][::-1]
        return PhraseTree(leaves, tuple(phrases))

    def splits(self) -> Splits:
        """Returns the cuts of each branching phrase. A unary chain is one phrase."""
        return {
            (phrase.start, phrase.end): tuple(self.phrases[child].start for child in children[1:])
            for number, phrase in enumerate(self.phrases)
            if len(children := self.children[number]) > 1
        }

    def marked_against(self, gold: PhraseTree) -> PhraseTree:
        """Marks each phrase that crosses a gold one."""
        extents = list(gold.splits())
        phrases = (
            phrase._replace(is_crossing=any(cross((phrase.start, phrase.end), e) for e in extents))
            for phrase in self.phrases
        )
        return PhraseTree(self.leaves, tuple(phrases))

    @cached_property
    def children(self) -> dict[int, list[int]]:
        """Lists each phrase's children by its number. Those of -1 are the tops."""
        children: dict[int, list[int]] = {number: [] for number in range(-1, len(self.phrases))}
        for number, phrase in enumerate(self.phrases):
            children[phrase.parent].append(number)
        return children

    @cached_property
    def leaf_spans(self) -> tuple[Span, ...]:
        return spans_of(self.leaves)

    def span(self, phrase: Phrase) -> Span:
        return self.leaf_spans[phrase.start][0], self.leaf_spans[phrase.end - 1][1]

    def with_chains_joined(self) -> PhraseTree:
        """Returns each chain of unary nodes as one node, labelled like `NP·N`."""
        phrases: list[Phrase] = []
        numbers = {-1: -1}
        for number, phrase in enumerate(self.phrases):
            if phrase.parent >= 0 and len(self.children[phrase.parent]) == 1:
                phrases[-1] = phrases[-1]._replace(
                    label=f"{phrases[-1].label}·{phrase.label}", is_empty=phrase.is_empty
                )
            else:
                phrases.append(phrase._replace(parent=numbers[phrase.parent]))
            numbers[number] = len(phrases) - 1
        return PhraseTree(self.leaves, tuple(phrases))

    @property
    def height(self) -> int:
        depths = {-1: 0}
        for number, phrase in enumerate(self.phrases):
            depths[number] = depths[phrase.parent] + 1
        return max(depths.values())

    def deepest_embedded(self) -> int:
        """Returns the first leaf of the first phrase that lies within the most embedded ones."""
        depths = {-1: 0}
        for number, phrase in enumerate(self.phrases):
            depths[number] = depths[phrase.parent] + phrase.is_embedded
        return min((-depths[n], phrase.start) for n, phrase in enumerate(self.phrases))[1]

    def largest_headed_by(self, leaf: int) -> Extent | None:
        """Returns the extent of the largest phrase that has this leaf as its head."""
        phrase = next((p for p in self.phrases if (p.start, p.end) == (leaf, leaf + 1)), None)
        while phrase and phrase.is_head:
            phrase = self.phrases[phrase.parent]
        return (phrase.start, phrase.end) if phrase else None

    def nested(self) -> Any:
        """Returns nested lists of leaf positions, without unary nodes: `[[0, 1], 2]`."""
        built: dict[int, Any] = {}
        for number in range(len(self.phrases) - 1, -2, -1):
            parts = [built.pop(child) for child in self.children[number]]
            if number >= 0 and not parts:
                parts = [self.phrases[number].start]
            built[number] = parts[0] if len(parts) == 1 else parts
        return built[-1]

    def bracketed(self) -> str:
        """Returns the leaves in brackets, without unary nodes: `[[角 から] 3軒目]`."""
        texts = list(self.leaves)
        for number, phrase in enumerate(self.phrases):
            if len(self.children[number]) > 1:
                texts[phrase.start] = "[" + texts[phrase.start]
                texts[phrase.end - 1] += "]"
        return " ".join(texts)
