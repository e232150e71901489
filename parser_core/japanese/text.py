"""Typed text: its language, and where its sentences end."""

from __future__ import annotations

import re
from typing import Literal

from parser_core.limits import MAX_TYPED_CHARACTERS
from parser_core.messages import InputError, Message

Language = Literal["ja", "other"]

_KANA = re.compile("[ぁ-ゖァ-ヺｦ-ﾝ]")
_HAN = re.compile("[一-鿿㐀-䶿々]")
_OPENING, _CLOSING = "「『（(“【〈《", "」』）)”】〉》"
_FULL_STOPS = "。｡！？!?．"


def check_typed(text: str) -> None:
    if len(text) > MAX_TYPED_CHARACTERS:
        cause = "The text has {count:,} characters; the limit is {limit:,}."
        raise InputError(Message(cause, count=len(text), limit=MAX_TYPED_CHARACTERS))


def guess_language(text: str) -> Language:
    """Japanese if it has kana. A few kanji alone count too, but a long run of them is Chinese."""
    kana, han = len(_KANA.findall(text)), len(_HAN.findall(text))
    latin_words = len(re.findall("[A-Za-z]+", text))
    if kana:
        return "ja" if kana + han >= latin_words else "other"
    return "ja" if latin_words <= han and 0 < han <= 8 else "other"


def split_sentences(text: str) -> list[str]:
    """At line ends, and after full stops that stand outside brackets and quotation marks."""
    sentences = []
    for line in re.split("[\r\n]+", text):
        start = depth = 0
        for end, char in enumerate(line, 1):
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
    first = following[:1]
    if first in _FULL_STOPS + _CLOSING:
        return False
    if stop == "．":
        return not first.isdigit()
    # Yahoo!で and 本当？と聞く go on.
    return stop in "。｡" or first not in "とっがをにのはもへやで"
