"""Exporting a derivation of 100 steps, from the command's start to its end."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from parser_core import open_treebank
from parser_core.treebank.structure import Shape
from tests.benchmarks.measure import EWT_TRAIN, report
from tests.support import ROOT

WORDS = 50  # Left-corner takes two steps for each, and one for the root.


def _cpu_time():
    times = os.times()
    return times.children_user + times.children_system


def run():
    treebank = open_treebank(EWT_TRAIN)
    number = next(
        n
        for n in range(len(treebank))
        if len(treebank.heads(n)) == WORDS and treebank.index.shapes[n] == Shape.PROJECTIVE
    )
    command = [sys.executable, "main.py", "export", EWT_TRAIN, "--sentence", str(number + 1)]
    with tempfile.TemporaryDirectory() as folder:
        for ending in (".pdf", ".gif", ".tex"):
            path, start = Path(folder, f"run{ending}"), _cpu_time()
            subprocess.run([*command, "--steps", "-o", path], cwd=ROOT, check=True)
            seconds, size = _cpu_time() - start, f"{path.stat().st_size / 1e6:.1f} MB"
            report(f"{2 * WORDS + 1} steps as {ending}, CPU time", seconds, "s", detail=size)
