"""`kozue chart` parses a sentence with the chart, and lists its readings."""

from __future__ import annotations

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from typing import TYPE_CHECKING

from parser_core.cli import command
from parser_core.support.messages import InputError

if TYPE_CHECKING:
    from parser_core.chart.parsing import ChartParse
    from parser_core.chart.readings import Reading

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
        help="japanese (the default), paper (with --categories), english, english-ewt, or a file",
    )
    parser.add_argument("--no-checks", action="store_true", help="ignore the rules' conditions")
    parser.add_argument(
        "--start", metavar="SYMBOL", help="the symbol to parse as (the grammar's own)"
    )
    parser.add_argument("--categories", action="store_true", help='TEXT is like "N P N P V"')
    parser.add_argument(
        "--readings", type=command.at_least(1), metavar="N", help="list the first N readings too"
    )
    parser.add_argument(
        "--phrase",
        action="append",
        default=[],
        metavar="TEXT",
        help="keep the solutions in which this is a phrase, or say why there is none",
    )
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


def _print_record(parse: ChartParse, readings: list[Reading] | None, why: str) -> None:
    record: dict[str, object] = {
        "words": parse.words,
        "first": parse.first.nested(),
        "solutions": parse.solutions,
        "complete": parse.complete,
    }
    if readings is not None:
        record["readings"] = [
            {
                "words": reading.tree.leaves,
                "tree": reading.tree.nested(),
                "bunsetsu": reading.bunsetsu,
                "heads": reading.heads,
            }
            for reading in readings
        ]
    record |= {key: value for key, value in (("gave_up", parse.gave_up), ("why", why)) if value}
    command.print_json(record)


def _print_text(parse: ChartParse, readings: list[Reading], why: str) -> None:
    print(parse.first.bracketed())
    if parse.complete:
        count = f"{parse.solutions:,} solution{'s' * (parse.solutions > 1)}"
        print(f"  {count} as {parse.start}; this is rank {parse.rank:,}")
    else:
        print(f"  no solution; fewest fragments: {len(parse.first.children[-1])}")
    if why:
        print(f"  {why}")
    for number, reading in enumerate(readings, 1):
        print(f"{number:3}. {reading.tree.bracketed()}")
        for dependent, head, other in reading.differences(readings[0]):
            print(f"       {dependent} → {head or 'ROOT'}, not {other or 'ROOT'}")


def _answer(parse: ChartParse, options: Namespace) -> None:
    from parser_core.analysis.studied_sentence import remark_on
    from parser_core.chart.demands import demand_of_text
    from parser_core.chart.obstacles import obstacle
    from parser_core.chart.readings import Readings, with_demands
    from parser_core.support.threads import Task

    demands, task = [demand_of_text(phrase, parse.paths) for phrase in options.phrase], Task()
    kept = with_demands(parse, demands, task)
    why = str(obstacle(parse, demands, task)).strip() if demands and not kept.complete else ""
    readings = options.readings and Readings(parse, demands, opens_with_first=True).first(
        options.readings, task
    )
    if kept.gave_up:
        command.warn(remark_on(kept))
    if options.json:
        _print_record(kept, readings, why)
    else:
        _print_text(kept, readings or [], why)


def _run(options: Namespace) -> int:
    from parser_core.analysis.studied_sentence import parse_text, setup_of
    from parser_core.chart.parsing import STRATEGIES

    command.check_choice("--strategy", options.strategy, STRATEGIES)
    grammar = options.grammar or ("paper" if options.categories else "japanese")
    setup = setup_of(grammar, options.strategy, options.start, not options.no_checks)
    status = 0
    is_piped = options.text == "-"
    for line, text in _input_lines(options.encoding) if is_piped else [(0, options.text)]:
        try:
            _answer(parse_text(text, setup, options.categories), options)
        except InputError as error:
            if not is_piped:
                raise
            # One bad line must not cost the others, nor shift their answers.
            command.warn(InputError(error.message, _STANDARD_INPUT, line))
            status = 1
            if options.json:
                nothing = {"words": [], "first": [], "solutions": 0, "complete": False}
                listed: dict[str, object] = {"readings": []} if options.readings else {}
                command.print_json({**nothing, **listed, "error": str(error)})
    return status


COMMAND = command.Command("chart", "Parse a sentence with the chart", _add_arguments, _run)
