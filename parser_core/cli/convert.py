"""`kozue convert` writes a treebank in another format."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from parser_core.cli import command
from parser_core.support.files import is_folder, is_same_file
from parser_core.support.messages import errors_in, os_failure

if TYPE_CHECKING:
    from parser_core.text.conventions import Conventions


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
        "--split-like",
        type=Path,
        metavar="TREEBANK",
        help="with --from-text, outside English and Japanese: take this treebank's multiword "
        "tokens and abbreviations",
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


def _conventions(options: Namespace) -> Conventions | None:
    from parser_core.support.threads import Task
    from parser_core.text.conventions import conventions_of

    if (path := options.split_like) is None:
        return None
    # --encoding and --read-as speak of IN.
    treebank = command.open_file(path, Namespace(encoding=None, read_as=()))
    files = [member.path for member in treebank.members] or [path]
    if any(is_same_file(file, options.output) for file in files):
        raise command.UsageError("OUT would overwrite the treebank that --split-like names")
    with errors_in(path):
        return conventions_of(treebank, Task())


def _run(options: Namespace) -> int:
    from parser_core.editing.draft import Draft
    from parser_core.storage.converting import TARGETS, converted, draft_of_text, ending_of
    from parser_core.storage.saving import encoded, save
    from parser_core.support.threads import Task
    from parser_core.treebank.source import read_text

    if options.split_like and not options.from_text:
        raise command.UsageError("--split-like goes with --from-text")
    if is_folder(options.input) and (is_folder(options.output) or not ending_of(options.output)):
        _copy_folder(options)
        return 0
    if options.from_text or ending_of(options.output) != ending_of(options.input):
        command.check_choice("the ending of OUT", ending_of(options.output), TARGETS)
    if options.from_text:
        from parser_core.analysis.tree_models import with_bundled_tags

        text = read_text(options.input, options.encoding)
        draft = draft_of_text(text, Task(), with_bundled_tags, _conventions(options))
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
