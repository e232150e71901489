"""The one way in which a function becomes a kernel.

A kernel calls only kernels of its own file: numba's cache misses an edit to a callee elsewhere.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
_Function = TypeVar("_Function", bound=Callable[..., Any])


def kernel(function: _Function) -> _Function:
    """Compile `function`. It cannot allocate: its caller hands it every array that it fills."""
    # Without the runtime, a call to a helper does not count references to each of its arrays.
    options = {"nogil": True, "_nrt": False, "no_cfunc_wrapper": True}
    try:
        return cast(_Function, numba.njit(cache=True, **options)(function))
    except RuntimeError:  # No folder can be written, so there is nowhere to cache.
        return cast(_Function, numba.njit(**options)(function))


def int_array(values: Any) -> Array:
    """A fresh int32 array: one type for all callers, so each kernel compiles once."""
    return np.array(values, dtype=np.int32)
