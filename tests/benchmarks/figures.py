"""Exporting 500 sentences with `--all`, in a new process each time."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.benchmarks.measure import report
from tests.support import DATA, ROOT

SENTENCES = 500


def run():
    blocks = (DATA / "ud" / "en_ewt-ud-dev.conllu").read_text("utf-8").split("\n\n")
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "in.conllu").write_text("\n\n".join(blocks[:SENTENCES]) + "\n\n", "utf-8")
        for flags in ("-o a.pdf", "-o a.pdf --width 77", "-o a.png --width 77"):
            command = [sys.executable, ROOT / "main.py", "export", "in.conllu", "--all"]
            before = sum(os.times()[2:4])
            subprocess.run([*command, *flags.split()], cwd=folder, check=True)
            report(f"{SENTENCES} sentences, {flags}: CPU time", sum(os.times()[2:4]) - before, "s")
