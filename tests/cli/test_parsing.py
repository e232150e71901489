import json

import pytest

from parser_core.parsers.conllu_output import as_conllu
from parser_core.parsers.model import PARSERS
from resources import SAMPLE_TREEBANK
from tests.parsers.toy import toy_text
from tests.parsers.unparsed import blanked
from tests.support import conllu, treebank_of


@pytest.mark.parametrize("parser", PARSERS)
def test_train_parse_and_eval(kozue, tmp_path, parser):
    train, dev, model = tmp_path / "train", tmp_path / "dev", tmp_path / "model"
    train.write_text(toy_text(80))
    dev.write_text(toy_text(10, 1))
    status, out, err = kozue(
        "train", parser, train, "-o", model, "--dev", dev, "--epochs", 3, "--json"
    )
    assert (status, json.loads(out)["las"]) == (0, 100) and "epoch 3" in err
    assert kozue("eval", dev, "--model", model, "--json")[1] == out
    train.write_bytes(blanked(dev.read_text()))
    assert kozue("parse", train, "--model", model, "--beam", 4) == (0, dev.read_text(), "")
    assert kozue("train", parser, train, "-o", model)[0] == 1
    assert kozue("train", parser, dev, "-o", tmp_path / "none" / "model")[0] == 1
    assert kozue("train", parser, dev, "-o", model, "--order", 3)[0] == 2


def test_a_treebank_keeps_all_but_its_tree(kozue, tmp_path):
    whole, path = SAMPLE_TREEBANK.read_bytes(), tmp_path / "in"
    expected = kozue("parse", SAMPLE_TREEBANK, "--model", "en-shift-reduce")[1]
    for old, new in zip(treebank_of(whole), treebank_of(expected), strict=True):
        assert new.heads.count(0) == 1 and min(new.heads) == 0 and not new.problem
        if all(word.upos != "_" for word in old.words):
            assert blanked(as_conllu(old)) == blanked(as_conllu(new))
    lines = whole.split(b"\n")
    for content in (
        blanked(whole),
        whole.replace(b"\n", b"\r\n"),
        whole.decode().encode("utf-16"),
        whole.rstrip(),
        whole.replace(b"\n\n", b"\n\n\n\xef\xbb\xbf"),
        b"\n".join(line + b"\t" * line[:1].isdigit() for line in lines),
        whole.replace(b"\t0\troot", b"\t999\troot"),
    ):
        path.write_bytes(content)
        assert kozue("parse", path, "--model", "en-shift-reduce")[:2] == (0, expected)


def test_sentences_that_cannot_be_parsed_do_not_stop_the_rest(kozue, tmp_path):
    broken = "1\tw\t_\n\n"
    (tmp_path / "in").write_text(conllu([0, 1]) + broken + conllu([0] * 301) + conllu([2, 1]))
    status, out, err = kozue("parse", tmp_path / "in", "--model", "en-top-down")
    assert status == 1 and "line 4" in err and "301 words" in err and broken in out
    assert [sentence.heads.count(0) for sentence in treebank_of(out)] == [1, 0, 0, 1]


@pytest.mark.parametrize(
    ("model", "text", "relations"),
    [
        ("en-top-down", "I don't know. She saw a girl.", "nsubj aux advmod root punct"),
        ("ja-shift-reduce", "太郎が本を読んだ。猫が寝た。", "nsubj case obj case root aux punct"),
    ],
)
def test_raw_text(kozue, tmp_path, model, text, relations):
    status, out, _ = kozue("parse", "--text", text, "--model", model)
    first, second = treebank_of(out)
    assert status == 0 and " ".join(word.deprel for word in first.words) == relations
    assert all("_" not in (word.lemma, word.upos, word.xpos) for word in second.words)
    (tmp_path / "text").write_text(text, encoding="utf-8")
    assert kozue("parse", tmp_path / "text", "--model", model)[1] == out
    assert kozue("parse", "--text", "-", "--model", model, stdin=text.encode())[1] == out
    assert kozue("parse", "--text", " ", "--model", model)[0] == 1
    assert kozue("parse", "--text", text, "--model", "ja-ngram")[0] == 1


def test_new_japanese_text_is_tagged_as_in_ud(kozue, tmp_path):
    (tmp_path / "text").write_text("学生が勉強している。", encoding="utf-8")
    kozue("convert", tmp_path / "text", tmp_path / "new.conllu", "--from-text")
    words = treebank_of((tmp_path / "new.conllu").read_bytes())[0].words
    assert [(w.upos, w.head) for w in words[2:4]] == [("VERB", "_"), ("AUX", "_")]


def test_slips_get_a_hint(kozue, tmp_path):
    assert "another language" in kozue("parse", "--text", "猫が寝た。", "--model", "en-top-down")[2]
    assert "en-top-down" in kozue("parse", "--text", "a", "--model", "en")[2]
    assert "did you mean “parse”" in kozue("prase", "x", "--model", "m")[2]
    assert kozue("parse", "--text", "a", "--model", "en-top-down", "-o", tmp_path / "out")[1] == ""
    assert treebank_of((tmp_path / "out").read_bytes())[0].heads == (0,)
    assert (
        kozue("parse", tmp_path / "out", "--model", "en-top-down", "-o", tmp_path / "out")[0] == 2
    )
