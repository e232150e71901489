"""Keeps a sentence's other layers true while its words change, or says that it cannot."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace

from parser_core.editing.draft import Draft
from parser_core.editing.layers import expressions, mentions, spacing
from parser_core.editing.layers.chunks import carry_chunks, holds_chunks
from parser_core.editing.layers.descent import Descent
from parser_core.support.messages import Message
from parser_core.treebank.sentence import COLUMNS, NUMBER, Sentence, Token

_DECLARATION = re.compile(rb"global\.Entity *= *(\S+)")
_REFERRING = ("CopyOf", "CxnElt", "PHead")  # Each entry starts with a word's ID.
_REFERENCE = re.compile(r"[0-9]{1,9}(\.[0-9]{1,9})?")
_IN_DOUBT = "Check {layers}: Kozue cannot tell what this edit means for it."
_TRUE_OF_ANY_PART = ("Lang", "OrigLang")
_HANDLED_KEYS = (*spacing.BEFORE, *spacing.AFTER, mentions.KEY, *mentions.LINKS, *_TRUE_OF_ANY_PART)


def nodes_of(sentence: Sentence) -> list[Token]:
    """Returns the words and the empty nodes."""
    return [token for token in sentence.tokens if not token.word_range]


def _cells(nodes: Iterable[Token], column: int) -> list[str]:
    return [(*node.extra[column:], "_")[0] for node in nodes]


def _with_references(token: Token, renamed: Callable[[str], str | None]) -> Token:
    """Renames the word IDs in the token's MISC, and drops an entry whose word is gone."""
    for key in _REFERRING:
        if value := token.misc_value(key):
            parts = (entry.partition(":") for entry in value.split(","))
            entries = [
                new + colon + rest
                for old, colon, rest in parts
                if (new := renamed(old) if _REFERENCE.fullmatch(old) and old != "0" else old)
            ]
            token = token.with_misc(key, ",".join(entries) or None)
    return token


