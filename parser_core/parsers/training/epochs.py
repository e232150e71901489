"""Training a parser, with its tagger and its labeller."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np

from parser_core.parsers import look_ahead
from parser_core.parsers.beam import new_beam
from parser_core.parsers.features import arcs, templates
from parser_core.parsers.features.context import new_context
from parser_core.parsers.features.hashing import plan_of
from parser_core.parsers.features.perceptron import RESOLUTION, new_perceptron
from parser_core.parsers.features.word_table import LENGTH, OFFSET, Text, WordTable
from parser_core.parsers.model import SHIFT_REDUCE, TOP_DOWN, Model, first_tags
from parser_core.parsers.states import WIDTH
from parser_core.parsers.tagging.classifier import (
    Classifier,
    batches,
    commonest,
    continued,
    continued_weights,
)
from parser_core.parsers.tagging.gaps import has_gaps, known_labels, known_tags, unread_columns
from parser_core.parsers.tagging.labeller import train_labeller
from parser_core.parsers.tagging.tagger import PASSES, tagged, train_pass
from parser_core.parsers.training import updating
from parser_core.parsers.training.examples import Examples
from parser_core.parsers.training.provenance import card_entries
from parser_core.support.kernels import Array
from parser_core.support.messages import InputError, Message
from parser_core.support.threads import Task
from parser_core.transitions import system
from parser_core.transitions.top_down import PRED_RIGHT
from parser_core.treebank.index import offsets_of

_FOLDS = 4
_LEAD = 100  # The cost by which the gold move must win.
_LOOKAHEAD_ROUNDS = 5
_LEAST_WEIGHT = 0.5  # A weight that averages fewer updates is dropped.
_PARSER_WEIGHTS_PER_WORD, _LOOKAHEAD_WEIGHTS_PER_WORD = 40, 30
_TABLE_SIZES = 1 << 17, 1 << 23  # The fewest weights, and the most.
_SEEDS = 2**32  # NumPy takes seeds below this.
_TEMPLATES = {
    TOP_DOWN: (templates.TOP_DOWN, templates.ARCS, templates.SIBLINGS),
    SHIFT_REDUCE: (templates.SHIFT_REDUCE, (), ()),
}
_PREPARING = 0.2  # The share of the work that comes before the first epoch.


@dataclass(frozen=True)
class Settings:
    """Says which parser to train, and how. The default numbers are the paper's (§7.1)."""

    parser: str
    epochs: int = 25
    beam: int = 16
    prediction_size: int = 5
    is_max_violation: bool = False
    seed: int = 0
    # A model's card holds the repr, and a seed must go on giving the same file.
    looks_ahead: bool = field(default=True, repr=False)


class Epoch(NamedTuple):
    """Reports on one pass over the training sentences."""

    number: int
    exact: float  # Per cent of the training sentences that needed no update.
    model: Callable[[], Model]  # Call this before asking for the next epoch.


def _table_size(table: WordTable, weights_per_word: int) -> int:
    return int(np.clip(table.places[:, LENGTH].sum() * weights_per_word, *_TABLE_SIZES))


def _folds(count: int) -> Array:
    """Returns the fold of each of `count` sentences."""
    return np.arange(count) * _FOLDS // count


def _train_lookahead(
    table: WordTable, fold: int, heads: Array, plan: Array, seed: int, task: Task
) -> Array:
    """Returns the weights of a look-ahead that is trained on all the folds but one."""
    perceptron = new_perceptron(_table_size(table, _LOOKAHEAD_WEIGHTS_PER_WORD))
    places, random = table.places[_folds(len(table.places)) != fold], np.random.RandomState(seed)
    context = new_context(table, kept=heads)
    for _ in range(_LOOKAHEAD_ROUNDS):
        for batch in batches(len(places), random, task):
            look_ahead.learn(plan, perceptron, context, places[batch])
    return perceptron.averaged()


def _merged(by_fold: Array) -> Array:
    """Returns the mean of the folds' look-aheads, which is the one that a model keeps."""
    weights: Array = np.rint(by_fold.mean(axis=0, dtype=np.float32)).astype(np.int16)
    weights[np.abs(weights) < _LEAST_WEIGHT * RESOLUTION] = 0
    return weights


def first_sets(log: Array, data: updating.Training, tags: Array, size: int) -> Array:
    """Returns FIRST (§5.4): for each tag, the tags with which its subtrees begin in the gold trees.

    When the oracle predicts a word, that word's leftmost descendant is the front of the queue.
    """
    first = np.zeros((size, size), np.bool_)
    first[-1] = first[:, -1] = True  # An unknown tag rules nothing out.
    before = np.repeat(data.places[:, OFFSET], np.diff(data.gold_starts)) - 1
    is_prediction = log[:, system.ACTION] <= PRED_RIGHT
    word, front = (
        (before + log[:, column])[is_prediction] for column in (system.WORD, system.FRONT)
    )
    first[tags[word], tags[front]] = True
    return first


