"""Starts one of Kozue's modules as a child process."""

from __future__ import annotations

import os
import subprocess
import sys
from pathlib import Path

_ROOT = Path(__file__).parents[2]


def spawn(module: str, *words: str, stream: int = subprocess.DEVNULL) -> subprocess.Popen[bytes]:
    """`stream` is what becomes of its standard input and output."""
    paths = [str(_ROOT), *filter(None, [os.environ.get("PYTHONPATH")])]
    return subprocess.Popen(
        # -P: a file in the user's folder must not stand in for one of our modules.
        [sys.executable, "-P", "-m", module, *words],
        env={**os.environ, "PYTHONPATH": os.pathsep.join(paths)},
        stdin=stream,
        stdout=stream,
        stderr=subprocess.DEVNULL,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )
