"""`kozue chart` parses a sentence with the chart, and lists its readings."""

from __future__ import annotations

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator, Sequence
from functools import partial
from typing import TYPE_CHECKING

from parser_core.cli import command
from parser_core.support.messages import InputError

if TYPE_CHECKING:
    from parser_core.api.charts import Chart, Reading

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


def _print_record(parse: Chart, readings: Sequence[Reading] | None) -> None:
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
    record |= {key: value for key in ("gave_up", "why") if (value := getattr(parse, key))}
    command.print_json(record)


def _print_text(parse: Chart, readings: Sequence[Reading]) -> None:
    print(parse.first.bracketed())
    if parse.complete:
        count = f"{parse.solutions:,} solution{'s' * (parse.solutions > 1)}"
        print(f"  {count} as {parse.start}; this is rank {parse.rank:,}")
    else:
        print(f"  no solution; fewest fragments: {len(parse.first.children[-1])}")
    if parse.why:
        print(f"  {parse.why}")
    for number, reading in enumerate(readings, 1):
        print(f"{number:3}. {reading.tree.bracketed()}")
        for dependent, head, other in reading.found.differences(readings[0].found):
            print(f"       {dependent} → {head or 'ROOT'}, not {other or 'ROOT'}")


def _answer(parse: Chart, options: Namespace) -> None:
    from parser_core.analysis.studied_sentence import remark_on

    readings = parse.readings(options.readings) if options.readings else None
    if parse.gave_up:
        command.warn(remark_on(parse))
    if options.json:
        _print_record(parse, readings)
    else:
        _print_text(parse, readings or [])


def _run(options: Namespace) -> int:
    from parser_core.api.charts import chart_parse
    from parser_core.chart.grammar_file import load_grammar
    from parser_core.chart.parsing import STRATEGIES

    command.check_choice("--strategy", options.strategy, STRATEGIES)
    parse = partial(
        chart_parse,
        grammar=load_grammar(options.grammar) if options.grammar else None,  # Once for all lines.
        strategy=options.strategy,
        start=options.start,
        categories=options.categories,
        checks=not options.no_checks,
        phrases=options.phrase,
    )
    status = 0
    is_piped = options.text == "-"
    for line, text in _input_lines(options.encoding) if is_piped else [(0, options.text)]:
        try:
            _answer(parse(text), options)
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
