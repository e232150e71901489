"""Remembers what was proposed for a treebank, and what became of each proposal.

Sentences are known by their content and not by their numbers, so the notes stay true when sentences
move, and whether or not the edits were saved. Where a note is missing, nothing is renewed.
"""

from __future__ import annotations

import hashlib
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from parser_core.analysis.proposals import has_mark
from parser_core.editing.draft import Block, Change, Draft
from parser_core.treebank.formats.conll import Dialect
from parser_core.treebank.sentence import NO_HEAD, Sentence, comment_key

Note = list[Any]  # A kind, and then its values, as JSON can hold them.
LAST_CHECKED = 20  # The share of kept arcs is taken over so many sentences.
_VERSIONS = 32  # So many proposals are remembered for one sentence, since Undo brings them back.
_FOLLOWED_SPLICES = 50  # In a larger change, an edited sentence is known by its content alone.
_CLEARED = ""  # It stands for the proposal of a sentence whose arcs the user has all removed.


class Identity(NamedTuple):
    """Names a sentence, and the state of its annotation."""

    key: str  # A digest of its ID and its forms.
    state: str  # A digest of all its lines but the comments.


class Proposal(NamedTuple):
    """Describes one proposal word by word."""

    state: str
    model: str  # It differs for each model.
    learnt_from: int  # The number of the treebank's sentences that the model knew.
    arcs: Sequence[str]  # Each is "head:relation", or empty where the user had made the arc.
    doubts: Sequence[int]  # In per cent.
    filled: Sequence[int]  # Each has one bit for each column of tags that the model filled.


class Verdict(NamedTuple):
    """Says how many of a proposal's arcs were still there when the sentence was checked."""

    state: str
    kept: int
    proposed: int


def _digest(parts: Sequence[str]) -> str:
    return hashlib.blake2b("\n".join(parts).encode(), digest_size=8).hexdigest()


def identity_of(block: Block, dialect: Dialect) -> Identity:
    column = dialect.columns.index("form") if "form" in dialect.columns else 0
    names, lines = [], []
    for raw in block.data.decode("utf-8", "replace").split("\n"):
        if not (line := raw.rstrip()):
            continue
        if dialect.is_comment(line):
            names += [line] * (comment_key(line) == "sent_id")
        else:
            lines.append(line)
            names += (line.split("\t") if "\t" in line else line.split())[column : column + 1]
    return Identity(_digest(names), _digest(lines))


def arcs_of(sentence: Sentence) -> list[str]:
    return [f"{word.head}:{word.deprel}" for word in sentence.words]


