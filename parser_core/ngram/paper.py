"""The paper's setting: stored rules, then the likelihood of N-grams (equations 4–6).

Each training phrase gives a string: N−1 `+`, its terminals with `@` between its children, N−1 `*`.
An N-gram is known by a 64-bit hash, built from its last symbol backwards, so that the hashes of
its suffixes come on the way.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from parser_core.ngram.corpus import Corpus
from parser_core.ngram.hashing import fill_slots, slots_for
from parser_core.support.kernels import Array, helper, kernel

START, STOP, CUT = 1, 2, 3
_STEP = np.uint64(0x2545F4914F6CDD1D)
# Seeds keep the kinds of key apart. A symbol is added to them, so they lie further apart than any.
_AS_GRAM, _AS_CONTEXT, _AS_STRING = 1 << 40, 2 << 40, 3 << 40
_KEPT = 0.999
_FULL = -1
_KEY, _COUNT, _PLACE = range(3)


@dataclass(frozen=True, eq=False)
class PaperCounts:
    order: int  # N
    is_conditional: bool
    total: int
    has_three_way: bool
    keys: Array
    values: Array  # For an N-gram its count; for a stored rule, its place in `rule_offsets`.
    rule_cuts: Array
    rule_offsets: Array

    @cached_property
    def _model(self) -> tuple[Array, int, bool, float]:
        slots = slots_for(len(self.keys))
        fill_slots(self.keys, self.values, slots)
        return slots, self.order, self.is_conditional, float(self.total)

    def parse_all(self, symbols: Array, offsets: Array, spans: Array) -> int:
        """Writes each phrase's start and end, and returns how many there are."""
        size = int(np.diff(offsets).max(initial=0)) + 1
        rules = (self.rule_cuts, self.rule_offsets, self.has_three_way)
        return _parse(
            *self._model, *rules, symbols, offsets, spans, *self._workspace(size), np.empty((0, 0))
        )

    def _workspace(self, size: int) -> tuple[Array, Array]:
        return np.empty((2, size + 4 * self.order), np.int32), np.empty(size, np.float64)

    def stored_rule(self, symbols: Array) -> tuple[int, ...] | None:
        place = _look_up(self._model[0], _hash(symbols, 0, len(symbols), _AS_STRING)) - 1
        return (
            tuple(self.rule_cuts[slice(*self.rule_offsets[place : place + 2])].tolist())
            if place >= 0
            else None
        )

    def string(self, symbols: Array, cuts: tuple[int, ...]) -> Array:
        padding = self.order - 1
        marked = np.insert(symbols, list(cuts), CUT)
        return np.concatenate([[START] * padding, marked, [STOP] * padding]).astype(np.int32)

    def log_likelihood(self, symbols: Array, cuts: tuple[int, ...]) -> float:
        string = self.string(symbols, cuts)
        return _log_sum(*self._model, string, len(string))

    def count(self, gram: Array) -> int:
        return _look_up(self._model[0], _hash(gram, 0, len(gram), _AS_GRAM))

    def scores(self, symbols: Array) -> Array:
        """log L at [cut, 0] for one cut and [first, second] for two; -inf where there is none."""
        size = len(symbols)
        scores = np.full((size, size), -np.inf)
        work, gains = self._workspace(size + 1)
        _best_cuts(*self._model, self.has_three_way, symbols, work[0], gains, scores)
        scores += self.log_likelihood(symbols, ())
        return scores


