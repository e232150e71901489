"""`kozue train dmv`"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from typing import Any

from parser_core.cli import command
from parser_core.support.limits import MAX_WORDS_PARSED
from parser_core.support.messages import InputError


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


def keywords(options: Namespace) -> dict[str, Any]:
    from parser_core.induction.constraints import Constraints, parse_bound, parse_nouns

    try:
        bound, nouns = parse_bound(options.depth), parse_nouns(options.root_nouns)
        Constraints(bound, options.length_bias, options.root, root_nouns=nouns)
    except InputError as error:
        raise command.UsageError(error) from None
    names = ("depth", "length_bias", "root", "root_nouns", "max_length", "iterations")
    return {name: getattr(options, name) for name in names}
