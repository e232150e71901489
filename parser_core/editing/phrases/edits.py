"""Relabels, groups, ungroups and moves the phrases of a bracketed tree.

Phrases are named by their numbers in the `PhraseTree` that is drawn.
"""

from __future__ import annotations

import contextlib
import re
from bisect import bisect_left, bisect_right
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from parser_core.editing.draft import Block, Draft
from parser_core.editing.fields import refusal
from parser_core.editing.phrases.labels import index_of
from parser_core.editing.phrases.layout import Layout, Style
from parser_core.editing.phrases.written import Part, WrittenTree, next_number
from parser_core.support.messages import InputError, Message
from parser_core.treebank.formats.brackets import BracketDialect, phrases_with_nodes
from parser_core.treebank.phrases import PhraseTree

_NEIGHBOURS = 8  # On either side; they show the file's style.
_LABEL = re.compile(r"[^\s()\x00-\x1f\ufeff\ud800-\udfff]+")


class Edited(NamedTuple):
    """Holds an edit's result: the sentence's block, and the phrases that it made or moved."""

    block: Block
    first: int
    last: int
    notes: tuple[Message, ...] = ()


def siblings(tree: PhraseTree, one: int, other: int) -> list[int]:
    """Returns the children of one phrase that reach from the start of one to the other's end."""
    first, last = sorted((one, other))
    start, end = tree.phrases[first].start, tree.phrases[last].end
    if end <= tree.phrases[first].end:
        return [first]
    parent = tree.phrases[first].parent
    while tree.phrases[parent].end < end:
        parent = tree.phrases[parent].parent
    run = [c for c in tree.children[parent] if tree.phrases[c].end > start]
    run = [child for child in run if tree.phrases[child].start < end]
    for child in (tree.phrases[run[0]], tree.phrases[run[-1]]):
        if child.start < start or child.end > end:
            cause = "The selection takes only a part of {label}, and brackets cannot cross."
            raise refusal(cause, label=child.label or "( )")
    return run


