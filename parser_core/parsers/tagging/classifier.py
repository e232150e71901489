"""A classifier makes one of the tagger's or the labeller's choices, such as a word's UPOS."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from parser_core.parsers.features.context import NO_WORDS
from parser_core.parsers.features.hashing import MOST_CLASSES, NONE, find_features, new_scratch
from parser_core.parsers.features.perceptron import RESOLUTION, Perceptron, new_perceptron, update
from parser_core.parsers.features.word_table import codes_of
from parser_core.support.kernels import Array, as_int64, helper, int_array
from parser_core.support.threads import Task
from parser_core.treebank.formats.conll_fields import Field

_ROUNDS = 8
_BATCH = 256
_LEAST_WEIGHT = 0.6
_WEIGHTS_PER_WORD = 20
_TABLE_SIZES = 1 << 17, 1 << 22  # The fewest weights, and the most.


class Chooser(NamedTuple):
    """Holds a classifier in the form in which kernels take it, with one thread's working arrays."""

    plan: Array
    codes: Array
    perceptron: Perceptron
    gold: Array  # Each word's right class, or NONE. It is empty unless the classifier is learning.
    costs: Array
    found: Array


@dataclass(frozen=True, eq=False)
class Classifier:
    """Chooses one of its classes, such as a tag or a label, for a word."""

    templates: tuple[str, ...]
    plan: Array
    classes: tuple[str, ...]
    weights: Array

    @cached_property
    def codes(self) -> Array:
        """Returns the number by which features know each class."""
        return codes_of(self.classes)

    def chooser(self, perceptron: Perceptron | None = None, gold: Array = NO_WORDS) -> Chooser:
        """Returns it for a kernel. Given a perceptron, the kernel trains that on `gold`."""
        perceptron = perceptron or new_perceptron(0)._replace(weights=self.weights)
        costs = np.empty(len(self.classes), np.int32)
        return Chooser(self.plan, self.codes, perceptron, gold, costs, new_scratch())


@helper
def _cheapest(costs: Array) -> int:
    best = as_int64(0)
    for choice in range(len(costs)):
        if costs[choice] < costs[best]:
            best = choice
    return best


@helper
def choose(chooser: Chooser, words: Array, nodes: Array, place: int) -> int:
    """Returns the cheapest class for word `place`. In training, the gold one learns to lead."""
    perceptron, costs, found = chooser.perceptron, chooser.costs, chooser.found
    count = find_features(chooser.plan, words, nodes, perceptron.weights, found)
    for choice in range(len(costs)):
        costs[choice] = 0
    for feature in range(count):
        row = perceptron.weights[found[feature] :]
        for choice in range(len(costs)):
            costs[choice] += row[choice]
    best, gold = _cheapest(costs), chooser.gold[place] if len(chooser.gold) else NONE
    if gold != NONE:
        costs[gold] += count  # It must win by one update of each feature.
        rival = _cheapest(costs)
        if rival != gold:
            update(perceptron, found, count, as_int64(gold), as_int64(-1))
            update(perceptron, found, count, rival, as_int64(1))
    return best


def commonest(field: Field, is_counted: Array) -> tuple[str, ...]:
    """Returns the counted words' values, commonest first, as many as a classifier can have."""
    counts: Counter[str] = Counter()
    tallies = np.bincount(field.ids[is_counted], minlength=len(field.values)).tolist()
    for value, tally in zip(field.values, tallies, strict=True):
        counts[value] += tally
    return tuple(value for value, tally in counts.most_common(MOST_CLASSES) if tally) or ("_",)


def class_ids(field: Field, classes: Sequence[str]) -> Array:
    """Returns the place of each word's value among `classes`, or NONE if it is not there."""
    places = {name: place for place, name in enumerate(classes)}
    ids: Array = int_array([places.get(value, NONE) for value in field.values])[field.ids]
    return ids


def batches(count: int, random: np.random.RandomState, task: Task) -> Iterator[Array]:
    """Yields the sentences' numbers once, shuffled, in parts between which it can be cancelled."""
    order = random.permutation(count)
    for start in range(0, count, _BATCH):
        task.check()
        yield order[start : start + _BATCH]


def continued(weights: Array) -> Perceptron:
    """Returns a perceptron that goes on from averaged weights, in steps of their finer unit."""
    return Perceptron(weights.copy(), np.zeros(len(weights), np.float32), np.ones(1, np.int64))


def continued_weights(perceptron: Perceptron) -> Array:
    """Returns the mean weights of a `continued` perceptron, in the unit that it began with."""
    weights: Array = np.rint(perceptron.averaged() / np.float32(RESOLUTION)).astype(np.int16)
    return weights


def classes_after(start: Classifier | None, classes: tuple[str, ...]) -> tuple[str, ...]:
    """Keeps an earlier classifier's classes in their places, and adds the new ones."""
    return tuple(dict.fromkeys((*start.classes, *classes)))[:MOST_CLASSES] if start else classes


def trained_weights(
    count: int,
    words: int,
    learn: Callable[[Array, Perceptron], None],
    seed: int,
    task: Task,
    start: Classifier | None = None,
) -> Array:
    """Calls `learn` on batches of `count` sentences of `words` words, and returns the weights."""
    size = int(np.clip(_WEIGHTS_PER_WORD * words, *_TABLE_SIZES))
    perceptron = continued(start.weights) if start else new_perceptron(size)
    random = np.random.RandomState(seed)
    for _ in range(_ROUNDS):
        for batch in batches(count, random, task):
            learn(batch, perceptron)
    return continued_weights(perceptron) if start else perceptron.averaged(_LEAST_WEIGHT)
