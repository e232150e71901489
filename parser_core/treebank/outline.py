"""Stands in for a treebank's index while the kernels that build one are being compiled."""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterable
from dataclasses import fields
from typing import Any

import numpy as np

from parser_core.support.threads import Task
from parser_core.treebank.index import Index

_FIELDS = tuple(field.name for field in fields(Index))


class Outline(Index):
    """An outline is an index that so far knows only where the sentences lie.

    That is all that reading, editing and saving need. Asking for anything else fills in the rest,
    in place, so whoever holds the treebank goes on with it.
    """

    @staticmethod
    def of(
        data: bytes, bounds: Iterable[tuple[int, int]], build: Callable[[Task], Index], task: Task
    ) -> Outline:
        """Takes each sentence's first byte and end, and the function that builds the index."""
        rows, line, counted = [], 1, 0
        for start, end in bounds:
            task.check()
            line, counted = line + data.count(b"\n", counted, start), start
            rows.append((start, end, line))
        starts, ends, lines = np.array(rows, np.int64).reshape(-1, 3).T.copy()
        made = object.__new__(Outline)
        vars(made).update(
            starts=starts, ends=ends, lines=lines, _build=build, _lock=threading.Lock()
        )
        return made

    def fill_in(self, task: Task) -> None:
        """Builds the rest of the index, unless that has been done."""
        if is_outline(self):
            with self._lock:
                if is_outline(self):
                    whole = self._build(task)
                    vars(self).update({name: getattr(whole, name) for name in _FIELDS})

    def __getattr__(self, name: str) -> Any:
        if name not in _FIELDS:
            raise AttributeError(name)
        self.fill_in(Task())
        return vars(self)[name]


def is_outline(index: Index) -> bool:
    """Tells whether the index still lacks its sentences' heads, texts and shapes."""
    return "texts" not in vars(index)
