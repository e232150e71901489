"""A parser's trees as edits to a treebank."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain

import numpy as np

from parser_core.editing.draft import Change, Draft, Splice
from parser_core.editing.fields import with_arcs_of
from parser_core.japanese.morphemes import has_upos_by_rule
from parser_core.parsers.features.word_table import Text
from parser_core.parsers.model import Model
from parser_core.parsers.parsing import Search, parse
from parser_core.parsers.recording import record
from parser_core.support.messages import InputError, Message
from parser_core.support.threads import Task
from parser_core.text.typed import Language, guess_language
from parser_core.treebank.formats.kakariuke import KakariukeDialect
from parser_core.treebank.formats.rewriting import check_readable
from parser_core.treebank.sentence import NO_HEAD, Sentence, Token, comment_key
from parser_core.treebank.structure import Shape

_KEY = "proposed_by"  # A comment that stays until someone has checked the tree.
_MARK = f"# {_KEY} =".encode()


def _check_columns(draft: Draft) -> None:
    if isinstance(draft.base.dialect, KakariukeDialect):
        raise InputError(
            Message("Proposals are for CoNLL. Here, lay a parser's tree over the file's.")
        )
    check_readable(b"", draft.base.dialect)
    if "head" not in draft.base.dialect.columns:
        raise InputError(Message("This file has no column for that."))


def _splice(draft: Draft, number: int, new: Sentence, maker: str) -> Splice:
    """Marks the sentence as proposed, unless it has no comments and so may be CoNLL-X."""
    new = with_arcs_of(draft[number], new)
    marked = new.with_metadata(_KEY, " ".join(maker.split())) if new.comments else new
    return Splice(number, 1, (draft.revised(number, marked),))


def is_proposed(draft: Draft, number: int) -> bool:
    return _MARK in draft.block(number).data


def checked(sentence: Sentence) -> Sentence:
    """Returns the sentence without the mark of a proposal."""
    return replace(sentence, comments=tuple(c for c in sentence.comments if comment_key(c) != _KEY))


def next_proposed(draft: Draft, number: int, task: Task) -> int | None:
    """Finds the next proposal after that sentence, going on from the top."""
    for other in chain(range(number + 1, len(draft)), range(number)):
        task.check()
        if is_proposed(draft, other):
            return other
    return None


def _filled(old: Token, new: Token) -> Token:
    if old.head != "_" or not old.is_word:
        return old
    keeps_label = old.deprel != "_" and (old.deprel == "root") == (new.head == "0")
    return replace(new, deprel=old.deprel) if keeps_label else new


def propose(model: Model, draft: Draft, number: int, keeps_arcs: bool, maker: str) -> Change:
    """Proposes a whole new tree or, with `keeps_arcs`, heads for the words that have none."""
    _check_columns(draft)
    old = draft[number]
    if keeps_arcs and NO_HEAD not in old.heads:
        raise InputError(Message("Every word already has a head."))
    # A typed sentence that was added has UPOS by rule, which a parser reads far worse than its own.
    given = old.without_upos() if has_upos_by_rule(old) and not keeps_arcs else old
    new = record(model, given, keeps_arcs=keeps_arcs).sentence
    if keeps_arcs:
        new = Sentence(tuple(map(_filled, old.tokens, new.tokens)), old.comments)
    return [] if new == old else [_splice(draft, number, new, maker)]


def without_trees(draft: Draft, task: Task) -> dict[Language, list[int]]:
    """Lists the sentences in which no word has a head, by the language of their script."""
    _check_columns(draft)
    treebank = draft.flattened(task)
    index, found = treebank.index, dict[Language, list[int]]()
    has_arc = np.bincount(index.sentence_of[index.heads >= 0], minlength=len(treebank)) > 0
    for number in np.flatnonzero((index.shapes == Shape.UNFINISHED) & ~has_arc).tolist():
        task.check()
        found.setdefault(guess_language(treebank.texts(number, number + 1)[0]), []).append(number)
    return found


def propose_all(
    model: Model, draft: Draft, wanted: Sequence[int], maker: str, task: Task
) -> Change:
    treebank = draft.flattened(task)
    text = Text.of_treebank(treebank, task)
    numbers = text.parsable(np.array(wanted, np.int64))
    parses, change = parse(model, text, Search(), task, numbers=numbers), []
    for number in numbers.tolist():
        task.check()
        change.append(_splice(draft, number, parses.applied(number, treebank[number]), maker))
    return change
