"""The paper's experiments: several runs of EM on one corpus, scored as they go."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import NamedTuple

from parser_core.induction.constraints import PAPER_S_BOUND, Bound, Constraints
from parser_core.induction.em import iterations, training_corpus
from parser_core.induction.model import Dmv, parse
from parser_core.parsers.training.evaluation import mark, scorable
from parser_core.parsers.training.examples import Examples
from parser_core.scoring.attachment import Attachment
from parser_core.support.threads import Task

# The axis of the paper's Fig. 1.
SWEPT_BOUNDS = (None, Bound(1), Bound(1, 2), Bound(1, 3), Bound(1, 4), Bound(2))
SWEPT_BIASES = (0.0, 0.1, 0.2, 0.3, 0.4, 0.5)


class Point(NamedTuple):
    likelihood: float  # Its logarithm, by word.
    uas: float | None


@dataclass(eq=False)
class EmRun:
    """Filled as EM goes, so that it can be watched and its model kept at any moment."""

    constraints: Constraints
    points: list[Point] = field(default_factory=list)
    model: Dmv | None = None  # The latest, which is the best by EM's objective.

    @property
    def name(self) -> str:
        bound, bias = self.constraints.bound, self.constraints.length_bias
        parts = [f"DEP {bound}"] * (bound is not None) + [f"LEN {bias:g}"] * (bias > 0)
        return " + ".join(parts) or "FUNC"


def _runs(base: Constraints, cases: list[tuple[Bound | None, float]]) -> list[EmRun]:
    return [
        EmRun(replace(base, bound=bound, length_bias=bias)) for bound, bias in dict.fromkeys(cases)
    ]


def comparison(base: Constraints) -> list[EmRun]:
    """FUNC, DEP and LEN. Where `base` has no bound or no bias, the paper's is taken."""
    return _runs(
        base, [(None, 0), (base.bound or PAPER_S_BOUND, 0), (None, base.length_bias or 0.1)]
    )


def sweep(base: Constraints) -> list[EmRun]:
    return _runs(base, [(b, 0.0) for b in SWEPT_BOUNDS] + [(None, g) for g in SWEPT_BIASES])


def score(
    model: Dmv, test: Examples, longest: int, task: Task, threads: int | None = None
) -> Attachment | None:
    """As in the paper: on short sentences, without punctuation. None if there is no gold tree."""
    numbers = scorable(test, longest, skips_punctuation=True)
    parses = parse(model, test.text, task, threads, numbers)
    return mark(test, parses, numbers, skips_punctuation=True).scores() if len(numbers) else None


def carry_out(
    runs: list[EmRun], training: Examples, test: Examples, longest: int, count: int, task: Task
) -> None:
    """The runs take turns, an iteration each."""
    corpus = training_corpus(training.text, training.text.parsable(), longest)
    steps = [iterations(corpus, run.constraints, count, task) for run in runs]
    for turn in range((count + 1) * len(runs)):
        task.report(turn / (count + 1) / len(runs))
        run, found = runs[turn % len(runs)], next(steps[turn % len(runs)])
        run.model, scores = found.model, score(found.model, test, longest, task.part())
        run.points.append(
            Point(found.likelihood / len(corpus.words), scores.uas if scores else None)
        )
