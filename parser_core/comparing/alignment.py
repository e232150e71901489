"""Lines up the words of two versions of a passage, which may be tokenised differently."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from difflib import SequenceMatcher
from itertools import accumulate
from typing import NamedTuple

from parser_core.scoring.aligning import aligned_words
from parser_core.treebank.sentence import NUMBER, Sentence, Token


class Node(NamedTuple):
    """Names a token by its sentence's place in the passage, and by its ID there."""

    sentence: int
    id: str


class Run(NamedTuple):
    """Holds the places of words that one version has instead of the other's. One may be empty."""

    a: range
    b: range


class Version:
    """Holds one file's sentences of a passage, with their words numbered through."""

    def __init__(self, sentences: Sequence[Sentence]) -> None:
        self.sentences = sentences
        self.tokens = {Node(n, t.id): t for n, own in enumerate(sentences) for t in own.tokens}
        self.words = [Node(n, w.id) for n, own in enumerate(sentences) for w in own.words]
        self.forms = [form for sentence in sentences for form in sentence.forms]
        self.starts = list(accumulate((len(own.words) for own in sentences), initial=0))
        # The multiword tokens and the empty nodes.
        self.others = [node for node in self.tokens if not node.id.isdecimal()]

    def span(self, node: Node) -> range:
        """Returns a token's words. An empty node has none, and stands before the range's start."""
        start, ends = self.starts[node.sentence], self.tokens[node].word_range
        if ends:
            return range(start + ends[0] - 1, start + ends[1])
        whole, dot, _ = node.id.partition(".")
        return range(start + int(whole) - (not dot), start + int(whole))

    def top_of(self, places: range) -> Node:
        """Returns the first of these words whose head is outside them."""
        nodes = [self.words[place] for place in places]
        heads = ((n, Node(n.sentence, self.tokens[n].head)) for n in nodes)
        return next((n for n, head in heads if head not in nodes and head.id != "_"), nodes[0])


def _matched(a: Version, b: Version) -> list[tuple[int, int]]:
    if a.forms == b.forms:
        return [(place, place) for place in range(len(a.forms))]
    if (pairs := aligned_words(a.sentences, b.sentences)) is not None:
        return sorted(pairs.items())
    blocks = SequenceMatcher(None, a.forms, b.forms, autojunk=False).get_matching_blocks()
    return [(i + n, j + n) for i, j, size in blocks for n in range(size)]


def _pieces(a: Version, b: Version, gap: Run) -> Iterator[Run]:
    """Cuts unmatched words wherever both versions have spelled the same so far."""
    (i, j), ends, texts = (gap.a.start, gap.b.start), [gap.a.start, gap.b.start], ["", ""]
    while ends[side := int(len(texts[1]) < len(texts[0]))] < gap[side].stop:
        texts[side] += "".join((a, b)[side].forms[ends[side]].split())
        ends[side] += 1
        if texts[0] == texts[1] and ends[1] > j:
            yield Run(range(i, ends[0]), range(j, ends[1]))
            (i, j), texts = ends, ["", ""]
    if gap.a.stop - i == gap.b.stop - j:  # As many words, with other spellings.
        for n in range(gap.a.stop - i):
            yield Run(range(i + n, i + n + 1), range(j + n, j + n + 1))
    else:
        yield Run(range(i, gap.a.stop), range(j, gap.b.stop))


class Alignment:
    """Knows which token of A each token of B is, and where the two have other words."""

    def __init__(self, a: Sequence[Sentence], b: Sequence[Sentence]) -> None:
        self.a, self.b = Version(a), Version(b)
        self.pairs: list[tuple[int, int]] = []  # The places of the words that both have.
        self.runs: list[Run] = []
        i = j = 0
        for next_i, next_j in [*_matched(self.a, self.b), (len(self.a.words), len(self.b.words))]:
            if (i, j) != (next_i, next_j):
                for run in _pieces(self.a, self.b, Run(range(i, next_i), range(j, next_j))):
                    if len(run.a) == len(run.b) == 1:
                        self.pairs.append((run.a.start, run.b.start))
                    else:
                        self.runs.append(run)
            self.pairs.append((next_i, next_j))
            i, j = next_i + 1, next_j + 1
        self.pairs.pop()
        self.in_a = {self.b.words[j]: self.a.words[i] for i, j in self.pairs}
        self.run_of_a = {self.a.words[i]: run for run in self.runs for i in run.a}
        self.run_of_b = {self.b.words[j]: run for run in self.runs for j in run.b}
        # For each gap between B's words, from the start on, the same gap in A.
        self.gaps = {0: 0} | {j + 1: i + 1 for i, j in self.pairs}
        self.gaps |= {j + 1: run.a.stop for run in self.runs for j in run.b}
        self._pair_others()
        self.in_b = {own: other for other, own in self.in_a.items()}

    def _pair_others(self) -> None:
        """Pairs multiword tokens over the same words, and empty nodes in the same gap."""
        free = list(self.a.others)
        for other in self.b.others:
            span = self.b.span(other)
            if span:
                wanted = [self.in_a.get(self.b.words[j]) for j in (span[0], span[-1])]
                fitting = (n for n in free if self._ends_of(n) == wanted)
            else:
                empty = (n for n in free if not self.a.span(n))
                fitting = (n for n in empty if self.a.span(n).start == self.gaps[span.start])
            if own := next(fitting, None):
                self.in_a[other] = own
                free.remove(own)

    def _ends_of(self, node: Node) -> list[Node]:
        span = self.a.span(node)
        return [self.a.words[i] for i in (span[0], span[-1])] if span else []

    def target_in_a(self, node: Node, head: str) -> object:
        """Returns what a head in A stands for, so that it can be compared with `target_in_b`."""
        target = Node(node.sentence, head)
        return self.run_of_a.get(target, target) if target in self.a.tokens else head

    def target_in_b(self, node: Node, head: str) -> object:
        target = Node(node.sentence, head)
        if target not in self.b.tokens:
            return head
        return self.in_a.get(target) or self.run_of_b.get(target) or ("only in B", target)

    def nearest_in_a(self, other: Node) -> Node | None:
        """Returns A's token for one of B's, or else the top of the words that stand for it."""
        if run := self.run_of_b.get(other):
            return self.a.top_of(run.a) if run.a else None
        return self.in_a.get(other)

    def laid_over(self, place: int) -> Sentence:
        """Returns a sentence of A with B's arcs, as far as they join words of that sentence."""

        def with_other_arc(word: Token) -> Token:
            node = Node(place, word.id)
            if (other := self.in_b.get(node)) is None:
                return replace(word, head="_", deprel="_")
            token = self.b.tokens[other]
            if self.target_in_a(node, word.head) == self.target_in_b(other, token.head):
                return replace(word, deprel=token.deprel)
            head = self.nearest_in_a(Node(other.sentence, token.head))
            own = head.id if head and head.sentence == place and NUMBER.fullmatch(head.id) else "_"
            return replace(word, head="0" if token.head == "0" else own, deprel=token.deprel)

        return Sentence(tuple(map(with_other_arc, self.a.sentences[place].words)))
