"""Turns decisions for the other file into changes of a draft. That file is only read."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import count

from parser_core.comparing.comparison import Comparison
from parser_core.comparing.differences import Located, Passage
from parser_core.comparing.pairing import Pair
from parser_core.comparing.taking import take_one, take_whole, with_cells_of
from parser_core.editing.draft import Block, Change, Draft, Splice
from parser_core.editing.fields import refusal
from parser_core.editing.layers.carrying import Layers
from parser_core.editing.sentence_edits import deletion, heir_of
from parser_core.support.messages import InputError, Message
from parser_core.support.threads import Task
from parser_core.treebank.formats.kakariuke import KakariukeDialect
from parser_core.treebank.formats.rewriting import blocks_of, render
from parser_core.treebank.sentence import Sentence, Token


class Deciding:
    """Makes the changes for one draft, whose sentences are numbered as in the comparison."""

    def __init__(self, draft: Draft, comparison: Comparison) -> None:
        self._draft, self._comparison = draft, comparison
        self.notes: list[Message] = []  # They say which annotations the user must check.
        self._given: set[str] = set()

    def _layers(self, number: int) -> Layers:
        return replace(Layers.of(self._draft, number), notes=self.notes)

    def _is_used(self, name: str) -> bool:
        data, written = self._comparison.a.source.data, f"sent_id = {name}".encode()
        return name in self._given or written + self._draft.line_end in data

    def _new_id(self, stem: str) -> str:
        name = next(new for n in count(2) if not self._is_used(new := f"{stem}-{n}"))
        self._given.add(name)
        return name

    def _copied(self, passage: Passage, place: int) -> Block:
        """Writes one of B's sentences in A's format, with an ID that A does not use elsewhere."""
        draft, other, sentence = self._draft, self._comparison.b, passage.b[place]
        dialect = draft.base.dialect
        if not sentence.is_readable:
            raise refusal("The other file's sentence cannot be read, so it cannot be taken.")
        if isinstance(dialect, KakariukeDialect):
            if other.dialect != dialect:
                raise refusal("A whole sentence can be taken only from a file in the same format.")
            text = other.block(passage.pair.b[place]).decode("utf-8-sig")
            return Block(blocks_of(text, dialect, draft.line_end)[0])
        names = passage.columns.shared(dialect, other.dialect).names
        blank = ("_",) * len(passage.columns.extra_a)
        tokens = (
            with_cells_of(passage, Token(t.id, extra=blank), t, names) for t in sentence.tokens
        )
        comments = passage.a[place].comments if place < len(passage.a) else sentence.comments
        new = Sentence(tuple(tokens), tuple(c for c in comments if "global.columns" not in c))
        name = new.metadata("sent_id")
        if name and place >= len(passage.a) and self._is_used(name):
            new = new.with_metadata("sent_id", self._new_id(name))
        return draft.written(new)

    def _replacing(self, pair: Pair, blocks: Sequence[Block]) -> Change:
        """Lets the new blocks stand where the old ones did, which in a folder is their file."""
        if pair.a:
            old = self._draft.block(pair.a.start)
            blocks = [replace(old, data=blocks[0].data), *blocks[1:]]
        return [Splice(pair.a.start, len(pair.a), tuple(blocks))]

    def take(self, pair: Pair, found: Located | None = None) -> Change:
        """Returns the change that takes one of a pair's differences, or for None all of them."""
        draft = self._draft
        passage = self._comparison.passage(pair, draft)
        if not passage.located:
            return []
        if not pair.b:
            return deletion(draft, pair.a.start, self._layers(pair.a.start))
        is_verbatim = found is None and isinstance(draft.base.dialect, KakariukeDialect)
        if passage.alignment is None or is_verbatim:
            return self._replacing(pair, [self._copied(passage, n) for n in range(len(pair.b))])
        stem, layers = passage.a[0].metadata("sent_id") or "new", self._layers(pair.a.start)

        def new_id() -> str:
            return self._new_id(stem)

        new = (
            take_one(passage, found, new_id, layers)
            if found
            else take_whole(passage, new_id, layers)
        )
        if len(new.a) != len(pair.a):
            first = draft.revised(pair.a.start, new.a[0])
            return self._replacing(pair, [first, *map(draft.written, new.a[1:])])
        blocks = tuple(map(draft.revised, pair.a, new.a))
        if all(block.data == draft.block(n).data for n, block in zip(pair.a, blocks, strict=True)):
            raise refusal(
                "This value cannot be taken alone. Take the other file's whole tree instead."
            )
        return [Splice(pair.a.start, len(pair.a), blocks)]

    def take_all(self, task: Task) -> Change:
        """Returns the change that takes every difference. What cannot be taken is noted."""
        pairs, change, refused = self._comparison.differing_pairs, list[Splice](), []
        for done, pair in enumerate(pairs):
            task.report(done / len(pairs))
            try:
                change += self.take(pair) if pair.b else [Splice(pair.a.start, 1, ())]
            except InputError as error:
                refused.append(error.message)
        if refused:
            text = "Sentences left as they were: {count:,}. {cause}"
            self.notes.append(Message(text, count=len(refused), cause=refused[0]))
        return self._with_openings_kept(change)

    def _with_openings_kept(self, change: Change) -> Change:
        """Passes each deleted sentence's `newdoc` and the like to the next one that stays."""
        draft, by_start = self._draft, {splice.start: splice for splice in change if splice.removed}
        giver = None
        for start in [splice.start for splice in change if not splice.blocks]:
            giver = heir_of(giver, draft[start]) if giver else draft[start]
            if start + 1 == len(draft):
                break
            heir = by_start.get(start + 1, Splice(start + 1, 1, (draft.block(start + 1),)))
            if heir.blocks:
                old = heir.blocks[0]
                new, giver = heir_of(giver, draft.read(old)), None
                with suppress(InputError):  # A broken sentence cannot inherit.
                    data = render(new, draft.base.dialect, draft.line_end_in(old), old.data)
                    if data != old.data:
                        blocks = replace(old, data=data), *heir.blocks[1:]
                        by_start[heir.start] = heir._replace(blocks=blocks)
        added = [splice for splice in change if not splice.removed]
        return sorted([*added, *by_start.values()], key=lambda splice: splice.start)
