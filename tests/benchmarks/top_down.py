"""The top-down paper's Table 2 and Fig. 5, with three parsers trained alike on UD English EWT."""

import time
from dataclasses import replace

import numpy as np

from parser_core.parsers.features.word_table import Text
from parser_core.parsers.parsing import Search, parse, parse_into
from parser_core.parsers.training.epochs import Settings, train
from parser_core.parsers.training.evaluation import better_of, mark, scorable
from parser_core.parsers.training.examples import Examples
from parser_core.support.threads import Task
from parser_core.treebank.sentence import Sentence
from tests.benchmarks.measure import EWT_TRAIN, report
from tests.support import DATA, treebank_of

EWT_DEV = DATA / "ud" / "en_ewt-ud-dev.conllu"
PAPER, OURS, BASELINE = "top-down, no look-ahead", "top-down", "shift-reduce"
SETTINGS = {
    PAPER: Settings("top-down", epochs=10, looks_ahead=False),
    OURS: Settings("top-down", epochs=10),
    BASELINE: Settings("shift-reduce", epochs=10),
}
LENGTHS = (25, 50, 100, 200, 300)
TIMED_WORDS = 3000


def compare_accuracy(models, dev):
    examples = Examples.of([dev], Task())
    markings = {
        name: mark(examples, parse(model, examples.text, Search(), Task()), scorable(examples))
        for name, model in models.items()
    }
    for name in (PAPER, OURS):
        markings[f"better of {name} and {BASELINE}"] = better_of(
            [markings[name], markings[BASELINE]]
        )
    for name, marking in markings.items():
        scores = marking.scores()
        detail = ", ".join(f"{key} {value:.2f}" for key, value in scores._asdict().items())
        report(f"{name}: UAS", scores.uas, "%", detail=detail)


def milliseconds(model, words, length):
    """Returns the CPU time to parse and label one sentence, cut to `length` from running text."""
    sentences = [
        Sentence(tuple(replace(w, id=str(n)) for n, w in enumerate(words[at : at + length], 1)))
        for at in range(0, len(words), length)
    ]
    heads, labels = np.empty((2, len(words)), np.int32)
    work, times = parse_into(model, Text.of_sentences(sentences), Search(), heads, labels), []
    for _ in range(5):
        start = time.process_time()
        work(np.arange(len(sentences)))
        times.append(time.process_time() - start)
    return 1000 * min(times) / len(sentences)


def compare_growth(models, dev):
    words = [word for sentence in dev for word in sentence.words][:TIMED_WORDS]
    for name, model in models.items():
        times = [milliseconds(model, words, length) for length in LENGTHS]
        power = np.polyfit(np.log(LENGTHS[-3:]), np.log(times[-3:]), 1)[0]
        detail = ", ".join(f"{n}: {ms:.3g} ms" for n, ms in zip(LENGTHS, times, strict=True))
        most = 2.2 if name == PAPER else None
        report(f"{name}: power of n, 100 to 300 words", power, "", at_most=most, detail=detail)


def run():
    examples = Examples.of([treebank_of(EWT_TRAIN.read_bytes())], Task())
    models = {name: train(examples, settings, Task()) for name, settings in SETTINGS.items()}
    dev = treebank_of(EWT_DEV.read_bytes())
    compare_accuracy(models, dev)
    compare_growth(models, dev)
