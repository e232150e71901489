import gzip

import pytest
from hypothesis import given
from hypothesis import strategies as st

import resources
from parser_core import InputError, open_treebank
from parser_core.support.threads import Cancelled, Task
from parser_core.transitions.catalogue import SYSTEMS
from parser_core.treebank import source
from parser_core.treebank.listing import filter_by_text, find_sentence, sort_rows
from parser_core.treebank.structure import Shape, shape_of
from parser_core.treebank.tree import analyse
from parser_core.treebank.treebank import load_treebank
from tests.support import conllu, treebank_of
from tests.treebank.formats.file_forms import FORMS, SAMPLE

FRENCH = conllu([2, 0, 2], ["Élodie", "a", "déjà"]) + conllu([0, 1], ["Où", "êtes"])


def summary(treebank):
    tokens = [sentence.tokens for sentence in treebank]
    return tokens, treebank.index.heads.tolist(), treebank.texts(0, len(treebank))


@pytest.mark.parametrize("form", FORMS)
def test_an_ordinary_file_reads_as_a_clean_one(tmp_path, form):
    path = tmp_path / "木 bank.txt"
    path.write_bytes(FORMS[form](SAMPLE))
    assert summary(open_treebank(path)) == summary(treebank_of(SAMPLE))


def test_windows_1252_is_guessed_and_the_guess_can_be_overruled(tmp_path):
    path = tmp_path / "fr.conllu"
    path.write_bytes(FRENCH.encode("cp1252"))
    treebank = open_treebank(path)
    assert (treebank.encoding, treebank.source.is_guess) == ("cp1252", True)
    assert treebank[0].forms == ("Élodie", "a", "déjà")
    assert open_treebank(path, "cp1251")[1].forms == ("Oщ", "кtes")


def test_a_damaged_byte_breaks_only_its_sentence():
    treebank = treebank_of(SAMPLE.encode().replace("看板\t".encode(), b"\xe7\x9c\t", 1))
    assert treebank.encoding == "utf-8"
    assert [n for n, sentence in enumerate(treebank) if sentence.problem] == [2]
    assert treebank.index.shapes.tolist().count(Shape.BROKEN) == 1


@pytest.mark.parametrize(
    "form", ["_", "#", " ", "a  b", "\u3000", "a\u00a0b", "a\x85", "\u2028", '"', '""']
)
def test_odd_forms_are_kept(form):
    treebank = treebank_of(conllu([0, 1], [form, "x"]))
    assert treebank[0].forms == (form, "x")
    assert treebank.texts(0, 1) == [f"{form} x"]


def test_conll_x_and_conllu_plus():
    eight = treebank_of("1\ta\t_\tN\tN\t_\t2\tSBJ\n2\tb\t_\tV\tV\t_\t0\tROOT\n")
    ten = treebank_of("1\ta\t_\tN\tN\t_\t2\tSBJ\t2\tSBJ\n2\tb\t_\tV\tV\t_\t0\tROOT\t0\tROOT\n")
    plus = treebank_of("# global.columns = ID HEAD FORM MWE\n1\t2\ta\t*\n2\t0\tb\t*\n")
    for treebank in (eight, ten, plus):
        assert (treebank.heads(0), treebank[0].forms) == ([2, 0], ("a", "b"))
        assert not treebank[0].words[0].enhanced_heads


@pytest.mark.parametrize(
    ("broken", "line", "cause"),
    [
        (conllu([0, 3, 2]), 4, "cycle: 2 → 3 → 2"),
        (conllu([0, 9]), 4, "HEAD is 9"),
        (conllu([0, "x"]), 4, "“x”"),
        (conllu([0, 1]).replace("2\tw2", "3\tw2"), 4, "Expected ID 2"),
        (conllu([0, 1]).replace("\tw2\t_", "\tw2"), 4, "found 9"),
        ("some prose\n\n", 3, "columns"),
    ],
)
def test_a_broken_sentence_is_marked_and_the_rest_opens(broken, line, cause):
    treebank = treebank_of(conllu([0]) + broken + conllu([2, 0]))
    assert treebank.index.shapes.tolist() == [Shape.PROJECTIVE, Shape.BROKEN, Shape.PROJECTIVE]
    assert treebank[1].problem.line == line
    assert cause in str(treebank[1].problem.cause)
    assert treebank.heads(2) == [2, 0]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"Just a letter.\nNothing more.\n", "not CoNLL-U"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "file"),
        (conllu([0, 1], ["Привет", "мир"]).encode("cp1251"), "encoding"),
        (gzip.compress(SAMPLE.encode())[:-40], "cut short"),
    ],
)
def test_a_foreign_file_is_refused_by_name(tmp_path, content, cause):
    (tmp_path / "x.conllu").write_bytes(content)
    with pytest.raises(InputError, match=f"x.conllu.*{cause}|x.conllu.*encoding"):
        open_treebank(tmp_path / "x.conllu")


