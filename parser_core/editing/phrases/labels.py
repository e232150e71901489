"""Offers a bracketed treebank's own labels, the likeliest first."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Sequence

from parser_core.support.threads import Task
from parser_core.treebank.phrases import PhraseTree
from parser_core.treebank.treebank import Treebank

_INDEX = re.compile(r"(?<=.)(?:[-=][0-9]+)+$")
_LABELLED = re.compile(rb"\( ?(?:[0-9]+ )?([^\s()]+)\s+(\(?)")
_LEARNED_TREES = 1500

_Context = tuple[str, ...]


def index_of(label: str) -> str:
    """Returns the end of a label that ties it to a trace or a gap, as -1 does in NP-SBJ-1."""
    match = _INDEX.search(label)
    return match[0] if match else ""


def _plain(label: str) -> str:
    return label.removesuffix(index_of(label))


def _contexts(tree: PhraseTree, children: Sequence[int], leaf: int) -> list[_Context]:
    """Lists what a label over these children, or else this leaf, is counted under."""
    if not children:
        return [("word", tree.leaves[leaf].lower())]
    labels = [_plain(tree.phrases[child].label) for child in children]
    return [("all", *labels), ("ends", labels[0], labels[-1]), ("last", labels[-1])]


class Labels:
    """Counts the labels of phrases and of words, and what they stand over."""

    def __init__(self) -> None:
        self._totals = {is_phrase: Counter[str]() for is_phrase in (False, True)}
        self._counts: defaultdict[_Context, Counter[str]] = defaultdict(Counter)

    @staticmethod
    def of(treebank: Treebank, task: Task) -> Labels:
        """Learns every label in the treebank, and their contexts from trees all over it."""
        found = Labels()
        # Where each word has brackets of its own, the pattern cannot tell it from a tag.
        has_tags = getattr(treebank.dialect, "brackets", "") != "wrapped"
        counts = Counter(match.groups() for match in _LABELLED.finditer(treebank.source.data))
        for (label, opening), count in counts.items():
            if label != b"ID" and (opening or has_tags):
                found._totals[bool(opening)][_plain(label.decode("utf-8", "replace"))] += count
        for number in range(0, len(treebank), len(treebank) // _LEARNED_TREES + 1):
            task.check()
            if tree := treebank[number].phrases:
                found.learn(tree)
        return found

    @property
    def is_ascii(self) -> bool:
        return all(label.isascii() for totals in self._totals.values() for label in totals)

    def learn(self, tree: PhraseTree) -> None:
        for number, phrase in enumerate(tree.phrases):
            if label := _plain(phrase.label):
                self._totals[bool(tree.children[number])][label] += 0
                for context in _contexts(tree, tree.children[number], phrase.start):
                    self._counts[context][label] += 1

    def for_group(self, typed: str, tree: PhraseTree, children: Sequence[int]) -> list[str]:
        """Offers labels for a new phrase over these children."""
        return self._offer(typed, _contexts(tree, children, 0), is_phrase=True, index="")

    def for_phrase(self, typed: str, tree: PhraseTree, number: int) -> list[str]:
        """Offers other labels for a phrase or a word. They keep its index, unless one is typed."""
        phrase, children = tree.phrases[number], tree.children[number]
        contexts = _contexts(tree, children, phrase.start)
        offers = self._offer(typed, contexts, bool(children), index_of(phrase.label))
        return offers if typed or not phrase.label else [*dict.fromkeys([phrase.label, *offers])]

    def _offer(
        self, typed: str, contexts: list[_Context], is_phrase: bool, index: str
    ) -> list[str]:
        typed = typed.strip()
        start, index = _plain(typed), index_of(typed) or index
        own, other = self._totals[is_phrase], self._totals[not is_phrase]
        counts = [self._counts.get(context, Counter()) for context in contexts]

        def rank(label: str) -> tuple[int, ...]:
            is_whole = label in own and label.casefold() == start.casefold()
            usage = (*(count[label] for count in counts), own[label], other[label])
            return label == start and is_whole, is_whole, label in own, *usage

        known = [n for n in {**own, **other} if n.casefold().startswith(start.casefold())]
        known.sort(key=rank, reverse=True)
        return [label + index for label in dict.fromkeys([*known, start]) if label]
