import pickle
import random
from dataclasses import FrozenInstanceError

import conllu
import pytest

import parser_core as k
from parser_core.treebank.sentence import COLUMNS, Token
from resources import SAMPLE_TREEBANK
from tests.support import CASES, treebank_of
from tests.support import conllu as lines

FILES = [
    *(path for path in sorted(CASES.glob("*/*")) if path.suffix != ".json"),
    SAMPLE_TREEBANK,
]
_PLAIN = "# sent_id = 1\n1-2\tab\t_\t_\t_\t_\t_\t_\t_\t_\n" + lines([2, 0, 2], ["a", "b c", "#"])


def test_the_quick_reader_gives_what_the_full_reader_gives():
    rng, quick = random.Random(1), 0
    pieces = [" ", "\t", "\r", "\n", "\r\n", "\ufeff", "#", '"', "_", "1", "\x0b", "é", ""]
    plus = "# global.columns = ID HEAD X:Y FORM\n1\t0\t*\ta\n2\t1\t1:V\tb c\n\n"
    for _ in range(500):
        text = rng.choice([_PLAIN, _PLAIN.replace("\n", "\r\n"), plus])
        for _ in range(rng.randrange(3)):
            at = rng.randrange(len(text))
            text = text[:at] + rng.choice(pieces) + text[at + rng.randrange(2) :]
        try:
            treebank = treebank_of(text)
        except k.InputError:
            continue
        for number, found in enumerate(treebank):
            wanted = treebank.dialect.parse(treebank.block(number), treebank.first_line(number))
            assert (found, found.words, found.problem) == (wanted, wanted.words, wanted.problem), (
                text
            )
            quick += bool(treebank._is_regular[number])
    assert quick > 200


def test_words_are_frozen_tokens(sample):
    words = sample[0].words
    assert (type(words), type(words[0])) == (tuple, Token)
    assert {words[0]} == {Token(*words[0].cells)}
    with pytest.raises(FrozenInstanceError):
        words[0].upos = "X"


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_parts_and_columns_equal_those_of_a_list(path, tmp_path):
    whole = k.open_treebank(path)
    sentences = list(whole)
    for number, part in enumerate([slice(None), slice(1, None), slice(None, None, -2), slice(0)]):
        own = whole[part]
        assert [s.tokens for s in own] == [s.tokens for s in sentences[part]]
        assert list(own[-1:]) == list(own)[-1:] == list(pickle.loads(pickle.dumps(own))[-1:])
        for name in COLUMNS:
            assert own.column(name).tolist() == [getattr(w, name) for s in own for w in s.words]
        own.save(saved := tmp_path / f"{number}{path.suffix}")
        if own:
            choices = {choice.name: choice.value for choice in whole.choices}
            again = k.open_treebank(saved, choices=choices)
            assert [s.tokens for s in again] == [s.tokens for s in own]
    assert (tmp_path / f"0{path.suffix}").read_bytes() == path.read_bytes()


def test_indexing(sample):
    sentences = list(sample)
    assert sample[-1] == sentences[-1]
    assert list(sample[[4, -1, 4]]) == [sentences[4], sentences[-1], sentences[4]]
    assert list(sample[[n == 2 for n in range(len(sample))]]) == [sentences[2]]
    assert list(sample[2:20][::3][1:]) == sentences[2:20][::3][1:]
    assert random.sample(sample, 1)[0] in sentences
    assert sample[3:5].column("sentence").tolist() == [
        n for n in (0, 1) for _ in sample[3 + n].words
    ]
    for beyond in (len(sample), -len(sample) - 1, [len(sample)]):
        with pytest.raises(IndexError):
            sample[beyond]


def test_a_folder_s_part_names_the_file_and_its_line(tmp_path):
    (tmp_path / "a.conllu").write_text(lines([0]) + lines([0, 1]).rstrip())
    (tmp_path / "b.conllu").write_text(lines([0]) + lines([0, 9]))
    whole = k.open_treebank(tmp_path)
    part = whole[::-1][:3]
    assert list(part) == list(whole)[::-1][:3]
    assert part[0].problem == whole[3].problem
    wanted = [(p.line, p.message) for p in k.validate(whole) if p.sentence == 3]
    assert [(p.line, p.message) for p in k.validate(part) if p.sentence == 0] == wanted
    assert wanted[0][0] == 4 and "b.conllu" in wanted[0][1]


def test_a_part_keeps_its_encoding(tmp_path):
    blocks = [lines([0], [form]).encode("cp932") for form in ("ねこ", "いぬ", "とり")]
    (tmp_path / "a.conllu").write_bytes(b"".join(blocks))
    k.open_treebank(tmp_path / "a.conllu", "cp932")[::-1][:2].save(tmp_path / "b.conllu")
    assert (tmp_path / "b.conllu").read_bytes() == blocks[2] + blocks[1]


def test_tokenlists_are_conllu_s_own(sample):
    theirs = conllu.parse(SAMPLE_TREEBANK.read_text(encoding="utf-8"))
    assert [list(s.to_tokenlist()) for s in sample] == list(map(list, theirs))
    assert [s.tokens for s in k.Treebank(theirs)] == [s.tokens for s in sample]
    assert list(k.Treebank(sample[n] for n in (3, 1))) == [sample[3], sample[1]]


@pytest.mark.parametrize(
    "text",
    [
        "# free text\n#a=1\n# a = 2\n# b =\n1\ta  b\t_\tX\t_\t_\t0\troot\t_\tG=a=b|K|G=c\n\n",
        "# newdoc\n1\t_\t_\tX\t_\tA=_\t_\t_\t0:root|x\tG=a=b\n"
        "1.1\te\t_\t_\t_\t_\t_\t_\t1:dep\t_\n\n",
        (CASES / "editing" / "expressions.cupt").read_text(encoding="utf-8"),
    ],
)
def test_nothing_is_lost_through_tokenlists(text, tmp_path):
    (tmp_path / "a").write_text(text, encoding="utf-8")
    made = k.Treebank(s.to_tokenlist() for s in k.open_treebank(tmp_path / "a"))
    assert made.source.data.decode().rstrip() == text.rstrip()


def test_what_conllu_cannot_hold_is_refused(sample):
    tokens = sample[0].to_tokenlist()
    tokens[0]["form"] = "a\tb"
    brackets = k.open_treebank(CASES / "reading" / "lowercase-labels.mrg")[0]
    for bad in (tokens, brackets, conllu.TokenList([]), "text"):
        with pytest.raises(k.InputError, match=r"sentences\[1\]"):
            k.Treebank([sample[0], bad])


def test_saving_replaces_a_file_only_when_told_to(sample, tmp_path):
    (path := tmp_path / "a.conllu").write_text("mine")
    model, grammar = k.load_model("ja-ngram"), k.extract_grammar(sample)
    for save in (sample.save, model.save, grammar.save, lambda to: k.export(sample[0], to)):
        with pytest.raises(k.InputError, match="overwrite=True"):
            save(path)
    assert path.read_text() == "mine"
    sample[:2].save(str(path), overwrite=True)
    assert list(k.open_treebank(path)) == list(sample[:2])
    with pytest.warns(UserWarning, match="CoNLL-X has no comments"):
        sample.save(tmp_path / "a.conllx")