class Notebook:
    """Holds the notes on one treebank. Only one thread adds notes; any may read them."""

    def __init__(self) -> None:
        self.is_on = False
        self.encoder: str | None = None  # The one to learn with, or None for the built-in parser.
        self.unwritten: list[Note] = []
        self._proposals: dict[str, tuple[Proposal, ...]] = {}
        self._touched: dict[str, str] = {}  # The state of the proposal that the user began to edit.
        self._unmarked: set[str] = set()  # These got a proposal without the comment that says so.
        self._verdicts: dict[str, Verdict] = {}  # In the order of checking.

    def add(self, *note: Any) -> None:
        """Takes a note. One of the wrong form raises `ValueError` or `TypeError`."""
        match note:
            case ("switch", bool(is_on), str() | None as encoder):
                self.is_on, self.encoder = is_on, encoder
            case ("proposal", str(key), str(state), str(model), int(count), arcs, doubts, filled):
                if not len(arcs) == len(doubts) == len(filled):
                    raise ValueError(key)
                columns = [*map(str, arcs)], [*map(int, doubts)], [*map(int, filled)]
                others = [old for old in self._proposals.get(key, ()) if old.state != state]
                new = Proposal(state, model, count, *columns)
                self._proposals[key] = (*others[1 - _VERSIONS :], new)
            case ("touched", str(key), str(state)):
                self._touched[key] = state
            case ("untouched", str(key)):
                self._touched.pop(key, None)
            case ("unmarked", str(key)):
                self._unmarked.add(key)
            case ("checked", str(key), str(state), int(kept), int(proposed)):
                self._verdicts[key] = Verdict(state, kept, proposed)
            case ("unchecked", str(key)):
                self._verdicts.pop(key, None)
            case _:
                raise ValueError(note)
        self.unwritten.append(list(note))

    def notes(self) -> Iterator[Note]:
        """Yields the fewest notes that say what this notebook knows."""
        if self.is_on or self.encoder:
            yield ["switch", self.is_on, self.encoder]
        for key, versions in self._proposals.items():
            is_done = key in self._verdicts
            for version in versions:
                if (
                    not is_done
                    or version is versions[-1]
                    or version.state == self._touched.get(key)
                ):
                    yield ["proposal", key, *version]
        yield from (["touched", *pair] for pair in self._touched.items())
        yield from (["unmarked", key] for key in self._unmarked)
        yield from (["checked", key, *verdict] for key, verdict in self._verdicts.items())

    @property
    def has_proposals(self) -> bool:
        return bool(self._proposals)

    @property
    def has_unmarked(self) -> bool:
        return bool(self._unmarked)

    def is_unchecked(self, block: Block, dialect: Dialect) -> bool:
        if has_mark(block) or not self._unmarked:
            return has_mark(block)
        key, state = identity_of(block, dialect)
        verdict = self._verdicts.get(key)
        return key in self._unmarked and (verdict is None or verdict.state != state)

    def _version(self, key: str, state: str | None) -> Proposal | None:
        return next((p for p in self._proposals.get(key, ()) if p.state == state), None)

    def untouched(self, identity: Identity) -> Proposal | None:
        """Returns the proposal that the sentence is, if nobody has edited it."""
        return None if identity.key in self._touched else self._version(*identity)

    def proposal_for(self, identity: Identity) -> Proposal | None:
        """Returns the proposal that the user began to edit, or else the one that stands."""
        key, state = identity
        return self._version(key, self._touched.get(key)) or self._version(key, state)

    def was_cleared(self, identity: Identity) -> bool:
        return self._touched.get(identity.key) == _CLEARED

    def doubts(self, draft: Draft, number: int) -> list[int] | None:
        """Returns each word's doubt in an unchecked proposal, with 0 where the user set the arc."""
        block, dialect = draft.block(number), draft.base.dialect
        if not self._proposals or not self.is_unchecked(block, dialect):
            return None
        identity = identity_of(block, dialect)
        if (proposal := self.proposal_for(identity)) is None:
            return None
        if proposal.state == identity.state:
            return list(proposal.doubts)
        words = zip(proposal.doubts, proposal.arcs, arcs_of(draft.read(block)), strict=False)
        return [doubt * (proposed == arc) for doubt, proposed, arc in words]

    def kept_arcs(self) -> list[Verdict]:
        """Lists the verdicts on proposals, the latest last."""
        return [verdict for verdict in self._verdicts.values() if verdict.proposed]

    def check(self, draft: Draft, block: Block) -> None:
        """Notes that the user has accepted the sentence as it is."""
        identity = identity_of(block, draft.base.dialect)
        proposal = self.proposal_for(identity)
        proposed = proposal.arcs if proposal else ()
        if proposed or identity.key in self._unmarked:
            kept = sum(map(str.__eq__, proposed, arcs_of(draft.read(block))))
            self.add("checked", *identity, kept, sum(map(bool, proposed)))

    def follow(self, before: Draft, change: Change) -> None:
        """Takes note of a change that the user has made to `before`, also by Undo or Redo."""
        if not self._unmarked and (len(change) > _FOLLOWED_SPLICES or not self._is_in_use):
            return
        dialect = before.base.dialect
        for start, removed, blocks in change:
            olds = [before.block(number) for number in range(start, start + removed)]
            if not olds:
                continue
            news = {identity_of(block, dialect): block for block in blocks}
            was = [identity_of(old, dialect) for old in olds]
            for old, identity in zip(olds, was, strict=True):
                same = (pair for pair in news.items() if pair[0].key == identity.key)
                if heir := next(same, None):
                    self._follow_edit(before, old, identity, *heir)
                elif not has_mark(old) and self.is_unchecked(old, dialect):
                    # Splitting, joining or respelling a proposal does not check it.
                    for key in {new.key for new in news} - {own.key for own in was}:
                        self.add("unmarked", key)

    @property
    def _is_in_use(self) -> bool:
        return self.is_on or bool(self._proposals)

    def _follow_edit(
        self, draft: Draft, old: Block, was: Identity, now: Identity, new: Block
    ) -> None:
        key, verdict = was.key, self._verdicts.get(was.key)
        if was == now:
            if has_mark(old) and not has_mark(new):
                self.check(draft, new)
            elif has_mark(new) and not has_mark(old) and verdict:
                self.add("unchecked", key)
        elif is_bare(draft.read(new)) and not is_bare(draft.read(old)):
            self.add("touched", key, _CLEARED)
        elif self.untouched(was):
            self.add("touched", *was)
        elif verdict and verdict.state == was.state and not (has_mark(new) or self._version(*now)):
            self.check(draft, new)


def is_bare(sentence: Sentence) -> bool:
    """Tells whether no word has a head or a relation."""
    return set(sentence.heads) == {NO_HEAD} and all(
        word.head == word.deprel == "_" for word in sentence.words
    )


def kept_share(verdicts: Sequence[Verdict]) -> float:
    return sum(v.kept for v in verdicts) / sum(v.proposed for v in verdicts)
