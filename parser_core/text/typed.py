"""Guesses the language of typed text, and finds where its sentences end."""

from __future__ import annotations

import re
from typing import Literal

from parser_core.japanese.characters import KANJI, characters
from parser_core.japanese.chinese import is_chinese
from parser_core.support.limits import MAX_TYPED_CHARACTERS
from parser_core.support.messages import InputError, Message

Language = Literal["ja", "other"]

_KANA = re.compile("[ぁ-ゖァ-ヺｦ-ﾝ]")
_LATIN_WORD = re.compile("[A-Za-z]+")
_HANGUL = re.compile("[가-힣]")
_OPENING, _CLOSING = "「『（(“【〈《", "」』）)”】〉》"
_FULL_STOPS = "。｡！？!?．"


def check_typed(text: str) -> None:
    """Refuses a text that is too long."""
    if len(text) > MAX_TYPED_CHARACTERS:
        cause = "The text has {count:,} characters; the limit is {limit:,}."
        raise InputError(Message(cause, count=len(text), limit=MAX_TYPED_CHARACTERS))


def guess_language(text: str) -> Language:
    """Takes text with kana for Japanese, and kanji alone too unless they suggest otherwise."""
    kana, kanji = len(_KANA.findall(text)), len(KANJI.findall(text))
    if kana + kanji < max(1, len(_LATIN_WORD.findall(text))):
        return "other"
    return "ja" if kana or not (_HANGUL.search(text) or is_chinese(text)) else "other"


def split_sentences(text: str) -> list[str]:
    """Splits at line ends, and after full stops outside brackets and quotation marks."""
    sentences = []
    for line in re.split("[\r\n]+", text):
        start = end = depth = 0
        for character in characters(line):
            char, end = character[0], end + len(character)
            if char in _OPENING and _CLOSING[_OPENING.index(char)] in line[end:]:
                depth += 1
            elif char in _CLOSING:
                depth = max(0, depth - 1)
            elif not depth and char in _FULL_STOPS and _may_start(char, line[end : end + 2]):
                sentences.append(line[start:end])
                start = end
        sentences.append(line[start:])
    return [sentence.strip() for sentence in sentences if sentence.strip()]


def _may_start(stop: str, following: str) -> bool:
    """Tells whether a new sentence may start with what follows this full stop."""
    first = following[:1]
    if first in _FULL_STOPS + _CLOSING:
        return False
    if stop == "．":
        return not first.isdigit()
    # Yahoo!で and 本当？と聞く go on.
    return stop in "。｡" or first not in "とっがをにのはもへやで"
