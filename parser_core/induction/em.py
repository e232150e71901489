"""EM for the DMV. The constraints act in the E-step, and the M-step is L-BFGS."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from parser_core.induction.chart import Tables, expect, new_work
from parser_core.induction.constraints import Constraints, layers_of
from parser_core.induction.corpus import Corpus
from parser_core.induction.features import Features, penalty
from parser_core.induction.model import MOST_TAGS, Dmv
from parser_core.parsers.features.word_table import Text
from parser_core.parsers.tagging.classifier import class_ids
from parser_core.support.kernels import Array
from parser_core.support.messages import InputError, Message
from parser_core.support.threads import Task, map_chunks, word_chunks

_CHUNK_WORK = 1 << 18  # In cubed words.


class Iteration(NamedTuple):
    number: int
    model: Dmv
    likelihood: float  # Its logarithm, under the constraints.
    objective: float  # With the penalty on the weights. It never falls.


def training_corpus(text: Text, numbers: Array, longest: int) -> Corpus:
    is_untagged = class_ids(text.fields["upos"], ["_"]) == 0
    corpus = Corpus.of(text, np.setdiff1d(numbers, text.sentence_of[is_untagged]), longest)
    if not len(corpus.numbers):
        cause = "There is no sentence with UPOS and at most {longest} words to learn from."
        raise InputError(Message(cause, longest=longest))
    if len(corpus.tag_names) > MOST_TAGS:
        raise InputError(Message("There are more than {most} different UPOS.", most=MOST_TAGS))
    return corpus


@dataclass(frozen=True, eq=False)
class EStep:
    constraints: Constraints
    tags: Array
    allowed: Array
    offsets: Array

    @staticmethod
    def of(corpus: Corpus, constraints: Constraints) -> EStep:
        allowed = constraints.permissions(corpus.tags.ids, corpus.tags.values, corpus.offsets)
        return EStep(constraints, corpus.tag_ids(corpus.tag_names), allowed, corpus.offsets)

    def run(self, model: Tables, task: Task, threads: int | None = None) -> tuple[float, Tables]:
        """The log-likelihood and the expected counts, which do not depend on the threads."""
        layers, lengths = layers_of(self.constraints.bound), np.diff(self.offsets)
        bias = float(self.constraints.length_bias)

        def work(chunk: slice) -> tuple[float, Tables]:
            offsets = self.offsets[chunk.start : chunk.stop + 1]
            space, counts = (
                new_work(lengths[chunk].max(), layers, True),
                Tables(*map(np.zeros_like, model)),
            )
            return expect(
                model, layers, bias, self.tags, self.allowed, offsets, space, counts
            ), counts

        parts = map_chunks(work, word_chunks(lengths**3, _CHUNK_WORK), task, threads)
        tables = zip(*(counts for _, counts in parts), strict=True)
        return sum(part for part, _ in parts), Tables(*(np.sum(table, axis=0) for table in tables))


def iterations(
    corpus: Corpus, constraints: Constraints, count: int, task: Task, threads: int | None = None
) -> Iterator[Iteration]:
    """From iteration 0, in which every weight is 0."""
    names, step = corpus.tag_names, EStep.of(corpus, constraints)
    features = Features(len(names) + 1)
    weights = np.zeros(features.size)
    for number in range(count + 1):
        tables = features.probabilities(weights)
        likelihood, counts = step.run(tables, task.part(), threads)
        yield Iteration(
            number, Dmv(names, tables, constraints), likelihood, likelihood - penalty(weights)
        )
        if number < count:
            weights = features.maximised(weights, counts)
