"""Marks one file against another, which may cut the same text into other words and sentences."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterator, Sequence
from os.path import commonprefix
from typing import NamedTuple

import numpy as np

from parser_core.scoring.attachment import Marking
from parser_core.support.kernels import int_array
from parser_core.support.messages import InputError, Message
from parser_core.treebank.sentence import Sentence, Token

_ROOT, _UNATTACHED = -1, -2


class _Word(NamedTuple):
    token: Token
    sentence: int
    parent: int  # Its head's place in the file, or _ROOT, or _UNATTACHED.
    start: int  # In the text without spaces. The words of a multiword token share its span.
    end: int
    is_part: bool


def _unspaced(form: str) -> str:
    return form if form.isalnum() else "".join(c for c in form if unicodedata.category(c) != "Zs")


def _words_of(sentences: Sequence[Sentence]) -> tuple[list[_Word], str]:
    words: list[_Word] = []
    pieces, end = [], 0
    for number, sentence in enumerate(sentences):
        before = len(words) - 1
        for token in sentence.surface_tokens:
            pieces.append(_unspaced(token.form))
            start, end = end, end + len(pieces[-1])
            first, last = token.word_range or (int(token.id),) * 2
            for word in range(first - 1, last):
                head = sentence.heads[word]
                parent = before + head if head > 0 else _ROOT if head == 0 else _UNATTACHED
                is_part = not token.is_word
                words.append(_Word(sentence.words[word], number, parent, start, end, is_part))
    return words, "".join(pieces)


def _common_subsequence(one: list[_Word], other: list[_Word]) -> Iterator[tuple[int, int]]:
    """Yields the pairs of places in the longest common subsequence of their forms."""
    a, b = (
        [(w.token.form if w.is_part else _unspaced(w.token.form)).lower() for w in side]
        for side in (one, other)
    )
    longest = [[0] * (len(b) + 1) for _ in range(len(a) + 1)]
    for i in reversed(range(len(a))):
        for j in reversed(range(len(b))):
            paired = 1 + longest[i + 1][j + 1] if a[i] == b[j] else 0
            longest[i][j] = max(longest[i + 1][j], longest[i][j + 1], paired)
    i = j = 0
    while i < len(a) and j < len(b):
        if a[i] == b[j]:
            yield i, j
            i, j = i + 1, j + 1
        elif longest[i][j] == longest[i + 1][j]:
            i += 1
        else:
            j += 1


def _aligned(gold: list[_Word], found: list[_Word]) -> dict[int, int]:
    """Pairs words that have the same span or, around multiword tokens, the same form."""
    sides, at, pairs = (gold, found), [0, 0], {}

    def behind() -> int:
        """Returns the side, 0 for gold, whose next word starts earlier."""
        one, other = (sides[s][at[s]].start if at[s] < len(sides[s]) else np.inf for s in (0, 1))
        return int(other < one)

    def is_within(side: int, end: int) -> bool:
        upcoming = sides[side][at[side] : at[side] + 1]
        return any(word.start < end if word.is_part else word.end <= end for word in upcoming)

    while at[0] < len(gold) and at[1] < len(found):
        words = gold[at[0]], found[at[1]]
        if words[0].is_part or words[1].is_part:
            leader = int(not words[0].is_part)
            follower, end = words[1 - leader], words[leader].end
            at[1 - leader] += not follower.is_part and follower.start < words[leader].start
            first, second = at
            while is_within(0, end) or is_within(1, end):
                side = behind()
                word = sides[side][at[side]]
                end = max(end, word.end) if word.is_part else end
                at[side] += 1
            for i, j in _common_subsequence(gold[first : at[0]], found[second : at[1]]):
                pairs[first + i] = second + j
        elif (words[0].start, words[0].end) == (words[1].start, words[1].end):
            pairs[at[0]] = at[1]
            at[:] = at[0] + 1, at[1] + 1
        else:
            at[behind()] += 1
    return pairs


def aligned_words(one: Sequence[Sentence], other: Sequence[Sentence]) -> dict[int, int] | None:
    """Pairs the places of the words that both have, or returns None if their texts differ."""
    (mine, my_text), (theirs, their_text) = _words_of(one), _words_of(other)
    return _aligned(mine, theirs) if my_text == their_text else None


class TextMismatch(InputError):
    """The two files differ in their text, first in the found sentence with this number."""

    def __init__(self, sentence: int) -> None:
        super().__init__(Message("The words differ from the gold sentence's."))
        self.sentence = sentence


def mark_sentences(
    gold: Sequence[Sentence], found: Sequence[Sentence], longest: int, skips_punctuation: bool
) -> Marking:
    """Marks each gold word's head and relation as right or wrong.

    Gold sentences with more than `longest` counted words are left out.
    """
    (mine, my_text), (theirs, their_text) = _words_of(gold), _words_of(found)
    if [s.forms for s in gold] == [s.forms for s in found]:
        pairs = {place: place for place in range(len(mine))}
    elif my_text == their_text:
        pairs = _aligned(mine, theirs)
    else:
        same = len(commonprefix([my_text, their_text]))  # noqa: RUF071 (these are not paths)
        raise TextMismatch(next((w.sentence for w in theirs if w.end > same), len(found) - 1))

    def is_word(word: _Word) -> bool:
        return not (skips_punctuation and word.token.upos == "PUNCT")

    sentence_of = int_array([word.sentence for word in mine])
    is_counted = np.array([word.parent != _UNATTACHED and is_word(word) for word in mine], np.bool_)
    is_short = np.bincount(sentence_of, list(map(is_word, mine))) <= longest
    is_counted &= is_short[sentence_of]
    has_head, has_label = np.zeros((2, len(mine)), np.bool_)
    for place, other in pairs.items():
        one, two = mine[place], theirs[other]
        has_head[place] = one.parent == two.parent == _ROOT or pairs.get(one.parent) == two.parent
        has_label[place] = one.token.deprel.split(":")[0] == two.token.deprel.split(":")[0]
    matched, starts = set(pairs.values()), [word.start for word in mine]
    strays = [w.start for place, w in enumerate(theirs) if place not in matched and is_word(w)]
    surplus = is_short[sentence_of[np.searchsorted(starts, strays, "right") - 1]].sum()
    surplus -= sum(is_counted[place] for place in range(len(mine)) if place not in pairs)
    heads = int_array([head for sentence in gold for head in sentence.heads])
    return Marking(sentence_of, heads, is_counted, has_head, has_label, int(surplus))
