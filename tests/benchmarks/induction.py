"""The E-step's speed, and the induction paper's Table 1."""

import math
import time
from functools import partial
from statistics import mean

import numpy as np

from parser_core import open_treebank
from parser_core.induction.chart import Sentences
from parser_core.induction.constraints import ROOT_RULES, Constraints, parse_nouns
from parser_core.induction.em import EStep, iterations, training_corpus
from parser_core.induction.experiments import comparison, score
from parser_core.parsers.training.examples import Examples
from parser_core.support.threads import Task
from tests.benchmarks.measure import EWT_TRAIN, ratio, report
from tests.support import DATA

LANGUAGES = ("eu", "el", "hu", "id", "ga")
PAPER_MEAN = 62.2


def examples_of(path):
    return Examples.of([open_treebank(path)], Task())


def corpus_of(examples):
    return training_corpus(examples.text, examples.text.parsable(), 15)


def trained(corpus, constraints):
    *_, last = iterations(corpus, constraints, 100, Task())
    return last.model


def speed():
    # Another treebank loads the kernels, so that EWT is read and learned for the first time.
    trained(corpus_of(examples_of(DATA / "ud-1.2" / "ga-ud-dev.conllu")), Constraints())
    start = time.perf_counter()
    corpus = corpus_of(examples_of(EWT_TRAIN))
    parameters = trained(corpus, Constraints()).parameters
    report("reading EWT train, and 100 iterations", time.perf_counter() - start, "s", at_most=120)
    bounded, free = (
        partial(EStep.of(corpus, c).run, parameters, Task())
        for c in (Constraints(), Constraints(None))
    )
    cost, times = ratio(partial(bounded, 1), partial(free, 1), 21)
    report("an E-step under 1-3, over an unbounded one", cost, "×", at_most=5, detail=times)
    gain, times = ratio(partial(bounded, 1), partial(bounded, 2), 41)
    report("an E-step: two threads over one", gain, "×", at_least=1.6, detail=times)

    def of_length(length):
        step = EStep.of(corpus, Constraints())
        tags = step.sentences.tags[: 200 * length]
        sentences = Sentences(tags, np.ones((len(tags), 2), bool), np.arange(201) * length, 0.0)
        step = EStep(step.layers, sentences)
        return partial(step.run, parameters, Task(), 1)

    growth, times = ratio(of_length(60), of_length(30))
    report("the power of n, from 30 to 60 words", math.log2(growth), "", at_most=3.2, detail=times)


def table():
    files = [
        [DATA / "ud-1.2" / f"{name}-ud-{part}.conllu" for part in ("train", "dev")]
        for name in LANGUAGES
    ]
    data = [(corpus_of(examples_of(train)), examples_of(dev)) for train, dev in files]
    for rule in ROOT_RULES:
        means = []
        for case in comparison(Constraints(root=rule)):
            scores = [score(trained(c, case.constraints), dev, 15, Task()).uas for c, dev in data]
            is_target = rule == "verb-or-noun" and case.constraints.bound
            target = max(PAPER_MEAN - 4, means[0]) if is_target else None
            means.append(mean(scores))
            detail = " ".join(f"{n} {s:.1f}" for n, s in zip(LANGUAGES, scores, strict=True))
            report(f"root {rule}, {case.name}: mean UAS", means[-1], "%", target, detail=detail)


def root_nouns():
    """Prints what counting PROPN as a root noun does, under verb-or-noun."""
    for name in ("id", "ga"):
        train, dev = (
            examples_of(DATA / "ud-1.2" / f"{name}-ud-{part}.conllu") for part in ("train", "dev")
        )
        for case in comparison(Constraints(root_nouns=parse_nouns("NOUN,PRON,PROPN"))):
            uas = score(trained(corpus_of(train), case.constraints), dev, 15, Task()).uas
            report(f"{name}, PROPN as a root noun, {case.name}: UAS", uas, "%")


def run():
    speed()
    table()
    root_nouns()
