"""Bracketed trees, kept flat so that no depth of nesting needs recursion."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from parser_core.treebank import structure
from parser_core.treebank.sentence import Sentence, Span, spans_of


class Phrase(NamedTuple):
    label: str
    start: int  # Its first leaf, from 0.
    end: int  # The leaf after its last.
    parent: int = -1
    is_head: bool = False
    is_embedded: bool = False


@dataclass(frozen=True)
class PhraseTree:
    """A tree, or several side by side. A parent stands before its children, and they in order.

    A phrase without children spans one leaf.
    """

    leaves: tuple[str, ...]
    phrases: tuple[Phrase, ...]

    @cached_property
    def children(self) -> dict[int, list[int]]:
        """By the parent's number. Those of -1 are the tops."""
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
        """Each chain of unary nodes as one node, labelled like `NP·N`."""
        phrases: list[Phrase] = []
        numbers = {-1: -1}
        for number, phrase in enumerate(self.phrases):
            if phrase.parent >= 0 and len(self.children[phrase.parent]) == 1:
                phrases[-1] = phrases[-1]._replace(label=f"{phrases[-1].label}·{phrase.label}")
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
        """The first leaf of the first phrase that lies within the most embedded ones."""
        depths = {-1: 0}
        for number, phrase in enumerate(self.phrases):
            depths[number] = depths[phrase.parent] + phrase.is_embedded
        return min((-depths[n], phrase.start) for n, phrase in enumerate(self.phrases))[1]

    def nested(self) -> Any:
        """Nested lists of leaf positions, without unary nodes: `[[0, 1], 2]`."""
        built: dict[int, Any] = {}
        for number in range(len(self.phrases) - 1, -2, -1):
            parts = [built.pop(child) for child in self.children[number]]
            if number >= 0 and not parts:
                parts = [self.phrases[number].start]
            built[number] = parts[0] if len(parts) == 1 else parts
        return built[-1]

    def bracketed(self) -> str:
        """The leaves in brackets, without unary nodes: `[[角 から] 3軒目]`."""
        texts = list(self.leaves)
        for number, phrase in enumerate(self.phrases):
            if len(self.children[number]) > 1:
                texts[phrase.start] = "[" + texts[phrase.start]
                texts[phrase.end - 1] += "]"
        return " ".join(texts)


def implied_phrases(sentence: Sentence, heads: tuple[int, ...], span_limit: int = 1) -> PhraseTree:
    """The left-corner oracle's binary tree. A word's largest phrase bears its relation."""
    phrases: list[Phrase] = []
    numbers: dict[int, int] = {}
    nodes = structure.binary_tree(heads, span_limit).tolist()
    for node, (head, first, last, parent, _, is_embedded) in enumerate(nodes):
        if head > len(heads):
            continue  # ROOT and the nodes that it heads.
        is_head = nodes[parent][structure.HEAD] == head
        relation = sentence.words[head - 1].deprel
        label = "" if is_head or relation == "_" else relation
        numbers[node] = len(phrases)
        phrases.append(
            Phrase(label, first - 1, last, numbers.get(parent, -1), is_head, bool(is_embedded))
        )
    return PhraseTree(sentence.forms, tuple(phrases))
