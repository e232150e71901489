"""Reads off a beam how unsure the parser was of each word's head."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from parser_core.parsers import shift_reduce, states, top_down
from parser_core.parsers.beam import BEAM_END, BEAM_START, parse_all
from parser_core.parsers.features.context import new_context
from parser_core.parsers.features.word_table import LENGTH, OFFSET, Text
from parser_core.parsers.model import TOP_DOWN, Model, first_tags
from parser_core.parsers.parsing import NO_PATH, Parses, Search
from parser_core.parsers.recording import record
from parser_core.parsers.tagging.labeller import label
from parser_core.parsers.tagging.tagger import tagged
from parser_core.support.kernels import Array
from parser_core.support.threads import Task
from parser_core.treebank.formats.conll_fields import Field
from parser_core.treebank.sentence import Sentence

_TEMPERATURE = 200  # A state that costs so much more than its step's best counts 1/e as much.


def beam_doubts(model: Model, table: Array, steps: Array, heads: Array) -> Array:
    """Returns for each word the share of its attachments in the beam that gave it another head.

    The states that later fell off count too, since the last beam differs in only a few arcs.
    """
    effects = np.array((top_down if model.parser == TOP_DOWN else shift_reduce).EFFECTS)
    starts, ends = steps[1:, BEAM_START], steps[1:, BEAM_END]
    rows = table[starts[0] : ends[-1]]
    margins = rows[:, states.FORWARD] - np.repeat(table[starts, states.FORWARD], ends - starts)
    attaches = effects[rows[:, states.ACTION]] == states.POP
    words, weights = rows[attaches, states.WORD] - 1, np.exp(-margins[attaches] / _TEMPERATURE)
    is_rival = rows[attaches, states.HEAD] % (len(heads) + 1) != heads[words]
    rival, total = (np.bincount(words, w, len(heads)) for w in (weights * is_rival, weights))
    doubts: Array = rival / np.maximum(total, np.finfo(float).tiny)
    return doubts


def _around_arcs(model: Model, sentence: Sentence) -> tuple[Sentence, Sequence[float]]:
    found = record(model, sentence, keeps_arcs=True)
    heads = np.array(found.sentence.heads)
    return found.sentence, beam_doubts(model, found.states, found.steps, heads).tolist()


def parse_doubting(
    model: Model, sentences: Sequence[Sentence], keeps_arcs: bool, task: Task
) -> list[tuple[Sentence, Sequence[float]]]:
    """Returns each sentence with its new tree and its words' doubts. All must be parsable."""
    if keeps_arcs:
        return [_around_arcs(model, sentence) for sentence in sentences]
    numbers = np.arange(len(sentences))
    text = tagged(Text.of_sentences(sentences), numbers, model.classifiers, task.part(), 1)
    seen = text.without(model.unread)
    table = seen.table(numbers)
    context = new_context(table, first_tags(seen, model.classifiers))
    beam, doubts = Search().new_beam(table.longest), np.empty(text.offsets[-1], np.float32)
    heads, labels = np.empty((2, len(doubts)), np.int32)
    for number, (start, count) in enumerate(table.places[:, [OFFSET, LENGTH]].tolist()):
        task.check()
        parse_all(model.scorer, beam, context, table.places[number : number + 1], NO_PATH, heads)
        steps = beam.steps[: 1 + (3 * count if model.parser == TOP_DOWN else 2 * count + 1)]
        own = slice(start, start + count)
        doubts[own] = beam_doubts(model, beam.states, steps, heads[own])
    label(model.classifiers["deprel"].chooser(), table, heads, labels)
    return Parses(text, heads, Field(labels, model.labels), doubts).with_doubts(sentences)
