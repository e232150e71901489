"""Turns functions into compiled kernels, all with the same options and cache."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from types import ModuleType
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.core.caching import FunctionCache
from numba.core.dispatcher import Dispatcher
from numpy.typing import NDArray

from parser_core.support import stand_ins

_QUICK_CACHE_TRIED_WITH = (0, 68)

Array = NDArray[Any]
# Wraps a number that one kernel hands another, which would else compile for each type and literal.
as_int64: Callable[[Any], int] = cast(Any, np.int64)
_Function = TypeVar("_Function", bound=Callable[..., Any])


def _callee_files(names: dict[str, Any], found: set[str]) -> set[str]:
    """Returns the files of the kernels that a module imports, and of those that they import."""
    for value in list(names.values()):
        is_ours = isinstance(value, ModuleType) and value.__name__.startswith("parser_core.")
        for member in list(vars(value).values()) if is_ours else [value]:
            if isinstance(member, Dispatcher) and member.py_func.__code__.co_filename not in found:
                found.add(member.py_func.__code__.co_filename)
                _callee_files(member.py_func.__globals__, found)
    return found


class _Cache(FunctionCache):  # type: ignore[misc]
    """Keys the cache on the callees' files too, since numba's own misses an edit to them."""

    def _index_key(self, signature: Any, codegen: Any) -> Any:
        files = sorted(_callee_files(self._py_func.__globals__, set()))
        stamps = tuple(Path(file).stat().st_mtime for file in files)
        return (*super()._index_key(signature, codegen), stamps)


class _QuickCache(_Cache):
    """Loads a kernel without first importing numba's compiler, which takes half a second.

    That is safe for kernels that need no runtime. It leans on numba's internals, so any other
    version loads as numba does.
    """

    def load_overload(self, signature: Any, context: Any) -> Any:
        with self._guard_against_spurious_io_errors():
            return self._load_overload(signature, context)


def _wait_before_compiling(compiled: Any) -> None:
    """Makes a first call wait for any process that is compiling the same kernel.

    Compiling here as well would hold the interpreter, and so freeze a window.
    """
    compile_for = getattr(compiled, "_compile_for_args", None)

    def wait_and_load(*arguments: Any, **named: Any) -> Any:
        stand_ins.wait_for(compiled.__module__)
        return cast(Any, compile_for)(*arguments, **named)

    compiled._compile_for_args = wait_and_load


def kernel(function: _Function, is_helper: bool = False, is_inlined: bool = False) -> _Function:
    """Compiles `function`. It cannot allocate: its caller hands it every array that it fills."""
    # Without the runtime, a call to a helper does not count references to each of its arrays.
    options = {"nogil": True, "_nrt": False, "no_cfunc_wrapper": True, "forceinline": is_inlined}
    # Compiling an entry for Python takes longer than compiling most helpers.
    options["no_cpython_wrapper"] = is_helper
    try:
        compiled = numba.njit(cache=True, **options)(function)
    except RuntimeError:  # No folder can be written, so there is nowhere to cache.
        return cast(_Function, numba.njit(**options)(function))
    is_tried = numba.version_info.short == _QUICK_CACHE_TRIED_WITH
    compiled._cache = (_QuickCache if is_tried else _Cache)(function)
    _wait_before_compiling(compiled)
    return cast(_Function, compiled)


def helper(function: _Function) -> _Function:
    """Compiles a kernel that only other kernels call. Calling it from Python would crash."""
    return kernel(function, is_helper=True)


def inlined(function: _Function) -> _Function:
    """Compiles a helper into its callers, for loops in which a call costs more than the work."""
    return kernel(function, is_helper=True, is_inlined=True)


def int_array(values: Any) -> Array:
    """Returns a fresh int32 array. With one type for all callers, each kernel compiles once."""
    return np.array(values, dtype=np.int32)
