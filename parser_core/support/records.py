"""Tables whose rows a kernel reads and writes by name, as in `goals[number].start`.

A plain class with annotations lists the fields. It is never instantiated: a row is a numpy record,
which kernels pass to each other as one pointer into its table, and Python reads as `row["start"]`.
Fields are int32 unless the class sets `FIELD_TYPE`.
"""

from __future__ import annotations

from functools import cache
from inspect import get_annotations
from typing import Any

import numpy as np

from parser_core.support.kernels import Array


@cache
def dtype_of(fields: type) -> np.dtype[Any]:
    """Returns the numpy type of a row that has the class's fields."""
    field_type = getattr(fields, "FIELD_TYPE", np.int32)
    return np.dtype([(name, field_type) for name in get_annotations(fields)], align=True)


def new_table(fields: type, rows: int) -> Array:
    """Returns a table whose rows are not yet initialized."""
    return np.empty(rows, dtype_of(fields))


def new_record(fields: type) -> Any:
    """Returns one row of zeros, for the numbers that a kernel changes as it runs."""
    return np.zeros(1, dtype_of(fields))[0]


def as_columns(table: Array) -> Array:
    """Returns the same memory as a plain two-dimensional table, with one column per field."""
    return table.view((table.dtype[0], table.itemsize // table.dtype[0].itemsize))
