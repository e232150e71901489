"""A small language with a clear grammar, and models for it."""

import random
from dataclasses import replace
from functools import cache

import numpy as np

from parser_core.parsers.training.epochs import Settings, train
from parser_core.parsers.training.examples import Examples
from parser_core.support.threads import Task
from parser_core.treebank.sentence import Sentence, Token
from tests.support import treebank_of

WORDS = {
    "DET": ["a", "the"],
    "ADJ": ["old", "tall", "red"],
    "NOUN": ["girl", "dog", "hill", "park", "telescope"],
    "VERB": ["saw", "liked", "chased"],
    "ADP": ["in", "of"],
}


def _phrase(rng, relation, depth=0):
    tags = ["ADP"] * (relation in ("obl", "nmod")) + ["DET"] + ["ADJ"] * rng.randrange(2)
    labels = {"ADP": "case", "DET": "det", "ADJ": "amod"}
    forms = {"ADP": "of" if relation == "nmod" else "in"}
    left = [(forms.get(t) or rng.choice(WORDS[t]), t, labels[t], [], []) for t in tags]
    right = [_phrase(rng, "nmod", 1)] if not depth and rng.random() < 0.3 else []
    return rng.choice(WORDS["NOUN"]), "NOUN", relation, left, right


def _rows(node, parent):
    yield from (row for child in node[3] for row in _rows(child, node))
    yield node, parent
    yield from (row for child in node[4] for row in _rows(child, node))


def toy_text(count, seed=0):
    rng, lines = random.Random(seed), []
    for _ in range(count):
        right = [_phrase(rng, name) for name in ("obj", "obl")[: rng.randint(1, 2)]]
        verb = (rng.choice(WORDS["VERB"]), "VERB", "root", [_phrase(rng, "nsubj")], right)
        rows = list(_rows(verb, None))
        ids = {id(node): number for number, (node, _) in enumerate(rows, 1)}
        for node, parent in rows:
            form, tag, label = node[:3]
            lemma, feats = (
                form.removesuffix("d") if tag == "VERB" else form,
                "Tense=Past" if tag == "VERB" else "_",
            )
            cells = (
                ids[id(node)],
                form,
                lemma,
                tag,
                tag[:3],
                feats,
                ids.get(id(parent), 0),
                label,
                "_",
                "_",
            )
            lines.append("\t".join(map(str, cells)))
        lines.append("")
    return "\n".join([*lines, ""])


def examples_of(text):
    return Examples.of([treebank_of(text)], Task())


@cache
def toy_model(parser):
    return train(examples_of(toy_text(80)), Settings(parser, epochs=3), Task())


def random_model(parser, seed):
    model, rng = toy_model(parser), np.random.RandomState(seed)
    weights, lookahead = (
        rng.randint(-300, 300, len(w)).astype(np.int16) for w in (model.weights, model.lookahead)
    )
    return replace(model, weights=weights, lookahead=lookahead)


def random_sentence(rng, heads):
    tags = [rng.choice(list(WORDS)) for _ in heads]
    return Sentence(
        tuple(
            Token(
                str(n),
                rng.choice(WORDS[tag]),
                "x",
                tag,
                tag[:3],
                "A=B",
                "_" if head < 0 else str(head),
            )
            for n, (tag, head) in enumerate(zip(tags, heads, strict=True), 1)
        )
    )
