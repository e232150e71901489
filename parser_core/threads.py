"""Cancelling and following long work."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np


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

    def check(self) -> None:
        if self.stop_flag[0]:
            raise Cancelled

    def report(self, fraction: float) -> None:
        self.check()
        self.progress = fraction
        if self._on_progress:
            self._on_progress(fraction)
