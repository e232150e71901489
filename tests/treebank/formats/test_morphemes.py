"""Morphemes as JUMAN and MeCab write them, and CaboCha as CaboCha reads it."""

import re
from pathlib import Path

import pytest

from parser_core import open_treebank
from parser_core.editing import word_edits
from parser_core.editing.draft import Draft, Splice
from parser_core.storage.converting import converted
from parser_core.treebank.formats.kakariuke import has_bunsetsu_words
from tests.support import conllu, split_at, treebank_of
from tests.treebank.formats.bunsetsu_files import arcs, edited
from tests.treebank.samples import CABOCHA, KNP, knp_morpheme

NOUN = "名詞 6 普通名詞 1 * 0 * 0 NIL"
SAW = {
    "ipadic": "見\t動詞,自立,*,*,一段,連用形,見る,ミ,ミ\nた\t助動詞,*,*,*,特殊・タ,基本形,た,タ,タ",
    "juman": "見た\t動詞,*,母音動詞,タ形,見る,みた,代表表記:見る/みる 補文ト",
    "unidic": '見た\t動詞,一般,*,*,上一段,連用形,ミル,見る,見た,ミタ,見る,ミル,和,"1,0",*,*,*',
    "chasen": "見\tミ\t見る\t動詞-自立\t一段\t連用形\tO\nた\tタ\tた\t助動詞\t特殊・タ\t基本形\tO",
}


def written_as(ending, text):
    draft, remark = converted(Draft.of(treebank_of(text)), Path("in"), Path(f"out.{ending}"))
    return b"".join(draft.chunks()).decode(), remark


def as_cabocha_reads(text):
    """Each sentence's (link, head, function, surfaces), by the rules of CaboCha's Tree::read."""
    sentences = []
    for block in text.split("\nEOS\n")[:-1]:
        chunks = []
        for line in block.split("\n"):
            if line.startswith("* "):
                number, link, head, function = re.match(
                    r"\* (\d+) (-?\d+)\w+ (\d+)/(\d+)", line
                ).groups()
                assert int(number) == len(chunks)
                chunks.append((int(link), int(head), int(function), []))
            else:
                assert re.match("[^\t]+\t[^\t]", line), "it would stop reading here"
                chunks[-1][3].append(line.partition("\t")[0])
        assert all(-1 <= link < len(chunks) and h <= f < len(own) for link, h, f, own in chunks)
        sentences.append(chunks)
    return sentences


@pytest.mark.parametrize(
    ("line", "surface", "lemma"),
    [
        (f"#tag #tag #tag {NOUN}", "#tag", "#tag"),
        (f"# # # {NOUN}", "#", "#"),
        (f"#! #! #! {NOUN}", "#!", "#!"),
        (f";; ;; ;; {NOUN}", ";;", ";;"),
        ("#猫 ねこ * 名詞 普通名詞 * *", "#猫", "#猫"),
        (f"\\  \\  \\  {NOUN}", " ", " "),
        (f"\\␣ \\␣ \\␣ {NOUN}", " ", " "),
        (f"      {NOUN}", " ", " "),
        (f"a\\ b\\ c えー a\\ b\\ c {NOUN}", "a b c", "a b c"),
        (f"C:\\ C:\\ C:\\ {NOUN}", "C:\\", "C:\\"),
        (f"\\ えん \\ {NOUN}", "\\", "\\"),
        (f"Los Angeles ロス Los Angeles {NOUN}", "Los Angeles", "Los Angeles"),
        (f"a 1 b 2 a 1 b 2 a 1 b 2 {NOUN}", "a 1 b 2", "a 1 b 2"),
        (f"@ home @ home @ home {NOUN}", "@ home", "@ home"),
        (f"# 1 # 1 # 1 {NOUN}", "# 1", "# 1"),
        (f"猫   ねこ   猫   {NOUN}", "猫", "猫"),
        (f"猫 ねこ 猫 {NOUN}".replace(" ", "\t"), "猫", "猫"),
        (f'猫 ねこ 猫 {NOUN[:-3]}"代表表記:猫/ねこ x 1" <a 2>', "猫", "猫"),
    ],
)
def test_a_knp_morpheme_is_read_whole(line, surface, lemma):
    text = f"# S-ID:1\n* -1D\n+ -1D\n{knp_morpheme('「', '特殊')}{line}\nEOS\n"
    for own in (text, written_as("knp", written_as("conllu", text)[0])[0]):
        [sentence] = treebank_of(own)
        assert [(w.form, w.lemma, w.upos) for w in sentence.words] == [
            (f"「{surface}", lemma, "NOUN")
        ]


