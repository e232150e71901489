"""Measures how well two treebanks agree."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from parser_core.comparing.comparison import Comparison, coded
from parser_core.support.kernels import Array
from parser_core.support.threads import Task
from parser_core.treebank.formats.conll_fields import Field
from parser_core.treebank.treebank import Treebank

LABELS = ("upos", "xpos", "deprel")  # The columns that get a κ and a table of confusions.
_ROOT, _UNATTACHED, _UNALIGNED = -1, -2, -3


class Confusion(NamedTuple):
    """Counts the words that have one value in A and another in B."""

    a: str
    b: str
    words: int
    sentences: Array  # In A, from 0.


class Summary(NamedTuple):
    """Holds the figures of a comparison. Shares are in per cent, and None where undefined."""

    sentences: dict[str, int]
    words: dict[str, int]
    differences: int
    agreement: dict[str, float | None]  # By column, over the words that both have.
    uas: float | None
    las: float | None
    kappa: dict[str, float | None]
    confusions: dict[str, list[Confusion]]  # The commonest first.


def cohens_kappa(one: Array, other: Array) -> float | None:
    """Returns κ of two sequences of label numbers, or None if chance alone makes them agree."""
    size, count = int(max(one.max(initial=0), other.max(initial=0))) + 1, len(one)
    by_chance = int(np.bincount(one, minlength=size) @ np.bincount(other, minlength=size))
    if by_chance == count * count:
        return None
    return (int((one == other).sum()) * count - by_chance) / (count * count - by_chance)


def _confusions(one: Array, other: Array, values: list[str], numbers: Array) -> list[Confusion]:
    differs = one != other
    keys = one[differs].astype(np.int64) * len(values) + other[differs]
    order = np.argsort(keys, kind="stable")
    cells, starts = np.unique(keys[order], return_index=True)
    found = [
        Confusion(values[key // len(values)], values[key % len(values)], len(own), np.unique(own))
        for key, own in zip(
            cells.tolist(), np.split(numbers[differs][order], starts[1:]), strict=False
        )
    ]
    return sorted(found, key=lambda confusion: (-confusion.words, confusion.a, confusion.b))


def _parents(treebank: Treebank) -> Array:
    index = treebank.index
    within = index.word_offsets[index.sentence_of] + index.heads - 1
    return np.where(index.heads > 0, within, np.where(index.heads == 0, _ROOT, _UNATTACHED))


def _percent(part: float, whole: int) -> float | None:
    return 100 * float(part) / whole if whole else None


def _attachment(
    comparison: Comparison, words: int, task: Task
) -> tuple[float | None, float | None]:
    """Returns UAS and LAS as the CoNLL 2018 scorer's F1. `words` counts those of both files."""
    a, b, words_a, words_b = comparison.a, comparison.b, comparison.words_a, comparison.words_b
    in_b = np.full(len(a.index.heads), _UNALIGNED)
    in_b[words_a] = words_b
    mine, theirs = _parents(a)[words_a], _parents(b)[words_b]
    is_same = np.where(mine >= 0, in_b[np.maximum(mine, 0)], mine) == theirs
    has_head = is_same & (mine != _UNATTACHED)
    words -= 2 * int((is_same & ~has_head).sum())  # Neither file has attached these yet.
    one, other, values = coded("deprel", a, b, task)
    universal = Field.of([value.partition(":")[0] for value in values]).ids
    has_label = has_head & (universal[one[words_a]] == universal[other[words_b]])
    return _percent(2 * has_head.sum(), words), _percent(2 * has_label.sum(), words)


def summarise(comparison: Comparison, task: Task) -> Summary:
    """Works out the figures, over the sentences that both files have and can read."""
    a, b, pairs, names = comparison.a, comparison.b, comparison.pairs, comparison.columns.names
    sentences = {
        "a": len(a),
        "b": len(b),
        "only_a": sum(not pair.b for pair in pairs),
        "only_b": sum(not pair.a for pair in pairs),
        "differing": sum(len(pair.a) for pair in comparison.differing_pairs if pair.b),
    }
    aligned = len(comparison.words_a)
    words = {
        "a": int(a.index.lengths[[n for pair in comparison.compared for n in pair.a]].sum()),
        "b": int(b.index.lengths[[n for pair in comparison.compared for n in pair.b]].sum()),
        "aligned": aligned,
    }
    counts = comparison.counts_by_field()
    kappa, confusions = {}, {}
    for name in ["form"] * bool(counts["form"]) + [name for name in LABELS if name in names]:
        one, other, values = coded(name, a, b, task)
        one, other = one[comparison.words_a], other[comparison.words_b]
        if name == "form":  # Its differences include those of tokenisation.
            counts[name] = int((one != other).sum())
        else:
            kappa[name] = cohens_kappa(one, other)
            numbers = a.index.sentence_of[comparison.words_a]
            confusions[name] = _confusions(one, other, values, numbers)
    agreement = {name: _percent(aligned - counts[name], aligned) for name in names}
    uas, las = _attachment(comparison, words["a"] + words["b"], task)
    uas, las = (uas, las if "deprel" in names else None) if "head" in names else (None, None)
    return Summary(sentences, words, len(comparison), agreement, uas, las, kappa, confusions)