def train_paper(corpus: Corpus, layer: int, order: int, is_conditional: bool) -> PaperCounts:
    symbols, phrases = corpus.symbols[layer], corpus.phrases
    lengths = phrases[:, 1] - phrases[:, 0]
    strings = np.empty(
        int(lengths.sum()) + len(corpus.cuts) + 2 * (order - 1) * len(phrases), np.int32
    )
    hashes = np.empty((2, len(phrases)), np.int64)
    # A table that fills is begun again, so both start at the size that real corpora need.
    size, distinct = 8 << (len(strings) // 256).bit_length(), _FULL
    while distinct == _FULL:
        size *= 2
        table = np.zeros((size, 3), np.int64)
        distinct = _count_grams(
            symbols, phrases, corpus.cuts, corpus.cut_offsets, order, strings, table, hashes
        )
    grams = table.take(np.flatnonzero(table[:, _COUNT] > 0), axis=0)
    size, distinct = 8 << (len(grams) // 16).bit_length(), _FULL
    while distinct == _FULL:
        size *= 2
        table = np.zeros((size, 3), np.int64)
        distinct = _count_suffixes(grams, strings, order, is_conditional, table)
    counts = table.take(np.flatnonzero(table[:, _COUNT] > 0), axis=0)

    # A string's rule is its most frequent split; among equals, the one seen first.
    _, firsts, times = np.unique(hashes[1], return_index=True, return_counts=True)
    ranked = firsts[np.lexsort((firsts - times * len(phrases), hashes[0, firsts]))]
    rules = ranked[np.diff(hashes[0, ranked], prepend=0) != 0]
    cut_counts = np.diff(corpus.cut_offsets)
    rule_offsets = np.concatenate([[0], np.cumsum(cut_counts[rules])])
    places = np.arange(rule_offsets[-1]) + np.repeat(
        corpus.cut_offsets[rules] - rule_offsets[:-1], cut_counts[rules]
    )
    return PaperCounts(
        order,
        is_conditional,
        max(1, int(grams[:, _COUNT].sum())),
        bool((cut_counts == 2).any()),
        np.concatenate([grams[:, _KEY], counts[:, _KEY], hashes[0, rules]]),
        np.concatenate([grams[:, _COUNT], counts[:, _COUNT], np.arange(1, len(rules) + 1)]),
        corpus.cuts[places],
        rule_offsets.astype(np.int64),
    )


@helper
def _extend(code: int, symbol: int) -> int:
    # Unsigned, because the compiler may assume that signed numbers never overflow.
    mixed = np.int64((np.uint64(code) + np.uint64(symbol)) * _STEP)
    return int(mixed ^ (mixed >> 29))


@kernel
def _hash(symbols: Array, start: int, end: int, seed: int) -> int:
    code = np.int64(seed)
    for place in range(end - 1, start - 1, -1):
        code = _extend(code, symbols[place])  # type: ignore[arg-type, assignment]
    return int(code)


@kernel
def _look_up(slots: Array, key: int) -> int:
    slot = key & (len(slots) - 1)
    while slots[slot, 1] and slots[slot, 0] != key:
        slot = (slot + 1) & (len(slots) - 1)
    return int(slots[slot, 1])


@helper
def _add(table: Array, key: int, count: int, place: int) -> bool:
    """Whether the key is new."""
    slot = key & (len(table) - 1)
    while table[slot, _COUNT] and table[slot, _KEY] != key:
        slot = (slot + 1) & (len(table) - 1)
    table[slot, _KEY], table[slot, _PLACE] = key, place
    table[slot, _COUNT] += count
    return bool(table[slot, _COUNT] == count)


@kernel
def _count_grams(
    symbols: Array,
    phrases: Array,
    cuts: Array,
    cut_offsets: Array,
    order: int,
    strings: Array,
    table: Array,
    hashes: Array,
) -> int:
    """Also hashes each phrase's terminals, without and with its cuts."""
    end = distinct = 0
    for phrase in range(len(phrases)):
        first, last, start, cut = phrases[phrase, 0], phrases[phrase, 1], end, cut_offsets[phrase]
        for word in range(first - order + 1, last + order - 1):
            if cut < cut_offsets[phrase + 1] and word - first == cuts[cut]:
                strings[end], end, cut = CUT, end + 1, cut + 1
            strings[end] = START if word < first else STOP if word >= last else symbols[word]
            end += 1
        for stop in range(start + order, end + 1):
            distinct += _add(table, _hash(strings, stop - order, stop, _AS_GRAM), 1, stop)
            if 4 * distinct > 3 * len(table):
                return _FULL
        hashes[0, phrase] = _hash(symbols, first, last, _AS_STRING)
        hashes[1, phrase] = _hash(
            cuts, cut_offsets[phrase], cut_offsets[phrase + 1], hashes[0, phrase]
        )
    return distinct


@kernel
def _count_suffixes(
    grams: Array, strings: Array, order: int, is_conditional: bool, table: Array
) -> int:
    """The shorter N-grams, from the distinct long ones: far fewer than their occurrences."""
    distinct = 0
    for gram in range(len(grams)):
        stop, count = grams[gram, _PLACE], grams[gram, _COUNT]
        suffix, context = _AS_GRAM, _AS_CONTEXT
        for length in range(1, order + 1):
            suffix = _extend(suffix, strings[stop - length])
            if length < order:
                distinct += _add(table, suffix, count, 0)
            if is_conditional and length > 1:
                context = _extend(context, strings[stop - length])
                distinct += _add(table, context, count, 0)
            if 4 * distinct > 3 * len(table):
                return _FULL
    return distinct


@kernel
def _log_sum(
    slots: Array, order: int, is_conditional: bool, total: float, string: Array, size: int
) -> float:
    """Of the string's N-grams. p₀ = 1/total; pₘ = 0.999·count(last m)/total + 0.001·pₘ₋₁"""
    result, product = 0.0, 1.0
    for stop in range(order, size + 1):
        p, gram, context, count = 1 / total, _AS_GRAM, _AS_CONTEXT, 1
        for length in range(1, order + 1):
            p *= 1 - _KEPT
            if count:  # A longer one cannot have occurred without this.
                gram = _extend(gram, string[stop - length])
                count, whole = _look_up(slots, gram), total
                if is_conditional and length > 1 and count:
                    context = _extend(context, string[stop - length])
                    whole = max(1, _look_up(slots, context))
                p += _KEPT * count / whole
        product *= p
        if product < 1e-250:  # A logarithm for each would take most of the time.
            result, product = result + math.log(product), 1.0
    return result + math.log(product)


@helper
def _gain(
    slots: Array,
    order: int,
    is_conditional: bool,
    total: float,
    symbols: Array,
    first: int,
    second: int,
    window: Array,
) -> float:
    """What cuts before these words add to log L. Only the N-grams that touch a cut differ."""
    gain = 0.0
    for sign in (-1, 1):
        size = 0
        for word in range(first - order + 1, second + order - 1):
            if sign > 0 and (word == first or word == second):  # noqa: SIM109
                window[size], size = CUT, size + 1
            window[size] = START if word < 0 else STOP if word >= len(symbols) else symbols[word]
            size += 1
        gain += sign * _log_sum(slots, order, is_conditional, total, window, size)
    return gain


@kernel
def _best_cuts(
    slots: Array,
    order: int,
    is_conditional: bool,
    total: float,
    has_three_way: bool,
    symbols: Array,
    window: Array,
    gains: Array,
    scores: Array,
) -> tuple[int, int]:
    """Equation 6. The second cut is 0 if there is one. Fills `scores`, unless it is empty."""
    best, best_first, best_second = -np.inf, 0, 0
    for cut in range(1, len(symbols)):
        gains[cut] = _gain(slots, order, is_conditional, total, symbols, cut, cut, window)
        if len(scores):
            scores[cut, 0] = gains[cut]
        if gains[cut] > best + 1e-9:
            best, best_first = gains[cut], cut
    for first in range(1, len(symbols) if has_three_way else 0):
        for second in range(first + 1, len(symbols)):
            if second - first >= order - 1:  # No N-gram holds both.
                gain = gains[first] + gains[second]
            else:
                gain = _gain(slots, order, is_conditional, total, symbols, first, second, window)
            if len(scores):
                scores[first, second] = gain
            if gain > best + 1e-9:
                best, best_first, best_second = gain, first, second
    return best_first, best_second


@kernel
def _parse(
    slots: Array,
    order: int,
    is_conditional: bool,
    total: float,
    rule_cuts: Array,
    rule_offsets: Array,
    has_three_way: bool,
    symbols: Array,
    offsets: Array,
    spans: Array,
    work: Array,
    gains: Array,
    no_scores: Array,
) -> int:
    """Fig. 2, with `spans` as its queue."""
    window, bounds = work[0], work[1]
    made = done = 0
    for sentence in range(len(offsets) - 1):
        if offsets[sentence + 1] - offsets[sentence] > 1:
            spans[made, 0], spans[made, 1] = offsets[sentence], offsets[sentence + 1]
            made += 1
        while done < made:
            start, end = spans[done, 0], spans[done, 1]
            done += 1
            bounds[0], count = 0, 1
            rule = _look_up(slots, _hash(symbols, start, end, _AS_STRING)) - 1
            if 0 <= rule < len(rule_offsets) - 1:
                for cut in rule_cuts[rule_offsets[rule] : rule_offsets[rule + 1]]:
                    if bounds[count - 1] < cut < end - start:
                        bounds[count], count = cut, count + 1
            if count == 1:
                bounds[1], bounds[2] = _best_cuts(
                    slots,
                    order,
                    is_conditional,
                    total,
                    has_three_way,
                    symbols[start:end],
                    window,
                    gains,
                    no_scores,
                )
                count = 2 + (bounds[2] > 0)
            bounds[count] = end - start
            for child in range(count):
                if 1 < bounds[child + 1] - bounds[child] < end - start:
                    spans[made, 0], spans[made, 1] = (
                        start + bounds[child],
                        start + bounds[child + 1],
                    )
                    made += 1
    return made
