"""An induced grammar: parsing with it, and its file."""

from __future__ import annotations

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from parser_core.induction.chart import GO, Parameters
from parser_core.induction.constraints import (
    DEFAULT_NOUNS,
    ROOT_RULES,
    Constraints,
    layers_of,
    parse_bound,
    parse_nouns,
)
from parser_core.induction.corpus import Corpus
from parser_core.induction.viterbi import best_trees
from parser_core.parsers.features.word_table import Text
from parser_core.parsers.parsing import Parses, check_parsable
from parser_core.parsers.tagging.classifier import class_ids
from parser_core.support.kernels import Array
from parser_core.support.limits import MAX_WORDS_PARSED
from parser_core.support.messages import InputError, Message
from parser_core.support.model_file import ModelFile, require, write_model
from parser_core.support.threads import Task, map_chunks, word_chunks
from parser_core.treebank.formats.conll_fields import Field
from parser_core.treebank.sentence import Sentence

FORMAT_VERSION = 2  # Version 1 has no `root_nouns`, and is still written for the default ones.
DMV = "dmv"
MOST_TAGS = 200
_KIND = "kozue-dmv"
_CHUNK_WORDS = 2048


@dataclass(frozen=True, eq=False)
class Dmv:
    """Holds an induced grammar: its probabilities, and the constraints it was learned under."""

    tags: list[str]  # The parameters have one more, for any other.
    parameters: Parameters
    constraints: Constraints
    credit: str = ""

    @property
    def expected_dependents(self) -> Array:
        """Returns how many dependents a head takes on average, by [its tag, side, their tag]."""
        attach, decide, _ = self.parameters
        first, further = np.moveaxis(decide[..., GO], -1, 0)
        expected: Array = (first / np.maximum(1 - further, 1e-9))[..., None] * attach
        return expected


def best_heads(model: Dmv, corpus: Corpus, task: Task, threads: int | None) -> Array:
    """Returns each word's head in the corpus. As in the paper, FUNC is off in parsing."""
    sentences = corpus.sentences(model.tags, replace(model.constraints, has_function_words=False))
    layers, heads = layers_of(model.constraints.bound), np.empty(len(corpus.words), np.int32)

    def work(chunk: slice) -> None:
        best_trees(model.parameters, layers, sentences.part(chunk), heads)

    map_chunks(work, word_chunks(corpus.lengths, _CHUNK_WORDS), task, threads)
    return heads


def parse(
    model: Dmv, text: Text, task: Task, threads: int | None = None, numbers: Array | None = None
) -> Parses:
    """Parses a text. Punctuation hangs on the word before it or, at the start, on the next."""
    numbers = text.parsable(numbers)
    corpus = Corpus.of(text, numbers, MAX_WORDS_PARSED)
    own, starts = best_heads(model, corpus, task, threads), text.offsets[text.sentence_of]
    ids = np.arange(len(starts)) - starts + 1
    first = np.repeat(corpus.offsets[:-1], corpus.lengths)
    leaders = np.ones(len(text.lengths), np.int64)
    leaders[corpus.numbers] = ids[corpus.words[corpus.offsets[:-1]]]
    latest = np.full(len(ids), -1)
    latest[corpus.words] = corpus.words
    latest = np.maximum.accumulate(latest)
    heads = np.where(latest >= starts, latest - starts + 1, leaders[text.sentence_of])
    heads[heads == ids] = 0  # In a sentence of nothing but punctuation.
    heads[corpus.words] = ids[corpus.words[first + own - 1]] * (own > 0)
    heads[~text.words_of(numbers)] = -1
    is_mark = class_ids(text.fields["upos"], ["PUNCT"]) == 0
    labels = np.select([heads < 0, heads == 0, is_mark], [0, 1, 2], 3).astype(np.int32)
    return Parses(text, heads.astype(np.int32), Field(labels, ["_", "root", "punct", "dep"]))


def unlabelled_tree(model: Dmv, sentence: Sentence, task: Task) -> Sentence:
    """Returns the sentence with the model's heads and no relations."""
    check_parsable(sentence)
    parses = parse(model, Text.of_sentences([sentence]), task)
    return replace(parses, relations=Field(parses.relations.ids * 0, ["_"])).applied(0, sentence)


def save_model(model: Dmv, path: Path) -> None:
    rules = model.constraints
    header = {
        "kind": _KIND,
        "format": 1,
        "tags": model.tags,
        "credit": model.credit,
        "depth": str(rules.bound or "none"),
        "length_bias": rules.length_bias,
        "root": rules.root,
    }
    if rules.root_nouns != DEFAULT_NOUNS:  # A reader of version 1 would parse with the wrong ones.
        header |= {"format": FORMAT_VERSION, "root_nouns": ",".join(rules.root_nouns)}
    write_model(path, header, model.parameters._asdict())


def _checked(file: Any, header: dict[str, Any]) -> Dmv:
    """Builds the model from its file, and checks everything that the kernels rely on."""
    tags = header["tags"]
    require(type(tags) is list and len(tags) <= MOST_TAGS and all(type(t) is str for t in tags))
    theta = Parameters(*(np.ascontiguousarray(file[name]) for name in Parameters._fields))
    count = len(tags) + 1
    require([table.shape for table in theta] == [(count, 2, count), (count, 2, 2, 2), (count,)])
    require(all(t.dtype == np.float64 and ((t > 0) & (t <= 1)).all() for t in theta))
    require(header["root"] in ROOT_RULES)
    try:
        nouns = DEFAULT_NOUNS if header["format"] == 1 else parse_nouns(header["root_nouns"])
        bound = parse_bound(header["depth"])
        rules = Constraints(bound, header["length_bias"], header["root"], root_nouns=nouns)
    except InputError:
        raise ValueError from None
    return Dmv(tags, theta, rules, str(header["credit"]))


FILE = ModelFile(_KIND, FORMAT_VERSION, Message("an induced grammar"), (), _checked)
load_model = FILE.load
