"""`kozue train ngram`"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from typing import Any

from parser_core.cli import command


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


def keywords(options: Namespace) -> dict[str, Any]:
    if (options.order or options.terminals or options.conditional) and options.setting == "wide":
        raise command.UsageError("--order, --terminals and --conditional belong to --setting paper")
    names = ("setting", "order", "terminals", "conditional")
    return {name: getattr(options, name) for name in names}
