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
from pathlib import Path
from typing import Any

import numba

from parser_core.threads import Task
from parser_core.transitions import SYSTEMS

# Stage → the package of its kernels. Those of the first screen come first.
STAGES = {
    **{package: package for package in ("treebank", "transitions", "chart", "ngram", "learning")},
    **{"training": "learning", "induction": "induction"},
}
_ON_DEMAND = ("training", "induction")  # Not compiled at launch.
_PACKAGE = Path(__file__).parent


def marker_of(stage: str) -> Path | None:
    """A file beside the cached kernels, which exists if they are those of today's source."""
    any_kernel: Any = SYSTEMS["left-corner"].oracle
    if any_kernel.stats.cache_path is None:
        return None
    sources = sorted((_PACKAGE / STAGES[stage]).glob("*.py"))
    stamps = [sys.version, numba.__version__, *(source.stat().st_mtime for source in sources)]
    digest = hashlib.sha256(repr(stamps).encode()).hexdigest()[:16]
    return Path(any_kernel.stats.cache_path) / f"{stage}-{digest}.compiled"


class Warmup:
    def __init__(self) -> None:
        self._children: dict[str, subprocess.Popen[bytes]] = {}
        self._lock = threading.Lock()
        self._due = set(STAGES)
        for stage in STAGES:
            if stage not in _ON_DEMAND:
                self._start(stage)

    def _start(self, stage: str) -> None:
        with self._lock:
            is_due = stage in self._due
            self._due.discard(stage)
            if is_due and (marker := marker_of(stage)) and not marker.exists():
                # Without a child, the first call compiles instead.
                with contextlib.suppress(OSError):
                    self._children[stage] = _spawn(stage)

    @property
    def is_compiling(self) -> bool:
        return any(child.poll() is None for child in list(self._children.values()))

    def wait(self, stage: str, task: Task) -> None:
        self._start(stage)
        while (child := self._children.get(stage)) and child.poll() is None:
            task.check()
            with contextlib.suppress(subprocess.TimeoutExpired):
                child.wait(0.05)

    def stop(self) -> None:
        with self._lock:
            self._due.clear()
        for child in self._children.values():
            child.kill()
            child.wait()


def _spawn(stage: str) -> subprocess.Popen[bytes]:
    paths = [str(_PACKAGE.parent), *filter(None, [os.environ.get("PYTHONPATH")])]
    return subprocess.Popen(
        # -P: a file in the user's folder must not stand in for one of our modules.
        [sys.executable, "-P", "-m", "parser_core.stages", stage],
        env={**os.environ, "PYTHONPATH": os.pathsep.join(paths)},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )
