"""An induced grammar: parsing with it, and its file."""

from __future__ import annotations

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from parser_core.induction.chart import GO, Tables, decode, new_work
from parser_core.induction.constraints import ROOT_RULES, Constraints, layers_of, parse_bound
from parser_core.induction.corpus import Corpus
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

FORMAT_VERSION = 1
DMV = "dmv"
MOST_TAGS = 200
_KIND = "kozue-dmv"


@dataclass(frozen=True, eq=False)
class Dmv:
    tags: list[str]  # The tables have one more, for any other.
    tables: Tables
    constraints: Constraints
    credit: str = ""

    @property
    def expected_dependents(self) -> Array:
        """Of one head, by [its tag, the side, their tag]."""
        first, further = np.moveaxis(self.tables.decide[..., GO], -1, 0)
        expected: Array = (first / np.maximum(1 - further, 1e-9))[..., None] * self.tables.attach
        return expected


def best_heads(model: Dmv, corpus: Corpus, task: Task, threads: int | None) -> Array:
    rules, tags = replace(model.constraints, has_function_words=False), corpus.tag_ids(model.tags)
    allowed = rules.permissions(corpus.tags.ids, corpus.tags.values, corpus.offsets)
    layers, lengths, heads = layers_of(rules.bound), corpus.lengths, np.empty(len(tags), np.int32)

    def work(chunk: slice) -> None:
        offsets = corpus.offsets[chunk.start : chunk.stop + 1]
        space = new_work(lengths[chunk].max(), layers, has_outside=False)
        decode(model.tables, layers, float(rules.length_bias), tags, allowed, offsets, space, heads)

    map_chunks(work, word_chunks(lengths, 1 << 11), task, threads)
    return heads


def parse(
    model: Dmv, text: Text, task: Task, threads: int | None = None, numbers: Array | None = None
) -> Parses:
    """Punctuation hangs on the word before it or, at the start, on the word after it."""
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
    check_parsable(sentence)
    parses = parse(model, Text.of_sentences([sentence]), task)
    return replace(parses, relations=Field(parses.relations.ids * 0, ["_"])).applied(0, sentence)


def save_model(model: Dmv, path: Path) -> None:
    rules = model.constraints
    header = {
        "kind": _KIND,
        "format": FORMAT_VERSION,
        "tags": model.tags,
        "credit": model.credit,
        "depth": str(rules.bound or "none"),
        "length_bias": rules.length_bias,
        "root": rules.root,
    }
    write_model(path, header, model.tables._asdict())


def _checked(file: Any, header: dict[str, Any]) -> Dmv:
    tags = header["tags"]
    require(type(tags) is list and len(tags) <= MOST_TAGS and all(type(t) is str for t in tags))
    tables, count = Tables(*(np.ascontiguousarray(file[n]) for n in Tables._fields)), len(tags) + 1
    require([table.shape for table in tables] == [(count, 2, count), (count, 2, 2, 2), (count,)])
    require(all(t.dtype == np.float64 and ((t > 0) & (t <= 1)).all() for t in tables))
    require(header["root"] in ROOT_RULES)
    try:
        rules = Constraints(parse_bound(header["depth"]), header["length_bias"], header["root"])
    except InputError:
        raise ValueError from None
    return Dmv(tags, tables, rules, str(header["credit"]))


FILE = ModelFile(_KIND, FORMAT_VERSION, Message("an induced grammar"), (), _checked)
load_model = FILE.load
