"""Tells whether one value could be a slip of the fingers for another."""

from __future__ import annotations


def are_near_twins(one: str, other: str) -> bool:
    """Tells whether two values differ only in case, in one character or in two that are swapped."""
    if one == other or abs(len(one) - len(other)) > 1:
        return False
    short, long = sorted((one.lower(), other.lower()), key=len)
    at = next((n for n, char in enumerate(short) if char != long[n]), len(short))
    if len(short) < len(long):
        return short[at:] == long[at + 1 :]
    is_swap = short[at : at + 2] == long[at : at + 2][::-1] and short[at + 2 :] == long[at + 2 :]
    return is_swap or short[at + 1 :] == long[at + 1 :]
