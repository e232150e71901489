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
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numba
import numpy as np

from parser_core.chart.reading import STRATEGIES
from parser_core.compiled import int_array
from parser_core.induction.constraints import Constraints
from parser_core.induction.runs import Run, carry_out
from parser_core.learning import training
from parser_core.learning.examples import Examples
from parser_core.learning.model import TOP_DOWN, load_model
from parser_core.learning.recording import record
from parser_core.ngram.corpus import Example, corpus_of, symbols_of
from parser_core.ngram.model import SETTINGS, Settings, train
from parser_core.ngram.scoring import evaluate
from parser_core.ngram.segmentation import Segmentation
from parser_core.ngram.terminals import terminals_of
from parser_core.subject import chart_parse
from parser_core.threads import Task
from parser_core.transitions import SYSTEMS
from parser_core.transitions.memory_load import tally_log
from parser_core.transitions.shuffling import shuffle_all
from parser_core.treebank.sentence import Sentence, Token
from parser_core.treebank.source import decode
from parser_core.treebank.tree import analyse
from parser_core.treebank.treebank import Treebank

_ONE_WORD = b"1\ta\t_\tX\t_\t_\t0\troot\t_\t_\n"
_TWO_TREES = 2 * (_ONE_WORD + b"2\tb\tb\tX\t_\t_\t1\tdep\t_\t_\n\n")
_PACKAGE = Path(__file__).parent


def _treebank() -> None:
    treebank = Treebank(decode(_ONE_WORD))
    analyse(treebank[0])
    treebank.field("form", Task())
    treebank.index.gather(np.zeros(1, np.int64))


def _transitions() -> None:
    heads, offsets = int_array([0]), np.array([0, 1], np.int64)
    for system in SYSTEMS.values():
        log = system.record(heads, offsets)[0]
    tally_log(log, offsets, system, np.zeros(1, np.int16))
    shuffle_all(heads, offsets, np.zeros(1, np.int64), 0)


def _chart() -> None:
    for strategy in STRATEGIES:
        chart_parse("V", categories=True, strategy=strategy)


def _ngram() -> None:
    """Built by hand, so as not to compile the treebank's kernels a second time."""
    sentence = Sentence(tuple(Token(str(number), "a", upos="X") for number in (1, 2, 3)))
    example: Example = (symbols_of(terminals_of(sentence, "upos")), {(0, 3): (2,), (0, 2): (1,)}, 0)
    corpus = corpus_of([example], "upos")
    for setting in SETTINGS:
        model = train(corpus, Settings(setting), Task())
        found = Segmentation(sentence, model)
        found.evidence(found.whole, found.splits()[found.whole])
        evaluate(model, corpus, Task())


def _learning() -> None:
    sentence = Sentence((Token("1", "a"),))
    record(load_model("ja-shift-reduce"), sentence)


def _training() -> None:
    examples = Examples.of([Treebank(decode(_TWO_TREES))], Task())
    training.train(examples, training.Settings(TOP_DOWN, epochs=1), Task(), 1)


def _induction() -> None:
    examples = Examples.of([Treebank(decode(_TWO_TREES))], Task())
    carry_out([Run(Constraints())], examples, examples, 2, 0, Task())


# Each runs all the kernels of the package with its name. Those of the first screen come first.
STAGES: dict[str, Callable[[], None]] = {
    "treebank": _treebank,
    "transitions": _transitions,
    "chart": _chart,
    "ngram": _ngram,
    "learning": _learning,
    "training": _training,
    "induction": _induction,
}
_PACKAGES = {"training": "learning"}
_ON_DEMAND = ("training", "induction")  # Not compiled at launch.


def _marker(stage: str) -> Path | None:
    """A file beside the cached kernels, which exists if they are those of today's source."""
    any_kernel: Any = SYSTEMS["left-corner"].oracle
    if any_kernel.stats.cache_path is None:
        return None
    sources = sorted((_PACKAGE / _PACKAGES.get(stage, stage)).glob("*.py"))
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
            if is_due and (marker := _marker(stage)) and not marker.exists():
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
        [sys.executable, "-P", "-m", "parser_core.warmup", stage],
        env={**os.environ, "PYTHONPATH": os.pathsep.join(paths)},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )


def _compile(stage: str) -> None:
    if hasattr(os, "nice"):
        os.nice(1 + 4 * list(STAGES).index(stage))
    STAGES[stage]()
    if marker := _marker(stage):
        marker.touch()


if __name__ == "__main__":
    _compile(sys.argv[1])
