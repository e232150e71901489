"""Cuts a phrase tree into rows. A tag stands for the branches that are in another row."""

from __future__ import annotations

from collections import Counter
from itertools import groupby
from typing import NamedTuple

from gui.drawing.rows import ELSEWHERE
from parser_core.treebank.phrases import Phrase, PhraseTree

_NOT_DRAWN = -1


class PhraseRow(NamedTuple):
    """Holds a row's trees, and where their parts come from in the whole tree."""

    tree: PhraseTree
    numbers: list[int | None]  # Of each phrase; None for a tag, whose label is its text.
    leaves: list[int | None]  # None under a tag that ends a branch.


def whole_row(tree: PhraseTree) -> PhraseRow:
    return PhraseRow(tree, list(range(len(tree.phrases))), list(range(len(tree.leaves))))


def _homes(tree: PhraseTree, rows: list[range]) -> list[int]:
    """Puts each phrase in the row of most of its children, or else of the smallest.

    A chain of phrases that branches to either side is thus cut only once at a break.
    """
    row_of = {leaf: number for number, row in enumerate(rows) for leaf in row}
    homes = [_NOT_DRAWN] * len(tree.phrases)
    for number, phrase in reversed(list(enumerate(tree.phrases))):
        children = tree.children[number]
        drawn = [child for child in children if homes[child] != _NOT_DRAWN]
        holds_all = phrase.start <= rows[0].start and rows[-1].stop <= phrase.end
        if not children:
            homes[number] = row_of.get(phrase.start, _NOT_DRAWN)
        elif drawn and not (
            holds_all and len(drawn) == 1 and (phrase.end - phrase.start) > len(row_of)
        ):
            drawn.sort(key=lambda child: tree.phrases[child].end - tree.phrases[child].start)
            homes[number] = Counter(homes[child] for child in drawn).most_common(1)[0][0]
    return homes


def cut_into_rows(tree: PhraseTree, rows: list[range]) -> list[PhraseRow]:
    """Returns a forest for each run of leaves. Leaves in no run are left out."""
    homes = _homes(tree, rows)
    labels: dict[int, str] = {}  # Tags are numbered after the phrases.
    children: dict[int, list[int]] = {}
    tops: list[list[int]] = [[] for _ in rows]
    cuts = []
    for parent in range(-1, len(tree.phrases)):
        children[parent] = []
        for home, run in groupby(tree.children[parent], homes.__getitem__):
            if parent < 0:
                if home != _NOT_DRAWN:
                    tops[home] += run
            elif home == homes[parent]:
                children[parent] += run
            else:
                end = len(tree.phrases) + len(labels)
                labels[end] = labels[end + 1] = ELSEWHERE
                children[parent].append(end)
                children[end], children[end + 1] = [], list(run)
                if home != _NOT_DRAWN:
                    tops[home].append(end + 1)
                if _NOT_DRAWN not in (home, homes[parent]):
                    cuts.append((min(home, homes[parent]), end))
    for number, (_, end) in enumerate(sorted(cuts), 1):
        labels[end] = labels[end + 1] = str(number)

    def first_leaf(node: int) -> int:
        while children[node]:
            node = next(c for c in children[node] if c not in labels)
        return tree.phrases[node].start

    return [_row(tree, sorted(own, key=first_leaf), children, labels) for own in tops]


def _row(
    tree: PhraseTree, tops: list[int], children: dict[int, list[int]], tags: dict[int, str]
) -> PhraseRow:
    phrases: list[Phrase] = []
    numbers: list[int | None] = []
    leaves: list[int | None] = []
    waiting = [(top, -1) for top in reversed(tops)]
    while waiting:
        node, parent = waiting.pop()
        phrase = Phrase(tags[node], 0, 0) if node in tags else tree.phrases[node]
        phrases.append(phrase._replace(start=len(leaves), end=len(leaves) + 1, parent=parent))
        numbers.append(None if node in tags else node)
        if not children[node]:
            leaves.append(None if node in tags else phrase.start)
        waiting += [(child, len(phrases) - 1) for child in reversed(children[node])]
    for number in reversed(range(len(phrases))):
        _, _, end, parent, *_ = phrases[number]
        if parent >= 0 and end > phrases[parent].end:
            phrases[parent] = phrases[parent]._replace(end=end)
    texts = tuple("" if leaf is None else tree.leaves[leaf] for leaf in leaves)
    return PhraseRow(PhraseTree(texts, tuple(phrases)), numbers, leaves)
