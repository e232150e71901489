"""Tells Chinese from Japanese that happens to have no kana, such as a name or a heading."""

from __future__ import annotations

import re
from functools import cache

from parser_core.japanese.characters import KANJI

# Chinese grammar, in characters that Japanese has too. Each exception is a Japanese compound.
_GRAMMAR = re.compile(
    """[你妳她們這嗎呢吧麼很哪]
    | (?<![国社党校如])是(?![非正認枝])
    | (?<![完終修未満読魅校投議結])了(?![解承見])
    | (?<![自怪無曽曾其排利])[我他][的在有也不就都想要会會愛喜去]
    | 的[，。] | [一那兩幾]個(?![人別体性室])""",
    re.VERBOSE,
)
_LONGEST_PHRASE = 8  # In kanji. More, with a sentence's punctuation, is prose.
_FIRST_RARE_JIS = b"\xd0"  # In EUC-JP. The old forms, such as 國, are among these.


@cache
def _is_in(kanji: str, *encodings: str) -> bool:
    return any(kanji.encode(encoding, "ignore") for encoding in encodings)


def _is_rare_in_japan(kanji: str) -> bool:
    return not b"\xb0" <= kanji.encode("euc_jp", "ignore") < _FIRST_RARE_JIS


def is_chinese(text: str) -> bool:
    """Tells whether kanji without kana are Chinese. Without evidence, they are not."""
    text = "".join(text.split())  # A treebank's words have spaces between them.
    kanji = KANJI.findall(text)

    def missing_from(*encodings: str) -> int:
        return sum(not _is_in(one, *encodings) for one in kanji)

    # Japanese has forms of its own (駅), and mixes simplified ones with traditional ones (国語).
    against = min(missing_from("gb2312"), missing_from("big5"))
    evidence = missing_from("cp932", "euc_jis_2004") + len(_GRAMMAR.findall(text))
    if len(kanji) > _LONGEST_PHRASE and ("，" in text or "。" in text):
        evidence += text.count("，") + text.count("的") + sum(map(_is_rare_in_japan, kanji))
    return evidence > against
