"""Describes a place where a treebank disagrees with itself."""

from __future__ import annotations

from typing import NamedTuple

from parser_core.support.kernels import Array


class Variant(NamedTuple):
    """A variant is one of the ways in which the same thing is annotated."""

    value: str  # For a head it is the head's form, or empty if that lies outside the phrase.
    words: Array  # Where it is used. Words are numbered through the treebank, from 0.


class Inconsistency(NamedTuple):
    """An inconsistency is a variation n-gram, or a value that occurs once beside a near twin."""

    field: str  # A column's name, in lower case.
    phrase: tuple[str, ...]  # The words that all of its variants share.
    nucleus: int  # The place in `phrase` of the word whose annotation varies.
    variants: tuple[Variant, ...]  # The suspect comes first, and then the others, commonest first.
    score: float  # The logarithm of the odds against the suspect, roughly.
    is_twin: bool = False  # Then `phrase` is only the suspect's word.

    @property
    def kind(self) -> str:
        """Names the group in which it is listed: tags, lemmas, features, arcs or twins."""
        return "twins" if self.is_twin else KINDS[self.field]


KINDS = {
    "upos": "tags",
    "xpos": "tags",
    "lemma": "lemmas",
    "feats": "features",
    "deprel": "arcs",
    "head": "arcs",
}
