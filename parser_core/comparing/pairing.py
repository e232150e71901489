"""Finds which sentences of two treebanks are versions of each other."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import NamedTuple

from parser_core.support.threads import Task
from parser_core.treebank.treebank import Treebank

_SENT_ID = re.compile(rb"# *(?:sent_id *= *([^\r\n]*)|S-ID:(\S*))")
_LOOK_AHEAD = 8  # Unpaired sentences that are tried after the last pair.
_OPENING = 12  # Characters by which a sentence that was both moved and split is found.
_LEAST_LIKENESS = 0.5


class Pair(NamedTuple):
    """Names the sentences, from 0, that hold the same text in A and in B.

    Each side has one, or several where the files split the text differently. A side is empty if
    its file lacks the sentence; an empty `a` starts where the sentence would stand.
    """

    a: range
    b: range


class _Names(NamedTuple):
    """Holds what each sentence of a file can be recognised by."""

    ids: list[bytes]  # Empty where there is none.
    texts: list[str]  # Without spaces.


def _names_of(treebank: Treebank) -> _Names:
    data, index = treebank.source.data, treebank.index
    bounds = zip(index.starts.tolist(), index.ends.tolist(), strict=True)
    found = (_SENT_ID.search(data, start, end) for start, end in bounds)
    ids = [(match[1] or match[2] or b"").strip() if match else b"" for match in found]
    return _Names(ids, ["".join(text.split()) for text in treebank.texts(0, len(treebank))])


def _unique_in_both(a: Iterable[Hashable], b: Iterable[Hashable]) -> list[tuple[int, int]]:
    """Pairs the places of each key that stands once on each side. An empty key pairs nothing."""
    places: tuple[dict[Hashable, int], ...] = {}, {}
    for own, keys in zip(places, (a, b), strict=True):
        for place, key in enumerate(keys):
            own[key] = -1 if key in own else place
    found = ((i, places[1].get(key, -1)) for key, i in places[0].items() if key)
    return [(i, j) for i, j in found if i >= 0 and j >= 0]


def _is_alike(one: str, other: str) -> bool:
    """Tells whether two texts share half of their trigrams, by Dice's coefficient."""
    padded = (f"  {text.lower()}  " for text in (one, other))
    a, b = ({text[n : n + 3] for n in range(len(text) - 2)} for text in padded)
    return 2 * len(a & b) >= _LEAST_LIKENESS * (len(a) + len(b))


