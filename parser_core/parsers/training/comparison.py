"""An experiment with the parsers: what to train on, what to test on, and the outcome."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from parser_core.parsers.model import Model
from parser_core.parsers.parsing import Search, parse
from parser_core.parsers.training.epochs import Settings, epochs
from parser_core.parsers.training.evaluation import Report, better_of, mark, report, scorable
from parser_core.parsers.training.examples import Examples
from parser_core.parsers.training.provenance import have_same_data, is_foreign_treebank, mismatch
from parser_core.scoring.attachment import Attachment
from parser_core.support.kernels import Array
from parser_core.support.messages import InputError, Message
from parser_core.support.threads import Task
from parser_core.text.typed import Language, guess_language
from parser_core.treebank.structure import Shape
from parser_core.treebank.treebank import Treebank

Curve = list[Attachment]  # On the test sentences, after each epoch.
_WORST_LISTED = 200


class Outcome(NamedTuple):
    """Holds the scores of some models on the same test sentences."""

    tested: int
    reports: list[Report]
    scores: list[Attachment]  # Of each model, and then of the better for each sentence.
    worst: list[tuple[int, str, list[int]]]  # A sentence's number, text and errors by model.


def language_of(treebank: Treebank) -> Language:
    return guess_language(" ".join(treebank.texts(0, 50)))


@dataclass(frozen=True, eq=False)
class Comparison:
    """Holds the sentences on which the parsers are trained, and those on which they are tested."""

    training: Examples
    treebank: Treebank  # That of the test sentences.
    test: Examples
    numbers: Array

    @staticmethod
    def of(own: Treebank | None, test: Treebank | None, holds_out: bool, task: Task) -> Comparison:
        """Sets it up. Without `test` it tests on `own`: on the last tenth, if it `holds_out`."""
        if own is None:
            raise InputError(Message("No treebank is open."))
        training = Examples.of([own], task)
        tested = training if test is None else Examples.of([test], task)
        numbers = scorable(tested)
        if not len(numbers):
            raise InputError(Message("There is no gold tree to score against."))
        if test is None and holds_out:
            numbers, shapes = numbers[len(numbers) * 9 // 10 :], training.shapes.copy()
            shapes[numbers] = Shape.UNFINISHED
            training = replace(training, shapes=shapes)
        return Comparison(training, own if test is None else test, tested, numbers)

    def train(self, settings: Settings, curve: Curve, task: Task) -> Model:
        """Trains a model, and appends its test scores to `curve` after each epoch."""
        for epoch in epochs(self.training, settings, task):
            model = epoch.model()
            parses = parse(model, self.test.text, Search(), task.part(), numbers=self.numbers)
            curve.append(mark(self.test, parses, self.numbers).scores())
        return model

    def cautions(self, models: Sequence[Model], names: Sequence[str]) -> list[Message]:
        """Returns the reasons why the two models' scores may mislead."""
        one, other = (model.card for model in models)
        found = [
            mismatch(name)
            for model, name in zip(models, names, strict=True)
            if is_foreign_treebank(model.card, self.treebank)
        ]
        if not have_same_data(one, other):
            text = (
                "The two models had different training data ({one}: {count} sentences; {other}: "
                "{other_count}), so their scores do not compare the algorithms."
            )
            counts = {
                "count": one.get("sentences", "?"),
                "other_count": other.get("sentences", "?"),
            }
            found.append(Message(text, one=names[0], other=names[1], **counts))
        return found

    def evaluate(self, models: Sequence[Model], task: Task) -> Outcome:
        reports = [report(model, self.test, self.numbers, task) for model in models]
        markings = [found.marking for found in reports]
        errors = np.array([marking.errors for marking in markings]).T
        order = np.argsort(-errors.sum(axis=1), kind="stable")[:_WORST_LISTED].tolist()
        return Outcome(
            len(self.numbers),
            reports,
            [marking.scores() for marking in (*markings, better_of(markings))],
            [
                (n, self.treebank.texts(n, n + 1)[0], errors[n].tolist())
                for n in order
                if errors[n].any()
            ],
        )
