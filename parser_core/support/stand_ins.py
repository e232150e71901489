"""Lets work go on while other processes compile the kernels, as they do on a first launch.

A kernel that is not yet compiled waits for its process. Where the work is one sentence, it need
not wait: the kernel's own source runs as plain Python.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from types import FunctionType
from typing import Any, Protocol, TypeVar, cast

import numpy as np

_Function = TypeVar("_Function", bound=Callable[..., Any])


class Compiler(Protocol):
    """A compiler fills numba's cache from outside this process."""

    def is_due(self, module: str) -> bool:
        """Tells whether the module's kernels are still to come."""

    def wait_for(self, module: str) -> None:
        """Returns once the module's kernels are in the cache."""


compilers: list[Compiler] = []  # Each adds itself, for as long as it runs.


def is_due(module: str) -> bool:
    """Tells whether a call to one of the module's kernels would have to wait."""
    return any(compiler.is_due(module) for compiler in tuple(compilers))


def wait_for(module: str) -> None:
    for compiler in tuple(compilers):
        compiler.wait_for(module)


def without_waiting(kernel: _Function) -> _Function:
    """Returns the kernel or, while that is still to come, a stand-in that is far slower."""
    return interpreted(kernel) if is_due(kernel.__module__) else kernel


def interpreted(kernel: _Function) -> _Function:
    """Returns a function that runs the source of a kernel, and of those that it calls."""
    source = _source_of(kernel)
    return cast(_Function, lambda *arguments: source(*map(_with_named_fields, arguments)))


@cache
def _source_of(kernel: Any) -> Callable[..., Any]:
    source = kernel.py_func
    names = dict(source.__globals__)
    for name in source.__code__.co_names:
        if hasattr(names.get(name), "py_func"):
            names[name] = _source_of(names[name])
    return FunctionType(source.__code__, names, argdefs=source.__defaults__)


def _with_named_fields(value: Any) -> Any:
    """Lets Python read a table's row as a kernel does, as in `words[number].head`."""
    if isinstance(value, np.ndarray) and value.dtype.names:
        return value.view((np.record, value.dtype))
    if isinstance(value, tuple) and hasattr(value, "_make"):
        return value._make(map(_with_named_fields, value))
    return value
