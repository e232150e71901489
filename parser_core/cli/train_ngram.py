"""`kozue train ngram`"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from typing import TYPE_CHECKING

from parser_core.cli import command

if TYPE_CHECKING:
    from parser_core.ngram.scoring import Scores
    from parser_core.support.threads import Task
    from parser_core.treebank.treebank import Treebank


def add_arguments(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("ngram")
    group.add_argument(
        "--setting",
        choices=["wide", "paper"],
        help="(default: wide, unless an option below is given)",
    )
    paper = parser.add_argument_group("ngram, in the paper's setting")
    paper.add_argument(
        "-n", "--order", type=int, choices=range(2, 8), metavar="N", help="2 to 7 (default: 5)"
    )
    paper.add_argument(
        "--terminals", choices=["tags", "adpositions", "symbols"], help="(default: symbols)"
    )
    paper.add_argument("--conditional", action="store_true", help="in place of joint probabilities")


def train(
    options: Namespace, treebanks: list[Treebank], dev: Treebank | None, task: Task
) -> tuple[int, Scores | None]:
    """Trains and saves a model. Returns the number of sentences used, and the scores on `dev`."""
    from parser_core.ngram import model as models
    from parser_core.ngram.corpus import corpus_of, examples_of
    from parser_core.ngram.scoring import evaluate

    has_paper_option = options.order or options.terminals or options.conditional
    if has_paper_option and options.setting == "wide":
        raise command.UsageError("--order, --terminals and --conditional belong to --setting paper")
    setting = options.setting or ("paper" if has_paper_option else "wide")
    settings = models.Settings(
        setting, options.order or 5, options.terminals or "symbols", options.conditional
    )
    corpus = corpus_of(*examples_of(treebanks, task))
    model = models.train(corpus, settings, task, options.credit)
    models.save_model(model, options.output)
    if dev is None:
        return len(corpus), None
    held_out = corpus_of(*examples_of([dev], task, model.tagset))
    return len(corpus), evaluate(model, held_out, task, options.threads)
