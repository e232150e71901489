"""Finds variation n-grams: the same words in the same context, annotated in different ways.

The method is Dickinson and Meurers's, with their non-fringe heuristic. The ranking is our own.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from parser_core.support.kernels import Array
from parser_core.support.threads import Task
from parser_core.treebank.formats.conll_fields import Field
from parser_core.treebank.treebank import Treebank
from parser_core.validation.inconsistency import KINDS, Inconsistency, Variant
from parser_core.validation.phrases import Phrases, Windows, distinct, number_pairs

_WHOLE_SENTENCE = 1 << 30
_TRIGRAMS = ((1, 1), (0, 2), (2, 0))  # Words before and after the nucleus.
_LONGER = ((1, 2), (2, 1), (0, 4), (4, 0), (2, 2), (3, 3), (5, 5), (_WHOLE_SENTENCE,) * 2)
_AROUND_ARCS = ((0, 0), (0, 1), (1, 0), (1, 1), (2, 2))
_SHORTEST = 3
_NIL = 0  # In place of the distance to a head that lies outside the phrase.
_FARTHEST = 4  # Heads that are farther away count as equally far, when judging what is usual.
# A variant is expected as often as its other uses in the phrase, plus its share among the uses
# of the word times a freedom, which shrinks with each word of context and grows with the
# number of other variants.
_FREEDOM, _FREEDOM_AT_FRINGE = 2.0, 20.0
_FREEDOM_PER_WORD, _LONGEST_COUNTED = 0.7, 9
_VARIETY_POWER = 2
_LOOSENESS = 10.0  # It multiplies the freedom of an arc that leaves the phrase.
_LEAST_SHARE = 1e-5
_LEAST_SCORE_AT_FRINGE = 3.0


class _Layer(NamedTuple):
    """A layer holds one kind of annotation for every word."""

    name: str
    field: Field
    is_given: Array
    shares: Array  # How usual each word's value is for such a word, judged by the other words.


class _Variation(NamedTuple):
    """A variation is one phrase whose nucleus has several values."""

    score: float
    name: str
    words: Array
    values: Array
    suspect: int
    before: int
    after: int


def _shares(values: Array, *contexts: Array) -> Array:
    """Estimates each value's probability in ever narrower contexts, leaving its own word out."""
    shares: Array = np.bincount(values)[values] / len(values)
    for context in contexts:
        pairs = number_pairs(context, values)
        shares = (np.bincount(pairs)[pairs] - 1 + shares) / np.bincount(context)[context]
    return shares


def _layers(treebank: Treebank, nuclei: Array, distances: Array, task: Task) -> list[_Layer]:
    index = treebank.index
    fields = {name: distinct(treebank.field(name, task)) for name in KINDS if name != "head"}
    given = {n: np.array([v != "_" for v in f.values])[f.ids] for n, f in fields.items()}
    # A word may well have no features, but a sentence without any has not been given them yet.
    given["feats"] = np.bincount(index.sentence_of, given["feats"])[index.sentence_of] > 0
    # UD annotates a misspelt word as the word that was meant, so its form says nothing.
    is_typo = np.array(["Typo=Yes" in cell for cell in fields["feats"].values])[fields["feats"].ids]
    tags, sides = fields["upos"].ids, np.sign(distances) + 1
    head_tags = number_pairs(tags[np.arange(len(tags)) + distances], sides)
    fields["head"] = Field(np.clip(distances, -_FARTHEST, _FARTHEST) + _FARTHEST, [])
    given["head"] = (index.parents >= 0) | (index.heads == 0)
    contexts = {"deprel": (number_pairs(tags, head_tags), number_pairs(nuclei, head_tags))}
    layers = []
    for name, field in fields.items():
        task.check()
        if given[name].any():
            shares = _shares(field.ids, *contexts.get(name, (nuclei,)))
            layers.append(_Layer(name, field, given[name] & ~is_typo, shares))
    return layers


def _varying(groups: Array, values: Array) -> Array:
    """Tells for each place in sorted groups whether its group has several values."""
    changes = (groups[1:] == groups[:-1]) & (values[1:] != values[:-1])
    return np.isin(groups, groups[1:][changes], kind="table")


