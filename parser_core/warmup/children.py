"""Fills numba's cache in child processes.

Compiling holds the interpreter for seconds at a time, which would freeze a window.
"""

from __future__ import annotations

import contextlib
import hashlib
import subprocess
import sys
import threading
from pathlib import Path
from typing import Any

import numba

from parser_core.support.children import spawn
from parser_core.support.threads import Task
from parser_core.transitions.catalogue import SYSTEMS

# A group of kernels → the package of its kernels. Those of the first screen come first.
KERNEL_GROUPS = {
    **{package: package for package in ("treebank", "transitions", "chart", "ngram", "parsers")},
    **{"training": "parsers", "induction": "induction"},
}
_ON_DEMAND = ("training", "induction")  # Not compiled at launch.
_POLL_SECONDS = 0.05
_PACKAGE = Path(__file__).parents[1]


def marker_of(group: str) -> Path | None:
    """Returns the file that exists once a group is compiled from today's source."""
    any_kernel: Any = SYSTEMS["left-corner"].oracle
    if any_kernel.stats.cache_path is None:
        return None
    sources = sorted((_PACKAGE / KERNEL_GROUPS[group]).rglob("*.py"))
    stamps = [sys.version, numba.__version__, *(source.stat().st_mtime for source in sources)]
    digest = hashlib.sha256(repr(stamps).encode()).hexdigest()[:16]
    return Path(any_kernel.stats.cache_path) / f"{group}-{digest}.compiled"


class Warmup:
    """Starts a child process for each group of kernels that is not yet compiled."""

    def __init__(self) -> None:
        self._children: dict[str, subprocess.Popen[bytes]] = {}
        self._lock = threading.Lock()
        self._due = set(KERNEL_GROUPS)
        for group in KERNEL_GROUPS:
            if group not in _ON_DEMAND:
                self._start(group)

    def _start(self, group: str) -> None:
        with self._lock:
            is_due = group in self._due
            self._due.discard(group)
            if is_due and (marker := marker_of(group)) and not marker.exists():
                # Without a child, the first call compiles instead.
                with contextlib.suppress(OSError):
                    self._children[group] = spawn("parser_core.warmup.first_calls", group)

    @property
    def is_compiling(self) -> bool:
        return any(child.poll() is None for child in list(self._children.values()))

    def wait(self, group: str, task: Task) -> None:
        """Waits until a group is compiled, and starts its child if that is still due."""
        self._start(group)
        while (child := self._children.get(group)) and child.poll() is None:
            task.check()
            with contextlib.suppress(subprocess.TimeoutExpired):
                child.wait(_POLL_SECONDS)

    def stop(self) -> None:
        with self._lock:
            self._due.clear()
        for child in self._children.values():
            child.kill()
            child.wait()
