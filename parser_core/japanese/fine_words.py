"""The words of a grammar with features, which tells more apart than one of format 1."""

from __future__ import annotations

import re

from parser_core.japanese.chunks import AFTER_TE, WordReader, is_comma, is_punctuation
from parser_core.japanese.morphemes import Morpheme

_PARTICLES = re.compile(
    "かどうか|か否か|にも(かか|関|拘)わらず|よりも|に(おい|つい|対し|関し|とっ)て"
)
_ADVERBS = re.compile("どう(して|やって|しても)|いつ(で)?も|何も|少しも|とても")
_CONJUNCTIONS = re.compile("または|又は|あるいは|もしくは|ないしは|ならびに|並びに")
_OPENING_CONJUNCTIONS = re.compile("ところ[がで]|それ(で|から|に|では)|ちなみに|すると|そこで")
_MODAL_COPULAS = re.compile("かも[し知]れ|に違いな[いく]")
_ADJECTIVAL = ("大きな", "小さな", "可笑しな", "同じ")  # UniDic's adnominals that take a subject.
_AFTER_COUNT = (*"目分間中組前後半程強弱達用", "余り")


class FineWordReader(WordReader):
    """Reads one word as `WordReader` does, but for the cases below."""

    def read(self) -> tuple[str, int]:
        first = self.ahead()
        for category, phrases in (("P", _PARTICLES), ("ADV", _ADVERBS), ("CONJ", _CONJUNCTIONS)):
            count = self.spelled(phrases)
            following = self.ahead(count)
            if count and not following.is_a("助動詞") and following.lemma not in AFTER_TE:
                return category, self.end + count
        if not self.previous and (count := self.spelled(_OPENING_CONJUNCTIONS)):
            return "CONJ", self.end + count
        if self.previous == "N" and (count := self.spelled(_MODAL_COPULAS)):
            self.end += count
            return self._inflected("COP"), self.end
        if first.is_a("連体詞") and first.lemma in _ADJECTIVAL:
            self.end += 1
            return self._inflected("A"), self.end
        is_count = first.is_a("名詞-数詞") and self._is_counter(self.ahead(1))
        if is_count and self.ahead(2).is_a("動詞"):
            return "N", self.end + 2  # 三つ ください
        is_stem = first.is_a("形容詞") and first.conjugation.startswith("語幹")
        if self._opens_compound(first) or (is_stem and self.ahead(1).is_a("助詞-格助詞", "接続詞")):
            self.end += 1
            return self._nominal(), self.end
        return super().read()

    def _is_copula(self, first: Morpheme) -> bool:
        """Also finds the で of ではありません and でもない."""
        helper = self.ahead(1)
        is_helper = helper.is_a("動詞", "形容詞") and helper.lemma in ("有る", "無い", "御座る")
        return first.surface == "で" and self.ahead().lemma in ("は", "も") and is_helper

    def _opens_compound(self, first: Morpheme) -> bool:
        """Finds the 待ち of 患者の待ち時間: after の, a verb in that form ends no clause."""
        before = self.morphemes[: self.start][-1:]
        is_modified = any(m.surface == "の" or m.is_a("連体詞") for m in before)
        is_stem = first.is_a("動詞") and first.conjugation == "連用形-一般"
        return is_modified and is_stem and self.ahead(1).is_a("名詞-普通名詞", "助詞-格助詞")

    def _compound_particle(self) -> int:
        """At the end of a sentence or before a particle, という and による are verbs."""
        count = super()._compound_particle()
        if not count or not self.ahead(count - 1).is_a("動詞"):
            return count
        following = self._after(count)
        is_end = following is None or (is_punctuation(following) and not self._goes_on(following))
        return 0 if is_end or (following and following.is_a("助詞-接続助詞")) else count

    def _after(self, count: int) -> Morpheme | None:
        return next(iter(self.morphemes[self.end + count :]), None)

    @staticmethod
    def _goes_on(mark: Morpheme) -> bool:
        return is_comma(mark) or mark.is_a("補助記号-括弧開")

    def _continues_compound(self, following: Morpheme) -> bool:
        return super()._continues_compound(following) and not self._is_floating(following)

    @staticmethod
    def _is_counter(morpheme: Morpheme) -> bool:
        return "助数詞" in morpheme.pos or morpheme.is_a("接尾辞-名詞的-一般")

    def _is_floating(self, following: Morpheme) -> bool:
        """Finds the end of 3人 in 学生が3人酒を飲んだ."""
        own, before = self.morphemes[self.start : self.end], self.morphemes[: self.start][-1:]
        is_count = len(own) > 1 and all(morpheme.is_a("名詞-数詞") for morpheme in own[:-1])
        is_counter = self._is_counter(own[-1])
        if len(own) == 1:  # 一人, 二人
            is_count = is_counter = own[0].lemma in ("一人", "二人")
        follows_case = any(morpheme.surface in ("が", "を") for morpheme in before)
        is_argument = self.ahead(1).surface in ("を", "に", "で", "へ")
        # After a counter, Sudachi takes a noun such as 酒 for a suffix.
        is_noun = following.lemma not in _AFTER_COUNT and "副詞可能" not in following.pos
        is_noun = is_noun and not following.is_a("名詞-数詞")
        return is_count and is_counter and follows_case and is_noun and is_argument