def _variations(layer: _Layer, windows: Windows, distances: Array) -> Iterator[_Variation]:
    """Yields the phrases in which the layer varies, each with its least expected value."""
    windows = windows.only(layer.is_given[windows.words])
    values, reach = layer.field.ids[windows.words], distances[windows.words]
    if layer.name == "head":
        values = np.where((-windows.before <= reach) & (reach <= windows.after), reach, _NIL)
    if not (kept := _varying(windows.groups, values)).any():
        return
    order = np.flatnonzero(kept)[np.lexsort((values[kept], windows.groups[kept]))]
    words, groups, before, after, lengths = windows.only(order)
    values, reach = values[order], reach[order]

    is_inner = (before > 0) & (after > 0)  # The non-fringe heuristic.
    is_loose = np.zeros_like(is_inner)
    if KINDS[layer.name] == "arcs":  # The head is a part of an arc's nucleus.
        # A phrase says little about a word that hangs outside it, as the root does in effect.
        is_whole = before + after + 1 == lengths + 2
        is_loose = (reach < -before) | (after < reach) | (reach == 0) & ~is_whole
        is_inner &= (-before < reach) & (reach < after) & ~is_loose
    opens_group = np.diff(groups, prepend=-1) != 0
    variants = np.flatnonzero(opens_group | (np.diff(values, prepend=0) != 0))
    starts, firsts = np.flatnonzero(opens_group), np.flatnonzero(opens_group[variants])
    group_of = np.cumsum(opens_group[variants]) - 1
    is_inner = np.logical_or.reduceat(is_inner, starts)
    lengths = np.minimum(lengths[starts], _LONGEST_COUNTED)
    freedom = np.where(is_inner, _FREEDOM, _FREEDOM_AT_FRINGE)
    freedom = freedom * _FREEDOM_PER_WORD ** (lengths - _SHORTEST)
    freedom[np.logical_or.reduceat(is_loose, starts)] *= _LOOSENESS
    freedom *= (np.diff(firsts, append=len(variants)) - 1.0) ** _VARIETY_POWER

    counts = np.diff(variants, append=len(words))
    shares = np.add.reduceat(layer.shares[words], variants) / counts
    expected = counts - 1 + freedom[group_of] * np.maximum(shares, _LEAST_SHARE)
    suspects = np.lexsort((expected, group_of))[firsts]
    usual = np.maximum.reduceat(counts, firsts)
    scores = np.log(usual**2 / np.add.reduceat(counts, firsts) / expected[suspects])
    is_listed = is_inner | (lengths >= _SHORTEST) & (scores >= _LEAST_SCORE_AT_FRINGE)
    stops = np.append(starts[1:], len(words))
    columns = (scores, starts, stops, values[variants[suspects]], before[starts], after[starts])
    for score, start, stop, *rest in zip(*(c[is_listed].tolist() for c in columns), strict=True):
        yield _Variation(score, layer.name, words[start:stop], values[start:stop], *rest)


def _search(
    phrases: Phrases, layers: list[_Layer], distances: Array, task: Task
) -> Iterator[_Variation]:
    everything = np.arange(len(distances))
    around_words = [phrases.repeated(everything, *reach) for reach in _TRIGRAMS]
    # A longer phrase can only be repeated where a trigram is.
    words = np.flatnonzero(np.bincount(np.concatenate([w.words for w in around_words])))
    around_words += [phrases.repeated(words, *reach) for reach in _LONGER]
    for done, windows in enumerate(around_words):
        task.report(done / len(around_words))
        for layer in layers:
            yield from _variations(layer, windows, distances)
    reach = distances[words]
    for layer in (layer for layer in layers if layer.name == "deprel"):
        for before, after in _AROUND_ARCS:
            task.check()
            left, right = np.maximum(-reach, 0) + before, np.maximum(reach, 0) + after
            yield from _variations(layer, phrases.repeated(words, left, right), distances)


def _described(
    variation: _Variation, phrases: Phrases, forms: Field, names: list[str]
) -> Inconsistency:
    uses: dict[int, list[int]] = {}
    for word, value in sorted(
        zip(variation.words.tolist(), variation.values.tolist(), strict=True)
    ):
        uses.setdefault(value, []).append(word)
    word = uses[variation.suspect][0]
    before = min(variation.before, int(phrases.to_start[word]) - 1)
    after = min(variation.after, int(phrases.to_end[word]) - 1)
    phrase = tuple(forms.listed(word - before, word + after + 1))

    def name_of(value: int) -> str:
        if variation.name != "head":
            return names[value]
        if value == _NIL:
            return ""
        head = phrase[before + value]
        return f"{head} ({value:+})" if phrase.count(head) > 1 else head

    order = sorted(uses, key=lambda value: (value != variation.suspect, -len(uses[value])))
    variants = tuple(Variant(name_of(value), np.array(uses[value])) for value in order)
    return Inconsistency(variation.name, phrase, before, variants, variation.score)


def find_variations(treebank: Treebank, task: Task) -> list[Inconsistency]:
    """Returns the variation n-grams, likeliest slip first. Each slip is in its best phrase only."""
    index = treebank.index
    if not len(index.heads):
        return []
    forms = treebank.field("form", task)
    phrases = Phrases(index, forms)
    distances = np.where(index.parents >= 0, index.parents - np.arange(len(index.heads)), 0)
    layers = _layers(treebank, phrases.nuclei, distances, task)
    names = {layer.name: layer.field.values for layer in layers}
    told: dict[str, set[int]] = {kind: set() for kind in KINDS.values()}
    found = []
    # Of two with the same score, the longer phrase says more.
    for variation in sorted(
        _search(phrases, layers, distances, task), key=lambda v: (-v.score, -v.before - v.after)
    ):
        task.check()
        known = told[KINDS[variation.name]]
        if not known.issuperset(variation.words[variation.values == variation.suspect].tolist()):
            found.append(_described(variation, phrases, forms, names[variation.name]))
            suspect, usual, *others = found[-1].variants
            tied = [usual] * (len(usual.words) == len(suspect.words))
            for variant in (suspect, *tied, *others):
                known.update(variant.words.tolist())
    return found
