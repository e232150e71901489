"""The paper's setting: a span is cut by a stored rule, or else by the likelihood of N-grams.

A phrase is written as a string: N−1 `+`, its terminals with `@` between its children, N−1 `*`.
An N-gram is known by a 64-bit hash, built from its last symbol backwards, so that the hashes of
its suffixes come on the way.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from parser_core.ngram.hashing import extended, look_up, table_of
from parser_core.support.kernels import Array, as_int64, helper, inlined, int_array, kernel

START, STOP, CUT = 1, 2, 3  # The paper's +, * and @.
# Seeds keep the kinds of key apart. A symbol is added to them, so they lie further apart than any.
AS_GRAM, AS_CONTEXT, AS_PHRASE = (as_int64(kind << 40) for kind in (1, 2, 3))
_KEPT = 0.999  # The weight of the longer N-gram in the interpolation.
_NEAR_UNDERFLOW = 1e-250
_TIE = 1e-9  # Log-likelihoods this close are equal, and the earlier cut wins.


class Grams(NamedTuple):
    """Holds what the equations read: the table of counts, and how to turn them into P."""

    slots: Array
    order: int
    is_conditional: bool
    total: float
    has_three_way: bool


class Scratch(NamedTuple):
    """Holds the arrays in which the kernels try out cuts."""

    string: Array
    cuts: Array
    gains: Array  # By cut, what it alone adds to log L.
    scores: Array  # The gains of all choices, as in `PaperCounts.scores`; empty if not wanted.


@dataclass(frozen=True, eq=False)
class PaperCounts:
    """Holds what the paper's setting learns: the counts of N-grams, and the stored rules."""

    order: int  # N
    is_conditional: bool
    total: int  # How many N-grams occurred.
    has_three_way: bool  # Whether a training phrase had three children.
    keys: Array
    values: Array  # For an N-gram its count; for a stored rule, its number from 1.
    rule_cuts: Array
    rule_offsets: Array

    @cached_property
    def _grams(self) -> Grams:
        slots = table_of(self.keys, self.values)
        return Grams(slots, self.order, self.is_conditional, float(self.total), self.has_three_way)

    def _scratch(self, longest: int, scores: Array) -> Scratch:
        string, cuts = np.empty((2, longest + 4 * self.order), np.int32)
        return Scratch(string, cuts, np.empty(longest), scores)

    def _value(self, symbols: Array, seed: int) -> int:
        return look_up(self._grams.slots, hash_of(symbols, 0, len(symbols), seed))

    def parse_all(self, symbols: Array, offsets: Array) -> Array:
        """Parses sentences that lie end to end, and returns each phrase's start and end."""
        spans = np.empty((offsets[-1] - offsets[0], 2), np.int32)
        scratch = self._scratch(int(np.diff(offsets).max(initial=0)), np.empty((0, 0)))
        rules = (self.rule_cuts, self.rule_offsets)
        return spans[: _parse(self._grams, rules, symbols, offsets, scratch, spans)]

    def stored_rule(self, symbols: Array) -> tuple[int, ...]:
        """Returns the cuts that training stored for exactly these terminals, if there are any."""
        rule = self._value(symbols, AS_PHRASE)
        ends = self.rule_offsets[rule - 1 : rule + 1] if rule else (0, 0)
        return tuple(self.rule_cuts[slice(*ends)].tolist())

    def string(self, symbols: Array, cuts: tuple[int, ...]) -> Array:
        """Returns the terminals with @ at the cuts, between N−1 + and N−1 *."""
        padding = self.order - 1
        return int_array([START] * padding + [*np.insert(symbols, [*cuts], CUT)] + [STOP] * padding)

    def log_likelihood(self, symbols: Array, cuts: tuple[int, ...]) -> float:
        string = self.string(symbols, cuts)
        return _log_likelihood(self._grams, string, len(string))

    def count(self, gram: Array) -> int:
        return self._value(gram, AS_GRAM)

    def scores(self, symbols: Array) -> Array:
        """Returns log L at [cut, 0] for one cut, at [first, second] for two, and -inf elsewhere."""
        scores = np.full((len(symbols), len(symbols)), -np.inf)
        _best_cuts(self._grams, symbols, self._scratch(len(symbols), scores))
        scores += self.log_likelihood(symbols, ())
        return scores


@kernel
def hash_of(symbols: Array, start: int, end: int, seed: int) -> int:
    for place in range(end - 1, start - 1, -1):
        seed = extended(seed, as_int64(symbols[place]))
    return seed


@inlined
def insert(terminals: Array, cuts: Array, start: int, end: int, string: Array, size: int) -> int:
    """Appends the words start…end of the paper's insert(w₁…wₙ) to `string`, and returns its size.

    Each cut puts @ before its word. Places before the terminals hold +, and those after them *.
    """
    made = 0
    for word in range(start, end):
        if word < 0 or word >= len(terminals):
            string[np.uint64(size)] = START if word < 0 else STOP
        else:
            if made < len(cuts) and word == cuts[made]:
                string[np.uint64(size)], size, made = CUT, size + 1, made + 1
            string[np.uint64(size)] = terminals[word]
        size += 1
    return size