class _Pairing:
    """Collects pairs, from the surest evidence to the weakest."""

    def __init__(self, a: _Names, b: _Names) -> None:
        self.a, self.b = a, b
        self.of_a: list[Pair | None] = [None] * len(a.texts)
        self.of_b: list[Pair | None] = [None] * len(b.texts)

    def add(self, i: int, j: int, count_a: int = 1, count_b: int = 1) -> None:
        if self.of_a[i] is None and self.of_b[j] is None:
            pair = Pair(range(i, i + count_a), range(j, j + count_b))
            self.of_a[i : i + count_a] = [pair] * count_a
            self.of_b[j : j + count_b] = [pair] * count_b

    def gaps(self, reach: int) -> Iterator[tuple[int, range]]:
        """Yields each unpaired sentence of A, with those of B that follow the pair before it."""
        start = 0
        for i in range(len(self.of_a)):
            if self.of_a[i] is None:
                stop = start
                while stop < min(start + reach, len(self.of_b)) and self.of_b[stop] is None:
                    stop += 1
                yield i, range(start, stop)
            if pair := self.of_a[i]:
                start = pair.b.stop

    def add_same_text(self, i: int, j: int) -> bool:
        """Pairs the fewest free sentences from `i` and from `j` on that spell the same text."""
        sides, ends = ((self.a.texts, self.of_a), (self.b.texts, self.of_b)), [i, j]
        rest, side = "", 0  # The text by which the other side is ahead of this one.
        while True:
            texts, pairs = sides[side]
            if ends[side] == len(texts) or pairs[ends[side]]:
                return False
            text, ends[side] = texts[ends[side]], ends[side] + 1
            if text == rest and ends[1] > j:
                self.add(i, j, ends[0] - i, ends[1] - j)
                return True
            if text.startswith(rest):
                rest, side = text[len(rest) :], 1 - side
            elif rest.startswith(text):
                rest = rest[len(text) :]
            else:
                return False

    def add_following(self, reach: int) -> None:
        for i, candidates in self.gaps(reach):
            any(self.add_same_text(i, j) for j in candidates)

    def add_preceding(self) -> None:
        j = len(self.of_b)
        for i in reversed(range(len(self.of_a))):
            if j > 0 and self.a.texts[i] == self.b.texts[j - 1]:
                self.add(i, j - 1)
            if pair := self.of_a[i]:
                j = pair.b.start

    def add_moved(self) -> None:
        """Pairs the same text wherever it stands, and repeated texts in their order."""
        for length in (None, _OPENING):
            free: defaultdict[str, list[int]] = defaultdict(list)
            for j in reversed(range(len(self.of_b))):
                if self.of_b[j] is None:
                    free[self.b.texts[j][:length]].append(j)
            for i, _ in self.gaps(0):
                candidates = free[self.a.texts[i][:length]]
                while candidates and self.of_b[candidates[-1]]:
                    candidates.pop()
                any(self.add_same_text(i, j) for j in reversed(candidates[-_LOOK_AHEAD:]))

    def add_alike(self, i: int, candidates: Sequence[int]) -> None:
        for j in candidates:
            is_free = self.of_a[i] is None and self.of_b[j] is None
            if is_free and _is_alike(self.a.texts[i], self.b.texts[j]):
                self.add(i, j)

    def in_order(self) -> list[Pair]:
        """Lists the pairs in A's order. What only B has follows the sentence before it in B."""
        added: defaultdict[int, list[Pair]] = defaultdict(list)
        place = 0
        for j, pair in enumerate(self.of_b):
            if pair:
                place = pair.a.stop
            else:
                added[place].append(Pair(range(place, place), range(j, j + 1)))
        pairs: list[Pair] = []
        for i, pair in enumerate(self.of_a):
            pairs += added.get(i, ())
            if pair is None or pair.a.start == i:
                pairs.append(pair or Pair(range(i, i + 1), range(0)))
        return pairs + added[len(self.of_a)]


def pair_sentences(a: Treebank, b: Treebank, task: Task) -> list[Pair]:
    """Pairs sentences by `sent_id`, and otherwise by text. Every sentence is in one pair.

    Parsers number their sentences afresh, so an ID counts only as far as the texts bear it out.
    """
    one, other = _names_of(a), _names_of(b)
    pairing = _Pairing(one, other)
    by_id, by_text = _unique_in_both(one.ids, other.ids), _unique_in_both(one.texts, other.texts)
    namesakes = dict(by_id)
    is_renumbered = any(namesakes.get(i, j) != j for i, j in by_text)
    confirmed = [(i, j) for i, j in by_id if one.texts[i] == other.texts[j]]
    for i, j in by_text if is_renumbered else confirmed + by_text:
        pairing.add(i, j)
    task.check()
    if not is_renumbered:
        are_names = 2 * len(confirmed) >= len(by_id)
        for i, j in by_id:
            if pairing.of_a[i] is None:
                pairing.add_same_text(i, j)
        pairing.add_following(1)  # An ID stays with one part of a sentence that was split.
        for i, j in by_id:
            if are_names and not one.ids[i].isdigit():
                pairing.add(i, j)
    pairing.add_following(1)
    pairing.add_preceding()
    pairing.add_following(_LOOK_AHEAD)
    pairing.add_moved()
    for i, j in by_id:
        task.check()
        pairing.add_alike(i, [j])
    for i, candidates in pairing.gaps(_LOOK_AHEAD):
        task.check()
        pairing.add_alike(i, candidates)
    return pairing.in_order()
