"""How well the encoder learns a new language from a few sentences, beside the built-in parsers."""

import random
import time
from dataclasses import replace

import numpy as np

from parser_core.analysis.tree_models import parse_with
from parser_core.encoder.fetching import fetch
from parser_core.encoder.model import DEFAULT_ENCODER, load_model
from parser_core.encoder.training import Settings, train
from parser_core.parsers import model as built_in
from parser_core.parsers.parsing import Search
from parser_core.parsers.training import epochs
from parser_core.parsers.training.evaluation import mark, scorable
from parser_core.parsers.training.examples import Examples
from parser_core.support.threads import Task
from tests.benchmarks.measure import report
from tests.support import DATA, treebank_of

LANGUAGES = ("fi_tdt", "he_htb", "ga_idt", "id_gsd", "hu_szeged")
TARGETS = {0: 63, 50: 74, 200: 78}
SCORED = 200


def shuffled_blocks(name):
    treebank = treebank_of((DATA / "ud" / f"{name}-ud-dev.conllu").read_bytes())
    blocks = [treebank.block(number).rstrip() + b"\n\n" for number in range(len(treebank))]
    random.Random(0).shuffle(blocks)
    return blocks


def examples_of(blocks):
    return Examples.of([treebank_of(b"".join(blocks))], Task())


def marked(model, gold):
    """Parses the gold words without their tags, and returns the marking and the doubts."""
    bare = replace(gold, text=gold.text.without(["upos", "xpos", "feats", "lemma"]))
    numbers = scorable(bare)
    parses = parse_with(model, bare.text, Search(), Task(), None, numbers)
    return mark(gold, parses, numbers), parses.doubts


def share_in_doubted_tenth(is_wrong, doubts):
    return 100 * is_wrong[np.argsort(-doubts)[: len(doubts) // 10]].sum() / is_wrong.sum()


def with_encoder(blocks):
    return train(examples_of(blocks), Settings(), Task()) if blocks else load_model("multilingual")


def with_built_in(blocks):
    if not blocks:
        return built_in.load_model("en-shift-reduce")
    *_, last = epochs.epochs(examples_of(blocks), epochs.Settings("shift-reduce"), Task(), None, "")
    return last.model()


def report_mean(what, figures, at_least=None):
    detail = ", ".join(f"{name[:2]} {x:.1f}" for name, x in zip(LANGUAGES, figures, strict=True))
    report(what, np.mean(figures), "%", at_least, detail=detail)


def run():
    fetch(DEFAULT_ENCODER, Task())
    blocks = [shuffled_blocks(name) for name in LANGUAGES]
    gold = [examples_of(own[-SCORED:]) for own in blocks]
    for count, target in TARGETS.items():
        start = time.perf_counter()
        results = [marked(with_encoder(b[:count]), g) for b, g in zip(blocks, gold, strict=True)]
        seconds = (time.perf_counter() - start) / len(LANGUAGES)
        report_mean(
            f"encoder, {count} sentences: LAS", [m.scores().las for m, _ in results], target
        )
        for what, wrong in (
            ("heads", lambda m: ~m.has_head),
            ("heads or relations", lambda m: ~(m.has_head & m.has_label)),
        ):
            shares = [share_in_doubted_tenth(wrong(m), doubts) for m, doubts in results]
            report_mean(f"  wrong {what} in the most doubted tenth", shares, 100 / 3)
        report("  encoding, learning and parsing, for one language", seconds, "s")
        results = [marked(with_built_in(b[:count]), g) for b, g in zip(blocks, gold, strict=True)]
        report_mean(f"shift-reduce, {count} sentences: LAS", [m.scores().las for m, _ in results])
