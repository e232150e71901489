"""Typed text gets its language, and is split into sentences."""

import pytest

from parser_core.text.typed import guess_language, split_sentences


def test_sentences_end_outside_quotations():
    text = "彼は「行く。待て。」と言った。本当？と聞く！？\n次「だ。終わり"
    assert split_sentences(text) == [
        "彼は「行く。待て。」と言った。",
        "本当？と聞く！？",
        "次「だ。",
        "終わり",
    ]


@pytest.mark.parametrize(
    ("text", "language"),
    [
        ("iPhoneを買う", "ja"),
        ("国際会議", "ja"),
        ("I saw a girl", "other"),
        ("我们今天在北京大学学习语言学", "other"),
    ],
)
def test_language_is_guessed_from_the_script(text, language):
    assert guess_language(text) == language
