"""Learns an N-gram model from a treebank in whose language Kozue has none."""

from __future__ import annotations

import numpy as np

from parser_core.ngram.corpus import corpus_of, examples_of
from parser_core.ngram.model import BUNDLED, Model, Settings, load_model, train
from parser_core.parsers.training.provenance import is_foreign, profile_of
from parser_core.support.threads import Task
from parser_core.text.typed import Language, guess_language
from parser_core.treebank.treebank import Treebank

_SAMPLE = 80  # Sentences by which the language is judged.
_MOST_WORDS = 100_000  # Nobody asked for the training, so it must be short.


def lacks_bundled_model(treebank: Treebank, language: Language) -> bool:
    """Judges the sentences that would get the language's model, or all if those are few."""
    sample = [treebank[n].forms for n in range(0, len(treebank), 1 + len(treebank) // _SAMPLE)]
    own = [forms for forms in sample if guess_language(" ".join(forms)) == language]
    judged = own if 4 * len(own) >= len(sample) else sample
    profile = profile_of({"credit": load_model(BUNDLED[language]).credit})
    return is_foreign(profile, (form for forms in judged for form in forms), is_strict=True)


def learn(treebank: Treebank, task: Task) -> Model:
    """Trains the wide setting on the treebank, or on the opening of a large one."""
    count = int(np.searchsorted(treebank.index.word_offsets, _MOST_WORDS))
    return train(corpus_of(*examples_of([treebank], task, stop=count)), Settings(), task)
