"""An open-addressed table from 64-bit keys to values above 0, with one row per slot."""

from __future__ import annotations

import numpy as np

from parser_core.support.kernels import Array, helper, inlined, kernel

KEY, VALUE = range(2)  # The columns. A slot whose value is 0 is free.
_MULTIPLIER = np.uint64(0x2545F4914F6CDD1D)
_FOLD = 29  # A slot is chosen by a key's low bits, so the high ones are shifted down into them.


def table_of(keys: Array, values: Array, room: int = 0) -> Array:
    """Builds a table that is at most half full after `room` more keys, so that searches end."""
    slots = np.zeros((1 << (2 * (len(keys) + room) + 1).bit_length(), 2), np.int64)
    _fill(np.ascontiguousarray(keys), np.ascontiguousarray(values), slots)
    return slots


def entries_of(slots: Array) -> Array:
    """Returns the rows that are in use."""
    return slots.take(np.flatnonzero(slots[:, VALUE] > 0), axis=0)


@helper
def scrambled(code: int, symbol: int) -> int:
    """Mixes a symbol into a number. It works unsigned, since signed numbers may not overflow."""
    return int(np.int64((np.uint64(code) + np.uint64(symbol)) * _MULTIPLIER))


@helper
def extended(code: int, symbol: int) -> int:
    """Returns the hash of a sequence with one more symbol."""
    mixed = scrambled(code, symbol)
    return mixed ^ (mixed >> _FOLD)


@inlined
def find_slot(slots: Array, key: int) -> int:
    """Returns the key's slot, or else the free one where it would go."""
    slot = key & (len(slots) - 1)
    while slots[slot, VALUE] and slots[slot, KEY] != key:
        slot = (slot + 1) & (len(slots) - 1)
    return slot


@kernel
def look_up(slots: Array, key: int) -> int:
    """Returns the key's value, or 0 if it has none."""
    return int(slots[np.uint64(find_slot(slots, key)), VALUE])


@kernel
def _fill(keys: Array, values: Array, slots: Array) -> None:
    for entry in range(len(keys)):
        slot = find_slot(slots, keys[entry])
        slots[slot, KEY], slots[slot, VALUE] = keys[entry], values[entry]
