"""A parser's trees as edits to a treebank."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain
from typing import NamedTuple

import numpy as np

from parser_core.editing.draft import Block, Draft
from parser_core.editing.fields import with_arcs_of
from parser_core.editing.sentence_edits import PROPOSED_BY
from parser_core.japanese.morphemes import has_upos_by_rule
from parser_core.support.messages import InputError, Message
from parser_core.support.threads import Task
from parser_core.text.typed import Language, guess_language
from parser_core.treebank.formats.kakariuke import KakariukeDialect
from parser_core.treebank.formats.rewriting import check_readable
from parser_core.treebank.sentence import Sentence, Token, comment_key
from parser_core.treebank.structure import Shape
from parser_core.treebank.treebank import Treebank

# (sentences, whether their arcs stay, task) → each one with its new tree, and its words' doubts.
Parse = Callable[[Sequence[Sentence], bool, Task], list[tuple[Sentence, Sequence[float]]]]
_MARK = f"# {PROPOSED_BY} =".encode()


class Made(NamedTuple):
    """Holds a sentence as the parser got it and as it proposes it, and its new block."""

    given: Sentence
    sentence: Sentence
    doubts: Sequence[float]
    block: Block


def check_columns(draft: Draft) -> None:
    if isinstance(draft.base.dialect, KakariukeDialect):
        raise InputError(
            Message("Proposals are for CoNLL. Here, lay a parser's tree over the file's.")
        )
    check_readable(b"", draft.base.dialect)
    if "head" not in draft.base.dialect.columns:
        raise InputError(Message("This file has no column for that."))


def can_propose(draft: Draft) -> bool:
    try:
        check_columns(draft)
    except InputError:
        return False
    return True


def has_mark(block: Block) -> bool:
    return _MARK in block.data


def is_proposed(draft: Draft, number: int) -> bool:
    return has_mark(draft.block(number))


def marked_sentences(treebank: Treebank) -> list[int]:
    """Returns the numbers of the sentences that carry the mark of a proposal."""
    places = [match.start() for match in re.finditer(_MARK, treebank.source.data)]
    numbers: list[int] = (treebank.index.starts.searchsorted(places, "right") - 1).tolist()
    return numbers


def checked(sentence: Sentence) -> Sentence:
    """Returns the sentence without the mark of a proposal."""
    return replace(
        sentence, comments=tuple(c for c in sentence.comments if comment_key(c) != PROPOSED_BY)
    )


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


def _given(sentence: Sentence) -> Sentence:
    """A typed sentence that was added has UPOS by rule, which a parser reads worse than its own."""
    return sentence.without_upos() if has_upos_by_rule(sentence) else sentence


def propose(
    parse: Parse,
    draft: Draft,
    sentences: Mapping[int, Sentence],
    maker: str,
    task: Task,
    keeps_arcs: bool = False,
    always_marks: bool = False,
) -> Iterator[tuple[int, Made]]:
    """Proposes whole new trees or, with `keeps_arcs`, heads for the words that have none.

    A sentence without comments may be CoNLL-X, and is marked only with `always_marks`.
    """
    check_columns(draft)
    givens = [sentence if keeps_arcs else _given(sentence) for sentence in sentences.values()]
    parsed = parse(givens, keeps_arcs, task) if givens else []
    for number, given, (tree, doubts) in zip(sentences, givens, parsed, strict=True):
        old, block = draft[number], draft.block(number)
        tokens = tuple(map(_filled, old.tokens, tree.tokens)) if keeps_arcs else tree.tokens
        if (new := with_arcs_of(old, Sentence(tokens, old.comments))) != old:
            if new.comments or (always_marks and draft.base.dialect.is_conll):
                new = new.with_metadata(PROPOSED_BY, " ".join(maker.split()))
            block = draft.revised(number, new)
        yield number, Made(given, new, doubts, block)


def without_trees(draft: Draft, task: Task) -> dict[Language, list[int]]:
    """Lists the sentences in which no word has a head, by the language of their script."""
    check_columns(draft)
    treebank = draft.flattened(task)
    index, found = treebank.index, dict[Language, list[int]]()
    has_arc = np.bincount(index.sentence_of[index.heads >= 0], minlength=len(treebank)) > 0
    for number in np.flatnonzero((index.shapes == Shape.UNFINISHED) & ~has_arc).tolist():
        task.check()
        found.setdefault(guess_language(treebank.texts(number, number + 1)[0]), []).append(number)
    return found
