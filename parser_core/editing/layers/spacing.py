"""The keys of MISC that say what stands before a word, or after it."""

from __future__ import annotations

from collections.abc import Iterable

from parser_core.treebank.sentence import NUMBER, Token

BEFORE = ("SpacesBefore", "NewPar", "Discourse")
AFTER = ("SpaceAfter", "SpacesAfter", "CorrectSpaceAfter")


def with_keys_of(token: Token, other: Token | None, keys: Iterable[str]) -> Token:
    """With the other's values for these keys, and without those that it lacks."""
    if NUMBER.fullmatch(token.deps):  # CoNLL-X has no MISC.
        return token
    for key in keys:
        if (value := other.misc_value(key) if other else None) != token.misc_value(key):
            token = token.with_misc(key, value)
    return token


def spaced(token: Token, has_space: bool) -> Token:
    if has_space == token.space_after:
        return token
    gap = Token("", misc="_" if has_space else "SpaceAfter=No")
    return with_keys_of(token, gap, AFTER)


def ending_as(token: Token, other: Token) -> Token:
    return with_keys_of(token, other, AFTER)


def with_plain_gap(token: Token, has_space: bool = True) -> Token:
    """For a word that no longer stands at the end of what it ended."""
    return spaced(with_keys_of(token, None, AFTER), has_space)


def opening_as(token: Token, other: Token) -> Token:
    """What began at the other now begins here, unless another of its kind does."""
    return with_keys_of(token, other, [key for key in BEFORE if token.misc_value(key) is None])