@pytest.mark.parametrize("surface", ["#", "#!", "#tag", "# 1", "*", "New York", "\u3000", ";;"])
@pytest.mark.parametrize("gap", ["\t", " ", "       "])
def test_a_cabocha_morpheme_is_read_whole(surface, gap):
    text = f"# note\ta,b\n* 0 -1D 0/0 0.0\n{surface}{gap}名詞,一般,*,*,*,*,*{gap}B-X\nEOS\n"
    assert arcs(text) == [[(surface, "0", "root")]]
    assert "\t名詞,一般,*,*,*,*,*\tB-X\n" in written_as("cabocha", written_as("conllu", text)[0])[0]


def test_a_damaged_morpheme_is_no_comment_and_no_title():
    assert treebank_of(KNP.replace(knp_morpheme("庭"), "#庭 よみ\n"))[0].problem.line == 8
    assert "in no bunsetsu" in str(treebank_of(CABOCHA.partition("\n")[2])[0].problem.cause)


@pytest.mark.parametrize("dictionary", SAW)
def test_the_lemma_is_found_in_each_dictionary(dictionary):
    text = f"* 0 -1D 0/0 0.0\n{SAW[dictionary]}\nEOS\n"
    as_conllu = written_as("conllu", text)[0]
    for own in (text, written_as("knp", as_conllu)[0], written_as("cabocha", as_conllu)[0]):
        assert [(w.form, w.lemma) for w in treebank_of(own)[0].words] == [("見た", "見る")]
    assert [c.value for c in treebank_of(text).choices] == [dictionary] * (dictionary != "ipadic")


def test_head_and_function_follow_a_split_and_a_merge():
    text = CABOCHA[: CABOCHA.index("EOS")].replace("-1D", "-1D 0/0 0.0") + "EOS\n"
    [split] = as_cabocha_reads(edited(text, lambda s: split_at(s, "2", 1)))
    assert [chunk[1:] for chunk in split[1:3]] == [(0, 0, ["庭"]), (0, 1, ["先", "で"])]
    [merged] = as_cabocha_reads(edited(text, lambda s: word_edits.merge_words(s, "1")))
    assert merged[0] == (1, 3, 4, ["猫", "は", "庭", "先", "で"])


def test_cabocha_can_read_what_is_converted():
    first, _ = as_cabocha_reads(written_as("cabocha", KNP.replace("* 2P", "* 7P"))[0])
    assert first == [(2, 0, 1, ["猫", "は"]), (-1, 1, 2, ["庭", "先", "で"]), (-1, 0, 0, ["寝る"])]


@pytest.mark.parametrize("name", ["knp/wac-dev.knp", "ud/ja_gsd-ud-dev.conllu"])
def test_cabocha_can_read_the_public_corpora(data, name):
    sentences = as_cabocha_reads(written_as("cabocha", (data / name).read_bytes())[0])
    assert ["".join(m for chunk in s for m in chunk[3]) for s in sentences] == [
        "".join(sentence.forms) for sentence in open_treebank(data / name)
    ]


@pytest.mark.parametrize(
    ("rest", "text"),
    [
        ("EOS\n", ""),
        ("", ""),
        (";; Too many mrph\nEOS\n", ""),
        (knp_morpheme("猫") + "EOS\n", "猫"),
    ],
)
def test_a_sentence_that_knp_gave_up_on_is_listed_and_kept(rest, text):
    failed = f"# S-ID:f KNP:5.0 ERROR:Cannot make mrph\n{rest}"
    treebank = treebank_of(failed + KNP + failed)
    assert [s.metadata("sent_id") for s in treebank] == ["f", "k-1", "k-2", "f"]
    assert [bool(s.problem) for s in treebank] == [True, False, False, True]
    assert str(treebank[0].problem.cause) == "KNP could not analyse it: Cannot make mrph"
    assert treebank.texts(0, 1) == [text]
    left = Draft.of(treebank).apply([Splice(1, 2, ())])[0]
    assert b"".join(left.chunks()).decode().count(failed) == 2
    as_conllu, remark = written_as("conllu", failed + KNP)
    assert arcs(as_conllu) == arcs(KNP) and "left out: 1, from line 1" in str(remark)


def test_an_error_beside_bunsetsu_is_only_a_comment():
    assert arcs(KNP.replace("MEMO:", "ERROR:Cannot detect scopes")) == arcs(KNP)


def test_morphemes_is_a_whole_key():
    text = conllu([0]).replace("_\n", "NumMorphemes=2\n")
    assert not has_bunsetsu_words(treebank_of(text)[0])
    assert has_bunsetsu_words(treebank_of(text.replace("Num", "A=B|"))[0])
