"""The wide setting: still counts of terminals and no nonterminals, but it looks further.

A *context* is a short N-gram at a span's two edges, inside and just outside. For each, training
counts how often a span with it was a phrase, and how often it occurred. Those odds are combined,
with three weights for each kind of context, into the probability that a span is a phrase. The
parse is the binary tree with the greatest sum of these.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from parser_core.ngram.corpus import Corpus
from parser_core.ngram.hashing import fill_slots, slots_for
from parser_core.ngram.terminals import FINE, KIND, MARK, PLAIN, PREDICATE, SYMBOLS, TAGS, WORD
from parser_core.support.kernels import Array, helper, int_array, kernel
from parser_core.support.threads import Task

# A layer (Tags, Symbols, Fine, Word), then a place: in `a b [ c d … e f ] g h`, the span is c…f.
# L is the span's length; V how many predicates and marks it holds; X all its terminals;
# K the first few of its predicates and marks, in order.
CONTEXTS = (
    "L Tc Tf", "L Tb Tg", "L Sb Sc", "L Sf Sg", "Fb Fc", "Ff Fg", "V Fc Ff", "V Sb Sg", "V Ff Fg",
    "V Fb Fc", "Tb Tc Tf Tg", "Sb Sc Sf Sg", "V Tb Tc Tf Tg", "Fb Fc Ff", "Fc Ff Fg", "Fb Ff Fg",
    "Fb Fc Fg", "Sa Sb Sc Sd", "Se Sf Sg Sh", "Sc Sd Se Sf", "Sa Sb Sc Tf", "Tc Sf Sg Sh",
    "Sb Sc Sd Sf", "Sb Se Sf Sg", "Fa Fb Fc", "Fe Ff Fg", "Ff Fg Fh", "X", "X Sb Sg", "X Fb",
    "X Fg", "Wc Sf", "Sc Wf", "Wb Sc Tf", "Tc Sf Wg", "Wb Wc", "Wf Wg", "V Wb Sf", "V Sb Wg",
    "We Sf Sg", "Wa Sb Tf", "V Sb Ff Fg Th", "V Ta Fb Ff Tg", "Wc Wf", "We Wf", "V Wc Tf Tg",
    "Tb Tc Td Te Tf Tg", "V L Tb Sf Sg", "V Fb Fc Ff Fg", "K", "K Tb", "K Tg", "K Sb Sg",
    "K Fc Tf Tg", "K Tb Tc Tf", "V Fa Fb Tc", "V Tf Fg Fh", "Wb Tc Tf Tg", "Tb Tc Wf Tg",
)  # fmt: skip
_LAYERS = {"T": TAGS, "S": SYMBOLS, "F": FINE, "W": WORD}
LENGTH, INSIDE, SKELETON, WHOLE = 32, 33, 34, 35  # Parts after the 4 layers × 8 places.
LONGEST_WHOLE = 6
_LAYER_ROWS = tuple(_LAYERS.values())
_STEP = np.uint64(0x2545F4914F6CDD1D)
KEY_MASK = (1 << 40) - 1
_SEEN_BITS = 32  # A value is phrases << 32 | occurrences.
_SEEN_MASK = (1 << _SEEN_BITS) - 1
FEATURE_COUNT = 3 * len(CONTEXTS) + 1
_MOST_KEYS = 950_000  # About 4.5 MB in a file.
_FITTED_SPANS = 250_000
_SENTENCES_A_CALL = 256
_ADD_PHRASES, _ADD_OCCURRENCES, _SAMPLE = range(3)


def _part(name: str) -> int:
    if len(name) == 1:
        return {"L": LENGTH, "V": INSIDE, "K": SKELETON, "X": WHOLE}[name]
    return 8 * list(_LAYERS).index(name[0]) + "abcdefgh".index(name[1])


PARTS = int_array([[*map(_part, context.split()), *[-1] * 6][:6] for context in CONTEXTS])


@dataclass(frozen=True, eq=False)
class WideCounts:
    keys: Array
    phrases: Array  # How often a span with that context was a phrase.
    occurrences: Array
    weights: Array

    @cached_property
    def _slots(self) -> Array:
        slots = slots_for(len(self.keys))
        fill_slots(self.keys, self.phrases.astype(np.int64) << _SEEN_BITS | self.occurrences, slots)
        return slots

    def chart(self, symbols: Array) -> tuple[Array, Array]:
        """[start, end]: the best sum of probabilities in that span, and the cut that gives it."""
        size = symbols.shape[1] + 1
        best, cuts = np.zeros((size, size)), np.zeros((size, size), np.int32)
        _fill_chart(self._slots, self.weights, PARTS, symbols, *_workspace(), best, cuts)
        return best, cuts

    def evidence(self, symbols: Array, start: int, end: int) -> tuple[float, list[tuple[int, int]]]:
        """A span's probability, and by context its phrases and its occurrences."""
        values, keys, features = _workspace()
        _span_keys(PARTS, symbols, 0, symbols.shape[1], start, end, values, keys)
        _span_features(self._slots, keys, 0, 0, 0, features)
        terms = features * self.weights
        counts = [int(self._slots[_find(self._slots, key), 1]) for key in keys.tolist()]
        found = [(count >> _SEEN_BITS, count & _SEEN_MASK) for count in counts]
        return float(1 / (1 + np.exp(-terms.sum().clip(-50, 50)))), found


