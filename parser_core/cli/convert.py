"""`kozue convert`"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from pathlib import Path

from parser_core.cli import command
from parser_core.messages import InputError


def _add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("input", type=Path, metavar="IN")
    parser.add_argument(
        "output",
        type=Path,
        metavar="OUT",
        help=".conllu, .conllup, .conllx or .ptb; add .gz to compress",
    )
    parser.add_argument(
        "--from-text",
        action="store_true",
        help="IN is plain text, to be split into sentences and words",
    )
    parser.add_argument(
        "--utf-8", action="store_true", dest="utf8", help="write UTF-8, whatever IN's encoding"
    )
    command.add_encoding(parser)


def _run(options: Namespace) -> int:
    from parser_core.editing.converting import TARGETS, converted, draft_of_text, ending_of
    from parser_core.editing.draft import Draft
    from parser_core.editing.saving import encoded, save
    from parser_core.threads import Task
    from parser_core.treebank.source import read_text

    command.check_choice("the ending of OUT", ending_of(options.output), TARGETS)
    if options.from_text:
        draft = draft_of_text(read_text(options.input, options.encoding), Task())
    else:
        draft = Draft.of(command.open_file(options.input, options.encoding))
    try:
        draft, remark = converted(draft, options.input, options.output)
        chunks = encoded(draft, "utf-8" if options.utf8 else draft.base.encoding)
    except InputError as error:
        raise InputError(error.cause, options.input, error.line) from None
    save(chunks, options.output, options.output.suffix.lower() == ".gz")
    if remark:
        command.warn(remark)
    return 0


COMMAND = command.Command("convert", "Write a treebank in another format", _add_arguments, _run)
