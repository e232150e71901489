"""Moves the keys of MISC that say what stands before a word, or after it."""

from __future__ import annotations

from collections.abc import Iterable

from parser_core.treebank.sentence import NUMBER, Token

BEFORE = ("SpacesBefore", "NewPar", "Discourse")
AFTER = ("SpaceAfter", "SpacesAfter", "CorrectSpaceAfter")


def with_keys_of(token: Token, other: Token | None, keys: Iterable[str]) -> Token:
    """Gives the token the other's values for these keys, and removes those that the other lacks."""
    if NUMBER.fullmatch(token.deps):  # CoNLL-X has no MISC.
        return token
    for key in keys:
        if (value := other.misc_value(key) if other else None) != token.misc_value(key):
            token = token.with_misc(key, value)
    return token


def spaced(token: Token, has_space: bool) -> Token:
    """Returns the token with a space after it, or without one."""
    if has_space == token.space_after:
        return token
    gap = Token("", misc="_" if has_space else "SpaceAfter=No")
    return with_keys_of(token, gap, AFTER)


def ending_as(token: Token, other: Token) -> Token:
    """Gives the token the spacing that follows the other."""
    return with_keys_of(token, other, AFTER)


def with_plain_gap(token: Token, has_space: bool = True) -> Token:
    """Replaces whatever spacing follows the token with one space, or with none."""
    return spaced(with_keys_of(token, None, AFTER), has_space)


def opening_as(token: Token, other: Token) -> Token:
    """Moves what began at the other token to this one, unless this one has its own."""
    return with_keys_of(token, other, [key for key in BEFORE if token.misc_value(key) is None])
