"""Training in the paper's setting (§3): phrases give stored rules and counts of N-grams."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from parser_core.ngram.corpus import Corpus
from parser_core.ngram.hashing import KEY, VALUE, entries_of, extended, find_slot
from parser_core.ngram.paper import AS_CONTEXT, AS_GRAM, AS_PHRASE, PaperCounts, hash_of, insert
from parser_core.support.kernels import Array, as_int64, helper, kernel
from parser_core.treebank.index import offsets_of

_STOP = 2  # A third column of the table says where one occurrence ends in the strings.


class _Phrases(NamedTuple):
    """Holds the training phrases, as in `Corpus`, and the hashes that counting fills in."""

    symbols: Array
    spans: Array
    cuts: Array
    cut_offsets: Array
    keys: Array  # By phrase, the hash of its terminals.
    rule_keys: Array  # By phrase, the hash of its terminals and its cuts.


def train_paper(corpus: Corpus, layer: int, order: int, is_conditional: bool) -> PaperCounts:
    spans, cut_counts = corpus.phrases, np.diff(corpus.cut_offsets)
    hashes = np.empty((2, len(spans)), np.int64)
    phrases = _Phrases(corpus.symbols[layer], spans, corpus.cuts, corpus.cut_offsets, *hashes)
    size = int((spans[:, 1] - spans[:, 0]).sum()) + len(corpus.cuts) + 2 * (order - 1) * len(spans)
    strings = np.empty(size, np.int32)
    # The tables start at the sizes that real corpora need.
    grams = _counted(partial(_count_grams, phrases, order, strings), size // 256)
    count_suffixes = partial(_count_suffixes, grams, strings, order, is_conditional)
    suffixes = _counted(count_suffixes, len(grams) // 16)
    rules = _stored_rules(phrases)
    offsets = offsets_of(cut_counts[rules])
    shifts = np.repeat(corpus.cut_offsets[rules] - offsets[:-1], cut_counts[rules])
    return PaperCounts(
        order,
        is_conditional,
        total=max(1, int(grams[:, VALUE].sum())),
        has_three_way=bool((cut_counts == 2).any()),
        keys=np.concatenate([grams[:, KEY], suffixes[:, KEY], phrases.keys[rules]]),
        values=np.concatenate([grams[:, VALUE], suffixes[:, VALUE], np.arange(len(rules)) + 1]),
        rule_cuts=corpus.cuts[np.arange(offsets[-1]) + shifts],
        rule_offsets=offsets,
    )


def _counted(count: Callable[[Array], bool], guess: int) -> Array:
    """Counts into a table whose size starts from `guess` and doubles until everything fits."""
    table = np.zeros((16 << guess.bit_length(), _STOP + 1), np.int64)
    while not count(table):
        table = np.zeros((2 * len(table), _STOP + 1), np.int64)
    return entries_of(table)


def _stored_rules(phrases: _Phrases) -> Array:
    """Returns for each string of terminals the first phrase that has its commonest cuts."""
    _, firsts, times = np.unique(phrases.rule_keys, return_index=True, return_counts=True)
    ranked = firsts[np.lexsort((firsts - times * len(phrases.keys), phrases.keys[firsts]))]
    rules: Array = ranked[np.diff(phrases.keys[ranked], prepend=0) != 0]
    return rules


@helper
def _add(table: Array, key: int, count: int, stop: int) -> bool:
    """Adds to a key's count, and returns whether the key is new."""
    slot = find_slot(table, key)
    table[slot, KEY], table[slot, _STOP] = key, stop
    table[slot, VALUE] += count
    return bool(table[slot, VALUE] == count)


@kernel
def _count_grams(phrases: _Phrases, order: int, strings: Array, table: Array) -> bool:
    """Writes each phrase's string and counts its N-grams. Returns False if the table fills up."""
    end, room = as_int64(0), 3 * len(table) // 4
    for phrase in range(len(phrases.spans)):
        terminals = phrases.symbols[phrases.spans[phrase, 0] : phrases.spans[phrase, 1]]
        cuts = phrases.cuts[phrases.cut_offsets[phrase] : phrases.cut_offsets[phrase + 1]]
        start = end
        end = insert(terminals, cuts, 1 - order, len(terminals) + order - 1, strings, start)
        for stop in range(start + order, end + 1):
            room -= _add(table, hash_of(strings, stop - order, stop, AS_GRAM), as_int64(1), stop)
            if room < 0:
                return False
        phrases.keys[phrase] = hash_of(terminals, as_int64(0), len(terminals), AS_PHRASE)
        phrases.rule_keys[phrase] = hash_of(cuts, as_int64(0), len(cuts), phrases.keys[phrase])
    return True


@kernel
def _count_suffixes(
    grams: Array, strings: Array, order: int, is_conditional: bool, table: Array
) -> bool:
    """Counts the shorter N-grams and the contexts. Returns False if the table fills up.

    It reads the distinct long N-grams, which are far fewer than their occurrences.
    """
    room = 3 * len(table) // 4
    for gram in range(len(grams)):
        stop, count = grams[gram, _STOP], grams[gram, VALUE]
        suffix, context = AS_GRAM, AS_CONTEXT
        for length in range(1, order + 1):
            symbol = as_int64(strings[stop - length])
            suffix = extended(suffix, symbol)
            if length < order:
                room -= _add(table, suffix, count, stop)
            if is_conditional and length > 1:
                context = extended(context, symbol)
                room -= _add(table, context, count, stop)
            if room < 0:
                return False
    return True
