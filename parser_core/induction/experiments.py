"""The paper's experiments: several runs of EM on one corpus, scored as they go."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import NamedTuple

from parser_core.induction.constraints import PAPER_BOUND, Bound, Constraints
from parser_core.induction.em import iterations, training_corpus
from parser_core.induction.model import Dmv, parse
from parser_core.parsers.training.evaluation import mark, scorable
from parser_core.parsers.training.examples import Examples
from parser_core.scoring.attachment import Attachment
from parser_core.support.threads import Task

# The axis of the paper's Fig. 1.
SWEPT_BOUNDS = (None, Bound(1), Bound(1, 2), Bound(1, 3), Bound(1, 4), Bound(2))
SWEPT_BIASES = (0.0, 0.1, 0.2, 0.3, 0.4, 0.5)
_PAPER_BIAS = 0.1


class Point(NamedTuple):
    """Holds the scores of a run after one iteration."""

    likelihood: float  # The log-likelihood per word.
    uas: float | None


@dataclass(eq=False)
class EmRun:
    """Records one run of EM as it goes, so that it can be watched and kept at any moment."""

    constraints: Constraints
    points: list[Point] = field(default_factory=list)
    model: Dmv | None = None  # The latest, which is the best by EM's objective.

    @property
    def name(self) -> str:
        bound, bias = self.constraints.bound, self.constraints.length_bias
        parts = [f"DEP {bound}"] * (bound is not None) + [f"LEN {bias:g}"] * (bias > 0)
        return " + ".join(parts) or "FUNC"


def _runs(base: Constraints, cases: list[tuple[Bound | None, float]]) -> list[EmRun]:
    """Returns one run for each distinct pair of a bound and a length bias."""
    return [EmRun(replace(base, bound=b, length_bias=g)) for b, g in dict.fromkeys(cases)]


def comparison(base: Constraints) -> list[EmRun]:
    """Returns Table 1's FUNC, DEP and LEN. A bound or bias that `base` lacks is the paper's."""
    bound, bias = base.bound or PAPER_BOUND, base.length_bias or _PAPER_BIAS
    return _runs(base, [(None, 0), (bound, 0), (None, bias)])


def sweep(base: Constraints) -> list[EmRun]:
    """Returns the runs of Fig. 1: one for each bound, then one for each length bias."""
    return _runs(base, [(b, 0.0) for b in SWEPT_BOUNDS] + [(None, g) for g in SWEPT_BIASES])


def score(
    model: Dmv, test: Examples, longest: int, task: Task, threads: int | None = None
) -> Attachment | None:
    """Scores short sentences without punctuation, as the paper does. None means no gold trees."""
    numbers = scorable(test, longest, skips_punctuation=True)
    parses = parse(model, test.text, task, threads, numbers)
    return mark(test, parses, numbers, skips_punctuation=True).scores() if len(numbers) else None


def run_in_turns(
    runs: list[EmRun], training: Examples, test: Examples, longest: int, count: int, task: Task
) -> None:
    """Gives each run one iteration at a time, so that their curves grow together."""
    corpus = training_corpus(training.text, training.text.parsable(), longest)
    steps = [iterations(corpus, run.constraints, count, task) for run in runs]
    for turn in range((count + 1) * len(runs)):
        task.report(turn / (count + 1) / len(runs))
        run, found = runs[turn % len(runs)], next(steps[turn % len(runs)])
        run.model, scores = found.model, score(found.model, test, longest, task.part())
        uas = scores.uas if scores else None
        run.points.append(Point(found.likelihood / len(corpus.words), uas))
