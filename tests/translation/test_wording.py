"""The Japanese catalogue keeps to the field's words, with one term for one thing."""

import re

import pytest

from tests.translation.catalogue import SOURCE
from tests.translation.test_catalogue import entries

TEXTS = [(source, translation.text) for (_, source, _), translation in entries(SOURCE).items()]
# A pattern that no translation may hold → what to write instead.
REJECTED = {
    "戦略": "方略",
    "出所": "解析元",
    "^合わせる": "画面に合わせる",
    "^括弧$|括弧付きの木": "句構造木",
    "係り受け木|樹形": "依存構造木",
    "文法獲得|獲得文法": "教師なし文法学習",
    "従属辞": "係り元",
    "依存関係|アーク": "係り受け",
    "非射影": "交差",
    "根(?!拠)": "ルート",
    "生テキスト": "ソース",
    "注釈": "アノテーション",
    "(フォルダ|コンピュータ|エンコーダ)(?!ー)": "a final ー",
    "[“”‘’]": "「」",
    "\N{FULLWIDTH COLON}": "a half-width colon",
}


@pytest.mark.parametrize("pattern", REJECTED)
def test_a_rejected_term_stays_out(pattern):
    assert [text for _, text in TEXTS if re.search(pattern, text)] == [], REJECTED[pattern]


def test_only_a_phrase_a_rule_or_a_mention_has_a_shuji():
    """A word's head in a dependency tree is its 係り先."""
    sources = [source for source, text in TEXTS if "主辞" in text]
    assert sources
    assert [s for s in sources if not re.search("phrase|rule|child|mention", s)] == []


def test_a_quoted_field_stands_in_corner_brackets():
    for source, text in TEXTS:
        assert text.count("「") == text.count("」"), source
        for field in re.findall(r"“(\{\w+\})”", source):
            assert f"「{field}」" in text, source


def test_a_text_has_a_mnemonic_just_where_its_source_has():
    for source, text in TEXTS:
        assert len(re.findall(r"\(&[A-Z]\)", text)) == len(re.findall(r"&\w", source)), source
