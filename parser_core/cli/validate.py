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
    from parser_core.editing.draft import Draft
    from parser_core.support.threads import Task
    from parser_core.validation import official
    from parser_core.validation.rules import check_file, check_in_draft
    from parser_core.validation.ud_lists import lists_of

    if options.language and not official.is_installed():
        raise InputError(Message("--language needs udtools: install Kozue with the extra “ud”."))
    count = 0

    def report(line: int, sentence: int | None, message: Message) -> None:
        nonlocal count
        count += 1
        if options.json:
            command.print_json({"line": line, "sentence": sentence, "message": str(message)})
        else:
            print(locate(message, options.file, line))

    try:
        draft = Draft.of(command.open_file(options.file, options))
    except InputError as error:
        if error.line is None:
            raise
        report(error.line, None, error.cause)
        return 1
    language = options.language if draft.base.dialect.is_conll else None
    if options.language and not language:
        command.warn(f"{options.file}: --language is ignored: UD's validator reads only CoNLL-U")
    for line, message in check_file(draft):
        report(line, None, message)
    lists = lists_of(draft, Task())
    for number in command.with_progress(range(len(draft)), "sentence"):
        block = draft.block(number)
        findings = check_in_draft(draft, block, lists)
        if language and not findings:
            findings = official.check_officially(block.data, language)
        for finding in findings:
            message = draft.base.in_file(finding.message, number)
            report(draft.first_line(number) + finding.line, number + 1, message)
    if not options.json and not count:
        print(f"{options.file}: no problems")
    return int(count > 0)


COMMAND = command.Command("validate", "List a treebank's problems", _add_arguments, _run)
