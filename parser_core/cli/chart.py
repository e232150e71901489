"""`kozue chart`"""

from __future__ import annotations

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator

from parser_core.cli import command
from parser_core.support.messages import InputError

_STANDARD_INPUT = "standard input"


def _add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("text", metavar="TEXT", help="a sentence, or - for one a line from stdin")
    parser.add_argument(
        "--strategy",
        metavar="NAME",
        help="extended (the default), shieber, generation-order, reverse, bottom-up, shift-first "
        "or reduce-first",
    )
    parser.add_argument(
        "--grammar",
        metavar="NAME_OR_FILE",
        help="japanese (the default), paper (with --categories), english, or a file",
    )
    parser.add_argument("--no-checks", action="store_true", help="ignore the rules' conditions")
    parser.add_argument("--start", metavar="SYMBOL", help="the symbol to parse as (S, else NP)")
    parser.add_argument("--categories", action="store_true", help='TEXT is like "N P N P V"')
    command.add_encoding(parser, of_treebank=False)
    command.add_json(parser)


def _input_lines(encoding: str | None) -> Iterator[tuple[int, str]]:
    from parser_core.treebank.source import decode, text_of

    source = decode(sys.stdin.buffer.read(), encoding)
    if source.is_guess:
        command.warn(f"{_STANDARD_INPUT}: read as {source.encoding_name}; --encoding names another")
    for number, line in enumerate(text_of(source, _STANDARD_INPUT).split("\n"), 1):
        if line.strip():
            yield number, line.strip()


def _run(options: Namespace) -> int:
    from parser_core.analysis.studied_sentence import parse_text, remark_on, setup_of
    from parser_core.chart.parsing import STRATEGIES

    command.check_choice("--strategy", options.strategy, STRATEGIES)
    grammar = options.grammar or ("paper" if options.categories else "japanese")
    setup = setup_of(grammar, options.strategy, options.start, not options.no_checks)
    status = 0
    is_piped = options.text == "-"
    for line, text in _input_lines(options.encoding) if is_piped else [(0, options.text)]:
        try:
            reading = parse_text(text, setup, options.categories)
        except InputError as error:
            if not is_piped:
                raise
            # One bad line must not cost the others, nor shift their answers.
            command.warn(InputError(error.message, _STANDARD_INPUT, line))
            status = 1
            if options.json:
                nothing = {"words": [], "first": [], "solutions": 0, "complete": False}
                command.print_json({**nothing, "error": str(error)})
            continue
        if reading.gave_up:
            command.warn(remark_on(reading))
        if options.json:
            command.print_json(
                {
                    "words": reading.words,
                    "first": reading.first.nested(),
                    "solutions": reading.solutions,
                    "complete": reading.complete,
                }
                | ({"gave_up": True} if reading.gave_up else {})
            )
        elif reading.complete:
            count = f"{reading.solutions:,} solution{'s' * (reading.solutions > 1)}"
            print(reading.first.bracketed())
            print(f"  {count} as {reading.start}; this is rank {reading.rank:,}")
        else:
            count = str(len(reading.first.children[-1]))
            print(f"{reading.first.bracketed()}\n  no solution; fewest fragments: {count}")
    return status


COMMAND = command.Command("chart", "Parse a sentence with the chart", _add_arguments, _run)
