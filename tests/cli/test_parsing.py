import io
import json
import random
from dataclasses import replace

import pytest
from udtools import udeval

from parser_core.parsers.conllu_output import as_conllu
from parser_core.parsers.model import PARSERS
from parser_core.treebank.sentence import Sentence, Token
from resources import SAMPLE_TREEBANK
from tests.parsers.toy import toy_text
from tests.support import conllu, random_tree, treebank_of


def blanked(text):
    def blank(token):
        return replace(token, head="_", deprel="_")

    sentences = (Sentence(tuple(map(blank, s.tokens)), s.comments) for s in treebank_of(text))
    return b"".join(map(as_conllu, sentences))


def official(gold, found):
    kinds = dict.fromkeys(["no_gapping", "no_shared_parents_in_coordination", "no_control"], 0)
    kinds |= dict.fromkeys(["no_shared_dependents_in_coordination", "no_case_info"], 0)
    kinds |= {"no_external_arguments_of_relative_clauses": 0, "no_empty_nodes": False}
    kinds |= {"multiple_roots_okay": False}
    scores = udeval.evaluate(
        *(udeval.load_conllu(io.StringIO(t), "", kinds) for t in (gold, found))
    )
    return pytest.approx([100 * scores["UAS"].f1, 100 * scores["LAS"].f1], abs=1e-4)


def ours(kozue, folder, gold, found):
    for name, text in (("gold", gold), ("found", found)):
        (folder / name).write_text(text, encoding="utf-8")
    scores = json.loads(kozue("eval", folder / "gold", folder / "found", "--json")[1])
    return [scores["uas"], scores["las"]]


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


def cut_at_random(rng, text):
    sentences, tokens, count = [], [], 0
    while text:
        length = rng.randint(1, 3)
        form, text = text[:length], text[length:]
        parts = rng.choices(["a", "B", "b", "ab"], k=2) if rng.random() < 0.2 else [form]
        tokens += [Token(f"{count + 1}-{count + 2}", form)] * (len(parts) - 1)
        tokens += [Token(str(count + n), part) for n, part in enumerate(parts, 1)]
        count += len(parts)
        if not text or rng.random() < 0.3:
            heads, labels = iter(random_tree(rng, count)), ["obl", "obl:tmod", "punct"]
            tokens = [
                replace(t, head=str(next(heads)), deprel=rng.choice(labels)) if t.is_word else t
                for t in tokens
            ]
            sentences.append(Sentence(tuple(tokens)))
            tokens, count = [], 0
    return b"".join(map(as_conllu, sentences)).decode()


def test_eval_equals_the_official_scorer_however_the_text_is_cut(kozue, tmp_path):
    rng = random.Random(0)
    for _ in range(60):
        text = "".join(rng.choices("ab", k=60))
        gold, found = cut_at_random(rng, text), cut_at_random(rng, text)
        assert ours(kozue, tmp_path, gold, found) == official(gold, found)


def test_eval_equals_the_official_scorer_on_real_output(kozue, tmp_path, data):
    blocks = (data / "ud" / "en_ewt-ud-dev.conllu").read_text(encoding="utf-8").split("\n\n")
    gold = "\n\n".join([*blocks[:400], ""])
    text = "\n".join(sentence.text for sentence in treebank_of(gold))
    found = kozue("parse", "--text", text, "--model", "en-shift-reduce")[1]
    assert ours(kozue, tmp_path, gold, found) == official(gold, found)
    found = kozue("parse", tmp_path / "gold", "--model", "en-shift-reduce")[1]
    scores = json.loads(kozue("eval", tmp_path / "gold", "--model", "en-shift-reduce", "--json")[1])
    assert [scores["uas"], scores["las"]] == official(gold, found)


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
