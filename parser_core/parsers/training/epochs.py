"""Training a parser, with its tagger and its labeller."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from parser_core.parsers import look_ahead
from parser_core.parsers.beam import new_workspace
from parser_core.parsers.features import arcs, templates
from parser_core.parsers.features.hashing import new_scratch, plan_of
from parser_core.parsers.features.perceptron import Perceptron
from parser_core.parsers.features.word_table import Table, Text
from parser_core.parsers.model import TOP_DOWN, Model, first_tags
from parser_core.parsers.states import WIDTH
from parser_core.parsers.tagging.classifier import Classifier, batches, commonest
from parser_core.parsers.tagging.gaps import has_gaps, known_labels, known_tags, unread_columns
from parser_core.parsers.tagging.labeller import train_labeller
from parser_core.parsers.tagging.tagger import PASSES, tagged, train_pass
from parser_core.parsers.training import updating
from parser_core.parsers.training.examples import Examples
from parser_core.parsers.training.provenance import describe
from parser_core.support.kernels import Array
from parser_core.support.messages import InputError, Message
from parser_core.support.threads import Task
from parser_core.transitions import system
from parser_core.transitions.top_down import PRED_RIGHT
from parser_core.treebank.index import offsets_of

_FOLDS = 4
_LEAD = 100  # The cost by which the gold move must win.
_LOOKAHEAD_ROUNDS = 5
_LEAST_WEIGHT = 0.5
_PREPARING = 0.2  # The share of the work that comes before the first epoch.


@dataclass(frozen=True)
class Settings:
    parser: str
    epochs: int = 25
    beam: int = 16
    prediction_size: int = 5
    is_max_violation: bool = False
    seed: int = 0


class Epoch(NamedTuple):
    number: int
    exact: float  # Per cent of the training sentences that needed no update.
    model: Callable[[], Model]  # As it stands. Call it before asking for the next epoch.


def _table_size(words: int, weights_a_word: int) -> int:
    return int(np.clip(words * weights_a_word, 1 << 17, 1 << 23))


def _train_lookahead(
    table: Table, heads: Array, features: tuple[str, ...], size: int, seed: int, task: Task
) -> Array:
    perceptron, random = Perceptron(size), np.random.RandomState(seed)
    plan = plan_of(features, arcs.NODES, arcs.NUMBERS)
    work = look_ahead.new_chart(table.longest), np.zeros(3, np.int32), new_scratch()
    for _ in range(_LOOKAHEAD_ROUNDS):
        for batch in batches(len(table.places), perceptron, random, task):
            look_ahead.learn(plan, table.rows, table.places[batch], heads, *perceptron.state, *work)
    return perceptron.averaged()


def _first_of(log: Array, starts: Array, offsets: Array, tags: Array, classes: int) -> Array:
    """A predicted word's first descendant is the front of the queue."""
    first = np.zeros((classes + 1, classes + 1), np.bool_)
    first[-1] = first[:, -1] = True
    before = np.repeat(offsets, np.diff(starts)) - 1
    is_prediction = log[:, system.ACTION] <= PRED_RIGHT
    word, front = (
        (before + log[:, column])[is_prediction] for column in (system.WORD, system.FRONT)
    )
    first[tags[word], tags[front]] = True
    return first


class _Tags(NamedTuple):
    text: Text  # With its gaps filled, and its strays gone.
    is_known: dict[str, Array]  # By column and word, whether the tagger learns from it.
    unread: list[str]  # The columns that features leave out.
    taggers: dict[str, Classifier]  # Those that had gaps to fill.

    def features(self, listed: tuple[str, ...]) -> tuple[str, ...]:
        return templates.without(listed, self.unread)

    def train(self, column: str, numbers: Array, seed: int, task: Task) -> Classifier:
        if column in self.taggers:
            return self.taggers[column]
        features = templates.without(templates.COMMON[column], set(self.unread) - {column}, column)
        return train_pass(self.text, numbers, column, self.is_known[column], features, seed, task)


