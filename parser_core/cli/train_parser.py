"""`kozue train top-down` and `kozue train shift-reduce`"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from typing import Any

from parser_core.cli import command


def add_arguments(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("top-down and shift-reduce")
    group.add_argument("--epochs", type=command.at_least(1), metavar="N", help="(default: 25)")
    command.add_search(group, beam=16)
    group.add_argument("--max-violation", action="store_true", help="in place of early update")
    group.add_argument(
        "--no-look-ahead", action="store_true", help="top-down only: the paper's quadratic parser"
    )


def keywords(options: Namespace) -> dict[str, Any]:
    names = ("epochs", "beam", "prediction_size", "max_violation")
    given = {name: getattr(options, name) for name in names}
    return given | {"look_ahead": not options.no_look_ahead}
