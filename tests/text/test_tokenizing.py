"""Plain text is cut into sentences and words."""

from parser_core.text.tokenizing import sentences_of


def test_plain_text_follows_ewt_s_habits_and_sudachi():
    text = (
        "Dr. Lee doesn't like John's e-mail, I cannot say. "
        "It's well-known (see www.a.org)! 3.5%?\r\n猫が走る。犬も。\nनमस्ते दुनिया"
    )
    sentences = list(sentences_of(text))
    assert [" ".join(sentence.forms) for sentence in sentences] == [
        "Dr. Lee does n't like John 's e-mail , I can not say .",
        "It 's well - known ( see www.a.org ) !",
        "3.5 % ?",
        "猫 が 走る 。",
        "犬 も 。",
        "नमस्ते दुनिया",
    ]
    assert "".join(s.text for s in sentences).replace(" ", "") == "".join(text.split())
