"""`kozue convert` writes a treebank in another format."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from pathlib import Path

from parser_core.cli import command
from parser_core.support.files import is_folder
from parser_core.support.messages import errors_in, os_failure


def _add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("input", type=Path, metavar="IN")
    parser.add_argument(
        "output",
        type=Path,
        metavar="OUT",
        help=".conllu, .conllup, .cupt, .conllx, .knp, .cabocha or .ptb, perhaps with .gz; "
        "or a folder",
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


def _copy_folder(options: Namespace) -> None:
    from parser_core.editing.draft import Draft
    from parser_core.storage.saving import encoded, save

    for member in command.open_file(options.input, options).members:
        own, path = member.treebank, options.output / member.path.relative_to(options.input)
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise os_failure(error, path.parent) from None
        chunks = encoded(Draft.of(own), "utf-8" if options.utf8 else own.encoding)
        save(chunks, path, own.source.is_compressed)


def _run(options: Namespace) -> int:
    from parser_core.editing.draft import Draft
    from parser_core.storage.converting import TARGETS, converted, draft_of_text, ending_of
    from parser_core.storage.saving import encoded, save
    from parser_core.support.threads import Task
    from parser_core.treebank.source import read_text

    if is_folder(options.input) and (is_folder(options.output) or not ending_of(options.output)):
        _copy_folder(options)
        return 0
    if options.from_text or ending_of(options.output) != ending_of(options.input):
        command.check_choice("the ending of OUT", ending_of(options.output), TARGETS)
    if options.from_text:
        from parser_core.analysis.tree_models import with_bundled_tags

        draft = draft_of_text(read_text(options.input, options.encoding), Task(), with_bundled_tags)
    else:
        draft = Draft.of(command.open_file(options.input, options))
    with errors_in(options.input):
        draft, remark = converted(draft, options.input, options.output)
        chunks = encoded(draft, "utf-8" if options.utf8 else draft.base.encoding)
    save(chunks, options.output, options.output.suffix.lower() == ".gz")
    if remark:
        command.warn(remark)
    return 0


COMMAND = command.Command("convert", "Write a treebank in another format", _add_arguments, _run)
