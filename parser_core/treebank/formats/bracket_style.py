"""Judges from its first trees how a bracketed file is written."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field

from parser_core.support.messages import Message
from parser_core.treebank.formats.choices import Chooser

# Only ASCII spaces part words. A backslash escapes a bracket, unless it is itself the word.
_ITEM = r"(?:\\[()](?![ \t\r\n(]|\Z)|\\\(|\\\)(?=\))|[^ \t\r\n()\ufeff])+"
TOKEN = re.compile(rf"[()]|{_ITEM}")
TOKEN_WITH_TAGS = re.compile(rf"(?:[()]/(?=[A-Z])|{_ITEM[3:]}|[()]")
MORPHEME = re.compile(r"(.{1,100}?)/([A-Z][A-Za-z_]*)(?: ?\+ ?(?=.)|$)")
CAPITALS = re.compile(r"(?!I$)[-^@]?[A-Z][^a-z]*|[A-Z]{2,}[-_=+:^/].*")
# The labels of a complementiser or a relative phrase, which Penn's corpora leave empty with a 0.
ZERO_LABEL = r"(?i:C|COMP|SC|SBAR|P|TO|CONJ|W[A-Z]*P)(?:[-=][^\s()]*)?"
_ZERO = re.compile(rf"\((?:[0-9]+ )?({ZERO_LABEL})\s+\(?0\)".encode())
PHRASE = re.compile(r"(?i:s|sbar|(?:[acdinpqv]|ad[jv])p)(?:[-_=].*)?")
_USUAL_LABEL = re.compile(
    r"(?i:root|top|sentence|[dnvp]|det|dt|art|adj|adv|aux|conj|cc|prep|pron?|prp|noun|verb|pn|nom"
    r"|nn[ps]*|vb[dgnpz]?|jj|rb|[it]v)(?:[-_=].*)?|文|.{0,4}[詞句節词]|.{0,4}短语"
)

_BRACKETS = {
    "labelled": Message("A label"),
    "unlabelled": Message("A word: there are no labels"),
    "wrapped": Message("A label, but each word is in brackets of its own"),
    "numbered": Message("A number, and then a label"),
}
_LEAVES = {
    "words": Message("Several words"),
    "whole": Message("One word with spaces in it"),
    "morphemes": Message("One word, of tagged morphemes joined by +"),
}
_SOME, _HALF, _MOST, _NEARLY_ALL = 0.2, 0.5, 0.75, 0.9  # Shares of the brackets.
_ZEROS = {"empty": Message("An empty element"), "word": Message("A word")}


@dataclass(eq=False)
class _Bracket:
    parent: _Bracket | None
    items: list[str] = field(default_factory=list)
    children: list[_Bracket] = field(default_factory=list)
    first: str | None = None  # The item that opens it, if one does.


def with_plain_spaces(tree: str) -> str:
    """Replaces the no-break spaces that a web page put between items, but not those in a word."""
    if "\xa0" not in tree:
        return tree
    return re.sub("\xa0+(?= *[(\n])", " ", tree) if " " in tree else tree.replace("\xa0", " ")


def _brackets(trees: Iterable[str]) -> list[_Bracket]:
    found: list[_Bracket] = []
    for tree in trees:
        current = None
        for token in TOKEN_WITH_TAGS.findall(with_plain_spaces(tree)):
            if token == "(":
                found.append(_Bracket(current))
                if current:
                    current.children.append(found[-1])
                current = found[-1]
            elif current and token == ")":
                current = current.parent
            elif current:
                current.first = current.first if current.items or current.children else token
                current.items.append(token)
    return [bracket for bracket in found if bracket.items or bracket.children]


def _share(brackets: Sequence[_Bracket], test: Callable[[_Bracket], object]) -> float:
    return sum(bool(test(bracket)) for bracket in brackets) / max(1, len(brackets))


def _has_usual_label(bracket: _Bracket) -> bool:
    usual = (CAPITALS, PHRASE, _USUAL_LABEL)
    return any(pattern.fullmatch(bracket.first or "") for pattern in usual)


def _has_label_shape(brackets: list[_Bracket]) -> bool:
    """Tells whether the first items behave as labels do in any language.

    Labels open every bracket, stand before whole phrases, and repeat.
    """
    tops = [b for b in brackets if not b.parent and b.children]
    inner = [bracket for bracket in brackets if bracket.parent]
    if tops and _share(inner, lambda b: b.first and b.items[1:] + b.children) < _NEARLY_ALL:
        return False
    has_id = any(bracket.first == "ID" for bracket in brackets)
    if not has_id and _share(tops, lambda b: not b.first and (b.items or b.children[1:2])) > _HALF:
        return False
    firsts = [bracket.first for bracket in brackets if bracket.first]
    others = {item for b in brackets for item in b.items[bool(b.first) :]}
    return (
        any(b.first and len(b.items) == 1 and len(b.children) > 1 for b in brackets)
        or (3 * len(set(firsts)) <= 2 * len(firsts) and others.isdisjoint(firsts))
        or 4 * sum(first[0].islower() for first in firsts) < len(firsts)
    )


def _may_be_wrapped_word(bracket: _Bracket) -> bool:
    """Tells whether a bracket may hold just a word.

    One that opens like a label, as (PT Telkom) does, must stand alone under a tag.
    """
    if len(bracket.items) == 1 or not _has_usual_label(bracket):
        return True
    parent = bracket.parent
    return bool(parent and len(parent.children) == 1 and not PHRASE.fullmatch(parent.first or "S"))


def _kind_of_brackets(brackets: list[_Bracket]) -> tuple[str, bool]:
    """Returns the likeliest kind, and whether it is beyond doubt."""
    inner = [bracket for bracket in brackets if not bracket.children]
    named = [b for b in brackets if b.children and b.first]
    lettered = [b for b in brackets if b.first and any(map(str.isalnum, b.first))]
    if _share(inner, lambda b: b.items[0].isdecimal() and len(b.items) > 2) > _NEARLY_ALL:
        return "numbered", False
    alone = _share(inner, lambda bracket: len(bracket.items) == 1)
    if alone > _SOME and _share(inner, _may_be_wrapped_word) > _MOST:
        is_named = _share([b for b in brackets if b.children and b.parent], lambda b: b.first)
        is_only_child = _share(inner, lambda b: b.parent and len(b.parent.children) == 1)
        if _share(named, lambda bracket: len(bracket.items) == 1) > _NEARLY_ALL and (
            _share(named, _has_usual_label) > _HALF or min(is_named, is_only_child) > _NEARLY_ALL
        ):
            return "wrapped", False
    if alone > _HALF and _share(named, _has_usual_label) <= _HALF:
        return "unlabelled", False
    if _share(lettered, _has_usual_label) > _HALF:
        return "labelled", _share(lettered, lambda b: CAPITALS.fullmatch(b.items[0])) > _MOST
    return "labelled" if _has_label_shape(brackets) else "unlabelled", False


def _kind_of_leaves(brackets: list[_Bracket], skipped: int) -> str | None:
    """Guesses what several items under one label are, or returns None if there are none.

    The first `skipped` items of a bracket are not words.
    """
    inner = [b for b in brackets if not b.children and b.items[0] not in ("ID", "CODE")]
    leaves = [" ".join(bracket.items[skipped:]) for bracket in inner]
    tagged = [len(MORPHEME.findall(leaf)) if "/" in leaf else 0 for leaf in leaves]
    if 2 * tagged.count(0) < len(leaves) and any(
        count > 1 and "+" in leaf for count, leaf in zip(tagged, leaves, strict=True)
    ):
        return "morphemes"
    several = {b.items[skipped - 1] for b in inner if len(b.items) > skipped + 1}
    if not several:
        return None
    # Where every word has a tag, and a tag is never a phrase's label, what it holds is one word.
    outer = [bracket for bracket in brackets if bracket.children]
    phrases = {b.items[skipped - 1] for b in outer if len(b.items) >= skipped}
    has_tags = all(len(b.items) <= skipped for b in outer) and all(
        bracket.parent and bracket.parent.parent
        for bracket in inner
        if len(bracket.items) > skipped + 1
    )
    is_tag = several.isdisjoint(phrases) and not any(map(PHRASE.fullmatch, several))
    is_rare = _share(inner, lambda bracket: len(bracket.items) > skipped + 1) <= _HALF
    return "whole" if has_tags and is_tag and is_rare else "words"


def _kind_of_zero(data: bytes) -> str | None:
    """Guesses whether the 0 in (C 0) is a word, or returns None if there is no such 0.

    A label that also holds other numbers is that of a numeral.
    """
    labels = {label.partition(b"-")[0] for label in _ZERO.findall(data)} if b"0)" in data else ()
    if not labels:
        return None
    number = rb"\((?:" + b"|".join(map(re.escape, labels)) + rb")\s+\(?[1-9][0-9]*\)"
    return "word" if re.search(number, data) else "empty"


def choose_style(trees: list[str], data: bytes, chooser: Chooser) -> tuple[str, str, bool]:
    """Returns the kinds of brackets and of leaves, and whether a complementiser's 0 is empty."""
    brackets = _brackets(trees)
    question = Message("What comes first in a bracket?")
    kind = chooser.choose("brackets", question, _BRACKETS, *_kind_of_brackets(brackets))
    leaves = "words"
    if skipped := {"labelled": 1, "numbered": 2}.get(kind):
        guess = _kind_of_leaves(brackets, skipped)
        question = Message("What are several items under one label?")
        leaves = chooser.choose("leaves", question, _LEAVES, guess or leaves, guess is None)
    guess = _kind_of_zero(data) if kind != "unlabelled" else None
    question = Message("What is the 0 in (C 0)?")
    zero = chooser.choose("zero", question, _ZEROS, guess or "empty", guess is None)
    return kind, leaves, zero == "empty"
