"""`kozue train dmv`"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from dataclasses import replace
from typing import TYPE_CHECKING

from parser_core.cli import command
from parser_core.support.limits import MAX_WORDS_PARSED
from parser_core.support.messages import InputError

if TYPE_CHECKING:
    from parser_core.scoring.attachment import Attachment
    from parser_core.support.threads import Task
    from parser_core.treebank.treebank import Treebank


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument_group("dmv").add_argument
    add("--depth", default="1-3", metavar="D-L", help="a bound, or none (default: 1-3)")
    add("--length-bias", type=float, default=0.0, metavar="G", help="γ (default: 0)")
    rules = ["verb-or-noun", "verb-otherwise-noun", "none"]
    add("--root", choices=rules, default=rules[0], help=f"(default: {rules[0]})")
    nouns = "the UPOS that --root counts as nouns (default: %(default)s)"
    add("--root-nouns", default="NOUN,PRON", metavar="LIST", help=nouns)
    words = command.at_least(1, MAX_WORDS_PARSED)
    add("--max-length", type=words, default=15, metavar="N", help="(default: 15 words)")
    add("--iterations", type=command.at_least(0), default=100, metavar="N", help="(default: 100)")


def train(
    options: Namespace, treebanks: list[Treebank], dev: Treebank | None, task: Task
) -> tuple[int, Attachment | None]:
    """Trains and saves a model. Returns the number of sentences used, and the scores on `dev`."""
    from parser_core.induction.constraints import Constraints, parse_bound, parse_nouns
    from parser_core.induction.em import iterations, training_corpus
    from parser_core.induction.experiments import score
    from parser_core.induction.model import save_model
    from parser_core.parsers.features.word_table import Text
    from parser_core.parsers.training.examples import Examples

    try:
        bound, nouns = parse_bound(options.depth), parse_nouns(options.root_nouns)
        constraints = Constraints(bound, options.length_bias, options.root, root_nouns=nouns)
    except InputError as error:
        raise command.UsageError(error) from None
    text = Text.join([Text.of_treebank(treebank, task) for treebank in treebanks])
    corpus = training_corpus(text, text.parsable(), options.max_length)
    for found in iterations(corpus, constraints, options.iterations, task, options.threads):
        task.report(found.number / max(1, options.iterations))
        if found.number % 10 == 0:
            command.warn(f"iteration {found.number}: objective {found.objective:.2f}")
    save_model(replace(found.model, credit=options.credit), options.output)
    if dev is None:
        return len(corpus.numbers), None
    test = Examples.of([dev], task)
    return len(corpus.numbers), score(found.model, test, options.max_length, task, options.threads)