def test_the_size_limit_holds_after_decompression(tmp_path):
    (tmp_path / "bomb.gz").write_bytes(gzip.compress(b"\n" * 2**21))
    with pytest.raises(InputError, match="more than"):
        source.read_source(tmp_path / "bomb.gz", most_bytes=2**20)


def test_opening_can_be_cancelled():
    task = Task()
    task.cancel()
    with pytest.raises(Cancelled):
        load_treebank(resources.SAMPLE_TREEBANK, None, task)


def assert_index_agrees_with_the_reader(treebank):
    texts = treebank.texts(0, len(treebank))
    for number, sentence in enumerate(treebank):
        assert treebank.heads(number) == list(sentence.heads)
        assert texts[number] == sentence.text
        shape = Shape.BROKEN if sentence.problem else shape_of(sentence.heads)
        assert treebank.index.shapes[number] == shape


_BASE = ("\n\n".join(SAMPLE.split("\n\n")[-5:-1]) + "\n\n").encode()
_PIECES = [
    b"",
    b"\t",
    b"\n",
    b"\n\n",
    b"\r",
    b" ",
    b"1",
    b"0",
    b"-",
    b".",
    b"_",
    b"#",
    b'"',
    b"\xff",
    b"\xef\xbb\xbf",
    b"99999999999",
]


@given(
    st.booleans(),
    st.lists(
        st.tuples(st.integers(0, len(_BASE)), st.integers(0, 3), st.sampled_from(_PIECES)),
        max_size=12,
    ),
)
def test_any_mutation_gives_sentences_or_a_message(has_text, edits):
    content = _BASE if has_text else _BASE.replace(b"# text", b"# txet")
    for place, removed, piece in edits:
        content = content[:place] + piece + content[place + removed :]
    try:
        treebank = treebank_of(content)
    except InputError as error:
        assert error.line
    else:
        assert_index_agrees_with_the_reader(treebank)


def test_sentences_are_whole_across_the_index_s_chunks():
    treebank = treebank_of(conllu([2, 0])[:-1] * 40_000)
    assert len(treebank) == 40_000
    assert treebank.index.lines[-1] == 79_999
    assert set(treebank.index.lengths.tolist()) == {2}


def test_filter_sort_and_find():
    treebank, task = treebank_of(SAMPLE), Task()
    rows = filter_by_text(treebank, "THE ＲＡＴ", task)
    assert rows.tolist() == [n for n, s in enumerate(treebank) if "the rat" in s.text.lower()] != []
    everything = filter_by_text(treebank, "", task)
    by_length = sorted(everything, key=lambda n: -len(treebank[n].words))
    assert sort_rows(treebank, everything, "length", True, task).tolist() == by_length
    by_text = sorted(everything, key=lambda n: treebank[n].text.lower())
    assert sort_rows(treebank, everything, "text", False, task).tolist() == by_text
    assert [find_sentence(treebank, name, task) for name in ("3", "en-1", "en-", "0")] == [
        2,
        15,
        None,
        None,
    ]


def test_every_public_treebank_opens_and_every_sentence_is_traced_or_has_a_reason(data):
    for path in sorted((data / "ud").glob("*.conllu")):
        treebank = open_treebank(path)
        assert len(treebank) == path.read_bytes().count(b"\n\n"), path
        for number, shape in enumerate(treebank.index.shapes):
            heads = treebank.heads(number)
            if shape != Shape.PROJECTIVE:
                tree = analyse(treebank[number])
                assert "non-projective" in str(tree.obstacle)
                heads = tree.projective_heads
            assert len(SYSTEMS["left-corner"].run(heads)) == 2 * len(heads) + 1


def test_the_validator_s_cases_open(data):
    for path in sorted((data / "conllu-cases").glob("*/*.conllu")):
        treebank = open_treebank(path)
        assert_index_agrees_with_the_reader(treebank)
        assert path.parent.name != "valid" or not any(s.problem for s in treebank), path
