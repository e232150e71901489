"""The N-gram parser: its speed against the plain equations, and its scores."""

import sys
import time
from dataclasses import replace

from parser_core import open_treebank
from parser_core.ngram.corpus import corpus_of, examples_of
from parser_core.ngram.model import Settings, train
from parser_core.ngram.scoring import evaluate, parse_corpus
from parser_core.support.threads import Task
from tests.benchmarks.measure import EWT_TRAIN, in_new_process, peak_memory_added, ratio, report
from tests.ngram.plain import PlainModel, sentences_of
from tests.support import DATA

PAPER = Settings("paper")


def examples(*paths):
    return examples_of([open_treebank(path) for path in paths], Task())


def splits():
    """Of the bracketed corpora, every fifth file by name is held out."""
    for name in ("ja_gsd-r2.9", "en_ewt-ud"):
        yield name, [DATA / "ud" / f"{name}-train.conllu"], [DATA / "ud" / f"{name}-dev.conllu"]
    for name in ("keyaki", "gum"):
        files = sorted((DATA / "brackets" / name).iterdir())
        yield name, [file for file in files if file not in files[4::5]], files[4::5]


def run():
    for name, training, test in splits():
        corpus, held_out = (corpus_of(*examples(*paths)) for paths in (training, test))
        for settings in (PAPER, Settings()):
            scores = evaluate(train(corpus, settings, Task()), held_out, Task())
            detail = (
                " ".join(f"{score:.1f}" for score in scores) + f" ({len(corpus)} → {len(held_out)})"
            )
            report(
                f"{name}, {settings.setting}: recall of 2+ words",
                scores.recall_multiword,
                "%",
                detail=detail,
            )

    found, dev = examples(EWT_TRAIN)[0], examples(DATA / "ud" / "en_ewt-ud-dev.conllu")[0]
    corpus, held_out, sentences = (
        corpus_of(found, "upos"),
        corpus_of(dev, "upos"),
        sentences_of(found, PAPER.layer),
    )
    speed, times = ratio(lambda: PlainModel(sentences, 5), lambda: train(corpus, PAPER, Task()), 2)
    report("training: times as fast as the plain equations", speed, "×", at_least=50, detail=times)
    plain, model = PlainModel(sentences, 5), train(corpus, PAPER, Task())
    tests = sentences_of(dev, PAPER.layer)

    def first_parse():
        """A model keeps its hash table once it is built, so each run takes a fresh copy."""
        return parse_corpus(replace(model, counts=replace(model.counts)), held_out, Task(), 1)

    speed, times = ratio(lambda: [plain.parse(t) for t, _ in tests], first_parse, 1)
    report("parsing, one thread: times as fast as the plain", speed, "×", at_least=50, detail=times)
    start = time.perf_counter()
    train(corpus_of(*examples(EWT_TRAIN)), PAPER, Task())
    report("reading EWT train and training the paper's setting", time.perf_counter() - start, "s")
    quarter = corpus_of(found[::4], "upos")
    for settings in (PAPER, Settings()):
        growth, times = ratio(
            lambda s=settings: train(corpus, s, Task()),
            lambda s=settings: train(quarter, s, Task()),
            2,
        )
        report(
            f"{settings.setting}: training time, four times the corpus", growth, "×", detail=times
        )
        growth = in_new_process(__name__, settings.setting, 1) / in_new_process(
            __name__, settings.setting, 4
        )
        report(f"{settings.setting}: peak memory, four times the corpus", growth, "×", at_most=4)


if __name__ == "__main__":
    everything, chosen = examples(EWT_TRAIN)[0], Settings(sys.argv[1])
    train(corpus_of(everything[:9], "upos"), chosen, Task())
    part = corpus_of(everything[:: int(sys.argv[2])], "upos")
    print(peak_memory_added(lambda: train(part, chosen, Task())))
