"""Lists a treebank's problems for callers in Python."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from parser_core.api import arguments
from parser_core.api.arguments import PathLike
from parser_core.api.listening import listener
from parser_core.api.tables import Table
from parser_core.api.treebanks import Treebank, treebank_of
from parser_core.editing.draft import Draft
from parser_core.support.messages import InputError, Message, excerpt
from parser_core.validation import official
from parser_core.validation.rules import check_file, check_in_draft
from parser_core.validation.ud_lists import lists_of


class Problem(NamedTuple):
    """Says what is wrong on a line. `sentence` counts from 0, and is None for the whole file."""

    line: int
    sentence: int | None
    message: str

    def __repr__(self) -> str:
        return f"<Problem on line {self.line}: {excerpt(self.message, 55)}>"


def problems_in(treebank: Treebank, language: str | None) -> Iterator[Problem]:
    """Yields the problems as they are found."""
    if language and not treebank.dialect.is_conll:
        listener().advise("language is ignored: UD's validator reads only CoNLL-U")
        language = None
    draft = Draft.of(treebank)
    yield from (Problem(line, None, str(message)) for line, message in check_file(draft))
    with listener().task() as task:
        lists = lists_of(draft, task.part())
        for number in range(len(draft)):
            task.report(number / len(draft))
            block = draft.block(number)
            findings = check_in_draft(draft, block, lists)
            if language and not findings:
                findings = official.check_officially(block.data, language)
            for finding in findings:
                # A part's lines are those of the file that it was taken from.
                shift = treebank.first_line(number) - int(treebank.index.lines[number])
                line = draft.first_line(number) + shift + finding.line
                yield Problem(line, number, str(treebank.in_file(finding.message, number)))


def validate(treebank: Treebank | PathLike, *, language: str | None = None) -> Table[Problem]:
    """Lists the problems, as `kozue validate` does. A `language` adds UD's own checks for it."""
    if (
        language is not None
        and arguments.string("language", language)
        and not official.is_installed()
    ):
        raise InputError(Message("language needs udtools: install Kozue with the extra “ud”."))
    try:
        own = treebank_of("treebank", treebank)
    except InputError as error:
        if error.line is None:
            raise
        return Table([Problem(error.line, None, str(error.cause))], "problem")
    return Table(problems_in(own, language), "problem")