class PhraseEditor:
    """Makes one edit of one sentence. It returns the new block, and leaves the draft as it is."""

    def __init__(self, draft: Draft, number: int, shows_empty: bool = False) -> None:
        dialect, self._sentence = draft.base.dialect, draft[number]
        if self._sentence.problem:
            raise InputError(self._sentence.problem.cause)
        if not isinstance(dialect, BracketDialect):
            raise refusal("Only a bracketed treebank has phrases to edit.")
        self._draft, self._dialect, self._shows_empty = draft, dialect, shows_empty
        self._block = draft.block(number)
        self._written = WrittenTree(self._block.data, dialect)
        tree, nodes = phrases_with_nodes(self._written.text, dialect, shows_empty)
        assert tree is not None
        self.tree = tree
        part_at = {part.start: part for part in self._written.top.walk()}
        self._parts = [part_at[node.start] for node in nodes]

    @property
    def has_labels(self) -> bool:
        return self._dialect.brackets != "unlabelled"

    def check_has_labels(self) -> None:
        if not self.has_labels:
            raise refusal("This file's brackets have no labels.")

    def relabel(self, phrase: int, label: str) -> Edited:
        """Gives a phrase another label, or a word another tag."""
        part, layout = self._parts[phrase], self._layout()
        self._check_label(label)
        if not part.head_length:
            return self._finish(layout, [self._wrap([part], label)], label)
        head = part.text[: part.head_length].removesuffix(part.label)
        head += " " * (not part.label and head != "(")
        part.text, part.label = head + label + part.text[part.head_length :], label
        return self._finish(layout, [part], label)

    def group(self, first: int, last: int, label: str = "") -> Edited:
        """Puts a new phrase over a run of siblings, and over the empty elements between them."""
        run, layout = siblings(self.tree, first, last), self._layout()
        if self.has_labels or label:
            self._check_label(label)
        if run == [0] and not self._parts[0].label and self.tree.children[0]:
            if not label:
                raise refusal("The whole sentence is in brackets already.")
            run = self.tree.children[0]  # The outer brackets stay outside, with the ID.
        return self._finish(layout, [self._wrap(self._run(run), label)], label)

    def ungroup(self, phrase: int) -> Edited:
        """Removes a phrase's brackets, so that its children pass to its parent."""
        part, children, layout = self._parts[phrase], self.tree.children[phrase], self._layout()
        if not children:
            raise refusal("This is a word with its tag. Choose a phrase above it.")
        inner = part.children[:-1]
        if phrase == 0 and (len(inner) > 1 or not inner[0].head_length):
            raise refusal("The top phrase holds the tree together, and cannot be ungrouped.")
        self._check_unindexed(part)
        self._replace([part], inner)
        return self._finish(layout, [self._parts[child] for child in children])

    def parents_for(self, first: int, last: int) -> list[int]:
        """Lists the phrases that a run of siblings can move to without passing a word."""
        run = siblings(self.tree, first, last)
        return [n for n in range(len(self.tree.phrases)) if not self._obstacle(run, n)]

    def move(self, first: int, last: int, parent: int) -> Edited:
        """Gives a run of siblings another parent. A phrase that is left with nothing goes."""
        run, layout = siblings(self.tree, first, last), self._layout()
        if obstacle := self._obstacle(run, parent):
            raise InputError(obstacle)
        moved, target = self._run(run), self._parts[parent]
        following = self._slot(run, parent)[1]
        emptied = moved[0].parent
        self._replace(moved, [])
        target.adopt(target.children.index(following), moved)
        notes = []
        while emptied and len(emptied.children) == 1:
            self._check_unindexed(emptied)
            cause = "{label} had nothing left in it, and was removed."
            notes.append(Message(cause, label=emptied.label or "( )"))
            gone, emptied = emptied, emptied.parent
            self._replace([gone], [])
        if emptied and not self._shows_empty and not set(emptied.walk()) & self._leaves:
            cause = "{label} now holds only empty elements. Show ▸ Empty Elements draws it."
            notes.append(Message(cause, label=emptied.label or "( )"))
        return self._finish(layout, [self._parts[n] for n in run])._replace(notes=tuple(notes))

    def _obstacle(self, run: list[int], parent: int) -> Message | None:
        phrases = self.tree.phrases
        first, last, target = phrases[run[0]], phrases[run[-1]], phrases[parent]
        name = target.label or "( )"
        if not self.tree.children[parent]:
            return Message("A word or its tag cannot be a parent. Choose a phrase.")
        if parent == first.parent:
            return Message("It is in {label} already.", label=name)
        if run[0] <= parent and target.end <= last.end:
            return Message("A phrase cannot be moved into itself.")
        has_words = self._words_in(self._parts[run[0]].start, self._parts[run[-1]].end)
        if has_words and self._slot(run, parent)[0]:
            return Message("Moving it to {label} would change the order of the words.", label=name)
        return None

    @property
    def _leaves(self) -> set[Part]:
        return {part for number, part in enumerate(self._parts) if not self.tree.children[number]}

    @cached_property
    def _word_starts(self) -> list[int]:
        return [
            self._parts[number].start
            for number, phrase in enumerate(self.tree.phrases)
            if not self.tree.children[number] and not phrase.is_empty
        ]

    def _words_in(self, start: int, end: int) -> int:
        return bisect_left(self._word_starts, end) - bisect_left(self._word_starts, start)

    def _slot(self, run: list[int], parent: int) -> tuple[int, Part]:
        """Finds the nearest place in a parent: the words to pass, and the part to stand before."""
        start, end = self._parts[run[0]].start, self._parts[run[-1]].end

        def distance(child: Part) -> tuple[int, int]:
            low, high = (child.start, start) if child.start <= start else (end, child.start)
            return self._words_in(low, high), high - low

        nearest = min(self._parts[parent].children, key=distance)
        return distance(nearest)[0], nearest

    def _run(self, run: list[int]) -> list[Part]:
        first, last = self._parts[run[0]], self._parts[run[-1]]
        family = first.parent.children if first.parent else [first]
        return family[family.index(first) : family.index(last) + 1]

    def _replace(self, old: list[Part], new: list[Part]) -> None:
        if (parent := old[0].parent) is None:
            self._written.top, new[0].parent = new[0], None
            return
        place = parent.children.index(old[0])
        del parent.children[place : place + len(old)]
        parent.adopt(place, new)

    def _wrap(self, parts: list[Part], label: str) -> Part:
        number = f"{next_number(self._written.text)} " * (self._dialect.brackets == "numbered")
        phrase = Part(f"({number}{label}", label=label)
        self._replace(parts, [phrase])
        if len(parts) == 1 and parts[0].text[0] != "(":  # It is the word's tag.
            phrase.text += f"{' ' * bool(label)}{parts[0].text})"
        else:
            phrase.adopt(0, [*parts, Part(")")])
        return phrase

    def _check_label(self, label: str) -> None:
        self.check_has_labels()
        if not _LABEL.fullmatch(label):
            raise refusal("A label cannot be empty, or hold spaces or brackets.")

    def _check_unindexed(self, part: Part) -> None:
        """Refuses to remove a phrase that a trace or another phrase refers to."""
        for index in re.findall("[0-9]+", index_of(part.label)):
            if len(re.findall(rf"[^\s(][-=]{index}(?=[-=\s()])", self._written.text)) > 1:
                cause = "{label} would go, but its index is in use. Take the index off it first."
                raise refusal(cause, label=part.label)

    def _layout(self) -> Layout:
        """Learns the style from the sentences around this one, as its file had them."""
        base, block = self._draft.base, self._block
        numbers = range(len(base))
        if base.members:
            member = base.members[block.file]
            numbers = range(member.first, member.first + len(member.treebank))
        here = max(0, block.origin - numbers.start)
        near = numbers[max(0, here - _NEIGHBOURS) : here + _NEIGHBOURS + 1]
        neighbours = []
        for number in near:
            with contextlib.suppress(InputError):  # A broken tree shows no style.
                neighbours.append(WrittenTree(base.block(number), self._dialect))
        line_end = self._draft.line_end_in(block).decode()
        return Layout(self._written, Style.for_tree(self._written, neighbours), line_end)

    def _finish(self, layout: Layout, chosen: list[Part], label: str | None = None) -> Edited:
        """Writes the tree, and reads it again to be sure that it still says the same words."""
        text, starts = layout.write()
        data = self._written.block_with(text)
        new, old = self._dialect.parse(data), self._sentence
        if new.problem:
            raise InputError(new.problem.cause)
        if (new.forms, new.comments) != (old.forms, old.comments):
            raise refusal("That would change which leaves are words. Use the raw text for it.")
        nodes = phrases_with_nodes(text, self._dialect, self._shows_empty)[1]
        places = [node.start for node in nodes]
        first, last = (
            max(0, bisect_right(places, starts[part]) - 1) for part in (chosen[0], chosen[-1])
        )
        if label and nodes[first].label != label:
            raise refusal("“{label}” would not be read as a label in this file.", label=label)
        return Edited(replace(self._block, data=data), first, last)
