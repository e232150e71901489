"""The paper's f(z, x): what a tree is forbidden or charged during learning."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from parser_core.support.kernels import Array
from parser_core.support.messages import InputError, Message

ROOT_RULES = ("none", "verb-or-noun", "verb-otherwise-noun")
FUNCTION_TAGS = ("ADP", "AUX", "CONJ", "CCONJ", "DET", "PART", "SCONJ")
# These may count as nouns. A function word may not, since as the root it could take no dependents.
NOUN_CHOICES = ("ADJ", "ADV", "INTJ", "NOUN", "NUM", "PRON", "PROPN", "SYM", "X")
# Without PROPN: as a root it draws EM to an optimum in which names head their sentences.
DEFAULT_NOUNS = ("NOUN", "PRON")
MOST_DEPTH, MOST_SPAN, MOST_BIAS = 9, 20, 10

LEFT, RIGHT = range(2)
MAY_HEAD, MAY_BE_ROOT = range(2)  # The columns of `Constraints.permissions`.
ANY = 1 << 20  # A length that is no limit.


class Layer(NamedTuple):
    """Says from which layers a half tree in this one is built, when it takes a new dependent."""

    side: int
    inner: int  # The layer of the half as it was before.
    near: int  # The layer of the dependent's half that faces the head.
    far: int  # The layer of its other half.
    longest_inner: int = ANY  # In words.
    longest_dependent: int = ANY


class Bound(NamedTuple):
    """The paper's bound D-L lets at most D - 1 phrases of over L words nest in each other."""

    depth: int
    span: int = 1

    def __str__(self) -> str:
        return f"{self.depth}-{self.span}" if self.span > 1 else str(self.depth)


PAPER_BOUND = Bound(1, 3)


def parse_bound(text: str) -> Bound | None:
    """Reads a bound that is written as D, D-L or none."""
    if text == "none":
        return None
    match = re.fullmatch(r"([1-9])(?:-([1-9][0-9]?))?", text)
    if not match or int(match[2] or 1) > MOST_SPAN:
        cause = "A bound is none, D or D-L, with D up to {depth} and L up to {span}."
        raise InputError(Message(cause, depth=MOST_DEPTH, span=MOST_SPAN))
    return Bound(int(match[1]), int(match[2] or 1))


def parse_nouns(text: str) -> tuple[str, ...]:
    """Reads a list such as NOUN,PRON. Neither order nor repetition makes a difference."""
    tags = {tag.strip() for tag in text.split(",")}
    if not tags.issubset(NOUN_CHOICES):
        cause = "The root nouns are one or more of {tags}, separated by commas."
        raise InputError(Message(cause, tags=", ".join(NOUN_CHOICES)))
    return tuple(sorted(tags))


def layers_of(bound: Bound | None) -> Array:
    """Returns the chart's layers, one row per `Layer`. The last two hold the root word's halves.

    Under a bound there are four layers for each number of embeddings that is still allowed. In the
    left-corner oracle's binary tree, a word whose head is on its left has these embedded:
      - each left dependent's subtree;
      - itself with all its right dependents but the last.
    Any other word has only the subtrees of its left dependents but the outermost.

    What is embedded is taken from the layers below. A phrase of at most L words fits any layer, so
    length matters only in the lowest, where nothing longer may be embedded.
    """
    if bound is None:
        return np.array([Layer(LEFT, 0, 1, 0), Layer(RIGHT, 1, 0, 1)], np.int64)
    layers = []
    for level in range(bound.depth):
        # "Trailing" halves are those of a word whose head is on its left; "leading", of any other.
        trailing_left, trailing_right, leading_left, leading_right = range(4 * level, 4 * level + 4)
        below, longest = (4, ANY) if level else (0, bound.span)
        layers += [
            Layer(LEFT, trailing_left, leading_right - below, leading_left - below, ANY, longest),
            Layer(RIGHT, leading_right - below, trailing_left, trailing_right, longest),
            Layer(LEFT, trailing_left, leading_right, leading_left),
            Layer(RIGHT, leading_right, trailing_left, trailing_right),
        ]
    return np.array(layers, np.int64)


@dataclass(frozen=True)
class Constraints:
    """Holds the settings of f(z, x): the paper's DEP, LEN, root constraint and FUNC."""

    bound: Bound | None = PAPER_BOUND
    length_bias: float = 0.0  # γ
    root: str = "verb-or-noun"
    has_function_words: bool = True  # Whether function words must be leaves.
    root_nouns: tuple[str, ...] = DEFAULT_NOUNS  # What `root` counts as a noun.

    def __post_init__(self) -> None:
        if not (math.isfinite(self.length_bias) and 0 <= self.length_bias <= MOST_BIAS):
            raise InputError(Message("The length bias must be from 0 to {most}.", most=MOST_BIAS))

    def permissions(self, tags: Array, names: list[str], offsets: Array) -> Array:
        """Returns for each word whether it may have dependents, and whether it may be the root.

        A rule that would leave a sentence no tree is lifted for that sentence.
        """
        sentence_of = np.repeat(np.arange(len(offsets) - 1), np.diff(offsets))

        def among(*wanted: str) -> Array:
            found: Array = np.array([name in wanted for name in names], np.bool_)[tags]
            return found

        def otherwise(first: Array, second: Array | bool) -> Array:
            """Takes `first` in the sentences where it admits a word, and `second` in the rest."""
            return np.where((np.bincount(sentence_of, first) > 0)[sentence_of], first, second)

        may_head = otherwise(~among(*FUNCTION_TAGS * self.has_function_words), True)
        verbs, nouns = among("VERB"), among(*self.root_nouns)
        roots = {"verb-or-noun": verbs | nouns, "verb-otherwise-noun": otherwise(verbs, nouns)}
        return np.column_stack([may_head, otherwise(roots.get(self.root, among()), True)])
