"""Runs each kernel once, which compiles it. `children` starts this as a child process."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable

import numpy as np

from parser_core.api.charts import chart_parse
from parser_core.chart.parsing import STRATEGIES
from parser_core.induction.constraints import Constraints
from parser_core.induction.experiments import EmRun, run_in_turns
from parser_core.ngram.corpus import Example, corpus_of, symbols_of
from parser_core.ngram.model import SETTINGS, Settings, train
from parser_core.ngram.scoring import evaluate
from parser_core.ngram.segmentation import Segmentation
from parser_core.ngram.terminals import terminals_of
from parser_core.parsers.model import TOP_DOWN, load_model
from parser_core.parsers.recording import record
from parser_core.parsers.training import epochs
from parser_core.parsers.training.examples import Examples
from parser_core.support.kernels import int_array
from parser_core.support.threads import Task
from parser_core.transitions.catalogue import SYSTEMS
from parser_core.transitions.memory_load import tally_log
from parser_core.transitions.shuffling import shuffle_all
from parser_core.treebank.sentence import Sentence, Token
from parser_core.treebank.source import decode
from parser_core.treebank.tree import analyse
from parser_core.treebank.treebank import Treebank
from parser_core.warmup.children import KERNEL_GROUPS, marker_of

_ONE_WORD = b"1\ta\t_\tX\t_\t_\t0\troot\t_\t_\n"
_TWO_TREES = 2 * (_ONE_WORD + b"2\tb\tb\tX\t_\t_\t1\tdep\t_\t_\n\n")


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
    """Builds its corpus by hand, so as not to compile the treebank's kernels a second time."""
    sentence = Sentence(tuple(Token(str(number), "a", upos="X") for number in (1, 2, 3)))
    example: Example = (symbols_of(terminals_of(sentence, "upos")), {(0, 3): (2,), (0, 2): (1,)}, 0)
    corpus = corpus_of([example], "upos")
    for setting in SETTINGS:
        model = train(corpus, Settings(setting), Task())
        found = Segmentation(sentence, model)
        found.evidence(found.whole, found.splits()[found.whole])
        evaluate(model, corpus, Task())


def _parsers() -> None:
    sentence = Sentence((Token("1", "a"),))
    record(load_model("ja-shift-reduce"), sentence)


def _training() -> None:
    examples = Examples.of([Treebank(decode(_TWO_TREES))], Task())
    epochs.train(examples, epochs.Settings(TOP_DOWN, epochs=1), Task(), 1)


def _induction() -> None:
    examples = Examples.of([Treebank(decode(_TWO_TREES))], Task())
    run_in_turns([EmRun(Constraints())], examples, examples, 2, 0, Task())


_FIRST_CALLS: dict[str, Callable[[], None]] = {
    "treebank": _treebank,
    "transitions": _transitions,
    "chart": _chart,
    "ngram": _ngram,
    "parsers": _parsers,
    "training": _training,
    "induction": _induction,
}


def _compile(group: str) -> None:
    if hasattr(os, "nice"):
        os.nice(1 + 4 * list(KERNEL_GROUPS).index(group))
    _FIRST_CALLS[group]()
    if marker := marker_of(group):
        marker.touch()


if __name__ == "__main__":
    _compile(sys.argv[1])
