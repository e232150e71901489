"""An open-addressed table from 64-bit keys to values above 0. A row is a key and its value."""

from __future__ import annotations

import numpy as np

from parser_core.support.kernels import Array, kernel


def slots_for(count: int) -> Array:
    """At most half full, so that a search always ends."""
    return np.zeros((1 << (2 * count + 1).bit_length(), 2), np.int64)


@kernel
def fill_slots(keys: Array, values: Array, slots: Array) -> None:
    for entry in range(len(keys)):
        slot = keys[entry] & (len(slots) - 1)
        while slots[slot, 1]:
            slot = (slot + 1) & (len(slots) - 1)
        slots[slot, 0], slots[slot, 1] = keys[entry], values[entry]
