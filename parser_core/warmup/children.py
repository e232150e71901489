"""Fills numba's cache in child processes.

Compiling holds the interpreter for seconds at a time, which would freeze a window.
"""

from __future__ import annotations

import contextlib
import hashlib
import os
import subprocess
import sys
import threading
import time
from pathlib import Path
from typing import Any

import numba

from parser_core.support import stand_ins
from parser_core.support.children import spawn
from parser_core.support.threads import Cancelled, Task
from parser_core.treebank.formats.byte_scan import line_end
from parser_core.warmup.groups import KERNEL_GROUPS, group_of

_POLL_SECONDS = 0.05
_PACKAGE = Path(__file__).parents[1]


def marker_of(group: str) -> Path | None:
    """Returns the file that exists once a group is compiled from today's source."""
    any_kernel: Any = line_end
    if any_kernel.stats.cache_path is None:
        return None
    sources = sorted((_PACKAGE / KERNEL_GROUPS[group].package).rglob("*.py"))
    stamps = [sys.version, numba.__version__, *(source.stat().st_mtime for source in sources)]
    digest = hashlib.sha256(repr(stamps).encode()).hexdigest()[:16]
    return Path(any_kernel.stats.cache_path) / f"{group.replace(' ', '-')}-{digest}.compiled"


class Warmup:
    """Compiles the groups that the cache lacks, one to a core, and first those that are awaited.

    Its owner calls `advance` now and then, for as long as it `is_compiling`.
    """

    def __init__(self) -> None:
        self._children: dict[str, subprocess.Popen[bytes]] = {}
        self._lock = threading.Lock()
        self._is_stopped = False
        self._awaited: frozenset[str] = frozenset()
        markers = {group: marker_of(group) for group in KERNEL_GROUPS}
        self._due = tuple(group for group, file in markers.items() if file and not file.exists())
        stand_ins.compilers.append(self)
        self.advance()

    @property
    def planned(self) -> list[str]:
        """Lists the groups that are being compiled or will be, without anyone's asking again."""
        return [g for g in self._due if g in self._awaited or not KERNEL_GROUPS[g].is_on_demand]

    @property
    def is_compiling(self) -> bool:
        return bool(self.planned)

    def has(self, *groups: str) -> bool:
        """Tells whether these groups' kernels can be called without waiting."""
        return not any(group in self._due for group in groups)

    def ask_for(self, *groups: str) -> None:
        """Puts these groups, and those that they call, before all that nobody waits for."""
        with self._lock:
            self._awaited = self._awaited.union(groups, *(KERNEL_GROUPS[g].after for g in groups))
        self.advance()

    def advance(self) -> None:
        """Takes note of the children that have ended, and starts the next."""
        with self._lock:
            for group, child in list(self._children.items()):
                if child.poll() is not None:
                    del self._children[group]
                    self._strike(group)
            for group in sorted(self.planned, key=lambda group: group not in self._awaited):
                if self._may_start(group):
                    try:
                        self._children[group] = spawn("parser_core.warmup.first_calls", group)
                    except OSError:
                        self._strike(group)

    def _strike(self, group: str) -> None:
        """Counts a group as done. If its child has failed, the first call compiles instead."""
        self._due = tuple(other for other in self._due if other != group)

    def _may_start(self, group: str) -> bool:
        if group in self._children or not self.has(*KERNEL_GROUPS[group].after):
            return False
        is_awaited = group in self._awaited
        rivals = [other for other in self._children if other in self._awaited or not is_awaited]
        return len(rivals) < _cores()

    def wait(self, group: str, task: Task) -> None:
        """Waits until a group is compiled."""
        while not self.has(group):
            task.check()
            self.ask_for(group)
            time.sleep(_POLL_SECONDS)
        if self._is_stopped:
            raise Cancelled

    def is_due(self, module: str) -> bool:
        return group_of(module) in self._due

    def wait_for(self, module: str) -> None:
        if group := group_of(module):
            self.wait(group, Task())

    def stop(self) -> None:
        """Ends the children. Whoever waits for one is cancelled."""
        with self._lock:
            self._is_stopped, self._due = True, ()
            children, self._children = self._children, {}
        for child in children.values():
            child.kill()
            child.wait()
        with contextlib.suppress(ValueError):
            stand_ins.compilers.remove(self)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
