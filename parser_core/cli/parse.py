"""`kozue parse` parses a treebank or plain text with a trained model."""

from __future__ import annotations

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from parser_core.cli import command, models
from parser_core.support.files import is_folder
from parser_core.support.messages import InputError, Message, errors_in, excerpt, locate

if TYPE_CHECKING:
    from parser_core.support.threads import Task
    from parser_core.treebank.sentence import Sentence
    from parser_core.treebank.treebank import Treebank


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


def _input(options: Namespace, task: Task) -> Treebank:
    """Returns what is to be parsed as a CoNLL-U treebank, whatever form it came in."""
    from parser_core.editing.draft import Draft
    from parser_core.storage.converting import converted, draft_of_text
    from parser_core.text.tokenizing import FAILURE_KEY
    from parser_core.treebank.formats.recognising import is_plain_text
    from parser_core.treebank.source import decode, read_source, text_of

    text = options.text
    if text == "-":
        text = text_of(decode(sys.stdin.buffer.read(), options.encoding), "standard input")
    elif text is None:
        source = None if is_folder(options.file) else read_source(options.file, options.encoding)
        if source is None or not is_plain_text(source.data):
            draft = Draft.of(command.open_file(options.file, options, source))
            with errors_in(options.file):
                return converted(draft, options.file, Path("parsed.conllu"))[0].flattened(task)
        command.warn(f"{options.file}: read as plain text, in {source.encoding_name}")
        text = text_of(source, options.file)
    if not text.strip():
        raise InputError(Message("There is no text to parse."), options.file)

    def reported(sentence: Sentence) -> Sentence:
        if failure := sentence.metadata(FAILURE_KEY):
            command.warn(f"“{excerpt(sentence.text)}”: {failure}")
        return sentence

    return draft_of_text(text, task, reported).flattened(task)


def _run(options: Namespace) -> int:
    import numpy as np

    from parser_core.analysis.tree_models import longest_for, parse_with
    from parser_core.parsers.conllu_output import readable, written
    from parser_core.parsers.features.word_table import Text
    from parser_core.parsers.parsing import Search, cannot_parse
    from parser_core.storage.saving import save

    command.refuse_overwriting("OUT", options.output, [options.file])
    model = models.tree_model(options)
    search = Search(options.beam, options.prediction_size, not options.no_first)
    with command.progress_task() as task:
        treebank = _input(options, task.part())
        command.warn_of_mismatch(options.model, model, treebank)
        text = Text.of_treebank(treebank, task)
        numbers = text.parsable(readable(treebank), longest_for(model))
        parses = parse_with(model, text, search, task, options.threads, numbers)
    if options.output:
        save(list(written(treebank, text, parses)), options.output, options.output.suffix == ".gz")
    else:
        sys.stdout.flush()
        sys.stdout.buffer.writelines(written(treebank, text, parses))
    left = np.setdiff1d(np.arange(len(treebank)), numbers).tolist()
    for number in left:
        sentence = treebank[number]
        line, cause = (
            treebank.first_line(number),
            cannot_parse(len(sentence.words), longest_for(model)),
        )
        if sentence.problem and not sentence.is_readable:
            line, cause, _ = sentence.problem
        cause = Message("{cause} It is written without a new tree.", cause=cause)
        command.warn(locate(cause, options.file, line if options.file else None))
    return int(bool(left))


COMMAND = command.Command("parse", "Parse with a trained model, to CoNLL-U", _add_arguments, _run)