def _workspace() -> tuple[Array, Array, Array]:
    return np.empty(WHOLE + 1, np.int64), np.empty(len(CONTEXTS), np.int64), np.empty(FEATURE_COUNT)


def train_wide(corpus: Corpus, task: Task) -> WideCounts:
    lengths = np.diff(corpus.offsets)
    span_count = int((lengths * (lengths - 1) // 2).sum())
    stride = max(1, span_count // _FITTED_SPANS) | 1
    samples = np.zeros((span_count // stride + 2, FEATURE_COUNT + 1), np.float32)
    is_phrase = np.zeros((lengths.max() + 1,) * 2, np.bool_)
    state = np.zeros(2, np.int64)  # Keys in the table; spans passed.

    def run(stage: int, slots: Array, least: int = 1) -> Array:
        for first in range(0, len(corpus), _SENTENCES_A_CALL):
            task.report((stage + first / len(corpus)) / 3)
            last = min(first + _SENTENCES_A_CALL, len(corpus))
            most_new = int(corpus.phrase_offsets[last] - corpus.phrase_offsets[first]) * len(
                CONTEXTS
            )
            if stage == _ADD_PHRASES and 4 * (state[0] + most_new) > 3 * len(slots):
                slots = _refilled(slots[slots[:, 1] > 0], most_new)
            bounds = (corpus.offsets[first : last + 1], corpus.phrase_offsets[first : last + 1])
            _pass(
                stage,
                slots,
                PARTS,
                corpus.symbols,
                corpus.phrases,
                *bounds,
                is_phrase,
                least,
                stride,
                state,
                *_workspace(),
                samples,
            )
        return slots

    slots = run(_ADD_PHRASES, slots_for(0))
    entries = slots[slots[:, 1] > 0]
    times = np.sort(entries[:, 1] >> _SEEN_BITS)
    least = int(times[-_MOST_KEYS - 1]) + 1 if len(times) > _MOST_KEYS else 1  # Rare contexts go.
    slots = run(_ADD_OCCURRENCES, _refilled(entries[entries[:, 1] >> _SEEN_BITS >= least], 0))
    run(_SAMPLE, slots, least)
    entries = slots[slots[:, 1] > 0]
    keys, values = entries[entries[:, 0].argsort()].T
    weights = _fit(samples[: (state[1] + stride - 1) // stride], task)
    return WideCounts(keys.copy(), values >> _SEEN_BITS, values & _SEEN_MASK, weights)


def _refilled(entries: Array, room: int) -> Array:
    slots = slots_for(len(entries) + room)
    fill_slots(entries[:, 0].copy(), entries[:, 1].copy(), slots)
    return slots


def _fit(samples: Array, task: Task) -> Array:
    """Logistic regression, by Newton's method, with a penalty that keeps tiny corpora tame."""
    features, labels = samples[:, :-1], samples[:, -1]
    weights, penalty = np.zeros(FEATURE_COUNT), 5.0
    for _ in range(12):
        task.check()
        p = 1 / (1 + np.exp(-(features @ weights.astype(np.float32)).clip(-30, 30)))
        curvature = features.T @ (features * (p * (1 - p))[:, None]) + penalty * np.eye(
            FEATURE_COUNT
        )
        weights += np.linalg.solve(curvature, features.T @ (labels - p) - penalty * weights)
    return weights


@helper
def _mixed(code: int, value: int) -> int:
    """Unsigned, because the compiler may assume that signed numbers never overflow."""
    return int(np.int64((np.uint64(code) + np.uint64(value)) * _STEP))


@kernel
def _span_keys(
    parts: Array,
    symbols: Array,
    first: int,
    last: int,
    start: int,
    end: int,
    values: Array,
    keys: Array,
) -> None:
    """The sentence is first…last, and the span start…end, each without its end."""
    for place in range(8):
        word = start - 2 + place if place < 4 else end - 6 + place
        for layer in range(4):
            is_inside = first <= word < last
            values[8 * layer + place] = (
                symbols[_LAYER_ROWS[layer], word] if is_inside else place // 4
            )
    length, predicates, marks, whole = end - start, 0, 0, 0
    skeleton = 0
    for word in range(start, end):
        if symbols[KIND, word] != PLAIN and predicates + marks < 4:
            skeleton = _mixed(skeleton, symbols[SYMBOLS, word])
        predicates += symbols[KIND, word] == PREDICATE
        marks += symbols[KIND, word] == MARK
        whole = _mixed(whole, symbols[SYMBOLS, word]) if length <= LONGEST_WHOLE else 0
    values[LENGTH] = length if length < 6 else 6 + (length > 8) + (length > 13) + (length > 21)
    values[INSIDE], values[WHOLE] = 4 * min(predicates, 2) + min(marks, 2), whole
    values[SKELETON] = skeleton
    for context in range(len(parts)):
        code = context + 1
        for part in parts[context]:
            if part >= 0:
                code = _mixed(code, values[part])
                code ^= code >> 29
        keys[context] = code & KEY_MASK


@kernel
def _find(slots: Array, key: int) -> int:
    slot = key & (len(slots) - 1)
    while slots[slot, 1] and slots[slot, 0] != key:
        slot = (slot + 1) & (len(slots) - 1)
    return slot


@kernel
def _span_features(
    slots: Array, keys: Array, own_phrase: int, own_occurrence: int, least: int, features: Array
) -> None:
    """In training a span's own counts are left out, so that it is weighed as a new one would be."""
    for context in range(len(keys)):
        value = slots[_find(slots, keys[context]), 1]
        phrases = (value >> _SEEN_BITS) - own_phrase
        others = max(0, (value & _SEEN_MASK) - own_occurrence - phrases)
        if phrases >= max(1, least):
            odds = math.log((phrases + 0.1) / (others + 0.5))
            features[3 * context], features[3 * context + 1] = odds, 1
            features[3 * context + 2] = odds / math.sqrt(phrases + others)
        else:
            features[3 * context] = features[3 * context + 1] = features[3 * context + 2] = 0
    features[len(features) - 1] = 1


@kernel
def _pass(
    stage: int,
    slots: Array,
    parts: Array,
    symbols: Array,
    phrases: Array,
    offsets: Array,
    phrase_offsets: Array,
    is_phrase: Array,
    least: int,
    stride: int,
    state: Array,
    values: Array,
    keys: Array,
    features: Array,
    samples: Array,
) -> None:
    for sentence in range(len(offsets) - 1):
        first, last = offsets[sentence], offsets[sentence + 1]
        for phrase in range(phrase_offsets[sentence], phrase_offsets[sentence + 1]):
            is_phrase[phrases[phrase, 0] - first, phrases[phrase, 1] - first] = True
        for start in range(first, last):
            for end in range(start + 2, last + 1):
                label = int(is_phrase[start - first, end - first])
                is_phrase[start - first, end - first] = False
                state[1] += stage == _SAMPLE
                if (stage == _ADD_PHRASES and not label) or (
                    stage == _SAMPLE and (state[1] - 1) % stride
                ):
                    continue
                _span_keys(parts, symbols, first, last, start, end, values, keys)
                if stage == _SAMPLE:
                    _span_features(slots, keys, label, 1, least, features)
                    row = samples[(state[1] - 1) // stride]
                    for feature in range(len(features)):
                        row[feature] = features[feature]
                    row[len(features)] = label
                    continue
                for key in keys:
                    slot = _find(slots, key)
                    if stage == _ADD_PHRASES:
                        state[0] += slots[slot, 1] == 0
                        slots[slot, 0], slots[slot, 1] = key, slots[slot, 1] + (1 << _SEEN_BITS)
                    elif slots[slot, 1]:
                        slots[slot, 1] += 1


@kernel
def _fill_chart(
    slots: Array,
    weights: Array,
    parts: Array,
    symbols: Array,
    values: Array,
    keys: Array,
    features: Array,
    best: Array,
    cuts: Array,
) -> None:
    """best(i, k) = p(i, k) + max over j of best(i, j) + best(j, k)"""
    size = symbols.shape[1]
    for end in range(2, size + 1):
        for start in range(end - 2, -1, -1):
            _span_keys(parts, symbols, 0, size, start, end, values, keys)
            _span_features(slots, keys, 0, 0, 0, features)
            odds = 0.0
            for feature in range(len(features)):
                odds += weights[feature] * features[feature]
            cut = end - 1
            for other in range(end - 2, start, -1):
                if best[start, other] + best[other, end] > best[start, cut] + best[cut, end]:
                    cut = other
            cuts[start, end] = cut
            best[start, end] = (
                best[start, cut] + best[cut, end] + 1 / (1 + math.exp(-max(odds, -50.0)))
            )