def _fill_gaps(text: Text, numbers: Array, seed: int, task: Task, threads: int | None) -> _Tags:
    """Parsing fills in missing tags, so a parser must not learn to expect blanks."""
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
    table: Table,
    heads: Array,
    settings: Settings,
    task: Task,
    threads: int | None,
) -> tuple[dict[str, Classifier], Array]:
    """The tagger, the labeller, and a look-ahead for each fold, trained on the other folds.

    One that had seen a sentence would always be right, and the parser would learn to obey it.
    """
    text, numbers, seed = tags.text.without(tags.unread), examples.trees(), settings.seed % 2**32
    size = _table_size(int(text.lengths[numbers].sum()), 30)
    folds = np.arange(len(numbers)) * _FOLDS // len(numbers)
    with ThreadPoolExecutor(threads or os.cpu_count(), "kozue-training") as pool:
        guides = [
            pool.submit(
                _train_lookahead,
                replace(table, places=table.places[folds != fold]),
                heads,
                tags.features(templates.ARCS),
                size,
                seed,
                task,
            )
            for fold in range(_FOLDS if settings.parser == TOP_DOWN else 0)
        ]
        parts = {name: pool.submit(tags.train, name, numbers, seed, task) for name in PASSES}
        trees, labels = (
            (numbers, examples.heads, examples.relations),
            tags.features(templates.LABELS),
        )
        parts["deprel"] = pool.submit(train_labeller, text, *trees, labels, seed, task)
        futures: list[Future[Any]] = [*guides, *parts.values()]
        try:
            for done, future in enumerate(futures, 1):
                future.exception()
                task.report(_PREPARING * done / len(futures))
        except KeyboardInterrupt:
            task.cancel()  # The pool would otherwise finish its work first.
            raise
    weights = np.array([guide.result() for guide in guides] or [Perceptron(1).weights])
    return {name: part.result() for name, part in parts.items()}, weights


def epochs(
    examples: Examples, settings: Settings, task: Task, threads: int | None = None, credit: str = ""
) -> Iterator[Epoch]:
    """The result depends on the seed, and not on the threads."""
    numbers, is_top_down = examples.trees(), settings.parser == TOP_DOWN
    if not len(numbers):
        raise InputError(
            Message("There is no sentence with a whole dependency tree to learn from.")
        )
    given = _fill_gaps(examples.text, numbers, settings.seed % 2**32, task, threads)
    text = given.text.without(given.unread)
    heads, table, lengths = (
        examples.reachable_heads(numbers),
        text.table(numbers),
        text.lengths[numbers],
    )
    classifiers, guides = _prepare(examples, given, table, heads, settings, task, threads)
    is_used, tags = text.words_of(numbers), first_tags(text, classifiers)
    guide = np.rint(guides.mean(axis=0, dtype=np.float32)).astype(np.int16)
    guide[np.abs(guide) < 2] = 0
    classes = len(classifiers["upos"].classes)
    perceptron = Perceptron(_table_size(int(lengths.sum()), 40))
    features = (
        (templates.TOP_DOWN, templates.ARCS, templates.SIBLINGS)
        if is_top_down
        else (templates.SHIFT_REDUCE, (), ())
    )
    model = Model(
        settings.parser,
        tuple(map(given.features, features)),
        perceptron.weights,
        guide,
        np.ones((classes + 1, classes + 1), np.bool_),
        classifiers,
        _root_label(examples, is_used),
        {"credit": credit, "sentences": str(len(numbers)), "settings": repr(settings)}
        | describe(examples, is_used),
    )
    log = model.system.record(heads[is_used], offsets_of(lengths))[0]
    starts = offsets_of(3 * lengths if is_top_down else 2 * lengths + 1)
    if is_top_down:
        model = replace(model, first=_first_of(log, starts, text.offsets[numbers], tags, classes))
    paths = np.ascontiguousarray(log[:, [system.ACTION, system.WORD]])
    spans = np.column_stack(
        [starts[:-1], starts[1:], np.arange(len(numbers)) * len(guides) // len(numbers)]
    )
    scorer = model.scorer._replace(history=perceptron.history, lookahead=guides)
    work = new_workspace(table.longest, settings.beam, settings.prediction_size)
    work = work._replace(lead=_LEAD)
    learn = partial(updating.learn, scorer, work, table.rows)
    trail = np.empty((3 * table.longest + 2, WIDTH), np.int32)
    random = np.random.RandomState(settings.seed % 2**32)
    for epoch in range(1, settings.epochs + 1):
        right = 0
        for batch in batches(len(numbers), perceptron, random, task):
            task.report(
                _PREPARING
                + (1 - _PREPARING) * (perceptron.time - 1) / len(numbers) / settings.epochs
            )
            right += learn(
                table.places[batch],
                tags,
                paths,
                spans[batch],
                settings.is_max_violation,
                perceptron.time,
                trail,
            )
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
