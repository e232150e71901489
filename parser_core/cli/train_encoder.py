"""`kozue train encoder`"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from typing import TYPE_CHECKING

from parser_core.cli import models

if TYPE_CHECKING:
    from parser_core.scoring.attachment import Attachment
    from parser_core.support.threads import Task
    from parser_core.treebank.treebank import Treebank


def add_arguments(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("encoder, which also takes --epochs")
    models.add_encoder(group, "(default: FacebookAI/xlm-roberta-base)")


def train(
    options: Namespace, treebanks: list[Treebank], dev: Treebank | None, task: Task
) -> tuple[int, Attachment | None]:
    from parser_core.encoder.fetching import encoder_name
    from parser_core.encoder.model import DEFAULT_ENCODER, save_model, trees_to_learn
    from parser_core.parsers.training.evaluation import mark, scorable
    from parser_core.parsers.training.examples import Examples

    examples = Examples.of(treebanks, task.part())
    used, name = trees_to_learn(examples), encoder_name(options.encoder or DEFAULT_ENCODER)
    models.fetch_encoder(name)
    from parser_core.encoder import parsing, training

    settings = training.Settings(name, options.epochs, options.seed, options.credit)
    model = training.train(examples, settings, task, options.threads)
    save_model(model, options.output)
    if dev is None:
        return len(used), None
    held_out = Examples.of([dev], task.part())
    parses = parsing.parse(model, held_out.text, task, options.threads)
    return len(used), mark(held_out, parses, scorable(held_out)).scores()
