"""The arcs between the morphemes of one word, as UD Japanese draws them."""

from __future__ import annotations

from collections.abc import Sequence

from parser_core.japanese.chunks import is_punctuation
from parser_core.japanese.morphemes import Morpheme

_FUNCTIONAL = ("P", "COP", "CONJ", "ADV")  # A word of several morphemes is a fixed expression.


def inner_arcs(morphemes: Sequence[Morpheme], head: int, category: str) -> list[tuple[int, str]]:
    """Returns each morpheme's head and relation. The entry of the word's head means nothing."""
    arcs: list[tuple[int, str]] = []
    opener = head if category in _FUNCTIONAL else None  # That of a fixed expression under way.
    for place, morpheme in enumerate(morphemes):
        if is_punctuation(morpheme):
            is_joiner = place < head and morpheme.is_a("補助記号-一般")
            arcs.append((head, "compound" if is_joiner else "punct"))
        elif place <= head:
            following = morphemes[min(place + 1, head)]
            is_count = morpheme.is_a("名詞-数詞") and not following.is_a("名詞-数詞", "補助記号")
            arcs.append((head, "nummod" if is_count and place + 1 == head else "compound"))
        elif opener is not None and _continues(morphemes[opener], morpheme, category):
            arcs.append((opener, "fixed"))
        else:
            opener = place if morpheme.is_a("助詞") or morpheme.surface == "で" else None
            arcs.append((head, "mark" if morpheme.is_a("助詞", "接尾辞-名詞的") else "aux"))
    return arcs


def _continues(opener: Morpheme, morpheme: Morpheme, category: str) -> bool:
    """Tells whether the morpheme is part of ている, である, のだ or について."""
    if category in ("P", "CONJ", "ADV") or morpheme.is_a("動詞", "形容詞", "助詞-係助詞"):
        return True
    return opener.is_a("助詞-準体助詞") and morpheme.lemma in ("だ", "です")
