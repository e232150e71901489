"""`kozue train top-down` and `kozue train shift-reduce`"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from typing import TYPE_CHECKING

from parser_core.cli import command

if TYPE_CHECKING:
    from parser_core.scoring.attachment import Attachment
    from parser_core.support.threads import Task
    from parser_core.treebank.treebank import Treebank


def add_arguments(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("top-down and shift-reduce")
    group.add_argument("--epochs", type=command.at_least(1), metavar="N", help="(default: 25)")
    command.add_search(group, beam=16)
    group.add_argument("--max-violation", action="store_true", help="in place of early update")
    group.add_argument(
        "--no-look-ahead", action="store_true", help="top-down only: the paper's quadratic parser"
    )


def train(
    options: Namespace, treebanks: list[Treebank], dev: Treebank | None, task: Task
) -> tuple[int, Attachment | None]:
    from parser_core.parsers.model import save_model
    from parser_core.parsers.parsing import Search, parse
    from parser_core.parsers.training.epochs import Settings, epochs
    from parser_core.parsers.training.evaluation import mark, scorable
    from parser_core.parsers.training.examples import Examples

    settings = Settings(
        options.kind,
        options.epochs or Settings.epochs,
        options.beam,
        options.prediction_size,
        options.max_violation,
        options.seed,
        looks_ahead=not options.no_look_ahead,
    )
    examples, scores = Examples.of(treebanks, task), None
    held_out = None if dev is None else Examples.of([dev], task)
    for epoch in epochs(examples, settings, task, options.threads, options.credit):
        if epoch.number == settings.epochs:
            save_model(epoch.model(), options.output)
        if held_out:
            parses = parse(epoch.model(), held_out.text, Search(), task.part(), options.threads)
            scores = mark(held_out, parses, scorable(held_out)).scores()
            command.warn(
                f"epoch {epoch.number}: {epoch.exact:.1f}% of training sentences right; "
                f"dev UAS {scores.uas:.2f}, LAS {scores.las:.2f}"
            )
    return len(examples.trees()), scores