class _Tags(NamedTuple):
    """Holds the training text, and what is known about the tags in each of its columns."""

    text: Text  # With its gaps filled, and its strays gone.
    is_known: dict[str, Array]  # By column and word, whether the tagger learns from it.
    unread: list[str]  # The columns that features leave out.
    taggers: dict[str, Classifier]  # Those that had gaps to fill.

    def train(self, column: str, numbers: Array, seed: int, task: Task) -> Classifier:
        if column in self.taggers:
            return self.taggers[column]
        features = templates.without(templates.COMMON[column], set(self.unread) - {column}, column)
        return train_pass(self.text, numbers, column, self.is_known[column], features, seed, task)


def _fill_gaps(text: Text, numbers: Array, seed: int, task: Task, threads: int | None) -> _Tags:
    """Tags the words that lack tags. Parsing does too, so a parser must not expect blanks."""
    is_used = text.words_of(numbers)
    is_known = {name: known_tags(text, name, is_used) for name in PASSES}
    emptied = [name for name in PASSES if not is_known[name].any()]
    tags = _Tags(text.without(emptied), is_known, unread_columns(is_known, is_used), {})
    for name in PASSES:
        if name not in emptied and has_gaps(is_known[name], is_used):
            tagger = {name: tags.train(name, numbers, seed, task)}
            filled = tagged(tags.text, numbers, tagger, task.part(), threads)
            tags = tags._replace(text=filled, taggers=tags.taggers | tagger)
    return tags


def _root_label(examples: Examples, is_used: Array) -> str:
    is_labelled = known_labels(examples.text, examples.relations, is_used)
    label = commonest(examples.relations, is_labelled & (examples.heads == 0))[0]
    return "root" if label == "_" else label


def _prepare(
    examples: Examples,
    tags: _Tags,
    table: WordTable,
    heads: Array,
    settings: Settings,
    task: Task,
    threads: int | None,
) -> tuple[dict[str, Classifier], Array]:
    """Trains the tagger, the labeller and, for each fold, a look-ahead on the other folds.

    A look-ahead that had seen a sentence would be right, and the parser would learn to obey it.
    """
    text, numbers, seed = tags.text.without(tags.unread), examples.trees(), settings.seed % _SEEDS
    plan = plan_of(templates.without(templates.ARCS, tags.unread), arcs.NODES, arcs.NUMBERS)
    folds = range(_FOLDS if settings.parser == TOP_DOWN and settings.looks_ahead else 0)
    trees = numbers, examples.heads, examples.relations
    labels = templates.without(templates.LABELS, tags.unread)
    with ThreadPoolExecutor(threads or os.cpu_count(), "kozue-training") as pool:
        by_fold = [pool.submit(_train_lookahead, table, n, heads, plan, seed, task) for n in folds]
        parts = {name: pool.submit(tags.train, name, numbers, seed, task) for name in PASSES}
        parts["deprel"] = pool.submit(train_labeller, text, *trees, labels, seed, task)
        futures: list[Future[Any]] = [*by_fold, *parts.values()]
        try:
            for done, future in enumerate(futures, 1):
                future.exception()
                task.report(_PREPARING * done / len(futures))
        except KeyboardInterrupt:
            task.cancel()  # The pool would otherwise finish its work first.
            raise
    weights = np.array([fold.result() for fold in by_fold] or [new_perceptron(1).weights])
    return {name: part.result() for name, part in parts.items()}, weights


def _untrained_model(
    examples: Examples, tags: _Tags, settings: Settings, classifiers: dict[str, Classifier]
) -> Model:
    """Returns a model with its features, classifiers and card, but no weights and no FIRST."""
    numbers, classes = examples.trees(), len(classifiers["upos"].classes)
    is_used, no_weights = tags.text.words_of(numbers), new_perceptron(1).weights
    left_out = [*tags.unread, *(() if settings.looks_ahead else templates.MARGINS)]
    return Model(
        settings.parser,
        tuple(templates.without(part, left_out) for part in _TEMPLATES[settings.parser]),
        no_weights,
        no_weights,
        np.ones((classes + 1, classes + 1), np.bool_),
        classifiers,
        _root_label(examples, is_used),
        {"sentences": str(len(numbers)), "settings": repr(settings)}
        | card_entries(examples, is_used),
    )


def _training_data(model: Model, table: WordTable, heads: Array) -> tuple[updating.Training, Array]:
    """Runs the oracle on the table's `heads`. Returns the training data and the oracle's log."""
    lengths, steps = table.places[:, LENGTH], 3 * table.longest + 2
    log = model.system.record(heads, offsets_of(lengths))[0]
    starts = offsets_of(3 * lengths if model.parser == TOP_DOWN else 2 * lengths + 1)
    gold = np.ascontiguousarray(log[:, [system.ACTION, system.WORD]])
    path, trail = np.empty((steps, 2), np.int32), np.empty((steps, WIDTH), np.int32)
    return updating.Training(table.places, _folds(len(lengths)), gold, starts, path, trail), log


