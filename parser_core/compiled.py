"""The one way in which a function becomes a kernel.

A kernel calls only kernels of its own file: numba's cache misses an edit to a callee elsewhere.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.core.caching import FunctionCache
from numpy.typing import NDArray

_QUICK_CACHE_TRIED_WITH = (0, 68)

Array = NDArray[Any]
_Function = TypeVar("_Function", bound=Callable[..., Any])


class _QuickCache(FunctionCache):  # type: ignore[misc]
    """Loads a kernel without first importing numba's compiler, which takes half a second.

    That is safe for kernels that need no runtime. It leans on numba's internals, so any other
    version keeps numba's own cache.
    """

    def load_overload(self, signature: Any, context: Any) -> Any:
        with self._guard_against_spurious_io_errors():
            return self._load_overload(signature, context)


def kernel(function: _Function) -> _Function:
    """Compile `function`. It cannot allocate: its caller hands it every array that it fills."""
    # Without the runtime, a call to a helper does not count references to each of its arrays.
    options = {"nogil": True, "_nrt": False, "no_cfunc_wrapper": True}
    try:
        compiled = numba.njit(cache=True, **options)(function)
    except RuntimeError:  # No folder can be written, so there is nowhere to cache.
        return cast(_Function, numba.njit(**options)(function))
    if numba.version_info.short == _QUICK_CACHE_TRIED_WITH:
        compiled._cache = _QuickCache(function)
    return cast(_Function, compiled)


def int_array(values: Any) -> Array:
    """A fresh int32 array: one type for all callers, so each kernel compiles once."""
    return np.array(values, dtype=np.int32)
