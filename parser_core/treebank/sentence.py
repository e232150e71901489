"""Holds one sentence, with CoNLL-U's fields kept as written."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from conllu import TokenList
from conllu.parser import parse_dict_value

from parser_core.support.messages import InputError, Message, counted, excerpt
from parser_core.support.scripts import runs_right_to_left
from parser_core.treebank.phrases import PhraseTree
from parser_core.treebank.spans import Span, spans_of
from parser_core.treebank.token_lists import to_tokenlist

NO_HEAD = -1
COLUMNS = ("id", "form", "lemma", "upos", "xpos", "feats", "head", "deprel", "deps", "misc")
SHORT_COLUMNS = COLUMNS[:8]  # CoNLL-X without PHEAD and PDEPREL.
NUMBER = re.compile(r"[0-9]{1,9}")
RANGE_ID = re.compile(r"([0-9]{1,9})-([0-9]{1,9})")
EMPTY_ID = re.compile(r"([0-9]{1,9})\.([0-9]{1,9})")


@dataclass(frozen=True, slots=True)
class Token:
    """A token is one line of a sentence: a word, a multiword token or an empty node."""

    id: str
    form: str = "_"
    lemma: str = "_"
    upos: str = "_"
    xpos: str = "_"
    feats: str = "_"
    head: str = "_"
    deprel: str = "_"
    deps: str = "_"
    misc: str = "_"
    extra: tuple[str, ...] = ()

    def __repr__(self) -> str:
        tag, head, relation = (excerpt(cell, 14) for cell in (self.upos, self.head, self.deprel))
        return f"<Token {excerpt(self.id, 9)} “{excerpt(self.form)}” {tag} {head} {relation}>"

    @property
    def cells(self) -> tuple[str, ...]:
        return (*(getattr(self, name) for name in COLUMNS), *self.extra)

    @property
    def is_word(self) -> bool:
        return NUMBER.fullmatch(self.id) is not None

    @property
    def is_empty_node(self) -> bool:
        return EMPTY_ID.fullmatch(self.id) is not None

    @property
    def word_range(self) -> tuple[int, int] | None:
        """Returns the first and last word IDs of a multiword token."""
        match = RANGE_ID.fullmatch(self.id)
        return (int(match[1]), int(match[2])) if match else None

    @property
    def misc_values(self) -> dict[str, str | None]:
        return parse_dict_value(self.misc) or {}

    @property
    def misc_keys(self) -> list[str]:
        return [entry.partition("=")[0] for entry in self.misc.split("|") if entry != "_"]

    def misc_value(self, key: str) -> str | None:
        """Returns a key's value as it is written, or None if MISC has no such key."""
        return entry_value(self.misc, key)

    def with_misc(self, key: str, value: str | None) -> Token:
        """Sets a key of MISC, or removes it for None. The other entries stay as they are."""
        entries = [] if self.misc == "_" else self.misc.split("|")
        places = [n for n, entry in enumerate(entries) if entry.partition("=")[0] == key]
        place = places[0] if places else len(entries)
        entries = [entry for n, entry in enumerate(entries) if n not in places]
        entries[place:place] = [] if value is None else [f"{key}={value}"]
        return replace(self, misc="|".join(entries) or "_")

    @property
    def space_after(self) -> bool:
        return "SpaceAfter=No" not in self.misc.split("|")

    @property
    def enhanced_heads(self) -> list[tuple[str, str]]:
        """Returns (head ID, relation) pairs.

        CoNLL-X's PHEAD stands in this column and gives none.
        """
        entries = (entry.partition(":") for entry in self.deps.split("|"))
        return [(head, relation) for head, colon, relation in entries if colon]


class Problem(NamedTuple):
    """Says why a sentence is broken. `line` counts from the top of the file."""

    line: int
    cause: Message
    is_in_heads: bool = False  # And nowhere else, so a parser can mend it.


