"""Recall and crossing rate (§5): the shares of gold phrases that a parse has, and crosses."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np

from parser_core.ngram.corpus import Corpus
from parser_core.ngram.model import ORDERS, Model, Settings, train
from parser_core.ngram.paper import PaperCounts
from parser_core.ngram.terminals import TERMINALS
from parser_core.support.kernels import Array, int_array, kernel
from parser_core.support.threads import Task, map_chunks, word_chunks
from parser_core.treebank.bracketing import gold_phrases
from parser_core.treebank.phrases import Extent
from parser_core.treebank.sentence import Sentence
from parser_core.treebank.structure import Shape, shape_of

_CHUNK_WORDS = 4096


class Scores(NamedTuple):
    """Holds recall and crossing in per cent. The first two count single words, as in the paper."""

    recall: float
    crossing: float
    recall_multiword: float
    crossing_multiword: float


def score_spans(gold: Array, found: Array, words: int) -> Scores:
    """Scores phrases that are given as rows of start and end, numbered through the corpus."""
    furthest, nearest = np.zeros(words + 1, np.int64), np.full(words + 1, words, np.int64)
    np.maximum.at(furthest, found[:, 0], found[:, 1])
    np.minimum.at(nearest, found[:, 1], found[:, 0])
    codes = [spans[:, 0].astype(np.int64) * (words + 1) + spans[:, 1] for spans in (gold, found)]
    hits, crossed = int(np.isin(codes[0], codes[1]).sum()), _count_crossed(gold, furthest, nearest)
    with_words, alone = max(1, len(gold) + words), max(1, len(gold))
    return Scores(
        100 * (hits + words) / with_words,
        100 * crossed / with_words,
        100 * hits / alone,
        100 * crossed / alone,
    )


@kernel
def _count_crossed(gold: Array, furthest: Array, nearest: Array) -> int:
    """Counts the gold phrases that a found one crosses.

    By position, `furthest` is the end of the longest found phrase that starts there, and `nearest`
    is the start of the longest that ends there.
    """
    count = 0
    for phrase in range(len(gold)):
        start, end = gold[phrase, 0], gold[phrase, 1]
        for inner in range(start + 1, end):
            if furthest[inner] > end or nearest[inner] < start:
                count += 1
                break
    return count


def parse_corpus(model: Model, corpus: Corpus, task: Task, threads: int | None = None) -> Array:
    """Returns the start and end of each phrase that the model finds in the corpus."""
    counts = model.counts

    def work(chunk: slice) -> Array:
        offsets = corpus.offsets[chunk.start : chunk.stop + 1]
        if isinstance(counts, PaperCounts):
            return counts.parse_all(corpus.symbols[model.settings.layer], offsets)
        found = []
        for first, last in pairwise(offsets.tolist()):
            cuts = counts.chart(np.ascontiguousarray(corpus.symbols[:, first:last]))[1]
            found += [(first + start, first + end) for start, end in _spans_under(cuts)]
        return int_array(found).reshape(-1, 2)

    chunks = word_chunks(np.diff(corpus.offsets), _CHUNK_WORDS)
    return np.concatenate(map_chunks(work, chunks, task, threads))


def _spans_under(cuts: Array) -> Iterator[Extent]:
    """Yields the phrases of the best tree in the wide setting's chart."""
    waiting = [(0, len(cuts) - 1)]
    while waiting:
        start, end = waiting.pop()
        if end - start > 1:
            yield start, end
            waiting += [(start, int(cuts[start, end])), (int(cuts[start, end]), end)]


def evaluate(model: Model, corpus: Corpus, task: Task, threads: int | None = None) -> Scores:
    found = parse_corpus(model, corpus, task, threads)
    return score_spans(corpus.phrases, found, corpus.symbols.shape[1])


def score_trees(pairs: Iterable[tuple[Sentence, Sentence]]) -> tuple[Scores, int]:
    """Scores pairs of gold and found trees, and counts them. It skips non-projective ones."""
    sides: tuple[list[Extent], list[Extent]] = ([], [])
    words = used = 0
    for pair in pairs:
        if all(s.phrases or shape_of(s.heads) is Shape.PROJECTIVE for s in pair):
            for spans, sentence in zip(sides, pair, strict=True):
                spans.extend((words + a, words + b) for a, b in gold_phrases(sentence).splits())
            words, used = words + len(pair[0].words), used + 1
    gold, found = (int_array(spans).reshape(-1, 2) for spans in sides)
    return score_spans(gold, found, words), used


def sweep(
    training: Corpus, tests: Iterable[Corpus], is_conditional: bool, task: Task
) -> dict[tuple[str, int], list[Scores]]:
    """Returns the paper's Figs. 4–7: by terminals and N, the scores on each of `tests`."""
    results, cases = {}, list(product(TERMINALS, ORDERS))
    for done, (terminals, order) in enumerate(cases):
        task.report(done / len(cases))
        model = train(training, Settings("paper", order, terminals, is_conditional), task)
        results[terminals, order] = [evaluate(model, corpus, task.part()) for corpus in tests]
    return results
