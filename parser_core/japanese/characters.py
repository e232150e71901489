"""Characters as a reader sees them: each with its marks, variation selectors and joined emoji."""

from __future__ import annotations

import re
import unicodedata

import regex

_COMPATIBILITY_KANJI = "\uf900-\ufaff\U0002f800-\U0002fa1f"
_WIDE_KANJI = "\U00020000-\U0003ffff"
KANJI = re.compile(f"[一-鿿㐀-䶿々{_COMPATIBILITY_KANJI}{_WIDE_KANJI}]")
_CHARACTER = regex.compile(r"\s|\X")  # A space takes no mark: it may be dropped, and a mark not.
_COMPOSABLE = re.compile(f"[^{_COMPATIBILITY_KANJI}]+")
_IS_WIDE_KANJI = re.compile(f"[{_WIDE_KANJI}]").match
_HALF_WIDTH_VOICING = ("ﾞ", "ﾟ")
# Variants of everyday kanji. Any other beyond U+FFFF is read as a kanji that no word has.
_EVERYDAY = dict(zip("𠮟𠮷𡈽𠀋𣘺𦚰", "叱吉土丈橋脇", strict=True))
_UNKNOWN_KANJI = "㐀"


def characters(text: str) -> list[str]:
    """Splits the text into Unicode's grapheme clusters. No word ends inside one."""
    found: list[str] = _CHARACTER.findall(text)
    return found


def composed(text: str) -> str:
    """Returns the text in NFC, as CoNLL-U asks, but keeps kanji whose shape that would change."""
    return _COMPOSABLE.sub(lambda run: unicodedata.normalize("NFC", run[0]), text)


def stand_in(character: str) -> str:
    """Returns the one code point under which a dictionary knows the character."""
    if len(character) == 1 and character < "\ud800":
        return character
    is_half_width = character.endswith(_HALF_WIDTH_VOICING)
    base = unicodedata.normalize("NFKC" if is_half_width else "NFC", character)[0]
    if _IS_WIDE_KANJI(base):
        return _EVERYDAY.get(base, _UNKNOWN_KANJI)
    return "?" if "\ud800" <= base <= "\udfff" else base  # Half a pair is no valid Unicode.
