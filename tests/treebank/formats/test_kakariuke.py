import json
import random

import pytest

from parser_core import InputError, open_treebank
from parser_core.editing import fields, word_edits
from parser_core.editing.draft import Draft, Splice
from tests.support import split_at, treebank_of
from tests.treebank.formats.bunsetsu_files import arcs, edited
from tests.treebank.samples import CABOCHA, KNP, OLD_KNP


def test_bunsetsu_are_the_words():
    assert arcs(KNP) == [
        [("猫は", "3", "D"), ("庭先で", "3", "P"), ("寝る", "0", "root")],
        [("#*+@", "2", "D"), ("EOS", "0", "root")],
    ]
    assert arcs(CABOCHA)[1] == [("*#", "2", "D"), ("EOS", "0", "root")]
    assert arcs(OLD_KNP) == [[("猫", "2", "D"), ("寝る", "0", "root")]]
    first = treebank_of(KNP)[0]
    assert (first.metadata("sent_id"), first.text) == ("k-1", "猫は庭先で寝る")
    assert first.words[1].misc_values["Morphemes"] == "庭+先+で"


@pytest.mark.parametrize("text", [KNP, CABOCHA])
def test_odd_files_read_as_clean_ones(text):
    for odd in (
        text.replace("\n", "\r\n").encode("cp932"),
        text.encode("euc_jp"),
        text.encode("utf-16"),
        text.replace("EOS\n", "EOS\n\n\ufeff"),
        text.replace("\nEOS\n", "\n"),
        text.replace("\n", "\t\n"),
        "A title\n\n" + text.rstrip(),
    ):
        assert arcs(odd) == arcs(text)


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("* 2P", "* 1P", 6, "cycle: 1 → 1"),
        ("* 2P", "* 7P", 6, "last bunsetsu is 2"),
        ("庭 よみ 庭 名詞 6", "庭", None, None),
        ("+ 3P", "+ P", 9, "Expected a bunsetsu"),
    ],
)
def test_a_broken_sentence_names_its_line(old, new, line, cause):
    first, second = treebank_of(KNP.replace(old, new))
    assert second.problem is None
    if cause:
        assert first.problem.line == line and cause in str(first.problem.cause)


def test_an_edit_changes_only_its_lines():
    def move(sentence):
        return fields.attach(sentence, "1", "2", "A")

    assert edited(KNP, move) == KNP.replace("* 2D <", "* 1A <").replace("+ 3D <", "+ 2A <")
    assert edited(CABOCHA, move) == CABOCHA.replace("* 0 2D", "* 0 1A")
    broken = KNP.replace("* 2P", "* 7P")
    assert edited(broken, lambda s: fields.attach(s, "2", "3")) == KNP
    crlf = CABOCHA.replace("\n", "\r\n")
    assert edited(crlf, move) == crlf.replace("* 0 2D", "* 0 1A")


@pytest.mark.parametrize("text", [KNP, CABOCHA])
def test_bunsetsu_are_split_and_merged(text):
    split = edited(text, lambda s: fields.attach(split_at(s, "2", 1), "3", "4"))
    assert [arc[:2] for arc in arcs(split)[0]] == [
        ("猫は", "4"),
        ("庭", "4"),
        ("先で", "4"),
        ("寝る", "0"),
    ]
    merged = edited(text, lambda s: word_edits.merge_words(s, "2"))
    assert [arc[:2] for arc in arcs(merged)[0]] == [("猫は", "2"), ("庭先で寝る", "0")]
    assert merged.count("\n") == text.count("\n") - 1
    for change in (
        lambda s: split_at(s, "3", 1),
        lambda s: fields.set_field(s, "1", "form", "犬は"),
        lambda s: fields.attach(s, "1", "3", "nsubj"),
    ):
        with pytest.raises(InputError):
            edited(text, change)


def test_moved_sentences_stay_apart():
    draft = Draft.of(treebank_of(KNP.removesuffix("\nEOS\n")))
    swapped = draft.apply([Splice(0, 2, (draft.block(1), draft.block(0)))])[0]
    second, first = KNP.index("# S-ID:k-2"), 0
    assert b"".join(swapped.chunks()).decode() == KNP[second:] + KNP[first:second]


@pytest.mark.parametrize(("text", "ending"), [(KNP, "knp"), (CABOCHA, "cabocha")])
def test_converting(kozue, tmp_path, text, ending):
    source = tmp_path / f"in.{ending}"
    source.write_text(text, encoding="utf-8")
    for name in ("a.conllu", "a.knp", "a.cabocha"):
        assert kozue("convert", source, tmp_path / name)[0] == 0
        assert arcs((tmp_path / name).read_bytes()) == arcs(text)
    kozue("convert", tmp_path / "a.conllu", tmp_path / f"back.{ending}")
    assert text.split("\n")[3 if ending == "knp" else 1] in (tmp_path / f"back.{ending}").read_text(
        "utf-8"
    )
    assert len(json.loads(kozue("trace", source, "--json", "--sentence", 1)[1])["steps"]) == 7


def test_the_wikipedia_corpus(kozue, tmp_path, data):
    path = data / "knp" / "wac-dev.knp"
    draft, rng = Draft.of(open_treebank(path)), random.Random(0)
    assert len(draft) == 443
    kozue("convert", path, tmp_path / "same.knp")
    assert (tmp_path / "same.knp").read_bytes() == path.read_bytes()
    for number in range(len(draft)):
        sentence = draft[number]
        assert draft.revised(number, sentence).data == draft.block(number).data
        if len(sentence.words) > 2:
            moved = fields.attach(sentence, "1", str(rng.randint(2, len(sentence.words))))
            assert draft.read(draft.revised(number, moved)) == moved
