"""Text without kana, characters of several code points, and text that is too much for Sudachi."""

import json
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from parser_core import InputError, chart_parse
from parser_core.japanese import sudachi
from parser_core.japanese.morphemes import read_alone, tokenize
from parser_core.text.tokenizing import sentences_of
from parser_core.text.typed import guess_language, split_sentences
from parser_core.treebank.bunsetsu import has_bunsetsu
from parser_core.treebank.sentence import Sentence, Token
from tests.support import treebank_of

FAMILY = "👨\u200d👩\u200d👧"


@pytest.mark.parametrize(
    "text",
    [
        "自然言語処理研究会",
        "東京大学大学院情報理工学系研究科。",
        "國學院大學文学部日本文学科",
        "国際的研究機関在籍者一覧",
        "是正勧告受付終了",
        "千葉県我孫子市",
        "NHK放送文化研究所",
        "森鷗外",
        "𠮷",
        "研究" * 500,
    ],
    ids=lambda text: text[:10],
)
def test_kanji_alone_are_japanese(text):
    assert guess_language(text) == "ja"


@pytest.mark.parametrize(
    "text",
    [
        "我是学生",
        "他 在 北京 工作",
        "中华人民共和国",
        "這個問題很難",
        "學生每天閱讀報紙，然後討論。",
        "大韓民國은",
    ],
)
def test_signs_of_another_language_count(text):
    assert guess_language(text) == "other"


def test_real_chinese_and_real_compounds_are_told_apart(data):
    def texts(name):
        return re.findall("# text = (.*)", (data / "ud" / name).read_text(encoding="utf-8"))

    chinese = [guess_language(text) for text in texts("zh_gsd-ud-dev.conllu")]
    compounds = re.findall("[一-鿿]{4,}", " ".join(texts("ja_gsd-ud-dev.conllu")))
    assert chinese.count("other") > 0.98 * len(chinese)
    assert set(map(guess_language, compounds)) == {"ja"}


def test_a_long_compound_is_parsed(kozue):
    assert chart_parse("自然言語処理研究会").words == ["自然言語処理研究会"]
    status, output, _ = kozue("segment", "自然言語処理研究会", "--json")
    assert (status, json.loads(output)["words"]) == (0, ["自然", "言語", "処理", "研究", "会"])


@pytest.mark.parametrize(
    ("typed", "plain"),
    [
        ("葛\U000e0100飾区に行く", "葛飾区に行く"),
        ("辻\ufe00さんが来た", "辻さんが来た"),
        ("𠮷田さんが子を𠮟る", "吉田さんが子を叱る"),
        ("\ufa19社に行く", "神社に行く"),
        ("猫か\u3099ハ\u309aンを食べた", "猫がパンを食べた"),
    ],
)
def test_a_variant_spelling_is_read_like_the_plain_one(typed, plain):
    found = tokenize(typed)
    assert "".join(m.surface for m in found) == typed
    assert [(m.pos, m.lemma) for m in found] == [(m.pos, m.lemma) for m in tokenize(plain)]


@pytest.mark.parametrize("kanji", ["𩸽", "\U00030ede", "\U0002f803"])
def test_an_unknown_kanji_is_a_noun_and_its_own_lemma(kanji):
    first, particle, _ = tokenize(f"{kanji}を焼く")
    assert (first.surface, first.lemma, first.upos, particle.upos) == (kanji, kanji, "NOUN", "ADP")


_CHARACTERS = [
    *"猫がを。!a1𠮷\ufa19㌖",
    "葛\U000e0100",
    "❤\ufe0f",
    "！\ufe0f",
    "1\ufe0f\u20e3",
    FAMILY,
]
_CHARACTERS += ["👍🏽", "🇯🇵", "あ\u3099", "x\u0301", "ｶﾞ"]


@given(st.lists(st.sampled_from(_CHARACTERS), min_size=1, max_size=10))
def test_words_give_back_the_text_and_never_end_inside_a_character(typed):
    text = "".join(typed)
    ends = {len("".join(typed[:count])) for count in range(len(typed) + 1)}
    for pieces in (
        [morpheme.surface for morpheme in tokenize(text)],
        [form for sentence in sentences_of(text) for form in sentence.forms],
        split_sentences(text),
    ):
        assert "".join(pieces) == text
        assert {len("".join(pieces[:count])) for count in range(len(pieces))} <= ends


def test_emoji_stay_whole_for_the_n_grams_too(kozue):
    for text, words in (
        (f"I ❤\ufe0f my {FAMILY}", ["I", "❤\ufe0f", "my", FAMILY]),
        ("辻\U000e0100が来る", ["辻\U000e0100", "が", "来る"]),
    ):
        assert json.loads(kozue("segment", text, "--json")[1])["words"] == words


def test_only_the_whole_key_marks_bunsetsu():
    def marked(misc):
        return has_bunsetsu(Sentence((Token("1", "猫", misc=misc),)))

    assert marked("A=1|BunsetuBILabel=B")
    assert not marked("OldBunsetuBILabel=B|Note=BunsetuBILabel")


@pytest.mark.parametrize("text", ["あ" + "㌖" * 4000, "ﷺ" * 2500, "猫が走る、" * 4000], ids=len)
def test_text_past_sudachi_s_limit_is_read_in_parts(text):
    assert "".join(morpheme.surface for morpheme in read_alone(text)) == text


def test_the_commands_take_text_that_grows_when_normalised(kozue):
    text = "あ" + "㌖" * 4000
    assert "".join(chart_parse(text).words) == text
    status, output, _ = kozue("parse", "--text", f"{text}\n猫が走る", "--model", "ja-shift-reduce")
    assert (status, [s.text for s in treebank_of(output)]) == (0, [text, "猫が走る"])


@pytest.fixture
def fails_on_dogs(monkeypatch):
    dictionary, tokenizer = sudachi._loaded()

    class Panic(BaseException):
        pass

    class Failing:
        def tokenize(self, text):
            if "犬" in text:
                raise Panic("index out of\nbounds " + "x" * 1000)
            return tokenizer.tokenize(text)

    monkeypatch.setattr(sudachi, "_loaded", lambda: (dictionary, Failing()))


def test_a_failure_of_sudachi_s_is_one_line_and_the_rest_goes_on(kozue, fails_on_dogs):
    with pytest.raises(InputError, match="Sudachi failed on this text: index out of bounds"):
        chart_parse("犬が走る")
    text = "犬が走る\n猫が走る"
    status, output, errors = kozue("chart", "-", "--json", stdin=text.encode())
    assert [json.loads(line)["complete"] for line in output.splitlines()] == [False, True]
    assert (status, errors.count("\n")) == (1, 1) and len(errors) < 200

    _, output, errors = kozue("parse", "--text", text, "--model", "ja-shift-reduce")
    failed, other = treebank_of(output)
    assert (failed.forms, other.forms) == (("犬が走る",), ("猫", "が", "走る"))
    assert failed.metadata("not_segmented") in errors and errors.count("\n") == 1
