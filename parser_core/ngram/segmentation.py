"""One sentence under a model: its tree, and for any span the candidates and their evidence."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from parser_core.ngram import contexts
from parser_core.ngram.corpus import sentence_key, symbols_of
from parser_core.ngram.model import Model
from parser_core.ngram.paper import CUT, PaperCounts
from parser_core.ngram.terminals import MARK, SYMBOLS, TAGS, terminals_of
from parser_core.ngram.wide import WideCounts
from parser_core.support.kernels import Array
from parser_core.support.limits import MAX_WORDS_PARSED
from parser_core.support.messages import InputError, Message
from parser_core.treebank.phrases import Extent, PhraseTree, Splits
from parser_core.treebank.sentence import Sentence, Token

_FULL_STOPS = {
    "unidic": Token("1", "。", xpos="補助記号-句点"),
    "upos": Token("1", ".", upos="PUNCT"),
}


class Candidate(NamedTuple):
    """Holds one way to cut a span, with its score."""

    cuts: tuple[int, ...]  # Each is the position of the word after it.
    score: float  # log L in the paper's setting; in the wide one, the phrases expected to be right.
    is_rule: bool = False


class Evidence(NamedTuple):
    """Holds one row of the reasons for a cut: an N-gram or a context, and how often it was seen."""

    gram: str
    times: str
    is_heading: bool = False


class Segmentation:
    """Parses one sentence, and explains the choice of cuts in any of its spans."""

    def __init__(self, sentence: Sentence, model: Model, is_typed: bool = False) -> None:
        if not sentence.words:
            raise InputError(Message("There are no words to parse."))
        if len(sentence.words) > MAX_WORDS_PARSED:
            cause = "The sentence has {count:,} words; the parser takes at most {limit:,}."
            raise InputError(Message(cause, count=len(sentence.words), limit=MAX_WORDS_PARSED))
        self.sentence, self.model = sentence, model
        self.terminals = terminals_of(sentence, model.tagset)
        self.whole: Extent = (0, len(self.terminals))
        if is_typed and model.tagset in _FULL_STOPS and self.terminals[-1].kind != MARK:
            # People leave out the full stop, which the wide setting has learned to expect there.
            self.terminals += terminals_of(Sentence((_FULL_STOPS[model.tagset],)), model.tagset)
        self._symbols = symbols_of(self.terminals)

    @property
    def was_trained_on(self) -> bool:
        return bool((self.model.trained_on == sentence_key(self.sentence.forms)).any())

    @cached_property
    def _best(self) -> Array:
        """Returns the wide setting's best sum of probabilities, by [start, end]."""
        assert isinstance(self.model.counts, WideCounts)
        return self.model.counts.chart(self._symbols)[0]

    def candidates(self, span: Extent, most: int | None = None) -> list[Candidate]:
        """Returns the ways to cut a span, best first. A stored rule goes before any likelihood."""
        (start, end), counts = span, self.model.counts
        if end - start < 2:
            return []
        if not isinstance(counts, PaperCounts):
            found = [
                Candidate((cut,), float(self._best[start, cut] + self._best[cut, end]))
                for cut in range(end - 1, start, -1)
            ]
            return sorted(found, key=lambda candidate: -candidate.score)[:most]
        symbols = self._symbols[self.model.settings.layer, start:end]
        scores = counts.scores(symbols)
        firsts, seconds = np.isfinite(scores).nonzero()
        order = np.lexsort((seconds, firsts, seconds > 0, -scores[firsts, seconds].round(7)))[:most]
        found = [
            Candidate(tuple(start + cut for cut in pair if cut), float(scores[pair]))
            for pair in zip(firsts[order].tolist(), seconds[order].tolist(), strict=True)
        ]
        if rule := counts.stored_rule(symbols):
            score = counts.log_likelihood(symbols, rule)
            stored = Candidate(tuple(start + cut for cut in rule), score, is_rule=True)
            found = [stored, *(other for other in found if other.cuts != stored.cuts)]
        return found[:most]

    def splits(self, forced: Mapping[Extent, tuple[int, ...]] | None = None) -> Splits:
        """Cuts the sentence from the top. A span with forced cuts is always made a phrase."""
        forced, splits = forced or {}, {}
        waiting = [self.whole]
        while waiting:
            start, end = span = waiting.pop()
            if end - start < 2:
                continue
            inner = [(a, b) for a, b in forced if start <= a and b <= end and (a, b) != span]
            cuts = forced.get(span) or next(
                candidate.cuts
                for candidate in self.candidates(span, None if inner else 1)
                if not any(a < cut < b for a, b in inner for cut in candidate.cuts)
            )
            splits[span] = cuts
            waiting += pairwise((start, *cuts, end))
        return splits

    def tree(self, forced: Mapping[Extent, tuple[int, ...]] | None = None) -> PhraseTree:
        layer = self.model.settings.layer
        labels = [
            t.layers[layer] if t.layers[layer] == t.layers[TAGS] else "" for t in self.terminals
        ]
        return PhraseTree.of_splits(self.sentence.forms, self.splits(forced), labels)

    def evidence(self, span: Extent, cuts: tuple[int, ...]) -> list[Evidence]:
        """Returns the N-grams that touch the cuts or, in the wide setting, each part's contexts."""
        (start, end), counts = span, self.model.counts
        if not isinstance(counts, PaperCounts):
            parts = pairwise((start, *cuts, end))
            return [found for part in parts for found in self._contexts(counts, part)]
        layer, padding = self.model.settings.layer, counts.order - 1
        string = counts.string(self._symbols[layer, start:end], tuple(cut - start for cut in cuts))
        names = ["+"] * padding
        for word in range(start, end):
            names += ["@"] * (word in cuts) + [self.terminals[word].layers[layer]]
        names += ["*"] * padding
        grams = (slice(first, first + counts.order) for first in range(len(string) - padding))
        return [
            Evidence(" ".join(names[g]), f"{counts.count(string[g]):,}")
            for g in grams
            if CUT in string[g]
        ]

    def _contexts(self, counts: WideCounts, span: Extent) -> list[Evidence]:
        """Returns a part's probability, and then its contexts, those with the surest odds first."""
        start, end = span
        if end - start < 2:
            return []
        probability, found = counts.evidence(self._symbols, start, end)
        rows = [
            (
                abs(phrases / seen - 0.5) * seen / (seen + 3),
                Evidence(self._context_text(parts, span), f"{phrases:,} / {seen:,}"),
            )
            for parts, (phrases, seen) in zip(contexts.PARTS.tolist(), found, strict=True)
            if seen and (contexts.WHOLE not in parts or end - start <= contexts.LONGEST_WHOLE)
        ]
        heading = Evidence(" ".join(self.sentence.forms[start:end]), f"{probability:.0%}", True)
        return [heading, *(row for _, row in sorted(rows, key=lambda pair: -pair[0]))]

    def _context_text(self, parts: list[int], span: Extent) -> str:
        """Writes a context as the panel shows it, such as `DET [ ADJ … NOUN ] (3)`."""
        (start, end), size = span, len(self.terminals)
        whole = range(start, end) if contexts.WHOLE in parts else ()
        named = {word: self.terminals[word].layers[SYMBOLS] for word in whole}
        for layer, place in (divmod(p, contexts.PLACES) for p in parts if 0 <= p < contexts.LENGTH):
            word = (start if place < contexts.PLACES // 2 else end) + contexts.SHIFTS[place]
            text = self.terminals[word].layers[contexts.LAYERS[layer]] if 0 <= word < size else ""
            named[word] = text or ("+" if word < 0 else "*")
        before = [named[word] for word in sorted(named) if word < start]
        after = [named[word] for word in sorted(named) if word >= end]
        shown = [w for w in range(start, end) if w in named or w == start or w - 1 in named]
        text = " ".join([*before, "[", *(named.get(word, "…") for word in shown), "]", *after])
        if contexts.LENGTH in parts:
            return f"{text} ({end - start})"
        return f"{text} (v)" if {contexts.INSIDE, contexts.SKELETON} & set(parts) else text
