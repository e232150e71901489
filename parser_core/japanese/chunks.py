"""Morphemes become the words that a chart grammar speaks of.

A compound is one N (3軒目, 空気清浄機), a verb with its auxiliaries one V (読みました), and a
compound particle one P (について). Punctuation stays with the word that it stands beside.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass

from parser_core.japanese.morphemes import Morpheme

CATEGORIES = ("N", "P", "V", "A", "ADV", "AUX", "COP", "ADN", "CONJ", "OPEN", "CLOSE")
# What a finer category is in a grammar that knows only the paper's.
COARSER = {"COP": "V", "ADN": "A", "CONJ": "ADV"}

_NOMINAL = ("名詞", "代名詞", "記号", "接頭辞", "接尾辞-名詞的", "接尾辞-形状詞的", "形状詞")
_LIGHT_VERBS = {"為る", "出来る", "致す", "下さる", "頂く", "為さる"}
AFTER_TE = {"居る", "有る", "おる", "仕舞う", "置く", "下さる", "貰う", "呉れる", "頂く", "欲しい"}
_AFTER_TE_IN_KANA = {"来る", "行く", "見る", "上げる", "遣る", "無い", "いらっしゃる"}
_COMPOUND_PARTICLES = re.compile(
    "について|にお(いて|ける)|によ(って|る|り|ると|れば)|にとって|に[対関](して|する|し)|に際して"
    "|にわた(って|る|り)|にかけて|として|という|といった|っていう|とともに|と共に|ので|のに|を通じて"
)
_COMPOUND_AUXILIARIES = re.compile(
    "かも[し知]れ|(なければ|なくては|ては|ねば)(なら|いけ)|に違いな[いく]|に[す過]ぎ|ざるを得"
)
_OPENING_CONJUNCTIONS = re.compile("で[もは]|(だ|です)(が|から|けど)|なので|しかしながら|それでも")
_PAIRS = dict(zip("「『（(“【〈《［[<＜‘〔｢", "」』）)”】〉》］]>＞’〕｣", strict=True))
_COMMAS = {"、", "，", ",", "､"}


@dataclass(frozen=True)
class Chunk:
    """The morphemes that make one word of the chart, with its category."""

    category: str
    morphemes: tuple[Morpheme, ...]


def is_punctuation(morpheme: Morpheme) -> bool:
    return morpheme.is_a("補助記号", "空白") and not morpheme.category


def is_comma(morpheme: Morpheme) -> bool:
    return morpheme.surface in _COMMAS


def chunk(
    morphemes: Sequence[Morpheme],
    with_brackets: bool = False,
    reader: type[WordReader] | None = None,
) -> list[Chunk]:
    """Groups morphemes into words. With `with_brackets`, paired brackets are OPEN and CLOSE."""
    brackets = _paired_brackets(morphemes) if with_brackets else {}
    chunks: list[Chunk] = []
    leading: tuple[Morpheme, ...] = ()
    position = 0
    while position < len(morphemes):
        morpheme, end = morphemes[position], position + 1
        if position in brackets:
            category = brackets[position]
        elif is_punctuation(morpheme):
            position = end
            if chunks and not leading and morpheme.surface not in _PAIRS:
                chunks[-1] = Chunk(chunks[-1].category, (*chunks[-1].morphemes, morpheme))
            else:
                leading += (morpheme,)
            continue
        elif morpheme.category:
            category = morpheme.category
        else:
            previous = chunks[-1].category if chunks else ""
            category, end = (reader or WordReader)(morphemes, position, previous).read()
        chunks.append(Chunk(category, (*leading, *morphemes[position:end])))
        leading, position = (), end
    if leading:
        last = chunks.pop() if chunks else Chunk("N", ())
        chunks.append(Chunk(last.category, last.morphemes + leading))
    return chunks


def _paired_brackets(morphemes: Sequence[Morpheme]) -> dict[int, str]:
    paired: dict[int, str] = {}
    opened: list[int] = []
    for position, morpheme in enumerate(morphemes):
        if morpheme.surface in _PAIRS:
            opened.append(position)
        elif opened and morpheme.surface == _PAIRS[morphemes[opened[-1]].surface]:
            start = opened.pop()
            if not all(map(is_punctuation, morphemes[start:position])):
                paired |= {start: "OPEN", position: "CLOSE"}
    return paired


_NOTHING = Morpheme("", "", "")


class WordReader:
    """Reads one word, from `start` on."""

    def __init__(self, morphemes: Sequence[Morpheme], start: int, previous: str) -> None:
        self.morphemes = morphemes
        self.start = self.end = start
        self.follows_predicate = previous in ("V", "A", "COP", "AUX")
        self.previous = previous

    def ahead(self, distance: int = 0) -> Morpheme:
        """Returns a morpheme that the word may still take in, or `_NOTHING`."""
        for position in range(self.end, self.end + distance + 1):
            if position >= len(self.morphemes):
                return _NOTHING
            morpheme = self.morphemes[position]
            if position > self.start and (morpheme.starts_word or morpheme.category):
                return _NOTHING
        return morpheme

    @property
    def last(self) -> Morpheme:
        return self.morphemes[self.end - 1]

    def spelled(self, phrases: re.Pattern[str]) -> int:
        """Counts the morphemes ahead that spell the longest of `phrases`."""
        text, longest = "", 0
        for count in range(1, 6):
            if (morpheme := self.ahead(count - 1)) is _NOTHING:
                break
            text += morpheme.surface
            if count > 1 and phrases.fullmatch(text):
                longest = count
        return longest

    def read(self) -> tuple[str, int]:
        """Returns the word's category, and the position after it."""
        first = self.ahead()
        if self.previous in ("", "OPEN", "CONJ") and (count := self.spelled(_OPENING_CONJUNCTIONS)):
            return "CONJ", self.end + count
        if first.is_a("助詞", "助動詞") and (count := self._compound_particle()):
            self.end += count
            return "P", self.end
        self.end += 1
        if first.is_a("助詞-準体助詞"):
            category = "N"
        elif self._is_copula(first):
            category = self._inflected("COP")
        elif first.is_a("助詞"):
            category = "AUX" if first.is_a("助詞-終助詞") and self.follows_predicate else "P"
        elif first.is_a("形状詞-助動詞語幹") and self.previous in ("P", "ADN"):
            category = self._inflected("A")  # このような
        elif first.surface == "で" and self.previous == "P" and self.ahead().is_a("助詞-係助詞"):
            category = "P"  # 歩いてでも
        elif (
            first.is_a("形容詞")
            and first.conjugation.startswith("語幹")
            and self.ahead().is_a("名詞")
        ):
            category = self._nominal()  # 薄茶色
        elif first.is_a("助動詞", "形状詞-助動詞語幹"):
            category = self._inflected("AUX" if self.follows_predicate else "COP")
        elif first.is_a("動詞", "接尾辞-動詞的"):
            category = self._inflected("V")
        elif first.is_a("形容詞", "接尾辞-形容詞的"):
            category = self._inflected("A")
        elif first.is_a("連体詞"):
            category = "ADN"
        elif first.is_a("接続詞", "感動詞"):
            category = "CONJ"
        elif first.is_a("副詞") and not self.ahead().is_a("接尾辞"):
            category = self._inflected("V") if self.ahead().lemma == "為る" else "ADV"
        else:
            category = self._nominal()
        return category, self.end

    def _compound_particle(self) -> int:
        count = self.spelled(_COMPOUND_PARTICLES)
        if not count:
            return 0
        following = self.ahead(count)
        if self.ahead().surface == "の" and not self.follows_predicate:
            return 0
        # としている and のである are predicates.
        return 0 if following.is_a("助動詞") or following.lemma in AFTER_TE else count

    def _is_copula(self, first: Morpheme) -> bool:
        """Sudachi often takes the で of ではない for the particle."""
        return (
            first.surface == "で" and self.ahead().lemma == "は" and self.ahead(1).lemma == "無い"
        )

    def _nominal(self) -> str:
        while True:
            if self._continues_compound(self.ahead()):
                self.end += 1
            elif self._joins_nouns(self.ahead()) and self.ahead(1).is_a(*_NOMINAL):
                self.end += 2
            else:
                break
        following, last = self.ahead(), self.last
        is_verbal = last.is_a("接頭辞") or (
            following.lemma in _LIGHT_VERBS and not last.is_a("代名詞") and not _is_adverbial(last)
        )
        if following.is_a("接尾辞-動詞的") or (following.is_a("動詞") and is_verbal):
            self.end += 1
            return self._inflected("V")
        if following.is_a("接尾辞-形容詞的") or (following.is_a("形容詞") and last.is_a("接頭辞")):
            self.end += 1
            return self._inflected("A")
        is_adjectival = last.is_a("形状詞", "接尾辞-形状詞的") or (
            "形状詞可能" in last.pos and following.surface in ("な", "に")
        )
        if is_adjectival and following.is_a("助動詞"):
            return self._inflected("A")
        return "N"

    def _continues_compound(self, following: Morpheme) -> bool:
        last = self.last
        if following.is_a("形状詞-助動詞語幹") or not following.is_a(*_NOMINAL):
            return False
        if following.is_a("接尾辞") or last.is_a("接頭辞"):
            return True
        if following.is_a("代名詞") or last.is_a("代名詞"):
            return False
        # 昨日 学校 are two words, but 午後3時 is one.
        return not _is_adverbial(last) or following.is_a("名詞-数詞") or _is_adverbial(following)

    def _joins_nouns(self, morpheme: Morpheme) -> bool:
        if morpheme.surface in (",", ".", "．", "，"):
            return (self.last.surface[-1] + self.ahead(1).surface[:1]).isdigit() or (
                morpheme.surface == "." and self.last.surface.isascii()
            )
        return morpheme.is_a("補助記号-一般") and morpheme.surface not in _PAIRS

    def _inflected(self, category: str) -> str:
        """Takes in the auxiliaries, and returns the word's category."""
        while count := self._auxiliary(category):
            self.end += count
            if self.last.is_a("接尾辞-名詞的"):  # 高さ, 読み方
                return self._nominal()
        return category

    def _auxiliary(self, category: str) -> int:
        """Counts the morphemes ahead that make one auxiliary."""
        first, second, last = self.ahead(), self.ahead(1), self.last
        if count := self.spelled(_COMPOUND_AUXILIARIES):
            return count
        if first.is_a("助動詞", "接尾辞", "形状詞-助動詞語幹", "名詞-助動詞語幹"):
            return int(not first.is_a("接尾辞-名詞的") or not last.conjugation.startswith("連体"))
        if first.is_a("助詞-準体助詞"):  # のだ, but not ので
            return 2 if second.is_a("助動詞") and not self._is_because() else 0
        if first.is_a("助詞-接続助詞") and first.lemma in ("て", "で"):
            in_kana = second.lemma in _AFTER_TE_IN_KANA and "ぁ" <= second.surface[0] <= "ん"
            return (
                2 if second.is_a("動詞", "形容詞") and (second.lemma in AFTER_TE or in_kana) else 0
            )
        if first.lemma == "為る" and first.is_a("動詞") and last.is_a("副詞"):
            return 1
        if not last.conjugation.startswith(("連用形", "語幹")) and last.surface != "で":
            return 0
        if last.surface == "で" or last.is_a("形容詞"):  # である, ではない, 高くない
            skipped = first.is_a("助詞-係助詞")
            helper = second if skipped else first
            return 1 + skipped if helper.lemma in ("有る", "無い", "御座る", "過ぎる") else 0
        is_helper = first.is_a("動詞-非自立可能", "形容詞-非自立可能")
        return int(is_helper and category == "V" and last.is_a("動詞"))  # 読み始める

    def _is_because(self) -> bool:
        return self.ahead(1).surface == "で" and self.ahead(2).lemma not in ("有る", "は", "無い")


def _is_adverbial(morpheme: Morpheme) -> bool:
    return "副詞可能" in morpheme.pos
