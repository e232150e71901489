"""Makes proposals with notes on them, and finds those that a better model should make again."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain
from typing import NamedTuple

import numpy as np

from parser_core.analysis.proposals import Made, Parse, check_columns, has_mark, propose
from parser_core.editing.draft import Block, Draft, Splice
from parser_core.learning.notebook import (
    Note,
    Notebook,
    Proposal,
    arcs_of,
    identity_of,
    is_bare,
)
from parser_core.learning.rounds import rank_of
from parser_core.parsers.parsing import check_parsable
from parser_core.parsers.tagging.tagger import PASSES
from parser_core.support.kernels import Array
from parser_core.support.limits import MAX_WORDS_ENCODED
from parser_core.support.messages import InputError, Message
from parser_core.support.threads import Task
from parser_core.treebank.formats.conll import Dialect
from parser_core.treebank.sentence import NO_HEAD, Sentence
from parser_core.treebank.structure import Shape

NEAR = 25  # So many sentences ahead of the user are renewed after each round.
BARE_AHEAD = 2  # So many sentences ahead get a first proposal.
# The others wait until the model knows so much more, or the journal would grow by the whole
# treebank with each sentence that is checked.
_GROWTH, _LEAST_GROWTH = 1.5, 5
_CHUNK = 200
_UNSURE, _UNSURE_SHARE = 40, 4  # From this doubt on, up to one word in so many is marked.


class Proposer(NamedTuple):
    """A proposer is a model that is ready to make proposals."""

    name: str  # For the sentence's mark.
    parse: Parse
    longest: int
    stamp: str  # It differs for each model.
    learnt_from: int = 0


class Proposed(NamedTuple):
    """Holds the proposal for one sentence, which can be taken while that is still `old`."""

    number: int
    old: Block
    new: Block
    notes: list[Note]  # The first describes the proposal. The others hold once it is taken.


def change_of(proposed: Iterable[Proposed]) -> list[Splice]:
    changed = sorted((p for p in proposed if p.new.data != p.old.data), key=lambda p: p.number)
    return [Splice(p.number, 1, (p.new,)) for p in changed]


def _without_filled_tags(sentence: Sentence, proposal: Proposal) -> Sentence:
    masks, tokens = iter(proposal.filled), list(sentence.tokens)
    for place, token in enumerate(tokens):
        if token.is_word and (mask := next(masks, 0)):
            blanks = {name: "_" for bit, name in enumerate(PASSES) if mask >> bit & 1}
            tokens[place] = replace(token, **blanks)  # type: ignore[arg-type]
    return replace(sentence, tokens=tuple(tokens))


def _filled_tags(given: Sentence) -> list[int]:
    return [
        sum((w.upos == getattr(w, name) == "_") << bit for bit, name in enumerate(PASSES))
        for w in given.words
    ]


def _notes_on(
    made: Made,
    old: Block,
    dialect: Dialect,
    notebook: Notebook,
    proposer: Proposer,
    is_filled: bool,
) -> list[Note]:
    key, state = identity_of(made.block, dialect)
    arcs, doubts = arcs_of(made.sentence), [round(100 * doubt) for doubt in made.doubts]
    earlier = notebook.proposal_for(identity_of(old, dialect))
    for word, token in enumerate(made.given.words if is_filled else ()):
        if token.head != "_":  # This arc is the user's, or an earlier proposal's.
            was = earlier.arcs[word] if earlier and word < len(earlier.arcs) else ""
            doubts[word] = earlier.doubts[word] if earlier and was == arcs[word] else 0
            arcs[word] = was
    source = proposer.stamp, proposer.learnt_from
    notes: list[Note] = [
        ["proposal", key, state, *source, arcs, doubts, _filled_tags(made.given)],
        ["touched", key, state] if is_filled else ["untouched", key],
    ]
    is_unmarked = made.block.data != old.data and not has_mark(made.block)
    return notes + [["unmarked", key]] * is_unmarked


def proposals(
    proposer: Proposer,
    draft: Draft,
    numbers: Sequence[int],
    notebook: Notebook,
    task: Task,
    keeps_arcs: bool = False,
) -> list[Proposed]:
    """Proposes trees. The tags of an untouched proposal are chosen again, and all others stay.

    It refuses a single sentence that cannot be parsed, and among several passes it over.
    """
    check_columns(draft)
    found = []
    for start in range(0, len(numbers), _CHUNK):
        given = {}
        for number in numbers[start : start + _CHUNK]:
            sentence, earlier = draft[number], untouched(draft, number, notebook)
            try:
                check_parsable(sentence, keeps_arcs, proposer.longest)
            except InputError:
                if len(numbers) == 1:
                    raise
                continue
            if keeps_arcs and NO_HEAD not in sentence.heads:
                raise InputError(Message("Every word already has a head."))
            given[number] = _without_filled_tags(sentence, earlier) if earlier else sentence
        stage = task.stage(start / len(numbers), min(1, (start + _CHUNK) / len(numbers)))
        stage.report(0)
        for number, made in propose(
            proposer.parse, draft, given, proposer.name, stage, keeps_arcs, notebook.is_on
        ):
            old = draft.block(number)
            notes = _notes_on(made, old, draft.base.dialect, notebook, proposer, keeps_arcs)
            found.append(Proposed(number, old, made.block, notes))
    return found


def wants_first_proposal(
    draft: Draft, number: int, notebook: Notebook, longest: int = MAX_WORDS_ENCODED
) -> bool:
    block = draft.block(number)
    sentence = draft.read(block)
    if sentence.problem or len(sentence.words) > longest or not is_bare(sentence):
        return False
    return not has_mark(block) and not notebook.was_cleared(identity_of(block, draft.base.dialect))


def untouched(draft: Draft, number: int, notebook: Notebook) -> Proposal | None:
    """Returns the sentence's proposal if nobody has checked or edited it."""
    block, dialect = draft.block(number), draft.base.dialect
    is_unchecked = notebook.is_unchecked(block, dialect)
    return notebook.untouched(identity_of(block, dialect)) if is_unchecked else None


