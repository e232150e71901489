"""How large a chart's tables may grow.

A kernel cannot allocate. When its table is full, it is run again with a larger one.
"""

from __future__ import annotations

from collections.abc import Iterator

from parser_core.support.limits import MAX_CHART_TABLE_BYTES
from parser_core.support.messages import InputError, Message

SMALLEST_ROOM = 4096
_GROWTH = 4


def rooms(first: int, bytes_per_entry: int) -> Iterator[int]:
    """Yields the sizes to try, in entries. Asking for one past the limit refuses the sentence."""
    room, most = first, MAX_CHART_TABLE_BYTES // bytes_per_entry
    while room < most:
        yield room
        room *= _GROWTH
    yield most
    cause = (
        "The chart grows too large: the limit for a table is {limit:,} MB. Use a shorter sentence "
        "or a less ambiguous grammar."
    )
    raise InputError(Message(cause, limit=MAX_CHART_TABLE_BYTES >> 20))
