"""`kozue parse` parses a treebank or plain text with a trained model."""

from __future__ import annotations

import sys
from argparse import ArgumentParser, Namespace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from parser_core.cli import command, models

if TYPE_CHECKING:
    from parser_core.api.treebanks import Treebank


def _add_arguments(parser: ArgumentParser) -> None:
    source = parser.add_mutually_exclusive_group(required=True)
    source.add_argument("file", nargs="?", type=Path, metavar="FILE", help="a treebank, or text")
    source.add_argument("--text", help="one or more sentences; - reads standard input")
    parser.add_argument(
        "--model",
        required=True,
        metavar="M",
        help="a file, multilingual, ja-top-down, ja-shift-reduce, en-top-down or en-shift-reduce",
    )
    parser.add_argument(
        "-o", "--output", type=Path, metavar="OUT", help="(default: standard output)"
    )
    models.add_encoder(parser)
    command.add_search(parser, beam=8)
    parser.add_argument("--no-first", action="store_true", help="switch the FIRST filter off")
    command.add_threads(parser)
    command.add_encoding(parser)


def _input(options: Namespace) -> Treebank | str:
    from parser_core.api.parsing import file_to_parse
    from parser_core.treebank.source import decode, text_of

    if options.text == "-":
        return text_of(decode(sys.stdin.buffer.read(), options.encoding), "standard input")
    if options.text is not None:
        return str(options.text)
    open_file = partial(command.open_file, options.file, options)
    return file_to_parse(options.file, options.encoding, open_file)


def _run(options: Namespace) -> int:
    from parser_core.api.parsing import parse
    from parser_core.storage.saving import save

    command.refuse_overwriting("OUT", options.output, [options.file])
    model = models.tree_model(options)
    parsed = parse(
        _input(options),
        model,
        beam=options.beam,
        prediction_size=options.prediction_size,
        first=not options.no_first,
        threads=options.threads,
    )
    if options.output:  # It is CoNLL-U, whatever its ending.
        save([parsed.source.data], options.output, options.output.suffix == ".gz")
    else:
        sys.stdout.flush()
        sys.stdout.buffer.write(parsed.source.data)
    return int(bool(parsed.unparsed))


COMMAND = command.Command("parse", "Parse with a trained model, to CoNLL-U", _add_arguments, _run)
