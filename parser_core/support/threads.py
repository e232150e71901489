"""Long work: spreading it over threads, following it and cancelling it."""

from __future__ import annotations

import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

_Result = TypeVar("_Result")


class Cancelled(Exception):
    """The work was cancelled."""


class Task:
    """Handed to long work, which reports its progress here and stops when told to."""

    def __init__(self, on_progress: Callable[[float], None] | None = None) -> None:
        # An array, so that a running kernel can poll it.
        self.stop_flag = np.zeros(1, np.uint8)
        self.progress: float | None = None
        self._on_progress = on_progress

    def cancel(self) -> None:
        self.stop_flag[0] = 1

    def part(self) -> Task:
        """For a step of the work: it is cancelled with the whole, but reports nothing."""
        part = Task()
        part.stop_flag = self.stop_flag
        return part

    def check(self) -> None:
        if self.stop_flag[0]:
            raise Cancelled

    def report(self, fraction: float) -> None:
        self.check()
        self.progress = fraction
        if self._on_progress:
            self._on_progress(fraction)


def word_chunks(lengths: NDArray[Any], words: int = 1 << 15) -> list[slice]:
    """Runs of sentences with about so many words each. They do not depend on the threads."""
    ends = np.cumsum(lengths)
    cuts = ends.searchsorted(np.arange(words, ends[-1] if len(ends) else 0, words)).tolist()
    return [slice(a, b) for a, b in pairwise([0, *cuts, len(lengths)]) if a < b]


def map_chunks(
    work: Callable[[slice], _Result], chunks: list[slice], task: Task, threads: int | None = None
) -> list[_Result]:
    """In order. `work` gains from threads only while it is in a kernel."""

    def checked(chunk: slice) -> _Result:
        task.check()
        return work(chunk)

    if len(chunks) <= 1:
        return [checked(chunk) for chunk in chunks]
    results = []
    with ThreadPoolExecutor(threads or os.cpu_count(), "kozue-chunk") as pool:
        for result in pool.map(checked, chunks):
            results.append(result)
            task.report(len(results) / len(chunks))
    return results