def epochs(
    examples: Examples, settings: Settings, task: Task, threads: int | None = None, credit: str = ""
) -> Iterator[Epoch]:
    """Trains a model, and yields each epoch. The result depends on the seed, not on the threads."""
    numbers = examples.trees()
    if not len(numbers):
        raise InputError(
            Message("There is no sentence with a whole dependency tree to learn from.")
        )
    given = _fill_gaps(examples.text, numbers, settings.seed % _SEEDS, task, threads)
    text = given.text.without(given.unread)
    heads, table = examples.reachable_heads(numbers), text.table(numbers)
    classifiers, by_fold = _prepare(examples, given, table, heads, settings, task, threads)
    model, tags = (
        _untrained_model(examples, given, settings, classifiers),
        first_tags(text, classifiers),
    )
    model = replace(model, lookahead=_merged(by_fold), card={"credit": credit} | model.card)
    data, log = _training_data(model, table, heads[text.words_of(numbers)])
    if settings.parser == TOP_DOWN:
        model = replace(model, first=first_sets(log, data, tags, len(model.first)))
    perceptron = new_perceptron(_table_size(table, _PARSER_WEIGHTS_PER_WORD))
    lookahead = by_fold if model.looks_ahead else by_fold[:0]
    scorer = model.scorer._replace(weights=perceptron.weights, lookahead=lookahead)
    beam = new_beam(table.longest, settings.beam, settings.prediction_size)
    beam = beam._replace(lead=_LEAD, stops_early=not settings.is_max_violation)
    context, random = new_context(table, tags), np.random.RandomState(settings.seed % _SEEDS)
    for epoch in range(1, settings.epochs + 1):
        right = 0
        for batch in batches(len(numbers), random, task):
            done = (int(perceptron.clock[0]) - 1) / len(numbers) / settings.epochs
            task.report(_PREPARING + (1 - _PREPARING) * done)
            right += updating.learn(scorer, perceptron, beam, context, data, batch)
        yield Epoch(
            epoch,
            100 * right / len(numbers),
            lambda: replace(model, weights=perceptron.averaged(_LEAST_WEIGHT)),
        )


def train(
    examples: Examples, settings: Settings, task: Task, threads: int | None = None, credit: str = ""
) -> Model:
    *_, last = epochs(examples, settings, task, threads, credit)
    return last.model()


def _adapted_classifiers(
    model: Model, examples: Examples, seed: int, task: Task
) -> tuple[dict[str, Classifier], Text]:
    """Also returns the text with its gaps filled, and without the columns that are not read."""
    text, numbers, found = examples.text, examples.trees(), dict(model.classifiers)
    for name in PASSES:
        is_known, old = known_tags(text, name, text.words_of(numbers)), found[name]
        if is_known.any():
            start = old if len(old.classes) > 1 else None  # One of a single class has no weights.
            found[name] = train_pass(
                text, numbers, name, is_known, old.templates, seed, task, start
            )
    text, old = tagged(text, numbers, found, task.part(), 1).without(model.unread), found["deprel"]
    trees = numbers, examples.heads, examples.relations
    return found | {"deprel": train_labeller(text, *trees, old.templates, seed, task, old)}, text


def adapt(model: Model, examples: Examples, settings: Settings, task: Task) -> Model:
    """Goes on training a model on more trees. It keeps its features and its look-ahead."""
    numbers, seed = examples.trees(), settings.seed % _SEEDS
    classifiers, text = _adapted_classifiers(model, examples, seed, task)
    table, tags = text.table(numbers), first_tags(text, classifiers)
    data, log = _training_data(
        model, table, examples.reachable_heads(numbers)[text.words_of(numbers)]
    )
    data, known = data._replace(folds=np.zeros_like(data.folds)), len(model.first) - 1
    first = np.ones((len(classifiers["upos"].classes) + 1,) * 2, np.bool_)
    if model.parser == TOP_DOWN and known > 1:
        first[:known, :known] = model.first[:-1, :-1]
        first |= first_sets(log, data, tags, len(first))
    model, perceptron = (
        replace(model, classifiers=classifiers, first=first),
        continued(model.weights),
    )
    scorer = model.scorer._replace(weights=perceptron.weights)
    beam = new_beam(table.longest, settings.beam, settings.prediction_size)
    beam = beam._replace(lead=_LEAD, stops_early=not settings.is_max_violation)
    context, random = new_context(table, tags), np.random.RandomState(seed)
    for epoch in range(settings.epochs):
        task.report(epoch / settings.epochs)
        for batch in batches(len(numbers), random, task):
            updating.learn(scorer, perceptron, beam, context, data, batch)
    return replace(model, weights=continued_weights(perceptron))
