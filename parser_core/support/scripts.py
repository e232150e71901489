"""Names the script of a letter, and the fonts that have it."""

from __future__ import annotations

import unicodedata
from collections import Counter
from functools import cache

import regex

# Free fonts come first, then those of TeX Live, macOS and Windows.
_FONTS = {
    "Arabic": ("Noto Naskh Arabic", "Amiri", "DejaVu Sans", "Arial"),
    "Hebrew": ("Noto Serif Hebrew", "DejaVu Sans", "Arial"),
    "Devanagari": ("Noto Serif Devanagari", "FreeSerif", "Kohinoor Devanagari", "Nirmala UI"),
    "Thai": ("Noto Serif Thai", "Norasi", "FreeSerif", "Thonburi", "Leelawadee UI"),
    "Hangul": ("Noto Serif CJK KR", "Noto Sans CJK KR", "UnBatang", "AppleMyungjo", "Batang"),
    "Han": ("Noto Serif CJK SC", "Noto Sans CJK SC", "FandolSong", "Songti SC", "SimSun"),
    "Traditional Han": ("Noto Serif CJK TC", "Noto Sans CJK TC", "Songti TC", "PMingLiU"),
    "Hiragana": ("Noto Sans CJK JP",),
    "Katakana": ("Noto Sans CJK JP",),
    **dict.fromkeys(("Latin", "Greek", "Cyrillic"), ("DejaVu Sans", "Noto Sans")),
    **{
        script: (f"Noto Serif {script}", f"Noto Sans {script}", "DejaVu Sans")
        for script in ("Armenian", "Georgian", "Lao")
    },
}
# OpenType's tags for the scripts whose letters join or change places.
SHAPING_TAGS = {
    "Arabic": "arab", "Syriac": "syrc", "Hebrew": "hebr", "Thaana": "thaa", "Nko": "nko",
    "Devanagari": "dev2", "Bengali": "bng2", "Gurmukhi": "gur2", "Gujarati": "gjr2",
    "Oriya": "ory2", "Tamil": "tml2", "Telugu": "tel2", "Kannada": "knd2", "Malayalam": "mlm2",
    "Sinhala": "sinh", "Thai": "thai", "Lao": "lao", "Tibetan": "tibt", "Myanmar": "mym2",
    "Khmer": "khmr", "Mongolian": "mong", "Hangul": "hang",
}  # fmt: skip


@cache
def script_of(char: str) -> str | None:
    """Returns Unicode's name for a character's script, or None if many scripts share it."""
    if regex.match(r"[\p{Common}\p{Inherited}\p{Unknown}]", char):
        return None
    words = unicodedata.name(char, "").title().split()
    for name in (*(" ".join(words[:count]) for count in (1, 2, 3)), *_FONTS):
        try:
            if regex.match(rf"\p{{Script={name}}}", char):
                return name
        except regex.error:
            continue  # These words of the character's name are not a script's.
    return None


def fonts_for(script: str) -> tuple[str, ...]:
    """Lists fonts that have a script, the best first. Noto has one for nearly every script."""
    return _FONTS.get(script, (f"Noto Sans {script}", f"Noto Serif {script}", "FreeSerif"))


def runs_right_to_left(text: str) -> bool:
    directions = Counter(map(unicodedata.bidirectional, text))
    return directions["R"] + directions["AL"] > directions["L"]
