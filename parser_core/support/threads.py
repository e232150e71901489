"""Spreads long work over threads, follows its progress and cancels it."""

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
    """Long work is handed a task, reports its progress to it, and stops when it is cancelled."""

    def __init__(self, on_progress: Callable[[float], None] | None = None) -> None:
        # An array, so that a running kernel can poll it.
        self.stop_flag = np.zeros(1, np.uint8)
        self.progress: float | None = None
        self._on_progress = on_progress

    def cancel(self) -> None:
        self.stop_flag[0] = 1

    def part(self) -> Task:
        """Returns a task for one step, which is cancelled with the whole but reports nothing."""
        part = Task()
        part.stop_flag = self.stop_flag
        return part

    def stage(self, start: float, end: float) -> Task:
        """Returns a task for one step, whose progress fills that stretch of the whole's."""
        stage = Task(lambda fraction: self.report(start + fraction * (end - start)))
        stage.stop_flag = self.stop_flag
        return stage

    def check(self) -> None:
        """Raises `Cancelled` if the work should stop."""
        if self.stop_flag[0]:
            raise Cancelled

    def report(self, fraction: float) -> None:
        self.check()
        self.progress = fraction
        if self._on_progress:
            self._on_progress(fraction)


def word_chunks(lengths: NDArray[Any], words: int = 1 << 15) -> list[slice]:
    """Cuts sentences into runs of about so many words, whatever the number of threads."""
    ends = np.cumsum(lengths)
    cuts = ends.searchsorted(np.arange(words, ends[-1] if len(ends) else 0, words)).tolist()
    return [slice(a, b) for a, b in pairwise([0, *cuts, len(lengths)]) if a < b]


def map_chunks(
    work: Callable[[slice], _Result], chunks: list[slice], task: Task, threads: int | None = None
) -> list[_Result]:
    """Returns each chunk's result, in order. `work` gains from threads only in a kernel."""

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
