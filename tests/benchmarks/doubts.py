"""How many of a built-in parser's wrong arcs lie in the tenth that it doubts most."""

import numpy as np

from parser_core.editing.draft import Draft
from parser_core.learning import rounds
from parser_core.learning.notebook import Notebook, arcs_of
from parser_core.parsers.doubts import parse_doubting
from parser_core.parsers.model import PARSERS, load_model
from parser_core.support.limits import MAX_WORDS_PARSED
from parser_core.support.threads import Task
from parser_core.treebank.sentence import Sentence, Token
from tests.benchmarks.measure import report
from tests.support import DATA, treebank_of


def _measure(what, model, gold):
    bare = [Sentence(tuple(Token(word.id, word.form) for word in s.words)) for s in gold]
    trees, doubts = zip(*parse_doubting(model, bare, False, Task()), strict=True)
    is_wrong = np.concatenate([*map(arcs_of, trees)]) != np.concatenate([*map(arcs_of, gold)])
    tenth = is_wrong[np.argsort(-np.concatenate(doubts), kind="stable")[: len(is_wrong) // 10]]
    detail = f"wrong: {is_wrong.mean():.0%} of all arcs, {tenth.mean():.0%} of that tenth"
    report(what, 100 * tenth.sum() / is_wrong.sum(), "%", detail=detail)


def run():
    english = list(treebank_of((DATA / "ud" / "en_ewt-ud-dev.conllu").read_bytes()))
    for parser in PARSERS:
        _measure(f"en-{parser}, EWT dev", load_model(f"en-{parser}"), english)
    finnish = treebank_of((DATA / "ud" / "fi_tdt-ud-dev.conllu").read_bytes())
    order = np.random.default_rng(0).permutation(len(finnish))
    draft = Draft.of(finnish).only(order[:200])
    found = rounds.finished(draft, Notebook(), MAX_WORDS_PARSED, Task())
    model = rounds.train_parser(rounds.lesson_for_parser(draft, found, Task()), None, Task())
    _measure(
        "learnt from 200 Finnish sentences, on the rest", model, [finnish[n] for n in order[200:]]
    )
