"""One of the tagger's or the labeller's choices, and how it is trained."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from parser_core.parsers.features.hashing import MOST_CLASSES, NONE
from parser_core.parsers.features.perceptron import Perceptron
from parser_core.parsers.features.word_table import codes_of
from parser_core.support.kernels import Array, int_array
from parser_core.support.threads import Task
from parser_core.treebank.formats.conll_fields import Field

_ROUNDS = 8
_BATCH = 256
_LEAST_WEIGHT = 0.6


@dataclass(frozen=True, eq=False)
class Classifier:
    templates: tuple[str, ...]
    plan: Array
    classes: tuple[str, ...]
    weights: Array

    @cached_property
    def codes(self) -> Array:
        return codes_of(self.classes)


def commonest(field: Field, is_counted: Array) -> tuple[str, ...]:
    counts: Counter[str] = Counter()
    tallies = np.bincount(field.ids[is_counted], minlength=len(field.values)).tolist()
    for value, tally in zip(field.values, tallies, strict=True):
        counts[value] += tally
    return tuple(value for value, tally in counts.most_common(MOST_CLASSES) if tally) or ("_",)


def class_ids(field: Field, classes: Sequence[str]) -> Array:
    """By word; NONE for a value that is no class."""
    places = {name: place for place, name in enumerate(classes)}
    ids: Array = int_array([places.get(value, NONE) for value in field.values])[field.ids]
    return ids


def batches(
    count: int, perceptron: Perceptron, random: np.random.RandomState, task: Task
) -> Iterator[Array]:
    """One round: the sentences' numbers, shuffled, in parts between which it can be cancelled."""
    order = random.permutation(count)
    for start in range(0, count, _BATCH):
        task.check()
        yield order[start : start + _BATCH]
        perceptron.time += min(_BATCH, count - start)


def trained_weights(
    count: int, size: int, learn: Callable[[Array, Perceptron], None], seed: int, task: Task
) -> Array:
    perceptron, random = Perceptron(size), np.random.RandomState(seed)
    for _ in range(_ROUNDS):
        for batch in batches(count, perceptron, random, task):
            learn(batch, perceptron)
    return perceptron.averaged(_LEAST_WEIGHT)
