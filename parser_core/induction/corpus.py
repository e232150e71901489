"""Sentences as the DMV sees them: their UPOS, without punctuation."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from parser_core.induction.chart import Sentences
from parser_core.induction.constraints import Constraints
from parser_core.parsers.features.word_table import Text
from parser_core.parsers.tagging.classifier import class_ids
from parser_core.support.kernels import Array
from parser_core.treebank.formats.conll_fields import Field
from parser_core.treebank.index import offsets_of


def tags_of(text: Text) -> Field:
    """Returns the words' UPOS, with UD 1's CONJ read as UD 2's CCONJ."""
    field = text.fields["upos"]
    return Field(field.ids, ["CCONJ" if tag == "CONJ" else tag for tag in field.values])


@dataclass(frozen=True, eq=False)
class Corpus:
    """Holds the tags of chosen sentences end to end, and where they stand in their text."""

    numbers: Array  # The sentences' numbers in the text.
    words: Array  # Their words' places in the text.
    offsets: Array
    tags: Field

    @staticmethod
    def of(text: Text, numbers: Array, longest: int) -> Corpus:
        """Takes those of the sentences that have from 1 to `longest` words besides punctuation."""
        tags = tags_of(text)
        is_word = text.words_of(numbers) & (class_ids(tags, ["PUNCT"]) != 0)
        lengths = np.bincount(text.sentence_of[is_word], minlength=len(text.lengths))
        kept = np.flatnonzero((lengths > 0) & (lengths <= longest))
        words = np.flatnonzero(is_word & text.words_of(kept))
        return Corpus(kept, words, offsets_of(lengths[kept]), Field(tags.ids[words], tags.values))

    @property
    def lengths(self) -> Array:
        return np.diff(self.offsets)

    @property
    def tag_names(self) -> list[str]:
        return sorted({self.tags.values[place] for place in np.unique(self.tags.ids).tolist()})

    def sentences(self, names: list[str], constraints: Constraints) -> Sentences:
        """Returns the chart's input. A tag that is not in `names` gets the next number."""
        tags = class_ids(self.tags, names) % (len(names) + 1)
        allowed = constraints.permissions(self.tags.ids, self.tags.values, self.offsets)
        return Sentences(tags, allowed, self.offsets, float(constraints.length_bias))
