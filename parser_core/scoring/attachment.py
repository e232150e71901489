"""Computes attachment scores as the CoNLL 2018 scorer does."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from parser_core.support.kernels import Array
from parser_core.treebank.formats.conll_fields import Field


class Attachment(NamedTuple):
    """These scores are in per cent. Relations are compared without their subtypes."""

    uas: float
    las: float
    root: float  # Of gold roots.
    exact: float  # Sentences with every head right.


@dataclass(frozen=True, eq=False)
class Marking:
    """A marking says for each gold word whether it counts, and what the parser got right."""

    sentence_of: Array
    gold_heads: Array
    is_counted: Array
    has_head: Array  # The right one.
    has_label: Array
    surplus: int = 0  # How many more words the other side has, if it cut the text otherwise.

    def by_sentence(self, values: Array) -> Array:
        """Counts in each sentence the counted words for which `values` is true."""
        count = int(self.sentence_of.max(initial=-1)) + 1
        return np.bincount(self.sentence_of[self.is_counted & values], minlength=count)

    @property
    def errors(self) -> Array:
        """Counts the wrong heads in each sentence."""
        return self.by_sentence(~self.has_head)

    def scores(self) -> Attachment:
        is_right = self.is_counted & self.has_head
        is_root = self.is_counted & (self.gold_heads == 0)
        is_used = self.by_sentence(self.is_counted) > 0
        words = self.is_counted.sum() + self.surplus / 2  # That makes it an F1.
        ratios = (
            (is_right, words),
            (is_right & self.has_label, words),
            (is_right & is_root, is_root.sum()),
            (is_used & (self.errors == 0), is_used.sum()),
        )
        return Attachment(*(float(100 * part.sum() / max(1, whole)) for part, whole in ratios))


def same_relations(one: Field, other: Field) -> Array:
    """Tells for each word whether its two relations are the same, subtypes aside."""
    both = Field.of([value.partition(":")[0] for value in (*one.values, *other.values)]).ids
    is_same: Array = both[one.ids] == both[len(one.values) + other.ids]
    return is_same
