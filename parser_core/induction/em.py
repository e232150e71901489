"""EM for the DMV. The constraints act in the E-step, and the M-step is L-BFGS."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from parser_core.induction.chart import Parameters, Sentences, inside_outside, new_chart
from parser_core.induction.constraints import Constraints, layers_of
from parser_core.induction.corpus import Corpus
from parser_core.induction.features import Features, penalty
from parser_core.induction.model import MOST_TAGS, Dmv
from parser_core.parsers.features.word_table import Text
from parser_core.parsers.tagging.classifier import class_ids
from parser_core.support.kernels import Array
from parser_core.support.messages import InputError, Message
from parser_core.support.threads import Task, map_chunks, word_chunks

_CHUNK_WORK = 1 << 18  # A thread takes sentences until their cubed lengths add up to this.


class Iteration(NamedTuple):
    """Holds the model after some iterations of EM, and how well it fits the corpus."""

    number: int
    model: Dmv
    likelihood: float  # The log-likelihood under the constraints.
    objective: float  # The same, less the penalty on the weights. It never falls.


def training_corpus(text: Text, numbers: Array, longest: int) -> Corpus:
    """Returns the short, fully tagged sentences, or refuses a text that has none."""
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
    """Computes the expected counts of a corpus under the constraints."""

    layers: Array
    sentences: Sentences

    @staticmethod
    def of(corpus: Corpus, constraints: Constraints) -> EStep:
        return EStep(layers_of(constraints.bound), corpus.sentences(corpus.tag_names, constraints))

    def run(
        self, model: Parameters, task: Task, threads: int | None = None
    ) -> tuple[float, Parameters]:
        """Returns the log-likelihood and the counts, which do not depend on the threads."""
        lengths = np.diff(self.sentences.offsets)

        def work(chunk: slice) -> tuple[float, Parameters]:
            chart, outer = (new_chart(lengths[chunk].max(), self.layers) for _ in range(2))
            sentences, counts = self.sentences.part(chunk), Parameters(*map(np.zeros_like, model))
            return inside_outside(model, self.layers, sentences, chart, outer, counts), counts

        parts = map_chunks(work, word_chunks(lengths**3, _CHUNK_WORK), task, threads)
        likelihoods, counts = zip(*parts, strict=True)
        totals = (np.sum(table, axis=0) for table in zip(*counts, strict=True))
        return sum(likelihoods), Parameters(*totals)


def iterations(
    corpus: Corpus, constraints: Constraints, count: int, task: Task, threads: int | None = None
) -> Iterator[Iteration]:
    """Runs EM and yields each iteration, starting with number 0, in which every weight is 0."""
    names, e_step = corpus.tag_names, EStep.of(corpus, constraints)
    features = Features(len(names) + 1)
    weights = np.zeros(features.size)
    for number in range(count + 1):
        model = Dmv(names, features.probabilities(weights), constraints)
        likelihood, counts = e_step.run(model.parameters, task.part(), threads)
        yield Iteration(number, model, likelihood, likelihood - penalty(weights))
        if number < count:
            weights = features.m_step(weights, counts)
