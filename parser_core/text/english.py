"""Tells English from other languages, even in a few words."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import cache

from parser_core.support import bundled

_ENDING = re.compile(r"(?:s|es|d|ed|ing|ly|less|ness)$")
_LEAST_SHARE = 0.6


@cache
def _known_words() -> frozenset[str]:
    return frozenset((bundled.MODELS / "en-words.txt").read_text(encoding="utf-8").split())


def _is_known(word: str) -> bool:
    stems = (word[:cut] for cut in range(3, len(word)) if _ENDING.fullmatch(word[cut:]))
    return not _known_words().isdisjoint((word, *stems))


def _doubt(word: str) -> float:
    """Weighs an unknown word: one with a capital may be a name, and accents are rare in English."""
    return 0.3 if word[0].isupper() else 1 if word.isascii() else 2


def is_english(forms: Iterable[str]) -> bool:
    """Tells whether most of the words are known."""
    words = [form for form in forms if form.isalpha()]
    known = sum(_is_known(word.lower()) for word in words)
    unknown = sum(_doubt(word) for word in words if not _is_known(word.lower()))
    return not words or (known > 0 and known >= _LEAST_SHARE * (known + unknown))