@dataclass(frozen=True)
class Sentence:
    """A sentence has its tokens and comments and, if it is broken, its first problem."""

    tokens: tuple[Token, ...]
    comments: tuple[str, ...] = ()
    problem: Problem | None = field(default=None, compare=False)
    phrases: PhraseTree | None = None  # From a bracketed corpus, whose words have no heads.
    # Reads those phrases again, with the traces and other leaves that are no words.
    with_empty_elements: Callable[[], PhraseTree] | None = field(
        default=None, compare=False, repr=False
    )
    extra_names: tuple[str, ...] = field(default=(), compare=False)  # Of `Token.extra`, if known.

    def __repr__(self) -> str:
        return f"<Sentence of {counted(len(self.words), 'word')}: {excerpt(self.text, 50)}>"

    def _repr_svg_(self) -> str | None:
        from parser_core.support.figure_process import notebook_svg

        return notebook_svg(self)

    @property
    def columns(self) -> tuple[str, ...]:
        """Names the cells of its longest token."""
        named, most = (
            (*COLUMNS, *self.extra_names),
            max((len(t.extra) for t in self.tokens), default=0),
        )
        return (*named, *(f"column{n + 1}" for n in range(len(named), len(COLUMNS) + most)))

    def to_tokenlist(self) -> TokenList:
        """Returns a copy as the `conllu` package's TokenList, unless a line cannot be read."""
        if self.problem and not self.is_readable:
            raise InputError(self.problem.cause, line=self.problem.line)
        return to_tokenlist(self.columns, (token.cells for token in self.tokens), self.comments)

    @cached_property
    def words(self) -> tuple[Token, ...]:
        return tuple(token for token in self.tokens if token.is_word)

    @cached_property
    def forms(self) -> tuple[str, ...]:
        return tuple(word.form for word in self.words)

    @cached_property
    def heads(self) -> tuple[int, ...]:
        """Gives each word's head: 0 for the root, and -1 where it has none that exists."""
        numbers = (int(w.head) if NUMBER.fullmatch(w.head) else NO_HEAD for w in self.words)
        return tuple(head if head <= len(self.words) else NO_HEAD for head in numbers)

    @cached_property
    def spans(self) -> tuple[Span, ...]:
        return spans_of(self.forms)

    @cached_property
    def text(self) -> str:
        return self.metadata("text") or self.text_from_tokens()

    @cached_property
    def is_right_to_left(self) -> bool:
        return runs_right_to_left("".join(self.forms))

    @property
    def is_readable(self) -> bool:
        """Tells whether every line could be read, even if the heads are wrong."""
        return self.problem is None or self.problem.is_in_heads

    def without_upos(self) -> Sentence:
        return replace(self, tokens=tuple(replace(token, upos="_") for token in self.tokens))

    @property
    def surface_tokens(self) -> list[Token]:
        """Lists what the text is made of: multiword tokens, and the words outside them."""
        tokens, covered = [], 0
        for token in self.tokens:
            if word_range := token.word_range:
                covered = word_range[1]
            elif not token.is_word or int(token.id) <= covered:
                continue
            tokens.append(token)
        return tokens

    def text_from_tokens(self) -> str:
        pieces = [p for token in self.surface_tokens for p in (token.form, " " * token.space_after)]
        return "".join(pieces[:-1])

    def position_of(self, token_id: str | None) -> int | None:
        """Returns the place in `tokens` of the token with this ID."""
        return next((n for n, token in enumerate(self.tokens) if token.id == token_id), None)

    def with_metadata(self, key: str, value: str) -> Sentence:
        """Replaces the comment that `metadata` reads, or adds one."""
        comments = list(self.comments)
        places = [n for n, comment in enumerate(comments) if comment_key(comment) == key]
        place = places[-1] if places else len(comments)
        comments[place : place + 1] = [f"# {key} = {value}"]
        return replace(self, comments=tuple(comments))

    def metadata(self, key: str) -> str | None:
        """Returns the value of the last `# key = value` comment."""
        for comment in reversed(self.comments):
            if comment_key(comment) == key:
                return comment.partition("=")[2].strip(" ")
        return None


def entry_value(cell: str, key: str) -> str | None:
    """Returns a key's value in a cell such as `Case=Nom|Number=Sing`, or None if it is absent."""
    entries = (entry.partition("=") for entry in cell.split("|"))
    return next((value for name, _, value in entries if name == key), None)


def comment_key(comment: str) -> str | None:
    """Returns the key of a `# key = value` comment, or None for any other."""
    name, equals, _ = comment[1:].partition("=")
    return name.strip(" ") if equals else None


def find_cycle(heads: tuple[int, ...] | list[int]) -> list[int]:
    """Returns the IDs of words that head each other in a circle, or nothing."""
    reached_from = [0] * (len(heads) + 1)
    for start in range(1, len(heads) + 1):
        word = start
        while word > 0 and not reached_from[word]:
            reached_from[word] = start
            word = heads[word - 1]
        if word > 0 and reached_from[word] == start:
            cycle = [word]
            while heads[cycle[-1] - 1] != word:
                cycle.append(heads[cycle[-1] - 1])
            return cycle
    return []
