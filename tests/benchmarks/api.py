"""Times reading every word from Python against Udapi, in CPU time. Each run opens the file anew."""

import time
from functools import partial
from operator import attrgetter

from parser_core import open_treebank
from tests.benchmarks.measure import EWT_TRAIN, ratio, report

_UPOS = attrgetter("upos")
_FOUR = attrgetter("form", "upos", "head", "deprel")


def _udapi(read):
    import udapi

    document = udapi.Document(str(EWT_TRAIN))
    for tree in document.trees:
        for node in tree.descendants:
            read(node)
    return document


def _loop(read):
    for sentence in open_treebank(EWT_TRAIN):
        for word in sentence.words:
            read(word)


def _column():
    return open_treebank(EWT_TRAIN).column("upos")


def run():
    four = attrgetter("form", "upos", "parent.ord", "deprel")
    for what, theirs, ours, target in (
        ("open, and loop over each word's UPOS", _UPOS, partial(_loop, _UPOS), 3),
        ("the same with form, UPOS, head and relation", four, partial(_loop, _FOUR), 3),
        ("open, and take the column of UPOS", _UPOS, _column, 20),
    ):
        speed, times = ratio(partial(_udapi, theirs), ours, runs=3, clock=time.process_time)
        report(f"{what}: × Udapi", speed, "×", at_least=target, detail=times)
