"""Offers the dependency parsers to callers in Python."""

from __future__ import annotations

import os
from collections.abc import Callable
from pathlib import Path

import numpy as np

from parser_core.analysis.tree_models import longest_for, parse_with
from parser_core.api import arguments
from parser_core.api.arguments import PathLike
from parser_core.api.listening import listener
from parser_core.api.models import Model, model_of, parser_of, warn_of_mismatch
from parser_core.api.treebanks import Treebank, open_treebank, treebank_of
from parser_core.editing.draft import Draft
from parser_core.parsers.conllu_output import readable, written
from parser_core.parsers.features.word_table import Text
from parser_core.parsers.parsing import Search, cannot_parse
from parser_core.storage.converting import converted, draft_of_text
from parser_core.support.files import is_folder
from parser_core.support.limits import MAX_BEAM
from parser_core.support.messages import InputError, Message, errors_in, excerpt, locate
from parser_core.support.threads import Task
from parser_core.text.tokenizing import FAILURE_KEY
from parser_core.treebank import treebank as core
from parser_core.treebank.formats.conll import Dialect
from parser_core.treebank.formats.recognising import is_plain_text
from parser_core.treebank.sentence import Sentence
from parser_core.treebank.source import Source, read_source, text_of

_CONLLU = Path("parsed.conllu")


def search_of(beam: int, prediction_size: int, first: bool = True) -> Search:
    arguments.flags(first=first)
    beam = arguments.whole("beam", beam, 1, MAX_BEAM)
    return Search(beam, arguments.whole("prediction_size", prediction_size, 1, MAX_BEAM), first)


def _split(text: str, file: Path | None) -> Treebank:
    if not text.strip():
        raise InputError(Message("There is no text to parse."), file)

    def reported(sentence: Sentence) -> Sentence:
        if failure := sentence.metadata(FAILURE_KEY):
            listener().warn(f"“{excerpt(sentence.text)}”: {failure}")
        return sentence

    treebank = Treebank.of(draft_of_text(text, Task(), reported).flattened(Task()), file)
    treebank.is_from_text = True
    return treebank


def file_to_parse(
    path: Path, encoding: str | None, open_file: Callable[[Source | None], Treebank]
) -> Treebank:
    """Reads plain text, or else hands what it has read to `open_file`."""
    source = None if is_folder(path) else read_source(path, encoding)
    if source is None or not is_plain_text(source.data):
        return open_file(source)
    listener().log(f"{path}: read as plain text, in {source.encoding_name}")
    return _split(text_of(source, path), path)


def _as_conllu(source: object) -> Treebank:
    if isinstance(source, str):
        return _split(source, None)
    if isinstance(source, os.PathLike):
        path = arguments.path_of("source", source)
        source = file_to_parse(path, None, lambda _: open_treebank(path))
    own = treebank_of("source", source)
    if own.is_from_text:
        return own
    with errors_in(own.path):
        draft, remark = converted(Draft.of(own), own.path or _CONLLU, _CONLLU)
    if draft.base is own:
        return own
    if remark:
        listener().advise(remark)
    return Treebank.of(draft.flattened(Task()), own.path)


def _warn_of_unparsed(treebank: Treebank, number: int, longest: int) -> None:
    sentence = treebank[number]
    line, cause = treebank.first_line(number), cannot_parse(len(sentence.words), longest)
    if sentence.problem and not sentence.is_readable:
        line, cause, _ = sentence.problem
    cause = Message("{cause} It is written without a new tree.", cause=cause)
    listener().warn(locate(cause, treebank.path, line if treebank.path else None))


def parse(
    source: str | os.PathLike[str] | Treebank | Sentence,
    model: Model | PathLike,
    *,
    beam: int = 8,
    prediction_size: int = 5,
    first: bool = True,
    threads: int | None = None,
) -> Treebank:
    """Returns a new treebank with the model's trees, as `kozue parse` does.

    A string is text to be parsed. To parse a file, pass a Path or an opened treebank.
    """
    search, threads = (
        search_of(beam, prediction_size, first),
        arguments.positive("threads", threads),
    )
    named, treebank = model_of(model), _as_conllu(source)
    parser = parser_of(named)
    if isinstance(source, str) and "." in source and os.path.isfile(source):  # noqa: PTH113
        listener().advise(f"“{source}” is parsed as text; to parse that file, pass a Path")
    warn_of_mismatch(named, treebank)
    with listener().task() as task:
        text = Text.of_treebank(treebank, task)
        numbers = text.parsable(readable(treebank), longest_for(parser))
        parses = parse_with(parser, text, search, task, threads, numbers)
    data = b"".join(written(treebank, text, parses))
    output = Source(data, data, has_bad_bytes=treebank.source.has_bad_bytes)
    parsed = Treebank.of(core.Treebank(output, dialect=Dialect()))
    parsed.unparsed = tuple(np.setdiff1d(np.arange(len(treebank)), numbers).tolist())
    for number in parsed.unparsed:
        _warn_of_unparsed(treebank, number, longest_for(parser))
    return parsed
