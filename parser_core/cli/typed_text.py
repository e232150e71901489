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
    from parser_core.analysis.studied_reading import StudiedReading
    from parser_core.analysis.studied_sentence import StudiedSentence, setup_of
    from parser_core.chart.readings import Readings
    from parser_core.support.threads import Task
    from parser_core.text.typed import guess_language

    studied, task = StudiedSentence.of_typed(options.text, guess_language(options.text)), Task()
    parse = studied.parse(setup_of(options.grammar, options.strategy, None), task)
    number = options.reading or 1
    readings = Readings(parse, opens_with_first=True).first(number, task)
    if len(readings) < number:
        cause = "There is no reading {number}: the sentence has {count}."
        raise InputError(Message(cause, number=number, count=len(readings)))
    tree = StudiedReading.of(studied, parse, readings[-1]).plain_tree
    if tree.remark:
        command.warn(tree.remark)
    return tree
