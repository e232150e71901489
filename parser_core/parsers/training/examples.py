"""Treebanks as a learner takes them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from parser_core.parsers.features.word_table import Text
from parser_core.support.kernels import Array
from parser_core.support.limits import MAX_WORDS_PARSED
from parser_core.support.threads import Task
from parser_core.treebank.formats.conll_fields import Field
from parser_core.treebank.structure import Shape, lift
from parser_core.treebank.treebank import Treebank


def reachable(heads: Sequence[int]) -> tuple[int, ...]:
    """Returns the tree as a parser can make it: projective, with later roots hung on the first."""
    root = list(heads).index(0) + 1
    return lift([head or root * (word != root) for word, head in enumerate(heads, 1)])


@dataclass(frozen=True, eq=False)
class Examples:
    """Holds the words and gold trees of some treebanks, end to end."""

    text: Text
    heads: Array  # By word, as in the files.
    relations: Field
    shapes: Array  # By sentence.

    @staticmethod
    def of(treebanks: Sequence[Treebank], task: Task) -> Examples:
        return Examples(
            Text.join([Text.of_treebank(treebank, task) for treebank in treebanks]),
            np.concatenate([treebank.index.heads for treebank in treebanks]),
            Field.join([treebank.field("deprel", task.part()) for treebank in treebanks]),
            np.concatenate([treebank.index.shapes for treebank in treebanks]),
        )

    def trees(self, longest: int = MAX_WORDS_PARSED) -> Array:
        """Returns the numbers of the sentences in which every word has a head."""
        return np.flatnonzero(
            (self.shapes <= Shape.NON_PROJECTIVE) & (self.text.lengths <= longest)
        )

    def reachable_heads(self, numbers: Array) -> Array:
        """Returns all the heads, with the trees of those sentences made `reachable`."""
        heads, offsets = self.heads.copy(), self.text.offsets
        roots = np.diff(np.concatenate([[0], np.cumsum(heads == 0)])[offsets])
        for number in numbers[(self.shapes[numbers] != Shape.PROJECTIVE) | (roots[numbers] > 1)]:
            own = heads[offsets[number] : offsets[number + 1]]
            own[:] = reachable(own.tolist())
        return heads
