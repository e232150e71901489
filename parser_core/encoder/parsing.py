"""Parses sentences with an encoder's model. It reads their forms, and nothing else."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from parser_core.encoder.loading import encoder_of, head_of, use_threads
from parser_core.encoder.model import EncoderModel
from parser_core.encoder.predicting import predict
from parser_core.parsers.features.word_table import Text
from parser_core.parsers.parsing import Parses, check_parsable
from parser_core.support.kernels import Array
from parser_core.support.limits import MAX_WORDS_ENCODED
from parser_core.support.threads import Task, word_chunks
from parser_core.treebank.formats.conll_fields import Field
from parser_core.treebank.sentence import NO_HEAD, Sentence

_BATCH_WORDS = 600
_COLUMNS = ("upos", "xpos", "feats", "lemma", "deprel")


def parse(
    model: EncoderModel,
    text: Text,
    task: Task,
    threads: int | None = None,
    numbers: Array | None = None,
    kept: Array | None = None,
) -> Parses:
    """Tags and parses those sentences, or all. `kept` has, by word, the heads that must stay."""
    use_threads(threads)
    encoder, head = encoder_of(model), head_of(model)
    chosen, count = text.parsable(numbers, MAX_WORDS_ENCODED), text.offsets[-1]
    chosen = chosen[np.argsort(text.lengths[chosen], kind="stable")]
    heads, doubts = np.full(count, NO_HEAD, np.int32), np.zeros(count, np.float32)
    columns = {name: np.full(count, "_", object) for name in _COLUMNS}
    chunks = word_chunks(text.lengths[chosen], _BATCH_WORDS)
    for done, chunk in enumerate(chunks):
        task.report(done / len(chunks))
        sentences, words = text.forms(chosen[chunk]), text.word_places(chosen[chunk])
        vectors = encoder.vectors(sentences, task.part())
        found = predict(head, model.classes, vectors, () if kept is None else kept[words].tolist())
        heads[words], doubts[words] = found.heads, found.doubts
        for name, values in (found.tags | {"deprel": found.labels}).items():
            columns[name][words] = values
        if lemmatizer := model.lemmatizer:
            forms = (form or "_" for sentence in sentences for form in sentence)
            tags = (columns[name][words] for name in ("upos", "feats"))
            columns["lemma"][words] = list(map(lemmatizer.lemma, forms, *tags))
    fields = {name: Field.of(values.tolist()) for name, values in columns.items()}
    relations = fields.pop("deprel")
    return Parses(replace(text, fields=text.fields | fields), heads, relations, doubts)


def parse_sentence(
    model: EncoderModel, sentence: Sentence, task: Task, keeps_arcs: bool = False
) -> tuple[Sentence, Sequence[float]]:
    """Returns the sentence with its new tree, and how much each of its arcs is doubted."""
    check_parsable(sentence, keeps_arcs, MAX_WORDS_ENCODED)
    kept = np.array(sentence.heads) if keeps_arcs else None
    parses = parse(model, Text.of_sentences([sentence]), task, kept=kept)
    assert parses.doubts is not None
    return parses.applied(0, sentence), parses.doubts.tolist()
