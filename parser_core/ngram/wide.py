"""The wide setting: still counts of terminals and no nonterminals, but it looks further.

A *context* is a short N-gram at a span's two edges, inside and just outside. For each, training
counts how often a span with it was a phrase, and how often it occurred. Those odds are combined,
with three weights for each kind of context, into the probability that a span is a phrase. The
parse is the binary tree with the greatest sum of these.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from parser_core.ngram.contexts import CONTEXTS, PART_COUNT, Span, context_keys
from parser_core.ngram.corpus import Corpus
from parser_core.ngram.hashing import KEY, VALUE, entries_of, find_slot, look_up, table_of
from parser_core.support.kernels import Array, as_int64, kernel
from parser_core.support.threads import Task, word_chunks

# A value in the table is phrases · _A_PHRASE + occurrences.
_PHRASE_BITS = 32
_A_PHRASE = 1 << _PHRASE_BITS
FEATURE_COUNT = 3 * len(CONTEXTS) + 1  # The last is a constant.
_PRIOR_PHRASES, _PRIOR_OTHERS = 0.1, 0.5  # These are added to a context's counts.
_MOST_LOG_ODDS = 50.0
_MOST_KEYS = 950_000  # About 4.5 MB in a file.
_FITTED_SPANS = 250_000
_NEWTON_STEPS, _PENALTY = 12, 5.0
_BATCH_WORK = 1 << 17  # A batch takes sentences until their squared lengths add up to this.


class Scratch(NamedTuple):
    """Holds what is worked out for one span: its parts, its contexts' keys and its features."""

    parts: Array
    keys: Array
    features: Array


def _scratch() -> Scratch:
    parts, keys = np.empty(PART_COUNT, np.int64), np.empty(len(CONTEXTS), np.int64)
    return Scratch(parts, keys, np.empty(FEATURE_COUNT))


@dataclass(frozen=True, eq=False)
class WideCounts:
    """Holds what the wide setting learns: two counts for each context, and the fitted weights."""

    keys: Array
    phrases: Array  # How often a span with that context was a phrase.
    occurrences: Array
    weights: Array

    @cached_property
    def _slots(self) -> Array:
        return table_of(self.keys, self.phrases * _A_PHRASE + self.occurrences)

    def chart(self, symbols: Array) -> tuple[Array, Array]:
        """Returns by [start, end] the best sum of probabilities, and the cut that gives it."""
        size = symbols.shape[1] + 1
        best, cuts = np.zeros((size, size)), np.zeros((size, size), np.int32)
        _fill_chart(self._slots, self.weights, symbols, _scratch(), best, cuts)
        return best, cuts

    def evidence(self, symbols: Array, start: int, end: int) -> tuple[float, list[tuple[int, int]]]:
        """Returns a span's probability, and the phrases and occurrences of each of its contexts."""
        slots, scratch = self._slots, _scratch()
        _span_features(slots, symbols, Span(0, symbols.shape[1], start, end), 0, 1, scratch)
        odds = (scratch.features * self.weights).sum().clip(-_MOST_LOG_ODDS, _MOST_LOG_ODDS)
        values = (look_up(slots, key) for key in scratch.keys.tolist())
        return float(1 / (1 + np.exp(-odds))), [divmod(value, _A_PHRASE) for value in values]