@inlined
def _probability(grams: Grams, string: Array, stop: int) -> float:
    """Returns P of the N-gram that ends before `stop`, interpolated with its shorter suffixes.

    Equation 5, joint:        P(w₁…wₘ) = freq(w₁…wₘ) / total
    Equation 3, conditional:  P(wₘ | w₁…wₘ₋₁) = freq(w₁…wₘ) / freq(w₁…wₘ₋₁)
    Interpolation:            p₀ = 1 / total;  pₘ = 0.999 · P(the last m symbols) + 0.001 · pₘ₋₁
    """
    p, gram, context, count = 1 / grams.total, AS_GRAM, AS_CONTEXT, 1
    for length in range(1, grams.order + 1):
        p *= 1 - _KEPT
        if count:  # A longer N-gram cannot have occurred without its suffix.
            symbol = as_int64(string[np.uint64(stop - length)])
            gram = extended(gram, symbol)
            count, whole = look_up(grams.slots, gram), grams.total
            if grams.is_conditional and length > 1 and count:
                context = extended(context, symbol)
                whole = max(1, look_up(grams.slots, context))
            p += _KEPT * count / whole
    return p


@kernel
def _log_likelihood(grams: Grams, string: Array, size: int) -> float:
    """Equation 4 (or 2, if conditional): L(w₁…wₙ) = P(+…+w₁) · P(+…w₁w₂) ⋯ P(wₙ*…*)"""
    result, product = 0.0, 1.0
    for stop in range(grams.order, size + 1):
        product *= _probability(grams, string, stop)
        if product < _NEAR_UNDERFLOW:  # A logarithm for each N-gram would take most of the time.
            result, product = result + math.log(product), 1.0
    return result + math.log(product)


@inlined
def _gain(grams: Grams, terminals: Array, cuts: Array, string: Array) -> float:
    """Returns what the cuts add to log L. Only the N-grams that touch a cut differ."""
    start, end, empty = cuts[0] - grams.order + 1, cuts[-1] + grams.order - 1, as_int64(0)
    uncut = _log_likelihood(grams, string, insert(terminals, cuts[:0], start, end, string, empty))
    size = insert(terminals, cuts, start, end, string, empty)
    return _log_likelihood(grams, string, size) - uncut


@kernel
def _best_cuts(grams: Grams, terminals: Array, scratch: Scratch) -> int:
    """Equation 6: w = argmax L(w) over insert(w₁…wₙ, i), where i is 1 or 2 (§4).

    Leaves the best cuts in `scratch.cuts`, and returns how many they are.
    """
    string, cuts, gains, scores = scratch
    best, chosen = -np.inf, (0, 0)
    for cut in range(1, len(terminals)):
        cuts[0] = cut
        gains[cut] = _gain(grams, terminals, cuts[:1], string)
        if len(scores):
            scores[cut, 0] = gains[cut]
        if gains[cut] > best + _TIE:
            best, chosen = gains[cut], (cut, 0)
    for first in range(1, len(terminals) if grams.has_three_way else 0):
        for second in range(first + 1, len(terminals)):
            gain = gains[first] + gains[second]
            if second - first < grams.order - 1:  # Some N-gram holds both cuts.
                cuts[0], cuts[1] = first, second
                gain = _gain(grams, terminals, cuts[:2], string)
            if len(scores):
                scores[first, second] = gain
            if gain > best + _TIE:
                best, chosen = gain, (first, second)
    cuts[0], cuts[1] = chosen
    return 2 if chosen[1] else 1


@helper
def _apply_rule(slots: Array, rules: tuple[Array, Array], terminals: Array, cuts: Array) -> int:
    """Copies the stored rule for these terminals to `cuts`, and returns how many it has, or 0."""
    rule_cuts, offsets = rules
    key = hash_of(terminals, as_int64(0), len(terminals), AS_PHRASE)
    rule, count, previous = look_up(slots, key), 0, 0
    if 0 < rule < len(offsets):
        for place in range(offsets[rule - 1], offsets[rule]):
            if previous < rule_cuts[place] < len(terminals):  # Two phrases may share a hash.
                cuts[count] = previous = rule_cuts[place]
                count += 1
    return count


@kernel
def _parse(
    grams: Grams,
    rules: tuple[Array, Array],
    symbols: Array,
    offsets: Array,
    scratch: Scratch,
    spans: Array,
) -> int:
    """Parses top-down as in Fig. 2, with `spans` as its queue. Returns the number of phrases."""
    made = done = 0
    for sentence in range(len(offsets) - 1):
        if offsets[sentence + 1] - offsets[sentence] > 1:
            spans[made, 0], spans[made, 1] = offsets[sentence], offsets[sentence + 1]
            made += 1
        while done < made:
            start, end = spans[done, 0], spans[done, 1]
            terminals, done = symbols[start:end], done + 1
            count = _apply_rule(grams.slots, rules, terminals, scratch.cuts)
            if not count:
                count = _best_cuts(grams, terminals, scratch)
            left = start
            for child in range(count + 1):
                right = start + scratch.cuts[child] if child < count else end
                if 1 < right - left < end - start:
                    spans[made, 0], spans[made, 1] = left, right
                    made += 1
                left = right
    return made