@dataclass
class Layers:
    """Carries a file's layers through an edit, and collects notes on what the user must check."""

    columns: Sequence[str] = ()  # The names of CoNLL-U Plus's own.
    entity_attributes: Sequence[str] = ()
    notes: list[Message] = field(default_factory=list)

    @staticmethod
    def of(draft: Draft, number: int) -> Layers:
        """Reads the names of the columns and of the entity attributes that hold for a sentence."""
        columns = [name for name in draft.base.dialect.columns if name not in COLUMNS]
        block, data = draft.block(number), draft.base.source.data
        if b"Entity=" not in block.data:
            return Layers(columns)
        end = int(draft.base.index.starts[block.origin]) if block.origin >= 0 else len(data)
        found = _DECLARATION.search(block.data) or _DECLARATION.search(
            data, max(0, data.rfind(b"global.Entity", 0, end))
        )
        return Layers(columns, found[1].decode("utf-8", "replace").split("-") if found else ())

    def note(self, *messages: Message) -> None:
        self.notes[:] = dict.fromkeys([*self.notes, *messages])

    def _name(self, column: int) -> str:
        return (*self.columns[column:], str(len(COLUMNS) + column + 1))[0]

    def carry(
        self, old: Sentence, new: Sentence, sources: Sequence[Sequence[str]], is_part: bool = False
    ) -> Sentence:
        """Returns `new` with the layers of `old` moved onto it.

        `sources` has, for each new word or empty node, the IDs of those that it is from.
        """
        before = nodes_of(old)
        places = {node.id: place for place, node in enumerate(before)}
        origins = [tuple(places[token_id] for token_id in own) for own in sources]
        edit = Descent(before, nodes_of(new), origins, is_part)
        doubted = self._carry_columns(edit)
        if not any(NUMBER.fullmatch(node.deps) for node in before):  # CoNLL-X has no MISC.
            doubted += self._carry_misc(edit)
        self.note(*edit.notes)
        if doubted:
            self.note(Message(_IN_DOUBT, layers=", ".join(dict.fromkeys(doubted))))
        nodes = iter(edit.new)
        tokens = (self._padded(t, edit.new) if t.word_range else next(nodes) for t in new.tokens)
        return replace(new, tokens=tuple(tokens))

    def _padded(self, multiword: Token, nodes: Sequence[Token]) -> Token:
        """Gives a new multiword token an empty cell in each extra column."""

        def blank(column: int) -> str:
            cells = _cells(nodes, column)
            is_known = expressions.holds_expressions(self._name(column), cells)
            return expressions.outside(cells) if is_known else "_"

        return replace(multiword, extra=multiword.extra or tuple(map(blank, range(_width(nodes)))))

    def _carry_columns(self, edit: Descent) -> list[str]:
        """Carries the extra columns, and returns the names of those that it cannot keep true."""
        columns, doubted = [], []
        is_renumbered = any(
            own and node.id != edit.old[own[0]].id
            for node, own in zip(edit.new, edit.sources, strict=True)
        )
        for column in range(_width(edit.old)):
            name, cells = self._name(column), _cells(edit.old, column)
            if expressions.holds_expressions(name, cells):
                columns.append(expressions.carry_expressions(edit, cells))
            elif holds_chunks(name, cells):
                columns.append([cell or "_" for cell in carry_chunks(edit, name.upper(), cells)])
            else:
                columns.append(_cells(edit.new, column))
                may_name_words = is_renumbered and any(re.search("[0-9]", cell) for cell in cells)
                if may_name_words or _is_in_doubt(edit, [c.strip("_*") for c in cells]):
                    doubted.append(name.upper())
        _set_columns(edit.new, columns)
        return doubted

    def _carry_misc(self, edit: Descent) -> list[str]:
        """Carries the entries of MISC, and returns the keys that it cannot keep true."""
        mentions.carry_mentions(edit, self.entity_attributes)
        ids = {
            edit.old[source].id: node.id
            for node, own in reversed(list(zip(edit.new, edit.sources, strict=True)))
            for source in own
        }
        edit.new[:] = [_with_references(node, ids.get) for node in edit.new]
        doubted = []
        for key in dict.fromkeys(key for node in edit.old for key in node.misc_keys):
            cells = [node.misc_value(key) for node in edit.old]
            if key in _HANDLED_KEYS:
                continue
            if holds_chunks(key, cells):
                for place, cell in enumerate(carry_chunks(edit, key, cells)):
                    edit.set_misc(place, key, cell)
            elif _is_in_doubt(edit, cells):
                doubted.append(key)
        return doubted

    def following(self, first: Sentence, second: Sentence) -> Sentence:
        """Returns the second sentence, with its layers renumbered to follow those of the first."""

        def renamed(token_id: str) -> str:
            word, dot, rest = token_id.partition(".")
            empty = sum(t.id.startswith(f"{len(first.words)}.") for t in first.tokens)
            rest = str(int(rest) + empty) if word == "0" else rest
            return f"{int(word) + len(first.words)}{dot}{rest}"

        tokens = [_with_references(token, renamed) for token in second.tokens]
        columns = []
        for column in range(_width(tokens)):
            name, own = self._name(column), _cells(tokens, column)
            earlier = _cells(first.tokens, column)
            if expressions.holds_expressions(name, [*earlier, *own]):
                own = expressions.numbered_after(earlier, own)
            elif any(re.search("[0-9]", cell) for cell in own):
                self.note(Message(_IN_DOUBT, layers=name.upper()))
            columns.append(own)
        _set_columns(tokens, columns)
        return replace(second, tokens=tuple(tokens))

    def note_removal(self, sentence: Sentence) -> None:
        """Notes each mention that would lose a bracket if the sentence left its place."""
        for name in mentions.runs_beyond(nodes_of(sentence), self.entity_attributes):
            text = "Check the mention of {name}: it has a bracket in another sentence."
            self.note(Message(text, name=name))


def _set_columns(tokens: list[Token], columns: list[list[str]]) -> None:
    for place, extra in enumerate(zip(*columns, strict=True)):
        tokens[place] = replace(tokens[place], extra=extra)


def _width(nodes: Iterable[Token]) -> int:
    return max((len(node.extra) for node in nodes), default=0)


def _is_in_doubt(edit: Descent, cells: Sequence[str | None]) -> bool:
    """Tells whether a word with a value was split or merged, or was deleted with a bracket."""
    for place, cell in enumerate(cells):
        heirs = edit.heirs([place]) if cell else []
        if len(heirs) > 1 or any(len(edit.sources[heir]) > 1 for heir in heirs):
            return True
        if cell and not heirs and not edit.is_part and re.search(r"[][()<>]", cell):
            return True
    return False
