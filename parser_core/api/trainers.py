"""Trains each kind of model. A trainer's keywords are that kind's options."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import NamedTuple

from parser_core.analysis.tree_models import TreeModel
from parser_core.api import arguments
from parser_core.api.arguments import PathLike
from parser_core.api.listening import listener
from parser_core.api.models import Model, fetch_encoder
from parser_core.api.parsing import search_of
from parser_core.api.scoring import Scores, score_ngrams
from parser_core.api.treebanks import Treebank
from parser_core.induction import constraints, em, experiments
from parser_core.ngram import model as ngrams
from parser_core.ngram.corpus import corpus_of, examples_of
from parser_core.ngram.terminals import TERMINALS
from parser_core.parsers.features.word_table import Text
from parser_core.parsers.model import SHIFT_REDUCE, TOP_DOWN
from parser_core.parsers.parsing import Search, parse
from parser_core.parsers.training import epochs as learning
from parser_core.parsers.training.evaluation import mark, scorable
from parser_core.parsers.training.examples import Examples
from parser_core.support.limits import MAX_WORDS_PARSED
from parser_core.support.messages import InputError
from parser_core.support.threads import Task


class Job(NamedTuple):
    """Holds what every kind of training is given."""

    kind: str
    treebanks: list[Treebank]
    dev: Treebank | None
    seed: int
    credit: str
    threads: int | None
    task: Task


def _finished(trained: TreeModel | ngrams.Model, sentences: int) -> Model:
    model = Model(trained, sentences=sentences)
    listener().trained(model)
    return model


def _parser(
    job: Job,
    *,
    epochs: int | None = None,
    beam: int = 16,
    prediction_size: int = 5,
    max_violation: bool = False,
    look_ahead: bool = True,
) -> Model:
    arguments.flags(max_violation=max_violation, look_ahead=look_ahead)
    if not look_ahead and job.kind != TOP_DOWN:
        raise arguments.refusal("look_ahead", f"It is not for {job.kind}.")
    search, task = search_of(beam, prediction_size), job.task
    count = arguments.positive("epochs", epochs) or learning.Settings.epochs
    settings = learning.Settings(
        job.kind,
        count,
        search.beam,
        search.prediction_size,
        bool(max_violation),
        job.seed,
        bool(look_ahead),
    )
    examples, scores = Examples.of(job.treebanks, task), None
    held_out = None if job.dev is None else Examples.of([job.dev], task)
    for epoch in learning.epochs(examples, settings, task, job.threads, job.credit):
        if epoch.number == count:
            model = _finished(epoch.model(), len(examples.trees()))
        if held_out:
            parses = parse(epoch.model(), held_out.text, Search(), task.part(), job.threads)
            scores = Scores(mark(held_out, parses, scorable(held_out)).scores())
            listener().log(
                f"epoch {epoch.number}: {epoch.exact:.1f}% of training sentences right; "
                f"dev UAS {scores.uas:.2f}, LAS {scores.las:.2f}"
            )
    return replace(model, scores=scores)


def _ngram(
    job: Job,
    *,
    setting: str | None = None,
    order: int | None = None,
    terminals: str | None = None,
    conditional: bool = False,
) -> Model:
    arguments.flags(conditional=conditional)
    has_paper_option = order is not None or terminals is not None or conditional
    if has_paper_option and setting == "wide":
        raise arguments.refusal("setting", "order, terminals and conditional belong to “paper”.")
    setting = ("paper" if has_paper_option else "wide") if setting is None else setting
    settings = ngrams.Settings(
        arguments.one_of("setting", setting, ngrams.SETTINGS),
        arguments.whole(
            "order", 5 if order is None else order, ngrams.ORDERS[0], ngrams.ORDERS[-1]
        ),
        arguments.one_of("terminals", "symbols" if terminals is None else terminals, TERMINALS),
        bool(conditional),
    )
    corpus = corpus_of(*examples_of(job.treebanks, job.task))
    trained = ngrams.train(corpus, settings, job.task, job.credit)
    model = _finished(trained, len(corpus))
    if job.dev is None:
        return model
    return replace(model, scores=Scores(score_ngrams(trained, job.dev, job.task, job.threads)[0]))


def _constraints(
    depth: object, bias: object, root: object, nouns: object
) -> constraints.Constraints:
    tags = ",".join(arguments.strings("root_nouns", nouns))
    try:
        name = "depth"
        bound = constraints.parse_bound("none" if depth is None else str(depth))
        name = "root_nouns"
        chosen = constraints.parse_nouns(tags)
    except InputError as error:
        raise arguments.refusal(name, error) from None
    length_bias = arguments.real("length_bias", bias, 0, constraints.MOST_BIAS)
    rule = arguments.one_of("root", "none" if root is None else root, constraints.ROOT_RULES)
    return constraints.Constraints(bound, length_bias, rule, root_nouns=chosen)


def _dmv(
    job: Job,
    *,
    depth: str | int | None = "1-3",
    length_bias: float = 0.0,
    root: str | None = "verb-or-noun",
    root_nouns: str | Iterable[str] = constraints.DEFAULT_NOUNS,
    max_length: int = 15,
    iterations: int = 100,
) -> Model:
    rules, task = _constraints(depth, length_bias, root, root_nouns), job.task
    longest = arguments.whole("max_length", max_length, 1, MAX_WORDS_PARSED)
    count = arguments.whole("iterations", iterations, 0)
    text = Text.join([Text.of_treebank(treebank, task) for treebank in job.treebanks])
    corpus = em.training_corpus(text, text.parsable(), longest)
    for found in em.iterations(corpus, rules, count, task, job.threads):
        task.report(found.number / max(1, count))
        if found.number % 10 == 0:
            listener().log(f"iteration {found.number}: objective {found.objective:.2f}")
    model = _finished(replace(found.model, credit=job.credit), len(corpus.numbers))
    if job.dev is None:
        return model
    scores = experiments.score(
        found.model, Examples.of([job.dev], task), longest, task, job.threads
    )
    return replace(model, scores=scores and Scores(scores))


def _encoder(job: Job, *, encoder: PathLike | None = None, epochs: int | None = None) -> Model:
    from parser_core.encoder.fetching import encoder_name
    from parser_core.encoder.model import DEFAULT_ENCODER, trees_to_learn

    count, task = arguments.positive("epochs", epochs), job.task
    given = DEFAULT_ENCODER if encoder is None else arguments.file_name("encoder", encoder)
    examples = Examples.of(job.treebanks, task.part())
    used, name = trees_to_learn(examples), encoder_name(given)
    fetch_encoder(name)
    from parser_core.encoder import parsing, training  # PyTorch takes seconds to import.

    settings = training.Settings(name, count, job.seed, job.credit)
    trained = training.train(examples, settings, task, job.threads)
    model = _finished(trained, len(used))
    if job.dev is None:
        return model
    held_out = Examples.of([job.dev], task.part())
    parses = parsing.parse(trained, held_out.text, task, job.threads)
    return replace(model, scores=Scores(mark(held_out, parses, scorable(held_out)).scores()))


TRAINERS: dict[str, Callable[..., Model]] = {
    "ngram": _ngram,
    TOP_DOWN: _parser,
    SHIFT_REDUCE: _parser,
    "dmv": _dmv,
    "encoder": _encoder,
}
