"""A reader's guesses are shown, and can be overruled."""

import pytest

from parser_core import InputError, open_treebank
from parser_core.editing import fields
from parser_core.editing.draft import Draft, Splice
from parser_core.storage.folders import parts_of
from parser_core.support.threads import Task
from tests.support import conllu, treebank_of
from tests.treebank.formats.cases import CASES
from tests.treebank.formats.test_tables import table
from tests.treebank.samples import SAMPLES

TWO_HEADS = table("{n} {form} {lemma} _ {tag} _ _ _ {head} 0 {rel} DEP _ _")


def made(treebank):
    return {choice.name: (choice.value, choice.is_guess) for choice in treebank.choices}


@pytest.mark.parametrize("name", SAMPLES)
def test_an_ordinary_file_leaves_nothing_to_choose(name):
    assert treebank_of(SAMPLES[name]).choices == ()


@pytest.mark.parametrize(
    ("case", "name", "guess", "other", "forms"),
    [
        ("lowercase-labels.mrg", "brackets", "labelled", "unlabelled", ("s", "np", "det")),
        ("sejong.txt", "leaves", "morphemes", "words", ("고양이/NNG", "+", "가/JKS")),
        ("zero-and-disfluency.psd", "zero", "empty", "word", ("I", "said", "0")),
        ("seven-columns.conll", "form", "2", "3", ("the", "dog", "barks")),
    ],
)
def test_a_guess_is_shown_and_can_be_overruled(case, name, guess, other, forms):
    assert made(open_treebank(CASES / case))[name] == (guess, True)
    treebank = open_treebank(CASES / case, choices={name: other})
    assert (made(treebank)[name], treebank[0].forms[:3]) == ((other, False), forms)
    draft = Draft.of(treebank)
    doubled = draft.apply([Splice(0, 0, (draft.block(0),))])[0].flattened(Task())
    assert (doubled[1], doubled.choices) == (treebank[0], treebank.choices)


@pytest.mark.parametrize("path", [p for p in sorted(CASES.iterdir()) if p.suffix != ".json"])
def test_every_option_opens_the_file_and_keeps_its_bytes(path):
    for choice in open_treebank(path).choices:
        assert choice.value in choice.options
        for value in choice.options:
            treebank = open_treebank(path, choices={choice.name: value})
            assert made(treebank)[choice.name] == (value, False)
            assert b"".join(Draft.of(treebank).chunks()) == path.read_bytes()


def test_an_edit_goes_into_the_chosen_column(tmp_path):
    (tmp_path / "a").write_text(TWO_HEADS)
    draft = Draft.of(open_treebank(tmp_path / "a", choices={"head": "10"}))
    assert (draft[1].heads, made(draft.base)["relation"]) == ((0, 0, 0), ("12", True))
    assert b"\t2\t3\tNMOD\tX\t" in draft.revised(1, fields.attach(draft[1], "1", "3", "X")).data


def test_conll_x_can_be_read_by_its_projective_heads(tmp_path):
    (tmp_path / "a").write_text(table("{n} {form} _ X {tag} _ 0 DEP {head} {rel}"))
    sentence = open_treebank(tmp_path / "a", choices={"head": "9"})[1]
    assert (sentence.heads, sentence.words[0].deprel) == ((2, 3, 0), "NMOD")


@pytest.mark.parametrize(
    ("choices", "cause"),
    [
        ({"haed": "6"}, "“haed” is not a choice of reading. There are: brackets"),
        ({"head": "2"}, "head cannot be “2” here. It is one of: 6"),
        ({"tag": "3", "lemma": "3"}, "Column 3 is named twice"),
    ],
)
def test_a_wrong_choice_is_refused(choices, cause):
    with pytest.raises(InputError, match=cause):
        open_treebank(CASES / "seven-columns.conll", choices=choices)


def test_a_folder_is_decided_once(tmp_path):
    (tmp_path / "a").write_text("(S (NP (N học sinh)) (VP (V đi) (V học)))\n" * 2)
    (tmp_path / "b").write_text("(S (NP (N mèo)) (VP (V ngủ)))\n" * 5)
    (tmp_path / "c").write_text("(NP (N sinh viên))\n")
    (tmp_path / "d").write_text(conllu([0]))
    treebank = open_treebank(tmp_path)
    assert (made(treebank), treebank[7].forms) == ({"leaves": ("whole", True)}, ("sinh viên",))
    assert [error.file.name for error in treebank.left_out] == ["d"]
    treebank = open_treebank(tmp_path, choices={"leaves": "words"})
    assert (made(treebank), len(treebank[0].forms)) == ({"leaves": ("words", False)}, 4)


@pytest.mark.parametrize("text", [TWO_HEADS, table("{form} {tag} {head} {rel}")])
def test_a_folder_of_tables_is_edited_and_joined(tmp_path, text):
    for name in "ab":
        (tmp_path / name).write_text(text)
    draft = Draft.of(open_treebank(tmp_path))
    assert b"".join(draft.chunks()).decode() == text * 2
    draft = draft.apply([Splice(3, 1, (draft.revised(3, fields.attach(draft[3], "1", "3")),))])[0]
    first, second = (b"".join(part.chunks()).decode() for part in parts_of(draft))
    assert (first, treebank_of(second)[1].heads) == (text, (3, 3, 0))


def test_the_commands_say_a_guess_and_take_another(kozue, tmp_path):
    source, target = tmp_path / "a.txt", tmp_path / "a.conllu"
    source.write_text(TWO_HEADS)
    status, _, said = kozue("convert", source, target)
    assert (status, open_treebank(target).heads(1)) == (0, [2, 3, 0])
    assert "read as head=9, form=2, relation=11, lemma=3, tag=5; --read-as names another" in said
    status, _, said = kozue("convert", source, target, "--read-as", "head=10")
    assert (status, open_treebank(target).heads(1), "head=" in said) == (0, [0, 0, 0], False)
    assert "zero does not apply" in kozue("validate", target, "--read-as", "zero=word")[2]
    assert kozue("trace", source, "--read-as", "head=2")[0] == 1
    assert kozue("trace", source, "--read-as", "head")[0] == 2
