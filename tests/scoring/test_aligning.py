"""Our scores equal those of the official CoNLL 2018 scorer."""

import io
import json
import random
from dataclasses import replace

import pytest
from udtools import udeval

from parser_core.parsers.conllu_output import as_conllu
from parser_core.treebank.sentence import Sentence, Token
from tests.support import random_tree, treebank_of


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
