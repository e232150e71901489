"""How well and how fast a parser does on a treebank: the paper's Table 2 and Fig. 5."""

from __future__ import annotations

import time
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from parser_core.parsers.model import Model
from parser_core.parsers.parsing import Parses, Search, parse, parse_into
from parser_core.parsers.tagging.classifier import class_ids
from parser_core.parsers.training.examples import Examples
from parser_core.scoring.attachment import Marking, same_relations
from parser_core.support.kernels import Array
from parser_core.support.limits import MAX_WORDS_PARSED
from parser_core.support.threads import Task
from parser_core.treebank.structure import Shape

LONGEST_ARC = 10  # Longer ones are counted with it.
_LENGTH_STEP = 5
_TIMED_SENTENCES = 100


def mark(
    examples: Examples, parses: Parses, numbers: Array, skips_punctuation: bool = False
) -> Marking:
    """Marks those sentences' words as right or wrong. An unparsed sentence counts as wrong."""
    text, gold = examples.text, examples.heads
    is_counted = text.words_of(numbers) & (gold >= 0)
    if skips_punctuation:
        is_counted &= class_ids(text.fields["upos"], ["PUNCT"]) != 0
    has_label = same_relations(examples.relations, parses.relations)
    return Marking(text.sentence_of, gold, is_counted, parses.heads == gold, has_label)


def scorable(examples: Examples, longest: int = 10**9, skips_punctuation: bool = False) -> Array:
    """Returns the numbers of the sentences that have gold heads and are not broken."""
    text, count = examples.text, len(examples.shapes)
    is_word = (class_ids(text.fields["upos"], ["PUNCT"]) != 0) | (not skips_punctuation)
    lengths = np.bincount(text.sentence_of[is_word], minlength=count)
    has_heads = np.bincount(text.sentence_of[examples.heads >= 0], minlength=count) > 0
    return np.flatnonzero(has_heads & (examples.shapes != Shape.BROKEN) & (lengths <= longest))


def better_of(markings: Sequence[Marking]) -> Marking:
    """Takes for each sentence the tree with the fewest wrong heads: Table 2's oracle."""
    first = markings[0]
    chosen = np.argmin([marking.errors for marking in markings], axis=0)[first.sentence_of]
    return replace(
        first,
        has_head=np.choose(chosen, [marking.has_head for marking in markings]),
        has_label=np.choose(chosen, [marking.has_label for marking in markings]),
    )


def by_arc_length(marking: Marking) -> dict[int, float]:
    """Returns the recall of gold arcs by their length, in per cent. The root's arc has length 0."""
    sentence_of, heads = marking.sentence_of, marking.gold_heads
    words = np.arange(1, len(heads) + 1) - np.searchsorted(sentence_of, sentence_of)
    lengths = np.minimum(LONGEST_ARC, np.abs(words - heads) * (heads > 0))[marking.is_counted]
    right = marking.has_head[marking.is_counted]
    return {n: float(100 * right[lengths == n].mean()) for n in np.unique(lengths).tolist()}


class Report(NamedTuple):
    """Says how well and how fast one model parsed the test sentences."""

    marking: Marking
    milliseconds: dict[int, float]  # Per sentence on one thread, by its length rounded up.


def report(model: Model, examples: Examples, numbers: Array, task: Task) -> Report:
    """Parses those sentences, marks them, and times a sample of each length."""
    parses = parse(model, examples.text, Search(), task, numbers=numbers)
    lengths = parses.text.lengths[numbers]
    groups, times = -(-lengths // _LENGTH_STEP) * _LENGTH_STEP, {}
    work = parse_into(model, parses.text, Search(), parses.heads, parses.relations.ids)
    for group in np.unique(groups[lengths <= MAX_WORDS_PARSED]).tolist():
        task.check()
        timed, start = numbers[groups == group][:_TIMED_SENTENCES], time.perf_counter()
        work(timed)
        times[group] = 1000 * (time.perf_counter() - start) / len(timed)
    return Report(mark(examples, parses, numbers), times)
