"""`kozue convert` writes a treebank in another format."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from parser_core.cli import command
from parser_core.support.files import is_folder, is_same_file

if TYPE_CHECKING:
    from parser_core.api.treebanks import Treebank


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


def _split_like(options: Namespace) -> Treebank | None:
    if (path := options.split_like) is None:
        return None
    # --encoding and --read-as speak of IN.
    treebank = command.open_file(path, Namespace(encoding=None, read_as=()))
    files = [member.path for member in treebank.members] or [path]
    if any(is_same_file(file, options.output) for file in files):
        raise command.UsageError("OUT would overwrite the treebank that --split-like names")
    return treebank


def _run(options: Namespace) -> int:
    from parser_core.api.treebanks import Treebank
    from parser_core.storage.converting import TARGETS, ending_of
    from parser_core.treebank.source import read_text

    if options.split_like and not options.from_text:
        raise command.UsageError("--split-like goes with --from-text")
    source, ending = options.input, ending_of(options.output)
    is_copy = is_folder(source) and (is_folder(options.output) or not ending)
    if not is_copy and (options.from_text or ending != ending_of(source)):
        command.check_choice("the ending of OUT", ending, TARGETS)
    if options.from_text and not is_copy:
        text = read_text(source, options.encoding)
        treebank = Treebank.of(Treebank.from_text(text, split_like=_split_like(options)), source)
    else:
        treebank = command.open_file(source, options)
    treebank.save(options.output, utf8=options.utf8, overwrite=True)
    return 0


COMMAND = command.Command("convert", "Write a treebank in another format", _add_arguments, _run)
