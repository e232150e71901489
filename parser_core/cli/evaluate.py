"""`kozue eval` scores trees or a model against gold trees."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from pathlib import Path

from parser_core.cli import command, models


def _add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("gold", type=Path, metavar="GOLD")
    other = parser.add_mutually_exclusive_group(required=True)
    other.add_argument("predicted", nargs="?", type=Path, metavar="PREDICTED")
    other.add_argument("--model", metavar="M", help="a file, or a bundled name such as en-top-down")
    parser.add_argument(
        "--max-length",
        type=command.at_least(1),
        default=command.UNLIMITED,
        metavar="N",
        help="skip longer sentences",
    )
    parser.add_argument(
        "--no-punct", action="store_true", help="punctuation is neither scored nor counted"
    )
    models.add_encoder(parser)
    command.add_search(parser, beam=8)
    command.add_threads(parser)
    command.add_encoding(parser)
    command.add_json(parser)


def _run(options: Namespace) -> int:
    from parser_core.api.scoring import evaluate
    from parser_core.ngram.model import FILE

    gold, predicted, model = command.open_file(options.gold, options), None, options.model
    if model is None:
        predicted = command.open_file(options.predicted, options)
    elif not FILE.holds(model):
        model = models.tree_model(options)
    with command.as_usage("punct", "--no-punct is for dependencies"):
        scores = evaluate(
            gold,
            predicted,
            model=model,
            max_length=options.max_length,
            punct=not options.no_punct,
            beam=options.beam,
            prediction_size=options.prediction_size,
            threads=options.threads,
        )
    command.print_scores(scores[0], options.json)
    return 0


COMMAND = command.Command("eval", "Score trees or a model against gold trees", _add_arguments, _run)
