"""Parsing many sentences with a trained model."""

from __future__ import annotations

import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from parser_core.parsers.beam import Beam, new_beam, parse_all
from parser_core.parsers.features.context import new_context
from parser_core.parsers.features.hashing import NONE
from parser_core.parsers.features.word_table import Text
from parser_core.parsers.model import Model, first_tags
from parser_core.parsers.scorer import Scorer
from parser_core.parsers.tagging.labeller import label
from parser_core.parsers.tagging.tagger import PASSES, tagged
from parser_core.support.kernels import Array, int_array
from parser_core.support.limits import MAX_WORDS_PARSED
from parser_core.support.messages import InputError, Message
from parser_core.support.threads import Task, map_chunks, word_chunks
from parser_core.treebank.formats.conll_fields import Field
from parser_core.treebank.sentence import Sentence

NO_PATH = np.zeros((0, 2), np.int32)
_CHUNK_WORDS = 384


@dataclass(frozen=True)
class Search:
    """Holds the settings of the beam search. The defaults are the paper's for parsing."""

    beam: int = 8
    prediction_size: int = 5
    uses_first: bool = True
    merges: bool = True

    def scorer(self, model: Model) -> Scorer:
        return model.scorer if self.uses_first else model.scorer._replace(first=model.first[:0])

    def new_beam(self, longest: int) -> Beam:
        return new_beam(longest, self.beam, self.prediction_size, self.merges)


@dataclass(frozen=True, eq=False)
class Parses:
    """Holds the trees that a parser gave the sentences of a text."""

    text: Text  # With the tags that the parser read.
    heads: Array  # By word; NONE in a sentence that was not parsed.
    relations: Field
    doubts: Array | None = None  # By word, the chance that its arc is wrong, if the model knows.

    def applied(self, number: int, sentence: Sentence) -> Sentence:
        """Returns the sentence with its new tree. A word without UPOS gets the tags it lacks."""
        start, end = self.text.offsets[number : number + 2]
        tags = {name: iter(self.text.fields[name].listed(start, end)) for name in PASSES}
        arcs = zip(self.heads[start:end].tolist(), self.relations.listed(start, end), strict=True)
        tokens = list(sentence.tokens)
        for place, token in enumerate(tokens):
            if token.is_word:
                head, relation = next(arcs)
                new: dict[str, Any] = {name: next(values) for name, values in tags.items()}
                new = {n: tag for n, tag in new.items() if token.upos == getattr(token, n) == "_"}
                tokens[place] = replace(
                    token, head="_" if head == NONE else str(head), deprel=relation, **new
                )
        return Sentence(tuple(tokens), sentence.comments)

    def with_doubts(self, sentences: Sequence[Sentence]) -> list[tuple[Sentence, Sequence[float]]]:
        """Returns each of the text's sentences with its new tree, and with its words' doubts."""
        assert self.doubts is not None
        doubts = np.split(self.doubts, self.text.offsets[1:-1])
        return [(self.applied(n, s), doubts[n].tolist()) for n, s in enumerate(sentences)]


def with_tags(model: Model, sentence: Sentence) -> Sentence:
    """Returns the sentence with the tagger's tags for words without UPOS. It keeps its arcs."""
    text = tagged(
        Text.of_sentences([sentence]), np.zeros(1, np.int64), model.classifiers, Task(), 1
    )
    relations = Field.of([word.deprel for word in sentence.words])
    return Parses(text, int_array(sentence.heads), relations).applied(0, sentence)


def cannot_parse(count: int, longest: int = MAX_WORDS_PARSED) -> Message:
    """Says why a sentence of so many words is not parsed."""
    if not count:
        return Message("The sentence has no words.")
    cause = "The sentence has {count:,} words; the parsers take {limit}."
    return Message(cause, count=count, limit=longest)


def check_parsable(
    sentence: Sentence, needs_sound_heads: bool = False, longest: int = MAX_WORDS_PARSED
) -> None:
    if sentence.problem and (needs_sound_heads or not sentence.is_readable):
        raise InputError(sentence.problem.cause, line=sentence.problem.line)
    if not 0 < len(sentence.words) <= longest:
        raise InputError(cannot_parse(len(sentence.words), longest))


def parse_into(
    model: Model, text: Text, search: Search, heads: Array, labels: Array
) -> Callable[[Array], None]:
    """Returns a function that parses and labels sentences of a tagged text, on any thread."""
    text = text.without(model.unread)
    tags, scorer = first_tags(text, model.classifiers), search.scorer(model)
    _ = text.spellings, text.codes  # These are cached now, so that no thread repeats them.
    own, longest = threading.local(), int(text.lengths[text.parsable()].max(initial=0))

    def work(numbers: Array) -> None:
        table = text.table(numbers)
        if not hasattr(own, "beam"):
            own.beam = search.new_beam(longest)
        parse_all(scorer, own.beam, new_context(table, tags), table.places, NO_PATH, heads)
        label(model.classifiers["deprel"].chooser(), table, heads, labels)

    return work


def parse(
    model: Model,
    text: Text,
    search: Search,
    task: Task,
    threads: int | None = None,
    numbers: Array | None = None,
) -> Parses:
    """Tags, parses and labels those sentences, or all. It passes over any that are too long."""
    chosen = text.parsable(numbers)
    text = tagged(text, chosen, model.classifiers, task.part(), threads)
    heads = np.full(text.offsets[-1], NONE, np.int32)
    labels = np.full(len(heads), len(model.labels), np.int32)
    work = parse_into(model, text, search, heads, labels)
    chunks = word_chunks(text.lengths[chosen], _CHUNK_WORDS)
    map_chunks(lambda chunk: work(chosen[chunk]), chunks, task, threads)
    return Parses(text, heads, Field(labels, [*model.labels, "_"]))
