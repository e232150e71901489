"""The flags with which a command takes a typed sentence, and the chart's tree for it."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from typing import TYPE_CHECKING

from parser_core.cli import command
from parser_core.support.messages import InputError, Message

if TYPE_CHECKING:
    from parser_core.treebank.tree import Tree


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--grammar", default="japanese", metavar="NAME_OR_FILE", help="for --text")
    parser.add_argument("--strategy", metavar="NAME", help="for --text")
    parser.add_argument(
        "--reading",
        type=command.at_least(1),
        metavar="N",
        help="for --text: that one of `chart --readings` (default: 1)",
    )


def check(options: Namespace) -> None:
    from parser_core.chart.parsing import STRATEGIES

    command.check_choice("--strategy", options.strategy, STRATEGIES)
    if options.reading and options.text is None:
        raise command.UsageError("--reading goes with --text, not with FILE")


def chosen_tree(options: Namespace) -> Tree:
    """Parses `--text`, and warns if its tree is only fragments."""
    from parser_core.api.charts import chart_parse

    number = options.reading or 1
    parse = chart_parse(options.text, grammar=options.grammar, strategy=options.strategy)
    readings = parse.readings(number)
    if len(readings) < number:
        cause = "There is no reading {number}: the sentence has {count}."
        raise InputError(Message(cause, number=number, count=len(readings)))
    tree = readings[-1].drawn
    if tree.remark:
        command.warn(tree.remark)
    return tree