def outdated(draft: Draft, number: int, notebook: Notebook, proposer: Proposer) -> Proposal | None:
    """Returns the sentence's proposal if it is untouched, and by a model of no higher rank."""
    old = untouched(draft, number, notebook)
    if old is None or old.model == proposer.stamp or len(old.arcs) > proposer.longest:
        return None
    return old if rank_of(old.model) <= rank_of(proposer.stamp) else None


def next_to_do(
    draft: Draft, shapes: Array, here: int, notebook: Notebook, task: Task
) -> int | None:
    """Finds the first later sentence that is an unchecked proposal, or is waiting for one."""
    for number in range(here + 1, len(draft)):
        task.check()
        is_unchecked = notebook.is_unchecked(draft.block(number), draft.base.dialect)
        if is_unchecked or (shapes[number] == Shape.UNFINISHED and is_bare(draft[number])):
            return number
    return None


def due_nearby(draft: Draft, here: int, notebook: Notebook, proposer: Proposer) -> Iterator[int]:
    """Yields the sentences after `here` that want a proposal or a new one, nearest first."""
    for number in range(here + 1, min(len(draft), here + 1 + NEAR)):
        is_next = number - here <= BARE_AHEAD
        if outdated(draft, number, notebook, proposer) or (
            is_next and wants_first_proposal(draft, number, notebook, proposer.longest)
        ):
            yield number


def due_anywhere(
    draft: Draft, here: int, notebook: Notebook, proposer: Proposer, task: Task
) -> list[int]:
    """Lists the proposals by a model that knew much less, going on from `here` and from the top."""
    found = []
    for number in chain(range(here + 1, len(draft)), range(min(here, len(draft)))):
        task.check()
        if old := outdated(draft, number, notebook, proposer):
            enough = max(_GROWTH * old.learnt_from, old.learnt_from + _LEAST_GROWTH)
            is_outranked = rank_of(old.model) < rank_of(proposer.stamp)
            found += [number] * (is_outranked or proposer.learnt_from >= enough)
    return found


def unsure_words(doubts: Sequence[int]) -> list[int]:
    """Returns the places of the words to look at first. Marking half of them would say nothing."""
    ranked = sorted(range(len(doubts)), key=lambda word: -doubts[word])
    most = -(-len(doubts) // _UNSURE_SHARE)
    return sorted(word for word in ranked[:most] if doubts[word] >= _UNSURE)


def by_doubt(draft: Draft, rows: Array, notebook: Notebook, is_reversed: bool, task: Task) -> Array:
    """Sorts the unchecked proposals by their mean doubt, highest first. All others follow them."""
    ranks = np.full(len(rows), np.inf)
    for place, number in enumerate(rows.tolist()):
        task.report(place / len(rows))
        if number < len(draft) and (doubts := notebook.doubts(draft, number)):
            ranks[place] = sum(doubts) / len(doubts) * (1 if is_reversed else -1)
    ordered: Array = rows[np.argsort(ranks, kind="stable")]
    return ordered
