"""Groups a treebank's words by the phrase around them, for all words at once."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from parser_core.support.kernels import Array
from parser_core.treebank.formats.conll_fields import Field
from parser_core.treebank.index import Index

_BASE, _MIXER = np.uint64(0x9E3779B97F4A7C15), np.uint64(0xC2B2AE3D27D4EB4F)
_INVERSE = np.uint64(pow(int(_BASE), -1, 1 << 64))


def distinct(field: Field) -> Field:
    """Returns the field with each value listed once, so that equal values have equal numbers."""
    values = Field.of(field.values)
    return Field(values.ids[field.ids], values.values)


def number_pairs(one: Array, other: Array) -> Array:
    """Numbers the distinct pairs of two columns of numbers from 0."""
    pairs = one.astype(np.int64) * (int(other.max(initial=0)) + 1) + other
    numbers: Array = np.unique(pairs, return_inverse=True)[1]
    return numbers


class Windows(NamedTuple):
    """Holds a repeated phrase around each of some words, sorted so that equal ones are together."""

    words: Array
    groups: Array  # The same for words at the same place in the same phrase.
    before: Array  # How far the phrase reaches. The sentence's edge counts as a word.
    after: Array
    lengths: Array  # In words, without the edges.

    def only(self, kept: Array) -> Windows:
        return Windows(*(column[kept] for column in self))


class Phrases:
    """Compares runs of words without regard to case, by a polynomial hash of 64 bits."""

    def __init__(self, index: Index, forms: Field) -> None:
        lowered = Field.of([form.lower() for form in forms.values])
        numbers = np.arange(len(forms.ids))
        self.to_start = numbers - index.word_offsets[index.sentence_of] + 1
        self.to_end = index.word_offsets[index.sentence_of + 1] - numbers
        # The nucleus keeps its case, which tells "US" from "us", unless it opens the sentence.
        spellings = Field.of([*lowered.values, *forms.values]).ids[len(lowered.values) :]
        self.nuclei = np.where(self.to_start == 1, lowered.ids[forms.ids], spellings[forms.ids])
        self._places = numbers + index.sentence_of + 1  # In a text with an edge between sentences.
        text = np.ones(len(numbers) + len(index.lengths) + 1, np.uint64)
        text[self._places] = lowered.ids[forms.ids] + 2
        self._sums = np.zeros(len(text) + 1, np.uint64)
        np.cumsum(text * np.cumprod(np.full(len(text), _BASE)), out=self._sums[1:])
        self._inverses = np.cumprod(np.full(len(text), _INVERSE))

    def repeated(self, words: Array, before: Array | int, after: Array | int) -> Windows:
        """Groups the words by the phrase that reaches so far around each, if it occurs twice."""
        left = np.minimum(before, self.to_start[words])
        right = np.minimum(after, self.to_end[words])
        first, last = self._places[words] - left, self._places[words] + right
        keys = (self._sums[last + 1] - self._sums[first]) * self._inverses[first]
        for part in (left, self.nuclei[words]):
            keys = (keys ^ keys >> np.uint64(29)) * _MIXER + part.astype(np.uint64)
        order = np.argsort(keys)
        groups = np.cumsum(np.diff(keys[order], prepend=keys[order[:1]]) != 0)
        lengths = (left < self.to_start[words]) - 1 + left + (right < self.to_end[words]) + right
        windows = Windows(words[order], groups, left[order], right[order], lengths[order])
        return windows.only(np.bincount(groups)[groups] > 1)
