"""Runs each kernel once, which compiles it. `children` starts this as a child process.

Each function imports what it calls, since a child runs only one of them and the user is waiting.
"""

from __future__ import annotations

import gc
import os
import sys
from collections.abc import Callable
from functools import partial

import numpy as np

from parser_core.support.kernels import int_array
from parser_core.support.threads import Task
from parser_core.treebank.sentence import Sentence, Token
from parser_core.treebank.source import decode
from parser_core.treebank.treebank import Treebank
from parser_core.warmup.children import marker_of
from parser_core.warmup.groups import KERNEL_GROUPS

_NICENESS = 3  # The window comes first, also while it is still starting.
_ONE_WORD = b"1\ta\t_\tX\t_\t_\t0\troot\t_\t_\n"
_TWO_TREES = 2 * (_ONE_WORD + b"2\tb\tb\tX\t_\t_\t1\tdep\t_\t_\n\n")


def _treebank() -> None:
    treebank = Treebank(decode(_ONE_WORD))
    treebank.field("form", Task())
    treebank.index.gather(np.zeros(1, np.int64))


def _transitions() -> None:
    from parser_core.transitions.catalogue import SYSTEMS
    from parser_core.transitions.memory_load import tally_log
    from parser_core.transitions.shuffling import shuffle_all

    heads, offsets = int_array([0]), np.array([0, 1], np.int64)
    for system in SYSTEMS.values():
        log = system.record(heads, offsets)[0]
    tally_log(log, offsets, system, np.zeros(1, np.int16))
    shuffle_all(heads, offsets, np.zeros(1, np.int64), 0)


def _chart(is_whole: bool) -> None:
    from parser_core.chart.grammar_file import load_grammar
    from parser_core.chart.parsing import DEFAULT_STRATEGY, STRATEGIES, Setup, parse_paths
    from parser_core.chart.segmenting import from_categories

    grammar = load_grammar("paper")
    for strategy in STRATEGIES if is_whole else [DEFAULT_STRATEGY]:
        parse_paths([from_categories("V", grammar)], Setup(grammar, strategy), Task())


def _ngram(is_whole: bool) -> None:
    """Builds its corpus by hand, so as not to compile the treebank's kernels a second time."""
    from parser_core.ngram.corpus import Example, corpus_of, symbols_of
    from parser_core.ngram.model import SETTINGS, Settings, train
    from parser_core.ngram.scoring import evaluate
    from parser_core.ngram.segmentation import Segmentation
    from parser_core.ngram.terminals import terminals_of

    sentence = Sentence(tuple(Token(str(number), "a", upos="X") for number in (1, 2, 3)))
    example: Example = (symbols_of(terminals_of(sentence, "upos")), {(0, 3): (2,), (0, 2): (1,)}, 0)
    corpus = corpus_of([example], "upos")
    for setting in SETTINGS if is_whole else ["wide"]:
        model = train(corpus, Settings(setting), Task())
        found = Segmentation(sentence, model)
        found.evidence(found.whole, found.splits()[found.whole])
        if is_whole:
            evaluate(model, corpus, Task())


def _parsers() -> None:
    from parser_core.parsers.model import load_model
    from parser_core.parsers.recording import record

    sentence = Sentence((Token("1", "a"),))
    record(load_model("ja-shift-reduce"), sentence)


def _training() -> None:
    from parser_core.parsers.model import TOP_DOWN
    from parser_core.parsers.training import epochs
    from parser_core.parsers.training.examples import Examples

    examples = Examples.of([Treebank(decode(_TWO_TREES))], Task())
    epochs.train(examples, epochs.Settings(TOP_DOWN, epochs=1), Task(), 1)


def _induction() -> None:
    from parser_core.induction.constraints import Constraints
    from parser_core.induction.experiments import EmRun, run_in_turns
    from parser_core.parsers.training.examples import Examples

    examples = Examples.of([Treebank(decode(_TWO_TREES))], Task())
    run_in_turns([EmRun(Constraints())], examples, examples, 2, 0, Task())


_FIRST_CALLS: dict[str, Callable[[], None]] = {
    "treebank": _treebank,
    "transitions": _transitions,
    "extended chart": partial(_chart, is_whole=False),
    "chart": partial(_chart, is_whole=True),
    "wide ngram": partial(_ngram, is_whole=False),
    "ngram": partial(_ngram, is_whole=True),
    "parsers": _parsers,
    "training": _training,
    "induction": _induction,
}


def _compile(group: str) -> None:
    if hasattr(os, "nice"):
        os.nice(_NICENESS + list(KERNEL_GROUPS).index(group))
    gc.disable()  # The process is short, and collecting would take a tenth of it.
    _FIRST_CALLS[group]()
    if marker := marker_of(group):
        marker.touch()


if __name__ == "__main__":
    _compile(sys.argv[1])