def train_wide(corpus: Corpus, task: Task) -> WideCounts:
    """Counts the contexts of phrases, then their occurrences in all spans, then fits weights."""
    lengths, symbols, scratch = np.diff(corpus.offsets), corpus.symbols, _scratch()
    batches = word_chunks(lengths**2, _BATCH_WORK)

    def spans_by_batch(stage: int) -> Iterator[tuple[Array, Array]]:
        for batch in batches:
            task.report((stage + batch.start / len(corpus)) / 3)
            yield corpus.spans(batch)

    slots, used = np.zeros((2, 2), np.int64), 0
    for spans, is_phrase in spans_by_batch(0):
        most_new = int(is_phrase.sum()) * len(CONTEXTS)
        if 4 * (used + most_new) > 3 * len(slots):
            keys, values = entries_of(slots).T
            slots = table_of(keys, values, most_new)
        used += _count(slots, symbols, spans[is_phrase], _A_PHRASE, scratch)
    entries = entries_of(slots)
    times = entries[:, VALUE] // _A_PHRASE
    least = int(np.sort(times)[-_MOST_KEYS - 1]) + 1 if len(times) > _MOST_KEYS else 1
    slots = table_of(*entries[times >= least].T)  # Rare contexts go.
    for spans, _ in spans_by_batch(1):
        _count(slots, symbols, spans, 1, scratch)

    span_count = int((lengths * (lengths - 1) // 2).sum())
    stride, passed = max(1, span_count // _FITTED_SPANS) | 1, 0
    samples = np.empty((math.ceil(span_count / stride), FEATURE_COUNT + 1), np.float32)
    for spans, is_phrase in spans_by_batch(2):
        chosen = np.arange(-passed % stride, len(spans), stride)
        rows = samples[math.ceil(passed / stride) :][: len(chosen)]
        rows[:, -1], passed = is_phrase[chosen], passed + len(spans)
        _sample(slots, symbols, spans[chosen], least, scratch, rows)
    entries = entries_of(slots)
    keys, values = entries[entries[:, KEY].argsort()].T
    return WideCounts(keys.copy(), values // _A_PHRASE, values % _A_PHRASE, _fit(samples, task))


def _fit(samples: Array, task: Task) -> Array:
    """Fits a logistic regression by Newton's method. The penalty keeps tiny corpora tame."""
    features, labels = samples[:, :-1], samples[:, -1]
    weights, ridge = np.zeros(FEATURE_COUNT), _PENALTY * np.eye(FEATURE_COUNT)
    for _ in range(_NEWTON_STEPS):
        task.check()
        p = 1 / (1 + np.exp(-(features @ weights.astype(np.float32)).clip(-30, 30)))
        curvature = features.T @ (features * (p * (1 - p))[:, None]) + ridge
        weights += np.linalg.solve(curvature, features.T @ (labels - p) - _PENALTY * weights)
    return weights


@kernel
def _count(slots: Array, symbols: Array, spans: Array, amount: int, scratch: Scratch) -> int:
    """Adds a phrase or an occurrence to the spans' contexts, and returns how many are new.

    Only a phrase makes a new entry, since a context that never was one is not kept.
    """
    new = 0
    for row in range(len(spans)):
        span = Span(spans[row, 0], spans[row, 1], spans[row, 2], spans[row, 3])
        context_keys(symbols, span, scratch.parts, scratch.keys)
        for key in scratch.keys:
            slot = find_slot(slots, key)
            if slots[slot, VALUE] or amount == _A_PHRASE:
                new += slots[slot, VALUE] == 0
                slots[slot, KEY], slots[slot, VALUE] = key, slots[slot, VALUE] + amount
    return new


@kernel
def _span_features(
    slots: Array, symbols: Array, span: Span, own: int, least: int, scratch: Scratch
) -> None:
    """Writes three features for each context: its log odds, 1, and the log odds / √occurrences.

    They are 0 if it was a phrase less than `least` times. Training leaves out the span's `own`
    counts, so that it is weighed as a new span would be.
    """
    parts, keys, features = scratch
    context_keys(symbols, span, parts, keys)
    for context in range(len(keys)):
        value, at = look_up(slots, keys[context]) - own, 3 * context
        phrases = value >> _PHRASE_BITS
        others = max(0, (value & (_A_PHRASE - 1)) - phrases)
        if phrases >= least:
            odds = math.log((phrases + _PRIOR_PHRASES) / (others + _PRIOR_OTHERS))
            features[at], features[at + 1] = odds, 1
            features[at + 2] = odds / math.sqrt(phrases + others)
        else:
            features[at] = features[at + 1] = features[at + 2] = 0
    features[FEATURE_COUNT - 1] = 1


@kernel
def _sample(
    slots: Array, symbols: Array, spans: Array, least: int, scratch: Scratch, samples: Array
) -> None:
    """Writes the spans' features into `samples`, whose last column says which are phrases."""
    for row in range(len(spans)):
        span = Span(spans[row, 0], spans[row, 1], spans[row, 2], spans[row, 3])
        own = _A_PHRASE + 1 if samples[row, FEATURE_COUNT] else 1
        _span_features(slots, symbols, span, as_int64(own), least, scratch)
        for feature in range(FEATURE_COUNT):
            samples[row, feature] = scratch.features[feature]


@kernel
def _fill_chart(
    slots: Array, weights: Array, symbols: Array, scratch: Scratch, best: Array, cuts: Array
) -> None:
    """best(i, k) = p(i, k) + max over j of best(i, j) + best(j, k)"""
    size = symbols.shape[1]
    for end in range(2, size + 1):
        for start in range(end - 2, -1, -1):
            span = Span(as_int64(0), size, start, end)
            _span_features(slots, symbols, span, as_int64(0), as_int64(1), scratch)
            odds = 0.0
            for feature in range(FEATURE_COUNT):
                odds += weights[feature] * scratch.features[feature]
            cut = end - 1
            for other in range(end - 2, start, -1):
                if best[start, other] + best[other, end] > best[start, cut] + best[cut, end]:
                    cut = other
            probability = 1 / (1 + math.exp(-max(odds, -_MOST_LOG_ODDS)))
            best[start, end], cuts[start, end] = (
                best[start, cut] + best[cut, end] + probability,
                cut,
            )
