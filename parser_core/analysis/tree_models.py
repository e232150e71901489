"""Models that give dependency trees: trained parsers, induced grammars and encoders' heads."""

from __future__ import annotations

import os
from dataclasses import replace
from pathlib import Path

import numpy as np

from parser_core.encoder import model as encoders
from parser_core.encoder.fetching import check_installed, encoder_name
from parser_core.encoder.model import EncoderModel
from parser_core.induction import model as induction
from parser_core.induction.model import Dmv
from parser_core.japanese.morphemes import has_unidic_tags
from parser_core.parsers.features.word_table import Text
from parser_core.parsers.model import TOP_DOWN, Model, bundled_name, load_model, save_model
from parser_core.parsers.parsing import Parses, Search, parse, with_tags
from parser_core.parsers.tagging.classifier import class_ids
from parser_core.parsers.tagging.tagger import tagged
from parser_core.support.kernels import Array
from parser_core.support.limits import MAX_WORDS_ENCODED, MAX_WORDS_PARSED, MAX_WORDS_SHOWN
from parser_core.support.threads import Task
from parser_core.text.typed import guess_language
from parser_core.treebank.sentence import Sentence

TreeModel = Model | Dmv | EncoderModel


def load_parser(name_or_file: str) -> TreeModel:
    if encoders.FILE.holds(name_or_file):
        return encoders.load_model(name_or_file)
    is_induced = induction.FILE.holds(name_or_file)
    return induction.load_model(name_or_file) if is_induced else load_model(name_or_file)


def save_parser(model: Model | EncoderModel, path: Path) -> None:
    if isinstance(model, Model):
        save_model(model, path)
    else:
        encoders.save_model(model, path)


def with_encoder(model: EncoderModel, given: str | os.PathLike[str] | None) -> EncoderModel:
    """Points the model to a copy of its encoder. Parsing will refuse any other encoder."""
    return model if given is None else replace(model, encoder=encoder_name(given))


def longest_for(model: TreeModel) -> int:
    """Returns how many words a sentence may have."""
    return MAX_WORDS_ENCODED if isinstance(model, EncoderModel) else MAX_WORDS_PARSED


def with_bundled_tags(sentence: Sentence) -> Sentence:
    """Tags new Japanese text. Other text may be in any language, and is left for the annotator."""
    if not has_unidic_tags(sentence) or len(sentence.words) > MAX_WORDS_SHOWN:
        return sentence
    return with_tags(load_model(bundled_name("ja", TOP_DOWN)), sentence)


def parse_with(
    model: TreeModel, text: Text, search: Search, task: Task, threads: int | None, numbers: Array
) -> Parses:
    """An induced grammar has no tagger, and borrows a bundled one for sentences without UPOS."""
    if isinstance(model, Model):
        return parse(model, text, search, task, threads, numbers)
    if isinstance(model, EncoderModel):
        check_installed()
        from parser_core.encoder import parsing  # PyTorch takes seconds to import.

        return parsing.parse(model, text, task, threads, numbers)
    bare = np.intersect1d(numbers, text.sentence_of[class_ids(text.fields["upos"], ["_"]) == 0])
    if len(bare):
        language = guess_language(" ".join(text.fields["form"].listed(0, 500)))
        taggers = load_model(bundled_name(language, TOP_DOWN)).classifiers
        text = tagged(text, bare, taggers, task.part(), threads)
    return induction.parse(model, text, task, threads, numbers)
