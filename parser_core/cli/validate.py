"""`kozue validate` lists a treebank's problems."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from pathlib import Path

from parser_core.cli import command
from parser_core.support.messages import InputError, Message, locate


def _add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE")
    parser.add_argument(
        "--language", metavar="CODE", help="add UD's own checks for this language (extra: ud)"
    )
    command.add_encoding(parser)
    command.add_json(parser)


def _run(options: Namespace) -> int:
    from parser_core.api.validating import problems_in
    from parser_core.validation import official

    if options.language and not official.is_installed():
        raise InputError(Message("--language needs udtools: install Kozue with the extra “ud”."))
    count = 0

    def report(line: int, sentence: int | None, message: str) -> None:
        nonlocal count
        count += 1
        if options.json:
            command.print_json({"line": line, "sentence": sentence, "message": message})
        else:
            print(locate(Message("{text}", text=message), options.file, line))

    try:
        treebank = command.open_file(options.file, options)
    except InputError as error:
        if error.line is None:
            raise
        report(error.line, None, str(error.cause))
        return 1
    if options.language and not treebank.dialect.is_conll:
        command.warn(f"{options.file}: --language is ignored: UD's validator reads only CoNLL-U")
    for line, number, message in problems_in(treebank, options.language):
        report(line, None if number is None else number + 1, message)
    if not options.json and not count:
        print(f"{options.file}: no problems")
    return int(count > 0)


COMMAND = command.Command("validate", "List a treebank's problems", _add_arguments, _run)
